package lower

import (
	"math/bits"
	"slices"

	"lfplc/internal/store"
)

// A function that always returns the very word it was given, as a map does,
// need not return it. Its callers then see that they store nothing new.
//
//	%r = call map(%l)          call map(%l)
//	store %d[0], %r      ⇒     %r = renew %l
//	                           store %d[0], %r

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
		if slices.ContainsFunc(kept[e.Func], func(s paramSet) bool { return s != 0 }) {
			b, params := shell(e.Func)
			b.f.Name += ".entry"
			b.leave(nil, b.call(e.Func, params, nil)...)
			e.Func, p.Funcs = b.f, append(p.Funcs, b.f)
		}
	}
	for _, f := range p.Funcs {
		f.Results = without(f.Results, kept[f])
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
	}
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

// findKept starts from all parameters of the right type, and strikes out until nothing changes.
func findKept(g group, kept map[*store.Func][]paramSet) {
	for _, f := range g {
		kept[f] = make([]paramSet, len(f.Results))
		for i, t := range f.Results {
			kept[f][i] = paramsWhere(f, func(v *store.Value) bool { return t.Kind == store.Whole && v.Type == t })
		}
	}
	callers := map[*store.Func][]*store.Func{}
	for _, s := range g.innerCalls() {
		callers[s.Callee] = append(callers[s.Callee], s.caller)
	}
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

func paramsWhere(f *store.Func, test func(*store.Value) bool) (set paramSet) {
	for i, v := range f.Params()[:min(len(f.Params()), 64)] {
		if test(v) {
			set |= 1 << i
		}
	}
	return set
}

func strikeOut(f *store.Func, kept map[*store.Func][]paramSet) (changed bool) {
	if !slices.ContainsFunc(kept[f], func(s paramSet) bool { return s != 0 }) {
		return false
	}
	known, arrivals := factsOf(f), f.Arrivals()
	found := map[*store.Value]paramSet{} // for blocks' parameters and calls' results, as they are defined
	equals := func(v *store.Value, b *store.Block) paramSet {
		return found[firstName(v)] | paramsWhere(f, func(param *store.Value) bool { return known.sameWord(param, v, b) })
	}
	for _, b := range f.Blocks {
		for i, param := range b.Params {
			if param.Type.Kind == store.Whole && len(arrivals[b]) > 0 {
				set := ^paramSet(0)
				for _, a := range arrivals[b] {
					set &= equals(a.Args[i], a.From)
				}
				found[param] = set
			}
		}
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
