package infer

import (
	"fmt"
	"strings"
	"unicode"

	"lfplc/aspects"
	"lfplc/internal/core"
	"lfplc/internal/source"
)

// longestQuote bounds, in characters, the source and the types that a message repeats.
const longestQuote = 60

func quote(text string) string { return "`" + text + "`" }

// excerpt quotes source as one short line.
func excerpt(s source.Span) string {
	var text []rune
	for _, c := range s.Text() {
		switch {
		case len(text) == longestQuote:
			return quote(string(text) + "…")
		case !unicode.IsSpace(c):
			text = append(text, c)
		case len(text) > 0 && text[len(text)-1] != ' ':
			text = append(text, ' ')
		}
	}
	return quote(string(text))
}

func lineAndColumn(s source.Span) string {
	line, column := s.File.Position(int(s.Start))
	return fmt.Sprintf("%d:%d", line, column)
}

func within(inner, outer source.Span) bool {
	return outer.Start <= inner.Start && inner.End <= outer.End
}

// nameOf names a variable, or the operand that an unnamed one stands for.
func nameOf(v *core.Var) string {
	if v.Name == "" {
		return excerpt(v.Span)
	}
	return quote(v.Name)
}

// subject names an occurrence at the start of a sentence, with what it is a part of.
func subject(o *aspects.Occurrence) string {
	v, root := o.Ref.Var, o.Place.Root
	switch {
	case v == root:
		return nameOf(v)
	case o.Place.Parent == nil:
		return fmt.Sprintf("%s, which is %s,", nameOf(v), nameOf(root))
	case v.Type.Kind == core.Diamond:
		return fmt.Sprintf("%s, a cell of %s,", nameOf(v), nameOf(root))
	}
	return fmt.Sprintf("%s, a part of %s,", nameOf(v), nameOf(root))
}

// consumer names the expression of which the occurrence is an operand.
func (at site) consumer() string {
	switch e := at.Expr.(type) {
	case *core.Call:
		if e.Func.Module != at.in.Module {
			return quote(e.Func.Module.Name + "." + e.Func.Name)
		}
		return quote(e.Func.Name)
	case *core.Construct:
		return quote(e.Ctor.Name)
	case *core.Prim:
		return quote(e.Op.String())
	case *core.TensorPair:
		return quote("**")
	case *core.List:
		return "the list"
	}
	panic(fmt.Sprintf("infer: %T does not consume an operand", at.Expr))
}

func frees(e core.Expr) bool {
	prim, ok := e.(*core.Prim)
	return ok && (prim.Op == core.Drop || prim.Op == core.Dispose)
}

// sentence says what the cause does to its variable.
func (c *cause) sentence() string {
	what := subject(c.Occurrence)
	if c.own == core.Destroyed {
		_, isCall := c.Expr.(*core.Call)
		switch {
		case frees(c.Expr):
			return what + " is freed by " + c.consumer()
		case !isCall:
			return what + " is overwritten by " + c.consumer()
		case c.inside == nil:
			return what + " is passed to " + c.consumer() + ", whose signature states aspect 1"
		}
		return what + " is passed to " + c.consumer() + ", which destroys it"
	}
	return what + " " + c.sharing()
}

// sharing says, as a predicate, how an occurrence at aspect 2 is shared and with what.
func (at site) sharing() string {
	named := at.Into != nil && at.Into.Name != ""
	var how string
	switch at.Expr.(type) {
	case *core.Ref:
		if at.Into == nil {
			return "is returned"
		}
		return "is shared with " + nameOf(at.Into) + ", not copied"
	case *core.Call, *core.Prim:
		if named {
			return fmt.Sprintf("is passed to %s, whose result %s may share its cells", at.consumer(), nameOf(at.Into))
		}
		how = fmt.Sprintf("is passed to %s, whose result may share its cells", at.consumer())
		if at.Into == nil {
			how += " and is returned"
		}
		return how
	case *core.Construct:
		how = "is stored by " + at.consumer()
	case *core.TensorPair:
		how = "is stored in a pair"
	default:
		how = "is stored in a list"
	}
	switch {
	case named:
		return how + ", and so becomes part of " + nameOf(at.Into)
	case at.Into == nil:
		return how + ", and so becomes part of the result"
	}
	return how
}

// series joins words as "a, b and c".
func series(words []string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}
