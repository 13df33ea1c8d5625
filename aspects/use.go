package aspects

import (
	"math"

	"lfplc/internal/core"
)

// A use gives an aspect to each place that an expression touches; nil touches none.
//
// It is a treap ordered by the points' x, whose nodes know the range of y below
// them. So finding an overlapping place takes logarithmic time, and as the
// smaller of two uses is always moved into the larger, checking a body takes
// little more than linear time. Operations consume the uses that they are given.
type use struct {
	touch
	left, right *use

	// These describe the whole subtree.
	size      int32
	shared    bool     // some place is at aspect 2
	low, high [3]int32 // the range of y among the places at aspect 1, at 1 or 2, and at any
}

// A touch is a place's aspect, with the earliest occurrence that is to blame for it.
type touch struct {
	*Occurrence
	aspect core.Aspect
}

func single(t touch) *use { return (&use{touch: t}).summarise() }

func (u *use) summarise() *use {
	u.size, u.shared = 1, u.aspect == core.Shared
	for i := range u.low {
		u.low[i], u.high[i] = math.MaxInt32, -1
		if int(u.aspect) <= i+1 {
			u.low[i], u.high[i] = u.at.y, u.at.y
		}
	}
	for _, child := range [...]*use{u.left, u.right} {
		if child != nil {
			u.size += child.size
			u.shared = u.shared || child.shared
			for i := range u.low {
				u.low[i], u.high[i] = min(u.low[i], child.low[i]), max(u.high[i], child.high[i])
			}
		}
	}
	return u
}

// priority scrambles x, so that the treap is balanced and yet the same in every run.
func (u *use) priority() uint32 {
	h := uint32(u.at.x) * 0x9e3779b1
	return (h ^ h>>15) * 0x85ebca6b
}

func (u *use) smallerThan(other *use) bool {
	return u == nil || other != nil && u.size < other.size
}

// each visits every node, after it has read the node's children.
func (u *use) each(visit func(*use)) {
	if u != nil {
		left, right := u.left, u.right
		left.each(visit)
		visit(u)
		right.each(visit)
	}
}

// merge gives each place the least of its aspects in a and b.
func merge(a, b *use) *use {
	if a.smallerThan(b) {
		a, b = b, a
	}
	b.each(func(node *use) {
		node.left, node.right = nil, nil
		a = a.insert(node)
	})
	return a
}

func (u *use) insert(node *use) *use {
	switch {
	case u == nil:
		u = node
	case node.at == u.at:
		if node.aspect < u.aspect || node.aspect == u.aspect && node.Index < u.Index {
			u.touch = node.touch
		}
	case node.at.x < u.at.x:
		u.left = u.left.insert(node)
		if top := u.left; top.priority() > u.priority() {
			u.left = top.right
			top.right, u = u.summarise(), top
		}
	default:
		u.right = u.right.insert(node)
		if top := u.right; top.priority() > u.priority() {
			u.right = top.left
			top.left, u = u.summarise(), top
		}
	}
	return u.summarise()
}

// without removes a root and its fields.
func (u *use) without(root *point) *use {
	switch {
	case u == nil:
		return nil
	case u.Place.Root == root.place.Root:
		return join(u.left.without(root), u.right.without(root))
	case root.x < u.at.x:
		u.left = u.left.without(root)
	default:
		u.right = u.right.without(root)
	}
	return u.summarise()
}

// join needs all of a to be left of all of b.
func join(a, b *use) *use {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	case a.priority() > b.priority():
		a.right = join(a.right, b)
		return a.summarise()
	}
	b.left = join(a, b.left)
	return b.summarise()
}

// commit replaces aspect 2 by bound. It visits only paths to places that change.
func (u *use) commit(bound core.Aspect) *use {
	if u == nil || !u.shared || bound == core.Shared {
		return u
	}
	u.aspect = Commit(u.aspect, bound)
	u.left.commit(bound)
	u.right.commit(bound)
	return u.summarise()
}

// least returns a place of least aspect among those that overlap p. If there is
// none, it has no Occurrence and is at 3.
func (u *use) least(p *point) touch {
	for a := core.Destroyed; a <= core.Read; a++ {
		if found := u.upperLeft(p, a); found != nil {
			return found.touch
		}
		if found := u.lowerRight(p, a); found != nil {
			return found.touch
		}
	}
	return touch{aspect: core.Read}
}

func (u *use) upperLeft(p *point, atMost core.Aspect) *use {
	switch {
	case u == nil || u.high[atMost-1] < p.y:
		return nil
	case u.at.x > p.x:
		return u.left.upperLeft(p, atMost)
	case u.at.y >= p.y && u.aspect <= atMost:
		return u
	}
	if found := u.left.upperLeft(p, atMost); found != nil {
		return found
	}
	return u.right.upperLeft(p, atMost)
}

func (u *use) lowerRight(p *point, atMost core.Aspect) *use {
	switch {
	case u == nil || u.low[atMost-1] > p.y:
		return nil
	case u.at.x < p.x:
		return u.right.lowerRight(p, atMost)
	case u.at.y <= p.y && u.aspect <= atMost:
		return u
	}
	if found := u.right.lowerRight(p, atMost); found != nil {
		return found
	}
	return u.left.lowerRight(p, atMost)
}
