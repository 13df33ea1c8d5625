package lower

import (
	"slices"

	"lfplc/infer"
	"lfplc/internal/core"
)

// sharing knows which places of one body may have a cell in common. That goes
// beyond overlap, because a let variable shares with what its value used at aspect 2.
//
// Its answers hold where one of the places is destroyed. The aspects keep such
// a place apart from the other parameters, and from the other fields of its value.
type sharing struct {
	source  *specialisation
	aspects *infer.Result
	places  core.Places
	age     map[*core.Var]int // parameters have 0; a variable shares only with older ones
	shares  map[*core.Var][]*core.Place
	met     map[[2]*core.Place]bool
}

func sharingOf(s *specialisation, aspects *infer.Result) *sharing {
	sh := &sharing{
		source: s, aspects: aspects, places: core.PlacesOf(s.Func),
		age: map[*core.Var]int{}, shares: map[*core.Var][]*core.Place{}, met: map[[2]*core.Place]bool{},
	}
	sh.bindAll(s.Body)
	return sh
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
	var aspects []core.Aspect
	operands := core.Operands(e)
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
	case *core.Call:
		callee := sh.source.callees[e]
		aspects = sh.aspects.Aspects(callee.Func, callee.typeArgs)
	case *core.Prim:
		aspects = e.Op.Aspects()
	case *core.Construct:
		if e.Ctor.Cell {
			operands = operands[1:]
		}
	}
	for i, ref := range operands {
		if aspects == nil || aspects[i] == core.Shared {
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
