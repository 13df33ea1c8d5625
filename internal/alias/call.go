package alias

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// call applies the signature of b that the arguments select, and returns it with
// its results. It returns no signature if b comes to no end. The signature's
// values other than b's parameters stand for what they do in env.
func (c *checker) call(b *store.Block, env table[word], args []word) ([]word, *store.Signature) {
	for i, v := range b.Params {
		env = env.with(c.id(v), args[i])
	}
	i := slices.IndexFunc(b.Signatures, func(s *store.Signature) bool {
		return s.Selector == nil || c.norm(c.term(s.Selector, env)) == constantWord(s.Member)
	})
	if i < 0 {
		c.refuse("no signature is for these arguments", "")
	}
	s := b.Signatures[i]
	shared := c.supply(s, env)
	if s.Never {
		return nil, nil
	}
	words := s.Words()
	c.spend(stepCost*len(words) + len(b.Signatures))
	for _, v := range words {
		if (*v).Bound {
			env = env.with(c.id(*v), c.fresh("", (*v).Type))
		}
	}
	for _, gap := range s.Needs.Gaps {
		c.write(c.norm(c.term(gap.Hole, env)), gap.Hole.Type.Awaited(), word{})
	}
	for _, gap := range s.Gives.Gaps {
		if gap.Holds != nil {
			c.write(c.norm(c.term(gap.Hole, env)), gap.Hole.Type.Awaited(), c.term(gap.Holds, env))
		}
	}
	cohort := c.places.cohort()
	for _, given := range s.Gives.Claims {
		c.assumeClaim(given, env, shared.weakest(), cohort.root(shared.used))
	}
	results := make([]word, len(s.Results))
	for i, v := range s.Results {
		results[i] = c.term(v, env)
	}
	return results, s
}

// supply proves what s needs. What it may write is given up first, so that
// nothing else can be made of it. The proof returned is of what the result may share.
func (c *checker) supply(s *store.Signature, env table[word]) *proof {
	shared := c.newProof()
	for _, aspect := range []core.Aspect{core.Destroyed, core.Shared, core.Read} {
		for i := range s.Needs.Claims {
			if s.Needs.Claims[i].Aspect != aspect {
				continue
			}
			p, wanted := shared, c.instance(&s.Needs.Claims[i], env)
			expected := func() string { return c.factText(wanted, aspect) }
			if aspect != core.Shared {
				p = c.newProof()
			}
			if p.claim(wanted); aspect != core.Destroyed {
				p.demand(core.Read, "an argument", expected)
				continue
			}
			p.demand(core.Destroyed, "an argument to be destroyed", expected)
			for _, at := range p.used {
				c.revoke(at, nil)
			}
		}
		if aspect == core.Destroyed {
			c.lend(s.Needs.Gaps, env)
		}
	}
	return shared
}

func (c *checker) lend(gaps []store.Gap, env table[word]) {
	for _, gap := range gaps {
		hole, t := c.norm(c.term(gap.Hole, env)), gap.Hole.Type.Awaited()
		switch holds := c.read(hole, t); {
		case holds.form == lent:
			c.refuse("one hole is passed twice", "")
		case gap.Holds != nil && !c.term(gap.Holds, env).useless() && !c.same(holds, c.term(gap.Holds, env)):
			c.refuse("a hole does not hold what it should", c.wordText(hole)+" ↦ "+c.wordText(c.term(gap.Holds, env)))
		}
		c.write(hole, t, word{form: lent})
	}
}

// enter jumps to a block with a signature, and goes on at its exit. By then any
// value but those of the first block may have been defined anew, and any slot reused.
func (c *checker) enter(b *store.Block, args []word) {
	for in, slot := range c.slots {
		if c.spend(1); c.cells.get(slot.sym) != nil && !c.early[in.Results[0]] {
			c.cells = c.cells.with(slot.sym, nil)
		}
	}
	if results, s := c.call(b, c.env, args); s != nil {
		c.env = c.fixed
		c.arrive(s.Exit, results)
	}
}

// isOwnExit reports whether args are the words that the signature in force
// names. With others, such as a link to another frame, the path goes on.
func (c *checker) isOwnExit(args []word) bool {
	for i, v := range c.goal.Results {
		if !v.Bound && !c.same(args[i], c.term(v, c.initial)) {
			return false
		}
	}
	return true
}

// finish proves what the signature in force gives.
func (c *checker) finish(results []word) {
	if !c.isOwnExit(results) {
		c.refuse("this does not return the word that the signature names", "")
	}
	env := c.initial
	witness := func(v *store.Value, w word) bool {
		if v.Bound && env.get(c.id(v)).form == junk {
			if w.useless() { // so that a second mention cannot choose another word
				w = c.fresh("junk", v.Type)
			}
			env = env.with(c.id(v), w)
			return true
		}
		return c.same(w, c.term(v, env))
	}
	for i, v := range c.goal.Results {
		if !witness(v, results[i]) {
			c.refuse("two results are not the one word that the signature names", "")
		}
	}
	for _, gap := range c.goal.Gives.Gaps {
		hole := c.norm(c.term(gap.Hole, c.initial))
		if gap.Holds != nil && !witness(gap.Holds, c.read(hole, gap.Hole.Type.Awaited())) {
			c.refuse("a hole does not hold what it should", c.wordText(hole)+" ↦ "+c.wordText(c.term(gap.Holds, env)))
		}
	}
	p := c.newProof()
	for i := range c.goal.Gives.Claims {
		wanted := c.instance(&c.goal.Gives.Claims[i], env)
		p.claim(wanted)
		p.demand(core.Shared, "the result", func() string { return c.factText(wanted, 0) })
	}
}
