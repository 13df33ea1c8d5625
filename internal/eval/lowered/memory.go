package lowered

import "lfplc/internal/store"

// A word is junk, the number n, or the address n bytes into a cell.
type word struct {
	known bool
	n     int64
	cell  *cell
}

// A cell is never handed out twice, so a pointer to a freed one stays recognisable.
type cell struct {
	words []word // by offset, in units of the smallest pointer
	freed bool
}

const unit = 4

func number(n int64) word { return word{known: true, n: n} }

func newCell(size int) word { return word{known: true, cell: &cell{words: make([]word, size/unit)}} }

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
	switch c := address.cell; {
	case c == nil:
		m.fault("junk or a number is used as an address")
	case c.freed:
		m.fault("a cell is used after it was freed")
	case address.n < 0 || address.n%unit != 0 || address.n >= int64(len(c.words)*unit):
		m.fault("offset %d is used in a cell of %d bytes", address.n, len(c.words)*unit)
	}
	return &address.cell.words[address.n/unit]
}

func (m *machine) free(diamond word, size int) {
	m.at(diamond)
	if has := len(diamond.cell.words) * unit; diamond.n != 0 || has != size {
		m.fault("a cell of %d bytes is freed from offset %d as one of %d", has, diamond.n, size)
	}
	diamond.cell.freed = true
}

func (m *machine) seal(diamond word, c *store.Ctor) word {
	if first := m.at(diamond); c.Indexed {
		*first = number(int64(c.Index))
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
