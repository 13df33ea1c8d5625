package lower

import (
	"slices"

	"lfplc/internal/store"
)

// facts gives the one edge by which a block is reached, where there is just
// one. The tests on the way to a block say what some values are in it.
type facts map[*store.Block]store.Arrival

// farthestTest bounds the search for a test, which keeps long functions linear.
const farthestTest = 32

func factsOf(f *store.Func) facts {
	known := facts{}
	for b, arrivals := range f.Arrivals() {
		if len(arrivals) == 1 && !b.Exit {
			known[b] = arrivals[0]
		}
	}
	return known
}

// key returns the number that v is in block b, or the index of its constructor.
func (known facts) key(v *store.Value, b *store.Block) (int64, bool) {
	switch {
	case v.Junk:
		return 0, false
	case v.Const && v.Type.Kind == store.Whole:
		return int64(slices.IndexFunc(v.Type.Data.Ctors, func(c *store.Ctor) bool { return !c.Cell && c.Head == v.N })), true
	case v.Const:
		return v.N, true
	case v.From(store.Seal) != nil:
		return int64(v.Def.Ctor.Index), true
	}
	for range farthestTest {
		arrival, sole := known[b]
		if !sole {
			break
		}
		b = arrival.From
		if end := b.End(); len(end.Edges) > 1 && end.Args[0] == v {
			i := slices.Index(end.Edges, arrival.Edge)
			if i < len(end.Keys) {
				return end.Keys[i], true
			}
			if end.Op == store.Branch && i == 1 {
				return 0, true
			}
		}
	}
	return 0, false
}

// outcome returns the edge that b's test is sure to take, or nil.
func (known facts) outcome(b *store.Block) *store.Edge {
	end := b.End()
	if end.Op != store.Branch && end.Op != store.Switch && end.Op != store.Case {
		return nil
	}
	switch key, ok := known.key(end.Args[0], b); {
	case !ok:
		return nil
	case end.Op != store.Branch:
		return end.EdgeFor(key)
	case key != 0:
		return end.Edges[0]
	}
	return end.Edges[1]
}

// sameWord reports whether, in block b, the word old has the type and the bits of v.
// What a pointer points to may have changed between the two.
func (known facts) sameWord(old, v *store.Value, b *store.Block) bool {
	if old.Type != v.Type || v.Junk {
		return false
	}
	if !v.Const {
		return firstName(old) == firstName(v)
	}
	is, ok := known.key(old, b)
	want, _ := known.key(v, b)
	return ok && is == want
}

// firstName follows a value back through the writes that left it in the same cell under the same tag.
func firstName(v *store.Value) *store.Value {
	for {
		if renew := v.From(store.Renew); renew != nil {
			v = renew.Args[0]
			continue
		}
		seal := v.From(store.Seal)
		if seal == nil {
			return v
		}
		open := seal.Args[0].From(store.Open)
		if open == nil || open.Ctor != seal.Ctor {
			return v
		}
		v = open.Args[0]
	}
}
