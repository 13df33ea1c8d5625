package lower

import (
	"math/bits"
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A function that always returns the very word it was given, as a map does,
// need not return it. Its callers then see that they store nothing new.
//
//	%r = call map(%l)           call map(%l)
//	store %d[left], %r    ⇒     %r = renew %l
//	                            store %d[left], %r

// A paramSet has a bit for each of a function's first 64 parameters.
type paramSet = uint64

func keepResults(p *store.Program) {
	kept := map[*store.Func][]paramSet{} // for each result, the parameters that it always equals
	for _, g := range groupsOf(p) {
		if !slices.ContainsFunc(g.innerCalls(), func(s site) bool { return s.Framed }) {
			findKept(g, kept) // a frame would have to save the word, and has no room for it
		}
	}
	for _, e := range p.Entries {
		if keepsAny(kept[e.Func]) {
			detach(p, e)
		}
	}
	for _, f := range p.Funcs {
		if !keepsAny(kept[f]) && !slices.ContainsFunc(f.Callees(), func(callee *store.Func) bool { return keepsAny(kept[callee]) }) {
			continue
		}
		resign(f, kept[f])
		for _, block := range f.Blocks {
			old := block.Instrs
			block.Instrs = nil
			for _, in := range old {
				block.Instrs = append(block.Instrs, in)
				if in.Op == store.Return {
					in.Args = without(in.Args, kept[f])
				} else if in.Op == store.Call {
					block.Instrs = append(block.Instrs, renewals(in, kept[in.Callee])...)
					in.Results = without(in.Results, kept[in.Callee])
				}
			}
		}
		simplify(f)
	}
}

func keepsAny(kept []paramSet) bool {
	return slices.ContainsFunc(kept, func(s paramSet) bool { return s != 0 })
}

// resign takes the kept results out of f's signature, which now promises their values at its parameters.
func resign(f *store.Func, kept []paramSet) {
	s, names := f.Signature(), store.Renaming{}
	for i, params := range kept {
		if params != 0 {
			names[s.Results[i]] = f.Params()[bits.TrailingZeros64(params)]
		}
	}
	f.Results, s.Results = without(f.Results, kept), without(s.Results, kept)
	names.Annotate(f.Blocks[0])
}

func without[T any](results []T, kept []paramSet) []T {
	var rest []T
	for i, r := range results {
		if kept == nil || kept[i] == 0 {
			rest = append(rest, r)
		}
	}
	return rest
}

func renewals(call *store.Instr, kept []paramSet) []*store.Instr {
	var renewed []*store.Instr
	for i, params := range kept {
		if params != 0 {
			v := call.Results[i]
			v.Def = &store.Instr{
				Op: store.Renew, Span: call.Span, Args: one(call.Args[bits.TrailingZeros64(params)]), Results: one(v),
			}
			renewed = append(renewed, v.Def)
		}
	}
	return renewed
}

// findKept starts from all destroyed parameters of the right type, and strikes out until nothing changes.
func findKept(g group, kept map[*store.Func][]paramSet) {
	for _, f := range g {
		kept[f] = make([]paramSet, len(f.Results))
		aspects := f.Aspects()
		for i, t := range f.Results {
			kept[f][i] = paramsWhere(f, func(j int, v *store.Value) bool {
				return t.Kind == store.Whole && v.Type == t && aspects[j] == core.Destroyed
			})
		}
	}
	callers := map[*store.Func][]*store.Func{}
	for _, s := range g.innerCalls() {
		callers[s.Callee] = append(callers[s.Callee], s.caller)
	}
	settle(g, callers, kept)
	for _, f := range g { // a signature names one parameter for each result, and none twice
		var taken paramSet
		for i, set := range kept[f] {
			set &^= taken
			kept[f][i] = set & -set
			taken |= kept[f][i]
		}
	}
	settle(g, callers, kept)
}

func settle(g group, callers map[*store.Func][]*store.Func, kept map[*store.Func][]paramSet) {
	work, waiting := slices.Clone(g), map[*store.Func]bool{}
	for len(work) > 0 {
		f := work[0]
		work, waiting[f] = work[1:], false
		if !strikeOut(f, kept) {
			continue
		}
		for _, caller := range callers[f] {
			if !waiting[caller] {
				work, waiting[caller] = append(work, caller), true
			}
		}
	}
}

func paramsWhere(f *store.Func, test func(int, *store.Value) bool) (set paramSet) {
	for i, v := range f.Params()[:min(len(f.Params()), 64)] {
		if test(i, v) {
			set |= 1 << i
		}
	}
	return set
}

func strikeOut(f *store.Func, kept map[*store.Func][]paramSet) (changed bool) {
	if !keepsAny(kept[f]) {
		return false
	}
	known := factsOf(f)
	found := map[*store.Value]paramSet{} // for the results of calls
	equals := func(v *store.Value, b *store.Block) paramSet {
		return found[firstName(v)] | paramsWhere(f, func(_ int, param *store.Value) bool { return known.sameWord(param, v, b) })
	}
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			for i, params := range kept[in.Callee] {
				for ; params != 0; params &= params - 1 {
					found[in.Results[i]] |= equals(in.Args[bits.TrailingZeros64(params)], b)
				}
			}
		}
		if end := b.End(); end.Op == store.Return {
			for i, v := range end.Args {
				if set := kept[f][i]; set != 0 && set&equals(v, b) != set {
					kept[f][i], changed = set&equals(v, b), true
				}
			}
		}
	}
	return changed
}
