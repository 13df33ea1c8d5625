package storefile

import (
	"slices"
	"strconv"
	"strings"

	"lfplc/internal/diag"
	"lfplc/internal/source"
	"lfplc/internal/store"
)

// This file reads the types that annotations and declarations name.

type typeTable struct {
	declared     map[string]*declaration
	declarations []*declaration
	pairs        map[pairKey]*store.Shape
	words        int

	integer, diamond *store.Shape
	ctors            map[ctorKey][]*store.Ctor
	fields           map[ctorField][]fieldRef
}

type pairKey struct {
	form        store.Form
	left, right *store.Shape
}

// A ctorKey with no data finds the constructors of all types that have a name.
type ctorKey struct {
	data *store.Data
	name string
}

// A ctorField with no constructor finds the fields of all types that have a name.
type ctorField struct {
	ctor *store.Ctor
	name string
}

type fieldRef struct {
	ctor  *store.Ctor
	index int
}

// spend counts words towards the limit, since a short name can stand for many.
func (p *parser) spend(words int, at source.Span) {
	if p.words += words; p.words > maxAllWords {
		p.stop(diag.Limit, at, "the types and signatures of this file have more than %d words", maxAllWords)
	}
}

// fit sees to it that values of these shapes may lie side by side.
func (p *parser) fit(shapes []*store.Shape, at token) {
	words := 0
	for _, s := range shapes {
		words += len(s.Words)
	}
	if words > maxWords {
		p.stop(diag.Limit, p.span(at), "a value here is wider than %d words", maxWords)
	}
	p.spend(words, p.span(at))
}

// sizedWords returns the words of values in a cell or outside the program.
func (p *parser) sizedWords(shapes ...*store.Shape) []store.Type {
	words := store.WordsOf(shapes)
	for i := range words {
		if words[i].Kind == store.Diamond {
			words[i].Cell = p.DiamondSize
		}
	}
	return words
}

// typeName reads a name such as `Tree` or `Map(N, N)`, whose parentheses are just more of the name.
func (p *parser) typeName() (name string, at token) {
	at = p.name("a type")
	if at.kind == quotedText || !p.sees(0, "(") {
		return p.meaning(at), at
	}
	var text strings.Builder
	text.WriteString(p.text(at))
	for depth := 0; ; {
		t := p.take("`)`", bareName, numeral, symbol)
		switch word := p.text(t); word {
		case ",":
			text.WriteString(", ")
		case "**", "&":
			text.WriteString(" " + word + " ")
		default:
			text.WriteString(word)
			depth += strings.Count(word, "(") - strings.Count(word, ")")
		}
		if at.end = t.end; depth == 0 {
			return text.String(), at
		}
	}
}

func (p *parser) declaredType() (*declaration, token) {
	name, at := p.typeName()
	d := p.declared[name]
	if d == nil {
		p.blame(diag.Name, at, "is not a type that this file declares")
	}
	p.flatten(d)
	return d, at
}

// plainShape reads a type such as source has.
func (p *parser) plainShape(depth int) *store.Shape {
	at := p.rest[0]
	return p.plain(p.shape(depth), at)
}

func (p *parser) plain(s *store.Shape, at token) *store.Shape {
	if s.Of != nil {
		p.blame(diag.Type, at, "is a view, which may stand only in a claim or as a field of a view")
	}
	return s
}

func (p *parser) shape(depth int) *store.Shape {
	at := p.rest[0]
	if depth > maxNesting {
		p.stop(diag.Limit, p.span(at), "this type is nested more than %d deep", maxNesting)
	}
	left, form := p.atom(depth), store.TensorForm
	if p.sees(0, "&") {
		form = store.CartesianForm
	} else if !p.sees(0, "**") {
		return left
	}
	operator := p.next()
	key := pairKey{form, p.plain(left, at), p.plainShape(depth + 1)}
	if p.pairs[key] == nil {
		const longestName = 60
		sides := []*store.Shape{key.left, key.right}
		p.fit(sides, operator)
		name := []rune("(" + key.left.Name + " " + p.text(operator) + " " + key.right.Name + ")")
		if len(name) > longestName {
			name = append(name[:longestName], '…')
		}
		p.pairs[key] = store.NewPair(string(name), form, sides)
	}
	return p.pairs[key]
}

func (p *parser) atom(depth int) *store.Shape {
	switch {
	case p.accept("N"):
		return p.integer
	case p.accept("<>"):
		return p.diamond
	case p.accept("("):
		s := p.shape(depth + 1)
		p.expect(")")
		return s
	}
	d, at := p.declaredType()
	if d.shape == nil {
		p.blame(diag.Type, at, "is a type of frames, which have no values apart from their words")
	}
	return d.shape
}

// cell reads `<>`, for which it returns 0, or a size such as `<24>`.
func (p *parser) cell() int {
	if p.accept("<>") {
		return 0
	}
	p.expect("<")
	size := p.size()
	p.expect(">")
	return size
}

// wordType reads the type of one word. It also returns the shape so named, if its values are just that word.
func (p *parser) wordType() (t store.Type, shape *store.Shape) {
	hole := p.accept("hole")
	switch {
	case p.accept("N"):
		shape = p.integer
	case p.sees(0, "<>") || p.sees(0, "<"):
		if t, shape = (store.Type{Kind: store.Diamond, Cell: p.cell()}), p.diamond; t.Cell == 0 {
			t.Cell = p.DiamondSize
		}
	default:
		d, at := p.declaredType()
		if d.data == nil {
			p.blame(diag.Type, at, "has no constructor with a cell, so it is not the type of a word; its words are (%s)", typesText(d.shape.Words...))
		}
		if t = store.WholeOf(d.data); d.shape != nil && len(d.shape.Words) == 1 {
			shape = d.shape
		}
	}
	if hole {
		return store.HoleFor(t), nil
	}
	return t, shape
}

func typesText(types ...store.Type) string {
	const mostShown = 20
	var texts []string
	for _, t := range types[:min(len(types), mostShown)] {
		text := "N"
		if t.Kind == store.Whole {
			text = t.Data.Name
		} else if t.Kind == store.Diamond {
			text = strings.Replace("<"+strconv.Itoa(t.Cell)+">", "<0>", "<>", 1)
		}
		if t.Hole {
			text = "hole " + text
		}
		texts = append(texts, text)
	}
	if len(types) > mostShown {
		texts = append(texts, "…")
	}
	return strings.Join(texts, ", ")
}

// ctorOf finds a constructor of data or, if that is nil, of the one type that has it.
func (p *parser) ctorOf(data *store.Data, name token) *store.Ctor {
	found := p.ctors[ctorKey{data, p.meaning(name)}]
	switch {
	case found == nil && data != nil:
		p.blame(diag.Name, name, "is not a constructor of %s", data.Name)
	case found == nil:
		p.blame(diag.Name, name, "is not a constructor of a type with cells")
	case len(found) > 1:
		p.blame(diag.Name, name, "is a constructor of several types; name one, as in `%s:%s`", found[0].Data.Name, found[0].Name)
	}
	return found[0]
}

// boxed reads a constructor that has a cell, with its type or without.
func (p *parser) boxed(data *store.Data) *store.Ctor {
	if p.sees(1, ":") || p.sees(1, "(") {
		t, _ := p.wordType()
		data = t.Data
		p.expect(":")
	}
	name := p.name("a constructor")
	c := p.ctorOf(data, name)
	if !c.Cell {
		p.blame(diag.Type, name, "has no cell")
	}
	return c
}

// field reads `[cons 1]`, `[cons tail]` or `[tail]`.
func (p *parser) field() fieldRef {
	p.expect("[")
	var c *store.Ctor
	if !p.sees(1, "]") {
		c = p.boxed(nil)
	}
	t := p.take("a field", bareName, numeral)
	found := p.fields[ctorField{c, p.text(t)}]
	if t.kind == numeral && c != nil && uint64(p.valueOf(t)) < uint64(len(c.Fields)) {
		found = []fieldRef{{c, int(p.valueOf(t))}}
	}
	switch {
	case found == nil && c != nil:
		p.blame(diag.Name, t, "is not a field of %s, whose %d words count from 0", c.Name, len(c.Fields))
	case found == nil:
		p.blame(diag.Name, t, "is not the name of a field; or name a constructor and a word, as in `[cons 0]`")
	case slices.ContainsFunc(found, func(f fieldRef) bool { return f != found[0] }):
		p.blame(diag.Name, t, "is a field of several constructors; name one, as in `[%s %s]`", found[0].ctor.Name, p.text(t))
	}
	p.expect("]")
	return found[0]
}
