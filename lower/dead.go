package lower

import (
	"slices"

	"lfplc/internal/store"
)

// removeDead removes the instructions, parameters and claims that nothing
// needs. A claim is needed if one of its words is, and then needs them all.
func removeDead(f *store.Func) {
	live := liveValues(f)
	dead := func(v *store.Value) bool { return !live[v] }
	for _, b := range f.Blocks {
		b.Instrs = slices.DeleteFunc(b.Instrs, func(in *store.Instr) bool {
			in.Held = slices.DeleteFunc(in.Held, dead)
			return !in.Op.Effect() && dead(in.Results[0])
		})
		for _, e := range b.End().Edges {
			var kept []*store.Value
			for i, param := range e.To.Params {
				if live[param] {
					kept = append(kept, e.Args[i])
				}
			}
			e.Args = kept
		}
	}
	for _, b := range f.Blocks[1:] {
		b.Params = slices.DeleteFunc(b.Params, dead)
		b.Joins = slices.DeleteFunc(b.Joins, func(c store.Claim) bool { return !slices.Contains(b.Params, c.Words[0]) })
		for _, s := range b.Signatures {
			s.Needs.Claims = slices.DeleteFunc(s.Needs.Claims, func(c store.Claim) bool {
				return !slices.ContainsFunc(c.Words, func(v *store.Value) bool { return live[v] })
			})
		}
	}
}

func liveValues(f *store.Func) map[*store.Value]bool {
	live, needs := map[*store.Value]bool{}, map[*store.Value][]*store.Value{}
	var work []*store.Value
	for _, b := range f.Blocks[1:] {
		if b.Exit {
			work = append(work, b.Params...)
		}
		claims := b.Joins
		for _, s := range b.Signatures {
			claims = append(slices.Clip(claims), s.Needs.Claims...)
			rest := *s
			rest.Needs.Claims = nil
			for _, word := range rest.Words() {
				work = append(work, *word)
			}
		}
		for _, c := range claims {
			for j, word := range c.Words { // a ring, so that each needs all
				needs[word] = append(needs[word], c.Words[(j+1)%len(c.Words)])
			}
		}
	}
	for _, in := range f.Instrs {
		if in.Op.Effect() {
			work = append(work, in.Args...)
		}
		if in.Framed {
			work = append(work, in.Held[0])
		}
		for _, e := range in.Edges {
			for i, param := range e.To.Params {
				needs[param] = append(needs[param], e.Args[i])
			}
		}
	}
	for len(work) > 0 {
		v := work[len(work)-1]
		if work = work[:len(work)-1]; live[v] {
			continue
		}
		live[v] = true
		if work = append(work, needs[v]...); v.Def != nil {
			work = append(work, v.Def.Args...)
		}
	}
	return live
}
