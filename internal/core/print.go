package core

import (
	"fmt"
	"strings"
)

// String returns the module's types and functions as text for people to read.
// Every binder shows its type, and every variable its Index, as in `x.3`.
func (m *Module) String() string {
	p := &printer{style: TypeStyle{From: m}}
	for _, data := range m.Data {
		p.data(data)
	}
	for _, f := range m.Funcs {
		p.function(f)
	}
	return p.String()
}

type printer struct {
	strings.Builder
	style TypeStyle
}

// deepestIndent keeps the text of deep nesting linear in size.
const deepestIndent = 40

func (p *printer) printf(format string, args ...any) { fmt.Fprintf(p, format, args...) }

func (p *printer) line(depth int) { p.printf("\n%*s", 2*min(depth, deepestIndent), "") }

// list writes items between brackets, with commas.
func list[T any](p *printer, opener string, items []T, closer string, write func(T)) {
	p.WriteString(opener)
	for i, item := range items {
		if i > 0 {
			p.WriteString(", ")
		}
		write(item)
	}
	p.WriteString(closer)
}

// optional is list, but writes nothing if there are no items.
func optional[T any](p *printer, opener string, items []T, closer string, write func(T)) {
	if len(items) > 0 {
		list(p, opener, items, closer, write)
	}
}

func (p *printer) word(text string) { p.WriteString(text) }
func (p *printer) typ(t *Type)      { p.WriteString(TypeText(t, p.style)) }
func (p *printer) ref(r *Ref)       { p.printf("%s.%d", r.Var.Name, r.Var.Index) }

func (p *printer) binder(v *Var) { p.printf("%s.%d: %s", v.Name, v.Index, TypeText(v.Type, p.style)) }

func (p *printer) name(home *Module, name string) {
	if home != p.style.From && home.Name != "" {
		p.printf("%s.", home.Name)
	}
	p.WriteString(name)
}

func (p *printer) data(d *Data) {
	p.style.Names = d.Params
	p.printf("type %s", d.Name)
	optional(p, "(", d.Params, ")", p.word)
	separator := "="
	for _, c := range d.Ctors {
		p.printf(" %s %s", separator, c.Name)
		optional(p, "(", c.Fields, ")", p.typ)
		separator = "|"
	}
	p.WriteString("\n\n")
}

func (p *printer) function(f *Func) {
	p.style.Names = f.TypeParams
	if f.Inplace {
		p.WriteString("inplace ")
	}
	p.printf("def %s", f.Name)
	if f.Body == nil {
		p.WriteString(" has an error\n\n")
		return
	}
	optional(p, "[", f.TypeParams, "]", p.word)
	list(p, "(", f.Params, "): ", p.binder)
	p.typ(f.Result)
	p.WriteString(" =")
	p.part(f.Body, 1)
	p.WriteString("\n\n")
}

// part writes e on the current line if it has no parts of its own, and otherwise below.
func (p *printer) part(e Expr, depth int) {
	switch e.(type) {
	case *Let, *If, *Match, *CartesianPair:
		p.line(depth)
	default:
		p.WriteString(" ")
	}
	p.expr(e, depth)
}

func (p *printer) expr(e Expr, depth int) {
	switch e := e.(type) {
	case *Ref:
		p.ref(e)
	case *Number:
		p.printf("%d", e.Value)
	case *Let:
		keyword := "let "
		for _, b := range e.Bindings {
			p.WriteString(keyword)
			p.binder(b.Var)
			p.WriteString(" =")
			p.part(b.Value, depth+1)
			p.line(depth)
			keyword = "and "
		}
		p.WriteString("in")
		p.part(e.Body, depth+1)
	case *Call:
		p.name(e.Func.Module, e.Func.Name)
		optional(p, "[", e.TypeArgs, "]", p.typ)
		list(p, "(", e.Args, ")", p.ref)
	case *Construct:
		p.name(e.Ctor.Data.Module, e.Ctor.Name)
		optional(p, "(", e.Args, ")", p.ref)
	case *Prim:
		list(p, e.Op.String()+"(", e.Args, ")", p.ref)
	case *TensorPair:
		p.ref(e.Left)
		p.WriteString(" ** ")
		p.ref(e.Right)
	case *CartesianPair:
		p.WriteString("pair")
		p.part(e.Left, depth+1)
		p.line(depth)
		p.WriteString("with")
		p.part(e.Right, depth+1)
	case *List:
		list(p, "[", e.Elems, "]", p.ref)
	case *If:
		p.WriteString("if ")
		p.ref(e.Cond)
		p.WriteString(" then")
		p.part(e.Then, depth+1)
		p.line(depth)
		p.WriteString("else")
		p.part(e.Else, depth+1)
	case *Match:
		list(p, "match ", e.Subjects, " with", p.ref)
		for _, arm := range e.Arms {
			p.line(depth)
			list(p, "| ", arm.Patterns, " =>", p.pattern)
			p.part(arm.Body, depth+1)
		}
	case *Fail:
		p.printf("fail(%q)", e.Message)
	default:
		panic(fmt.Sprintf("core: unknown expression %T", e))
	}
}

func (p *printer) pattern(pattern Pattern) {
	switch q := pattern.(type) {
	case *AnyPattern:
		if q.Var == nil {
			p.WriteString("_")
		} else {
			p.binder(q.Var)
		}
	case *NumberPattern:
		p.printf("%d", q.Value)
	case *CtorPattern:
		p.name(q.Ctor.Data.Module, q.Ctor.Name)
		optional(p, "(", q.Fields, ")", p.pattern)
	case *PairPattern:
		separator := ", "
		if q.Type.Kind == Tensor {
			separator = " ** "
		}
		p.WriteString("(")
		p.pattern(q.Left)
		p.WriteString(separator)
		p.pattern(q.Right)
		p.WriteString(")")
	default:
		panic(fmt.Sprintf("core: unknown pattern %T", q))
	}
}
