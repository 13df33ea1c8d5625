package lower

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A comparison gives a number below or above 0 if its operands differ, and else
// the tie that it was passed: the verdict of the fields that follow. So the
// last field that is deep can be compared by a tail call, wherever it stands.

// isNumber reports whether values of s are ordered as their one word is.
func isNumber(s *store.Shape) bool { return len(s.Words) == 1 && s.Words[0] == number }

func (d deriver) compare(a, b flat, tie *store.Value) *store.Value {
	switch {
	case isNumber(a.Shape):
		return d.order(a.head(), b.head(), tie)
	case len(a.Words) == 0 || a.Form == store.DiamondForm:
		return tie
	case a.Form == store.QueueForm:
		return d.compare(a.elements(), b.elements(), tie)
	}
	verdict, reads := d.shapeOf(core.Int), []core.Aspect{core.Read, core.Read, core.Read}
	return d.apply(derivation{"compare", a.Shape}, []flat{a, b, {verdict, one(tie)}}, reads, verdict, func(d deriver, args []flat) {
		d.knot = d.unit.knots.of(a.Shape)
		if a.Form == store.DeclaredForm {
			d.compareVariants(args[0], args[1], args[2].head())
		} else {
			d.compareFields(args[0].sides(), args[1].sides(), args[2].head())
		}
	})[0]
}

func (b *builder) order(x, y, tie *store.Value) *store.Value {
	sign := b.choose(b.arith(store.Lt, x, y), store.Number(-1), store.Number(1))
	return b.choose(b.arith(store.Eq, x, y), tie, sign)
}

func (d deriver) compareVariants(a, b flat, tie *store.Value) {
	differ := d.newBlock("differ", number)
	d.eachVariant(a, a.Variants, nil, func(variant *store.Variant) {
		other := d.newBlock("other")
		d.eachVariant(b, []*store.Variant{variant}, other, func(*store.Variant) {
			_, mine := d.unpack(a, variant)
			_, theirs := d.unpack(b, variant)
			d.compareFields(mine, theirs, tie)
		})
		d.enter(other)
		d.leave(differ, store.Number(int64(variant.Index)))
	})
	index := d.enter(differ)[0]
	d.eachVariant(b, b.Variants, nil, func(variant *store.Variant) {
		d.leave(nil, d.arith(store.Sub, index, store.Number(int64(variant.Index))))
	})
}

// compareFields returns the verdict on two rows of fields.
func (d deriver) compareFields(a, b []flat, tie *store.Value) {
	deep := func(v flat) bool { return d.unit.knots.of(v.Shape) == d.knot }
	settle := func() {
		last := len(a) - 1
		tie, a, b = d.compare(a[last], b[last], tie), a[:last], b[:last]
	}
	for slices.ContainsFunc(a, deep) && !deep(a[len(a)-1]) {
		settle()
	}
	for len(a) > 1 {
		if last := a[len(a)-1]; deep(a[0]) && last.Headed && !slices.ContainsFunc(a[1:len(a)-1], deep) {
			d.compareFromTheRight(a, b, tie)
		}
		verdict := d.compare(a[0], b[0], store.Number(0))
		decided, equal := d.branch(verdict)
		d.enter(decided)
		d.leave(nil, verdict)
		d.enter(equal)
		a, b = a[1:], b[1:]
	}
	if len(a) == 1 {
		settle()
	}
	d.leave(nil, tie)
}

// compareFromTheRight returns the verdict if the last field turns out to be
// shallow, so that a tree which leans left needs no stack either. Otherwise it does nothing.
func (d deriver) compareFromTheRight(a, b []flat, tie *store.Value) {
	last, deep := a[len(a)-1], d.newBlock("deep")
	shallow := d.newBlock("shallow")
	d.eachVariant(last, variantsWhere(last.Shape, func(v *store.Variant) bool { return d.leadsBack(last.Shape, v) }),
		shallow, func(*store.Variant) { d.leave(deep) })
	d.enter(shallow)
	for i := range slices.Backward(a) {
		tie = d.compare(a[i], b[i], tie)
	}
	d.leave(nil, tie)
	d.enter(deep)
}
