package lower

import (
	"slices"

	"lfplc/internal/store"
)

// simplify clears away what the passes leave behind, so that the next one sees
// each value under one name. Real arithmetic is left to LLVM.
//
//	  jump next(%l)
//	next(%m):                      ⇒      return %l
//	  %t = load %d[8]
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
		if len(arrivals[b]) == 1 && !looped[b] {
			known[b] = arrivals[b][0]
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

// forwardParams replaces each parameter that only ever receives one value,
// round loops too, and reports whether there was any. Each parameter starts
// unknown, may come to stand for one value, and at last for itself.
func forwardParams(f *store.Func) bool {
	inputs := map[*store.Value][]*store.Value{}
	var params []*store.Value
	for _, b := range f.Blocks {
		for _, e := range b.End().Edges {
			for i, param := range e.To.Params {
				inputs[param] = append(inputs[param], e.Args[i])
			}
		}
	}
	for _, b := range f.Blocks[1:] {
		params = append(params, b.Params...)
	}
	standsFor := map[*store.Value]*store.Value{}
	for changed := true; changed; {
		changed = false
		for _, param := range params {
			if v := meet(param, inputs, standsFor); v != standsFor[param] {
				standsFor[param], changed = v, true
			}
		}
	}
	names := store.Renaming{}
	for _, param := range params {
		if standsFor[param] != param {
			replace(names, param, standsFor[param])
		}
	}
	f.Rename(names)
	return len(names) > 0
}

func meet(param *store.Value, inputs map[*store.Value][]*store.Value, standsFor map[*store.Value]*store.Value) (only *store.Value) {
	if standsFor[param] == param {
		return param
	}
	for _, v := range inputs[param] {
		if inputs[v] != nil {
			v = standsFor[v]
		}
		switch {
		case v == nil || v == param:
		case only == nil:
			only = v
		case !store.Same(only, v):
			return param
		}
	}
	return only
}

func removeDead(f *store.Func) {
	live, inputs := map[*store.Value]bool{}, map[*store.Value][]*store.Value{}
	var work []*store.Value
	for _, in := range f.Instrs {
		if in.Op.Effect() {
			work = append(work, in.Args...)
		}
		if in.Framed {
			work = append(work, in.Held[0])
		}
		for _, e := range in.Edges {
			for i, param := range e.To.Params {
				inputs[param] = append(inputs[param], e.Args[i])
			}
		}
	}
	for len(work) > 0 {
		v := work[len(work)-1]
		work = work[:len(work)-1]
		if v.Const || live[v] {
			continue
		}
		live[v] = true
		if work = append(work, inputs[v]...); v.Def != nil {
			work = append(work, v.Def.Args...)
		}
	}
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
	}
}

// joinBlocks appends to each block those that only its jump leads to.
func joinBlocks(f *store.Func) {
	arrivals, joined := f.Arrivals(), map[*store.Block]bool{}
	for _, b := range f.Blocks {
		for !joined[b] && b.End().Op == store.Jump {
			next := b.End().Edges[0].To
			if len(arrivals[next]) > 1 || len(next.Params) > 0 {
				break
			}
			b.Instrs = append(b.Instrs[:len(b.Instrs)-1], next.Instrs...)
			joined[next] = true
		}
	}
	f.Blocks = slices.DeleteFunc(f.Blocks, func(b *store.Block) bool { return joined[b] })
}
