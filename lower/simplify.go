package lower

import (
	"slices"

	"lfplc/internal/store"
)

// simplify clears away what the passes leave behind, so that the next one sees
// each value under one name. Real arithmetic is left to LLVM.
//
//	  jump next(%l)
//	next(%m):               ⇒      return %l
//	  %t = load %d[tail]
//	  return %m
func simplify(f *store.Func) {
	fold(f)
	if forwardParams(f) {
		fold(f)
	}
	removeDead(f)
	joinBlocks(f)
}

// fold takes the branches whose outcome is known, and drops the blocks that are then out of reach.
func fold(f *store.Func) {
	order := f.Order()
	passed, looped := map[*store.Block]bool{}, map[*store.Block]bool{}
	for _, b := range order {
		passed[b] = true
		for _, e := range b.End().Edges {
			looped[e.To] = looped[e.To] || passed[e.To]
		}
	}
	arrivals, known, names := map[*store.Block][]store.Arrival{}, facts{}, store.Renaming{}
	for i, b := range order {
		if i > 0 && len(arrivals[b]) == 0 && !looped[b] {
			continue
		}
		names.Annotate(b)
		if len(arrivals[b]) == 1 && !looped[b] && !b.Exit {
			known[b], b.Signatures, b.Joins = arrivals[b][0], nil, nil
			for i, v := range b.Params {
				replace(names, v, known[b].Args[i])
			}
		}
		for _, in := range b.Instrs {
			names.Apply(in)
			if v := identity(in); v != nil {
				replace(names, in.Results[0], v)
			}
		}
		end := b.End()
		if e := known.outcome(b); e != nil {
			*end = store.Instr{Op: store.Jump, Span: end.Span, Edges: []*store.Edge{e}}
		}
		for _, e := range end.Edges {
			arrivals[e.To] = append(arrivals[e.To], store.Arrival{From: b, Edge: e})
		}
	}
	f.Blocks = f.Order()
	if slices.ContainsFunc(f.Blocks, func(b *store.Block) bool { return b.Exit }) {
		return
	}
	for _, b := range f.Blocks { // a function has at most one exit
		for _, s := range b.Signatures {
			if s.Exit != nil {
				*s = store.Signature{Selector: s.Selector, Member: s.Member, Needs: s.Needs, Never: true}
			}
		}
	}
}

func replace(names store.Renaming, old, v *store.Value) {
	names[old] = v
	if v.Name == "" && !v.Const {
		v.Name = old.Name
	}
}

// identity returns the operand that in just passes on, if there is one.
func identity(in *store.Instr) *store.Value {
	args := in.Args
	switch in.Op {
	case store.Add, store.Or, store.Mul:
		for i, v := range args {
			if v.Is(neutral(in.Op)) {
				return args[1-i]
			}
		}
	case store.Ne:
		if args[1].Is(0) && (args[0].Is(0) || args[0].Is(1) || args[0].Def != nil && args[0].Def.Op.Compares()) {
			return args[0]
		}
	case store.Select:
		if args[0].Is(0) || store.Same(args[1], args[2]) {
			return args[2]
		}
	}
	return nil
}

func neutral(op store.Op) int64 {
	if op == store.Mul {
		return 1
	}
	return 0
}

// joinBlocks appends to each block those that only its jump leads to.
func joinBlocks(f *store.Func) {
	arrivals, joined := f.Arrivals(), map[*store.Block]bool{}
	for _, b := range f.Blocks {
		for !joined[b] && b.End().Op == store.Jump {
			next := b.End().Edges[0].To
			if len(arrivals[next]) > 1 || len(next.Params) > 0 || next.Exit {
				break
			}
			b.Instrs = append(b.Instrs[:len(b.Instrs)-1], next.Instrs...)
			joined[next] = true
		}
	}
	f.Blocks = slices.DeleteFunc(f.Blocks, func(b *store.Block) bool { return joined[b] })
}
