package lowered

import (
	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A word is junk, the number n, or the address n bytes into a cell.
type word struct {
	known bool
	n     int64
	cell  *cell
}

// A cell is never handed out twice, so a pointer to a freed one stays recognisable.
type cell struct {
	words []word // by offset, in units of a pointer; nil once it is freed
	slot  bool
	lent  core.Aspect // of the argument that it came with, or 0
	visit int         // when a result last reached it
}

func number(n int64) word { return word{known: true, n: n} }

func (m *machine) newCell(size int) word {
	return word{known: true, cell: &cell{words: make([]word, size/m.program.PointerSize), lent: m.lending}}
}

// allocate counts bytes as an executable does, which uses freed cells before fresh ones.
func (m *machine) allocate(size int) word {
	if m.freed[size] > 0 {
		m.freed[size]--
	} else if m.stats.PeakBytes += int64(size); m.stats.PeakBytes > m.limits.Heap {
		m.fail("out of heap")
	}
	return m.newCell(size)
}

func (w word) plus(bytes int) word {
	w.n += int64(bytes)
	return w
}

func (m *machine) number(w word) int64 {
	if !w.known || w.cell != nil {
		m.fault("junk or an address is used as a number")
	}
	return w.n
}

func (m *machine) at(address word) *word {
	unit := int64(m.program.PointerSize)
	switch c := address.cell; {
	case c == nil:
		m.fault("junk or a number is used as an address")
	case c.words == nil:
		m.fault("a cell is used after it was freed")
	case address.n < 0 || address.n%unit != 0 || address.n >= int64(len(c.words))*unit:
		m.fault("offset %d is used in a cell of %d bytes", address.n, int64(len(c.words))*unit)
	}
	return &address.cell.words[address.n/unit]
}

func (m *machine) write(address, w word) {
	if *m.at(address) = w; address.cell.lent > core.Destroyed {
		m.fault("a cell of an argument at aspect %d is written or freed", address.cell.lent)
	}
}

// inHeap requires that diamond is the start of a cell of that size.
func (m *machine) inHeap(diamond word, size int) {
	m.at(diamond)
	if has := len(diamond.cell.words) * m.program.PointerSize; diamond.n != 0 || has != size || diamond.cell.slot {
		m.fault("a cell of %d bytes is freed or returned from offset %d as one of %d", has, diamond.n, size)
	}
}

func (m *machine) free(diamond word, size int) {
	m.frees++
	m.inHeap(diamond, size)
	m.write(diamond, word{})
	diamond.cell.words = nil
	m.freed[size]++
}

func (m *machine) seal(diamond word, c *store.Ctor) word {
	if m.at(diamond); c.Indexed {
		m.write(diamond, number(int64(c.Index)))
	}
	return diamond.plus(int(c.Head))
}

func (m *machine) open(whole word, c *store.Ctor) word {
	if whole.cell == nil || whole.n != c.Head {
		m.fault("a value is opened as %s, which it is not", c.Name)
	}
	return whole.plus(-int(c.Head))
}

func (m *machine) constructor(data *store.Data, whole word) *store.Ctor {
	for _, c := range data.Ctors {
		if whole.known && c.Cell == (whole.cell != nil) && c.Head == whole.n &&
			(!c.Indexed || m.number(*m.at(m.open(whole, c))) == int64(c.Index)) {
			return c
		}
	}
	m.fault("a word is no constructor of %s", data.Name)
	return nil
}
