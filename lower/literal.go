package lower

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// longestUnrolledList is the longest literal of numbers that is not built from a table.
const longestUnrolledList = 8

// list builds a literal from its end.
func (d deriver) list(shape *store.Shape, elems []flat) []*store.Value {
	rest := flat{shape, one(headOf(shape.Variants[0]))}
	varies := func(v flat) bool { return v.Form != store.NumberForm || !v.head().Const }
	if len(elems) <= longestUnrolledList || slices.ContainsFunc(elems, varies) {
		for _, elem := range slices.Backward(elems) {
			rest.words = d.prepend(d.op(store.New, diamond), elem.words, rest)
		}
		return rest.words
	}
	table := make([]int64, len(elems))
	for i, elem := range elems {
		table[i] = elem.head().N
	}
	args := []flat{{elems[0].Shape, one(store.Number(int64(len(table))))}, rest}
	return d.call(d.derive("literal", args, []core.Aspect{core.Read, core.Shared}, shape, func(d deriver, args []flat) {
		more, done := d.branch(args[0].head())
		d.enter(more)
		index := d.arith(store.Sub, args[0].head(), store.Number(1))
		item := d.emit(&store.Instr{Op: store.Item, Table: table, Args: one(index)}, number)
		d.leave(nil, d.call(d.f, append(one(index), d.prepend(d.op(store.New, diamond), item, args[1])...), nil)...)
		d.enter(done)
		d.leave(nil, args[1].words...)
	}), concat(args), nil)
}

func (b *builder) prepend(cell *store.Value, elem []*store.Value, list flat) []*store.Value {
	return b.pack(list.Shape, list.Variants[1], cell, append(slices.Clip(elem), list.head()))
}
