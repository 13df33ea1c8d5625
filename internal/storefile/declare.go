package storefile

import (
	"slices"
	"strings"

	"lfplc/internal/diag"
	"lfplc/internal/graph"
	"lfplc/internal/store"
)

// Declarations are read twice, as lowering lays types out: first for the words
// of their values, and then for the fields of their cells, through which alone they may recur.

var typeKeywords = []string{"type", "list", "pair", "queue", "frames", "view"}

type declaration struct {
	keyword, name string
	at            token
	rest          line // what follows the name
	started, flat bool

	shape  *store.Shape // nil for frames
	data   *store.Data  // nil unless there is a constructor with a cell
	cells  []cellText
	ghosts map[string]int // of a view, as indexes into its words
}

// A cellText is a constructor whose fields are yet to be read.
type cellText struct {
	index int
	name  token
	rest  line
}

func (p *parser) declare() {
	d := &declaration{keyword: p.text(p.next())}
	if p.sees(0, "N") || p.sees(0, "hole") {
		p.blame(diag.Name, p.rest[0], "cannot be declared")
	}
	d.name, d.at = p.typeName()
	if d.rest = p.rest; p.declared[d.name] != nil {
		p.blame(diag.Name, d.at, "is declared twice")
	} else if len(p.declared) == maxTypes {
		p.stop(diag.Limit, p.span(d.at), "the file has more than %d types", maxTypes)
	}
	if p.declared == nil {
		p.declared = map[string]*declaration{}
	}
	p.declared[d.name], p.declarations = d, append(p.declarations, d)
}

func (p *parser) layOut() {
	p.integer, p.diamond = store.NumberShape(), store.DiamondShape()
	p.pairs, p.ctors, p.fields = map[pairKey]*store.Shape{}, map[ctorKey][]*store.Ctor{}, map[ctorField][]fieldRef{}
	for _, d := range p.declarations {
		p.flatten(d)
	}
	for _, d := range p.declarations {
		for _, cell := range d.cells {
			if p.rest = cell.rest; d.keyword == "frames" {
				p.fillFrame(d.data.Ctors[cell.index], cell.name)
			} else if d.keyword != "view" {
				p.fillCell(d.shape.Variants[cell.index], cell.name)
			}
		}
		if d.keyword == "list" && !isList(d.shape) {
			p.blame(diag.Type, d.at, "is a list, so it must be `nil | cons(<>, ELEMENT, %s)`", d.name)
		}
	}
	p.checkElements()
	for _, d := range p.declarations {
		if d.keyword == "view" {
			for _, cell := range d.cells {
				p.rest = cell.rest
				p.fillView(d, d.shape.Variants[cell.index], cell.name)
			}
		}
	}
}

func isList(s *store.Shape) bool {
	v := s.Variants
	return len(v) == 2 && v[0].Name == "nil" && !v[0].InCell() && len(v[0].Fields) == 0 &&
		v[1].Name == "cons" && v[1].InCell() && len(v[1].Fields) == 2 && v[1].Fields[1] == s
}

// checkElements refuses a list that is its own element, directly or within pairs and lists, as no source type is.
func (p *parser) checkElements() {
	var lists []*store.Shape
	for _, d := range p.declarations {
		if d.keyword == "list" {
			lists = append(lists, d.shape)
		}
	}
	parts := func(s *store.Shape) []*store.Shape {
		if s.List {
			return s.Variants[1].Fields[:1]
		}
		return s.Parts
	}
	for _, knot := range graph.Components(lists, parts) {
		if len(knot) > 1 || slices.Contains(parts(knot[0]), knot[0]) {
			list := knot[slices.IndexFunc(knot, func(s *store.Shape) bool { return s.List })]
			p.blame(diag.Type, p.declared[list.Name].at, "is a list of itself; let it recur through a `type`")
		}
	}
}

// flatten finds the words of d's values.
func (p *parser) flatten(d *declaration) {
	if d.flat {
		return
	} else if d.started {
		p.blame(diag.Type, d.at, "contains itself, other than through a cell")
	}
	outer := p.rest
	if d.started, p.rest = true, d.rest; d.keyword != "view" {
		p.expect("=")
	}
	switch at := p.rest[0]; d.keyword {
	case "pair":
		if d.shape = p.plainShape(0); d.shape.Form != store.TensorForm && d.shape.Form != store.CartesianForm {
			p.blame(diag.Type, at, "is not a pair")
		}
	case "queue":
		list := p.plainShape(0)
		if !list.List {
			p.blame(diag.Type, at, "is not declared as a `list`")
		}
		d.shape = store.NewQueue(d.name, list)
	case "frames":
		p.frames(d)
	case "view":
		p.view(d)
	default:
		p.union(d)
	}
	p.finish()
	d.flat, p.rest = true, outer
	if d.data != nil && d.keyword != "view" {
		for _, c := range d.data.Ctors {
			for _, key := range []ctorKey{{nil, c.Name}, {d.data, c.Name}} {
				p.ctors[key] = append(p.ctors[key], c)
			}
		}
	}
}

// alternatives reads constructors. It passes over the fields of those with a cell, and each reads those of the others.
func (p *parser) alternatives(d *declaration, each func(name token, cell bool)) {
	seen := map[string]bool{}
	for p.accept("|"); len(seen) == 0 || p.accept("|"); {
		name := p.name("a constructor")
		if text := p.meaning(name); !store.IsName(text) || strings.Contains(text, ".") {
			p.blame(diag.Syntax, name, "is not a name that a constructor can have")
		} else if seen[text] {
			p.blame(diag.Name, name, "is a constructor of this type already")
		}
		cell := p.sees(0, "(") && (p.sees(1, "<") || p.sees(1, "<>") && (p.sees(2, ",") || p.sees(2, ")")))
		if cell {
			d.cells = append(d.cells, cellText{len(seen), name, p.rest[1:]})
			p.skipParentheses()
		}
		seen[p.meaning(name)] = true
		each(name, cell)
	}
}

func (p *parser) skipParentheses() {
	p.expect("(")
	for depth := 1; depth > 0; p.next() {
		switch {
		case p.ended():
			p.expected("`)`")
		case p.sees(0, "("):
			depth++
		case p.sees(0, ")"):
			depth--
		}
	}
}

func (p *parser) union(d *declaration) {
	var variants []*store.Variant
	p.alternatives(d, func(name token, cell bool) {
		v := &store.Variant{Name: p.meaning(name)}
		if cell {
			v = store.Boxed(v.Name)
		} else if p.accept("(") {
			p.until(")", func() { v.Fields = append(v.Fields, p.plainShape(0)) })
			p.fit(v.Fields, name)
		}
		variants = append(variants, v)
	})
	d.shape = store.NewUnion(d.name, variants)
	d.data, d.shape.List = d.shape.Data, d.keyword == "list"
}

// label reads the name of a field, if it has one.
func (p *parser) label(c *store.Ctor, index int) (labelled bool) {
	if !p.sees(1, ":") {
		return false
	}
	name := p.take("the name of a field", bareName)
	if p.next(); p.fields[ctorField{c, p.text(name)}] != nil {
		p.blame(diag.Name, name, "is a field of this constructor already")
	}
	for _, key := range []ctorField{{nil, p.text(name)}, {c, p.text(name)}} {
		p.fields[key] = append(p.fields[key], fieldRef{c, index})
	}
	return true
}

func (p *parser) fillCell(v *store.Variant, name token) {
	var fields []*store.Shape
	size, words := p.cell(), 0
	for p.accept(",") {
		at := p.rest[0]
		labelled := p.label(v.Ctor, words)
		field := p.plainShape(0)
		if labelled && len(field.Words) != 1 {
			p.blame(diag.Type, at, "names %d words, and only a field of one word can have a name", len(field.Words))
		}
		fields, words = append(fields, field), words+len(field.Words)
	}
	p.expect(")")
	p.fit(fields, name)
	v.Fill(fields, p.PointerSize)
	for i, t := range p.sizedWords(fields...) {
		v.Ctor.Fields[i].Type = t
	}
	p.resize(v.Ctor, size, name)
}

func (p *parser) resize(c *store.Ctor, size int, name token) {
	if size != 0 && size < c.Size {
		p.blame(diag.Type, name, "takes %d bytes, which a cell of %d cannot hold", c.Size, size)
	}
	c.CellSize = max(size, c.Size)
}

func (p *parser) frames(d *declaration) {
	d.data = &store.Data{Name: d.name, Frames: true}
	p.alternatives(d, func(name token, cell bool) {
		d.data.Ctors = append(d.data.Ctors, &store.Ctor{Name: p.meaning(name), Data: d.data, Index: len(d.data.Ctors), Cell: cell})
	})
	if d.cells == nil {
		p.blame(diag.Type, d.at, "has no constructor with a cell")
	}
	d.data.AssignHeads()
}

func (p *parser) fillFrame(c *store.Ctor, name token) {
	var words []store.Type
	size, offsets := p.cell(), map[int]int{}
	for p.accept(",") {
		p.label(c, len(words))
		t, _ := p.wordType()
		if p.accept("at") {
			offsets[len(words)] = int(min(max(p.number(), -1), maxCellBytes))
		}
		words = append(words, t)
	}
	p.expect(")")
	if c.Place(words, offsets, p.PointerSize); c.Size > maxCellBytes {
		p.blame(diag.Limit, name, "takes more than the %d bytes of the largest cell", maxCellBytes)
	}
	for i, field := range c.Fields {
		if offset, wished := offsets[i]; wished && offset != field.Offset {
			p.blame(diag.Type, name, "cannot have word %d at %d: words are aligned, and do not overlap", i, offset)
		}
	}
	p.resize(c, size, name)
}

// view reads `[first] of Ring = …`. A ghost is of the viewed type unless it has its own.
func (p *parser) view(d *declaration) {
	words := []store.Type{{}}
	d.ghosts = map[string]int{"self": 0}
	untyped := []int{0}
	if p.accept("[") {
		p.commas(func() {
			name, t := p.take("the name of a ghost", bareName), store.Type{}
			if _, twice := d.ghosts[p.text(name)]; twice {
				p.blame(diag.Name, name, "has a meaning in this view already")
			}
			if !p.accept(":") {
				untyped = append(untyped, len(words))
			} else if t, _ = p.wordType(); t.Hole || t.Kind == store.Diamond {
				p.blame(diag.Type, name, "is a ghost, so it must be a number or of a type with cells")
			}
			d.ghosts[p.text(name)], words = len(words), append(words, t)
		})
		p.expect("]")
	}
	p.expect("of")
	at := p.rest[0]
	base := p.plainShape(0)
	if base.Data == nil || len(base.Words) != 1 {
		p.blame(diag.Type, at, "is not a type whose values are one word, with a constructor that has a cell")
	}
	for _, i := range untyped {
		words[i] = base.Words[0]
	}
	d.data, d.shape = base.Data, &store.Shape{
		Name: d.name, Form: store.DeclaredForm, Words: words, Headed: true, Data: base.Data, Ghosts: len(words) - 1, Of: base,
	}
	p.expect("=")
	p.alternatives(d, func(name token, cell bool) {
		c := p.ctorOf(base.Data, name)
		if c.Cell != cell {
			p.blame(diag.Type, name, "has a cell in only one of %s and this view", base.Name)
		}
		d.shape.Variants = append(d.shape.Variants, &store.Variant{Name: c.Name, Index: c.Index, Ctor: c})
	})
}

func (p *parser) fillView(d *declaration, v *store.Variant, name token) {
	ghost := func() int {
		t := p.take("a ghost, or `self`", bareName)
		index, known := d.ghosts[p.text(t)]
		if !known {
			p.blame(diag.Name, t, "is not a ghost of %s", d.name)
		}
		return index
	}
	for p.expect("<>"); p.accept(","); {
		var field *store.Shape
		var wires []int
		at := p.rest[0]
		if p.accept("=") {
			wires = []int{ghost()}
			field = &store.Shape{Name: "=", Form: store.AliasForm, Words: slices.Repeat(d.shape.Words[wires[0]:][:1], 2), Ghosts: 1}
		} else if field = p.shape(0); p.accept("[") {
			p.until("]", func() { wires = append(wires, ghost()) })
		}
		ghosts := field.Words[len(field.Words)-field.Ghosts:]
		if !slices.EqualFunc(wires, ghosts, func(wire int, t store.Type) bool { return d.shape.Words[wire] == t }) {
			p.blame(diag.Type, at, "takes the ghosts [%s]", typesText(ghosts...))
		}
		v.Fields, v.Wires = append(v.Fields, field), append(v.Wires, wires)
	}
	p.expect(")")
	p.fit(v.Fields, name)
	if words := p.sizedWords(d.shape.Of.Variants[v.Index].Fields...); !slices.Equal(p.sizedWords(v.Fields...), words) {
		p.blame(diag.Type, name, "must have the words that it has in %s: (%s)", d.shape.Of.Name, typesText(words...))
	}
}
