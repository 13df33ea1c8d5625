package randprog

import (
	"slices"

	"lfplc/internal/core"
)

// Shrink returns a program that is as short as it can find, and of which
// fails still holds. It leaves out declarations, constructors and arms, and
// replaces expressions by their parts or by constants. Most of what it tries
// does not compile, and fails must say no to that.
func (p *Program) Shrink(fails func(*Program) bool) *Program {
	best, length := *p, len(p.Source())
	// Each visit to a node comes with a way to rebuild the whole program around a replacement.
	var visit func(n *node, around func(*node) *node) *node
	visit = func(n *node, around func(*node) *node) *node {
		for _, smaller := range n.replacements() {
			candidate := best
			candidate.root = around(smaller)
			if shorter := len(candidate.Source()); shorter < length && fails(&candidate) {
				best, length = candidate, shorter
				return visit(smaller, around)
			}
		}
		// Later declarations and arms go first, since they use the earlier ones.
		for i := len(n.children) - 1; i >= 0; i-- {
			parent := n
			n = parent.with(i, visit(parent.children[i], func(child *node) *node { return around(parent.with(i, child)) }))
		}
		return n
	}
	for before := length + 1; length < before; {
		before = length
		visit(best.root, func(root *node) *node { return root })
	}
	return &best
}

func (n *node) with(i int, child *node) *node {
	changed := *n
	changed.children = slices.Clone(n.children)
	changed.children[i] = child
	return &changed
}

func (n *node) replacements() []*node {
	switch {
	case n.optional:
		return []*node{text("")}
	case n.t == nil:
		return nil
	}
	stop := &node{format: `fail("")`, t: n.t}
	return append(append(constants(n.t), n.nearest(n.t)...), stop)
}

// nearest returns the outermost expressions of type t inside n.
func (n *node) nearest(t *core.Type) (found []*node) {
	for _, child := range n.children {
		if child.t == t {
			found = append(found, child)
		} else {
			found = append(found, child.nearest(t)...)
		}
	}
	return found
}

// constants returns the short values of a type.
func constants(t *core.Type) (values []*node) {
	add := func(format string, children ...*node) {
		values = append(values, &node{format: format, t: t, children: children, loose: isPair(t), operator: isPair(t)})
	}
	switch t.Kind {
	case core.Int:
		add("0")
		add("1")
	case core.Diamond:
		add("new()")
	case core.Queue:
		add("queue.empty()")
	case core.Tensor, core.Cartesian:
		if left, right := constants(t.Args[0]), constants(t.Args[1]); len(left) > 0 && len(right) > 0 {
			add(pairFormat(t), left[0], right[0])
		}
	case core.Declared:
		if i := slices.IndexFunc(t.Data.Ctors, func(c *core.Ctor) bool { return len(c.Fields) == 0 }); i >= 0 {
			add(t.Data.Ctors[i].Name)
		}
	}
	return values
}
