package check

import (
	"fmt"
	"slices"
	"strings"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/syntax"
)

// This file words the type errors.

const (
	longestType    = 120 // characters in a message
	oneTypeInGroup = "inside a recursive group each function has one type"
	diamondSources = "a diamond comes from a pattern such as `cons(d, h, t)`, from a parameter, or from `new()`"
)

func (s *Scope) quoteType(t *core.Type, names []string) string {
	return "`" + core.TypeText(t, core.TypeStyle{Names: names, From: s.module, Limit: longestType}) + "`"
}

// quoteTerms writes terms with one naming of their variables.
func (b *body) quoteTerms(at source.Span, terms ...*term) []string {
	r := b.newResolver()
	types := make([]*core.Type, len(terms))
	for i, t := range terms {
		types[i] = r.resolve(t, at)
	}
	names, taken := make([]string, len(r.variables)), map[string]bool{}
	for _, name := range b.f.TypeParams {
		taken[name] = true
	}
	for i, variable := range r.variables {
		if variable.owner == b.f || variable.owner != nil && !taken[variable.name] {
			names[i], taken[variable.name] = variable.name, true
		}
	}
	spare := b.variableNames(len(names), taken)
	for i := range names {
		if names[i] == "" {
			names[i], spare = spare[0], spare[1:]
		}
	}
	quoted := make([]string, len(types))
	for i, t := range types {
		quoted[i] = b.quoteType(t, names)
	}
	return quoted
}

func (b *body) mismatch(c *clash, got *term, w want, node interface{ Place() source.Span }, isPattern bool) diag.Diagnostic {
	subject := "this"
	if isPattern {
		subject = "this pattern"
	} else if name, ok := node.(*syntax.QName); ok {
		subject = syntax.Quote(name.String())
	}
	types := b.quoteTerms(node.Place(), got, w.term)
	d := diag.Diagnostic{
		Code: diag.Type, Span: node.Place(),
		Message: fmt.Sprintf("%s has type %s, but %s %s", subject, types[0], w.reason(), types[1]),
	}
	rigid := c.got
	if rigid.owner == nil {
		rigid = c.want
	}
	switch {
	case c.infinite:
		d.Hint = "these are equal only if a type contains itself; look for swapped arguments, or declare a recursive type"
	case isPair(c.got) && isPair(c.want):
		d.Hint = wrongProduct(node, c.got == b.terms.find(got))
	case rigid.owner != nil:
		d.Hint = fmt.Sprintf("`%s` stands for every type that a caller may choose; make the signature as specific as the body", rigid.name)
		if rigid.owner != b.f {
			d.Hint = fmt.Sprintf("%s, and `%s` in that of %s stands for every type", oneTypeInGroup, rigid.name, syntax.Quote(rigid.owner.Name))
		}
		d.Notes = []diag.Note{{Span: rigid.owner.Signature.Span, Message: fmt.Sprintf("`%s` comes from this signature", rigid.name)}}
	case c.want.kind == core.Diamond && c.want == b.terms.find(w.term) && !isPattern:
		d.Hint = diamondSources
	case c.want.kind == core.Int && isOneCharacter(node):
		text := node.Place().Text()
		d.Hint = "double quotes make a list of bytes; a single byte is written " + syntax.Quote("'"+text[1:len(text)-1]+"'")
	case meantAsAlias(c.got, c.want):
		d.Hint, d.Notes = syntax.NoAliases, aliasNotes(c.got.data)
	case meantAsAlias(c.want, c.got):
		d.Hint, d.Notes = syntax.NoAliases, aliasNotes(c.want.data)
	case c.got.data != nil && c.want.data != nil && c.got.data.Name == c.want.data.Name:
		d.Hint = "these are two different types with one name"
		for _, data := range []*core.Data{c.got.data, c.want.data} {
			if data.Module != b.prelude.module {
				d.Notes = append(d.Notes, diag.Note{Span: data.Span, Message: "one is declared here"})
			} else {
				d.Hint += "; the prelude's is what literals and the library use"
			}
		}
	}
	if d.Notes == nil && b.f.stated != nil && w.term == b.f.result && strings.HasPrefix(w.reason(), "the result") {
		d.Notes = []diag.Note{{Span: b.f.signature.Result.Place(), Message: "the signature says so here"}}
	}
	return d
}

// isOneCharacter reports a string that would be a character if only its quotes were changed.
func isOneCharacter(node any) bool {
	s, ok := node.(*syntax.String)
	return ok && len(s.Value) == 1 && s.Value != "'"
}

// meantAsAlias reports whether the only constructor of t is named like the type other, as in `type Name = L(N)`.
func meantAsAlias(t, other *term) bool {
	if t.data == nil || len(t.data.Ctors) != 1 {
		return false
	}
	name := t.data.Ctors[0].Name
	return other.kind == core.Int && name == "N" || other.data != nil && name == other.data.Name && name != t.data.Name
}

func aliasNotes(data *core.Data) []diag.Note {
	return []diag.Note{{Span: data.Span, Message: "this declares a new type, with a constructor called " + syntax.Quote(data.Ctors[0].Name)}}
}

func isPair(t *term) bool { return t.kind == core.Tensor || t.kind == core.Cartesian }

// wrongProduct is the hint where one kind of pair meets the other. whole says that node itself is that pair.
func wrongProduct(node any, whole bool) string {
	const kinds = "`a ** b` is a tensor pair (`A ** B`) and `(a, b)` is a cartesian pair (`A & B`)"
	other := func(tensor bool, left, right source.Span) string {
		if tensor {
			return kinds + "; here, write " + syntax.Quote("("+left.Text()+", "+right.Text()+")")
		}
		return kinds + "; here, write " + syntax.Quote(left.Text()+" ** "+right.Text())
	}
	switch n := node.(type) {
	case *syntax.Pair:
		if whole && isSimple(n.Left) && isSimple(n.Right) {
			return other(n.Tensor, n.Left.Place(), n.Right.Place())
		}
	case *syntax.PairPattern:
		if whole && isSimple(n.Left) && isSimple(n.Right) {
			return other(n.Tensor, n.Left.Place(), n.Right.Place())
		}
	}
	return kinds + ". Neither stands for the other, and `fst` and `snd` take only the second kind; open a tensor with `let a ** b = … in`"
}

// isSimple reports whether node can be the side of either kind of pair as it is written.
func isSimple(node any) bool {
	switch node.(type) {
	case *syntax.Pair, *syntax.PairPattern, *syntax.If, *syntax.Let, *syntax.Match:
		return false
	}
	return true
}

func texts[N interface{ Place() source.Span }](nodes []N) []string {
	written := make([]string, len(nodes))
	for i, node := range nodes {
		written[i] = node.Place().Text()
	}
	return written
}

func applied(name string, args []string) string {
	if len(args) == 0 {
		return name
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}

func (b *body) wrongArgumentCount(callee *valueName, params []*term, e *syntax.Call) diag.Diagnostic {
	if callee.ctor != nil {
		return b.wrongFieldCount(callee.ctor, e.Callee, e.Span, texts(e.Args), false)
	}
	name := e.Callee.String()
	d := diag.Diagnostic{
		Code: diag.Type, Span: e.Span,
		Message: fmt.Sprintf("%s takes %s, but gets %d", syntax.Quote(name), count(len(params), "argument"), len(e.Args)),
	}
	if callee.function != nil {
		d.Notes = []diag.Note{{Span: callee.span, Message: "defined here"}}
	}
	diamond := slices.IndexFunc(params, func(t *term) bool { return b.terms.find(t).kind == core.Diamond })
	switch {
	case diamond >= 0 && len(e.Args) == len(params)-1 && len(params) > 1:
		d.Hint = fmt.Sprintf("argument %d is a diamond, a cell to write to; if that is the missing one, pass a spare one or write %s",
			diamond+1, syntax.Quote(applied(name, slices.Insert(texts(e.Args), diamond, "new()"))))
	case len(e.Args) < len(params):
		d.Hint = "a call passes all of the arguments; there is no partial application"
	}
	return d
}

// wrongFieldCount words the error for a constructor that is written with these fields.
func (b *body) wrongFieldCount(ctor *core.Ctor, name syntax.QName, at source.Span, fields []string, isPattern bool) diag.Diagnostic {
	d := diag.Diagnostic{Code: diag.Type, Span: at}
	quoted := syntax.Quote(name.String())
	with := func(diamond string) string {
		return syntax.Quote(applied(name.String(), slices.Insert(fields, 0, diamond)))
	}
	switch lacksDiamond := ctor.Cell && len(fields) == len(ctor.Fields)-1; {
	case lacksDiamond && isPattern:
		d.Message = "this pattern for " + quoted + " lacks its diamond: the first field is the cell that it lives in"
		d.Hint = "name the cell to build something in it, or ignore it: " + with("_")
	case lacksDiamond:
		d.Message = quoted + " lacks its diamond: the first argument is the cell that it will live in"
		d.Hint = "pass a diamond from a pattern or a parameter, or allocate one: " + with("new()")
		if spare := b.nearestDiamond(); spare != "" {
			d.Hint = "allocate a cell with `new()`, or reuse one if nothing else does: " + with(spare)
		}
	default:
		d.Message = fmt.Sprintf("%s has %s, but gets %d", quoted, count(len(ctor.Fields), "field"), len(fields))
		d.Hint = "it is declared as " + syntax.Quote(applied(ctor.Name, b.fieldTexts(ctor)))
		if hidden := b.prelude.values[name.String()]; hidden != nil && hidden.primitive != nil && !isPattern {
			d.Hint += ", and hides the built-in function of that name; to call the built-in, rename the constructor"
		}
	}
	return d
}

// nearestDiamond returns the variable in scope that was last bound to a diamond, if any.
func (b *body) nearestDiamond() string {
	for _, l := range slices.Backward(b.bound) {
		if b.locals[l.Name] == l && b.terms.find(l.term).kind == core.Diamond {
			return l.Name
		}
	}
	return ""
}

func (s *Scope) fieldTexts(ctor *core.Ctor) []string {
	fields := make([]string, len(ctor.Fields))
	for i, field := range ctor.Fields {
		fields[i] = core.TypeText(field, core.TypeStyle{Names: ctor.Data.Params, From: s.module, Limit: longestType})
	}
	return fields
}

func (s *Scope) withDiamond(ctor *core.Ctor) string {
	return syntax.Quote(applied(ctor.Name, slices.Insert(s.fieldTexts(ctor), 0, "<>")))
}
