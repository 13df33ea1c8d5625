package pure

import (
	"lfplc/internal/core"
	"lfplc/internal/value"
)

// shapes converts between data and the values that enter and leave a program.
type shapes struct {
	program *core.Program
	known   map[variant]shape
}

type variant struct {
	of    *core.Type
	index int64
}

// A shape describes a pair or a constructor at one type.
type shape struct {
	tag    int64
	fields []*core.Type
}

func newShapes(p *core.Program) shapes { return shapes{p, map[variant]shape{}} }

func (s shapes) of(t *core.Type, index int64) shape {
	if t.Kind == core.Tensor || t.Kind == core.Cartesian {
		return shape{pairTag(t), t.Args}
	}
	found, ok := s.known[variant{t, index}]
	if !ok {
		data := t.Data
		if t.Kind == core.Queue {
			data = s.program.List
		}
		ctor := data.Ctors[index]
		found = shape{ctorTag(ctor), withoutCell(ctor, s.program.Types.Fields(t, ctor))}
		s.known[variant{t, index}] = found
	}
	return found
}

func pairTag(t *core.Type) int64 {
	if t.Kind == core.Cartesian {
		return sidesShare
	}
	return 0
}

func ctorTag(c *core.Ctor) int64 {
	if c.Cell {
		return int64(c.Index)*tagStride + holdsDiamond
	}
	return int64(c.Index) * tagStride
}

func withoutCell[T any](c *core.Ctor, fields []T) []T {
	if c.Cell {
		return fields[1:]
	}
	return fields
}

func (s shapes) read(v value.Value, t *core.Type) (result datum) {
	type task struct {
		from *value.Value
		t    *core.Type
		to   *datum
	}
	var blanks []datum
	for tasks := []task{{&v, t, &result}}; len(tasks) > 0; {
		next := tasks[len(tasks)-1]
		tasks = tasks[:len(tasks)-1]
		switch next.t.Kind {
		case core.Int:
			*next.to = datum{n: next.from.N}
		case core.Diamond:
			*next.to = diamond()
		default:
			shape := s.of(next.t, next.from.N)
			n := len(shape.fields)
			blanks = append(blanks[:0], make([]datum, n)...)
			*next.to = compound(shape.tag, blanks)
			p := next.to.parts
			for i, field := range shape.fields {
				var to *datum
				to, p = p.field(i, n)
				if field.Kind == core.Int {
					to.n = next.from.Fields[i].N
				} else {
					tasks = append(tasks, task{&next.from.Fields[i], field, to})
				}
			}
		}
	}
	return result
}

func (s shapes) write(d datum, t *core.Type) (result value.Value) {
	type task struct {
		from datum
		t    *core.Type
		to   *value.Value
	}
	for tasks := []task{{d, t, &result}}; len(tasks) > 0; {
		next := tasks[len(tasks)-1]
		tasks = tasks[:len(tasks)-1]
		if next.t.Kind == core.Int {
			next.to.N = next.from.n
			continue
		}
		if next.t.Kind == core.Diamond {
			continue
		}
		from := next.from.force()
		next.to.N = from.n / tagStride
		fields := s.of(next.t, next.to.N).fields
		if len(fields) > 0 {
			next.to.Fields = make([]value.Value, len(fields))
		}
		p := from.parts
		for i, field := range fields {
			var part *datum
			if part, p = p.field(i, len(fields)); field.Kind == core.Int {
				next.to.Fields[i].N = part.n
			} else {
				tasks = append(tasks, task{*part, field, &next.to.Fields[i]})
			}
		}
	}
	return result
}
