package lower

import (
	"slices"

	"lfplc/infer"
	"lfplc/internal/core"
)

// sharing knows which places of one body may have a cell in common. That goes
// beyond overlap, because a let variable shares with what its value used at aspect 2.
//
// Its answers hold only where the root of one of the places is owned, that is,
// at aspect 1. The aspects keep such a root apart from the other parameters, and
// its fields apart from each other. Those of a tensor that is only read may share.
type sharing struct {
	source  *specialisation
	aspects *infer.Result
	places  core.Places
	age     map[*core.Var]int // parameters have 0; a variable shares only with older ones
	shares  map[*core.Var][]*core.Place
	met     map[[2]*core.Place]bool
	owned   map[*core.Var]bool
}

func sharingOf(s *specialisation, aspects *infer.Result) *sharing {
	sh := &sharing{
		source: s, aspects: aspects, places: core.PlacesOf(s.Func),
		age: map[*core.Var]int{}, shares: map[*core.Var][]*core.Place{}, met: map[[2]*core.Place]bool{},
		owned: map[*core.Var]bool{},
	}
	sh.bindAll(s.Body)
	core.Walk(s.Body, func(e core.Expr) {
		for i, ref := range core.Operands(e) {
			if sh.aspect(e, i) == core.Destroyed {
				sh.own(sh.places.Of(ref.Var))
			}
		}
	})
	return sh
}

// aspect returns the aspect at which e takes one of its operands.
func (sh *sharing) aspect(e core.Expr, operand int) core.Aspect {
	switch e := e.(type) {
	case *core.Call:
		callee := sh.source.callees[e]
		return sh.aspects.Aspects(callee.Func, callee.typeArgs)[operand]
	case *core.Prim:
		return e.Op.Aspects()[operand]
	case *core.Construct:
		if e.Ctor.Cell && operand == 0 {
			return core.Destroyed
		}
	case *core.If, *core.Match:
		return core.Read
	}
	return core.Shared
}

// own notes that p is destroyed, and with it all that its root shares with.
func (sh *sharing) own(p *core.Place) {
	if sh.reachesHeap(p.Type) && !sh.owned[p.Root] {
		sh.owned[p.Root] = true
		for _, older := range sh.shares[p.Root] {
			sh.own(older)
		}
	}
}

func (sh *sharing) reachesHeap(t *core.Type) bool { return !sh.source.closed(t).HeapFree(nil) }

// bindAll visits the bindings of e as their values become complete.
func (sh *sharing) bindAll(e core.Expr) {
	switch e := e.(type) {
	case *core.Let:
		for _, b := range e.Bindings {
			sh.bindAll(b.Value)
			sh.age[b.Var] = len(sh.age) + 1
			sh.shares[b.Var] = sh.shared(nil, b.Value)
		}
		sh.bindAll(e.Body)
	case *core.CartesianPair:
		sh.bindAll(e.Left)
		sh.bindAll(e.Right)
	case *core.If:
		sh.bindAll(e.Then)
		sh.bindAll(e.Else)
	case *core.Match:
		for _, arm := range e.Arms {
			sh.bindAll(arm.Body)
		}
	}
}

// shared appends the places with which e's value may share.
func (sh *sharing) shared(places []*core.Place, e core.Expr) []*core.Place {
	if !sh.reachesHeap(e.Info().Type) {
		return places
	}
	switch e := e.(type) {
	case *core.Let:
		return sh.shared(places, e.Body)
	case *core.CartesianPair:
		return sh.shared(sh.shared(places, e.Left), e.Right)
	case *core.If:
		return sh.shared(sh.shared(places, e.Then), e.Else)
	case *core.Match:
		for _, arm := range e.Arms {
			places = sh.shared(places, arm.Body)
		}
		return places
	}
	for i, ref := range core.Operands(e) {
		if sh.aspect(e, i) == core.Shared {
			places = append(places, sh.places.Of(ref.Var))
		}
	}
	return places
}

// mayMeet reports whether p and q may have a cell in common.
func (sh *sharing) mayMeet(p, q *core.Place) bool {
	if !sh.reachesHeap(p.Type) || !sh.reachesHeap(q.Type) {
		return false
	}
	if p.Root == q.Root {
		return p.Overlaps(q)
	}
	if sh.age[p.Root] < sh.age[q.Root] {
		p, q = q, p
	}
	if len(sh.shares[p.Root]) == 0 {
		return false
	}
	key := [2]*core.Place{p, q}
	met, known := sh.met[key]
	if !known {
		met = slices.ContainsFunc(sh.shares[p.Root], func(older *core.Place) bool { return sh.mayMeet(older, q) })
		sh.met[key] = met
	}
	return met
}
