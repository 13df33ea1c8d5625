// Package llvmgen writes store code as LLVM IR, instruction by instruction.
package llvmgen

import (
	"lfplc/internal/cabi"
	"lfplc/internal/source"
	"lfplc/internal/store"
	"lfplc/internal/target"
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

// HostTriple returns the triple of the machine that lfplc runs on.
func HostTriple() string { return target.Host().Triple }

// Module returns the IR of an executable that runs p's one entry. It is to be
// linked with the run-time system.
func Module(p *store.Program, o Options) string {
	g := newGenerator(o)
	r := newRuntime(g.Module, o.Malloc)
	g.system = r
	g.functions(p)
	g.describe(p, r)
	return g.String()
}

type generator struct {
	*ir.Module
	options    Options
	target     target.Target
	attributes []ir.Attribute // of every function of the program
	system     system
	prefetcher *ir.Func
	funcs      map[*store.Func]*ir.Func
	files      map[*source.File]ir.Metadata

	// In a library, a function that needs the heap takes it as a last parameter, and
	// one that can fail returns a last result that says whether it did. Nil for an executable.
	effects map[*store.Func]cabi.Effects
}

// A system is where cells come from and where failures go.
type system interface {
	new(w *writer, name string, in *store.Instr, attributes ...ir.Attribute) ir.Value
	free(w *writer, cell ir.Value, size int)
	fail(w *writer, in *store.Instr)
	unreachable(w *writer, in *store.Instr)
}

func newGenerator(o Options) *generator {
	t, err := target.Find(o.Triple)
	if err != nil {
		panic("llvmgen: " + err.Error())
	}
	g := &generator{
		Module: ir.NewModule(t.Triple, t.DataLayout), options: o, target: t, attributes: []ir.Attribute{ir.NoUnwind},
		funcs: map[*store.Func]*ir.Func{}, files: map[*source.File]ir.Metadata{},
	}
	if t.Arch == target.X86 { // a frame larger than the stack's guard could leap over it
		g.attributes = append(g.attributes, ir.ProbeStack)
	}
	if o.Debug && t.Hosted {
		g.attributes = append(g.attributes, ir.UnwindTable)
	}
	return g
}

func (g *generator) functions(p *store.Program) {
	for _, f := range p.Funcs {
		g.funcs[f] = g.declare(f)
	}
	for _, f := range p.Funcs {
		inner := g.funcs[f]
		for range f.Unrolled {
			level := g.declare(f, ir.AlwaysInline)
			g.define(f, level, inner)
			inner = level
		}
		g.define(f, g.funcs[f], inner)
	}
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
func (g *generator) declare(f *store.Func, attributes ...ir.Attribute) *ir.Func {
	params, results := paramsOf(f.Params()), typesOf(f.Results)
	if g.effects[f].NeedsHeap() {
		params = append(params, heapParam)
	}
	if g.effects[f].CanFail() {
		results = append(results, ir.I1)
	}
	return g.Func("lfpl."+f.Name, ir.Internal, ir.Bundle(results), params, append(attributes, g.attributes...)...)
}
