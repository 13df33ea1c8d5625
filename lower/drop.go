package lower

import (
	"slices"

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
	case !slices.ContainsFunc(v.Variants, wrapsCells):
		d.call(d.dropCell(v.Shape), v.words[:1], d.held)
	case d.unfolds(v.Shape):
		d.dropVariants(v)
	default:
		d.call(d.derive(derivation{"drop.unboxed", v.Shape}, []*store.Shape{v.Shape}, core.Destroyed, nil, func(d deriver, args []flat) {
			d.dropVariants(args[0])
			d.leave(nil)
		}), v.words, nil)
	}
}

func (d deriver) dropAll(values []flat) {
	for _, v := range values {
		d.drop(v)
	}
}

func (d deriver) dropVariants(v flat) {
	done, other := d.newBlock("dropped"), d.newBlock("other")
	d.eachVariant(v, variantsWhere(v.Shape, wrapsCells), other, func(variant *store.Variant) {
		_, fields := d.unpack(v, variant)
		d.dropAll(fields)
		d.leave(done)
	})
	d.enter(other)
	if v.Data != nil {
		d.call(d.dropCell(v.Shape), v.words[:1], d.held)
	}
	d.leave(done)
	d.enter(done)
}

// dropCell takes a head word, and drops its cell if it has one.
func (d deriver) dropCell(s *store.Shape) *store.Func {
	return d.derive(derivation{"drop", s}, headOnly(s), core.Destroyed, nil, func(d deriver, args []flat) {
		done := d.newBlock("dropped")
		d.eachVariant(args[0], variantsWhere(s, (*store.Variant).InCell), done, func(variant *store.Variant) {
			cell, fields := d.unpack(args[0], variant)
			d.inside(s, cell).dropAll(fields)
			d.do(store.Free, cell)
			d.leave(nil)
		})
		d.enter(done)
		d.leave(nil)
	})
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
	return d.call(d.derive(derivation{"holds", v.Shape}, []*store.Shape{v.Shape}, core.Read, []store.Type{number}, func(d deriver, args []flat) {
		d.eachVariant(args[0], v.Variants, nil, func(variant *store.Variant) {
			if variant.InCell() {
				d.leave(nil, store.Number(1))
				return
			}
			_, fields := d.unpack(args[0], variant)
			d.leave(nil, d.anyHoldsCell(fields))
		})
	}), v.words, nil)[0]
}

func (d deriver) anyHoldsCell(values []flat) *store.Value {
	holds := store.Number(0)
	for _, v := range values {
		holds = d.arith(store.Or, holds, d.holdsCell(v))
	}
	return holds
}
