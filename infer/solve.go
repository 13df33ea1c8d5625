package infer

import (
	"fmt"
	"math"

	"lfplc/aspects"
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/graph"
)

// A function with n type variables has 2ⁿ instances. The bodies of all that are
// solved may be this many times as large as the program, and a fixed amount more.
const (
	instancesPerFunction = 32
	spareCost            = 4_000_000
)

type solver struct {
	program   *core.Program
	functions map[*core.Func]*function
	budget    int // what further instances may cost

	innerErrors map[*instance]diag.Diagnostic
}

func newSolver(p *core.Program) *solver {
	s := &solver{program: p, functions: map[*core.Func]*function{}, budget: spareCost, innerErrors: map[*instance]diag.Diagnostic{}}
	for _, m := range p.Modules {
		for _, f := range m.Funcs {
			s.functions[f] = newFunction(f)
			s.budget += instancesPerFunction * s.functions[f].cost
		}
	}
	return s
}

func (s *solver) function(f *core.Func) *function { return s.functions[f] }

// exhausted reports whether the limit was passed. Nothing is solved after that.
func (s *solver) exhausted() bool { return s.budget < 0 }

func (s *solver) liftLimit() { s.budget = math.MaxInt }

func tooManyInstances(f *core.Func) diag.Diagnostic {
	return diag.Diagnostic{
		Code:    diag.Limit,
		Message: fmt.Sprintf("%s needs too many instances to be checked", quote(f.Name)),
		Span:    f.Span,
		Label:   "it and what it calls are checked for each choice of which type variables are heap-free",
		Hint:    "write signatures with fewer type variables",
	}
}

// solved returns an instance of f, solved along with all that it calls.
func (s *solver) solved(f *function, free []bool) *instance {
	in := f.instance(free)
	if in.solved {
		return in
	}
	components := graph.Components([]*instance{in}, s.dependencies)
	if !s.exhausted() {
		for _, component := range components {
			lower(component)
			check(component)
		}
	}
	return in
}

// dependencies finds the callees of an instance, and returns what must be solved no later than it.
func (s *solver) dependencies(in *instance) (unsolved []*instance) {
	if s.budget -= in.cost; s.exhausted() {
		return nil
	}
	in.callees = make([]*instance, len(in.calls))
	for i, call := range in.calls {
		free := make([]bool, len(call.TypeArgs))
		for j, t := range call.TypeArgs {
			free[j] = in.HeapFree(t)
		}
		f := s.function(call.Func)
		in.callees[i] = f.instance(free)
		// refusesCalls looks at the second.
		for _, next := range [...]*instance{in.callees[i], f.base} {
			if !next.solved {
				unsolved = append(unsolved, next)
			}
		}
	}
	return unsolved
}

// A variable is a parameter or a let variable in an instance.
type variable struct {
	in *instance
	v  *core.Var
}

// A site is an occurrence in an instance.
type site struct {
	in *instance
	*aspects.Occurrence
}

// lower finds the fixed point. Every variable starts at 3. An occurrence bounds
// its root by its own aspect, committed to that of the value that it helps to
// make. When a variable falls, only the occurrences that depend on it are looked
// at again, and as it falls at most twice, this takes linear time.
func lower(component []*instance) {
	l := lowering{arguments: map[variable][]site{}}
	for _, in := range component {
		if in.body == nil {
			continue
		}
		in.causes = make([]*cause, in.Vars)
		for _, o := range in.body.Occurrences {
			if in.HeapFree(o.Ref.Var.Type) {
				continue
			}
			l.work = append(l.work, site{in, o})
			if callee := in.calleeOf(o); callee != nil && !callee.solved {
				param := variable{callee, callee.Params[o.Operand]}
				l.arguments[param] = append(l.arguments[param], site{in, o})
			}
		}
	}
	// The order does not change the fixed point. Stated aspects wait until the
	// bodies have had their say, so that causes lead to a constructor if one is to blame.
	var waiting []site
	for len(l.work) > 0 || len(waiting) > 0 {
		switch {
		case len(l.work) == 0:
			l.bound(waiting[0])
			waiting = waiting[1:]
		case l.work[0].onlyStated():
			waiting, l.work = append(waiting, l.work[0]), l.work[1:]
		default:
			l.bound(l.work[0])
			l.work = l.work[1:]
		}
	}
}

type lowering struct {
	work      []site
	arguments map[variable][]site // by the parameter that they are passed to
}

func (l *lowering) bound(at site) {
	own, into := at.in.aspect(at.Occurrence), core.Shared
	if at.Into != nil {
		into = at.in.needed(at.Into)
	}
	root, a := at.Place.Root, aspects.Commit(own, into)
	if own == 0 || a >= at.in.needed(root) {
		return
	}
	at.in.causes[root.Index] = newCause(at, own, a)
	l.work = append(l.work, l.arguments[variable{at.in, root}]...)
	for _, o := range at.in.feeds[root.Index] {
		l.work = append(l.work, site{at.in, o})
	}
}

// onlyStated reports whether the occurrence is passed at a lower aspect than the callee's body needs so far.
func (at site) onlyStated() bool {
	callee := at.in.calleeOf(at.Occurrence)
	return callee != nil && callee.seen(at.Operand) < callee.needed(callee.Params[at.Operand])
}

// check applies the side conditions at the fixed point, and then rejects the
// callers of what refuses them, nearest first, so that no refusal is circular.
func check(component []*instance) {
	for _, in := range component {
		in.rejected = in.body != nil && in.body.Check(in.aspect) != nil
	}
	var work []*refusal
	callers := map[*instance][]*refusal{}
	for _, in := range component {
		for i, callee := range in.callees {
			if callee.refusesCalls() {
				work = append(work, &refusal{call: in.calls[i], caller: in, callee: callee})
			} else if !callee.solved {
				callers[callee] = append(callers[callee], &refusal{call: in.calls[i], caller: in, callee: callee})
			}
		}
	}
	for ; len(work) > 0; work = work[1:] {
		r := work[0]
		if r.caller.rejected || !r.callee.refusesCalls() {
			continue
		}
		r.last = r
		if next := r.next(); next != nil {
			r.last = next.last
		}
		r.caller.rejected, r.caller.refused = true, r
		work = append(work, callers[r.caller]...)
	}
	for _, in := range component {
		in.solved = true
	}
}

// next returns the call inside the callee that makes it refuse, if a call does.
func (r *refusal) next() *refusal {
	if r.callee.Signature != nil {
		return nil
	}
	return r.callee.refused
}
