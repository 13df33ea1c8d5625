package alias

import "lfplc/internal/store"

// The order in which blocks are gone through has no bearing on soundness. It
// lets all paths come to a join before it is checked, so that it is checked once.

// rank numbers f's blocks so that each comes after those that lead to it.
func rank(f *store.Func) map[*store.Block]int {
	ranks, next := make(map[*store.Block]int, len(f.Blocks)), len(f.Blocks)
	var visit func(*store.Block)
	visit = func(b *store.Block) {
		if _, seen := ranks[b]; seen {
			return
		}
		ranks[b] = 0
		for _, e := range b.End().Edges {
			if to := sequel(e); to != nil {
				visit(to)
			}
		}
		if next--; !b.Exit {
			ranks[b] = next + 1
		}
	}
	for _, b := range f.Blocks {
		visit(b)
	}
	return ranks
}

// sequel returns the block with which a path goes on after an edge. If that
// pushes a frame, it is the one that pops it.
func sequel(e *store.Edge) *store.Block {
	switch {
	case e.To.Exit:
		return nil
	case e.To.Signatures == nil:
		return e.To
	}
	if exit := e.To.Signatures[0].Exit; exit != nil && exit.End().Op == store.Case {
		for _, v := range e.Args {
			if frame := v.From(store.Seal); frame != nil && v.Type == exit.End().Args[0].Type {
				return exit.End().EdgeFor(int64(frame.Ctor.Index)).To
			}
		}
	}
	return nil
}

type ranked struct {
	*store.Block
	rank int
}

// An agenda is a heap of the blocks that paths have come to.
type agenda []ranked

func (a agenda) Len() int           { return len(a) }
func (a agenda) Less(i, j int) bool { return a[i].rank < a[j].rank }
func (a agenda) Swap(i, j int)      { a[i], a[j] = a[j], a[i] }
func (a *agenda) Push(b any)        { *a = append(*a, b.(ranked)) }

func (a *agenda) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}
