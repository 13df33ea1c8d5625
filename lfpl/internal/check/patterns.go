package check

import (
	"fmt"
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/lfpl/internal/syntax"
)

// A binder checks the patterns of one arm, whose variables have an Index from first on.
type binder struct {
	*body
	first int
}

// isVariable reports whether pattern is a variable or `_`.
func (b *body) isVariable(pattern syntax.Pattern) bool {
	name, ok := pattern.(*syntax.QName)
	if !ok || name.Module != "" {
		return false
	}
	found := b.findValue(name.Name)
	if found != nil && found.broken() {
		b.f.failed = true // it may be a constructor of a type with an error
	}
	return !found.isConstant()
}

// pattern brings the variables of p into scope, and returns its core. After an error that means nothing.
func (b binder) pattern(p syntax.Pattern, w want) core.Pattern {
	switch p := p.(type) {
	case *syntax.Number:
		b.expect(b.number(), w, p)
		return typed(b.body, &core.NumberPattern{Value: p.Value}, p.Span, w.term)
	case *syntax.QName:
		if !b.isVariable(p) {
			return b.constructor(&syntax.CtorPattern{Node: p.Node, Ctor: *p}, w)
		}
		variable := typed(b.body, &core.AnyPattern{}, p.Span, w.term)
		if p.Name != "_" {
			variable.Var = b.bind(p.Name, p.Span, w.term, b.first)
		}
		return variable
	case *syntax.CtorPattern:
		return b.constructor(p, w)
	case *syntax.PairPattern:
		sides := freshTerms(2)
		b.expect(&term{kind: pairKind(p.Tensor), args: sides}, w, p)
		pair := &core.PairPattern{Left: b.pattern(p.Left, want{sides[0], w.reason}), Right: b.pattern(p.Right, want{sides[1], w.reason})}
		return typed(b.body, pair, p.Span, w.term)
	case *syntax.ListPattern:
		return b.list(p, w)
	}
	panic(fmt.Sprintf("check: unknown pattern %T", p))
}

func (b binder) expect(got *term, w want, p syntax.Pattern) {
	if failure := b.terms.unify(got, w.term, p.Place()); failure != nil {
		b.badType(func() diag.Diagnostic { return b.mismatch(failure, got, w, p, true) })
	}
}

func (b binder) constructor(p *syntax.CtorPattern, w want) core.Pattern {
	pattern, fields := &core.CtorPattern{}, []*term(nil)
	switch found := b.lookUp(p.Ctor, b.unknownCtor); {
	case found == nil:
	case found.ctor == nil:
		b.badName(p.Ctor.String(), func() diag.Diagnostic {
			return diag.Diagnostic{
				Code: diag.Name, Span: p.Ctor.Span, Message: syntax.Quote(p.Ctor.String()) + " is a function, and a pattern needs a constructor",
			}
		})
	case len(found.ctor.Fields) != len(p.Fields):
		b.badType(func() diag.Diagnostic { return b.wrongFieldCount(found.ctor, p.Ctor, p.Span, texts(p.Fields), true) })
	default:
		var whole *term
		pattern.Ctor = found.ctor
		fields, whole, _ = b.instance(found, p.Span)
		b.expect(whole, w, p)
	}
	if pattern.Ctor == nil {
		fields = freshTerms(len(p.Fields))
	}
	for i, field := range p.Fields {
		pattern.Fields = append(pattern.Fields, b.pattern(field, want{fields[i], w.reason}))
	}
	return typed(b.body, pattern, p.Span, w.term)
}

func (b binder) list(p *syntax.ListPattern, w want) core.Pattern {
	elem := fresh()
	b.expect(b.listOf(elem), w, p)
	heads := make([]core.Pattern, len(p.Elems))
	for i, written := range p.Elems {
		heads[i] = b.pattern(written, want{elem, w.reason})
	}
	ctors, diamond := b.program.List.Ctors, b.terms.instantiate(b.table.Of(core.Diamond), nil)
	list := typed(b.body, &core.CtorPattern{Ctor: ctors[0]}, p.Span, w.term)
	for _, head := range slices.Backward(heads) {
		cell := typed(b.body, &core.AnyPattern{}, p.Span, diamond)
		list = typed(b.body, &core.CtorPattern{Ctor: ctors[1], Fields: []core.Pattern{cell, head, list}}, p.Span, w.term)
	}
	return list
}
