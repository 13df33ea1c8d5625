// Package llvmgen writes store code as LLVM IR, instruction by instruction.
package llvmgen

import (
	"lfplc/internal/source"
	"lfplc/internal/store"
	"lfplc/llvmgen/internal/ir"
)

// Options says what to write beside the code.
type Options struct {
	Triple string // the host's if empty

	Debug     bool   // give each instruction its line
	Directory string // against which a debugger is to resolve the names of files

	Malloc bool // take every cell from malloc, where memory checkers see it

	// What the executable says of itself, and the formats that it defaults to.
	Signature, In, Out string
}

// Module returns the IR of an executable that runs p's one entry. It is to be
// linked with the run-time system.
func Module(p *store.Program, o Options) string {
	target := targetFor(o.Triple)
	g := &generator{
		Module: ir.NewModule(target.triple, target.dataLayout), options: o, target: target,
		funcs: map[*store.Func]*ir.Func{}, files: map[*source.File]ir.Metadata{}, places: map[source.Span]ir.Value{},
	}
	g.runtime = newRuntime(g.Module, o.Malloc)
	for _, f := range p.Funcs {
		g.declare(f)
	}
	for _, f := range p.Funcs {
		g.define(f)
	}
	g.describe(p)
	return g.String()
}

type generator struct {
	*ir.Module
	options Options
	target  target
	runtime *runtime
	funcs   map[*store.Func]*ir.Func
	files   map[*source.File]ir.Metadata
	places  map[source.Span]ir.Value
}

func typeOf(t store.Type) ir.Type {
	switch {
	case t.Hole:
		return typeOf(t.Awaited()).Pointer()
	case t.Kind == store.Int:
		return ir.I64
	}
	return ir.Bytes
}

func typesOf(types []store.Type) []ir.Type {
	all := make([]ir.Type, len(types))
	for i, t := range types {
		all[i] = typeOf(t)
	}
	return all
}

func paramsOf(values []*store.Value) []ir.Param {
	params := make([]ir.Param, len(values))
	for i, v := range values {
		params[i] = ir.Param{Name: v.Label(), Type: typeOf(v.Type)}
	}
	return params
}

func word(n int) ir.Value { return ir.Int(ir.I64, int64(n)) }

// declare gives f a name that no function of C or LLVM has.
func (g *generator) declare(f *store.Func) {
	attributes := append([]ir.Attribute{ir.NoUnwind}, g.target.attributes...)
	if g.options.Debug {
		attributes = append(attributes, ir.UnwindTable)
	}
	g.funcs[f] = g.Func("lfpl."+f.Name, ir.Internal, ir.Bundle(typesOf(f.Results)), paramsOf(f.Params()), attributes...)
}

// place returns the text FILE:LINE:COL.
func (g *generator) place(at source.Span) ir.Value {
	if _, known := g.places[at]; !known {
		g.places[at] = g.Text(at.String())
	}
	return g.places[at]
}
