package randprog

import (
	"fmt"
	"slices"

	"lfplc/internal/core"
)

// A pattern has no variables yet. The nil pattern fits everything.
type pattern struct {
	ctor   *core.Ctor // nil for a pair or a number
	number int
	fields []*pattern
}

// covers reports whether p fits all that q does.
func (p *pattern) covers(q *pattern) bool {
	return p == nil || q != nil && p.ctor == q.ctor && p.number == q.number && slices.EqualFunc(p.fields, q.fields, (*pattern).covers)
}

// cases splits t into patterns that together cover it, and that overlap only
// where nil stands for the remaining numbers.
func (g *generator) cases(t *core.Type, deeper float64) (cases []*pattern) {
	switch t.Kind {
	case core.Int:
		return []*pattern{{number: 0}, {number: oneOf(g, 1, 2, -1)}, nil}[g.IntN(2):]
	case core.Tensor, core.Cartesian:
		return g.product(nil, t.Args, 0, min(3*deeper, 0.5), deeper/2)
	case core.Declared:
		for _, c := range t.Data.Ctors {
			cases = append(cases, g.product(c, g.fields(t, c), 0, deeper, deeper/3)...)
		}
		return cases
	}
	return []*pattern{nil}
}

// product splits the first few fields, and the others by chance, and returns every combination.
func (g *generator) product(c *core.Ctor, fields []*core.Type, surely int, chance, deeper float64) []*pattern {
	rows := []*pattern{{ctor: c}}
	for i, t := range fields {
		cases := []*pattern{nil}
		if i < surely && len(rows) < 16 || len(rows) < 6 && g.chance(chance) && (t != g.number || g.chance(0.4)) || isPair(t) && g.chance(0.6) {
			cases = g.cases(t, deeper)
		}
		var longer []*pattern
		for _, row := range rows {
			for _, last := range cases {
				longer = append(longer, &pattern{ctor: c, fields: append(slices.Clip(row.fields), last)})
			}
		}
		rows = longer
	}
	return rows
}

func (g *generator) widen(p *pattern, chance float64) *pattern {
	if p == nil || g.chance(chance) {
		return nil
	}
	wider := &pattern{ctor: p.ctor, number: p.number}
	for _, field := range p.fields {
		wider.fields = append(wider.fields, g.widen(field, 0.15))
	}
	return wider
}

// rows returns arms, with a field for each subject, of which each is reachable and all are needed.
func (g *generator) rows(subjects []*variable, most int) (rows []*pattern) {
	var types []*core.Type
	for _, v := range subjects {
		types = append(types, v.t)
	}
	open := g.product(nil, types, len(types), 0, oneOf(g, 0, 0, 0.15, 0.4)/float64(len(types)))
	if g.chance(0.3) {
		g.Shuffle(len(open), func(i, j int) { open[i], open[j] = open[j], open[i] })
	}
	for len(open) > 0 {
		row := &pattern{fields: make([]*pattern, len(subjects))}
		if len(rows) < most {
			if len(open) > most-len(rows) && g.chance(0.8) { // not all get an arm, so favour those with fields
				i := weighted(g, open, func(p *pattern) int { return 1 + 3*when(p.fields[0] != nil && len(p.fields[0].fields) > 1, 1) })
				open[0], open[i] = open[i], open[0]
			}
			for i, p := range open[0].fields {
				row.fields[i] = g.widen(p, 0.15*float64(when(len(subjects) > 1 || len(rows) > 0 && p != nil && len(p.fields) == 0, 1)))
			}
		}
		rows = append(rows, row)
		open = slices.DeleteFunc(open, row.covers)
	}
	return rows
}

// worthMatching seldom says yes to a variable whose fields have names already, since most arms would never run.
func (g *generator) worthMatching(s scope, v *variable) bool {
	opened := slices.ContainsFunc(s.opened, v.is)
	return (v.t.Kind == core.Declared || isPair(v.t)) && (!opened || g.chance(0.1))
}

// match matches some variable. If recursOn is not nil, arms recur.
func (g *generator) match(s scope, t *core.Type, size int, recursOn *variable) *node {
	v := g.pick(s, core.Read, func(v *variable) bool { return g.worthMatching(s, v) || v.t == g.number && g.chance(0.2) })
	if v == nil {
		return nil
	}
	return g.matchOn(s, v, t, size, recursOn != nil)
}

func (g *generator) matchOn(s scope, subject *variable, t *core.Type, size int, recurs bool) *node {
	subjects := []*variable{subject}
	for len(subjects) < 3 && g.chance(0.25) {
		if v := g.pick(s, core.Read, func(v *variable) bool {
			return g.worthMatching(s, v) && (!slices.Contains(subjects, v) || g.chance(0.1))
		}); v != nil {
			subjects = append(subjects, v)
		}
	}
	n := &node{t: t, loose: true}
	var names []*node
	for _, v := range subjects {
		names = append(names, g.mention(s, v, core.Read))
		n.uses = append(n.uses, names[len(names)-1].uses...)
	}
	rowFormat := "$"
	if len(subjects) > 1 {
		rowFormat = "(" + commas(len(subjects)) + ")"
		g.note(sideBySide, true)
	}

	rows := g.rows(subjects, oneOf(g, 2, 3, 4, 5, 2+size/2))
	s.branched = true
	before := usage(s)
	var arms []*node
	for _, row := range rows {
		before.restore()
		inner, texts := s, make([]*node, len(subjects))
		for i, v := range subjects {
			texts[i], _ = g.bindPattern(&inner, row.fields[i], v.t, v.place, 0.7)
		}
		var on *variable
		if recurs && g.chance(0.92) {
			on = g.smaller(inner)
		}
		part := size * 3 / (2 + max(len(rows), 1))
		if len(inner.variables) == len(s.variables) { // a base case
			if part = min(part, 4); g.chance(0.6) {
				on = nil
			}
		}
		body := g.recursion(inner, t, min(part, size-1), on)
		n.uses, n.calls = append(n.uses, body.uses...), max(n.calls, body.calls)
		// With a lone variable for its pattern, a let would be an alias and no match.
		if len(rows) == 1 && (len(subjects) > 1 || row.fields[0] != nil) && g.chance(0.7) {
			n.format, n.children = "let $ = $ in\n$", []*node{text(rowFormat, texts...), text(rowFormat, names...), body}
			return n
		}
		format := " $"
		if body.loose && !body.operator {
			format = "\n$"
		}
		arms = append(arms, optional("\n| $ =>$", text(rowFormat, texts...), indented(text(format, body))))
	}
	n.format, n.children = "match $ with$", []*node{text(rowFormat, names...), sequence(arms)}
	return n
}

// bindPattern names the parts of a place, adds them to a scope, and returns
// the pattern's text and its variable, if it is one.
func (g *generator) bindPattern(s *scope, p *pattern, t *core.Type, at place, unnamed float64) (*node, *variable) {
	switch {
	case p == nil && g.chance(unnamed):
		return text("_"), nil
	case p == nil:
		v := g.fresh(t)
		v.place = at
		*s = s.with(v)
		return text(v.name), v
	case t == g.number:
		g.note(numberPattern, true)
		return text(fmt.Sprint(p.number)), nil
	}
	s.opened = append(slices.Clip(s.opened), at)
	n, types := text(pairFormat(t)), t.Args
	if p.ctor != nil {
		n.format, types = ctorFormat(p.ctor), g.fields(t, p.ctor)
	}
	n.loose, n.operator = t.Kind == core.Tensor, t.Kind == core.Tensor
	found := shape{of: t, ctor: p.ctor}
	for i, field := range p.fields {
		g.note(nestedPattern, field != nil && field.ctor != nil)
		child, v := g.bindPattern(s, field, types[i], at.field(step{t, p.ctor, i}), 0.04)
		n.children, found.fields = append(n.children, child), append(found.fields, v)
	}
	if p.ctor != nil && len(p.fields) > 0 {
		s.matched = append(slices.Clip(s.matched), found)
	}
	return n, nil
}
