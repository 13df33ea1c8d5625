package lower

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// Translation annotates each function with its aspects, and each join with the
// value that it receives. The passes keep these alias types true.
//
//	append : L(N)^1, L(N)^2 -> L(N)     ⇒     needs L(N)(%l)^1, L(N)(%m)^2 gives L(N)(%r)

// components takes v apart as far as needs no test. It stops at a cartesian
// pair whose sides may share, unless whole is false.
func components(v flat, whole bool) []flat {
	var parts []flat
	switch {
	case v.Form == store.DeclaredForm && !v.Headed:
		parts = carve(v.Variants[0].Fields, v.words)
	case v.Form == store.TensorForm,
		v.Form == store.CartesianForm && (!whole || v.Parts[0].HeapFree || v.Parts[1].HeapFree):
		parts = v.sides()
	default:
		return []flat{v}
	}
	var all []flat
	for _, part := range parts {
		if len(part.words) > 0 {
			all = append(all, components(part, whole)...)
		}
	}
	return all
}

func claims(parts []flat, aspect core.Aspect) []store.Claim {
	var all []store.Claim
	for _, part := range parts {
		c := store.Claim{Shape: part.Shape, Words: slices.Clone(part.words), Aspect: aspect}
		if part.HeapFree && aspect != 0 {
			c.Aspect = core.Read
		}
		all = append(all, c)
	}
	return all
}

func signatureOf(params []flat, aspects []core.Aspect, result *store.Shape) *store.Signature {
	s := &store.Signature{}
	for i, v := range params {
		s.Needs.Claims = append(s.Needs.Claims, claims(components(v, true), aspects[i])...)
	}
	for _, t := range result.Words {
		s.Results = append(s.Results, store.Unknown(t))
	}
	s.Gives.Claims = claims(components(flat{result, s.Results}, true), 0)
	return s
}

// joinClaims leaves out numbers, which need no claim at a join.
func joinClaims(v flat) []store.Claim {
	return claims(slices.DeleteFunc(components(v, false), func(part flat) bool { return part.Form == store.NumberForm }), 0)
}

// newJoin returns a block that takes a value of shape s.
func (b *builder) newJoin(name string, s *store.Shape) *store.Block {
	join := b.newBlock(name, s.Words...)
	join.Joins = joinClaims(flat{s, join.Params})
	return join
}

// plainResults reports, for each of f's results, whether it is a number
// whatever the others are. The head and the payload of a union are not.
func plainResults(f *store.Func) []bool {
	s, plain := f.Signature(), map[*store.Value]bool{}
	for _, c := range s.Gives.Claims {
		for _, part := range components(flat{c.Shape, c.Words}, false) {
			plain[part.head()] = part.Form == store.NumberForm
		}
	}
	all := make([]bool, len(s.Results))
	for i, v := range s.Results {
		all[i] = plain[v]
	}
	return all
}

// giveThroughHoles makes s put its results into holes, and give none itself.
func giveThroughHoles(s *store.Signature, holes []*store.Value) {
	for i, hole := range holes {
		s.Needs.Gaps = append(s.Needs.Gaps, store.Gap{Hole: hole})
		s.Gives.Gaps = append(s.Gives.Gaps, store.Gap{Hole: hole, Holds: s.Results[i]})
	}
	s.Results = nil
}

func needNumber(s *store.Signature, v *store.Value) {
	s.Needs.Claims = append(s.Needs.Claims, store.Claim{Shape: store.NumberShape(), Words: one(v), Aspect: core.Read})
}
