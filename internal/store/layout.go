package store

import "slices"

// This file derives words, heads and offsets from types, for lowering and for store files alike.

// NumberShape returns a shape for N.
func NumberShape() *Shape {
	return &Shape{Name: "N", Form: NumberForm, Words: []Type{{Kind: Int}}, HeapFree: true}
}

// DiamondShape returns a shape for <>.
func DiamondShape() *Shape {
	return &Shape{Name: "<>", Form: DiamondForm, Words: []Type{{Kind: Diamond}}}
}

// NewPair returns the tensor or the cartesian pair of two sides.
func NewPair(name string, form Form, sides []*Shape) *Shape {
	return &Shape{Name: name, Form: form, Parts: sides, Words: WordsOf(sides), HeapFree: heapFree(sides)}
}

// NewQueue returns the shape of a list that knows its last cell.
func NewQueue(name string, list *Shape) *Shape {
	return &Shape{Name: name, Form: QueueForm, Parts: []*Shape{list}, Words: slices.Repeat(list.Words, 2)}
}

// Boxed returns a variant that lives in a cell. Its fields may contain its own type, so they come later, by Fill.
func Boxed(name string) *Variant { return &Variant{Name: name, Ctor: &Ctor{Name: name, Cell: true}} }

// NewUnion returns the shape of a declared type.
func NewUnion(name string, variants []*Variant) *Shape {
	s := &Shape{Name: name, Form: DeclaredForm, Variants: variants, Headed: len(variants) > 1, HeapFree: true}
	head := Type{Kind: Int}
	if slices.ContainsFunc(variants, (*Variant).InCell) {
		s.Data, s.Headed, s.HeapFree = &Data{Name: name, Shape: s}, true, false
		for i, v := range variants {
			v.Ctor = &Ctor{Name: v.Name, Data: s.Data, Index: i, Cell: v.InCell()}
			s.Data.Ctors = append(s.Data.Ctors, v.Ctor)
		}
		s.Data.AssignHeads()
		head = WholeOf(s.Data)
	}
	var payload []Type
	for i, v := range variants {
		v.Index, payload, s.HeapFree = i, overlay(payload, WordsOf(v.Fields)), s.HeapFree && heapFree(v.Fields)
	}
	if s.Headed {
		s.Words = []Type{head}
	}
	s.Words = append(s.Words, payload...)
	return s
}

// Fill gives a Boxed variant its fields.
func (v *Variant) Fill(fields []*Shape, pointerSize int) {
	v.Fields = fields
	v.Ctor.Place(WordsOf(fields), nil, pointerSize)
}

// WordsOf returns the words in which values of these shapes lie, end to end.
func WordsOf(shapes []*Shape) (words []Type) {
	for _, s := range shapes {
		words = append(words, s.Words[:len(s.Words)-s.Ghosts]...)
	}
	return words
}

func heapFree(shapes []*Shape) bool {
	return !slices.ContainsFunc(shapes, func(s *Shape) bool { return !s.HeapFree })
}

// ShapeOf returns the shape of the values that are one word of type t, or nil if there is none.
func ShapeOf(t Type) *Shape {
	switch {
	case t.Hole:
	case t.Kind == Int:
		return NumberShape()
	case t.Kind == Diamond:
		return DiamondShape()
	case t.Data.Shape != nil && len(t.Data.Shape.Words) == 1:
		return t.Data.Shape
	}
	return nil
}

// overlay lets one more variant use the payload. A word that variants use
// differently is a number, which is wide enough for any pointer.
func overlay(payload, words []Type) []Type {
	for i, w := range words {
		if i == len(payload) {
			payload = append(payload, w)
		} else if payload[i] != w {
			payload[i] = Type{Kind: Int}
		}
	}
	return payload
}

// Place gives c one field for each word: at the offset that wishes has
// for its index if that is free, and else at the first free offset.
func (c *Ctor) Place(words []Type, wishes map[int]int, pointerSize int) {
	taken := map[int]bool{} // in units of a pointer
	c.Fields, c.Size = make([]Field, len(words)), max(c.FirstOffset(), CellAlignment)
	take := func(i, offset int) bool {
		size := words[i].Size(pointerSize)
		first, last := offset/pointerSize, (offset+size-1)/pointerSize
		if offset < c.FirstOffset() || offset%size != 0 || taken[first] || taken[last] {
			return false
		}
		taken[first], taken[last] = true, true
		c.Fields[i] = Field{Type: words[i], Offset: offset}
		c.Size = max(c.Size, (offset+size+TagMask)&^TagMask)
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
