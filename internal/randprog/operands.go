package randprog

import (
	"slices"

	"lfplc/internal/core"
)

// An operand is a request for one operand of a call, an operator or a constructor.
type operand struct {
	t      *core.Type
	aspect core.Aspect

	wanted   *variable // use this if the rules allow
	given    *node     // or this, which uses no cell
	atom     bool      // or something that needs no evaluation, if there is one
	recursOn *variable // or a recursive call on this
	position position  // of that call
}

func (g *generator) operandsOf(types []*core.Type, aspects ...core.Aspect) []operand {
	operands := make([]operand, len(types))
	for i, t := range types {
		operands[i] = operand{t: t, aspect: aspects[min(i, len(aspects)-1)], position: elsewhere}
	}
	return operands
}

// apply fills a format with operands. It picks the variables first, although
// they are used last, and then writes the others from the left.
func (g *generator) apply(s scope, format string, t *core.Type, operands []operand, size int) *node {
	n := &node{format: format, t: t, children: make([]*node, len(operands))}
	variables, pending := s, 0
	for i, o := range operands {
		if o.aspect == core.Shared && g.heapFree(t) || g.heapFree(o.t) {
			operands[i].aspect = core.Read
		}
		variables = variables.sparing(o.recursOn)
	}
	for _, wantedFirst := range []bool{true, false} {
		for i, o := range operands {
			if (o.wanted != nil) != wantedFirst {
				continue
			}
			n.children[i] = o.given
			if v := g.variableFor(variables, o, size); v != nil {
				g.note(sharedOperands, !g.heapFree(v.t) && slices.ContainsFunc(n.uses, func(u use) bool { return u.overlaps(v.place) }))
				n.children[i] = g.mention(s, v, o.aspect)
				n.uses = append(n.uses, n.children[i].uses...)
				if !g.heapFree(v.t) {
					variables = variables.atLeast(v.place, beside(o.aspect))
				}
				if v.t == g.diamond && o.aspect == core.Destroyed {
					s.held = append(slices.Clip(s.held), v.place)
				}
			}
			pending += when(n.children[i] == nil, 1)
		}
	}
	last := slices.Clone(n.uses)
	for i, o := range operands {
		if n.children[i] != nil {
			continue
		}
		inner := s
		for _, later := range operands[i+1:] {
			inner = inner.sparing(later.recursOn)
		}
		inner = inner.inside(o.aspect)
		for _, u := range last {
			floor := core.Read
			if beside(u.aspect) <= o.aspect {
				floor = core.Shared
			}
			inner = inner.atLeast(u.place, floor)
		}
		e := g.operand(inner, o, (size-1)/pending)
		n.children[i], n.uses, n.calls = e, append(n.uses, boundAt(e, o.aspect)...), n.calls+e.calls
		s = s.after(e, o.aspect)
	}
	return n
}

func (g *generator) variableFor(s scope, o operand, size int) *variable {
	switch {
	case o.given != nil || o.recursOn != nil:
		return nil
	case o.wanted != nil && g.usable(s, o.wanted, o.aspect):
		return o.wanted
	case o.wanted != nil && g.lapses():
		g.lapsed = true
		return o.wanted
	case o.atom || o.t == g.diamond && g.chance(0.95) || g.chance(0.3+1/float64(max(size, 1))):
		return g.pick(s, o.aspect, ofType(o.t))
	}
	return nil
}

func (g *generator) operand(s scope, o operand, size int) *node {
	switch {
	case o.recursOn != nil:
		s.position, s.branched = o.position, false
		return g.recursion(s, o.t, size, o.recursOn)
	case o.atom && o.t == g.number:
		return g.literal()
	case o.atom || o.t == g.diamond && g.chance(0.8):
		return g.leaf(s, o.t)
	}
	return g.expr(s, o.t, size)
}

// infix is apply for an operator.
func (g *generator) infix(s scope, operator string, t *core.Type, operands []operand, size int) *node {
	n := g.apply(s, "$ "+operator+" $", t, operands, size)
	n.loose, n.operator = true, true
	return n
}

// on applies a function of one operand to a variable.
func (g *generator) on(s scope, name string, v *variable, aspect core.Aspect, result *core.Type) *node {
	arg := g.mention(s, v, aspect)
	return &node{format: name + "($)", t: result, children: []*node{arg}, uses: arg.uses}
}

// call calls an earlier function or a built-in one. If t is nil, any result
// will do. If recursOn is not nil, an operand holds a recursive call.
func (g *generator) call(s scope, t *core.Type, size int, recursOn *variable) *node {
	callees := slices.Concat(g.finished, g.library)
	for range 4 {
		i := weighted(g, callees, func(f *callee) int {
			fits := t == nil || fit(f.result, t, make([]*core.Type, len(f.free)))
			return when(fits && (f.frugal || !g.self.frugal), f.weight)
		})
		if i < 0 {
			return nil
		}
		if n := g.callTo(s, callees[i], t, size, recursOn); n != nil {
			return n
		}
	}
	return nil
}

func (g *generator) callTo(s scope, f *callee, t *core.Type, size int, recursOn *variable) *node {
	args := make([]*core.Type, len(f.free))
	if t != nil {
		fit(f.result, t, args)
	}
	atHand := false // some variable suits a parameter
	for i, param := range f.params {
		v := g.pick(s, f.aspects[i], func(v *variable) bool { return fit(param, v.t, slices.Clone(args)) })
		atHand = v != nil && fit(param, v.t, args) && param != g.diamond || atHand
	}
	if !atHand && f.feature == cartesian && g.chance(0.99) {
		return nil
	}
	for i, arg := range args {
		if arg == nil {
			args[i] = oneOf(g, oneOf(g, g.elements...), g.anyType(nil))
		}
		if f.free[i] && !g.heapFree(args[i]) {
			if !g.lapses() {
				return nil
			}
			g.lapsed = true
		}
	}
	instance := g.types.Substitution(args)
	operands := g.operandsOf(f.params, f.aspects...)
	for i := range operands {
		if operands[i].t = instance(operands[i].t); !g.obtainable(s, operands[i].t) {
			return nil
		}
	}
	if recursOn != nil {
		i := weighted(g, operands[when(f.counted, 1):], func(o operand) int { return when(g.leadsToResult(o.t, 0), 1) })
		if i < 0 {
			return nil
		}
		operands[i+when(f.counted, 1)].recursOn = recursOn
	}
	if f.counted {
		operands[0].given = &node{format: oneOf(g, "1", "2", "3", "4"), t: g.number}
		if v := g.pick(s, core.Read, ofType(g.number)); v != nil {
			operands[0].given.format = "band(" + v.name + ", 3)"
		}
	}
	f.called = true
	g.note(f.feature, f.feature != "")
	for _, arg := range args[:when(f.feature == "", len(args))] {
		g.note(heapFreeInstance, g.heapFree(arg))
		g.note(heapInstance, !g.heapFree(arg))
	}
	return g.apply(s, applied(f.name, len(operands)), instance(f.result), operands, size)
}
