package alias

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// An Error is an instruction that the types do not allow.
type Error struct {
	Func     *store.Func
	Instr    *store.Instr
	Entry    *store.Entry // if that is to blame, rather than Instr
	TooLarge bool         // the checker gave up
	Reason   string
	Expected string // may be empty
	Found    string
}

func (e *Error) Error() string {
	text := fmt.Sprintf("in %s, at `%s`: %s", e.Func.Name, e.Instr, e.Reason)
	if e.Expected != "" {
		text += "\n  expected: " + e.Expected
	}
	return text + "\n  found: " + e.Found
}

// refuse unwinds to catch.
func (c *checker) refuse(reason, expected string) {
	panic(&Error{Func: c.f, Instr: c.at, Entry: c.entry, Reason: reason, Expected: expected, Found: c.storeText()})
}

// mostWork bounds the steps of checking one program, whose proofs may be exponential where pairs share.
// A step is a look at one fact, and one that allocates counts as stepCost.
const (
	mostWork = 1 << 30
	stepCost = 32
)

func (c *checker) spend(steps int) {
	if *c.places.work += steps; *c.places.work > mostWork {
		panic(&Error{Func: c.f, Instr: c.at, Entry: c.entry, TooLarge: true, Reason: "this takes too long to check"})
	}
}

func catch(err *error) {
	switch problem := recover().(type) {
	case nil:
	case *Error:
		*err = problem
	default:
		panic(problem)
	}
}

// lossOf says why the store has nothing for w.
func (c *checker) lossOf(w word) string {
	switch lost := c.symbols[w.sym].lost; {
	case w.form == misfit:
		return "a cell is taken for one of another size"
	case w.form == junk || w.form == lent || c.symbols[w.sym].name == "junk":
		return "a field or a hole was never written, and holds junk"
	case lost == nil || c.cells.get(w.sym) != nil:
		return c.wordText(w) + " is not known to be such a value"
	case lost.Op == store.Free:
		return c.wordText(w) + " is used after `" + lost.String() + "` freed a cell of it"
	default:
		return c.wordText(w) + " is used after `" + lost.String() + "` took it over"
	}
}

func (c *checker) wordText(w word) string {
	name := "%" + c.symbols[w.sym].name
	if name == "%" {
		name = "?" + strconv.Itoa(w.sym)
	}
	switch w = c.norm(w); {
	case w.form == constant:
		return strconv.FormatInt(w.n, 10)
	case w.sym == 0:
		return "junk"
	case w.n != 0:
		return name + "+" + strconv.FormatInt(w.n, 10)
	}
	return name
}

func (c *checker) claimText(shape *store.Shape, words []word) string {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = c.wordText(w)
	}
	return shape.Name + "(" + strings.Join(texts, ", ") + ")"
}

func rightText(right core.Aspect) string {
	if right == 0 {
		return ""
	}
	return "^" + strconv.Itoa(int(right))
}

func (c *checker) factText(known *claim, right core.Aspect) string {
	text := c.claimText(known.shape, known.words)
	if known.lacks != nil {
		text = "(" + c.factText(known.lacks, 0) + " -* " + text + ")"
	}
	return text + rightText(right)
}

// mostShown bounds the facts in a message, and the bytes of each cell.
const (
	mostShown    = 12
	longestShown = 96
)

func (c *checker) cellText(w word, known *cell) string {
	var fields []string
	for offset := 0; offset < longestShown; offset += c.program.PointerSize {
		if holds := known.fields.get(offset); holds.form != junk {
			fields = append(fields, strconv.Itoa(offset)+": "+c.wordText(holds))
		}
	}
	text := c.wordText(word{form: address, sym: w.sym}) + " ↦ "
	if c.program.Sized && known.size != oneWord {
		text += strconv.Itoa(known.size) + " bytes "
	}
	return text + "{" + strings.Join(fields, ", ") + "}" + rightText(known.right)
}

// storeText shows the latest facts.
func (c *checker) storeText() string {
	var facts []string
	for sym := len(c.symbols) - 1; sym > 0; sym-- {
		if len(facts) >= mostShown {
			facts = append(facts, "…")
			break
		}
		if known := c.cells.get(sym); known != nil {
			facts = append(facts, c.cellText(word{sym: sym}, known))
			continue
		}
		for _, known := range c.claims.get(sym) {
			facts = append(facts, c.factText(known, known.right))
		}
	}
	slices.Reverse(facts)
	return "{" + strings.Join(facts, ", ") + "}"
}
