package lower

import (
	"slices"

	"lfplc/internal/graph"
	"lfplc/internal/store"
)

// A site is where a call stands.
type site struct {
	caller *store.Func
	block  *store.Block
	*store.Instr
}

// callsOf returns the calls in f, last first, so that splitting a block at one
// leaves those still to come in their block.
func callsOf(f *store.Func) []site {
	var sites []site
	for b, in := range f.Instrs {
		if in.Op == store.Call {
			sites = append(sites, site{f, b, in})
		}
	}
	slices.Reverse(sites)
	return sites
}

// A group is a strongly connected component of the call graph.
type group []*store.Func

// groupsOf returns the groups of p, each after those that it calls.
func groupsOf(p *store.Program) []group {
	var groups []group
	for _, funcs := range graph.Components(p.Funcs, (*store.Func).Callees) {
		groups = append(groups, funcs)
	}
	return groups
}

func (g group) recursive() bool { return len(g) > 1 || slices.Contains(g[0].Callees(), g[0]) }

// innerCalls returns the calls from g to g.
func (g group) innerCalls() []site {
	member := map[*store.Func]bool{}
	for _, f := range g {
		member[f] = true
	}
	var sites []site
	for _, f := range g {
		sites = append(sites, slices.DeleteFunc(callsOf(f), func(s site) bool { return !member[s.Callee] })...)
	}
	return sites
}

// shell returns a function with f's signature, and a builder for its body.
func shell(f *store.Func) (*builder, []*store.Value) {
	b := &builder{span: f.Span, f: &store.Func{
		Name: f.Name, Span: f.Span, Results: f.Results, Frugal: f.Frugal, Derived: f.Derived,
	}}
	entry, names := b.newBlock("entry"), store.Renaming{}
	entry.Params = twins(f.Params(), names)
	entry.Signatures = []*store.Signature{f.Signature().Clone(names)}
	return b, b.enter(entry)
}

// detach gives an entry a function of its own, so that the one it had may change its signature.
func detach(p *store.Program, e *store.Entry) {
	b, params := shell(e.Func)
	b.f.Name += ".entry"
	b.leave(nil, b.call(e.Func, params, nil)...)
	e.Func, p.Funcs = b.f, append(p.Funcs, b.f)
}

func lengthOf(f *store.Func) (instrs int) {
	for _, b := range f.Blocks {
		instrs += len(b.Instrs)
	}
	return instrs
}
