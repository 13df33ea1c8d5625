package llvmgen

import (
	"fmt"
	"slices"

	"lfplc/internal/store"
	"lfplc/llvmgen/internal/ir"
)

// end writes the instruction that leaves a block.
func (w *writer) end(in *store.Instr) {
	switch in.Op {
	case store.Jump:
		w.jump(w.b, in.Edges[0])
	case store.Branch:
		w.b.Branch(w.condition(in.Args[0]), w.way(in.Edges[0]), w.way(in.Edges[1]))
	case store.Switch:
		cases := make([]ir.Case, len(in.Edges)-1)
		for i := range cases {
			cases[i] = ir.Case{Key: in.Keys[i], To: w.way(in.Edges[i])}
		}
		w.b.Switch(w.value(in.Args[0]), cases, w.way(in.Edges[len(cases)]))
	case store.Case:
		w.distinguish(in)
	case store.Return:
		results := w.operands(in.Args)
		if w.effects[w.source].CanFail() {
			results = append(results, ir.Int(ir.I1, 0))
		}
		w.b.Return(results...)
	case store.Fail:
		w.system.fail(w, in)
	case store.Unreachable:
		w.system.unreachable(w, in)
	default:
		panic(fmt.Sprintf("llvmgen: unknown operation %v", in.Op))
	}
}

func (w *writer) jump(from *ir.Block, e *store.Edge) {
	for i, param := range e.To.Params {
		w.phis[param].Add(w.value(e.Args[i]), from)
	}
	from.Jump(w.blocks[e.To])
}

func (w *writer) aside(name string) *ir.Block {
	b := w.f.Block(name)
	b.At = w.b.At
	return b
}

// way returns the block that takes an edge. One with arguments gets its own, since a phi tells edges apart by their block.
func (w *writer) way(e *store.Edge) *ir.Block {
	if len(e.Args) == 0 {
		return w.blocks[e.To]
	}
	b := w.aside("to." + e.To.Name)
	w.jump(b, e)
	return b
}

// distinguish tests a value's tag and then, where constructors share one, its whole word or the index in its cell.
func (w *writer) distinguish(in *store.Instr) {
	data, v := in.Args[0].Type.Data, w.value(in.Args[0])
	ways := make([]*ir.Block, len(data.Ctors))
	for i, key := range in.Keys {
		ways[key] = w.way(in.Edges[i])
	}
	if len(in.Edges) > len(in.Keys) {
		otherwise := w.way(in.Edges[len(in.Keys)])
		for i := range ways {
			if ways[i] == nil {
				ways[i] = otherwise
			}
		}
	}
	if data.Nullable() {
		cell := slices.IndexFunc(data.Ctors, func(c *store.Ctor) bool { return c.Cell })
		w.b.Branch(w.b.Apply("is."+data.Ctors[1-cell].Name, ir.Eq, v, ir.Address(ir.Bytes, 0)), ways[1-cell], ways[cell])
		return
	}
	var byTag [store.TagMask + 1][]*store.Ctor
	for _, c := range data.Ctors {
		byTag[c.Head&store.TagMask] = append(byTag[c.Head&store.TagMask], c)
	}
	bits := w.b.Convert("bits", v, ir.I64)
	var tags []ir.Case
	for tag, ctors := range byTag {
		if len(ctors) > 0 {
			tags = append(tags, ir.Case{Key: int64(tag), To: w.withinTag(v, bits, ctors, ways)})
		}
	}
	choose(w.b, w.b.Apply("tag", ir.And, bits, word(store.TagMask)), tags)
}

func (w *writer) withinTag(v, bits ir.Value, ctors []*store.Ctor, ways []*ir.Block) *ir.Block {
	first := ctors[0]
	if !slices.ContainsFunc(ctors, func(c *store.Ctor) bool { return ways[c.Index] != ways[first.Index] }) {
		return ways[first.Index]
	}
	cases := make([]ir.Case, len(ctors))
	for i, c := range ctors {
		cases[i] = ir.Case{Key: c.Head, To: ways[c.Index]}
		if c.Indexed {
			cases[i].Key = int64(c.Index)
		}
	}
	b := w.aside("shared.tag")
	if first.Indexed {
		bits = b.Load("index", b.Convert("index.at", b.Index("cell", v, word(-store.TagMask)), ir.I64.Pointer()))
	}
	choose(b, bits, cases)
	return b
}

// choose switches on a value that is one of the keys. The commonest block is the default.
func choose(b *ir.Block, v ir.Value, cases []ir.Case) {
	counts, otherwise := map[*ir.Block]int{}, cases[0].To
	for _, c := range cases {
		if counts[c.To]++; counts[c.To] >= counts[otherwise] {
			otherwise = c.To
		}
	}
	b.Switch(v, slices.DeleteFunc(cases, func(c ir.Case) bool { return c.To == otherwise }), otherwise)
}
