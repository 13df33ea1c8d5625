package lower

import (
	"slices"

	"lfplc/internal/graph"
	"lfplc/internal/store"
)

// A circuit is functions that reach each other by calls that need no stack.
// It becomes one function, in which those calls are jumps.
type circuit struct {
	members []*store.Func
	links   []link
	folds   store.Op // the one kind of fold that its tails use
}

// A link is a call that needs no stack: it has a tail, or else a cell for its frame.
type link struct {
	site
	tail *tail
}

// circuitsOf finds the circuits within a group. Framable tells the calls that may keep a frame in a cell.
func circuitsOf(g group, framable func(site) bool) []*circuit {
	links := map[*store.Func][]link{}
	for _, s := range g.innerCalls() {
		l := link{site: s}
		if !s.Framed {
			l.tail = tailOf(s)
		}
		if l.tail != nil || framable(s) {
			links[s.caller] = append(links[s.caller], l)
		}
	}
	linked := func(f *store.Func) (callees []*store.Func) {
		for _, l := range links[f] {
			callees = append(callees, l.Callee)
		}
		return callees
	}
	var circuits []*circuit
	home := map[*store.Func]*circuit{}
	for _, members := range graph.Components(g, linked) {
		c := &circuit{members: members, folds: noFold}
		for _, f := range members {
			home[f] = c
		}
		for _, f := range members {
			for _, l := range links[f] {
				if home[l.Callee] == c {
					c.links = append(c.links, l)
				}
			}
		}
		c.chooseFold(framable)
		if len(c.links) > 0 {
			circuits = append(circuits, c)
		}
	}
	return circuits
}

// chooseFold takes their tails from the links that fold in another way than
// the one chosen. A link that has no cell for a frame has first say. The order
// of the links has none, since it depends on the entry.
func (c *circuit) chooseFold(framable func(site) bool) {
	for _, framed := range []bool{false, true} {
		for _, l := range c.links {
			if l.tail != nil && framable(l.site) == framed {
				c.folds = min(c.folds, l.tail.folds)
			}
		}
		if c.folds != noFold {
			break
		}
	}
	for i, l := range c.links {
		if l.tail != nil && l.tail.folds != noFold && l.tail.folds != c.folds {
			c.links[i].tail = nil
		}
	}
	c.links = slices.DeleteFunc(c.links, func(l link) bool { return l.tail == nil && !framable(l.site) })
}

// chooseFrames marks the calls that keep their frame in a cell. In a circuit
// that needs frames at all, calls under constructors get one too: a frame would
// otherwise have to save their hole, and outgrow its cell.
//
//	bin(d, mirror(r), x, mirror(l))     both calls keep their frame in d
func chooseFrames(p *store.Program) {
	for _, g := range groupsOf(p) {
		for _, c := range circuitsOf(g, func(s site) bool { return s.caller.Frugal && len(s.Held) > 0 }) {
			if !slices.ContainsFunc(c.links, func(l link) bool { return l.tail == nil }) {
				continue
			}
			for _, l := range c.links {
				if len(l.Held) > 0 && (l.tail == nil || l.tail.holes) {
					cell := slices.MaxFunc(l.Held, func(a, b *store.Value) int { return matchedSize(a) - matchedSize(b) })
					l.Held, l.Framed = one(cell), true
				}
			}
		}
	}
}

// matchedSize is the room that a cell is known to have.
func matchedSize(cell *store.Value) int {
	if open := cell.From(store.Open); open != nil {
		return open.Ctor.Size
	}
	return 0
}
