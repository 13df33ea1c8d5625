package lower

import (
	"slices"

	"lfplc/internal/store"
)

// A store to a cell that is held across a call may as well come before the
// call, if its value is known by then. Less is then kept on the stack.
//
//	call mirror(%r)              store %d[left], %r
//	store %d[left], %r     ⇒     store %d[right], %l
//	store %d[right], %l          call mirror(%r)

// farthestHoist bounds how many instructions a store moves, which keeps long blocks linear.
const farthestHoist = 32

func hoistStores(p *store.Program) {
	for _, f := range p.Funcs {
		for _, b := range f.Blocks {
			for i, in := range slices.Backward(b.Instrs) {
				if in.Op == store.Call && len(in.Held) > 0 {
					hoistOver(b.Instrs[i:min(len(b.Instrs), i+farthestHoist)])
				}
			}
		}
	}
}

// hoistOver moves the call that starts a run of instructions to behind those that need not wait for it.
func hoistOver(run []*store.Instr) {
	call, late, stores := run[0], slices.Clone(run[0].Results), false
	before, after := []*store.Instr{}, []*store.Instr{call}
	for _, in := range run[1:] {
		held := in.Op == store.Store && slices.Contains(call.Held, in.Args[0])
		if !held && in.Op != store.Renew && in.Op != store.Seal && !in.Op.Arithmetic() {
			break
		}
		if in.Op == store.Seal || slices.ContainsFunc(in.Args, func(v *store.Value) bool { return slices.Contains(late, v) }) {
			after, late = append(after, in), append(late, in.Results...)
		} else {
			before, stores = append(before, in), stores || held
		}
	}
	if stores {
		copy(run, append(before, after...))
	}
}
