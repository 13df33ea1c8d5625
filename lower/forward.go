package lower

import (
	"slices"

	"lfplc/internal/store"
)

// forwardParams replaces each parameter that only ever receives one value,
// round loops too, and reports whether there was any. Each parameter starts
// unknown, may come to stand for one value, and at last for itself.
func forwardParams(f *store.Func) bool {
	w := forwarder{entry: f.Blocks[0], inputs: map[*store.Value][]*store.Value{}, standsFor: map[*store.Value]*store.Value{}}
	for _, b := range f.Blocks {
		for _, e := range b.End().Edges {
			for i, param := range e.To.Params {
				w.inputs[param] = append(w.inputs[param], e.Args[i])
			}
		}
		if b.Exit {
			w.results = b.Params
		}
		for _, param := range pinned(b) {
			w.standsFor[param] = param
		}
	}
	for changed := true; changed; {
		changed = false
		for _, b := range f.Blocks[1:] {
			for _, param := range b.Params {
				if v := w.meet(b, param); v != w.standsFor[param] {
					w.standsFor[param], changed = v, true
				}
			}
		}
	}
	names := store.Renaming{}
	for _, b := range f.Blocks[1:] {
		for _, param := range b.Params {
			if w.standsFor[param] != param {
				replace(names, param, w.standsFor[param])
			}
		}
	}
	f.Rename(names)
	return len(names) > 0
}

// pinned returns the parameters that b's annotations cannot do without: those
// of an exit, and the words of a value that has several.
func pinned(b *store.Block) []*store.Value {
	if b.Exit {
		return b.Params
	}
	var words []*store.Value
	for _, c := range b.Joins {
		if len(c.Words) > 1 {
			words = append(words, c.Words...)
		}
	}
	return words
}

type forwarder struct {
	entry     *store.Block
	results   []*store.Value // the exit's parameters, which are other words on each path through it
	inputs    map[*store.Value][]*store.Value
	standsFor map[*store.Value]*store.Value
}

func (w forwarder) meet(b *store.Block, param *store.Value) (only *store.Value) {
	if w.standsFor[param] == param {
		return param
	}
	for _, v := range w.inputs[param] {
		if w.inputs[v] != nil {
			v = w.standsFor[v]
		}
		switch {
		case v == nil || v == param:
		case only == nil:
			only = v
		case !store.Same(only, v):
			return param
		}
	}
	if only != nil && (slices.Contains(w.results, only) || b.Signatures != nil && !w.fitsSignature(b, param, only)) {
		return param
	}
	return only
}

// fitsSignature reports whether v can take param's place in b's signatures. The
// block knows nothing else, so v must have no history, and no other role there.
func (w forwarder) fitsSignature(b *store.Block, param, v *store.Value) bool {
	if v.Const {
		return !v.Junk && v.Type == number
	}
	if !slices.Contains(w.entry.Params, v) && (v.Def == nil || !slices.Contains(w.entry.Instrs, v.From(store.Slot))) {
		return false
	}
	return !slices.ContainsFunc(b.Params, func(other *store.Value) bool { return other != param && w.standsFor[other] == v })
}
