package main

import (
	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/lfpl"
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
	return p, reject(append(errs, more...))
}

func reject(errs []diag.Diagnostic) error {
	if len(errs) == 0 {
		return nil
	}
	diag.Sort(errs)
	return rejection(errs)
}
