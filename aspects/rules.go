// Package aspects holds the rules for one function body.
//
// The use of an expression gives an aspect to each place that it touches. The
// rules build it from the leaves up, and refuse some pairs of overlapping places:
//
//	let x = rest(l) in    l at 2: the result may share it
//	let y = bump(x) in    x at 1, and so l is at 1 as well
//	sum(l)                l at 3, which the let table refuses
//
// This file has the side conditions, as figures 7 and 8 of Aspinall, Hofmann
// and Konečný's "A type system with usage aspects" give them, and check.go has
// the rules that apply them. Package infer says which aspects the callees have.
package aspects

import (
	"fmt"

	"lfplc/internal/core"
)

const ok, no = true, false

// letTable is the side condition of `let x = e1 in e2`, the paper's Fig. 8, for
// a place of e1 that overlaps one of e2.
var letTable = [3][3][3]bool{
	// in e1:          1             2             3
	// in e2:      1   2   3     1   2   3     1   2   3
	/* x at 1 */ {{no, no, no}, {no, no, no}, {ok, ok, ok}},
	/* x at 2 */ {{no, no, no}, {no, no, ok}, {ok, ok, ok}},
	/* x at 3 */ {{no, no, no}, {no, ok, ok}, {ok, ok, ok}},
}

// allowsLet reports whether `let x = e1 in e2` may use a place at aspect first
// in e1 and at aspect second in e2, when e2 uses x at aspect bound.
func allowsLet(bound, first, second core.Aspect) bool {
	return letTable[bound-1][first-1][second-1]
}

// allowsOperands reports whether two operands of one call may overlap.
func allowsOperands(a, b core.Aspect) bool {
	return max(a, b) == core.Read && min(a, b) >= core.Shared
}

// allowsSides reports whether the sides of a cartesian pair may overlap.
func allowsSides(left, right core.Aspect) bool {
	return left == core.Read || min(left, right) >= core.Shared
}

// Commit returns the aspect of a place that an expression uses at aspect a,
// once the expression's value is used at aspect bound: what a value shares has
// the fate of that value. This is the paper's Δⁱ, and with bound 3 its rule RAISE.
func Commit(a, bound core.Aspect) core.Aspect {
	if a == core.Shared {
		return bound
	}
	return a
}

// operandAspect returns the aspect at which e, which is no Call, takes an operand.
func operandAspect(e core.Expr, operand int) core.Aspect {
	switch e := e.(type) {
	case *core.Prim:
		return e.Op.Aspects()[operand]
	case *core.Construct:
		if e.Ctor.Cell && operand == 0 {
			return core.Destroyed
		}
		return core.Shared
	case *core.Ref, *core.TensorPair:
		return core.Shared
	case *core.List:
		// Nested conses give each element aspect 2 and let no two overlap, as one wide constructor does.
		return core.Shared
	case *core.If, *core.Match:
		return core.Read
	}
	panic(fmt.Sprintf("aspects: %T has no operands", e))
}
