package heap

import (
	"cmp"

	"lfplc/internal/eval/ceiling"
	"lfplc/internal/value"
)

// A word is a stack value. Without a record it is the number n, or the
// constructor without fields whose index is n.
type word struct {
	n  int64 // for a cell: its stamp, plus asDiamond if the contents are not part of the value
	to *record
}

// A record is a cell or else, as the paper's pairs are, an immutable part of a stack value.
type record struct {
	stamp  uint32 // a multiple of stampStep
	ctor   int32  // the constructor's index, or one of those below
	fields []word // without the constructor's own cell
}

// What the n of a word with a record can be, and what a record's ctor can be.
const (
	asDiamond = 1
	stampStep = 2
	unboxed   = -1

	tensorCtor    = -1
	cartesianCtor = -2
	queueCtor     = -3 // its fields are the first and the last cell; an empty queue is nil
	consCtor      = 1
	someCtor      = 1
)

func (w word) isCell() bool    { return w.to != nil && w.n != unboxed }
func (w word) isDiamond() bool { return w.isCell() && w.n&asDiamond != 0 }
func (w word) isDead() bool    { return w.isCell() && uint32(w.n)&^asDiamond != w.to.stamp }
func (w word) diamond() word   { return word{w.n | asDiamond, w.to} }

// list returns the list of a queue's elements, and any other word as it is.
func (w word) list() word {
	if w.to != nil && w.n == unboxed && w.to.ctor == queueCtor {
		return w.to.fields[0]
	}
	return w
}

// parts returns the words inside w, which must be alive.
func (w word) parts() []word {
	if w.to == nil || w.isDiamond() {
		return nil
	}
	return w.to.fields
}

// tuple returns an unboxed value whose fields are still to be filled.
func tuple(ctor int32, fields int) word {
	if fields > 2 {
		return word{unboxed, &record{ctor: ctor, fields: make([]word, fields)}}
	}
	small := &struct {
		record
		words [2]word
	}{}
	small.ctor, small.fields = ctor, small.words[:fields]
	return word{unboxed, &small.record}
}

func pair(ctor int32, left, right word) word {
	w := tuple(ctor, 2)
	w.to.fields[0], w.to.fields[1] = left, right
	return w
}

const defaultHeap = 512 << 20

type memory struct {
	free         []*record
	spareRecords []record
	spareWords   []word

	cells, mostCells     int64
	cellBytes, heapLimit int64
}

// widen makes every cell count as having room for that many fields.
func (m *machine) widen(fields int) {
	if bytes := 8 * int64(max(fields, 2)); bytes > m.cellBytes {
		m.cellBytes = bytes
		m.mostCells = cmp.Or(m.heapLimit, defaultHeap) / bytes
	}
}

// slab is how many records to ask Go for at once: few for a small run, and many for a large one.
func (m *machine) slab() int { return int(min(m.cells+8, 1<<14)) }

// allocate returns a diamond.
func (m *machine) allocate() word {
	var cell *record
	if last := len(m.free) - 1; last >= 0 {
		cell, m.free = m.free[last], m.free[:last]
	} else {
		exhausted := m.cells >= m.mostCells
		if len(m.spareRecords) == 0 {
			m.spareRecords = make([]record, m.slab())
			exhausted = exhausted || m.heapLimit == 0 && m.cells > 1<<14 && ceiling.Reached()
		}
		if exhausted {
			m.exhaust(value.OutOfHeap)
		}
		cell, m.spareRecords = &m.spareRecords[0], m.spareRecords[1:]
		m.cells++
	}
	return word{int64(cell.stamp) + asDiamond, cell}
}

// read returns w once it has made sure that w is alive.
func (m *machine) read(w word) word {
	if w.isDead() {
		m.fault("a cell is read after it was overwritten or freed")
	}
	return w
}

// spend ends the life of every pointer to w's cell, and returns a new one.
func (m *machine) spend(w word) word {
	if w.isDead() {
		m.fault("a diamond is used after its cell was overwritten or freed")
	}
	w.to.stamp += stampStep
	return word{int64(w.to.stamp), w.to}
}

func (m *machine) release(w word) {
	m.free = append(m.free, m.spend(w).to)
	m.freed++
}

// overwrite spends a diamond on a constructor whose fields are still to be filled.
func (m *machine) overwrite(diamond word, ctor int32, fields int) word {
	w := m.spend(diamond)
	if cap(w.to.fields) < fields {
		if len(m.spareWords) < fields {
			m.spareWords = make([]word, max(fields, 2*m.slab()))
		}
		w.to.fields, m.spareWords = m.spareWords[:fields:fields], m.spareWords[fields:]
	}
	w.to.ctor, w.to.fields = ctor, w.to.fields[:fields]
	return w
}

func (m *machine) cons(diamond, head, tail word) word {
	w := m.overwrite(diamond, consCtor, 2)
	w.to.fields[0], w.to.fields[1] = head, tail
	return w
}
