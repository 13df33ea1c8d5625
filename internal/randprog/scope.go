package randprog

import (
	"slices"

	"lfplc/internal/core"
)

// A place is a parameter or a let variable, and a path of fields from it.
type place struct {
	root *variable
	path []step
}

type step struct {
	of    *core.Type
	ctor  *core.Ctor // nil in a pair
	field int
}

func (p place) field(s step) place { return place{p.root, append(slices.Clip(p.path), s)} }

func (p place) overlaps(q place) bool {
	if p.root != q.root {
		return false
	}
	for i := range min(len(p.path), len(q.path)) {
		if a, b := p.path[i], q.path[i]; a != b {
			return a.ctor != b.ctor || a.of.Kind == core.Cartesian
		}
	}
	return true
}

// owner returns the place of which p is a field, and the step from there.
func (p place) owner() (place, step) {
	last := len(p.path) - 1
	if last < 0 {
		return place{}, step{}
	}
	return place{p.root, p.path[:last]}, p.path[last]
}

func (p place) is(q place) bool { return p.root == q.root && slices.Equal(p.path, q.path) }

type variable struct {
	name string
	t    *core.Type
	place
	used int // so far, in any branch
}

// A use is a place at an aspect.
type use struct {
	place
	aspect core.Aspect
}

// untouchable is a floor above every aspect.
const untouchable = core.Read + 1

// A position says what is left to do with an expression's value.
type position uint8

const (
	inTail position = iota
	inCtor
	inNestedCtor
	inSum
	elsewhere
)

// A scope is what an expression may use. It is never changed, only extended.
type scope struct {
	variables []*variable
	floors    []use   // a place that overlaps one of these may be used at its aspect or higher
	matched   []shape // the constructors that patterns have found
	opened    []place // and all that they have looked into
	held      []place // diamonds that a constructor around the expression will spend
	position  position
	branched  bool // there is an if, match or let between here and that constructor or sum
	counting  bool // the function's counter is known to be above 0
	calls     int  // the recursive calls that surely came before
}

// A shape is a matched constructor, with the variables of its fields; nil where there is none.
type shape struct {
	of     *core.Type
	ctor   *core.Ctor
	fields []*variable
}

func (s scope) with(v *variable) scope {
	s.variables = append(slices.Clip(s.variables), v)
	return s
}

func (s scope) atLeast(p place, floor core.Aspect) scope {
	s.floors = append(slices.Clip(s.floors), use{p, floor})
	return s
}

// sparing keeps v whole for something later.
func (s scope) sparing(v *variable) scope {
	if v == nil {
		return s
	}
	return s.atLeast(v.place, core.Read)
}

func (s scope) allows(p place, aspect core.Aspect) bool {
	return !slices.ContainsFunc(s.floors, func(floor use) bool { return aspect < floor.aspect && p.overlaps(floor.place) })
}

// inside returns the scope of e1 in `let x = e1`, where x will be used at
// bound. What e1 shares is then used at bound.
func (s scope) inside(bound core.Aspect) scope {
	s.floors = slices.Clone(s.floors)
	for i, floor := range s.floors {
		switch {
		case floor.aspect == core.Destroyed || floor.aspect == untouchable:
		case floor.aspect <= bound:
			s.floors[i].aspect = core.Shared
		default:
			s.floors[i].aspect = core.Read
		}
	}
	s.position = elsewhere
	return s
}

// after returns the scope of e2 in `let x = e1 in e2`, where x is used at bound.
func (s scope) after(e1 *node, bound core.Aspect) scope {
	for _, u := range e1.uses {
		switch u.aspect {
		case core.Destroyed:
			s = s.atLeast(u.place, untouchable)
		case core.Shared:
			s = s.atLeast(u.place, beside(bound))
		}
	}
	s.calls += e1.calls
	return s
}

// beside returns the floor for what overlaps an operand at that aspect.
func beside(aspect core.Aspect) core.Aspect { return untouchable + 1 - aspect }

// boundAt returns the uses of e1 as they count for `let x = e1`, where x is used at bound.
func boundAt(e1 *node, bound core.Aspect) []use {
	uses := slices.Clone(e1.uses)
	for i, u := range uses {
		if u.aspect == core.Shared {
			uses[i].aspect = bound
		}
	}
	return uses
}

func (g *generator) heapFree(t *core.Type) bool { return t.HeapFree(g.freeVariables) }

func (g *generator) usable(s scope, v *variable, aspect core.Aspect) bool {
	return g.heapFree(v.t) || s.allows(v.place, aspect)
}

// lapses decides whether to ignore the rules once.
func (g *generator) lapses() bool { return g.chance(g.lapse) }

// pick returns a variable that passes a test and may be used at aspect, or
// nil. It favours those that nothing has used, so that results depend on all that was computed.
func (g *generator) pick(s scope, aspect core.Aspect, test func(*variable) bool) *variable {
	if g.lapses() {
		i := weighted(g, s.variables, func(v *variable) int { return when(test(v) && !g.usable(s, v, aspect), 1) })
		if i >= 0 {
			g.lapsed = true
			return s.variables[i]
		}
	}
	i := weighted(g, s.variables, func(v *variable) int {
		return when(test(v) && g.usable(s, v, aspect), 1+when(v.used == 0, 7))
	})
	if i < 0 {
		return nil
	}
	return s.variables[i]
}

func ofType(t *core.Type) func(*variable) bool { return func(v *variable) bool { return v.t == t } }

// has reports whether s has a variable of type t that may be used at aspect.
func (g *generator) has(s scope, t *core.Type, aspect core.Aspect) bool {
	return slices.ContainsFunc(s.variables, func(v *variable) bool { return v.t == t && g.usable(s, v, aspect) })
}

// heldCells returns the diamonds that wait to be spent.
func (g *generator) heldCells(s scope) []place {
	held := slices.Clone(s.held)
	for _, v := range s.variables {
		if v.t == g.diamond && s.allows(v.place, core.Destroyed) {
			held = append(held, v.place)
		}
	}
	return held
}

// mention returns one occurrence of v.
func (g *generator) mention(s scope, v *variable, aspect core.Aspect) *node {
	v.used++
	n := &node{format: v.name, t: v.t}
	if g.heapFree(v.t) {
		return n
	}
	n.uses = []use{{v.place, aspect}}
	g.note(matchedAgain, slices.ContainsFunc(s.variables, func(field *variable) bool {
		return len(field.path) > len(v.path) && field.overlaps(v.place)
	}))
	g.note(readAfterCall, s.calls > 0 && v.t != g.diamond && slices.ContainsFunc(s.held, v.overlaps))
	return n
}
