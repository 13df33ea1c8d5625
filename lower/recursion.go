package lower

import (
	"lfplc/internal/core"
	"lfplc/internal/graph"
)

// recursion holds facts about the source's call graph. They do not depend on
// the entry, so a function needs the same space in every build.
type recursion struct {
	group map[*core.Func]int

	// frugal holds the functions that are promised frames in their diamonds:
	// those that an inplace function reaches, and those that make at most one
	// recursive call on each path.
	frugal map[*core.Func]bool
}

func recursionOf(p *core.Program) *recursion {
	r := &recursion{group: map[*core.Func]int{}, frugal: map[*core.Func]bool{}}
	var all, inplace []*core.Func
	for _, m := range p.Modules {
		all = append(all, m.Funcs...)
	}
	for i, group := range graph.Components(all, (*core.Func).Callees) {
		for _, f := range group {
			r.group[f] = i
		}
	}
	for _, f := range all {
		r.frugal[f] = r.mostCalls(f, f.Body) <= 1
		if f.Inplace {
			inplace = append(inplace, f)
		}
	}
	for _, group := range graph.Components(inplace, (*core.Func).Callees) {
		for _, f := range group {
			r.frugal[f] = true
		}
	}
	return r
}

func (r *recursion) recurs(caller *core.Func, call *core.Call) bool {
	return r.group[caller] == r.group[call.Func]
}

// mostCalls counts the recursive calls on the path through e that has most.
func (r *recursion) mostCalls(f *core.Func, e core.Expr) (calls int) {
	switch e := e.(type) {
	case *core.Call:
		if r.recurs(f, e) {
			return 1
		}
	case *core.Let:
		for _, b := range e.Bindings {
			calls += r.mostCalls(f, b.Value)
		}
		return calls + r.mostCalls(f, e.Body)
	case *core.CartesianPair:
		return r.mostCalls(f, e.Left) + r.mostCalls(f, e.Right)
	case *core.If:
		return max(r.mostCalls(f, e.Then), r.mostCalls(f, e.Else))
	case *core.Match:
		for _, arm := range e.Arms {
			calls = max(calls, r.mostCalls(f, arm.Body))
		}
	}
	return calls
}
