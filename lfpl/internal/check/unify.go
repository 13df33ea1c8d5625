package check

import (
	"fmt"

	"lfplc/internal/core"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/limit"
)

// A term is a type under inference. Terms that are known to be equal are
// linked, and the one without a link stands for all of them.
type term struct {
	kind core.Kind // Variable while unknown
	data *core.Data
	args []*term
	link *term

	closed *core.Type // set if the term was made from a type without variables

	// A variable of a signature is rigid: it stands for every type. Inside a
	// recursive group it may still equal a variable of another signature.
	owner *function
	name  string

	visited int
}

// terms makes and unifies terms. Its trail lets a function with an error take
// back what it claimed about the other functions of its group.
type terms struct {
	closed  map[*core.Type]*term
	trail   []change
	walks   int
	steps   int64
	current *function   // whose body is being checked
	at      source.Span // to blame for a limit
}

type change struct{ term, link *term }

// A clash is the innermost pair of terms that cannot be equal.
type clash struct {
	got, want *term
	infinite  bool // one is a variable that occurs in the other
}

func newTerms() *terms { return &terms{closed: map[*core.Type]*term{}} }

// Building a part of a type costs about this many visits to one.
const stepsToBuild = 100

func (ts *terms) spend(steps int64) {
	if ts.steps += steps; ts.steps > limit.TypeSteps {
		passLimit(ts.at, "the types of this program are too large for the number of their uses",
			"declare types for the largest nests of pairs, so that each is one name")
	}
}

func fresh() *term { return &term{kind: core.Variable} }

func freshTerms(n int) []*term {
	variables := make([]*term, n)
	for i := range variables {
		variables[i] = fresh()
	}
	return variables
}

// instantiate returns t with variables in place of its own.
func (ts *terms) instantiate(t *core.Type, variables []*term) *term {
	if t.Kind == core.Variable {
		return variables[t.Index]
	}
	if known := ts.closed[t]; known != nil {
		return known
	}
	ts.spend(stepsToBuild)
	result := &term{kind: t.Kind, data: t.Data, args: make([]*term, len(t.Args)), closed: t}
	for i, arg := range t.Args {
		result.args[i] = ts.instantiate(arg, variables)
		if arg.Kind == core.Variable || result.args[i].closed == nil {
			result.closed = nil
		}
	}
	if result.closed != nil {
		ts.closed[t] = result
	}
	return result
}

func (ts *terms) instantiateAll(types []*core.Type, variables []*term) []*term {
	result := make([]*term, len(types))
	for i, t := range types {
		result[i] = ts.instantiate(t, variables)
	}
	return result
}

func (ts *terms) find(t *term) *term {
	root := t
	for root.link != nil {
		root = root.link
	}
	for t != root && t.link != root {
		next := t.link
		ts.setLink(t, root)
		t = next
	}
	return root
}

func (ts *terms) setLink(t, to *term) {
	ts.trail = append(ts.trail, change{t, t.link})
	t.link = to
}

// undo takes back the links made since the trail had that length.
func (ts *terms) undo(length int) {
	for i := len(ts.trail) - 1; i >= length; i-- {
		ts.trail[i].term.link = ts.trail[i].link
	}
	ts.trail = ts.trail[:length]
}

// unify makes two terms equal, or changes nothing and says why it cannot.
func (ts *terms) unify(got, want *term, at source.Span) *clash {
	ts.at = at
	before := len(ts.trail)
	failure := ts.equate(got, want, 0)
	if failure != nil {
		ts.undo(before)
	}
	return failure
}

func (ts *terms) equate(got, want *term, depth int) *clash {
	got, want = ts.find(got), ts.find(want)
	switch {
	case got == want:
		return nil
	case depth > limit.TypeParts:
		tooManyParts(ts.at)
	case want.kind == core.Variable && ts.yields(want, got):
		return ts.bind(want, got, clash{got, want, true})
	case got.kind == core.Variable && ts.yields(got, want):
		return ts.bind(got, want, clash{got, want, true})
	case got.kind != want.kind || got.data != want.data || got.kind == core.Variable:
		return &clash{got: got, want: want}
	}
	for i := range got.args {
		if failure := ts.equate(got.args[i], want.args[i], depth+1); failure != nil {
			return failure
		}
	}
	// The link keeps shared parts from being compared again.
	if got.closed != nil {
		got, want = want, got
	}
	ts.setLink(got, want)
	return nil
}

// yields reports whether other may come to stand for variable.
func (ts *terms) yields(variable, other *term) bool {
	return variable.owner == nil || other.owner != nil && variable.owner != ts.current
}

func (ts *terms) bind(variable, to *term, ifInfinite clash) *clash {
	ts.walks++
	if room := limit.TypeParts; ts.occurs(variable, to, &room) {
		failure := ifInfinite
		return &failure
	}
	ts.setLink(variable, to)
	return nil
}

func (ts *terms) occurs(variable, in *term, room *int) bool {
	in = ts.find(in)
	if in == variable || in.closed != nil || in.visited == ts.walks {
		return in == variable
	}
	in.visited = ts.walks
	ts.spend(1)
	if *room--; *room < 0 {
		tooManyParts(ts.at)
	}
	for _, arg := range in.args {
		if ts.occurs(variable, arg, room) {
			return true
		}
	}
	return false
}

// A resolver turns terms into types. It numbers the variables that it meets
// until it is sealed, and takes any later one as N.
type resolver struct {
	*Checker
	known     map[*term]*core.Type
	variables []*term
	sealed    bool
}

func (c *Checker) newResolver() *resolver {
	return &resolver{Checker: c, known: map[*term]*core.Type{}}
}

func (r *resolver) resolve(t *term, at source.Span) *core.Type { return r.resolveWithin(t, at, 0) }

func (r *resolver) resolveWithin(t *term, at source.Span, depth int) *core.Type {
	t = r.terms.find(t)
	if t.closed != nil {
		return t.closed
	}
	if known := r.known[t]; known != nil {
		return known
	}
	if depth > limit.TypeParts {
		tooManyParts(at)
	}
	r.terms.at = at
	r.terms.spend(stepsToBuild)
	args := make([]*core.Type, len(t.args))
	for i, arg := range t.args {
		args[i] = r.resolveWithin(arg, at, depth+1)
	}
	var result *core.Type
	switch t.kind {
	case core.Variable:
		if result = r.table.Of(core.Int); !r.sealed {
			result, r.variables = r.table.Variable(len(r.variables)), append(r.variables, t)
		}
	case core.Declared:
		result = r.table.Declared(t.data, args...)
	case core.Tensor, core.Cartesian, core.Queue:
		result = r.table.Of(t.kind, args...)
	default:
		panic(fmt.Sprintf("check: a term of kind %d is not closed", t.kind))
	}
	r.known[t] = result
	return result
}
