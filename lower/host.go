package lower

import (
	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A host is the function that takes over the code of a circuit. Usually the
// circuit is entered through one member alone, and the host takes its place.
// Otherwise each entry becomes a call of the host, whose first parameter
// selects a member and whose other parameters the members share.
type host struct {
	*builder
	entries []*store.Func
	seats   map[*store.Func]seats // nil if the host takes the place of its one entry

	// With lentHoles the host returns nothing, and its callers pass holes for
	// the results. Then members may differ in their results, and a call that
	// keeps its frame in a cell can have its results written there.
	lentHoles bool
}

// seats says where a member's words are among the host's parameters.
type seats struct {
	member int
	params []int // the member's own, then the holes
}

// A pool hands each of its users distinct indexes for their words, and lets different users share them.
type pool struct {
	types   []store.Type
	indexes map[paramKind][]int
}

type paramKind struct {
	store.Type
	core.Aspect
}

func (p *pool) seat(kinds []paramKind) []int {
	used, seats := map[paramKind]int{}, make([]int, len(kinds))
	for i, kind := range kinds {
		if used[kind] == len(p.indexes[kind]) {
			p.indexes[kind], p.types = append(p.indexes[kind], len(p.types)), append(p.types, kind.Type)
		}
		seats[i] = p.indexes[kind][used[kind]]
		used[kind]++
	}
	return seats
}

func newHost(entries []*store.Func, holes, frames bool) *host {
	h, first := &host{entries: entries, lentHoles: holes && (frames || len(entries) > 1)}, entries[0]
	if len(entries) == 1 && !h.lentHoles {
		h.builder, _ = shell(first)
		return h
	}
	h.builder = &builder{span: first.Span, f: &store.Func{Name: first.Name + ".group", Span: first.Span, Derived: first.Derived}}
	if !h.lentHoles {
		h.f.Results = first.Results
	}
	h.seats = map[*store.Func]seats{}
	params := pool{types: []store.Type{number}, indexes: map[paramKind][]int{}}
	for i, f := range entries {
		var kinds []paramKind
		for j, aspect := range f.Aspects() {
			kinds = append(kinds, paramKind{f.Params()[j].Type, aspect})
		}
		for _, t := range f.Results[len(h.f.Results):] {
			kinds = append(kinds, paramKind{Type: store.HoleFor(t)})
		}
		h.seats[f] = seats{i, params.seat(kinds)}
	}
	h.enter(h.newBlock("entry", params.types...))[0].Name = "member"
	for _, f := range entries {
		h.block.Signatures = append(h.block.Signatures, h.signatureFor(f))
	}
	return h
}

// wordsOf returns a member's arguments and holes.
func (h *host) wordsOf(f *store.Func) (args, holes []*store.Value) {
	if h.seats == nil {
		return h.f.Params(), nil
	}
	for _, seat := range h.seats[f].params {
		args = append(args, h.f.Params()[seat])
	}
	n := len(args) - len(f.Results) + len(h.f.Results)
	return args[:n], args[n:]
}

func (h *host) signatureFor(f *store.Func) *store.Signature {
	args, holes := h.wordsOf(f)
	names := store.Renaming{}
	for i, v := range f.Params() {
		names[v] = args[i]
	}
	s := f.Signature().Clone(names)
	s.Selector, s.Member = h.f.Params()[0], int64(h.seats[f].member)
	if h.lentHoles {
		giveThroughHoles(s, holes)
	}
	return s
}

// dispatch ends the host's first block. Begin leads to a member's code.
func (h *host) dispatch(begin func(f *store.Func)) {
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
		begin(f)
	}
}

// install puts the host into the program. Shells has a builder for a new body for each entry.
func (h *host) install(p *store.Program, shells []*builder) {
	if h.seats == nil {
		h.entries[0].Blocks = h.f.Blocks
		simplify(h.entries[0])
		return
	}
	p.Funcs = append(p.Funcs, h.f)
	h.redirect(h.f)
	simplify(h.f)
	for i, f := range h.entries {
		b := shells[i]
		b.leave(nil, b.call(f, b.f.Params(), nil)...)
		h.redirect(b.f)
		f.Blocks = b.f.Blocks
	}
}

// redirect makes f's calls of members call the host.
func (h *host) redirect(f *store.Func) {
	for _, block := range f.Blocks {
		old, b := block.Instrs, &builder{f: f, block: block}
		block.Instrs = nil
		for _, in := range old {
			if seats, member := h.seats[in.Callee]; member {
				h.callInstead(b, in, seats)
			} else {
				block.Instrs = append(block.Instrs, in)
			}
		}
	}
}

func (h *host) callInstead(b *builder, call *store.Instr, seats seats) {
	b.span = call.Span
	words, results := call.Args, call.Results[len(h.f.Results):]
	for _, v := range results {
		words = append(words, b.op(store.Slot, store.HoleFor(v.Type)))
	}
	holes := words[len(call.Args):]
	call.Callee, call.Args, call.Results = h.f, junk(store.TypesOf(h.f.Params())), call.Results[:len(h.f.Results)]
	call.Args[0] = store.Number(int64(seats.member))
	for i, seat := range seats.params {
		call.Args[seat] = words[i]
	}
	b.block.Instrs = append(b.block.Instrs, call)
	for i, v := range results {
		v.Def = &store.Instr{Op: store.Peek, Span: call.Span, Args: one(holes[i]), Results: one(v)}
		b.block.Instrs = append(b.block.Instrs, v.Def)
	}
}
