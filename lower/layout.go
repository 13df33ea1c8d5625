package lower

import (
	"fmt"
	"slices"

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
	s := &store.Shape{Name: l.name(t), HeapFree: t.HeapFree(nil)}
	switch t.Kind {
	case core.Int:
		s.Form, s.Words = store.NumberForm, []store.Type{number}
	case core.Diamond:
		s.Form, s.Words = store.DiamondForm, []store.Type{diamond}
	case core.Tensor, core.Cartesian:
		s.Form, s.Parts = store.TensorForm, l.flattenAll(t.Args)
		if t.Kind == core.Cartesian {
			s.Form = store.CartesianForm
		}
		s.Words = l.wordsOf(s.Parts)
	case core.Queue:
		list := l.flatten(l.program.Types.Declared(l.program.List, t.Args[0]))
		s.Form, s.Parts, s.Words = store.QueueForm, []*store.Shape{list}, slices.Repeat(list.Words, 2)
	case core.Declared:
		l.flattenDeclared(t, s)
	default:
		panic(fmt.Sprintf("lower: type of kind %d after specialisation", t.Kind))
	}
	l.shapes[t] = s
	return s
}

func (l *layout) name(t *core.Type) string {
	return core.TypeText(t, core.TypeStyle{From: l.program.Main, Limit: typeNameLength})
}

func (l *layout) flattenAll(types []*core.Type) []*store.Shape {
	shapes := make([]*store.Shape, len(types))
	for i, t := range types {
		shapes[i] = l.flatten(t)
	}
	return shapes
}

func (l *layout) wordsOf(shapes []*store.Shape) []store.Type {
	var words []store.Type
	for _, s := range shapes {
		if words = append(words, s.Words...); len(words) > maxWords {
			exceed(l.at, "pairs and constructors without a cell are laid out flat; keep part of the value in a cell",
				"a value here is wider than %d words", maxWords)
		}
	}
	return words
}

func (l *layout) flattenDeclared(t *core.Type, s *store.Shape) {
	ctors := t.Data.Ctors
	s.Form, s.List = store.DeclaredForm, t.Data == l.program.List
	s.Headed = len(ctors) > 1 || ctors[0].Cell
	head := number
	if slices.ContainsFunc(ctors, func(c *core.Ctor) bool { return c.Cell }) {
		s.Data = &store.Data{Name: s.Name}
		for _, c := range ctors {
			s.Data.Ctors = append(s.Data.Ctors, &store.Ctor{Name: c.Name, Data: s.Data, Index: c.Index, Cell: c.Cell})
		}
		s.Data.AssignHeads()
		head = store.WholeOf(s.Data)
		l.unfinished = append(l.unfinished, t)
	}
	var payload []store.Type
	for _, c := range ctors {
		v := &store.Variant{Name: c.Name, Index: c.Index}
		if s.Data != nil {
			v.Ctor = s.Data.Ctors[c.Index]
		}
		if !c.Cell {
			v.Fields = l.flattenAll(l.program.Types.Fields(t, c))
			payload = overlay(payload, l.wordsOf(v.Fields))
		}
		s.Variants = append(s.Variants, v)
	}
	if s.Headed {
		s.Words = []store.Type{head}
	}
	s.Words = append(s.Words, payload...)
}

// overlay lets one more variant use the payload. A word that variants use
// differently is a number, which is wide enough for any pointer.
func overlay(payload, words []store.Type) []store.Type {
	for i, w := range words {
		if i == len(payload) {
			payload = append(payload, w)
		} else if payload[i] != w {
			payload[i] = number
		}
	}
	return payload
}

func (l *layout) fillCells(t *core.Type) {
	for _, v := range l.shapes[t].Variants {
		if v.InCell() {
			v.Fields = l.flattenAll(l.program.Types.Fields(t, t.Data.Ctors[v.Index])[1:])
			placeFields(v.Ctor, l.wordsOf(v.Fields), nil, l.pointerSize)
		}
	}
}

// placeFields gives c one field for each word: at the offset that wishes has
// for its index if that is free, and else at the first free offset.
func placeFields(c *store.Ctor, words []store.Type, wishes map[int]int, pointerSize int) {
	taken := map[int]bool{} // in units of a pointer
	c.Fields, c.Size = make([]store.Field, len(words)), max(c.FirstOffset(), store.CellAlignment)
	take := func(i, offset int) bool {
		size := words[i].Size(pointerSize)
		first, last := offset/pointerSize, (offset+size-1)/pointerSize
		if offset < c.FirstOffset() || offset%size != 0 || taken[first] || taken[last] {
			return false
		}
		taken[first], taken[last] = true, true
		c.Fields[i] = store.Field{Type: words[i], Offset: offset}
		c.Size = max(c.Size, (offset+size+store.TagMask)&^store.TagMask)
		return true
	}
	var rest []int
	for i := range words {
		if offset, wished := wishes[i]; !wished || !take(i, offset) {
			rest = append(rest, i)
		}
	}
	next := map[int]int{} // by size: no earlier offset is free
	for _, i := range rest {
		size := words[i].Size(pointerSize)
		for !take(i, next[size]) {
			next[size] += size
		}
	}
	c.CellSize = c.Size
}
