package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"lfplc/internal/core"
	"lfplc/internal/eval/lowered"
	"lfplc/internal/execute"
	"lfplc/internal/native"
	"lfplc/internal/store"
	"lfplc/internal/storefile"
	"lfplc/internal/target"
	"lfplc/internal/toolchain"
	"lfplc/internal/value"
	"lfplc/llvmgen"
)

// A store file joins the pipeline after lowering.

func isStoreFile(path string) bool { return strings.EqualFold(filepath.Ext(path), ".store") }

// acceptStore takes a store file through both of its checkers.
func acceptStore(path string, files sources) (*store.Program, error) {
	data, err := files.read(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	code, errs := storefile.Load(path, data)
	return code, reject(errs)
}

// acceptStore returns the code in a file, with the entry to run as its first.
func (c *compileFlags) acceptStore(path string, files sources) (*store.Program, error) {
	code, err := acceptStore(path, files)
	switch {
	case err != nil:
		return nil, err
	case code.PointerSize != store.IntSize:
		return nil, fmt.Errorf("%s is laid out for a 32-bit target, so it can only be checked; build the library from its source", path)
	case len(code.Entries) == 0:
		return nil, fmt.Errorf("%s has no entry to run; add one, as in `entry main : N -> N`", path)
	}
	module := &core.Module{}
	for _, e := range code.Entries {
		module.Funcs = append(module.Funcs, &core.Func{Name: e.Name})
	}
	chosen, err := (&program{path: path, core: &core.Program{Main: module}}).entry(c.Entry)
	for i, f := range module.Funcs {
		if f == chosen {
			code.Entries[0], code.Entries[i] = code.Entries[i], code.Entries[0]
		}
	}
	return code, err
}

func generateStore(code *store.Program, o llvmgen.Options, level int) toolchain.Job {
	o.Signature = code.Entries[0].String()
	return toolchain.Job{IR: llvmgen.Module(code, o), Runtime: native.Source(), Optimize: level > 0}
}

func (c *runCommand) runStore() error {
	if c.Engine == "pure" {
		return errors.New("the pure engine runs source, and a store file has none; use --engine heap or native")
	}
	code, err := c.acceptStore(c.File, sources{})
	if err != nil {
		return err
	}
	if c.Engine != "heap" {
		if tools, err := toolchain.Find(); err == nil {
			return c.start(generateStore(code, llvmgen.Options{In: "value", Out: "value"}, c.Level), tools)
		} else if c.Engine == "native" || !errors.Is(err, toolchain.ErrMissing) {
			return fmt.Errorf("%w\n`--engine heap` needs no other tool", err)
		}
	}
	p := execute.Program{Name: stem(c.File), Signature: code.Entries[0].String()}
	p.Core, p.Entry = storefile.Interface(code.Entries[0])
	p.Machine = func(_ *core.Program, _ *core.Func, args []value.Value, limits value.Limits) (value.Value, value.Stats, error) {
		return lowered.Execute(code, code.Entries[0], args, limits)
	}
	return status(execute.Run(p, c.arguments(), os.Stdin, os.Stdout, os.Stderr))
}

func (c *buildCommand) buildStore(machine target.Target, library bool) error {
	if library {
		return errors.New("a library is built from source, and a store file gives only an executable for a 64-bit target with a C library")
	}
	files := sources{}
	code, err := c.acceptStore(c.File, files)
	if err != nil {
		return err
	}
	types, entry := storefile.Interface(code.Entries[0])
	if err := execute.CheckFormats(types, entry, c.In, c.Out); err != nil {
		return err
	}
	if err := files.protect(c.path()); err != nil && !c.toStdout() {
		return err
	}
	if c.Emit == "store" {
		return c.write(code.String())
	}
	return c.finish(generateStore(code, c.irOptions(machine), c.Level), machine)
}
