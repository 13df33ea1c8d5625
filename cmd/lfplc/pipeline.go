package main

import (
	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/native"
	"lfplc/internal/store"
	"lfplc/internal/toolchain"
	"lfplc/lfpl"
	"lfplc/llvmgen"
	"lfplc/lower"
)

// A program flows one way:
//
//	text ─lfpl─▶ core ─infer─▶ core + aspects ─lower─▶ store ─llvmgen─▶ LLVM IR ─toolchain─▶ executable

// A program has been accepted.
type program struct {
	path    string
	sources sources
	core    *core.Program
	aspects *infer.Result
}

// accept takes a file through every pass that judges it.
func accept(path string) (*program, error) {
	p := &program{path: path, sources: sources{}}
	if _, err := p.sources.read(path); err != nil {
		return nil, unreadable(path, err)
	}
	var errs, more []diag.Diagnostic
	if p.core, errs = lfpl.Load(path, p.sources.read); p.core != nil {
		p.aspects, more = infer.Program(p.core)
	}
	if errs = append(errs, more...); len(errs) == 0 {
		_, errs = lower.Space(p.core, p.aspects, false)
	}
	return p, reject(errs)
}

// lower returns the store code of all that entry reaches.
func (p *program) lower(entry *core.Func, flags compileFlags) (*store.Program, error) {
	code, errs := lower.Program(p.core, p.aspects, lower.Options{Entry: entry, Verify: flags.Verify, Plain: flags.Level == 0})
	return code, reject(errs)
}

// generate returns the LLVM IR of store code, with what the toolchain needs to finish it.
func (p *program) generate(code *store.Program, entry *core.Func, o llvmgen.Options, level int) toolchain.Job {
	o.Signature = p.aspects.Signature(entry, false)
	return toolchain.Job{IR: llvmgen.Module(code, o), Runtime: native.Source(), Optimize: level > 0}
}

func reject(errs []diag.Diagnostic) error {
	if len(errs) == 0 {
		return nil
	}
	diag.Sort(errs)
	return rejection(errs)
}
