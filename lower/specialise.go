package lower

import (
	"lfplc/internal/core"
	"lfplc/internal/source"
)

// Specialisation finds each list of closed types at which a function is used.
//
//	def first(l, x) = …                       first at N
//	def main(l, m) =                    ⇒     first at L(N)
//	  first(l, 0) ** first(m, nil)            main

// A specialisation is a function at closed types.
type specialisation struct {
	*core.Func
	typeArgs []*core.Type
	closed   func(*core.Type) *core.Type
	callees  map[*core.Call]*specialisation
	origin   source.Span // of the first call that needs it; nowhere for a root
}

type specialiser struct {
	types *core.Types
	all   []*specialisation // in order of discovery
	known map[specialisationKey]*specialisation

	seen            map[*core.Func]bool
	repeats, volume int
}

type specialisationKey struct {
	f     *core.Func
	types string
}

// specialise returns the roots, with their type variables as N, and then all that they reach.
func specialise(types *core.Types, roots []*core.Func) []*specialisation {
	s := &specialiser{types: types, known: map[specialisationKey]*specialisation{}, seen: map[*core.Func]bool{}}
	for _, f := range roots {
		s.need(f, types.Numbers(f), source.Span{})
	}
	for i := 0; i < len(s.all); i++ {
		caller := s.all[i]
		core.Walk(caller.Body, func(e core.Expr) {
			if call, ok := e.(*core.Call); ok {
				args := make([]*core.Type, len(call.TypeArgs))
				for i, t := range call.TypeArgs {
					args[i] = caller.closed(t)
				}
				caller.callees[call] = s.need(call.Func, args, call.Span)
			}
		})
	}
	return s.all
}

func (s *specialiser) need(f *core.Func, args []*core.Type, at source.Span) *specialisation {
	key := specialisationKey{f, core.Key(args)}
	if known := s.known[key]; known != nil {
		return known
	}
	if s.seen[f] {
		s.repeats++
		s.volume += f.Vars
		if s.repeats > maxSpecialisations || s.volume > maxRepeatedSize {
			exceed(at, "each function is compiled once for each choice of its type variables; use it at fewer types",
				"the program uses its functions at too many types, `%s` among them", f.Name)
		}
	}
	s.seen[f] = true
	made := &specialisation{
		Func: f, typeArgs: args, closed: s.types.Substitution(args),
		callees: map[*core.Call]*specialisation{}, origin: at,
	}
	s.known[key] = made
	s.all = append(s.all, made)
	return made
}
