package storefile

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/store"
)

// A function is a store.Func on its way from text.
type function struct {
	f     *store.Func
	lines []line

	blocks map[string]*store.Block
	values map[string]*store.Value        // those above the line at hand
	short  map[*store.Block][]store.Claim // from aspects after parameters
	usual  *store.Signature               // how a signature ends unless it says otherwise; may be nil
	bound  map[string]*store.Value        // the words that the signature at hand gives
}

func (p *parser) isLabel(l line) bool { return p.text(l[len(l)-2]) == ":" }

func (p *parser) header() {
	p.rest = p.lines[0][1:]
	name := p.name("the function's name")
	if p.funcs[p.meaning(name)] != nil {
		p.blame(diag.Name, name, "is defined twice")
	}
	p.f, p.short = &store.Func{Name: p.meaning(name), Span: p.span(name)}, map[*store.Block][]store.Claim{}
	p.funcs[p.f.Name], p.Funcs = p.function, append(p.Funcs, p.f)
	p.expect("(")
	p.params(p.newBlock("entry", p.lines[0]))
	var shapes []*store.Shape
	if p.accept("->") {
		p.commas(func() {
			t, shape := p.wordType()
			p.f.Results, shapes = append(p.f.Results, t), append(shapes, shape)
		})
	}
	if !slices.Contains(shapes, nil) {
		p.usual = store.Returning(p.f.Results, shapes)
	}
	if p.accept("unrolled") {
		t := p.rest[0]
		levels := p.number()
		if p.f.Unrolled = int(levels); levels < 0 || levels > maxUnrolled {
			p.blame(diag.Limit, t, "is not between 0 and %d", maxUnrolled)
		}
	}
	p.finish()
}

func (p *parser) newBlock(name string, header line) *store.Block {
	b := &store.Block{Name: name}
	p.f.Blocks, p.headers[b] = append(p.f.Blocks, b), p.whole(header)
	return b
}

func (p *parser) params(b *store.Block) {
	p.until(")", func() {
		name := p.take("a parameter, such as `%x: N`", variable)
		p.expect(":")
		t, shape := p.wordType()
		v := &store.Value{Name: p.meaning(name), Type: t}
		if b.Params = append(b.Params, v); p.sees(0, "^") {
			if shape == nil {
				p.blame(diag.Type, name, "is not a whole value by itself; say what it is after `needs`")
			}
			p.short[b] = append(p.short[b], store.Claim{Shape: shape, Words: []*store.Value{v}, Aspect: p.aspect()})
		}
	})
}

func (p *parser) aspect() core.Aspect {
	if p.expect("^"); !p.sees(0, "1") && !p.sees(0, "2") && !p.sees(0, "3") {
		p.expected("1, 2 or 3")
	}
	return core.Aspect(p.number())
}

// body reads the labels first, since a jump may lead down the page.
func (p *parser) body() {
	p.blocks, p.values = map[string]*store.Block{}, map[string]*store.Value{}
	bodies := [][]line{nil}
	for _, l := range p.lines[1:] {
		if !p.isLabel(l) {
			bodies[len(bodies)-1] = append(bodies[len(bodies)-1], l)
			continue
		}
		p.rest, bodies = l, append(bodies, nil)
		exit := !p.sees(1, ":") && !p.sees(1, "(") && p.accept("exit")
		name := p.name("the name of a block")
		if p.blocks[p.meaning(name)] != nil {
			p.blame(diag.Name, name, "is a block of this function already")
		}
		b := p.newBlock(p.meaning(name), l)
		if b.Exit, p.blocks[b.Name] = exit, b; p.accept("(") {
			p.params(b)
		}
		p.expect(":")
		p.finish()
	}
	for i, b := range p.f.Blocks {
		p.block(b, bodies[i])
	}
	p.lines, p.blocks, p.values = nil, nil, nil
}

func (p *parser) block(b *store.Block, lines []line) {
	for _, v := range b.Params {
		if p.values[v.Name] != nil {
			p.stop(diag.Name, p.headers[b], "`%%%s` is defined twice", v.Name)
		}
		p.values[v.Name] = v
	}
	for _, l := range p.annotations(b, lines) {
		if len(b.Instrs) > 0 && b.End().Op.Ends() {
			p.stop(diag.Syntax, p.whole(l), "this follows the `%v` that ends its block; begin another with a label", b.End().Op)
		}
		p.rest = l
		b.Instrs = append(b.Instrs, p.instr())
	}
	if len(b.Instrs) == 0 || !b.End().Op.Ends() {
		p.stop(diag.Syntax, p.headers[b], "this block does not end in `jump`, `branch`, `switch`, `case`, `return`, `fail` or `unreachable`")
	}
}

func (p *parser) callee(name token) *store.Func {
	found := p.funcs[p.meaning(name)]
	if found == nil {
		p.blame(diag.Name, name, "is not a function of this file")
	}
	return found.f
}

func (p *parser) target() *store.Block {
	name := p.name("a block")
	b := p.blocks[p.meaning(name)]
	if b == nil {
		p.blame(diag.Name, name, "is not a block of this function")
	}
	return b
}

// word reads an operand, to which resolve gives a meaning.
func (p *parser) word() token {
	return p.take("a word, such as `%x`, `7`, `nil` or `junk`", variable, unknown, numeral, bareName, quotedText)
}

func (p *parser) lookUp(t token) *store.Value {
	v := p.values[p.meaning(t)]
	if t.kind == unknown {
		if v = p.bound[p.meaning(t)]; v == nil {
			p.blame(diag.Name, t, "is not a result of a signature here, nor what one of its holes comes to hold")
		}
	} else if v == nil {
		p.blame(diag.Name, t, "is not defined above")
	}
	return v
}

// resolve returns the word of type want that t names. A diamond of size 0 stands for any.
func (p *parser) resolve(t token, want store.Type) *store.Value {
	var v *store.Value
	switch {
	case t.kind == variable || t.kind == unknown:
		v = p.lookUp(t)
	case t.kind == numeral:
		v = store.Number(p.valueOf(t))
	case p.text(t) == "junk":
		v = store.Junk(want)
	case want.Kind != store.Whole:
		p.blame(diag.Type, t, "is not a word of type %s; the name of a variable begins with `%%`", typesText(want))
	default:
		c := p.ctorOf(want.Data, t)
		if c.Cell {
			p.blame(diag.Type, t, "has a cell, so it is made by `seal`")
		}
		v = store.Immediate(c)
	}
	if want.Kind == store.Diamond && want.Cell == 0 {
		want.Cell = v.Type.Cell
	}
	if v.Type != want {
		p.blame(diag.Type, t, "has the type %s, where %s is needed", typesText(v.Type), typesText(want))
	}
	return v
}

// several reads words up to whatever closes them, and gives each its type.
func (p *parser) several(closing string, types []store.Type, resolve func(token, store.Type) *store.Value) (values []*store.Value) {
	var words []token
	at := p.rest[0]
	if !p.ended() && !p.sees(0, closing) {
		p.commas(func() { words = append(words, p.word()) })
	}
	if len(words) != len(types) {
		p.stop(diag.Type, p.span(at), "this has %d words, where these %d are needed: (%s)", len(words), len(types), typesText(types...))
	}
	for i, t := range words {
		values = append(values, resolve(t, types[i]))
	}
	return values
}

// arguments reads words in parentheses, which may be left out if there are none.
func (p *parser) arguments(params []*store.Value, resolve func(token, store.Type) *store.Value) []*store.Value {
	if len(params) == 0 && !p.sees(0, "(") {
		return nil
	}
	p.expect("(")
	args := p.several(")", store.TypesOf(params), resolve)
	p.expect(")")
	return args
}
