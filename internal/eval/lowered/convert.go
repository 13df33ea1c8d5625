package lowered

import (
	"slices"

	"lfplc/internal/store"
	"lfplc/internal/value"
)

// encode lays out v in fresh cells. It recurs, since tests' values are small.
func (m *machine) encode(s *store.Shape, v value.Value) []word {
	switch s.Form {
	case store.NumberForm:
		return []word{number(v.N)}
	case store.DiamondForm:
		return []word{newCell(m.program.DiamondSize)}
	case store.TensorForm, store.CartesianForm:
		return m.encodeAll(s.Parts, v.Fields)
	case store.QueueForm:
		first, last := m.encode(s.Parts[0], v)[0], word{}
		cons := s.Parts[0].Variants[1].Ctor
		for next := first; next.cell != nil; next = *m.at(m.open(next, cons).plus(cons.Fields[len(cons.Fields)-1].Offset)) {
			last = next
		}
		return []word{first, last}
	}
	variant := s.Variants[v.N]
	fields := m.encodeAll(variant.Fields, v.Fields)
	if !s.Headed {
		return fields
	}
	words := make([]word, len(s.Words))
	if !variant.InCell() {
		words[0] = number(variant.Head())
		copy(words[1:], fields)
		return words
	}
	diamond := newCell(variant.Ctor.CellSize)
	for i, field := range variant.Ctor.Fields {
		*m.at(diamond.plus(field.Offset)) = fields[i]
	}
	words[0] = m.seal(diamond, variant.Ctor)
	return words
}

func (m *machine) encodeAll(shapes []*store.Shape, values []value.Value) (words []word) {
	for i, s := range shapes {
		words = append(words, m.encode(s, values[i])...)
	}
	return words
}

func (m *machine) decode(s *store.Shape, words []word) value.Value {
	m.step()
	m.calls++ // which ends a cycle
	defer func() { m.calls-- }()
	switch s.Form {
	case store.NumberForm:
		return value.Value{N: m.number(words[0])}
	case store.DiamondForm:
		m.at(words[0])
		return value.Value{}
	case store.TensorForm, store.CartesianForm:
		return value.Value{Fields: m.decodeAll(s.Parts, words)}
	case store.QueueForm:
		return m.decode(s.Parts[0], words[:1])
	}
	variant := s.Variants[0]
	if s.Headed {
		variant, words = m.unpack(s, words)
	}
	return value.Value{N: int64(variant.Index), Fields: m.decodeAll(variant.Fields, words)}
}

// unpack returns a value's constructor and the words of its fields.
func (m *machine) unpack(s *store.Shape, words []word) (*store.Variant, []word) {
	if s.Data == nil {
		i := slices.IndexFunc(s.Variants, func(v *store.Variant) bool { return v.Head() == m.number(words[0]) })
		if i < 0 {
			m.fault("a word is no constructor of %s", s.Name)
		}
		return s.Variants[i], words[1:]
	}
	c := m.constructor(s.Data, words[0])
	if !c.Cell {
		return s.Variants[c.Index], words[1:]
	}
	diamond := m.open(words[0], c)
	m.at(diamond)
	var fields []word
	for _, field := range c.Fields {
		fields = append(fields, *m.at(diamond.plus(field.Offset)))
	}
	return s.Variants[c.Index], fields
}

func (m *machine) decodeAll(shapes []*store.Shape, words []word) (values []value.Value) {
	for _, s := range shapes {
		values, words = append(values, m.decode(s, words[:len(s.Words)])), words[len(s.Words):]
	}
	return values
}
