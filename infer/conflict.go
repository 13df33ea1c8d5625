package infer

import (
	"fmt"
	"slices"

	"lfplc/aspects"
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/source"
)

// A conflict is an aspects.Conflict in its instance, to be put into words.
type conflict struct {
	*aspects.Conflict
	in            *instance
	first, second *aspects.Occurrence
}

// conflictWithout checks the body as if some occurrences were not there. It returns nil if that passes.
func (in *instance) conflictWithout(left func(*aspects.Occurrence) bool) *conflict {
	c := in.body.Check(func(o *aspects.Occurrence) core.Aspect {
		if left(o) {
			return 0
		}
		return in.aspect(o)
	})
	if c == nil {
		return nil
	}
	return &conflict{c, in, c.First.Steps[0], c.Second.Steps[0]}
}

func (in *instance) conflict() *conflict {
	return in.conflictWithout(func(*aspects.Occurrence) bool { return false })
}

// diagnostic advises a change of the function's type only if retype is set.
func (c *conflict) diagnostic(retype bool) diag.Diagnostic {
	second := c.flowNotes(c.Second)
	notes := slices.Concat(c.flowNotes(c.First), c.boundNotes(), second[1:], c.overlapNotes())
	hint, spare := c.hint(retype)
	label := second[0].Message
	if c.second.Ref.Span.Start < c.first.Ref.Span.Start && c.First.Aspect == core.Destroyed && !c.diamondTwice() {
		label += ", once the operands to its right have been evaluated"
	}
	return diag.Diagnostic{
		Code: diag.Aspect, Message: c.message(), Span: second[0].Span, Label: label,
		Notes: distinct(append(notes, spare...), second[0].Span), Hint: hint,
	}
}

// distinct keeps one note a place, and none at the error's own. Places repeat
// when both uses lead into one callee, or a call is recursive.
func distinct(notes []diag.Note, own source.Span) (kept []diag.Note) {
	for _, n := range notes {
		if n.Span != own && !slices.ContainsFunc(kept, func(k diag.Note) bool { return k.Span == n.Span }) {
			kept = append(kept, n)
		}
	}
	return kept
}

func (c *conflict) betweenOperands() bool { return c.At == c.first.Expr }

func (c *conflict) diamondTwice() bool {
	return c.first.Place == c.second.Place && c.first.Place.Type.Kind == core.Diamond &&
		c.First.Aspect != core.Read && c.Second.Aspect != core.Read
}

var participles = map[core.Aspect]string{core.Destroyed: "destroyed", core.Shared: "used", core.Read: "read"}

func (c *conflict) message() string {
	first, second := nameOf(c.first.Ref.Var), nameOf(c.second.Ref.Var)
	same, done := first == second && c.first.Place == c.second.Place, participles[c.Second.Aspect]
	switch {
	case c.diamondTwice():
		return fmt.Sprintf("the diamond %s is used twice, but it stands for one cell", second)
	case c.betweenOperands():
		return c.operandsMessage(same)
	case c.First.Aspect == core.Destroyed && same && c.Second.Aspect == core.Destroyed:
		return second + " is destroyed twice"
	case c.First.Aspect == core.Destroyed:
		return fmt.Sprintf("%s is %s after %s was destroyed", second, done, c.firstBesideSecond())
	}

	sharer := "the left side of the pair"
	if c.Binding != nil {
		sharer = nameOf(c.Binding.Var)
	}
	switch {
	case c.Bound.Aspect == core.Destroyed && c.Bound.Steps[len(c.Bound.Steps)-1].Index < c.second.Index:
		return fmt.Sprintf("%s is %s after %s, which may share its cells, was destroyed", second, done, sharer)
	case c.Bound.Aspect == core.Destroyed:
		return fmt.Sprintf("%s is %s while %s, which may share its cells, is waiting to be destroyed", second, done, sharer)
	case c.Second.Aspect == core.Destroyed:
		return fmt.Sprintf("%s is destroyed while %s may share its cells", second, sharer)
	}
	return fmt.Sprintf("one value may hold the cells of %s twice: here, and through %s", second, sharer)
}

func (c *conflict) operandsMessage(same bool) string {
	first, second := nameOf(c.first.Ref.Var), nameOf(c.second.Ref.Var)
	consumer := site{c.in, c.first}.consumer()
	_, isCall := c.At.(*core.Call)
	danger := "needs its parts to be separate"
	switch {
	case c.First.Aspect == core.Destroyed:
		danger = "destroys the first"
	case c.Second.Aspect == core.Destroyed:
		danger = "destroys the second"
	case isCall:
		danger = "may keep both in its result"
	}
	if same {
		return fmt.Sprintf("%s is given twice to %s, which %s", second, consumer, danger)
	}
	return fmt.Sprintf("%s and %s may share cells, but %s %s", first, second, consumer, danger)
}

// firstBesideSecond names the first use in a sentence whose subject is the second.
func (c *conflict) firstBesideSecond() string {
	name := nameOf(c.first.Ref.Var)
	switch fork := c.fork(); {
	case c.first.Ref.Var == c.second.Ref.Var:
		return "it"
	case c.first.Place == c.second.Place:
		return name + ", which is the same value,"
	case fork == c.second.Place:
		return name + ", which is part of it,"
	case fork == c.first.Place:
		return name + ", which it is part of,"
	}
	return name + ", which may share its cells,"
}

// fork returns the innermost place that holds both uses.
func (c *conflict) fork() *core.Place {
	p, q := c.first.Place, c.second.Place
	for p != q {
		if p.Depth > q.Depth {
			p = p.Parent
		} else {
			q = q.Parent
		}
	}
	return p
}

// acrossCartesian reports whether the uses are of the two sides of a `&` pair.
func (c *conflict) acrossCartesian() bool {
	fork := c.fork()
	return fork.Type.Kind == core.Cartesian && fork != c.first.Place && fork != c.second.Place
}

// overlapNotes says why two different variables overlap, where the inner one is bound.
func (c *conflict) overlapNotes() []diag.Note {
	outer, inner := c.first, c.second
	if outer.Place.Depth > inner.Place.Depth || inner.Ref.Var == inner.Place.Root {
		outer, inner = inner, outer
	}
	var relation string
	switch {
	case outer.Ref.Var == inner.Ref.Var:
		return nil
	case outer.Place == inner.Place:
		relation = "%s is another name for %s"
	case c.acrossCartesian():
		relation = "%s and %s come from the two sides of a `&` pair, which may share cells"
	case c.fork() != outer.Place:
		relation = "%s and %s are parts of one value, matched as different constructors"
	case inner.Place.Type.Kind == core.Diamond:
		relation = "%s is a cell of %s"
	default:
		relation = "%s is a part of %s"
	}
	return []diag.Note{{Span: inner.Ref.Var.Span, Message: fmt.Sprintf(relation, nameOf(inner.Ref.Var), nameOf(outer.Ref.Var))}}
}

// boundNotes shows what becomes of a let variable that shares the first use.
func (c *conflict) boundNotes() []diag.Note {
	switch {
	case c.Binding == nil || c.First.Aspect != core.Shared:
		return nil
	case len(c.Bound.Steps) == 0:
		return []diag.Note{{Span: c.Binding.Var.Span, Message: "a variable shares until the end of its `let`, even if nothing uses it"}}
	case c.Bound.Aspect == core.Shared && c.Binding.Var.Name == "":
		return nil
	}
	return c.flowNotes(c.Bound)
}

// flowNotes starts with a note at the flow's first step. Of the others it shows
// the one that reads or destroys, and a few that share a named variable.
func (c *conflict) flowNotes(flow aspects.Flow) []diag.Note {
	var notes []diag.Note
	shown := 0
	for i, o := range flow.Steps {
		if i == 0 || c.in.aspect(o) != core.Shared || o.Ref.Var.Name != "" && shown < longestNotes-1 {
			notes = append(notes, c.stepNotes(site{c.in, o})...)
			shown++
		}
	}
	return notes
}

// stepNotes labels an occurrence, and follows it into its callee.
func (c *conflict) stepNotes(at site) []diag.Note {
	own := at.in.aspect(at.Occurrence)
	here := func(message string) []diag.Note { return []diag.Note{{Span: at.Ref.Span, Message: message}} }
	inside := at.inside(own)
	callee := at.in.calleeOf(at.Occurrence)
	switch {
	case own == core.Read:
		return here("read here")
	case own == core.Shared && inside != nil && at.Occurrence == c.first:
		return append(here(nameOf(at.Ref.Var)+" "+at.sharing()), inside.briefNotes(longestNotes/2)...)
	case own == core.Shared:
		return here(nameOf(at.Ref.Var) + " " + at.sharing())
	case inside != nil:
		return append(here("destroyed here: "+at.consumer()+" "+inside.last.destruction()), inside.briefNotes(longestNotes)...)
	case callee != nil:
		return append(here("destroyed here, as far as the signature of "+at.consumer()+" tells"),
			diag.Note{Span: callee.Signature.Params[at.Operand], Message: "aspect 1 is stated here"})
	case frees(at.Expr):
		return here("destroyed here: " + at.consumer() + " frees it")
	}
	if at.Occurrence == c.second && c.diamondTwice() {
		return here("spent again here")
	}
	return here("spent here: " + at.consumer() + " overwrites this cell")
}

// destruction says what the end of a chain does to the argument of the call that starts it.
func (c *cause) destruction() string {
	verb := "overwrites"
	if _, isCall := c.Expr.(*core.Call); isCall {
		verb = "may destroy"
	} else if frees(c.Expr) {
		verb = "frees"
	}
	return fmt.Sprintf("%s its argument at %s", verb, c.Ref.Span)
}
