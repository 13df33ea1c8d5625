package lower

import (
	"slices"

	"lfplc/internal/store"
)

// A store of the word that a field already holds is left out. A hole is no
// exception: round a loop it usually holds the very cell that comes next.
//
//	append(%l, %hole):   -- %hole holds %l           append(%l, %hole):
//	  %h = load %d[head]; %t = load %d[tail]    ⇒      %t = load %d[tail]
//	  store %d[head], %h; store %hole, %l              jump append(%t, hole %d[tail])
//	  jump append(%t, hole %d[tail])
//
// What was loaded from a cell is still there when its diamond is spent: any
// write in between would have spent the diamond, and given the cell a new name.

func elideStores(p *store.Program) {
	for _, f := range p.Funcs {
		if !slices.ContainsFunc(f.Blocks, writes) {
			continue
		}
		e := &elider{facts: factsOf(f), loaded: map[word][]*store.Value{}, holds: map[*store.Value]*store.Value{}}
		e.elide(f)
		removeDead(f)
	}
}

func writes(b *store.Block) bool {
	return slices.ContainsFunc(b.Instrs, func(in *store.Instr) bool { return in.Op == store.Store || in.Op == store.Fill })
}

// A word is a field of a cell, which goes by the value that it was opened from if there is one.
type word struct {
	cell   *store.Value
	offset int
}

func wordOf(in *store.Instr) word {
	cell := in.Args[0]
	if open := cell.From(store.Open); open != nil {
		cell = open.Args[0]
	}
	return word{cell, in.Offset()}
}

type elider struct {
	facts
	loaded map[word][]*store.Value
	holds  map[*store.Value]*store.Value // for a block's hole, the parameter that it holds
}

// contents returns the names of what a hole holds.
func (e *elider) contents(hole *store.Value) []*store.Value {
	if at := hole.From(store.HoleAt); at != nil {
		return e.loaded[wordOf(at)]
	}
	if v := e.holds[hole]; v != nil {
		return one(v)
	}
	return nil
}

func (e *elider) among(old []*store.Value, v *store.Value, b *store.Block) bool {
	return slices.ContainsFunc(old, func(w *store.Value) bool { return e.sameWord(w, v, b) })
}

func (e *elider) elide(f *store.Func) {
	for _, in := range f.Instrs {
		if in.Op == store.Load {
			e.loaded[wordOf(in)] = append(e.loaded[wordOf(in)], in.Results[0])
		}
	}
	arrivals := f.Arrivals()
	for _, b := range f.Blocks {
		e.guessContents(b, arrivals[b])
	}
	for _, b := range f.Blocks {
		b.Instrs = slices.DeleteFunc(b.Instrs, func(in *store.Instr) bool {
			switch in.Op {
			case store.Store:
				return in.Args[1].Junk || e.among(e.loaded[wordOf(in)], in.Args[1], b)
			case store.Fill:
				return in.Args[1].Junk || e.among(e.contents(in.Args[0]), in.Args[1], b)
			}
			return false
		})
	}
	for _, b := range f.Blocks {
		for _, a := range arrivals[b] {
			e.makeGood(a)
		}
	}
}

// guessContents gives each hole of b the parameter that it holds on most edges that make a hole in an old cell.
func (e *elider) guessContents(b *store.Block, arrivals []store.Arrival) {
	for h, hole := range b.Params {
		if !hole.Type.Hole || b.Signatures == nil || b.Signatures[0].Selector != nil {
			continue
		}
		for i, param := range b.Params {
			if param.Type != hole.Type.Awaited() {
				continue
			}
			votes := 0
			for _, a := range arrivals {
				switch {
				case a.Args[h].From(store.HoleAt) == nil || a.Args[h].Def.Args[0].From(store.New) != nil:
				case e.among(e.contents(a.Args[h]), a.Args[i], a.From):
					votes++
				default:
					votes--
				}
			}
			if votes > 0 {
				e.holds[hole] = param
				gaps := b.Signatures[0].Needs.Gaps
				gaps[slices.IndexFunc(gaps, func(g store.Gap) bool { return g.Hole == hole })].Holds = param
				break
			}
		}
	}
}

// makeGood fills the holes that do not hold what the edge's block expects. The edge is a jump, since only jumps pass new holes.
func (e *elider) makeGood(a store.Arrival) {
	for h, hole := range a.To.Params {
		if e.holds[hole] == nil {
			continue
		}
		v := a.Args[slices.Index(a.To.Params, e.holds[hole])]
		if !e.among(e.contents(a.Args[h]), v, a.From) {
			fill := &store.Instr{Op: store.Fill, Span: a.From.End().Span, Args: []*store.Value{a.Args[h], v}}
			a.From.Instrs = slices.Insert(a.From.Instrs, len(a.From.Instrs)-1, fill)
		}
	}
}
