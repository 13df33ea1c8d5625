package alias

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// This file adds facts to the store, and unfolds them.

// instance returns an annotation's claim about the words that its values stand for.
func (c *checker) instance(from *store.Claim, env table[word]) *claim {
	if from == nil {
		return nil
	}
	made := &claim{shape: from.Shape, lacks: c.instance(from.Lacks, env)}
	for _, v := range from.Words {
		made.words = append(made.words, c.term(v, env))
	}
	return made
}

func (c *checker) assumeClaim(from store.Claim, env table[word], right core.Aspect, at *place) {
	made := c.instance(&from, env)
	if made.right, made.place = right, at; made.lacks == nil {
		c.assume(made.shape, made.words, right, at)
		if view := made.shape; view.Of != nil && len(view.Variants) == 1 { // so that it may also be folded as another shape
			c.expose(made.words[0])
		}
	} else {
		c.addClaim(made)
	}
}

// assume takes words for a value of a shape, and apart as far as that needs no test.
func (c *checker) assume(shape *store.Shape, words []word, right core.Aspect, at *place) {
	if c.spend(stepCost + len(words)); len(words) == 0 {
		return
	}
	switch shape.Form {
	case store.AliasForm:
	case store.NumberForm:
		c.learn(words[0], anyNumber)
	case store.DiamondForm:
		c.materialise(words[0], 0, &cell{size: c.sizeOf(words[0]), right: right, place: at})
	case store.TensorForm, store.CartesianForm:
		for i, side := range divide(shape.Parts, words, nil, nil) {
			c.assume(shape.Parts[i], side, right, at.part(step{part: i, cartesian: shape.Form == store.CartesianForm}))
		}
	default:
		made := &claim{shape: shape, words: words, right: right, place: at}
		if shape.Headed && shape.Data == nil {
			c.learn(words[0], anyNumber)
		}
		if shape.Form == store.DeclaredForm && !shape.Headed {
			c.unfold(made, shape.Variants[0])
		} else if c.norm(words[0]).form != constant {
			c.addClaim(made)
		} else if variants := c.variantsOf(made); len(variants) == 1 {
			c.unfold(made, variants[0])
		}
	}
}

// divide gives each field its words from those stored, and its ghosts from those of the whole value.
func divide(fields []*store.Shape, stored []word, wires [][]int, whole []word) [][]word {
	parts := make([][]word, len(fields))
	for i, field := range fields {
		n := len(field.Words) - field.Ghosts
		parts[i], stored = stored[:n:n], stored[n:]
		for j := range field.Ghosts {
			parts[i] = append(parts[i], whole[wires[i][j]])
		}
	}
	return parts
}

// listOf returns the shape whose variants a value of shape s has.
func listOf(s *store.Shape) *store.Shape {
	if s.Form == store.QueueForm {
		return s.Parts[0]
	}
	return s
}

// variantsOf returns the variants that a claim's first word may yet be.
func (c *checker) variantsOf(folded *claim) []*store.Variant {
	c.spend(len(listOf(folded.shape).Variants))
	head := c.norm(folded.words[0])
	return slices.DeleteFunc(slices.Clone(listOf(folded.shape).Variants), func(v *store.Variant) bool {
		return head.form != unknown && (v.InCell() != (head.form == address) || v.Head() != head.n)
	})
}

// payload returns the words in which an unboxed variant has its fields.
func payload(shape *store.Shape, words []word) []word {
	if shape.Headed {
		return words[1:]
	}
	return words
}

// unfold adds what follows from a value being of one variant. The claim itself still holds.
func (c *checker) unfold(folded *claim, v *store.Variant) {
	shape, part := listOf(folded.shape), func(i int) *place { return folded.place.part(step{variant: v.Index, part: i}) }
	stored := payload(shape, folded.words)
	if v.InCell() {
		stored = c.unfoldCell(folded, v, part(-1))
	} else if shape.Headed && folded.words[0].form == unknown {
		c.refined = c.refined.with(folded.words[0].sym, constantWord(v.Head()))
	}
	for i, words := range divide(v.Fields, stored, v.Wires, folded.words) {
		if shape != folded.shape && i == 1 { // the rest of a queue ends where it does
			c.assume(folded.shape, append(words, folded.words[1]), folded.right, part(i))
		} else {
			c.assume(v.Fields[i], words, folded.right, part(i))
		}
	}
}

// unfoldCell opens the existential: each field is a new symbol, unless the type says which word it is.
func (c *checker) unfoldCell(folded *claim, v *store.Variant, at *place) []word {
	if at.words == nil {
		for _, field := range v.Ctor.Fields {
			at.words = append(at.words, c.fresh("", field.Type))
		}
		for i, words := range divide(v.Fields, at.words, v.Wires, folded.words) {
			if v.Fields[i].Form == store.AliasForm {
				at.words[slices.Index(at.words, words[0])] = words[1]
			}
		}
	}
	made := &cell{size: v.Ctor.CellSize, right: folded.right, place: at}
	if v.Ctor.Indexed {
		made.fields = made.fields.with(0, constantWord(int64(v.Ctor.Index)))
	}
	for i, field := range v.Ctor.Fields {
		made.fields = made.fields.with(field.Offset, at.words[i])
	}
	c.materialise(folded.words[0], v.Head(), made)
	return at.words
}

// whole returns the claim with the best right that says w is the head of a value, or nil.
func (c *checker) whole(w word, fits func(*claim) bool) (best *claim) {
	c.spend(len(c.claims.get(c.norm(w).sym)))
	for _, known := range c.claims.get(c.norm(w).sym) {
		if known.lacks == nil && c.same(known.words[0], w) && fits(known) && (best == nil || known.right < best.right) {
			best = known
		}
	}
	return best
}

// expose brings the cell that w points to into sight, where that needs no test.
func (c *checker) expose(w word) {
	if c.cells.get(c.norm(w).sym) != nil {
		return
	}
	if folded := c.whole(w, func(*claim) bool { return true }); folded != nil {
		if variants := c.variantsOf(folded); len(variants) == 1 {
			c.unfold(folded, variants[0])
		}
		return
	}
	for _, queue := range slices.Backward(c.queues) {
		first := c.norm(queue.words[0])
		if first.form == address && queue.right == core.Destroyed && c.same(queue.words[1], w) && slices.Contains(c.claims.get(first.sym), queue) {
			c.detachLast(queue)
			return
		}
	}
}

// detachLast exchanges a queue that is not empty for its last cell and the queue that lacks it.
func (c *checker) detachLast(queue *claim) {
	c.revoke(queue.place, nil)
	list, cohort := queue.shape.Parts[0], c.places.cohort()
	last := &claim{shape: list, words: queue.words[1:], right: core.Destroyed, place: cohort.root(nil)}
	cons := list.Variants[1]
	at := last.place.part(step{variant: cons.Index, part: -1})
	for _, field := range cons.Ctor.Fields {
		at.words = append(at.words, c.fresh("", field.Type))
	}
	at.words[len(at.words)-1] = constantWord(list.Variants[0].Head())
	c.unfold(last, cons)
	c.addClaim(&claim{shape: queue.shape, words: queue.words, right: core.Destroyed, place: cohort.root(nil), lacks: last, spine: true})
}
