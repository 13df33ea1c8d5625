package lower

import (
	"cmp"
	"slices"

	"lfplc/internal/store"
)

// Where a loop sends a cell one way or the other, as merging and partitioning
// do, the test is a toss-up that the processor cannot predict. If both arms are
// short and write alike, they become one that selects its operands.
//
//	branch %less, then, else
//	then: store %d[tail], %low; jump loop(%v, %high)    ⇒     store %d[tail], (select %less, %low, %high)
//	else: store %d[tail], %high; jump loop(%low, %v)          jump loop(select %less, %v, %low; …)

const (
	longestArm   = 10 // instructions
	mostSelected = 6
)

func unbranch(p *store.Program) {
	for _, f := range p.Funcs {
		if !loops(f) {
			continue
		}
		known := factsOf(f)
		for _, b := range f.Blocks {
			if end := b.End(); end.Op == store.Branch {
				yes, no := armOf(end.Edges[0], known), armOf(end.Edges[1], known)
				if yes != nil && no != nil && yes.mirrors(no) {
					fuse(&builder{f: f}, b, yes, no)
				}
			}
		}
		simplify(f)
	}
}

func loops(f *store.Func) bool {
	return slices.ContainsFunc(f.Blocks[1:], func(b *store.Block) bool { return b.Signatures != nil })
}

// An arm is a block that only calculates and writes, and then goes round a loop.
type arm struct {
	pure, writes []*store.Instr
	jump         *store.Edge
}

func armOf(e *store.Edge, known facts) *arm {
	_, sole := known[e.To]
	end := e.To.End()
	if !sole || len(e.To.Instrs) > longestArm || end.Op != store.Jump || end.Edges[0].To.Signatures == nil {
		return nil
	}
	a := &arm{jump: end.Edges[0]}
	for _, in := range e.To.Instrs[:len(e.To.Instrs)-1] {
		switch {
		case in.Op == store.Store || in.Op == store.Fill:
			a.writes = append(a.writes, in)
		case in.Op.Arithmetic() && in.Op != store.Div && in.Op != store.Rem,
			in.Op == store.HoleAt, in.Op == store.Seal && !in.Ctor.Indexed && !in.Ctor.Data.Frames:
			a.pure = append(a.pure, in)
		default:
			return nil
		}
	}
	return a
}

func (a *arm) operands() []*store.Value {
	var all []*store.Value
	for _, in := range a.writes {
		all = append(all, in.Args...)
	}
	return append(all, a.jump.Args...)
}

func (a *arm) mirrors(other *arm) bool {
	alike := func(x, y *store.Instr) bool {
		return x.Op == y.Op && x.Ctor == y.Ctor && x.Field == y.Field && slices.Equal(store.TypesOf(x.Args), store.TypesOf(y.Args))
	}
	if len(a.writes) == 0 || a.jump.To != other.jump.To || !slices.EqualFunc(a.writes, other.writes, alike) {
		return false
	}
	differing := a.differences(other)
	return len(differing) > 0 && differing[0][0].Type.Pointer() && len(differing) <= mostSelected
}

// differences returns the pairs of operands that differ. Pointers come first,
// so that the alias types have split into the two cases when they meet a number.
func (a *arm) differences(other *arm) [][2]*store.Value {
	var pointers, numbers [][2]*store.Value
	theirs := other.operands()
	for i, v := range a.operands() {
		switch pair := [2]*store.Value{v, theirs[i]}; {
		case store.Same(v, theirs[i]):
		case v.Type.Pointer():
			pointers = append(pointers, pair)
		default:
			numbers = append(numbers, pair)
		}
	}
	return append(pointers, numbers...)
}

func fuse(b *builder, block *store.Block, yes, no *arm) {
	cond := block.End().Args[0]
	b.cutAt(block, block.End())
	block.Instrs = slices.Concat(block.Instrs, yes.pure, no.pure)
	selected := map[[2]*store.Value]*store.Value{}
	for _, pair := range yes.differences(no) {
		if selected[pair] == nil {
			selected[pair] = b.choose(cond, pair[0], pair[1])
		}
	}
	either := func(mine, theirs []*store.Value) []*store.Value {
		chosen := make([]*store.Value, len(mine))
		for i, v := range mine {
			chosen[i] = cmp.Or(selected[[2]*store.Value{v, theirs[i]}], v)
		}
		return chosen
	}
	for i, in := range yes.writes {
		b.emit(&store.Instr{Op: in.Op, Ctor: in.Ctor, Field: in.Field, Args: either(in.Args, no.writes[i].Args)})
	}
	// Without a branch the processor no longer runs ahead into the cell that comes next.
	for i, v := range yes.jump.Args {
		for _, next := range []*store.Value{v, no.jump.Args[i]} {
			if next.From(store.Load) != nil && next.Type.Kind == store.Whole && v != no.jump.Args[i] {
				b.do(store.Prefetch, next)
			}
		}
	}
	b.leave(yes.jump.To, either(yes.jump.Args, no.jump.Args)...)
}
