package heap

import (
	"lfplc/internal/core"
	"lfplc/internal/value"
)

// load builds an argument in fresh cells.
func (m *machine) load(p *core.Program, v value.Value, t *core.Type) (loaded word) {
	type hole struct {
		at    *word
		value *value.Value
		t     *core.Type
	}
	type use struct {
		t    *core.Type
		ctor *core.Ctor
	}
	fieldTypes := map[use][]*core.Type{}
	var queues []*record
	for holes := []hole{{&loaded, &v, t}}; len(holes) > 0; {
		h := holes[len(holes)-1]
		holes = holes[:len(holes)-1]
		*h.at = word{n: h.value.N}
		var fields []*core.Type
		switch h.t.Kind {
		case core.Diamond:
			*h.at = m.allocate()
		case core.Tensor:
			*h.at, fields = tuple(tensorCtor, 2), h.t.Args
		case core.Cartesian:
			*h.at, fields = tuple(cartesianCtor, 2), h.t.Args
		case core.Queue:
			if h.value.N == consCtor {
				*h.at = tuple(queueCtor, 2)
				queues = append(queues, h.at.to)
				holes = append(holes, hole{&h.at.to.fields[0], h.value, p.Types.Declared(p.List, h.t.Args...)})
			}
		case core.Declared:
			ctor := h.t.Data.Ctors[h.value.N]
			if fields = fieldTypes[use{h.t, ctor}]; fields == nil {
				fields = p.Types.Fields(h.t, ctor)
				fieldTypes[use{h.t, ctor}] = fields
			}
			if ctor.Cell {
				fields = fields[1:]
				m.widen(len(fields))
				*h.at = m.overwrite(m.allocate(), int32(ctor.Index), len(fields))
			} else if len(fields) > 0 {
				*h.at = tuple(int32(ctor.Index), len(fields))
			}
		}
		for i, field := range fields {
			if field.Kind == core.Int {
				h.at.to.fields[i] = word{n: h.value.Fields[i].N}
			} else {
				holes = append(holes, hole{&h.at.to.fields[i], &h.value.Fields[i], field})
			}
		}
	}
	m.findEnds(queues)
	return loaded
}

// unload reads the result out of its cells.
func (m *machine) unload(w word) (result value.Value) {
	type hole struct {
		at *value.Value
		w  word
	}
	for holes := []hole{{&result, w}}; len(holes) > 0; {
		m.step()
		at, w := holes[len(holes)-1].at, holes[len(holes)-1].w.list()
		holes = holes[:len(holes)-1]
		if w.isDead() {
			m.fault("the result reaches a cell that was overwritten or freed")
		}
		if at.N = w.rank(); w.to != nil && at.N < 0 {
			at.N = 0 // a pair
		}
		if parts := w.parts(); len(parts) > 0 {
			at.Fields = make([]value.Value, len(parts))
			for i, part := range parts {
				if part.to == nil {
					at.Fields[i].N = part.n
				} else {
					holes = append(holes, hole{&at.Fields[i], part})
				}
			}
		}
	}
	return result
}
