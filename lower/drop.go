package lower

import (
	"lfplc/internal/core"
	"lfplc/internal/store"
)

// drop frees every cell of v. A cell is freed after its fields, so that it can
// hold the frame while they are.
func (d deriver) drop(v flat) {
	switch {
	case v.HeapFree:
	case v.Form == store.DiamondForm:
		d.do(store.Free, v.head())
	case v.Form == store.QueueForm:
		d.drop(v.elements())
	case v.Form == store.TensorForm:
		d.dropAll(v.sides())
	case v.Form == store.CartesianForm:
		d.dropOneSide(v.sides())
	default:
		d.walk(walk{"drop", core.Drop.Aspects(), &store.Shape{Form: store.TensorForm}, deriver.dropVariant}, v)
	}
}

func (d deriver) dropAll(values []flat) {
	for _, v := range values {
		d.drop(v)
	}
}

func (d deriver) dropVariant(v flat, variant *store.Variant) []*store.Value {
	cell, fields := d.unpack(v, variant)
	if cell == nil {
		d.dropAll(fields)
	} else {
		d.inside(v.Shape, cell).dropAll(fields)
		d.do(store.Free, cell)
	}
	return nil
}

// dropOneSide drops the first side of a cartesian pair that holds a cell.
func (d deriver) dropOneSide(sides []flat) {
	if sides[0].HeapFree || sides[1].HeapFree {
		d.dropAll(sides)
		return
	}
	done := d.newBlock("dropped")
	left, right := d.branch(d.holdsCell(sides[0]))
	for i, block := range []*store.Block{left, right} {
		d.enter(block)
		d.drop(sides[i])
		d.leave(done)
	}
	d.enter(done)
}

// holdsCell gives 1 if v reaches a cell, and else 0.
func (d deriver) holdsCell(v flat) *store.Value {
	switch {
	case v.HeapFree:
		return store.Number(0)
	case v.Form == store.DiamondForm:
		return store.Number(1)
	case v.Form == store.QueueForm:
		return d.holdsCell(v.elements())
	case v.Form != store.DeclaredForm:
		return d.anyHoldsCell(v.sides())
	}
	return d.apply(derivation{"holds", v.Shape}, []flat{v}, []core.Aspect{core.Read}, d.shapeOf(core.Int), func(d deriver, args []flat) {
		d.eachVariant(args[0], v.Variants, nil, func(variant *store.Variant) {
			if variant.InCell() {
				d.leave(nil, store.Number(1))
				return
			}
			_, fields := d.unpack(args[0], variant)
			d.leave(nil, d.anyHoldsCell(fields))
		})
	})[0]
}

func (d deriver) anyHoldsCell(values []flat) *store.Value {
	holds := store.Number(0)
	for _, v := range values {
		holds = d.arith(store.Or, holds, d.holdsCell(v))
	}
	return holds
}
