package lower

import (
	"slices"

	"lfplc/internal/store"
)

// A light loop along a list spends its time waiting for each tail to be loaded.
// Cells that were handed out together lie at even distances, so the next address
// can be guessed, and checked while the processor runs ahead.
//
//	%t = load %d[tail]          %t = load %d[tail]
//	jump sum(%t, …)       ⇒     %next = follow %l, %t
//	                            jump sum(%next, …)

// longestLightLoop is in instructions. A longer loop has work to do while it waits.
const longestLightLoop = 16

func followLists(p *store.Program) {
	for _, f := range p.Funcs {
		if !loops(f) {
			continue
		}
		known, arrivals := factsOf(f), f.Arrivals()
		for _, head := range f.Blocks {
			turns := slices.DeleteFunc(slices.Clone(arrivals[head]), func(a store.Arrival) bool { return a.From == f.Blocks[0] })
			if head.Signatures == nil || len(turns) != 1 || !isLightLoop(head, turns[0].From, known) {
				continue
			}
			for i, list := range head.Params {
				if tail := turns[0].Args[i]; isTailOf(list, tail) && standsAlone(list, head) {
					b, end := &builder{f: f}, turns[0].From.End()
					b.cutAt(turns[0].From, end)
					turns[0].Args[i] = b.op(store.Follow, tail.Type, list, tail)
					turns[0].Args[i].Name = tail.Name
					b.block.Instrs = append(b.block.Instrs, end)
				}
			}
		}
	}
}

// isLightLoop reports whether one short path without calls leads from head to last and back.
func isLightLoop(head, last *store.Block, known facts) bool {
	length := 0
	for b := last; last.End().Op == store.Jump; b = known[b].From {
		if b == nil || slices.ContainsFunc(b.Instrs, func(in *store.Instr) bool { return in.Op == store.Call }) {
			break
		}
		if length += len(b.Instrs); b == head || length > longestLightLoop {
			return length <= longestLightLoop
		}
	}
	return false
}

// standsAlone reports whether v is a value by itself. In the payload of a union it might be junk.
func standsAlone(v *store.Value, head *store.Block) bool {
	return slices.ContainsFunc(head.Signatures[0].Needs.Claims, func(c store.Claim) bool {
		return c.Words[0] == v && c.Shape.Data != nil
	})
}

// isTailOf reports whether tail is loaded from the one field by which list's cell leads on.
func isTailOf(list, tail *store.Value) bool {
	load := tail.From(store.Load)
	if load == nil || tail.Type != list.Type || wordOf(load).cell != list {
		return false
	}
	links := slices.DeleteFunc(slices.Clone(load.Ctor.Fields), func(f store.Field) bool { return f.Type != list.Type })
	return len(links) == 1
}
