package randprog

import (
	"slices"

	"lfplc/internal/core"
)

// within returns the position of an operand of a constructor or a sum that is itself at p.
func (p position) within(form position) position {
	switch {
	case p == inTail, p == inSum && form == inSum:
		return form
	case p <= inNestedCtor && form == inCtor:
		return inNestedCtor
	}
	return elsewhere
}

// recursion returns an expression with a recursive call whose first argument
// is on, or counts it down. If on is nil, any expression will do.
func (g *generator) recursion(s scope, t *core.Type, size int, on *variable) *node {
	if on == nil || !g.canRecurOn(s, on) {
		return g.expr(s, t, size)
	}
	top, habit := s.position == inTail, g.habit
	direct := 30
	if top {
		direct = 3 + 40*habit.tail
	}
	n := g.choose(
		option{direct, func() *node { return g.recursiveCall(s, t, size, on) }},
		option{when(size > 0, 2+when(top, 20*habit.ctor+8*habit.hold)), func() *node { return g.rebuild(s, t, size, on) }},
		option{when(size > 0, 4+when(top, 14*habit.ctor+3*habit.hold)), func() *node { return g.construct(s, t, size, on) }},
		option{when(size > 0 && t == g.number, 4+when(top, 40*habit.sum)), func() *node { return g.sum(s, size, on) }},
		option{1 + when(top, 20*habit.hold), func() *node { return g.hold(s, t, size, on) }},
		option{when(size > 0, 8*habit.hold), func() *node { return g.call(s, t, size, on) }},
		option{when(size > 3, 8), func() *node { return g.branch(s, t, size, on) }},
		option{when(size > 3, 4), func() *node { return g.match(s, t, size, on) }},
		option{when(size > 2, 1+when(g.self.counted, 3)), func() *node { return g.entangle(s, t, size, on) }},
		option{when(size > 2, 5), func() *node { return g.let(s, t, size, on) }},
	)
	if n == nil {
		return g.expr(s, t, size)
	}
	return n
}

// canCall reports whether a call of f on v brings the recursion nearer to its end.
func (g *generator) canCall(s scope, f *callee, v *variable) bool {
	if f.counted {
		return v == g.measure && s.counting
	}
	later := slices.Index(g.members, f) > slices.Index(g.members, g.self)
	return v.root == g.measure && v.t == f.params[0] && (len(v.path) > 0 || later) && g.usable(s, v, f.aspects[0])
}

func (g *generator) canRecurOn(s scope, v *variable) bool {
	return slices.ContainsFunc(g.members, func(f *callee) bool { return g.canCall(s, f, v) })
}

// smaller returns a variable to recur on, or nil.
func (g *generator) smaller(s scope, except ...*variable) *variable {
	i := weighted(g, s.variables, func(v *variable) int {
		free := g.self.counted || !slices.ContainsFunc(except, func(e *variable) bool { return e != nil && e.overlaps(v.place) })
		return when(free && g.canRecurOn(s, v), 1+when(len(v.path) > 0, 3)+when(v.used == 0, 12))
	})
	if i < 0 {
		return nil
	}
	return s.variables[i]
}

// leadsToResult reports whether t is the result of a function of the group, or holds one within depth constructors.
func (g *generator) leadsToResult(t *core.Type, depth int) bool {
	return slices.ContainsFunc(g.members, func(f *callee) bool { return f.result == t }) ||
		depth > 0 && slices.ContainsFunc(g.parts(t), func(part *core.Type) bool { return g.leadsToResult(part, depth-1) })
}

// recursiveCall calls a function of the group. If t is nil, any result will do.
func (g *generator) recursiveCall(s scope, t *core.Type, size int, on *variable) *node {
	i := weighted(g, g.members, func(f *callee) int {
		return when(on != nil && (t == nil || f.result == t) && g.canCall(s, f, on), 1+when(f != g.self, 2))
	})
	if i < 0 {
		return nil
	}
	f := g.members[i]
	operands := g.operandsOf(f.params, f.aspects...)
	if f.counted {
		operands[0].given = &node{format: counter + " - 1", t: g.number}
	} else {
		operands[0].wanted = on
	}
	held := g.heldCells(s)
	for i, o := range operands[1:] {
		if !g.obtainable(s, o.t) {
			return nil
		}
		if o.aspect == core.Read && g.chance(0.5) { // a near miss for writing a cell early
			operands[i+1].wanted = g.pick(s, core.Read, func(v *variable) bool {
				return v.t == o.t && (slices.ContainsFunc(held, v.overlaps) || v.used == 0 && !s.allows(v.place, core.Shared))
			})
		}
	}
	n := g.apply(s, applied(f.name, len(operands)), f.result, operands, min(size, 2+size/2))
	n.calls++

	g.note(tailCall, s.position == inTail)
	g.note(underCtor, s.position == inCtor)
	g.note(underNested, s.position == inNestedCtor)
	g.note(accumulating, s.position == inSum)
	g.note(insideFurtherForm, s.branched && s.position != inTail && s.position != elsewhere)
	g.note(holdingDiamond, s.position == elsewhere && len(held) > 0)
	g.note(severalCalls, s.calls > 0)
	g.note(mutualRecursion, slices.Index(g.members, g.self) > i)
	g.note(wideResult, isPair(f.result))
	for _, u := range n.uses {
		g.note(readingHeldCell, u.aspect == core.Read && slices.ContainsFunc(s.held, u.overlaps))
	}
	return n
}

// hold names the result of a recursive call, and goes on with whatever diamonds are left.
func (g *generator) hold(s scope, t *core.Type, size int, on *variable) *node {
	bound := oneOf(g, core.Destroyed, core.Destroyed, core.Destroyed, core.Shared)
	inner := s
	for _, cell := range g.heldCells(s) {
		if len(cell.path) > 0 && !cell.overlaps(on.place) && g.chance(0.8) {
			inner = inner.atLeast(cell, core.Read)
		}
	}
	call := g.recursiveCall(inner.inside(bound), nil, size/3, on)
	if call == nil {
		return nil
	}
	var next *variable
	if size > 2 && g.chance(0.15+0.6*float64(when(!g.self.counted, 1))) {
		next = g.smaller(s.after(call, bound), on)
	}
	if g.chance(0.6) {
		return g.bind(s, call, bound, t, size-2, next)
	}
	// A near miss for a frame: something looks at a held cell, or at its diamond, before it is spent.
	return g.bindIn(s, call, bound, func(s scope, _ *variable) *node {
		held := g.heldCells(s)
		look := g.observe(s, func(v *variable) bool {
			return slices.ContainsFunc(held, v.overlaps) && v.t != g.diamond || v.used == 0 && !s.allows(v.place, core.Destroyed)
		})
		if look == nil {
			return g.recursion(s, t, size-2, next)
		}
		g.note(readAfterCall, slices.ContainsFunc(look.uses, func(u use) bool { return slices.ContainsFunc(held, u.overlaps) }))
		return g.bind(s, look, core.Read, t, size-2, next)
	})
}

// sum makes a recursive call a term, a factor or the right side of && or ||.
func (g *generator) sum(s scope, size int, on *variable) *node {
	operator := g.habit.operator
	if g.chance(0.15) {
		operator = oneOf(g, "+", "*", "-", "&&", "||")
	}
	if operator == "&&" || operator == "||" {
		return g.shortCircuit(s, operator, size, on)
	}
	terms, side := g.numbers(2), oneOf(g, 0, 1, 1)
	terms[side].recursOn, terms[side].position = on, s.position.within(inSum)
	if operator == "-" {
		terms[side].position = elsewhere
	}
	terms[1].atom = side == 0 && g.chance(0.8)
	if side == 1 && g.chance(0.4) {
		terms[0].recursOn = g.smaller(s, on)
	}
	return g.infix(s, operator, g.number, terms, size)
}
