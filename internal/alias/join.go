package alias

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// join makes the store what holds on all paths into b.
func (c *checker) join(b *store.Block, paths []arrival) {
	rights, shares, tangles := c.proveJoins(b, paths)
	c.state = paths[0].state
	for _, path := range paths[1:] {
		c.spend(len(c.symbols) / stepCost)
		c.intersect(path.state)
	}
	claimed := map[*store.Value]bool{}
	for _, v := range b.Annotated() {
		claimed[*v] = true
	}
	for i, v := range b.Params {
		w, same, least := paths[0].args[i], !claimed[v], nonZero
		for _, path := range paths {
			same, least = same && c.same(w, path.args[i]), min(least, path.grade(path.args[i]))
		}
		if !same {
			w = c.fresh(v.Label(), v.Type)
		}
		c.learn(w, least)
		c.bind(v, w)
	}
	cohort := c.places.cohort()
	roots := make([]*place, len(b.Joins))
	for i := range roots {
		roots[i] = cohort.root(shares[i])
	}
	for pair := range tangles {
		p, q := roots[pair[0]].root, roots[pair[1]].root
		p.tangled, q.tangled = append(p.tangled, q), append(q.tangled, p)
	}
	for i, joined := range b.Joins {
		c.assumeClaim(joined, c.env, rights[i], roots[i])
	}
}

// proveJoins proves b's claims on each path. It gives the weakest right of each,
// the places that it is made of, and the pairs of claims that meet on some path.
func (c *checker) proveJoins(b *store.Block, paths []arrival) (rights []core.Aspect, shares [][]*place, tangles map[[2]int]bool) {
	rights, shares, tangles = make([]core.Aspect, len(b.Joins)), make([][]*place, len(b.Joins)), map[[2]int]bool{}
	for _, path := range paths {
		c.state, c.at = path.state, path.by
		c.bindAll(b.Params, path.args)
		c.spend(len(b.Joins) * len(b.Joins))
		used := map[int][]*place{}
		for i := range b.Joins {
			p, wanted := c.newProof(), c.instance(&b.Joins[i], c.env)
			p.claim(wanted)
			p.demand(core.Read, "a value", func() string { return c.factText(wanted, 0) })
			rights[i], shares[i] = max(rights[i], p.weakest()), append(shares[i], p.used...)
			for j, others := range used {
				for _, at := range p.used {
					if slices.ContainsFunc(others, func(other *place) bool { return c.places.meet(at, other) }) {
						tangles[[2]int{i, j}] = true
					}
				}
			}
			if p.used != nil {
				used[i] = p.used
			}
		}
	}
	return rights, shares, tangles
}

// intersect forgets what other does not know.
func (s *state) intersect(other state) {
	s.refined = s.refined.meet(other.refined, func(a, b word) (common word) {
		if a == b {
			return a
		}
		return common
	})
	agree := func(a, b word) (common word) {
		if s.same(a, b) {
			return a
		}
		return common
	}
	s.env, s.fixed = s.env.meet(other.env, agree), s.fixed.meet(other.fixed, agree)
	s.grades = s.grades.meet(other.grades, func(a, b grade) grade { return min(a, b) })
	s.cells = s.cells.meet(other.cells, func(a, b *cell) *cell {
		if a == nil || b == nil || a.place != b.place || a.right != b.right || a.size != b.size {
			return nil
		}
		return &cell{a.size, a.right, a.place, a.fields.meet(b.fields, agree)}
	})
	s.claims = s.claims.meet(other.claims, func(a, b []*claim) []*claim {
		return slices.DeleteFunc(slices.Clone(a), func(mine *claim) bool {
			return !slices.ContainsFunc(b, func(theirs *claim) bool {
				return mine.place == theirs.place && mine.shape == theirs.shape && mine.lacks == theirs.lacks && slices.Equal(mine.words, theirs.words)
			})
		})
	})
}
