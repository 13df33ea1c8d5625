package lower

import (
	"slices"

	"lfplc/internal/store"
)

// Inlining brings a small function that builds cells to where the cell was
// matched, so that later passes see which of its fields are unchanged. LLVM
// inlines everything else. The choice depends on the callee alone.
//
//	def push(d, x, l) = cons(d, x, l)
//	… cons(d, h, t) => push(d, h, f(t))     ⇒     … cons(d, h, t) => cons(d, h, f(t))

const (
	longestInlined = 120 // instructions
	deepestInlined = 3   // or a long chain of calls would copy each link many times
)

func inline(p *store.Program) {
	worthwhile, depth := map[*store.Func]bool{}, map[*store.Func]int{}
	for _, g := range groupsOf(p) {
		for _, f := range g {
			sites := slices.DeleteFunc(callsOf(f), func(s site) bool { return !worthwhile[s.Callee] })
			for _, s := range sites {
				inlineAt(s)
				depth[f] = max(depth[f], depth[s.Callee]+1)
			}
			if len(sites) > 0 {
				simplify(f)
			}
		}
		worthwhile[g[0]] = !g.recursive() && !g[0].Derived && depth[g[0]] < deepestInlined && handlesCellsBriefly(g[0])
	}
}

func handlesCellsBriefly(f *store.Func) bool {
	handles := false
	for _, in := range f.Instrs {
		handles = handles || in.Op == store.Seal || in.Op == store.Open
	}
	return handles && lengthOf(f) <= longestInlined && slices.ContainsFunc(store.TypesOf(f.Params()), store.Type.Pointer)
}

func inlineAt(s site) {
	b := &builder{f: s.caller}
	after := b.splitAt(s.block, s.Instr, "after."+s.Callee.Name)
	names, copies := store.Renaming{}, map[*store.Block]*store.Block{}
	for _, block := range s.Callee.Blocks {
		copies[block] = b.newBlock(block.Name)
		copies[block].Params = twins(block.Params, names)
		for _, c := range block.Joins {
			copies[block].Joins = append(copies[block].Joins, c.Clone(names))
		}
	}
	signature := s.Callee.Signature()
	for i, v := range signature.Results {
		names[v] = after.Params[i]
	}
	for _, c := range signature.Clone(names).Gives.Claims {
		after.Joins = append(after.Joins, joinClaims(flat{c.Shape, c.Words})...)
	}
	b.leave(copies[s.Callee.Blocks[0]], s.Args...)
	for block, in := range s.Callee.Instrs {
		b.enter(copies[block])
		again := b.repeat(in, names)
		again.Inlined = s.Span
		for _, e := range again.Edges {
			e.To = copies[e.To]
		}
		if in.Op == store.Return {
			again.Op, again.Args, again.Edges = store.Jump, nil, []*store.Edge{edge(after, again.Args...)}
		}
	}
}
