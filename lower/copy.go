package lower

import (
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
		return d.queueOf(flat{v.Parts[0], d.copy(v.elements())}, v.Shape)
	case v.Form != store.DeclaredForm:
		return d.copyAll(v.sides())
	}
	return d.walk(walk{"copy", core.Copy.Aspects(), v.Shape, deriver.copyVariant}, v)
}

func (d deriver) copyAll(values []flat) []*store.Value {
	var words []*store.Value
	for _, v := range values {
		words = append(words, d.copy(v)...)
	}
	return words
}

func (d deriver) copyVariant(v flat, variant *store.Variant) []*store.Value {
	cell, fields := d.unpack(v, variant)
	if cell != nil {
		cell = d.op(store.New, diamond)
		d = d.inside(v.Shape, cell)
	}
	return d.pack(v.Shape, variant, cell, d.copyAll(fields))
}
