package lower

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// copy returns v in fresh cells. A cell is taken before its fields are copied,
// so that it can hold the frame while they are.
func (d deriver) copy(v flat) []*store.Value {
	switch {
	case v.HeapFree:
		return v.words
	case v.Form == store.DiamondForm:
		return one(d.op(store.New, diamond))
	case v.Form == store.QueueForm:
		return d.queueOf(flat{v.Parts[0], d.copy(v.elements())})
	case v.Form != store.DeclaredForm:
		return d.copyAll(v.sides())
	case !slices.ContainsFunc(v.Variants, wrapsCells):
		return d.copyHead(v)
	case d.unfolds(v.Shape):
		return d.copyVariants(v)
	}
	return d.call(d.derive(derivation{"copy.unboxed", v.Shape}, []*store.Shape{v.Shape}, core.Read, v.Words, func(d deriver, args []flat) {
		d.leave(nil, d.copyVariants(args[0])...)
	}), v.words, nil)
}

func (d deriver) copyAll(values []flat) []*store.Value {
	var words []*store.Value
	for _, v := range values {
		words = append(words, d.copy(v)...)
	}
	return words
}

func (d deriver) copyVariants(v flat) []*store.Value {
	done, other := d.newBlock("copied", v.Words...), d.newBlock("other")
	d.eachVariant(v, variantsWhere(v.Shape, wrapsCells), other, func(variant *store.Variant) {
		_, fields := d.unpack(v, variant)
		d.leave(done, d.pack(v.Shape, variant, nil, d.copyAll(fields))...)
	})
	d.enter(other)
	d.leave(done, d.copyHead(v)...)
	return d.enter(done)
}

// copyHead copies a value whose cells, if any, all hang from its head word.
func (d deriver) copyHead(v flat) []*store.Value {
	if v.Data == nil {
		return v.words
	}
	s := v.Shape
	copyCell := d.derive(derivation{"copy", s}, headOnly(s), core.Read, s.Words[:1], func(d deriver, args []flat) {
		immediate := d.newBlock("immediate")
		d.eachVariant(args[0], variantsWhere(s, (*store.Variant).InCell), immediate, func(variant *store.Variant) {
			_, fields := d.unpack(args[0], variant)
			cell := d.op(store.New, diamond)
			d.leave(nil, d.pack(s, variant, cell, d.inside(s, cell).copyAll(fields))[0])
		})
		d.enter(immediate)
		d.leave(nil, args[0].head())
	})
	return append(d.call(copyCell, v.words[:1], d.held), v.words[1:]...)
}
