package alias

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A word is a singleton type.
type word struct {
	form form
	size int32 // of the cell, in an address
	sym  int
	n    int64
}

type form uint8

const (
	junk     form = iota // it may be moved, but nothing may look at it
	constant             // n
	unknown              // whatever the symbol is; as good as junk until a fact speaks of it
	address              // n bytes into the cell that the symbol names
	misfit               // junk, because it went as a diamond of another size than its cell has
	lent                 // in a field whose hole has just been passed on
)

func constantWord(n int64) word { return word{form: constant, n: n} }

// useless reports whether w is junk of any kind.
func (w word) useless() bool { return w.form != constant && w.sym == 0 }

type symbol struct {
	name string
	size int          // of its cell, should it be a diamond
	lost *store.Instr // the last instruction that revoked a fact about it
}

// A cell is a store constraint with known fields. Its right is Destroyed if it is owned,
// Shared if it may only be read and be part of the result, and Read if it may only be read.
type cell struct {
	size   int
	right  core.Aspect
	place  *place
	fields table[word] // by offset; junk until they are written
}

// oneWord is the size of a slot, or of a hole in a cell that is out of sight.
const oneWord = -1

// A claim is a store constraint that is still folded up.
type claim struct {
	shape *store.Shape
	words []word
	right core.Aspect
	place *place

	lacks *claim // the premise, if this is a separating implication
	spine bool   // a queue that lacks its last cell, and will end wherever that comes to end
}

// A grade says how far a word is known to be a number.
type grade uint8

const (
	anyNumber grade = 1 + iota
	nonZero
)

// A state is what is known on one path. All but env and fixed are by symbol.
type state struct {
	now stretch // 0 whenever the state is copied

	env     table[word] // by value
	fixed   table[word] // the values of the function's first block, which a select may make differ by path
	refined table[word]
	grades  table[grade]
	cells   table[*cell]
	claims  table[[]*claim] // under their first word
}

func (c *checker) id(v *store.Value) int {
	id, known := c.ids[v]
	if !known {
		id = len(c.ids)
		c.ids[v] = id
	}
	return id
}

// fresh returns a new symbol for a word of type t.
func (c *checker) fresh(name string, t store.Type) word {
	size := t.Cell
	if t.Kind == store.Int { // a diamond may travel as a number
		size = c.program.DiamondSize
	}
	c.symbols = append(c.symbols, symbol{name: name, size: size})
	return word{form: unknown, sym: len(c.symbols) - 1}
}

func (c *checker) bind(v *store.Value, w word) {
	c.env = c.env.during(c.now, c.id(v), w)
	if s := &c.symbols[w.sym]; w.sym != 0 && s.name == "" {
		s.name = v.Label()
	}
}

func (c *checker) bindAll(values []*store.Value, words []word) {
	for i, v := range values {
		c.bind(v, words[i])
	}
}

// norm returns w with all that tests have shown about it.
func (s *state) norm(w word) word {
	if w.form == unknown {
		if refined := s.refined.get(w.sym); refined.form != junk {
			return refined
		}
	}
	return w
}

// same reports whether a and b are known to be one word.
func (s *state) same(a, b word) bool { return !a.useless() && s.norm(a) == s.norm(b) }

func (s *state) grade(w word) grade {
	switch w = s.norm(w); {
	case w.form == constant && w.n != 0:
		return nonZero
	case w.form == constant:
		return anyNumber
	case w.form == unknown:
		return s.grades.get(w.sym)
	}
	return 0
}

func (s *state) learn(w word, g grade) {
	if w.form == unknown && s.grades.get(w.sym) < g {
		s.grades = s.grades.during(s.now, w.sym, g)
	}
}

// term returns the word that v stands for in env.
func (c *checker) term(v *store.Value, env table[word]) word {
	switch {
	case v.Junk:
		return word{}
	case v.Const:
		return constantWord(v.N)
	}
	return c.fit(env.get(c.id(v)), v.Type)
}

func (c *checker) operands(values []*store.Value) []word {
	words := make([]word, len(values))
	for i, v := range values {
		words[i] = c.term(v, c.env)
	}
	return words
}

// fit returns w as a word of type t. As a diamond it is of use only if its cell has the size that t says.
func (c *checker) fit(w word, t store.Type) word {
	if !c.program.Sized || t.Kind != store.Diamond || t.Hole || w.sym == 0 {
		return w
	}
	if c.sizeOf(w) != t.Cell {
		return word{form: misfit}
	}
	return w
}

// sizeOf returns the size of w's cell. An address remembers it when no fact about the cell is left.
func (c *checker) sizeOf(w word) int {
	if w = c.norm(w); w.form == address {
		return int(w.size)
	}
	return c.symbols[w.sym].size
}

// materialise adds the fact that w is the address of a cell plus a tag.
func (c *checker) materialise(w word, tag int64, made *cell) {
	if w = c.norm(w); w.sym != 0 {
		if w.form == unknown { // else the symbol's own word may have another tag than w
			c.refined = c.refined.with(w.sym, word{form: address, size: int32(made.size), sym: w.sym, n: tag})
		}
		c.cells = c.cells.with(w.sym, made)
		made.place.root.symbols = append(made.place.root.symbols, w.sym)
	}
}

func (c *checker) addClaim(made *claim) {
	if sym := c.norm(made.words[0]).sym; sym != 0 {
		c.claims = c.claims.during(c.now, sym, append(slices.Clip(c.claims.get(sym)), made))
		made.place.root.symbols = append(made.place.root.symbols, sym)
		if made.shape.Form == store.QueueForm && made.lacks == nil {
			c.queues = append(c.queues, made)
		}
	}
}

// revoke forgets every fact whose place may meet p, but for the cell spared.
func (c *checker) revoke(p *place, spared *cell) {
	meets := func(other *claim) bool { return !other.shape.HeapFree && c.places.meet(p, other.place) }
	for _, r := range p.root.kin() {
		c.spend(1 + len(r.symbols) + len(r.shares) + len(r.sharers))
		for _, sym := range r.symbols {
			if known := c.cells.get(sym); known != nil && known != spared && c.places.meet(p, known.place) {
				c.cells, c.symbols[sym].lost = c.cells.with(sym, nil), c.at
			}
			if claims := c.claims.get(sym); slices.ContainsFunc(claims, meets) {
				c.claims, c.symbols[sym].lost = c.claims.during(c.now, sym, slices.DeleteFunc(slices.Clone(claims), meets)), c.at
			}
		}
	}
}

// reach returns the cell in which a word of type t lies at w.
func (c *checker) reach(w word, t store.Type) *cell {
	known, size := c.cells.get(w.sym), int64(t.Size(c.program.PointerSize))
	switch {
	case w.form != address || known == nil:
		c.refuse(c.lossOf(w), c.wordText(word{form: w.form, sym: w.sym})+" ↦ {…}")
	case known.size == oneWord && w.n == 0:
	case w.n < 0 || w.n%size != 0 || known.size == oneWord || c.program.Sized && w.n+size > int64(known.size):
		c.refuse("this reaches outside the fields of a cell", c.wordText(w)+" within a cell")
	}
	return known
}

// own returns the cell at w, of which nothing else is then known.
func (c *checker) own(w word, t store.Type) *cell {
	known := c.reach(w, t)
	if known.right != core.Destroyed {
		c.refuse("this writes to a cell that is only borrowed", c.cellText(w, &cell{size: known.size, right: core.Destroyed}))
	}
	c.revoke(known.place, known)
	return known
}

// write is a strong update: the field has v's type from now on, whatever it had.
func (c *checker) write(at word, t store.Type, v word) {
	changed := *c.own(at, t)
	changed.fields = changed.fields.with(int(at.n), v)
	if half := c.program.PointerSize; t.Size(half) > half {
		changed.fields = changed.fields.with(int(at.n)+half, word{})
	}
	c.cells = c.cells.with(at.sym, &changed)
}

func (c *checker) read(at word, t store.Type) word { return c.reach(at, t).fields.get(int(at.n)) }
