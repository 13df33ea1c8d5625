package core

import "slices"

// A reach says when a type's values can reach a cell: always, or when one of
// some variables stands for a type whose values can.
type reach struct {
	always  bool
	through []int
}

// HeapFree reports whether no value of t reaches a cell, given which of the
// type variables are heap-free. For a type without variables, free may be nil.
func (t *Type) HeapFree(free []bool) bool {
	r := t.reaches()
	return !r.always && !slices.ContainsFunc(r.through, func(v int) bool { return !free[v] })
}

func (t *Type) reaches() *reach {
	if t.reach != nil {
		return t.reach
	}
	r := &reach{}
	switch t.Kind {
	case Diamond, Queue:
		r.always = true
	case Variable:
		r.through = []int{t.Index}
	case Tensor, Cartesian:
		r.add(t.Args[0])
		r.add(t.Args[1])
	case Declared:
		data := t.Data.reaches()
		r.always = data.always
		for _, param := range data.through {
			r.add(t.Args[param])
		}
	}
	t.reach = r
	return r
}

// reaches ends because a type recurs only through a cell.
func (d *Data) reaches() *reach {
	if d.reach == nil {
		d.reach = &reach{always: slices.ContainsFunc(d.Ctors, func(c *Ctor) bool { return c.Cell })}
		for _, c := range d.Ctors {
			for _, field := range c.Fields {
				d.reach.add(field)
			}
		}
	}
	return d.reach
}

func (r *reach) add(part *Type) {
	if r.always {
		return
	}
	other := part.reaches()
	r.always = other.always
	r.through = append(r.through, other.through...)
	slices.Sort(r.through)
	r.through = slices.Compact(r.through)
}
