package lower

import "lfplc/internal/store"

// LLVM never inlines a function into itself, so a small walk over a tree would
// spend most of its time on calls, half of them for empty trees. Unrolling asks
// for as many levels in one frame as stay within a budget.

const (
	longestUnrolled = 160 // instructions
	deepestUnrolled = 8
)

func unroll(p *store.Program) {
	for _, g := range groupsOf(p) {
		f, calls, length := g[0], len(g.innerCalls()), lengthOf(g[0])
		if len(g) > 1 || calls == 0 {
			continue
		}
		for copies, total := calls, length*(1+calls); total <= longestUnrolled && f.Unrolled < deepestUnrolled; total += copies * length {
			f.Unrolled++
			copies *= calls
		}
	}
}
