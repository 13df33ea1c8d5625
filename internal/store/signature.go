package store

import (
	"cmp"
	"slices"

	"lfplc/internal/core"
)

// The annotations of store code are alias types. They say what memory looks
// like where control comes together, and cost nothing at run time. Their words
// are values: each names one location, whatever is later written there.

// A Claim says that some words are a whole value of a shape.
type Claim struct {
	Shape *Shape
	Words []*Value

	// Aspect is what the code may do to the value's cells, in a signature's Needs.
	Aspect core.Aspect

	// With Lacks the claim is a separating implication: the words are such a
	// value but for one part, and become one together with that part.
	Lacks *Claim
}

// A Gap says that a hole may be written, and what it holds. Holds is nil for junk.
type Gap struct {
	Hole, Holds *Value
}

// Facts describe a part of memory. Whatever may be written, and every part of
// a result, is separate from all the rest.
type Facts struct {
	Gaps   []Gap
	Claims []Claim
}

// A Signature types a block as a subroutine. Entered where Needs holds, the
// block touches no other memory, and comes to Exit with Results and Gives.
type Signature struct {
	// If Selector is not nil, the signature is for when that word is Member.
	Selector *Value
	Member   int64

	Needs Facts

	Never   bool   // it comes to no end, and the fields below are empty
	Exit    *Block // nil if it returns
	Results []*Value
	Gives   Facts
}

// Unknown returns a word that a signature gives without saying which it is.
func Unknown(t Type) *Value { return &Value{Name: "r", Type: t, Bound: true} }

// Uses yields the address of each word of c.
func (c *Claim) Uses(yield func(**Value) bool) {
	for ; c != nil; c = c.Lacks {
		for i := range c.Words {
			if !yield(&c.Words[i]) {
				return
			}
		}
	}
}

func (f *Facts) uses(words []**Value) []**Value {
	for i := range f.Gaps {
		if words = append(words, &f.Gaps[i].Hole); f.Gaps[i].Holds != nil {
			words = append(words, &f.Gaps[i].Holds)
		}
	}
	for i := range f.Claims {
		words = slices.AppendSeq(words, f.Claims[i].Uses)
	}
	return words
}

// Words returns the address of each word of s.
func (s *Signature) Words() []**Value {
	words := s.Gives.uses(s.Needs.uses(nil))
	if s.Selector != nil {
		words = append(words, &s.Selector)
	}
	for i := range s.Results {
		words = append(words, &s.Results[i])
	}
	return words
}

// Annotated returns the address of each word that b's annotations name. Each
// is a use at the start of b, unless it is Bound.
func (b *Block) Annotated() []**Value {
	words := (&Facts{Claims: b.Joins}).uses(nil)
	for _, s := range b.Signatures {
		words = append(words, s.Words()...)
	}
	return words
}

// Clone returns a copy of c with its words renamed.
func (c Claim) Clone(names Renaming) Claim {
	c.Words = names.all(c.Words)
	if c.Lacks != nil {
		lacks := c.Lacks.Clone(names)
		c.Lacks = &lacks
	}
	return c
}

func (f Facts) clone(names Renaming) (again Facts) {
	for _, gap := range f.Gaps {
		again.Gaps = append(again.Gaps, Gap{names.Of(gap.Hole), names.Of(gap.Holds)})
	}
	for _, c := range f.Claims {
		again.Claims = append(again.Claims, c.Clone(names))
	}
	return again
}

// Clone returns a copy of s with its words renamed.
func (s *Signature) Clone(names Renaming) *Signature {
	again := *s
	again.Selector, again.Results = names.Of(s.Selector), names.all(s.Results)
	again.Needs, again.Gives = s.Needs.clone(names), s.Gives.clone(names)
	return &again
}

// Signature returns the signature of a function that has just one.
func (f *Func) Signature() *Signature { return f.Blocks[0].Signatures[0] }

// Aspects returns the aspect at which f takes each of its parameters.
func (f *Func) Aspects() []core.Aspect {
	of := map[*Value]core.Aspect{}
	for _, s := range f.Blocks[0].Signatures {
		for _, c := range s.Needs.Claims {
			for _, w := range c.Words {
				of[w] = c.Aspect
			}
		}
	}
	aspects := make([]core.Aspect, len(f.Params()))
	for i, v := range f.Params() {
		aspects[i] = of[v]
	}
	return aspects
}

// Aspects returns the least aspect at which e takes any part of each of its parameters.
func (e *Entry) Aspects() []core.Aspect {
	least := map[*Value]core.Aspect{}
	for _, s := range e.Func.Blocks[0].Signatures {
		for _, c := range s.Needs.Claims {
			for _, w := range c.Words[:len(c.Words)-c.Shape.Ghosts] {
				if !c.Shape.HeapFree {
					least[w] = min(cmp.Or(least[w], core.Read), c.Aspect)
				}
			}
		}
	}
	aspects, words := make([]core.Aspect, len(e.Params)), e.Func.Params()
	for i, shape := range e.Params {
		aspects[i] = core.Read
		for _, w := range words[:len(shape.Words)] {
			aspects[i] = min(aspects[i], cmp.Or(least[w], core.Read))
		}
		words = words[len(shape.Words):]
	}
	return aspects
}
