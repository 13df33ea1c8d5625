package lower

import (
	"slices"

	"lfplc/internal/core"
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
					c.add(l, framable)
				}
			}
		}
		if len(c.links) > 0 {
			circuits = append(circuits, c)
		}
	}
	return circuits
}

func (c *circuit) add(l link, framable func(site) bool) {
	if l.tail != nil && l.tail.folds != noFold {
		if c.folds == noFold {
			c.folds = l.tail.folds
		} else if c.folds != l.tail.folds {
			l.tail = nil
		}
	}
	if l.tail != nil || framable(l.site) {
		c.links = append(c.links, l)
	}
}

// chooseFrames marks the calls that keep their frame in a cell. In a circuit
// that needs frames at all, calls under constructors get one too: a frame would
// otherwise have to save their hole, and outgrow its cell.
//
//	bin(d, mirror(r), x, mirror(l))     both calls keep their frame in d
func chooseFrames(p *store.Program) {
	for _, g := range groupsOf(p) {
		if !g.recursive() {
			continue
		}
		doomed := map[*store.Value]bool{}
		for _, f := range g {
			markDestroyed(f, doomed)
		}
		cellFor := func(s site) *store.Value {
			cells := slices.DeleteFunc(slices.Clone(s.Held), func(v *store.Value) bool { return !doomed[v] })
			if len(cells) == 0 {
				return nil
			}
			return slices.MaxFunc(cells, func(a, b *store.Value) int { return matchedSize(a) - matchedSize(b) })
		}
		for _, c := range circuitsOf(g, func(s site) bool { return s.caller.Frugal && cellFor(s) != nil }) {
			if !slices.ContainsFunc(c.links, func(l link) bool { return l.tail == nil }) {
				continue
			}
			for _, l := range c.links {
				if cell := cellFor(l.site); cell != nil && (l.tail == nil || l.tail.holes) {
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

// markDestroyed marks the words that f overwrites, frees or gives to be
// destroyed on some path. Only these are sure to be f's own.
func markDestroyed(f *store.Func, doomed map[*store.Value]bool) {
	inputs := map[*store.Value][]*store.Value{}
	var work []*store.Value
	for _, in := range f.Instrs {
		switch in.Op {
		case store.Store, store.Seal, store.Free:
			work = append(work, in.Args[0])
		case store.Cast:
			inputs[in.Results[0]] = in.Args
		case store.Call:
			for i, v := range in.Args {
				if in.Callee.Aspects[i] == core.Destroyed {
					work = append(work, v)
				}
			}
		}
		for _, e := range in.Edges {
			for i, param := range e.To.Params {
				inputs[param] = append(inputs[param], e.Args[i])
			}
		}
	}
	for len(work) > 0 {
		v := work[len(work)-1]
		if work = work[:len(work)-1]; !doomed[v] {
			doomed[v] = true
			work = append(work, inputs[v]...)
		}
	}
}
