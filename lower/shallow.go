package lower

import (
	"slices"

	"lfplc/internal/store"
)

// Frames in cells cost a jump that the processor cannot predict, where a return
// costs none. So a function with several kinds of frame gets a twin that takes
// the first levels on the stack. The stack stays bounded, and a balanced tree
// never reaches the frames.
//
//	def mirror(t) = … mirror(r) …     ⇒     def shallow(t, n) = if n == 0 then mirror(t) else … shallow(r, n - 1) …

const (
	shallowLevels  = 40
	longestShallow = 400 // instructions, so that the levels fit in a small stack
)

func goShallow(p *store.Program) {
	twins := map[*store.Func]*store.Func{}
	for _, g := range groupsOf(p) {
		framed := slices.DeleteFunc(g.innerCalls(), func(s site) bool { return !s.Framed })
		if len(g) == 1 && len(framed) > 1 && lengthOf(g[0]) <= longestShallow && !isMap(g) {
			twins[g[0]] = shallowTwin(g[0])
		}
	}
	for _, e := range p.Entries {
		if twins[e.Func] != nil {
			detach(p, e)
		}
	}
	for _, f := range p.Funcs {
		for _, s := range callsOf(f) {
			if twin := twins[s.Callee]; twin != nil && s.Callee != f {
				s.Callee, s.Args = twin, append(s.Args, store.Number(shallowLevels))
			}
		}
	}
	for _, f := range slices.Clone(p.Funcs) {
		if twins[f] != nil {
			p.Funcs = append(p.Funcs, twins[f])
		}
	}
}

// isMap reports whether g's function gives back the cell that it was given.
// Such a function does so little for each cell that counting levels costs more than it saves.
func isMap(g group) bool {
	kept := map[*store.Func][]paramSet{}
	findKept(g, kept)
	return keepsAny(kept[g[0]])
}

func shallowTwin(f *store.Func) *store.Func {
	b, params := shell(f)
	b.f.Name += ".shallow"
	levels := &store.Value{Name: "levels", Type: number}
	b.block.Params = append(b.block.Params, levels)
	needNumber(b.f.Signature(), levels)

	near, deep := b.branch(levels)
	b.enter(near)
	fewer := b.arith(store.Sub, levels, store.Number(1))
	b.leave(nil, b.call(f, params, nil)...)
	inlineAt(callsOf(b.f)[0])
	b.enter(deep)
	b.leave(nil, b.call(f, params, nil)...)
	for _, s := range callsOf(b.f) {
		if s.Callee == f && s.block != deep {
			s.Callee, s.Args, s.Framed = b.f, append(s.Args, fewer), false
		}
	}
	simplify(b.f)
	return b.f
}
