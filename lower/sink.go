package lower

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A match loads every field at once, and what is loaded before a call must be
// saved across it. LLVM cannot load it later, since it does not know that the
// callee leaves the cell alone. The aspects tell us.
//
//	%x = load %d[key]          call map(%l)
//	call map(%l)         ⇒     %x = load %d[key]
//	%n = add %x, 1             %n = add %x, 1

// farthestSink bounds how many instructions a load moves, which keeps long blocks linear.
const farthestSink = 32

func sinkLoads(p *store.Program) {
	for _, f := range p.Funcs {
		for _, b := range f.Blocks {
			for i, in := range slices.Backward(b.Instrs) {
				if in.Op == store.Load {
					rest := b.Instrs[i+1 : min(len(b.Instrs), i+1+farthestSink)]
					n := room(in, rest)
					copy(b.Instrs[i:], rest[:n])
					b.Instrs[i+n] = in
				}
			}
		}
	}
}

// room returns how many of the instructions after a load may go before it, up to the last call among them.
func room(load *store.Instr, rest []*store.Instr) (n int) {
	cell := load.Args[0]
	writesCell := func(in *store.Instr) bool { return (in.Op == store.Store || in.Op == store.Free) && in.Args[0] == cell }
	for i, in := range rest {
		switch {
		case slices.Contains(in.Args, load.Results[0]):
			return n
		case in.Op == store.Call && (onlyReads(in.Callee) || slices.ContainsFunc(rest[i:], writesCell)):
			n = i + 1 // a cell that is still ours afterwards was not given to be written
		case in.Op.Effect() || in.Op == store.Seal:
			return n
		}
	}
	return n
}

func onlyReads(f *store.Func) bool {
	return f.Signature().Selector == nil && !slices.Contains(f.Aspects(), core.Destroyed)
}
