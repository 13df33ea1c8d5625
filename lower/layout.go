package lower

import (
	"fmt"

	"lfplc/internal/core"
	"lfplc/internal/source"
	"lfplc/internal/store"
)

// Layout flattens each closed type into words.
//
//	L(N)                            one word: 0, or the address of {head, tail}
//	N ** Option(N)                  three words: a number, none or some, a number
//	num(N) | add(<>, Expr, Expr)    two words: `num` or a tagged address, and num's number

var (
	number  = store.Type{Kind: store.Int}
	diamond = store.Type{Kind: store.Diamond}
)

// typeNameLength bounds the names of types, which serve readers only.
const typeNameLength = 60

type layout struct {
	program     *core.Program
	pointerSize int
	shapes      map[*core.Type]*store.Shape
	unfinished  []*core.Type // their cells have no fields yet
	at          source.Span  // to blame for a limit
}

// of returns the shape of a closed type.
func (l *layout) of(t *core.Type, at source.Span) *store.Shape {
	l.at = at
	shape := l.flatten(t)
	for len(l.unfinished) > 0 {
		next := l.unfinished[0]
		l.unfinished = l.unfinished[1:]
		l.fillCells(next)
	}
	return shape
}

// flatten ends because it does not look into cells, and a type recurs only through them.
func (l *layout) flatten(t *core.Type) *store.Shape {
	if known := l.shapes[t]; known != nil {
		return known
	}
	if len(l.shapes) >= maxShapes {
		exceed(l.at, "", "the program's values have more than %d different types", maxShapes)
	}
	var s *store.Shape
	switch t.Kind {
	case core.Int:
		s = store.NumberShape()
	case core.Diamond:
		s = store.DiamondShape()
	case core.Tensor:
		s = store.NewPair(l.name(t), store.TensorForm, l.flattenAll(t.Args))
	case core.Cartesian:
		s = store.NewPair(l.name(t), store.CartesianForm, l.flattenAll(t.Args))
	case core.Queue:
		s = store.NewQueue(l.name(t), l.flatten(l.program.Types.Declared(l.program.List, t.Args[0])))
	case core.Declared:
		s = l.flattenDeclared(t)
	default:
		panic(fmt.Sprintf("lower: type of kind %d after specialisation", t.Kind))
	}
	l.shapes[t] = s
	return s
}

func (l *layout) name(t *core.Type) string {
	return core.TypeText(t, core.TypeStyle{From: l.program.Main, Limit: typeNameLength})
}

// flattenAll returns the shapes of values that lie side by side.
func (l *layout) flattenAll(types []*core.Type) []*store.Shape {
	shapes, words := make([]*store.Shape, len(types)), 0
	for i, t := range types {
		shapes[i] = l.flatten(t)
		if words += len(shapes[i].Words); words > maxWords {
			exceed(l.at, "pairs and constructors without a cell are laid out flat; keep part of the value in a cell",
				"a value here is wider than %d words", maxWords)
		}
	}
	return shapes
}

func (l *layout) flattenDeclared(t *core.Type) *store.Shape {
	var variants []*store.Variant
	for _, c := range t.Data.Ctors {
		if c.Cell {
			variants = append(variants, store.Boxed(c.Name))
		} else {
			variants = append(variants, &store.Variant{Name: c.Name, Fields: l.flattenAll(l.program.Types.Fields(t, c))})
		}
	}
	s := store.NewUnion(l.name(t), variants)
	if s.List = t.Data == l.program.List; s.Data != nil {
		l.unfinished = append(l.unfinished, t)
	}
	return s
}

func (l *layout) fillCells(t *core.Type) {
	for _, v := range l.shapes[t].Variants {
		if v.InCell() {
			v.Fill(l.flattenAll(l.program.Types.Fields(t, t.Data.Ctors[v.Index])[1:]), l.pointerSize)
		}
	}
}
