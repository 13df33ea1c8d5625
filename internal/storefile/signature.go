package storefile

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/store"
)

// A draft is a signature with what its text has said so far.
type draft struct {
	store.Signature
	ended bool
	junk  map[*store.Value]bool
}

// annotations reads the lines between b's header and its instructions, and returns the rest.
func (p *parser) annotations(b *store.Block, lines []line) []line {
	var drafts []*draft
	current := func() *draft {
		if drafts == nil {
			drafts = []*draft{{}}
		}
		return drafts[len(drafts)-1]
	}
	first := b == p.f.Blocks[0]
scan:
	for ; len(lines) > 0; lines = lines[1:] {
		p.rest = lines[0]
		switch keyword := p.next(); p.text(keyword) {
		case "label":
			b.Name = p.meaning(p.name("a name"))
		case "when":
			selector := p.resolve(p.word(), store.Type{})
			p.expect("=")
			drafts = append(drafts, &draft{Signature: store.Signature{Selector: selector, Member: p.number()}})
		case "needs":
			if d := current(); !p.ended() {
				p.facts(&d.Needs, d)
			}
		case "joins":
			joins := store.Facts{Claims: b.Joins}
			if p.facts(&joins, nil); joins.Gaps != nil {
				p.blame(diag.Syntax, keyword, "is for values; what a hole holds is known from the paths that meet")
			}
			b.Joins = joins.Claims
		case "returns", "reaches", "diverges":
			if current().ended {
				p.blame(diag.Syntax, keyword, "is a second ending for this signature")
			}
			p.ending(current(), p.text(keyword))
		default:
			break scan
		}
		p.finish()
	}
	if first || p.short[b] != nil {
		current()
	}
	if drafts != nil && b.Joins != nil {
		p.stop(diag.Syntax, p.headers[b], "a block has either a signature or `joins`")
	}
	for _, d := range drafts {
		b.Signatures = append(b.Signatures, p.complete(b, d))
	}
	if first {
		if p.usual = nil; len(drafts) == 1 {
			p.usual = b.Signatures[0]
		}
	}
	return lines
}

// complete adds what goes without saying.
func (p *parser) complete(b *store.Block, d *draft) *store.Signature {
	s := &d.Signature
	s.Needs.Claims = slices.Concat(p.short[b], s.Needs.Claims)
	mentions := s.Needs.Mentions()
	for _, v := range b.Params {
		if s.Selector == nil && v.Type == (store.Type{}) && mentions[v] == 0 && !d.junk[v] {
			s.Needs.Claims = append(s.Needs.Claims, store.Claim{Shape: p.integer, Words: []*store.Value{v}, Aspect: core.Read})
		}
	}
	if !d.ended {
		if p.usual == nil {
			p.stop(diag.Type, p.headers[b], "say how this ends, with `returns`, `reaches` or `diverges`: it does not follow from the function")
		}
		usual := (&store.Signature{Results: p.usual.Results, Gives: p.usual.Gives}).Clone(nil)
		s.Never, s.Results, s.Gives = p.usual.Never, usual.Results, usual.Gives
	}
	p.spend(len(s.Words())+len(b.Params), p.headers[b])
	return s
}

func (p *parser) ending(d *draft, keyword string) {
	d.ended, p.bound = true, map[string]*store.Value{}
	switch keyword {
	case "diverges":
		d.Never = true
	case "returns":
		d.Results = p.several("with", p.f.Results, p.give)
	case "reaches":
		d.Exit = p.target()
		d.Results = p.arguments(d.Exit.Params, p.give)
	}
	if !d.Never && p.accept("with") {
		p.facts(&d.Gives, nil)
	}
	p.bound = nil
}

// give is resolve where a signature may name a new word.
func (p *parser) give(t token, want store.Type) *store.Value {
	if t.kind == unknown && p.bound != nil && p.bound[p.meaning(t)] == nil {
		p.bound[p.meaning(t)] = &store.Value{Name: p.meaning(t), Type: want, Bound: true}
	}
	return p.resolve(t, want)
}

// facts reads gaps and claims. Needing is nil unless they are what a signature needs.
func (p *parser) facts(into *store.Facts, needing *draft) {
	p.commas(func() {
		switch {
		case p.sees(1, "->"):
			into.Gaps = append(into.Gaps, p.gap())
		case needing != nil && p.sees(1, ":") && p.sees(2, "junk"):
			if needing.junk == nil {
				needing.junk = map[*store.Value]bool{}
			}
			needing.junk[p.lookUp(p.take("a parameter", variable))] = true
			p.rest = p.rest[2:]
		default:
			c := p.fact()
			if needing != nil && c.Shape.HeapFree && !p.sees(0, "^") {
				c.Aspect = core.Read
			} else if needing != nil {
				if !p.sees(0, "^") {
					p.expected("the aspect at which this is needed: `^1`, `^2` or `^3`")
				}
				c.Aspect = p.aspect()
			}
			into.Claims = append(into.Claims, c)
		}
	})
}

func (p *parser) gap() store.Gap {
	name := p.take("a hole", variable)
	gap := store.Gap{Hole: p.lookUp(name)}
	if !gap.Hole.Type.Hole {
		p.blame(diag.Type, name, "is not a hole")
	}
	if p.expect("->"); !p.accept("junk") {
		gap.Holds = p.give(p.word(), gap.Hole.Type.Awaited())
	}
	return gap
}

// fact reads a claim, or a separating implication in parentheses.
func (p *parser) fact() store.Claim {
	if !p.sees(0, "(") || !p.sees(1, "(") && (p.sees(1, ")") || !p.sees(2, ":")) {
		return p.claim()
	}
	p.next()
	premise := p.claim()
	p.expect("-*")
	c := p.claim()
	p.expect(")")
	c.Lacks = &premise
	return c
}

func (p *parser) claim() (c store.Claim) {
	var words []token
	word, at := func() { words = append(words, p.word()) }, p.rest[0]
	if p.accept("(") {
		p.until(")", word)
	} else {
		word()
	}
	p.expect(":")
	stored := len(words)
	if c.Shape = p.atom(0); p.accept("[") {
		p.until("]", word)
	}
	types, n := c.Shape.Words, len(c.Shape.Words)-c.Shape.Ghosts
	if stored != n || len(words) != len(types) {
		p.stop(diag.Type, p.span(at), "a %s has the words (%s) and the ghosts [%s]", c.Shape.Name, typesText(types[:n]...), typesText(types[n:]...))
	}
	for i, t := range words {
		c.Words = append(c.Words, p.resolve(t, types[i]))
	}
	return c
}
