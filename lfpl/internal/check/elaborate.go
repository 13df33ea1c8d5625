package check

import (
	"fmt"

	"lfplc/internal/core"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/limit"
)

// await notes a place in core that will get the type t.
func (b *body) await(typ **core.Type, t *term, at source.Span) {
	b.nodes++
	b.needRoom(0, at)
	b.slots = append(b.slots, slot{typ, t, at})
}

// needRoom ends the check unless that many more nodes fit in the program.
func (c *Checker) needRoom(nodes int, at source.Span) {
	if c.nodes+nodes > limit.Nodes {
		passLimit(at, fmt.Sprintf("the program has more than %d expressions, patterns and variables", limit.Nodes),
			"pass large data as input, and not as a literal")
	}
}

// typed gives a node its span now and its type later.
func typed[N interface{ Info() *core.Node }](b *body, node N, at source.Span, t *term) N {
	info := node.Info()
	info.Span = at
	b.await(&info.Type, t, at)
	return node
}

func (b *body) newVar(name string, at source.Span, t *term) *core.Var {
	v := &core.Var{Name: name, Index: b.f.Vars, Span: at}
	b.f.Vars++
	b.await(&v.Type, t, at)
	return v
}

func (b *body) typeArgs(call *core.Call, args []*term) {
	call.TypeArgs = make([]*core.Type, len(args))
	for i, arg := range args {
		b.await(&call.TypeArgs[i], arg, call.Span)
	}
}

func (b *body) number() *term { return b.terms.instantiate(b.table.Of(core.Int), nil) }

func (b *body) literal(value int64, at source.Span) core.Expr {
	return typed(b, &core.Number{Value: value}, at, b.number())
}

// operands collects the bindings for those operands of one expression that are not variables.
type operands struct {
	b        *body
	bindings []core.Binding
}

// name returns a variable that holds the value of e, whose type is t.
func (o *operands) name(e core.Expr, t *term) *core.Ref {
	if ref, isVariable := e.(*core.Ref); isVariable {
		return ref
	}
	at := e.Info().Span
	v := o.b.newVar("", at, t)
	o.bindings = append(o.bindings, core.Binding{Var: v, Value: e})
	return typed(o.b, &core.Ref{Var: v}, at, t)
}

// around completes e, the expression that uses the operands, and binds them around it.
func (o *operands) around(e core.Expr, at source.Span, t *term) core.Expr {
	return o.b.withBindings(o.bindings, typed(o.b, e, at, t), at, t)
}

func (b *body) withBindings(bindings []core.Binding, e core.Expr, at source.Span, t *term) core.Expr {
	if len(bindings) == 0 {
		return e
	}
	return typed(b, &core.Let{Bindings: bindings, Body: e}, at, t)
}
