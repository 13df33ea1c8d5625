package lower

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/graph"
	"lfplc/internal/store"
)

// drop, copy and the comparisons are derived from the shape of their operand,
// as plain recursive functions. The later passes make loops of them as they do of any other.

// A derivation names a derived function.
type derivation struct {
	verb  string
	shape *store.Shape
}

// A deriver writes the code that walks a value.
type deriver struct {
	*builder
	unit *unit

	// Inside a cell, held is a diamond that can keep a frame, and knot is that of the cell's type.
	held []*store.Value
	knot int
}

// apply calls the function for key, and derives it if this is the first call.
func (d deriver) apply(key derivation, args []flat, aspects []core.Aspect, result *store.Shape, body func(deriver, []flat)) []*store.Value {
	if d.unit.derived[key] == nil {
		d.unit.derived[key] = d.derive(key.verb+"."+key.shape.Name, args, aspects, result, body)
	}
	d.unit.spend(len(concat(args)), d.span)
	return d.call(d.unit.derived[key], concat(args), d.held)
}

func (d deriver) derive(name string, args []flat, aspects []core.Aspect, result *store.Shape, body func(deriver, []flat)) *store.Func {
	var params []*store.Shape
	for _, arg := range args {
		params = append(params, arg.Shape)
	}
	return d.unit.declare(&store.Func{Name: name, Span: d.span, Frugal: true, Derived: true}, params, aspects, result, func(b *builder, args []flat) {
		body(deriver{builder: b, unit: d.unit}, args)
	})
}

// shapeOf returns the shape of N or <>.
func (d deriver) shapeOf(kind core.Kind) *store.Shape {
	return d.unit.layout.of(d.unit.layout.program.Types.Of(kind), d.span)
}

// inside returns the deriver for the fields of a cell of shape s.
func (d deriver) inside(s *store.Shape, held *store.Value) deriver {
	d.held, d.knot = one(held), d.unit.knots.of(s)
	return d
}

// leadsBack reports whether a variant of s has a field that may contain s.
func (d deriver) leadsBack(s *store.Shape, v *store.Variant) bool {
	return slices.ContainsFunc(v.Fields, func(field *store.Shape) bool { return d.unit.knots.of(field) == d.unit.knots.of(s) })
}

// A walk is drop or copy, on a declared type.
type walk struct {
	verb    string
	aspects []core.Aspect
	result  *store.Shape
	variant func(d deriver, v flat, variant *store.Variant) []*store.Value
}

const (
	mostWrapping    = 16
	wordsPerVariant = 100 // roughly, in the code that walks one
)

// wrapping returns the unboxed variants that lead back to s. They are walked by
// the function that holds the cell round them, since a function of their own
// would have no cell for its frame. Where they are many, that is too much code, and
// those that need no frame are left out: their one field with cells is walked last.
func (d deriver) wrapping(s *store.Shape) []*store.Variant {
	if known, ok := d.unit.wrapping[s]; ok {
		return known
	}
	all := variantsWhere(s, func(v *store.Variant) bool { return !v.InCell() && d.leadsBack(s, v) })
	if len(all) > mostWrapping {
		all = slices.DeleteFunc(all, func(v *store.Variant) bool {
			deep := slices.DeleteFunc(slices.Clone(v.Fields), func(field *store.Shape) bool { return field.HeapFree })
			return len(deep) == 1 && deep[0].Data != nil && len(deep[0].Words) == 1
		})
	}
	d.unit.wrapping[s] = all
	return all
}

// walk does w to v.
func (d deriver) walk(w walk, v flat) []*store.Value {
	wrapping := d.wrapping(v.Shape)
	if len(wrapping) > 0 && d.knot != d.unit.knots.of(v.Shape) {
		return d.apply(derivation{w.verb + ".any", v.Shape}, []flat{v}, w.aspects, w.result, func(d deriver, args []flat) {
			d.knot = d.unit.knots.of(v.Shape)
			d.leave(nil, d.walk(w, args[0])...)
		})
	}
	d.unit.spend(wordsPerVariant*len(wrapping), d.span)
	done, other := d.newJoin(w.verb+".done", w.result), d.newBlock("other")
	d.eachVariant(v, wrapping, other, func(variant *store.Variant) { d.leave(done, w.variant(d, v, variant)...) })
	d.enter(other)
	d.leave(done, d.apply(derivation{w.verb, v.Shape}, []flat{v}, w.aspects, w.result, func(d deriver, args []flat) {
		d.eachVariant(args[0], v.Variants, nil, func(variant *store.Variant) {
			if slices.Contains(wrapping, variant) {
				d.do(store.Unreachable)
			} else {
				d.leave(nil, w.variant(d, args[0], variant)...)
			}
		})
	})...)
	return d.enter(done)
}

// knots numbers shapes from 1. Two have the same number if each contains the other.
type knots map[*store.Shape]int

func (k knots) of(s *store.Shape) int {
	if k[s] == 0 {
		for _, knot := range graph.Components([]*store.Shape{s}, k.unnumberedParts) {
			n := len(k) + 1
			for _, member := range knot {
				k[member] = n
			}
		}
	}
	return k[s]
}

func (k knots) unnumberedParts(s *store.Shape) []*store.Shape {
	parts := slices.Clone(s.Parts)
	for _, v := range s.Variants {
		parts = append(parts, v.Fields...)
	}
	return slices.DeleteFunc(parts, func(part *store.Shape) bool { return k[part] != 0 })
}
