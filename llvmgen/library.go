package llvmgen

import (
	"slices"

	"lfplc/internal/cabi"
	"lfplc/internal/store"
	"lfplc/internal/target"
	"lfplc/llvmgen/internal/ir"
)

// Library returns the IR of an object that offers p's entries to C. It needs no
// run-time system: cells come from the caller's heap, and failures are returned.
func Library(p *store.Program, exports []cabi.Export, o Options) string {
	g := newGenerator(o)
	// A red zone would be stack that no frame's size shows, and LLVM is to make up no calls of the C library.
	g.attributes = append(g.attributes, ir.NoRedZone, ir.NoBuiltins)
	if g.target.Arch == target.Thumb { // the floating-point unit may be off
		g.attributes = append(g.attributes, ir.NoFloat)
	}
	h := newHeap(g)
	g.effects, g.system = cabi.EffectsOf(p), h
	g.functions(p)
	for _, e := range exports {
		g.export(e, h)
	}
	h.defineReport()
	return g.String()
}

var (
	heapParam   = ir.Param{Name: "heap", Type: ir.Bytes.Pointer(), NoAlias: true}
	failedParam = ir.Param{Name: "failed", Type: ir.I1}
)

func (w *writer) heap() ir.Value { return w.f.Params[len(w.f.Params)-1] }

// failure returns the block that passes a failure on.
func (w *writer) failure() *ir.Block {
	if w.failed == nil {
		w.failed = w.aside("failure")
		var results []ir.Value
		for _, t := range typesOf(w.source.Results) {
			results = append(results, ir.Undef(t))
		}
		w.failed.Return(append(results, ir.Int(ir.I1, 1))...)
	}
	return w.failed
}

// failIf goes on in a new block, unless failed holds.
func (w *writer) failIf(failed ir.Value) {
	fine := w.aside("fine")
	w.b.Branch(failed, w.failure(), fine)
	w.b = fine
}

// export writes the C function e. It reads every argument before it writes the result, which may therefore replace one.
func (g *generator) export(e cabi.Export, h *heap) {
	f := g.declareExport(e)
	b, own := f.Block("entry"), f.Params
	if g.options.Debug {
		span := e.Func.Span
		b.At = g.Location(f.Describe(e.Symbol, g.file(span.File), span.Line()), span.Line())
	}
	if e.Style != cabi.Plain {
		own = own[1:]
	}
	var args []ir.Value
	words := paramsOf(e.Func.Params())
	for i, v := range e.Params {
		if !v.Struct {
			args = append(args, own[i])
			continue
		}
		for _, offset := range v.Offsets {
			next := words[len(args)]
			args = append(args, b.Load(next.Name, member(b, own[i], offset, next.Type)))
		}
	}
	var parts []ir.Param
	for _, t := range typesOf(e.Func.Results) {
		parts = append(parts, ir.Param{Name: "value", Type: t})
	}
	effects := g.effects[e.Func]
	if effects.NeedsHeap() {
		args = append(args, f.Params[0])
	}
	if effects.CanFail() {
		parts = append(parts, failedParam)
	}
	results := b.Unbundle(b.Call("outcome", g.funcs[e.Func], args), parts)
	switch e.Style {
	case cabi.Freeing:
		b.Return()
	case cabi.Plain:
		b.Return(results...)
	case cabi.Checked:
		if effects.CanFail() {
			failure, fine := f.Block("failure"), f.Block("fine")
			b.Branch(results[len(parts)-1], failure, fine)
			failure.Return(failure.Load("status", h.numbers(failure, f.Params[0])))
			b = fine
		}
		for i, offset := range e.Result.Offsets {
			b.Store(results[i], member(b, own[len(e.Params)], offset, results[i].Type))
		}
		b.Return(ir.Int(ir.I32, int64(cabi.OK)))
	}
}

func (g *generator) declareExport(e cabi.Export) *ir.Func {
	var params []ir.Param
	words := paramsOf(e.Func.Params())
	for _, v := range e.Params {
		if v.Struct {
			params = append(params, ir.Param{Name: "argument", Type: ir.Bytes})
		} else {
			params = append(params, words[0])
		}
		words = words[len(v.Offsets):]
	}
	result := ir.I64
	switch e.Style {
	case cabi.Freeing:
		result, params = ir.Void, slices.Insert(params, 0, heapParam)
	case cabi.Checked:
		result, params = ir.I32, append(slices.Insert(params, 0, heapParam), ir.Param{Name: "result", Type: ir.Bytes})
	}
	return g.Func(e.Symbol, ir.External, result, params, g.attributes...)
}

func member(b *ir.Block, address ir.Value, offset int, t ir.Type) ir.Value {
	return b.Convert("member", b.Index("at", address, word(offset)), t.Pointer())
}
