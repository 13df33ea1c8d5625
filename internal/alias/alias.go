// Package alias checks store code against its alias types. It knows nothing of
// the source, of inference or of lowering.
//
// Each signature is checked by running its block on symbols. A value stands for
// a word with a singleton type: this very location, plus a tag. A store says
// what is known of memory: cells with their fields, which a write updates
// strongly, and claims that some words are a whole value. A test unfolds a
// claim into a cell and claims for its fields; a call or a return folds them
// again (prove.go).
//
// Any number of facts may describe one cell, so long as it is only read. Every
// fact has a place, and a write needs an owned cell and revokes every other fact
// whose place may meet it (place.go). So a fact is linear just when it matters.
//
// A jump to a block with a signature is checked as a call, which comes back at
// the signature's exit (call.go). That types loops, holes and frames alike: the
// part of the store that the block does not need waits, as the conclusion of a
// separating implication waits for its premise.
package alias

import (
	"container/heap"
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// Check returns the first reason, as an *Error, why p might misuse memory.
// The program must have passed store.Check.
func Check(p *store.Program) (err error) {
	defer catch(&err)
	check(p, p.Funcs)
	return nil
}

func check(p *store.Program, funcs []*store.Func) {
	work := new(int)
	for _, f := range funcs {
		newChecker(p, f, work).checkFunc()
	}
	for _, e := range p.Entries {
		newChecker(p, e.Func, work).checkEntry(e)
	}
}

// A checker checks one function.
type checker struct {
	program   *store.Program
	f         *store.Func
	at        *store.Instr // to blame
	entry     *store.Entry
	stretches stretch // so far
	state             // on the path at hand

	ids     map[*store.Value]int
	symbols []symbol
	slots   map[*store.Instr]word
	early   map[*store.Value]bool // the values of the first block, which outlive a jump to a block with a signature
	queues  []*claim
	places  places
	fuel    int

	// The signature being checked.
	goal    *store.Signature
	initial table[word] // what its values stand for

	ranks   map[*store.Block]int
	agenda  agenda
	pending map[*store.Block][]arrival
}

// An arrival is a path that has come to a block.
type arrival struct {
	state
	by   *store.Instr
	args []word
}

func newChecker(p *store.Program, f *store.Func, work *int) *checker {
	return &checker{program: p, f: f, places: places{work: work}, ids: map[*store.Value]int{}, symbols: make([]symbol, 1)}
}

// fuelPerWord is how often code may be gone through before we conclude that a loop has no signature.
const fuelPerWord = 64

func (c *checker) checkFunc() {
	f := c.f
	if slices.ContainsFunc(f.Blocks[1:], func(b *store.Block) bool { return b.Signatures != nil }) {
		c.early = map[*store.Value]bool{}
		for _, v := range f.Params() {
			c.early[v] = true
		}
		for _, in := range f.Blocks[0].Instrs {
			for _, v := range in.Results {
				c.early[v] = true
			}
		}
	}
	c.ranks, c.pending = rank(f), map[*store.Block][]arrival{}
	for _, b := range f.Blocks {
		c.fuel += fuelPerWord * (len(b.Instrs) + len(b.End().Edges) + len(b.Signatures))
	}
	for _, b := range f.Blocks {
		for _, s := range b.Signatures {
			c.begin(b, s)
			c.run(b.Instrs)
			for len(c.agenda) > 0 {
				c.resume(heap.Pop(&c.agenda).(ranked).Block)
			}
		}
	}
}

// begin assumes what a signature needs, of words about which nothing else is known.
func (c *checker) begin(b *store.Block, s *store.Signature) {
	c.state, c.goal, c.at, c.queues = state{}, s, b.Instrs[0], nil
	values := slices.Clone(b.Params)
	for _, v := range s.Words() {
		values = append(values, *v)
	}
	c.spend(stepCost * len(values))
	for _, v := range values {
		if !v.Const && !v.Bound && c.env.get(c.id(v)).form == junk {
			c.bind(v, c.fresh(v.Label(), v.Type))
		}
	}
	if s.Selector != nil && !s.Selector.Const {
		c.bind(s.Selector, constantWord(s.Member))
	}
	c.initial = c.env
	for _, v := range values {
		if c.early[v] {
			c.fixed = c.fixed.with(c.id(v), c.env.get(c.id(v)))
		}
	}
	cohort := c.places.cohort()
	for _, gap := range s.Needs.Gaps {
		hole := c.term(gap.Hole, c.env)
		c.materialise(hole, 0, &cell{size: oneWord, right: core.Destroyed, place: cohort.root(nil)})
		if gap.Holds != nil {
			c.write(c.norm(hole), gap.Holds.Type, c.term(gap.Holds, c.env))
		}
	}
	for _, needed := range s.Needs.Claims {
		c.assumeClaim(needed, c.env, needed.Aspect, cohort.root(nil))
	}
}

func (c *checker) run(instrs []*store.Instr) {
	if c.fuel -= len(instrs); c.fuel < 0 {
		c.at = instrs[len(instrs)-1]
		c.refuse("this is part of a loop in which no block has a signature, or follows too many selects", "")
	}
	c.stretches++
	c.now = c.stretches
	for i, in := range instrs {
		if in.Op.Ends() || in.Op == store.Select {
			c.now = 0
		}
		if c.at = in; in == c.f.Blocks[0].End() {
			c.fixed = c.env
		}
		if c.spend(stepCost * (1 + len(in.Args) + len(in.Edges))); c.forks(in) {
			cond, before := c.term(in.Args[0], c.env), c.state
			c.refined = c.refined.with(cond.sym, constantWord(0))
			c.run(instrs[i:])
			c.state, c.at = before, in
			c.learn(cond, nonZero)
		}
		if !c.step(in) {
			return
		}
	}
}

// follow takes an edge from the current store.
func (c *checker) follow(e *store.Edge) {
	c.spend(stepCost * len(e.Args))
	before := c.state
	if args := c.operands(e.Args); e.To.Signatures == nil {
		c.arrive(e.To, args)
	} else {
		c.enter(e.To, args)
	}
	c.state = before
}

// arrive comes to a block without a signature or, if b is nil, returns.
func (c *checker) arrive(b *store.Block, args []word) {
	if !c.goal.Never && b == c.goal.Exit && (b == nil || c.isOwnExit(args)) {
		c.finish(args)
		return
	}
	if b == nil {
		c.refuse("this returns, but the signature in force does not", "")
	}
	if len(c.pending[b]) == 0 {
		heap.Push(&c.agenda, ranked{b, c.ranks[b]})
	}
	c.pending[b] = append(c.pending[b], arrival{c.state, c.at, args})
}

// resume goes on with the paths that have come to b: at an exit one by one, elsewhere as one.
func (c *checker) resume(b *store.Block) {
	paths := c.pending[b]
	delete(c.pending, b)
	if len(paths) > 1 && !b.Exit {
		c.join(b, paths)
		c.run(b.Instrs)
		return
	}
	for _, path := range paths {
		c.state = path.state
		c.bindAll(b.Params, path.args)
		c.run(b.Instrs)
	}
}

// checkEntry passes an entry arguments that it owns, and asks for its result.
func (c *checker) checkEntry(e *store.Entry) {
	c.at, c.entry = e.Func.Blocks[0].Instrs[0], e
	var args []word
	for _, shape := range e.Params {
		first := len(args)
		for range shape.Words {
			args = append(args, c.fresh("argument", store.Type{}))
		}
		c.assume(shape, args[first:], core.Destroyed, c.places.cohort().root(nil))
	}
	if results, returns := c.call(e.Func.Blocks[0], table[word]{}, args); returns != nil {
		for i, t := range e.Func.Results {
			t.Cell = c.program.DiamondSize
			results[i] = c.fit(results[i], t)
		}
		proof := c.newProof()
		proof.value(e.Result, results)
		proof.demand(core.Shared, "the entry's result", func() string { return c.claimText(e.Result, results) })
	}
}
