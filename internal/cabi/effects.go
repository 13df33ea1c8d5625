package cabi

import (
	"lfplc/internal/graph"
	"lfplc/internal/store"
)

// Effects is the set of things that a call may do, with all that it calls.
type Effects uint8

// The effects.
const (
	Allocates Effects = 1 << iota
	Frees
	Stops // by `fail` or a zero divisor
	Recurs
)

// Has reports whether e holds any of some.
func (e Effects) Has(some Effects) bool { return e&some != 0 }

// CanFail reports whether a call may give another status than OK.
func (e Effects) CanFail() bool { return e.Has(Allocates | Stops) }

// NeedsHeap reports whether a call may look at the heap, which is also where a failure is told.
func (e Effects) NeedsHeap() bool { return e.Has(Allocates | Frees | Stops) }

// EffectsOf returns the effects of each function of p.
func EffectsOf(p *store.Program) map[*store.Func]Effects {
	effects := make(map[*store.Func]Effects, len(p.Funcs))
	for _, group := range graph.Components(p.Funcs, (*store.Func).Callees) {
		var e Effects
		for _, f := range group {
			for _, in := range f.Instrs {
				switch in.Op {
				case store.New:
					e |= Allocates
				case store.Free:
					e |= Frees
				case store.Fail:
					e |= Stops
				case store.Call:
					callee, earlier := effects[in.Callee]
					if e |= callee; !earlier {
						e |= Recurs
					}
				}
			}
		}
		for _, f := range group {
			effects[f] = e
		}
	}
	return effects
}
