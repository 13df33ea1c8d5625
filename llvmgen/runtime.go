package llvmgen

import (
	"strconv"

	"lfplc/internal/source"
	"lfplc/internal/store"
	"lfplc/llvmgen/internal/ir"
)

// runtime is an executable's way to the run-time system, whose side is in
// internal/native/c/program.h. It declares only what the program uses.
type runtime struct {
	*ir.Module
	malloc    bool
	funcs     map[string]*ir.Func
	variables map[string]ir.Value
}

func newRuntime(m *ir.Module, malloc bool) *runtime {
	return &runtime{m, malloc, map[string]*ir.Func{}, map[string]ir.Value{}}
}

func (r *runtime) external(name string, result ir.Type, params []ir.Param, attributes ...ir.Attribute) *ir.Func {
	if r.funcs[name] == nil {
		r.funcs[name] = r.Func(name, ir.External, result, params, append(attributes, ir.NoUnwind)...)
	}
	return r.funcs[name]
}

func (r *runtime) variable(name string, define func() ir.Value) ir.Value {
	if _, known := r.variables[name]; !known {
		r.variables[name] = define()
	}
	return r.variables[name]
}

func (r *runtime) bound(name string) ir.Value {
	return r.variable(name, func() ir.Value { return r.Extern(name, ir.Bytes) })
}

// freeList holds the first free cell of a size. Each such cell begins with the address of the next.
func (r *runtime) freeList(size int) ir.Value {
	name := "free_cells." + strconv.Itoa(size)
	return r.variable(name, func() ir.Value { return r.Variable(name, ir.Address(ir.Bytes, 0)) })
}

var (
	placeParam   = ir.Param{Name: "place", Type: ir.Bytes}
	sizeAndPlace = []ir.Param{{Name: "size", Type: ir.I64}, placeParam}
)

// place returns the text FILE:LINE:COL.
func (r *runtime) place(at source.Span) ir.Value { return r.Text(at.String()) }

func (r *runtime) fail(w *writer, in *store.Instr) {
	b, place, message := w.b, r.place(in.Span), in.Message
	params := []ir.Param{placeParam, {Name: "message", Type: ir.Bytes}, {Name: "length", Type: ir.I64}}
	b.Call("", r.external("lfpl_fail", ir.Void, params, ir.NoReturn, ir.Cold), []ir.Value{place, r.Text(message), word(len(message))})
	b.Unreachable()
}

// unreachable fails, because the alias types do not show that it never runs, and store code may be written by hand.
func (r *runtime) unreachable(w *writer, in *store.Instr) {
	r.fail(w, &store.Instr{Span: in.Span, Message: "unreachable code was reached"})
}

func (r *runtime) new(w *writer, name string, in *store.Instr, attributes ...ir.Attribute) ir.Value {
	b, size, place := w.b, in.Size, r.place(in.Span)
	if r.malloc {
		return b.Call(name, r.external("lfpl_take", ir.Bytes, sizeAndPlace), []ir.Value{word(size), place})
	}
	return b.Call(name, r.allocator(size), []ir.Value{place}, attributes...)
}

// allocator returns the function that gives a freed cell if there is one, and else a fresh one.
func (r *runtime) allocator(size int) *ir.Func {
	name := "new_cell." + strconv.Itoa(size)
	if r.funcs[name] != nil {
		return r.funcs[name]
	}
	f := r.Func(name, ir.Internal, ir.Bytes, []ir.Param{placeParam}, ir.NoUnwind, ir.InlineHint)
	r.funcs[name] = f
	fresh := pop(f, f.Block("entry"), r.freeList(size))
	bump, grow := f.Block("bump"), f.Block("grow")
	cell := fresh.Load("cell", r.bound("lfpl_next"))
	after := fresh.Index("after", cell, word(size))
	fresh.Branch(fresh.Apply("fits", ir.ULe, after, fresh.Load("end", r.bound("lfpl_end"))), bump, grow)
	bump.Store(after, r.bound("lfpl_next"))
	bump.Return(cell)
	grow.Return(grow.Call("first", r.external("lfpl_grow", ir.Bytes, sizeAndPlace, ir.Cold), []ir.Value{word(size), f.Params[0]}))
	return f
}

func (r *runtime) free(w *writer, cell ir.Value, size int) {
	if r.malloc {
		w.b.Call("", r.external("lfpl_give", ir.Void, []ir.Param{{Name: "cell", Type: ir.Bytes}}), []ir.Value{cell})
		return
	}
	push(w.b, cell, r.freeList(size))
}

// push puts a cell on a free list.
func push(b *ir.Block, cell, list ir.Value) {
	b.Store(b.Load("freed", list), b.Convert("link", cell, ir.Bytes.Pointer()))
	b.Store(cell, list)
}

// pop returns from f with the first cell of a free list and then more. It gives the block that runs if there is none.
func pop(f *ir.Func, entry *ir.Block, list ir.Value, more ...ir.Value) (fresh *ir.Block) {
	reuse, fresh := f.Block("reuse"), f.Block("fresh")
	freed := entry.Load("freed", list)
	entry.Branch(entry.Apply("any", ir.Ne, freed, ir.Address(ir.Bytes, 0)), reuse, fresh)
	reuse.Store(reuse.Load("rest", reuse.Convert("link", freed, ir.Bytes.Pointer())), list)
	reuse.Return(append([]ir.Value{freed}, more...)...)
	return fresh
}
