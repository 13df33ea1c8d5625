package randprog

import (
	"fmt"
	"slices"

	"lfplc/internal/core"
)

func (g *generator) literal() *node {
	n := &node{format: fmt.Sprint(g.IntN(10)), t: g.number}
	if g.chance(0.08) {
		n.format = oneOf(g, "-1", "63", "64", "0x7fffffffffffffff", "0x8000000000000000", "0x100000000", "-4096")
		n.loose = true
	}
	return n
}

func (g *generator) numbers(n int) []operand {
	return g.operandsOf(slices.Repeat([]*core.Type{g.number}, n), core.Read)
}

func (g *generator) calculation(s scope, size int) *node {
	return g.choose(
		option{10, func() *node { return g.infix(s, oneOf(g, "+", "+", "-", "*"), g.number, g.numbers(2), size) }},
		option{2, func() *node {
			return g.apply(s, applied(oneOf(g, "band", "bor", "bxor", "bxor", "shl", "shr"), 2), g.number, g.numbers(2), size)
		}},
		option{1 + when(g.failing, 2), func() *node {
			operands := g.numbers(2)
			if g.note(failure, g.failing); !g.failing {
				operands[1].given = &node{format: oneOf(g, "2", "3", "7", "(-1)"), t: g.number}
			}
			return g.infix(s, oneOf(g, "/", "%"), g.number, operands, size)
		}},
		option{2, func() *node { return g.condition(s, size) }},
		option{6, func() *node { return g.observe(s, func(*variable) bool { return true }) }},
		option{2, func() *node { return g.free(s) }},
		option{2, func() *node { // of a value that lasts only for the reading
			t := g.nearbyType(s, g.number)
			if !digestible(t) {
				return nil
			}
			return g.apply(s, g.digest(t, g.self.frugal)+"($)", g.number, g.operandsOf([]*core.Type{t}, core.Read), size)
		}},
	)
}

// condition returns a number that is often 0 and often not.
func (g *generator) condition(s scope, size int) *node {
	return g.choose(
		option{5, func() *node { return g.infix(s, oneOf(g, "<", "<=", ">", ">="), g.number, g.numbers(2), size) }},
		option{4, func() *node { return g.apply(s, "band($, "+oneOf(g, "1", "2", "3")+")", g.number, g.numbers(1), size) }},
		option{3, func() *node {
			v := g.pick(s, core.Read, func(v *variable) bool { return v.t != g.number && (v.t != g.diamond || g.chance(0.1)) })
			if v == nil {
				return nil
			}
			g.note(comparing, !g.heapFree(v.t))
			operands := g.operandsOf([]*core.Type{v.t, v.t}, core.Read)
			operands[g.IntN(2)].wanted = v
			return g.infix(s, oneOf(g, "==", "!=", "<", "<=", ">", ">="), g.number, operands, size)
		}},
		option{when(size > 1, 2), func() *node { return g.shortCircuit(s, oneOf(g, "&&", "||"), size, nil) }},
		option{when(size > 1, 1), func() *node {
			test := g.condition(s.inside(core.Read), size-1)
			return &node{format: "not $", t: g.number, children: []*node{test}, loose: true, operator: true, uses: boundAt(test, core.Read), calls: test.calls}
		}},
	)
}

// shortCircuit returns && or ||. If recursOn is not nil, the right side recurs.
func (g *generator) shortCircuit(s scope, operator string, size int, recursOn *variable) *node {
	left := g.condition(s.sparing(recursOn).inside(core.Read), size/3)
	inner := s.after(left, core.Read).inside(core.Read)
	inner.position, inner.branched = s.position.within(inSum), false
	right := g.recursion(inner, g.number, size/2, recursOn)
	return &node{
		format: "$ " + operator + " $", t: g.number, children: []*node{left, right}, loose: true, operator: true,
		uses: append(boundAt(left, core.Read), boundAt(right, core.Read)...), calls: left.calls + right.calls,
	}
}

func digestible(t *core.Type) bool {
	return t.Kind != core.Int && t.Kind != core.Diamond && t.Kind != core.Variable
}

// observe reads a variable into a number: all of it, unless that would cost a frugal function its bounded stack.
func (g *generator) observe(s scope, test func(*variable) bool) *node {
	v := g.pick(s, core.Read, func(v *variable) bool { return v.t != g.number && (digestible(v.t) || g.chance(0.2)) && test(v) })
	if v == nil {
		return nil
	}
	var n *node
	if digestible(v.t) {
		n = g.on(s, g.digest(v.t, g.self.frugal), v, core.Read, g.number)
	} else {
		n = g.on(s, "", v, core.Read, g.number)
		n.format = "($ == " + v.name + ")"
	}
	v.used-- // it is still there to be shared or destroyed
	return n
}

// free disposes of a diamond, or drops a value.
func (g *generator) free(s scope) *node {
	v := g.pick(s, core.Destroyed, func(v *variable) bool { return !g.heapFree(v.t) })
	switch {
	case v == nil:
		return nil
	case v.t == g.diamond && g.chance(0.8):
		g.note(disposing, true)
		return g.on(s, "dispose", v, core.Destroyed, g.number)
	}
	g.note(dropping, true)
	return g.on(s, "drop", v, core.Destroyed, g.number)
}
