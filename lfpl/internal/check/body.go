package check

import (
	"fmt"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/syntax"
)

// mostErrors bounds the errors of one declaration.
const mostErrors = 10

// A body is the state of checking one function. Its core is built while its
// types are inferred, and the types are filled in once its group is done.
type body struct {
	*Scope
	f    *function
	expr core.Expr

	locals map[string]*local
	bound  []*local // in order, so that a scope can end

	slots      []slot
	groupCalls []groupCall
	matches    []matchSite

	mistyped bool            // one type error is reported; others would follow from it
	unknown  map[string]bool // the names that are already reported
}

type local struct {
	*core.Var
	term    *term
	shadows *local
}

// A slot is a place in core that waits for a type.
type slot struct {
	typ  **core.Type
	term *term
	span source.Span
}

// A groupCall is a call within the recursive group, whose callee has no type parameters yet.
type groupCall struct {
	*core.Call
	callee *function
}

func (s *Scope) checkBody(f *function) *body {
	b := &body{Scope: s, f: f, locals: map[string]*local{}}
	s.terms.current, s.terms.trail = f, s.terms.trail[:0]
	for i, variable := range f.variables {
		root := s.terms.find(variable)
		root.owner, root.name = f, f.TypeParams[i]
	}
	for i, name := range f.def.Params {
		f.Params = append(f.Params, b.parameter(name, f.params[i]))
	}
	if f.def.Body != nil {
		b.expr = b.check(f.def.Body, want{f.result, func() string { return "the result of " + syntax.Quote(f.Name) + " must be" }})
	}
	if f.failed {
		s.terms.undo(0)
	}
	return b
}

func (b *body) parameter(name syntax.Name, t *term) *core.Var {
	if b.findValue(name.Text).isConstant() {
		b.badName(name.Text, func() diag.Diagnostic {
			return diag.Diagnostic{
				Code: diag.Name, Span: name.Span, Message: syntax.Quote(name.Text) + " is a constructor, and cannot be a parameter",
				Hint: "choose another name; to tell cases apart, use `match` in the body",
			}
		})
	}
	return b.bind(name.Text, name.Span, t, 0)
}

// bind brings a variable into scope. Those with an Index from firstOfBinder on are bound along with it.
func (b *body) bind(name string, at source.Span, t *term, firstOfBinder int) *core.Var {
	v := b.newVar(name, at, t)
	if name == "_" {
		return v
	}
	outer := b.locals[name]
	if outer != nil && outer.Index >= firstOfBinder {
		b.badName(name, func() diag.Diagnostic {
			return diag.Diagnostic{
				Code: diag.Name, Span: at, Message: syntax.Quote(name) + " is bound twice",
				Notes: []diag.Note{{Span: outer.Span, Message: "first bound here"}},
				Hint:  "give each its own name, and compare them with `==` if they should be equal",
			}
		})
		t = fresh()
	}
	b.locals[name] = &local{v, t, outer}
	b.bound = append(b.bound, b.locals[name])
	return v
}

// unbind ends the scope of the variables that came after the first keep.
func (b *body) unbind(keep int) {
	for i := len(b.bound) - 1; i >= keep; i-- {
		if l := b.bound[i]; l.shadows != nil {
			b.locals[l.Name] = l.shadows
		} else {
			delete(b.locals, l.Name)
		}
	}
	b.bound = b.bound[:keep]
}

// badName reports an error about a name, unless there was one about it before.
func (b *body) badName(name string, word func() diag.Diagnostic) {
	b.f.failed = true
	if b.unknown == nil {
		b.unknown = map[string]bool{}
	}
	if !b.unknown[name] && len(b.unknown) < mostErrors {
		b.unknown[name] = true
		b.report(word())
	}
}

// badType reports the function's first type error.
func (b *body) badType(word func() diag.Diagnostic) {
	if !b.mistyped {
		b.report(word())
	}
	b.f.failed, b.mistyped = true, true
}

// lookUp returns nil, and fails the function, if name is unknown or its declaration has an error.
func (b *body) lookUp(name syntax.QName, unknown func(syntax.QName) diag.Diagnostic) *valueName {
	var found *valueName
	if name.Module != "" {
		found = qualified(b.Scope, name, "function or constructor", valuesOf, func(word func() diag.Diagnostic) {
			if _, imported := b.imports[name.Module]; imported {
				b.badName(name.String(), word)
			} else {
				b.badName(name.Module+".", word)
			}
		})
	} else if found = b.findValue(name.Name); found == nil {
		b.badName(name.Name, func() diag.Diagnostic { return unknown(name) })
	}
	if found == nil || found.broken() {
		b.f.failed = true
		return nil
	}
	return found
}

// finish fills in the types, checks the matches, and gives the function its body.
func (b *body) finish(r *resolver) {
	for _, call := range b.groupCalls {
		b.typeArgs(call.Call, call.callee.variables)
	}
	for _, s := range b.slots {
		*s.typ = r.resolve(s.term, s.span)
		b.sizes.check(*s.typ, s.span)
	}
	errors := len(b.errors)
	for _, site := range b.matches {
		if len(b.errors)-errors < mostErrors {
			b.checkCoverage(site)
		}
	}
	if len(b.errors) == errors {
		b.f.Body = b.expr
	}
}

// A want is the type that an expression or a pattern must have.
type want struct {
	*term
	reason func() string // words that the type completes, such as "a condition must be"
}

func because(t *term, format string, args ...any) want {
	return want{t, func() string { return fmt.Sprintf(format, args...) }}
}

// anything is wanted where the type is yet to be found.
func anything() want { return want{fresh(), func() string { return "it must be" }} }
