package lower

import (
	"cmp"
	"maps"
	"slices"

	"lfplc/infer"
	"lfplc/internal/core"
)

// A diamond is held across a recursive call if it is owned, is used afterwards, and
// neither the call nor anything after it can reach its cell another way. Only
// such a cell may be written ahead of its turn.
//
//	cons(d, h, t) => cons(d, h, f(t))                  d is held
//	cons(d, h, t) => cons(d, h, f(l))                  it is not: f may read l's first cell
//	cons(d, h, t) => cons(d, h, let m = l in f(m))     nor here, though m and d have different roots

// heldDiamonds returns the diamonds that s holds across each of its recursive calls.
func heldDiamonds(s *specialisation, r *recursion, aspects *infer.Result) map[*core.Call][]*core.Var {
	recursive := false
	for call := range s.callees {
		recursive = recursive || r.recurs(s.Func, call)
	}
	if !recursive {
		return nil
	}
	h := &holder{
		sharing: sharingOf(s, aspects), recursion: r,
		live: map[*core.Var]bool{}, diamonds: map[*core.Var]bool{}, held: map[*core.Call][]*core.Var{},
	}
	h.walk(s.Body)
	return h.held
}

// A holder walks a body backwards.
type holder struct {
	*sharing
	recursion *recursion
	live      map[*core.Var]bool // used later on some path; none is heap-free
	diamonds  map[*core.Var]bool // those of live that are owned diamonds
	revived   []*core.Var        // each variable as it became live
	waiting   []*core.Place      // shared by the left sides of pairs whose right side we are in
	held      map[*core.Call][]*core.Var
}

func (h *holder) use(v *core.Var) {
	if !h.live[v] && h.reachesHeap(v.Type) {
		h.live[v] = true
		h.revived = append(h.revived, v)
		if h.source.closed(v.Type).Kind == core.Diamond && h.owned[h.places.Of(v).Root] {
			h.diamonds[v] = true
		}
	}
}

func (h *holder) forget(v *core.Var) {
	delete(h.live, v)
	delete(h.diamonds, v)
}

func (h *holder) walk(e core.Expr) {
	switch e := e.(type) {
	case *core.Let:
		h.walk(e.Body)
		for _, b := range slices.Backward(e.Bindings) {
			h.forget(b.Var)
			h.walk(b.Value)
		}
	case *core.CartesianPair:
		before := len(h.waiting)
		h.waiting = h.shared(h.waiting, e.Left)
		h.walk(e.Right)
		h.waiting = h.waiting[:before]
		h.walk(e.Left)
	case *core.If:
		h.branches([]core.Arm{{Body: e.Then}, {Body: e.Else}})
	case *core.Match:
		h.branches(e.Arms)
	case *core.Call:
		if h.recursion.recurs(h.source.Func, e) {
			h.held[e] = h.heldAcross(e)
		}
	}
	for _, ref := range core.Operands(e) {
		h.use(ref.Var)
	}
}

// branches walks each arm as if the others did not exist.
func (h *holder) branches(arms []core.Arm) {
	var used []*core.Var
	for i, arm := range arms {
		mark := len(h.revived)
		h.walk(arm.Body)
		for _, p := range arm.Patterns {
			h.forgetBound(p)
		}
		if i == len(arms)-1 {
			break
		}
		for _, v := range h.revived[mark:] {
			if h.live[v] {
				used = append(used, v)
				h.forget(v)
			}
		}
		h.revived = h.revived[:mark]
	}
	for _, v := range used {
		h.use(v)
	}
}

func (h *holder) forgetBound(p core.Pattern) {
	switch p := p.(type) {
	case *core.AnyPattern:
		h.forget(p.Var)
	case *core.PairPattern:
		h.forgetBound(p.Left)
		h.forgetBound(p.Right)
	case *core.CtorPattern:
		for _, field := range p.Fields {
			h.forgetBound(field)
		}
	}
}

func (h *holder) heldAcross(call *core.Call) []*core.Var {
	if len(h.diamonds) == 0 {
		return nil
	}
	others := slices.Clone(h.waiting)
	for _, arg := range call.Args {
		others = append(others, h.places.Of(arg.Var))
	}
	// Most roots share with nothing, and two such cannot meet.
	byRoot, sharers := map[*core.Var][]*core.Var{}, []*core.Var{}
	for v := range h.live {
		root := h.places.Of(v).Root
		if byRoot[root] = append(byRoot[root], v); len(h.shares[root]) > 0 {
			sharers = append(sharers, v)
		}
	}
	held := slices.SortedFunc(maps.Keys(h.diamonds), func(a, b *core.Var) int { return cmp.Compare(a.Index, b.Index) })
	return slices.DeleteFunc(held, func(d *core.Var) bool {
		cell := h.places.Of(d)
		suspects := slices.Concat(byRoot[cell.Root], sharers)
		if len(h.shares[cell.Root]) > 0 {
			suspects = slices.Collect(maps.Keys(h.live))
		}
		return slices.ContainsFunc(others, func(p *core.Place) bool { return h.mayMeet(cell, p) }) ||
			slices.ContainsFunc(suspects, func(v *core.Var) bool { return v != d && h.mayMeet(cell, h.places.Of(v)) })
	})
}
