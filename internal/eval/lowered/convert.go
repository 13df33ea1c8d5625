package lowered

import (
	"slices"
	"sort"

	"lfplc/internal/core"
	"lfplc/internal/store"
	"lfplc/internal/value"
)

// encode lays out v in fresh cells.
func (m *machine) encode(s *store.Shape, v *value.Value) []word {
	type job struct {
		shape *store.Shape
		value *value.Value // nil when a queue's list is in place
		into  []*word
	}
	words := make([]word, len(s.Words))
	jobs := []job{{s, v, nil}}
	for i := range words {
		jobs[0].into = append(jobs[0].into, &words[i])
	}
	for len(jobs) > 0 {
		j := jobs[len(jobs)-1]
		jobs = jobs[:len(jobs)-1]
		fields, into := j.shape.Parts, j.into
		switch j.shape.Form {
		case store.NumberForm:
			*into[0] = number(j.value.N)
		case store.DiamondForm:
			*into[0] = m.allocate(m.program.DiamondSize)
		case store.QueueForm:
			if j.value == nil {
				*into[1] = m.lastCell(*into[0], fields[0].Variants[1].Ctor)
			} else {
				jobs = append(jobs, job{j.shape, nil, into}, job{fields[0], j.value, into[:1]})
			}
			continue
		case store.DeclaredForm:
			variant := j.shape.Variants[j.value.N]
			fields, into = variant.Fields, m.begin(j.shape, variant, into)
		}
		for i, field := range fields {
			jobs, into = append(jobs, job{field, &j.value.Fields[i], into[:len(field.Words)]}), into[len(field.Words):]
		}
	}
	return words
}

// begin writes the head of a value, and returns where its fields go.
func (m *machine) begin(s *store.Shape, v *store.Variant, into []*word) (fields []*word) {
	if !s.Headed {
		return into
	} else if !v.InCell() {
		*into[0] = number(v.Head())
		return into[1:]
	}
	diamond := m.allocate(v.Ctor.CellSize)
	if *into[0] = diamond.plus(int(v.Head())); v.Ctor.Indexed {
		*m.at(diamond) = number(int64(v.Index))
	}
	for _, field := range v.Ctor.Fields {
		fields = append(fields, m.at(diamond.plus(field.Offset)))
	}
	return fields
}

func (m *machine) lastCell(list word, cons *store.Ctor) (last word) {
	for ; list.cell != nil; list = *m.at(list.plus(cons.Fields[len(cons.Fields)-1].Offset)) {
		m.step()
		last = list
	}
	return last
}

// A tour is the reading of one value. It numbers its visits to cells.
type tour struct {
	first, visits int
	result        bool
	excused       [][2]int // the visits of the left sides of the cartesian pairs whose right side it is in
}

// reach notes that the value being read has a cell.
func (m *machine) reach(diamond word, size int) {
	m.inHeap(diamond, size)
	t, c := &m.tour, diamond.cell
	i := sort.Search(len(t.excused), func(i int) bool { return t.excused[i][1] >= c.visit })
	if c.visit > t.first && (i == len(t.excused) || c.visit <= t.excused[i][0]) {
		m.fault("a value has one cell twice")
	} else if t.result && c.lent == core.Read {
		m.fault("the result shares a cell with an argument at aspect 3")
	}
	t.visits++
	c.visit = t.visits
}

func (m *machine) decode(s *store.Shape, words []word, result bool) (v value.Value) {
	type job struct {
		shape *store.Shape // nil for the steps between and after the parts of a value
		words []word
		into  *value.Value
		then  func()
	}
	t := &m.tour
	t.first, t.result = t.visits, result
	for jobs := []job{{shape: s, words: words, into: &v}}; len(jobs) > 0; {
		m.step()
		j := jobs[len(jobs)-1]
		if jobs = jobs[:len(jobs)-1]; j.shape == nil {
			j.then()
			continue
		}
		fields, words := j.shape.Parts, j.words
		switch j.shape.Form {
		case store.NumberForm:
			j.into.N = m.number(words[0])
		case store.DiamondForm:
			m.reach(words[0], m.program.DiamondSize)
		case store.QueueForm:
			jobs = append(jobs, job{then: func() {
				if last := m.lastCell(words[0], fields[0].Variants[1].Ctor); last.known && last != words[1] {
					m.fault("a queue does not know its last cell")
				}
			}}, job{shape: fields[0], words: words[:1], into: j.into})
			continue
		case store.DeclaredForm:
			variant := j.shape.Variants[0]
			if j.shape.Headed {
				variant, words = m.unpack(j.shape, words)
			}
			fields, j.into.N = variant.Fields, int64(variant.Index)
		}
		if len(fields) > 0 {
			j.into.Fields = make([]value.Value, len(fields))
		}
		first, visits := len(jobs), t.visits
		for i, field := range fields {
			jobs, words = append(jobs, job{shape: field, words: words[:len(field.Words)], into: &j.into.Fields[i]}), words[len(field.Words):]
		}
		if j.shape.Form == store.CartesianForm {
			jobs = slices.Insert(jobs, first+1, job{then: func() { t.excused = append(t.excused, [2]int{visits, t.visits}) }})
			jobs = append(jobs, job{then: func() { t.excused = t.excused[:len(t.excused)-1] }})
		}
		slices.Reverse(jobs[first:])
	}
	return v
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
	m.reach(diamond, c.CellSize)
	var fields []word
	for _, field := range c.Fields {
		fields = append(fields, *m.at(diamond.plus(field.Offset)))
	}
	return s.Variants[c.Index], fields
}
