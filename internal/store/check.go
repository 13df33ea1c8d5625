package store

import (
	"fmt"
	"slices"

	"lfplc/internal/core"
)

// Malformed is a way in which a function is not store code at all.
type Malformed struct {
	Func   *Func
	Block  *Block
	Instr  *Instr // nil if the block or its annotations are to blame
	Reason string
}

func (m *Malformed) Error() string {
	if m.Instr == nil {
		return fmt.Sprintf("in %s, at %s: %s", m.Func.Name, m.Block.Name, m.Reason)
	}
	return fmt.Sprintf("in %s, at `%s`: %s", m.Func.Name, m.Instr, m.Reason)
}

// Check reports the first way in which p is malformed: a block that does not end, a value that is used
// where it may not be defined, an operand of the wrong type, an annotation that means nothing, or a call
// of a function that p lacks.
func Check(p *Program) error {
	present := make(map[*Func]bool, len(p.Funcs))
	for _, f := range p.Funcs {
		present[f] = true
	}
	for _, f := range p.Funcs {
		if err := CheckFunc(f, func(callee *Func) bool { return present[callee] }); err != nil {
			return err
		}
	}
	return nil
}

// CheckFunc is Check for one function. The error is a *Malformed.
func CheckFunc(f *Func, present func(*Func) bool) error {
	c := &structure{Malformed: Malformed{Func: f}, present: present}
	if c.checkFlow(); c.Reason == "" {
		c.checkCode()
	}
	if c.Reason != "" {
		return &c.Malformed
	}
	return nil
}

type structure struct {
	Malformed // the place at hand, until there is a Reason
	present   func(*Func) bool
	indexes   map[*Block]int
	homes     map[*Value]int // of the values so far
	tree      dominators
}

func (c *structure) require(holds bool, reason string) {
	if !holds && c.Reason == "" {
		c.Reason = reason
	}
}

func (c *structure) checkFlow() {
	blocks, values := c.Func.Blocks, 0
	c.indexes = make(map[*Block]int, len(blocks))
	for i, b := range blocks {
		c.indexes[b], values = i, values+len(b.Params)+len(b.Instrs)
	}
	c.homes = make(map[*Value]int, values)
	successors := make([][]int, len(blocks))
	for i, b := range blocks {
		c.Block = b
		if len(b.Instrs) == 0 || slices.IndexFunc(b.Instrs, func(in *Instr) bool { return in.Op.Ends() }) != len(b.Instrs)-1 {
			c.Reason = "the block is not left by its last instruction alone"
			return
		}
		for _, e := range b.End().Edges {
			if c.indexes[e.To] == 0 {
				c.Instr, c.Reason = b.End(), "this leads to the first block, or to one of another function"
				return
			}
			successors[i] = append(successors[i], c.indexes[e.To])
		}
	}
	c.tree = dominatorsOf(successors)
	if i := c.tree.unreached(); i >= 0 {
		c.Block, c.Reason = blocks[i], "nothing leads to this block"
	}
}

func (c *structure) checkCode() {
	for here, b := range c.Func.Blocks {
		c.Block, c.Instr = b, nil
		c.define(b.Params, here)
		if c.checkAnnotations(b, here); c.Reason != "" {
			return
		}
		for _, in := range b.Instrs {
			c.Instr = in
			for use := range in.Uses {
				c.use(*use, here)
			}
			c.define(in.Results, here)
			c.require(in.Op != Call || c.present(in.Callee), "the function that it calls is not in the program")
			if c.require(wellTyped(c.Func, in), "the operands or results have the wrong types for this instruction"); c.Reason != "" {
				return
			}
		}
	}
}

func (c *structure) define(values []*Value, here int) {
	for _, v := range values {
		before := len(c.homes)
		if c.homes[v] = here; len(c.homes) == before || v.Const || v.Bound || v.Def != c.Instr {
			c.require(false, "%"+v.Label()+" does not have exactly one definition")
		}
	}
}

func (c *structure) use(v *Value, here int) {
	if v.Const {
		return
	}
	if home, defined := c.homes[v]; !defined || !c.tree.dominates(home, here) {
		c.require(false, "%"+v.Label()+" is used on a path that does not define it")
	}
}

func (c *structure) checkAnnotations(b *Block, here int) {
	c.require(here > 0 || len(b.Signatures) > 0, "the function has no signature")
	c.require(!b.Exit || len(b.Signatures) == 0, "an exit has no signature")
	for i := range b.Joins {
		c.checkClaim(&b.Joins[i], here, nil)
	}
	for _, s := range b.Signatures {
		if s.Selector != nil {
			c.use(s.Selector, here)
			c.require(s.Selector.Type == Type{Kind: Int}, "only a number selects a signature")
		}
		c.require(s.Selector != nil || len(b.Signatures) == 1, "each of several signatures needs a selector")
		c.checkEnding(s, here, c.checkNeeds(s, here))
	}
}

func (c *structure) checkNeeds(s *Signature, here int) (holes map[*Value]bool) {
	holes = map[*Value]bool{}
	for _, gap := range s.Needs.Gaps {
		c.require(gap.Hole.Type.Hole && !gap.Hole.Const && !holes[gap.Hole], "what a signature needs to write is a hole, and is named once")
		c.use(gap.Hole, here)
		if holes[gap.Hole] = true; gap.Holds != nil {
			c.use(gap.Holds, here)
			c.require(gap.Holds.Type == gap.Hole.Type.Awaited(), "a hole is to hold a word of another type")
		}
	}
	for i := range s.Needs.Claims {
		needed := &s.Needs.Claims[i]
		c.require(core.Destroyed <= needed.Aspect && needed.Aspect <= core.Read, "a value that is needed has no aspect")
		c.checkClaim(needed, here, nil)
	}
	return holes
}

func (c *structure) checkEnding(s *Signature, here int, holes map[*Value]bool) {
	switch {
	case s.Never:
		return
	case s.Exit == nil:
		c.require(slices.EqualFunc(s.Results, c.Func.Results, hasType), "the signature's results are not of the function's types")
	default:
		c.require(here > 0 && s.Exit.Exit && c.indexes[s.Exit] > 0, "only the signature of a later block ends at another, which is marked `exit`")
		c.require(slices.EqualFunc(s.Results, s.Exit.Params, sameType), "the signature's results are not of the exit's types")
	}
	given := map[*Value]bool{}
	give := func(v *Value) {
		if given[v] = true; !v.Bound {
			c.use(v, here)
		}
	}
	for _, v := range s.Results {
		give(v)
	}
	for _, gap := range s.Gives.Gaps {
		if c.require(holes[gap.Hole], "the signature fills a hole that it does not need"); gap.Holds != nil {
			c.require(gap.Holds.Type == gap.Hole.Type.Awaited(), "a hole is to hold a word of another type")
			give(gap.Holds)
		}
	}
	for i := range s.Gives.Claims {
		c.checkClaim(&s.Gives.Claims[i], here, given)
	}
}

// checkClaim lets a claim name the words that its signature gives. A shape leaves the sizes of diamonds open.
func (c *structure) checkClaim(claim *Claim, here int, given map[*Value]bool) {
	fits := func(v *Value, t Type) bool {
		t.Cell = v.Type.Cell
		return v.Type == t
	}
	if !slices.EqualFunc(claim.Words, claim.Shape.Words, fits) {
		c.require(false, "these words are not those of a "+claim.Shape.Name)
	}
	for _, v := range claim.Words {
		if !given[v] {
			c.use(v, here)
		}
	}
	if claim.Lacks != nil {
		c.require(claim.Shape.Data != nil && claim.Lacks.Shape.Data != nil && claim.Lacks.Lacks == nil, "each side of `-*` is a type with cells, or a view")
		c.checkClaim(claim.Lacks, here, given)
	}
}
