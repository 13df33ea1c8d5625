package llvmgen

import (
	"lfplc/internal/store"
	"lfplc/llvmgen/internal/ir"
)

// This file writes the instructions that change nothing but speed.

func (w *writer) prefetch(address ir.Value) {
	const read, keep, data = 0, 3, 1
	if w.prefetcher == nil {
		w.prefetcher = w.Func("llvm.prefetch.p0i8", ir.External, ir.Void,
			[]ir.Param{{Name: "address", Type: ir.Bytes}, {Name: "write", Type: ir.I32}, {Name: "locality", Type: ir.I32}, {Name: "cache", Type: ir.I32}})
	}
	w.b.Call("", w.prefetcher, []ir.Value{address, ir.Int(ir.I32, read), ir.Int(ir.I32, keep), ir.Int(ir.I32, data)})
}

// A guess is the state of one Follow: the distance that it expects between cells, and how often that was wrong.
type guess struct {
	stride, misses ir.Value
}

// A Follow learns the stride from a few of its misses, and then gives up for
// the rest of the call. A stride of 0 is always wrong, which the processor
// predicts as well as always right. So short and scattered lists lose nothing.
const (
	firstLesson = 12
	lessons     = 8
)

func newGuess(entry *ir.Block) guess {
	g := guess{entry.Alloca("stride", ir.I64), entry.Alloca("misses", ir.I64)}
	entry.Store(word(0), g.stride)
	entry.Store(word(-firstLesson), g.misses)
	return g
}

// follow gives next, but where it can by an addition that does not wait for it.
// The stride is volatile, or LLVM would see that both ways give the same, and keep the load alone.
func (w *writer) follow(in *store.Instr, name string, cell, next ir.Value) ir.Value {
	g := w.guesses[in]
	hit, miss, learn, done := w.aside("hit"), w.aside("miss"), w.aside("learn"), w.aside("followed")
	result := done.Phi(name, next.Type)
	expected := w.b.Index("expected", cell, w.b.LoadVolatile("distance", g.stride))
	w.b.Branch(w.b.Apply("even", ir.Eq, expected, next), hit, miss)

	result.Add(hit.Index("guess", cell, hit.LoadVolatile("distance", g.stride)), hit)
	hit.Jump(done)

	count := miss.Load("count", g.misses)
	miss.Store(miss.Apply("count", ir.Add, count, word(1)), g.misses)
	result.Add(next, miss)
	miss.Branch(miss.Apply("learning", ir.ULe, count, word(lessons)), learn, done)

	stride := learn.Apply("distance", ir.Sub, learn.Convert("to", next, ir.I64), learn.Convert("from", cell, ir.I64))
	learn.Store(learn.Select("distance", learn.Apply("last", ir.Eq, count, word(lessons)), word(0), stride), g.stride)
	result.Add(next, learn)
	learn.Jump(done)

	w.b = done
	return result.Value
}
