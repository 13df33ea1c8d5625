package heap

import "slices"

// rank returns what orders a live word before its parts do.
func (w word) rank() int64 {
	switch {
	case w.to == nil:
		return w.n
	case w.isDiamond():
		return 0
	}
	return int64(w.to.ctor)
}

// difference returns the first two ranks at which two values differ, or else two equal numbers.
func (m *machine) difference(a, b word) (int64, int64) {
	if a.to == nil && b.to == nil {
		return a.n, b.n
	}
	pending := append(make([]word, 0, 16), a, b)
	for len(pending) > 0 {
		m.step()
		top := len(pending) - 2
		a, b, pending = m.read(pending[top].list()), m.read(pending[top+1].list()), pending[:top]
		if a.rank() != b.rank() {
			return a.rank(), b.rank()
		}
		for i, part := range slices.Backward(a.parts()) {
			pending = append(pending, part, b.to.fields[i])
		}
	}
	return 0, 0
}

func (m *machine) drop(w word) {
	for pending := append(make([]word, 0, 16), w); len(pending) > 0; {
		m.step()
		w, pending = m.read(pending[len(pending)-1].list()), pending[:len(pending)-1]
		parts := w.parts()
		if w.isCell() {
			m.release(w)
		} else if w.to != nil && w.to.ctor == cartesianCtor && holdsCell(parts[0]) {
			parts = parts[:1]
		}
		for _, part := range parts {
			if part.to != nil {
				pending = append(pending, part)
			}
		}
	}
}

// holdsCell does not enter cells, so it recurs only as deep as a type nests.
func holdsCell(w word) bool {
	return w.isCell() || slices.ContainsFunc(w.parts(), holdsCell)
}

func (m *machine) copy(w word) word {
	// Each pending word is an original that stands where its copy belongs.
	var queues []*record
	for pending := []*word{&w}; len(pending) > 0; {
		m.step()
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		original := m.read(*at)
		parts := original.parts()
		switch {
		case original.to == nil:
			continue
		case original.isDiamond():
			*at = m.allocate()
		case original.isCell():
			*at = m.overwrite(m.allocate(), original.to.ctor, len(parts))
		default:
			*at = tuple(original.to.ctor, len(parts))
			if original.to.ctor == queueCtor {
				queues, parts = append(queues, at.to), parts[:1]
			}
		}
		for i, part := range parts {
			if at.to.fields[i] = part; part.to != nil {
				pending = append(pending, &at.to.fields[i])
			}
		}
	}
	m.findEnds(queues)
	return w
}

// findEnds completes queues that so far have only their first cell.
func (m *machine) findEnds(queues []*record) {
	for _, queue := range queues {
		queue.fields[1] = m.queueOf(queue.fields[0]).to.fields[1]
	}
}
