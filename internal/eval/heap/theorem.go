package heap

// This file checks the paper's Theorem 5.4 (Separation) at a call. Its
// hypothesis is the caller's duty:
//
//	H3  The arguments are meaningful. One at aspect 1 shares no cell with
//	    another, and the sides of its tensors share none.
//
// Its conclusions are the callee's:
//
//	C1  The result lies within the arguments at 1 or 2, and fresh cells.
//	C2  The arguments at 2 or 3 are unchanged.
//	C3  The result is meaningful.
//	C4  If the arguments at 2 are as separate as those at 1 must be among
//	    themselves, then the sides of the result's tensors share no cell.
//
// The fields of a constructor, with its own cell, count as the sides of a tensor.

import (
	"fmt"

	"lfplc/internal/core"
)

// A region is the cells of a value (Fig. 10), with the stamps that they had.
type region struct {
	stamps     map[*record]uint32
	compounds  []word // every part of the value that has parts, once
	meaningful bool   // it has no dead cell
	revisits   bool   // two paths lead to one record
}

func (m *machine) region(w word) region {
	r := region{meaningful: true}
	if w.to == nil {
		return r
	}
	r.stamps = map[*record]uint32{}
	entered := map[*record]bool{}
	for pending := []word{w}; len(pending) > 0; {
		w, pending = pending[len(pending)-1].list(), pending[:len(pending)-1]
		if w.to == nil {
			continue
		}
		m.step()
		if w.isDead() {
			r.meaningful = false
			continue
		}
		r.revisits = r.revisits || entered[w.to] || r.has(w.to)
		if w.isCell() {
			r.stamps[w.to] = w.to.stamp
		}
		if len(w.parts()) > 0 && !entered[w.to] {
			entered[w.to] = true
			r.compounds = append(r.compounds, w)
			pending = append(pending, w.parts()...)
		}
	}
	return r
}

func (r region) has(cell *record) bool {
	_, found := r.stamps[cell]
	return found
}

func (r region) meets(other region) bool {
	for cell := range r.stamps {
		if other.has(cell) {
			return true
		}
	}
	return false
}

// tensorsSeparate reports whether the value shares cells only across & pairs (Fig. 11).
func (m *machine) tensorsSeparate(r region) bool {
	if !r.revisits {
		return true
	}
	for _, w := range r.compounds {
		if w.to.ctor == cartesianCtor {
			continue
		}
		taken := map[*record]bool{w.to: true}
		for _, part := range w.parts() {
			for cell := range m.region(part).stamps {
				if taken[cell] {
					return false
				}
				taken[cell] = true
			}
		}
	}
	return true
}

// A promise is what a call under way must live up to.
type promise struct {
	callee   *function
	args     []region
	separate bool // the premise of C4
}

func (m *machine) breach(f *function, format string, args ...any) {
	m.fault(fmt.Sprintf("the call of `%s` breaks the separation theorem: ", f.source.Name) + fmt.Sprintf(format, args...))
}

func (m *machine) assume(f *function, args []word) promise {
	m.step()
	p := promise{callee: f, separate: true}
	for i, arg := range args {
		r, aspect := m.region(arg), f.aspects[i]
		if !r.meaningful {
			m.breach(f, "argument %d has a dead cell (H3)", i+1)
		}
		if aspect != core.Read && !m.tensorsSeparate(r) {
			if aspect == core.Destroyed {
				m.breach(f, "argument %d is at aspect 1 and shares cells inside a tensor (H3)", i+1)
			}
			p.separate = false
		}
		for j, earlier := range p.args {
			if !r.meets(earlier) {
				continue
			}
			if min(aspect, f.aspects[j]) == core.Destroyed {
				m.breach(f, "arguments %d and %d share a cell, and one is at aspect 1 (H3)", j+1, i+1)
			}
			p.separate = p.separate && max(aspect, f.aspects[j]) == core.Read
		}
		p.args = append(p.args, r)
	}
	return p
}

func (m *machine) conclude(p promise, result word) {
	f, r := p.callee, m.region(result)
	if !r.meaningful {
		m.breach(f, "the result has a dead cell (C3)")
	}
	for i, arg := range p.args {
		if f.aspects[i] == core.Destroyed {
			continue
		}
		for cell, stamp := range arg.stamps {
			if cell.stamp != stamp {
				m.breach(f, "argument %d is at aspect %d and was changed (C2)", i+1, f.aspects[i])
			}
		}
		for cell := range arg.stamps {
			if r.has(cell) && !p.mayShare(cell) {
				m.breach(f, "argument %d is at aspect 3 and shares a cell with the result (C1)", i+1)
			}
		}
	}
	if p.separate && !m.tensorsSeparate(r) {
		m.breach(f, "the result shares cells inside a tensor (C4)")
	}
}

// mayShare reports whether a cell came in at aspect 2. It may have come in at 3 as well.
func (p promise) mayShare(cell *record) bool {
	for i, arg := range p.args {
		if p.callee.aspects[i] == core.Shared && arg.has(cell) {
			return true
		}
	}
	return false
}
