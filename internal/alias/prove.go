package alias

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A proof folds facts of the store into values, and notes which cells it took
// for that. It changes nothing.
type proof struct {
	*checker
	right   core.Aspect // the weakest of those used
	used    []*place
	twice   bool   // a cell is used twice, other than on both sides of a cartesian pair
	missing string // why the proof failed, if it did

	byRoot  map[*root][]int // indexes into used
	sharing []int           // those whose root shares an older place
	excused [][2]int        // ranges of used: the left sides of the pairs whose right side we are in

	premises []*claim // supposed, to prove an implication
	busy     map[any]bool
}

func (c *checker) newProof() *proof { return &proof{checker: c, right: core.Destroyed} }

// demand refuses unless the proof holds and its values are fit to be used at an aspect.
func (p *proof) demand(aspect core.Aspect, what string, expected func() string) {
	switch {
	case p.missing != "":
		p.refuse(what+" is not whole: "+p.missing, expected())
	case p.twice && aspect != core.Read:
		p.refuse(what+" has two owners for one cell", expected())
	case p.right > aspect:
		p.refuse(what+" has a cell that is only borrowed", expected())
	}
}

// weakest returns what may be done to the values that were proved.
func (p *proof) weakest() core.Aspect {
	if p.twice {
		return core.Read
	}
	return p.right
}

func (p *proof) fail(why string) {
	if p.missing == "" {
		p.missing = why
	}
}

func (p *proof) use(at *place, right core.Aspect) {
	clashes := func(i int) bool {
		return p.places.meet(at, p.used[i]) && !slices.ContainsFunc(p.excused, func(r [2]int) bool { return r[0] <= i && i < r[1] })
	}
	if at.root.shares == nil {
		p.twice = p.twice || slices.ContainsFunc(p.byRoot[at.root], clashes) || slices.ContainsFunc(p.sharing, clashes)
	} else {
		for i := range p.used {
			p.twice = p.twice || clashes(i)
		}
		p.sharing = append(p.sharing, len(p.used))
	}
	if p.byRoot == nil {
		p.byRoot = map[*root][]int{}
	}
	p.byRoot[at.root] = append(p.byRoot[at.root], len(p.used))
	p.used, p.right = append(p.used, at), max(p.right, right)
}

// within runs prove unless we are inside it already, which would make a value contain itself.
func (p *proof) within(fact any, prove func()) bool {
	if p.busy[fact] {
		return false
	}
	if p.busy == nil {
		p.busy = map[any]bool{}
	}
	p.busy[fact] = true
	prove()
	delete(p.busy, fact)
	return true
}

// claim proves a claim. For an implication it supposes the premise, in cells of its own.
func (p *proof) claim(wanted *claim) {
	outer := p.premises
	if wanted.lacks != nil {
		wanted.lacks.place = p.places.cohort().root(nil)
		p.premises = append(slices.Clip(outer), wanted.lacks)
	}
	p.value(wanted.shape, wanted.words)
	p.premises = outer
}

func (p *proof) value(shape *store.Shape, words []word) {
	if p.spend(stepCost + len(words)); p.missing != "" || len(words) == 0 {
		return
	}
	for _, premise := range p.premises {
		if p.says(premise, shape, words) {
			p.use(premise.place, core.Destroyed)
			return
		}
	}
	switch shape.Form {
	case store.NumberForm:
		if p.grade(words[0]) == 0 {
			p.fail(p.wordText(words[0]) + " may not be a number")
		}
	case store.AliasForm:
		if !p.same(words[0], words[1]) {
			p.fail(p.wordText(words[0]) + " may not be " + p.wordText(words[1]))
		}
	case store.DiamondForm:
		if w, known := p.norm(words[0]), p.cells.get(words[0].sym); w.form == address && w.n == 0 && known != nil && known.size != oneWord {
			p.use(known.place, known.right)
		} else {
			p.fail(p.lossOf(w))
		}
	case store.TensorForm:
		p.fields(shape.Parts, divide(shape.Parts, words, nil, nil))
	case store.CartesianForm:
		sides, first := divide(shape.Parts, words, nil, nil), len(p.used)
		p.value(shape.Parts[0], sides[0])
		if shape.Parts[0] != shape.Parts[1] || !slices.Equal(sides[0], sides[1]) {
			p.excused = append(p.excused, [2]int{first, len(p.used)})
			p.value(shape.Parts[1], sides[1])
			p.excused = p.excused[:len(p.excused)-1]
		}
	default:
		p.union(shape, words)
	}
}

func (p *proof) fields(shapes []*store.Shape, words [][]word) {
	for i, shape := range shapes {
		p.value(shape, words[i])
	}
}

// says reports whether a claim is about these words as this shape. A queue is also the list of its elements.
func (p *proof) says(known *claim, shape *store.Shape, words []word) bool {
	return (known.shape == shape || listOf(known.shape) == shape) &&
		slices.EqualFunc(known.words[:len(words)], words, p.same)
}

// union takes a value's claim, or supplies what it lacks, or folds its parts.
// The parts, if they are in sight, may take fewer cells than the claim.
func (p *proof) union(shape *store.Shape, words []word) {
	if shape.Form == store.DeclaredForm && !shape.Headed {
		p.variant(shape, shape.Variants[0], words, words)
		return
	}
	head := p.norm(words[0])
	known := p.cells.get(head.sym)
	if folded := p.whole(head, func(c *claim) bool { return p.says(c, shape, words) }); folded != nil && (known == nil || shape.Form == store.QueueForm) {
		if !shape.HeapFree {
			p.use(folded.place, folded.right)
		}
		return
	}
	for _, part := range p.claims.get(head.sym) {
		if part.lacks != nil && !p.busy[part] && p.complete(part, shape, words) {
			return
		}
	}
	if head.form != constant && (head.form != address || known == nil) {
		p.fail(p.lossOf(head))
		return
	}
	for _, v := range listOf(shape).Variants {
		switch {
		case v.Head() != head.n || v.InCell() != (known != nil):
		case known == nil:
			p.variant(shape, v, payload(listOf(shape), words), words)
			return
		case !v.Ctor.Indexed || known.fields.get(0) == constantWord(int64(v.Ctor.Index)):
			if !p.within(known, func() { p.cell(shape, v, known, words) }) {
				p.fail(p.wordText(head) + " contains itself")
			}
			return
		}
	}
	p.fail(p.wordText(head) + " is no " + shape.Name)
}

// complete eliminates an implication, if its conclusion is what is wanted.
func (p *proof) complete(part *claim, shape *store.Shape, words []word) bool {
	lacks := *part.lacks
	if part.spine && (part.shape == shape || listOf(part.shape) == shape) && p.same(part.words[0], words[0]) {
		lacks.shape, lacks.words = shape, append([]word{lacks.words[0]}, words[1:]...)
	} else if part.spine || !p.says(part, shape, words) {
		return false
	}
	p.use(part.place, part.right)
	return p.within(part, func() { p.claim(&lacks) })
}

func (p *proof) cell(shape *store.Shape, v *store.Variant, known *cell, words []word) {
	if known.size == oneWord || p.program.Sized && known.size != v.Ctor.CellSize {
		p.fail("the cell " + p.wordText(words[0]) + " has the wrong size for " + v.Name)
	}
	p.use(known.place, known.right)
	stored := make([]word, len(v.Ctor.Fields))
	for i, field := range v.Ctor.Fields {
		stored[i] = p.fit(known.fields.get(field.Offset), field.Type)
	}
	p.variant(shape, v, stored, words)
}

func (p *proof) variant(shape *store.Shape, v *store.Variant, stored, words []word) {
	if !v.InCell() && shape.Headed {
		stored = p.fitPayload(shape, v, stored)
	}
	fields := divide(v.Fields, stored, v.Wires, words)
	if shape.Form != store.QueueForm || !v.InCell() {
		p.fields(v.Fields, fields)
		return
	}
	p.value(v.Fields[0], fields[0])
	switch tail := p.norm(fields[1][0]); {
	case tail.form == address:
		p.value(shape, []word{tail, words[1]})
	case tail != constantWord(0) || !p.same(words[0], words[1]):
		p.fail(p.wordText(words[1]) + " may not be the queue's last cell")
	}
}

// fitPayload sees to the size of the diamonds that travel as numbers.
func (p *proof) fitPayload(shape *store.Shape, v *store.Variant, stored []word) (fitted []word) {
	for _, field := range v.Fields {
		for _, t := range field.Words[:len(field.Words)-field.Ghosts] {
			w := stored[len(fitted)]
			if t.Cell = p.program.DiamondSize; shape.Words[1+len(fitted)].Kind == store.Int {
				w = p.fit(w, t)
			}
			fitted = append(fitted, w)
		}
	}
	return fitted
}
