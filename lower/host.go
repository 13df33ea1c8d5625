package lower

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A host is the function that takes over the code of a circuit. If the circuit
// is entered through one member alone, the host takes that member's place.
// Otherwise its first parameter selects a member, the members share its other
// parameters and its results, and each becomes a call of it.
type host struct {
	*builder
	entries []*store.Func
	params  []*store.Value
	seats   map[*store.Func]seats
}

// seats says where a member's words are among those of the host.
type seats struct {
	selector        int
	params, results []int
}

// A pool hands each of its users distinct indexes for their words, and lets different users share them.
type pool[T comparable] struct {
	words   []T
	indexes map[T][]int
}

func (p *pool[T]) seat(words []T) []int {
	if p.indexes == nil {
		p.indexes = map[T][]int{}
	}
	used, seats := map[T]int{}, make([]int, len(words))
	for i, w := range words {
		if used[w] == len(p.indexes[w]) {
			p.indexes[w], p.words = append(p.indexes[w], len(p.words)), append(p.words, w)
		}
		seats[i] = p.indexes[w][used[w]]
		used[w]++
	}
	return seats
}

type paramKind struct {
	store.Type
	core.Aspect
}

func newHost(entries []*store.Func) *host {
	h := &host{entries: entries, seats: map[*store.Func]seats{}}
	var params pool[paramKind]
	var results pool[store.Type]
	for i, f := range entries {
		var kinds []paramKind
		for j, v := range f.Params() {
			kinds = append(kinds, paramKind{v.Type, f.Aspects[j]})
		}
		h.seats[f] = seats{i, params.seat(kinds), results.seat(f.Results)}
	}
	first := entries[0]
	if len(entries) == 1 {
		h.builder, h.params = shell(first)
		return h
	}
	f := &store.Func{Name: first.Name + ".group", Span: first.Span, Derived: first.Derived, Results: results.words}
	types := []store.Type{number}
	f.Aspects = []core.Aspect{core.Read}
	for _, kind := range params.words {
		types, f.Aspects = append(types, kind.Type), append(f.Aspects, kind.Aspect)
	}
	h.builder = &builder{f: f, span: f.Span}
	h.params = h.enter(h.newBlock("entry", types...))[1:]
	f.Params()[0].Name = "member"
	return h
}

// returnsAlike reports whether every member's results are the host's.
func (h *host) returnsAlike(c *circuit) bool {
	return !slices.ContainsFunc(c.members, func(f *store.Func) bool { return !slices.Equal(f.Results, h.f.Results) })
}

// dispatch ends the host's first block. Begin leads to a member's code.
func (h *host) dispatch(begin func(f *store.Func, args []*store.Value, results []int)) {
	blocks := []*store.Block{h.block}
	if len(h.entries) > 1 {
		var keys []int64
		blocks = nil
		for i, f := range h.entries {
			keys, blocks = append(keys, int64(i)), append(blocks, h.newBlock("enter."+f.Name))
		}
		h.builder.dispatch(h.f.Params()[0], keys, blocks, nil)
	}
	for i, f := range h.entries {
		h.enter(blocks[i])
		var args []*store.Value
		for _, seat := range h.seats[f].params {
			args = append(args, h.params[seat])
		}
		begin(f, args, h.seats[f].results)
	}
}

func (h *host) install(p *store.Program) {
	if len(h.entries) == 1 {
		h.entries[0].Blocks = h.f.Blocks
		return
	}
	p.Funcs = append(p.Funcs, h.f)
	for _, s := range callsOf(h.f) {
		h.redirect(s.Instr)
	}
	for _, f := range h.entries {
		b := &builder{f: f, span: f.Span}
		params := f.Params()[:len(f.Aspects)]
		f.Blocks = nil
		args := b.enter(b.newBlock("entry", store.TypesOf(params)...))
		results := b.call(f, args, nil)
		h.redirect(b.block.End())
		b.leave(nil, results...)
	}
}

// redirect makes a call of a member call the host.
func (h *host) redirect(call *store.Instr) {
	seats, member := h.seats[call.Callee]
	if !member {
		return
	}
	args, results := junk(store.TypesOf(h.params)), variables(h.f.Results)
	for i, seat := range seats.params {
		args[seat] = call.Args[i]
	}
	for i, seat := range seats.results {
		results[seat] = call.Results[i]
	}
	for _, v := range results {
		v.Def = call
	}
	call.Callee, call.Args, call.Results = h.f, append(one(store.Number(int64(seats.selector))), args...), results
}
