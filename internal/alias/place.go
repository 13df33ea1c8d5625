package alias

import "slices"

// A place is the set of cells that a fact is about: a root, or a part of a place.
type place struct {
	root   *root
	parent *place
	step   step
	depth  int

	parts map[step]*place
	words []word // if it is a cell: its fields, the same each time that it is unfolded
}

// A step selects a part. Different parts of one variant share no cell, unless they are the sides of a cartesian pair.
type step struct {
	variant, part int
	cartesian     bool
}

// A root is all the cells of a parameter, a result or a fresh cell. It may
// have cells in common with the older places that it shares. Of the roots that
// were made with it, it has cells in common with the tangled ones alone.
type root struct {
	cohort  cohort
	shares  []*place
	tangled []*root

	sharers []*root
	symbols []int // under which the store may have facts about it
}

// A cohort is the roots that are made together. Later ones are greater.
type cohort int

type places struct {
	work   *int // steps so far
	latest cohort
	met    map[[2]*place]bool
}

func (ps *places) cohort() cohort {
	ps.latest++
	return ps.latest
}

func (c cohort) root(shares []*place) *place {
	r := &root{cohort: c, shares: shares}
	for _, p := range shares {
		p.root.sharers = append(p.root.sharers, r)
	}
	return &place{root: r}
}

func (p *place) part(s step) *place {
	if p.parts == nil {
		p.parts = map[step]*place{}
	}
	if p.parts[s] == nil {
		p.parts[s] = &place{root: p.root, parent: p, step: s, depth: p.depth + 1}
	}
	return p.parts[s]
}

// meet reports whether p and q may have a cell in common. The parts of a value
// that is only lent may in truth share cells, but no such value is written or returned.
func (ps *places) meet(p, q *place) bool {
	if *ps.work++; p.root == q.root {
		*ps.work += p.depth + q.depth
		return overlap(p, q)
	}
	if p.root.cohort == q.root.cohort {
		return slices.Contains(p.root.tangled, q.root)
	}
	if p.root.cohort < q.root.cohort {
		p, q = q, p
	}
	if len(p.root.shares) == 0 {
		return false
	}
	if ps.met == nil {
		ps.met = map[[2]*place]bool{}
	}
	met, known := ps.met[[2]*place{p, q}]
	if !known {
		*ps.work += stepCost
		met = slices.ContainsFunc(p.root.shares, func(older *place) bool { return ps.meet(older, q) })
		ps.met[[2]*place{p, q}] = met
	}
	return met
}

func overlap(p, q *place) bool {
	for p.depth > q.depth {
		p = p.parent
	}
	for q.depth > p.depth {
		q = q.parent
	}
	if p == q {
		return true
	}
	for p.parent != q.parent {
		p, q = p.parent, q.parent
	}
	return p.step.variant != q.step.variant || p.step.cartesian
}

// kin returns the roots that r may meet: those that it shares, at any remove, and all that share them.
func (r *root) kin() []*root {
	kin := []*root{r}
	if r.shares == nil && r.sharers == nil {
		return kin
	}
	seen := map[*root]bool{r: true}
	add := func(other *root) {
		if !seen[other] {
			seen[other], kin = true, append(kin, other)
		}
	}
	for i := 0; i < len(kin); i++ {
		for _, p := range kin[i].shares {
			add(p.root)
		}
	}
	for i := 0; i < len(kin); i++ {
		for _, sharer := range kin[i].sharers {
			add(sharer)
		}
	}
	return kin
}
