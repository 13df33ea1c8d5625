package infer

import (
	"cmp"
	"fmt"
	"slices"

	"lfplc/aspects"
	"lfplc/internal/core"
	"lfplc/internal/source"
)

// mostSpares bounds the diamonds that are tried, each of which costs a pass over the body.
const mostSpares = 16

// A scope is what surrounds an occurrence.
type scope struct {
	diamonds []diamond          // outermost first
	binders  []*core.Var        // the variables in scope, outermost first
	choices  map[core.Expr]bool // the ifs and matches that lead to it
	others   map[core.Expr]bool // the expressions in their other branches
	fields   map[field]*core.Place
}

type field struct {
	of   *core.Place
	step core.Step
}

// A diamond is a parameter or a pattern of that type.
type diamond struct {
	v     *core.Var // nil for `_`
	span  source.Span
	place *core.Place
}

func (f *function) scopeOf(target *aspects.Occurrence) *scope {
	s := &scope{choices: map[core.Expr]bool{}, others: map[core.Expr]bool{}, fields: map[field]*core.Place{}}
	places := map[*core.Var]*core.Place{}
	for _, o := range f.body.Occurrences {
		places[o.Ref.Var] = o.Place
		for p := o.Place; p.Parent != nil && s.fields[field{p.Parent, p.Step}] == nil; p = p.Parent {
			s.fields[field{p.Parent, p.Step}] = p
		}
	}
	for _, v := range f.Params {
		s.bind(v, v.Span, cmp.Or(places[v], &core.Place{Root: v, Type: v.Type}))
	}
	holds := func(e core.Expr) bool { return within(target.Ref.Span, e.Info().Span) }
	choose := func(choice core.Expr, branches ...core.Expr) core.Expr {
		taken := slices.IndexFunc(branches, holds)
		if taken < 0 {
			return nil
		}
		s.choices[choice] = true
		for i, branch := range branches {
			if i != taken {
				core.Walk(branch, func(e core.Expr) { s.others[e] = true })
			}
		}
		return branches[taken]
	}
	for e := f.Body; e != nil; {
		switch node := e.(type) {
		case *core.Let:
			e = node.Body
			for _, b := range node.Bindings {
				if holds(b.Value) {
					e = b.Value
					break
				}
				s.binders = append(s.binders, b.Var)
			}
		case *core.CartesianPair:
			if e = node.Right; holds(node.Left) {
				e = node.Left
			}
		case *core.If:
			e = choose(node, node.Then, node.Else)
		case *core.Match:
			var bodies []core.Expr
			for _, arm := range node.Arms {
				bodies = append(bodies, arm.Body)
			}
			if e = choose(node, bodies...); e != nil {
				for i, pattern := range node.Arms[slices.Index(bodies, e)].Patterns {
					s.match(pattern, places[node.Subjects[i].Var])
				}
			}
		default:
			e = nil
		}
	}
	return s
}

func (s *scope) bind(v *core.Var, span source.Span, place *core.Place) {
	if v != nil {
		s.binders = append(s.binders, v)
	}
	// A list pattern has cells too, but nowhere to name them.
	if place.Type.Kind == core.Diamond && (v != nil && v.Name != "_" || span.Text() == "_") {
		s.diamonds = append(s.diamonds, diamond{v, span, place})
	}
}

// match makes up the places that no occurrence reaches.
func (s *scope) match(pattern core.Pattern, at *core.Place) {
	enter := func(p core.Pattern, step core.Step) {
		place := s.fields[field{at, step}]
		if place == nil {
			place = &core.Place{Root: at.Root, Parent: at, Step: step, Depth: at.Depth + 1, Type: p.Info().Type}
		}
		s.match(p, place)
	}
	switch p := pattern.(type) {
	case *core.AnyPattern:
		s.bind(p.Var, p.Span, at)
	case *core.CtorPattern:
		for i, sub := range p.Fields {
			enter(sub, core.Step{Ctor: p.Ctor, Field: i})
		}
	case *core.PairPattern:
		enter(p.Left, core.Step{Field: 0})
		enter(p.Right, core.Step{Field: 1})
	}
}

// excludes reports whether o is in a branch that is not taken on the way to the scope's occurrence.
func (s *scope) excludes(o *aspects.Occurrence) bool { return s.others[o.Expr] }

// tests reports whether o is what an if or a match on that way looks at.
func (s *scope) tests(o *aspects.Occurrence) bool { return s.choices[o.Expr] }

func (s *scope) shadowed(v *core.Var) bool {
	return slices.ContainsFunc(s.binders[slices.Index(s.binders, v)+1:], func(inner *core.Var) bool { return inner.Name == v.Name })
}

// spareDiamond finds a diamond that could be spent in place of target: one that
// nothing else on the path touches, and that the function may already destroy.
func (in *instance) spareDiamond(target *aspects.Occurrence) (spare diamond, ok bool) {
	if target.Place.Type.Kind != core.Diamond || frees(target.Expr) {
		return spare, false
	}
	s := in.scopeOf(target)
	for _, d := range slices.Backward(s.diamonds[max(0, len(s.diamonds)-mostSpares):]) {
		touches := func(o *aspects.Occurrence) bool {
			return in.aspect(o) != 0 && !s.excludes(o) && !s.tests(o) && o.Place.Overlaps(d.place)
		}
		if in.owns(d.place.Root) && (d.v == nil || !s.shadowed(d.v)) && !slices.ContainsFunc(in.body.Occurrences, touches) {
			return d, true
		}
	}
	return spare, false
}

// owns reports whether destroying more of a root changes nothing for the code around it.
func (in *instance) owns(root *core.Var) bool {
	if param := slices.Index(in.Params, root); param >= 0 {
		return in.seen(param) == core.Destroyed || root.Type.Kind == core.Diamond && in.stated(param) == 0
	}
	return slices.ContainsFunc(in.body.Occurrences, func(o *aspects.Occurrence) bool {
		return o.Place.Root == root && in.aspect(o) == core.Destroyed
	})
}

func (d diamond) advice(target *aspects.Occurrence) string {
	place := fmt.Sprintf("in place of %s at %s", nameOf(target.Ref.Var), lineAndColumn(target.Ref.Span))
	if d.v == nil || d.v.Name == "_" {
		return fmt.Sprintf("give the `_` at %s a name, and spend that diamond %s", lineAndColumn(d.span), place)
	}
	return fmt.Sprintf("spend the spare diamond %s %s", nameOf(d.v), place)
}
