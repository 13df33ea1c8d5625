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

// derive returns the function for key, which takes all its parameters at one aspect.
func (d deriver) derive(key derivation, params []*store.Shape, aspect core.Aspect, results []store.Type, body func(deriver, []flat)) *store.Func {
	u := d.unit
	if u.derived[key] == nil {
		f := &store.Func{
			Name: key.verb + "[" + key.shape.Name + "]", Span: d.span, Results: slices.Clone(results), Frugal: true, Derived: true,
		}
		u.derived[key] = u.declare(f, params, slices.Repeat([]core.Aspect{aspect}, len(params)), func(b *builder, args []flat) {
			body(deriver{builder: b, unit: u}, args)
		})
	}
	return u.derived[key]
}

// inside returns the deriver for the fields of a cell of shape s.
func (d deriver) inside(s *store.Shape, held *store.Value) deriver {
	d.held, d.knot = one(held), d.unit.knots.of(s)
	return d
}

// unfolds reports whether the unboxed variants of s are to be walked here and
// not by a call. A function for them would hold no cell, so it could not recur without stack.
func (d deriver) unfolds(s *store.Shape) bool {
	d.unit.spend(len(s.Words), d.span)
	return d.knot == d.unit.knots.of(s)
}

// headOnly is the shape of s's head word.
func headOnly(s *store.Shape) []*store.Shape {
	head := *s
	head.Words = s.Words[:1]
	return []*store.Shape{&head}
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
