package check

import (
	"fmt"

	"lfplc/internal/core"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/limit"
)

// sizes keeps from later passes the types that are too large to print or to
// flatten. Types share their parts, so a few lines can make an enormous one.
type sizes struct {
	types      *core.Types
	parts      map[*core.Type]int
	words      map[*core.Type]int
	cells      [][]*core.Type // the fields of cells that are not measured yet
	unfoldings int
	at         source.Span
}

func newSizes(types *core.Types) *sizes {
	return &sizes{types: types, parts: map[*core.Type]int{}, words: map[*core.Type]int{}}
}

// check measures t and every type that its values can reach.
func (z *sizes) check(t *core.Type, at source.Span) {
	z.at = at
	z.countWords(t)
	// A cell may hold the type that it belongs to, so it waits until that is measured.
	for len(z.cells) > 0 {
		fields := z.cells[len(z.cells)-1]
		z.cells = z.cells[:len(z.cells)-1]
		z.sumWords(fields)
	}
}

func tooManyParts(at source.Span) {
	passLimit(at, fmt.Sprintf("a type here has more than %d parts when it is written out", limit.TypeParts),
		"a type that doubles at each step soon does; keep many values in a list, or in a declared type with cells")
}

func (z *sizes) countParts(t *core.Type) int {
	if z.parts[t] == 0 {
		parts := 1
		for _, arg := range t.Args {
			parts += z.countParts(arg)
		}
		if parts > limit.TypeParts {
			tooManyParts(z.at)
		}
		z.parts[t] = parts
	}
	return z.parts[t]
}

func (z *sizes) countWords(t *core.Type) int {
	if words := z.words[t]; words > 0 {
		return words
	}
	z.countParts(t)
	words := 1
	switch t.Kind {
	case core.Tensor, core.Cartesian:
		words = z.sumWords(t.Args)
	case core.Queue:
		words, z.cells = 2, append(z.cells, t.Args)
	case core.Declared:
		tag := min(len(t.Data.Ctors)-1, 1)
		for _, ctor := range t.Data.Ctors {
			if fields := z.unfold(t, ctor); ctor.Cell {
				z.cells = append(z.cells, fields[1:])
			} else {
				words = max(words, tag+z.sumWords(fields))
			}
		}
	}
	z.words[t] = words
	return words
}

func (z *sizes) sumWords(types []*core.Type) int {
	words := 0
	for _, t := range types {
		if words += z.countWords(t); words > limit.TypeWords {
			passLimit(z.at, fmt.Sprintf("a value or a cell here takes more than %d words", limit.TypeWords),
				"pairs, and constructors without a cell, are stored flat; give a constructor `<>` as its first field")
		}
	}
	return words
}

func (z *sizes) unfold(t *core.Type, ctor *core.Ctor) []*core.Type {
	if len(t.Args) == 0 || len(ctor.Fields) == 0 {
		return ctor.Fields
	}
	if z.unfoldings += len(ctor.Fields); z.unfoldings > limit.Unfoldings {
		passLimit(z.at, fmt.Sprintf("the instances of the program's types have more than %d fields in all", limit.Unfoldings),
			"a type that uses another at two different arguments doubles their number")
	}
	return z.types.Fields(t, ctor)
}
