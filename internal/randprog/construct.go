package randprog

import (
	"slices"

	"lfplc/internal/core"
)

// construct builds a pair or a constructor. If recursOn is not nil, a field recurs.
func (g *generator) construct(s scope, t *core.Type, size int, recursOn *variable) *node {
	switch t.Kind {
	case core.Cartesian:
		return g.cartesianPair(s, t, size, recursOn)
	case core.Tensor:
		operands := g.operandsOf(t.Args, core.Shared)
		if !g.placeRecursion(s, operands, recursOn, nil) {
			return nil
		}
		g.note(tensor, true)
		g.note(underUnboxed, recursOn != nil && s.position <= inNestedCtor)
		return g.infix(s, "**", t, operands, size)
	case core.Declared:
		if t.Data == g.list && size > 1 && recursOn == nil && !g.self.frugal && g.chance(0.15) && g.obtainable(s, t.Args[0]) {
			if t.Args[0] == g.number && g.chance(0.3) {
				return &node{format: oneOf(g, `"ab"`, `"lengthy text"`), t: t}
			}
			elements := slices.Repeat(t.Args, g.IntN(4))
			return g.apply(s, "["+commas(len(elements))+"]", t, g.operandsOf(elements, core.Shared), size)
		}
		spare := g.has(s, g.diamond, core.Destroyed)
		i := weighted(g, t.Data.Ctors, func(c *core.Ctor) int {
			switch {
			case size < 1 && !isGround(c) && !(spare && size == 0), !g.buildable(s, t, c):
				return 0
			case recursOn != nil && !slices.ContainsFunc(g.fields(t, c), func(f *core.Type) bool { return g.leadsToResult(f, 1) }):
				return 0
			case c.Cell && !spare && g.self.frugal:
				return when(isGround(c) && size < 1, 1)
			case c.Cell && spare:
				return 200
			case len(c.Fields) == 0:
				return 10
			}
			return 60
		})
		if i >= 0 {
			return g.fill(s, t, t.Data.Ctors[i], nil, size, recursOn)
		}
	}
	return nil
}

// rebuild puts the fields of a matched constructor together again: mostly as
// they were, and else under another constructor, in another cell or in another order.
func (g *generator) rebuild(s scope, t *core.Type, size int, recursOn *variable) *node {
	if t.Kind != core.Declared {
		return nil
	}
	i := weighted(g, s.matched, func(m shape) int {
		alive := m.fields[0] != nil && g.usable(s, m.fields[0], core.Destroyed)
		return when(alive || !m.ctor.Cell, 1+when(m.of == t, 10))
	})
	if i < 0 {
		return nil
	}
	old := s.matched[i]
	ctor, fields := old.ctor, slices.Clone(old.fields)
	if old.of != t || g.chance(0.25) {
		j := weighted(g, t.Data.Ctors, func(c *core.Ctor) int { return when(c.Cell == ctor.Cell && len(c.Fields) > 0, 1) })
		if j < 0 {
			return nil
		}
		ctor = t.Data.Ctors[j]
	}
	if !g.buildable(s, t, ctor) {
		return nil
	}
	if g.chance(0.15) {
		slices.Reverse(fields[when(ctor.Cell, 1):])
	}
	if ctor.Cell && g.chance(0.15) {
		fields[0] = g.pick(s, core.Destroyed, ofType(g.diamond))
	}
	wanted := make([]*variable, len(ctor.Fields))
	for i, field := range g.fields(t, ctor) {
		j := slices.IndexFunc(fields, func(v *variable) bool { return v != nil && v.t == field })
		if j >= 0 {
			if i == 0 || g.chance(0.75) {
				wanted[i] = fields[j]
			}
			fields[j] = nil
		}
	}
	return g.fill(s, t, ctor, wanted, size, recursOn)
}

// fill applies a constructor, to the wanted variables where it can.
func (g *generator) fill(s scope, t *core.Type, c *core.Ctor, wanted []*variable, size int, recursOn *variable) *node {
	operands := g.operandsOf(g.fields(t, c), core.Shared)
	if c.Cell {
		operands[0].aspect = core.Destroyed
	}
	for i, v := range wanted {
		operands[i].wanted = v
	}
	if !g.placeRecursion(s, operands, recursOn, wanted) {
		return nil
	}
	g.note(underUnboxed, recursOn != nil && !c.Cell && s.position <= inNestedCtor)
	n := g.apply(s, ctorFormat(c), t, operands, size)
	if c.Cell {
		g.noteReuse(s, n, c)
	}
	return n
}

func (g *generator) noteReuse(s scope, n *node, c *core.Ctor) {
	var cell place
	for i, child := range n.children {
		j := slices.IndexFunc(s.variables, func(v *variable) bool { return v.name == child.format })
		if j < 0 {
			continue
		}
		owner, from := s.variables[j].owner()
		switch {
		case from.ctor == nil || !from.ctor.Cell:
		case i == 0:
			cell = owner
			g.note(cellChangesType, from.field == 0 && from.of != n.t)
		case owner.is(cell) && from.ctor == c && from.field == i:
			g.note(fieldKept, true)
		default:
			g.note(fieldMoved, true)
		}
	}
}

// placeRecursion chooses the fields that recur, and reports whether there is one if there must be.
func (g *generator) placeRecursion(s scope, fields []operand, recursOn *variable, wanted []*variable) bool {
	if recursOn == nil {
		return true
	}
	hole := weighted(g, fields, func(o operand) int {
		return when(g.leadsToResult(o.t, 1), 1+when(g.leadsToResult(o.t, 0), 4)+when(o.wanted == recursOn, 20))
	})
	if hole < 0 {
		return false
	}
	plain, several := g.chance(0.85), g.chance(0.25+0.6*float64(g.habit.hold))
	taken := []*variable{recursOn}
	for i := range fields {
		o := &fields[i]
		switch {
		case i == hole:
			o.recursOn, o.position = recursOn, s.position.within(inCtor)
		case several && g.leadsToResult(o.t, 0):
			o.recursOn = g.smaller(s, taken...)
			if wanted != nil && wanted[i] != nil && !slices.Contains(taken, wanted[i]) && g.canRecurOn(s, wanted[i]) {
				o.recursOn = wanted[i]
			}
			taken = append(taken, o.recursOn)
		default:
			o.atom = i > hole && plain
		}
		if o.recursOn != nil {
			o.wanted = nil
		}
	}
	return true
}

func (g *generator) cartesianPair(s scope, t *core.Type, size int, recursOn *variable) *node {
	var on [2]*variable
	side := weighted(g, t.Args, func(side *core.Type) int { return when(g.leadsToResult(side, 1), 1) })
	if recursOn != nil && side < 0 {
		return nil
	} else if recursOn != nil {
		on[side] = recursOn
	}
	s.position = elsewhere
	before := usage(s)
	left := g.recursion(s.sparing(on[1]), t.Args[0], size/2, on[0])
	if g.chance(0.7) { // which invites the right side to share
		before.restore()
	}
	right := g.recursion(s.after(left, core.Read), t.Args[1], size/2, on[1])
	g.note(cartesian, true)
	for _, u := range left.uses {
		g.note(sharedSides, u.aspect == core.Shared && slices.ContainsFunc(right.uses, func(v use) bool {
			return v.aspect == core.Shared && v.overlaps(u.place)
		}))
	}
	return &node{format: pairFormat(t), t: t, children: []*node{left, right}, uses: slices.Concat(left.uses, right.uses), calls: left.calls + right.calls}
}
