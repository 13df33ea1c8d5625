package infer

import (
	"fmt"
	"slices"
	"strings"

	"lfplc/aspects"
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/source"
)

// mostMends bounds the changes that one hint lists, each of which costs a check of the body.
const mostMends = 6

// hint lists the ways to mend a conflict, those that allocate nothing first.
// Where a way may leave another conflict over the same value, the body is
// checked again as it would be after the change.
func (c *conflict) hint(retype bool) (string, []diag.Note) {
	var notes []diag.Note
	mends, all := c.mends()
	ways := []string{c.reorder()}
	if retype {
		ways = append(ways, c.useTensor())
	}
	if len(mends) == 1 {
		if retype {
			ways = append(ways, c.useCartesian())
		}
		ways = append(ways, c.shareLess(), c.testInstead())
		if spare, ok := c.in.spareDiamond(mends[0]); ok {
			ways = append(ways, spare.advice(mends[0]))
			notes = append(notes, diag.Note{Span: spare.span, Message: "nothing uses this cell"})
		}
	}
	var changes []string
	for _, o := range mends {
		changes = append(changes, site{c.in, o}.separation())
	}
	if !all {
		changes = append(changes, "so on")
	}
	ways = append(slices.DeleteFunc(ways, func(way string) bool { return way == "" }), series(changes))
	return strings.Join(ways, "; or "), notes
}

// culprit returns the occurrence that ends the conflict if it gets cells of its own.
func (c *conflict) culprit() *aspects.Occurrence {
	if c.diamondTwice() && !frees(c.first.Expr) || c.betweenOperands() && c.Second.Aspect < c.First.Aspect {
		return c.second
	}
	return c.first
}

// mends returns the culprits of this conflict and of the others over the same value.
func (c *conflict) mends() (culprits []*aspects.Occurrence, all bool) {
	for next := c; c.sameValue(next); {
		if len(culprits) == mostMends {
			return culprits, false
		}
		culprits = append(culprits, next.culprit())
		next = c.in.conflictWithout(func(o *aspects.Occurrence) bool { return slices.Contains(culprits, o) })
	}
	return culprits, true
}

func (c *conflict) sameValue(other *conflict) bool {
	return other != nil && other.first.Place.Root == c.first.Place.Root
}

// separation says how to keep an occurrence from touching its variable's cells.
func (at site) separation() string {
	name, where := at.Ref.Var.Name, lineAndColumn(at.Ref.Span)
	_, isCall := at.Expr.(*core.Call)
	switch {
	case frees(at.Expr):
		return fmt.Sprintf("leave out %s at %s, since the cells are still needed", excerpt(at.Expr.Info().Span), lineAndColumn(at.Expr.Info().Span))
	case at.Ref.Var.Type.Kind == core.Diamond:
		return fmt.Sprintf("take a fresh cell with `new()` in place of `%s` at %s", name, where)
	case at.selects():
		return fmt.Sprintf("copy only the result of %s, by wrapping its call at %s in `copy`", at.consumer(), lineAndColumn(at.Expr.Info().Span))
	case isCall:
		return fmt.Sprintf("pass `copy(%s)` to %s at %s", name, at.consumer(), where)
	}
	return fmt.Sprintf("write `copy(%s)` in place of `%s` at %s", name, name, where)
}

// selects reports whether the occurrence is the only operand whose cells a call can
// return, as in a lookup. The result is then likely to be a part of it, and cheaper to copy.
func (at site) selects() bool {
	switch at.Expr.(type) {
	case *core.Call, *core.Prim:
	default:
		return false
	}
	operands := at.in.body.Occurrences[at.Index-at.Operand:][:len(core.Operands(at.Expr))]
	return at.in.aspect(at.Occurrence) == core.Shared && !slices.ContainsFunc(operands, func(o *aspects.Occurrence) bool {
		own := at.in.aspect(o)
		return o != at.Occurrence && own != 0 && own != core.Read
	})
}

// testInstead advises a comparison, which shares nothing, in place of a match that only tells two cases apart.
func (c *conflict) testInstead() string {
	if c.Binding == nil || c.Binding.Var.Name != "" || c.First.Aspect != core.Shared || len(c.Bound.Steps) == 0 {
		return ""
	}
	use := c.Bound.Steps[0]
	match, ok := use.Expr.(*core.Match)
	usesPart := func(o *aspects.Occurrence) bool { return o != use && o.Place.Root == c.Binding.Var }
	if !ok || len(match.Subjects) != 1 || len(match.Arms) != 2 || slices.ContainsFunc(c.in.body.Occurrences, usesPart) {
		return ""
	}
	for _, arm := range match.Arms {
		if p, ok := arm.Patterns[0].(*core.CtorPattern); ok && len(p.Fields) == 0 {
			return fmt.Sprintf("the arms use no part of %s, so replace the `match` by `if … == %s`", nameOf(c.Binding.Var), p.Span.Text())
		}
	}
	return ""
}

// reorder advises to evaluate the second use first, if it only reads and needs nothing from between the two.
func (c *conflict) reorder() string {
	last := c.Second.Steps[len(c.Second.Steps)-1]
	reader := last.Expr.Info()
	switch last.Expr.(type) {
	case *core.Call, *core.Prim:
	default:
		return ""
	}
	if c.Second.Aspect != core.Read || !within(c.second.Ref.Span, reader.Span) || within(c.first.Ref.Span, reader.Span) {
		return ""
	}
	before := c.At.Info().Span
	if c.Binding != nil {
		before = c.Binding.Value.Info().Span
	}
	moves := func(o *aspects.Occurrence) bool { return within(o.Ref.Span, reader.Span) }
	for _, o := range c.in.body.Occurrences {
		if !moves(o) {
			continue
		}
		own, binder := c.in.aspect(o), o.Ref.Var.Span
		known := within(binder, reader.Span) || binder.End <= before.Start && (c.Binding == nil || o.Place.Root != c.Binding.Var)
		if !known || own == core.Destroyed || own == core.Shared && !c.in.HeapFree(reader.Type) {
			return ""
		}
	}
	if c.sameValue(c.in.conflictWithout(moves)) {
		return ""
	}
	when := "before " + excerpt(before)
	if c.Binding != nil && c.Binding.Var.Name != "" && c.Binding.Var.Span.Line() < reader.Span.Line() {
		when = fmt.Sprintf("before line %d", c.Binding.Var.Span.Line())
	}
	return fmt.Sprintf("read %s first: bind %s with a `let` %s", nameOf(c.second.Ref.Var), excerpt(reader.Span), when)
}

// shareLess advises against a let variable that shares for longer than it is
// needed: nothing uses it, or one thing does that cannot meet the second use.
func (c *conflict) shareLess() string {
	if c.Binding == nil || c.Binding.Var.Name == "" || c.First.Aspect != core.Shared {
		return ""
	}
	x, value := c.Binding.Var, c.Binding.Value.Info().Span
	if len(c.Bound.Steps) == 0 {
		return fmt.Sprintf("nothing uses %s, so drop its `let` at %s", nameOf(x), lineAndColumn(x.Span))
	}
	use := c.Bound.Steps[0]
	switch c.first.Expr.(type) {
	case *core.Ref, *core.Call, *core.Prim:
	default:
		return "" // it might need parentheses
	}
	if use.Ref.Var != x || c.first.Expr.Info().Span != value {
		return ""
	}
	scope := c.in.scopeOf(use)
	if _, isMatch := use.Expr.(*core.Match); isMatch {
		return "" // the arms may use its parts
	}
	readsOnly := c.in.aspect(use) == core.Read
	for _, o := range c.in.body.Occurrences {
		own := c.in.aspect(o)
		if within(o.Ref.Span, value) {
			// The value may touch no other place, or moving it could start a conflict over that.
			if outer := !within(o.Ref.Var.Span, value); outer && (o != c.first && own != 0 || scope.shadowed(o.Ref.Var)) {
				return ""
			}
			continue
		}
		meets := o.Index > c.first.Index && o.Place.Root == c.first.Place.Root && own != 0 && !scope.excludes(o) && !scope.tests(o)
		if meets && readsOnly {
			meets = own != core.Read && (o.Index < use.Index || o.Expr == use.Expr)
		}
		if meets || o.Ref.Var == x && o != use {
			return ""
		}
	}
	return fmt.Sprintf("%s is used only once, so drop its `let` and write %s at %s", nameOf(x), excerpt(value), lineAndColumn(use.Ref.Span))
}

// useTensor advises `**` where the sides of a `&` pair are used as if they were separate.
func (c *conflict) useTensor() string {
	const tensor = "if the two sides never share cells, make the pair a tensor: "
	if c.acrossCartesian() {
		return tensor + "write `**` in place of its comma, wherever it is built or matched, and of its type's `&`"
	}
	first, _ := c.first.Expr.(*core.Prim)
	second, _ := c.second.Expr.(*core.Prim)
	if first != nil && second != nil && min(first.Op, second.Op) == core.Fst && max(first.Op, second.Op) == core.Snd && c.first.Place == c.second.Place {
		return fmt.Sprintf("%sbuild it with `**`, and take it apart with `let a ** b = %s`", tensor, c.first.Ref.Var.Name)
	}
	return ""
}

// useCartesian advises `&` where the sides of a `**` pair that is returned may share.
func (c *conflict) useCartesian() string {
	pair, _ := c.At.(*core.TensorPair)
	if let, ok := c.At.(*core.Let); ok && c.Binding.Var.Name == "" {
		pair, _ = let.Body.(*core.TensorPair)
	}
	last := c.Second.Steps[len(c.Second.Steps)-1]
	if pair == nil || last.Expr != pair || last.Into != nil || pair.Type != c.in.Result || c.diamondTwice() ||
		c.First.Aspect != core.Shared || c.Second.Aspect != core.Shared {
		return ""
	}
	side := func(s source.Span) string { return strings.Trim(excerpt(s), "`") }
	advice := fmt.Sprintf("make the result a `&` pair, whose sides may share, wherever it is built or matched: `(%s, %s)` in place of %s",
		side(pair.Left.Span), side(pair.Right.Span), excerpt(pair.Span))
	if c.in.Signature != nil {
		style := c.in.style()
		style.Limit = longestQuote
		retyped := &core.Type{Kind: core.Cartesian, Args: pair.Type.Args}
		advice += fmt.Sprintf(", and the result type %s in the signature", quote(core.TypeText(retyped, style)))
	}
	return advice
}
