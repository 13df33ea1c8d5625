package randprog

import (
	"fmt"
	"slices"

	"lfplc/internal/core"
)

// expr returns an expression of type t, with very roughly that many parts.
func (g *generator) expr(s scope, t *core.Type, size int) *node {
	if size <= 1 {
		return g.leaf(s, t)
	}
	return g.choose(
		option{when(size < 4, 6), func() *node { return g.leaf(s, t) }},
		option{when(t == g.number, 20), func() *node { return g.calculation(s, size) }},
		option{14, func() *node { return g.construct(s, t, size, nil) }},
		option{12, func() *node { return g.rebuild(s, t, size, nil) }},
		option{8, func() *node { return g.call(s, t, size, nil) }},
		option{when(size > 2, 9), func() *node { return g.let(s, t, size, nil) }},
		option{when(size > 8, 1), func() *node { return g.entangle(s, t, size, nil) }},
		option{when(size > 2, 6), func() *node { return g.match(s, t, size, nil) }},
		option{when(size > 3, 4), func() *node { return g.branch(s, t, size, nil) }},
		option{when(g.chance(0.5), 1), func() *node { return g.copy(s, t) }},
		option{when(g.chance(0.3), 3), func() *node { return g.recursiveCall(s, t, size, g.smaller(s)) }},
		option{1, func() *node { return g.leaf(s, t) }},
	)
}

func (g *generator) leaf(s scope, t *core.Type) *node {
	if t == g.number && g.chance(0.4) {
		if n := g.observe(s, func(v *variable) bool { return v.used == 0 || g.chance(0.2) }); n != nil {
			return n
		}
	}
	if v := g.pick(s, core.Shared, ofType(t)); v != nil && (t != g.number || v.used == 0 || g.chance(0.7)) {
		return g.mention(s, v, core.Shared)
	}
	switch {
	case t == g.number:
		return g.literal()
	case t == g.diamond:
		g.note(allocating, true)
		return &node{format: "new()", t: t}
	}
	if n := g.choose(
		option{when(!g.self.frugal, 1), func() *node { return g.copy(s, t) }},
		option{2, func() *node { return g.construct(s, t, 0, nil) }},
	); n != nil {
		return n
	}
	if t.Kind == core.Queue {
		return &node{format: "queue.empty()", t: t}
	}
	if v := g.pick(s, core.Read, ofType(t)); v != nil {
		return g.on(s, "copy", v, core.Read, t)
	}
	return g.fail(t)
}

func (g *generator) fail(t *core.Type) *node {
	g.note(failure, true)
	return &node{format: fmt.Sprintf(`fail("stop %d")`, g.IntN(1000)), t: t}
}

func (g *generator) copy(s scope, t *core.Type) *node {
	if g.self.frugal || g.heapFree(t) {
		return nil
	}
	v := g.pick(s, core.Read, ofType(t))
	if v == nil {
		return nil
	}
	g.note(copying, true)
	return g.on(s, "copy", v, core.Read, t)
}

// obtainable reports whether a value of t can be had without fail, which only type variables prevent.
func (g *generator) obtainable(s scope, t *core.Type) bool {
	switch {
	case t.Kind == core.Queue || !mentions(t, func(t *core.Type) bool { return t.Kind == core.Variable }) || g.has(s, t, core.Read):
		return true
	case isPair(t):
		return g.obtainable(s, t.Args[0]) && g.obtainable(s, t.Args[1])
	case t.Kind == core.Declared:
		return slices.ContainsFunc(t.Data.Ctors, func(c *core.Ctor) bool { return isGround(c) && g.buildable(s, t, c) })
	}
	return false
}

func (g *generator) buildable(s scope, t *core.Type, c *core.Ctor) bool {
	return !slices.ContainsFunc(g.fields(t, c), func(field *core.Type) bool { return !g.obtainable(s, field) })
}

// let binds a variable, often an alias, and goes on. If recursOn is not nil, the body recurs.
func (g *generator) let(s scope, t *core.Type, size int, recursOn *variable) *node {
	bound := oneOf(g, core.Destroyed, core.Destroyed, core.Shared, core.Read)
	inner, part := s.sparing(recursOn).inside(bound), 1+size/3
	value := g.choose(
		option{5, func() *node { return g.call(inner, nil, part, nil) }},
		option{3, func() *node { return g.expr(inner, g.number, part) }},
		option{3, func() *node { return g.expr(inner, g.nearbyType(s, t), part) }},
		option{2, func() *node { return g.free(inner) }},
		option{4, func() *node {
			v := g.pick(inner, core.Shared, func(v *variable) bool { return !g.heapFree(v.t) })
			if v == nil {
				return nil
			}
			if g.chance(0.6) {
				return g.mention(inner, v, core.Shared)
			}
			return g.expr(inner, g.wrap(v.t, v.t), 2)
		}},
	)
	return g.bind(s, value, bound, t, size-part, recursOn)
}

// nearbyType returns a type that is likely to be of use where t is wanted.
func (g *generator) nearbyType(s scope, t *core.Type) *core.Type {
	near := oneOf(g, t, t, oneOf(g, append(slices.Clone(g.parts(t)), t)...), oneOf(g, s.variables...).t, g.anyType(g.typeVariables))
	if !g.obtainable(s, near) {
		return g.number
	}
	return near
}

// bind puts value in a let, and often matches it at once.
func (g *generator) bind(s scope, value *node, bound core.Aspect, t *core.Type, size int, recursOn *variable) *node {
	return g.bindIn(s, value, bound, func(s scope, x *variable) *node {
		if isPair(x.t) && g.chance(0.8) || x.t.Kind == core.Declared && g.chance(0.25+0.6*float64(when(x.t.Data == g.option, 1))) {
			return g.matchOn(s, x, t, size, recursOn != nil)
		}
		return g.recursion(s, t, size, recursOn)
	})
}

// entangle makes a tensor whose sides share, which the rules allow as long as it is only read.
//
//	let k = l in let p = d ** k in match p with …
func (g *generator) entangle(s scope, t *core.Type, size int, recursOn *variable) *node {
	reading := s.inside(core.Read)
	one := g.pick(reading, core.Shared, func(v *variable) bool { return !g.heapFree(v.t) })
	if one == nil {
		return nil
	}
	other := g.pick(reading, core.Shared, func(v *variable) bool { return !g.heapFree(v.t) && v.overlaps(one.place) })
	if other == nil {
		return nil
	}
	return g.bindIn(s, g.mention(s, one, core.Shared), core.Read, func(s scope, alias *variable) *node {
		sides := g.operandsOf([]*core.Type{other.t, alias.t}, core.Shared)
		sides[0].wanted, sides[1].wanted = other, alias
		g.note(sharingTensor, true)
		pair := g.infix(s.inside(core.Read), "**", g.types.Of(core.Tensor, other.t, alias.t), sides, 0)
		return g.bind(s, pair, core.Read, t, size-2, recursOn)
	})
}

// bindIn returns a let whose body uses value at bound or higher.
func (g *generator) bindIn(s scope, value *node, bound core.Aspect, makeBody func(scope, *variable) *node) *node {
	x := g.root(value.t)
	if g.heapFree(x.t) {
		bound = core.Read
	}
	g.note(alias, !g.heapFree(x.t) && slices.ContainsFunc(value.uses, func(u use) bool { return u.aspect == core.Shared }))
	s = s.after(value, bound).with(x).atLeast(x.place, bound)
	s.branched = true
	body := makeBody(s, x)
	least := core.Read
	for _, u := range body.uses {
		if u.root == x {
			least = min(least, u.aspect)
		}
	}
	n := &node{format: "let " + x.name + " = $ in\n$", t: body.t, children: []*node{indented(value), body}, loose: true}
	n.uses, n.calls = append(boundAt(value, least), body.uses...), value.calls+body.calls
	return n
}

func indented(n *node) *node { return &node{format: "$", children: []*node{n}, indents: true} }

// branch returns an if. If recursOn is not nil, one branch recurs, or both.
func (g *generator) branch(s scope, t *core.Type, size int, recursOn *variable) *node {
	test := g.condition(s.sparing(recursOn).inside(core.Read), 1+size/5)
	s = s.after(test, core.Read)
	s.branched = true
	var other *variable
	if g.chance(0.6) {
		other = recursOn
	}
	branches := make([]*node, 2)
	first, before := g.IntN(2), usage(s)
	branches[first] = g.recursion(s, t, size*2/3, recursOn)
	before.restore()
	if g.failing && g.chance(0.15) {
		branches[1-first] = g.fail(t)
	} else {
		branches[1-first] = g.recursion(s, t, size/2, other)
	}
	return conditional(test, branches[0], branches[1])
}

func conditional(test, then, otherwise *node) *node {
	return &node{
		format: "if $ then$\nelse$", t: then.t, loose: true,
		children: []*node{indented(test), indented(text("\n$", then)), indented(text("\n$", otherwise))},
		uses:     slices.Concat(boundAt(test, core.Read), then.uses, otherwise.uses),
		calls:    test.calls + max(then.calls, otherwise.calls),
	}
}

// A tally is how often some variables had been used, so that each branch can start from there.
type tally map[*variable]int

func usage(s scope) tally {
	t := tally{}
	for _, v := range s.variables {
		t[v] = v.used
	}
	return t
}

func (t tally) restore() {
	for v, used := range t {
		v.used = used
	}
}
