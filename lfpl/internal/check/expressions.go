package check

import (
	"fmt"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/syntax"
)

// check returns the core of e, which must have the type w. After an error it means nothing.
func (b *body) check(e syntax.Expr, w want) core.Expr {
	switch e := e.(type) {
	case *syntax.Number:
		b.expect(b.number(), w, e)
		return b.literal(e.Value, e.Span)
	case *syntax.String:
		return b.text(e, w)
	case *syntax.QName:
		return b.name(e, w)
	case *syntax.Call:
		return b.call(e, w)
	case *syntax.Pair:
		return b.pair(e, w)
	case *syntax.List:
		return b.list(e, w)
	case *syntax.Unary:
		return b.unary(e, w)
	case *syntax.Binary:
		if e.Op == syntax.AndAlso || e.Op == syntax.OrElse {
			return b.shortCircuit(e, w)
		}
		return b.binary(e, w)
	case *syntax.If:
		return b.conditional(e, w)
	case *syntax.Let:
		return b.let(e.Bindings, e.Body, e.Span, w)
	case *syntax.Match:
		return b.match(e, w)
	}
	panic(fmt.Sprintf("check: unknown expression %T", e))
}

func (o *operands) check(e syntax.Expr, w want) *core.Ref { return o.name(o.b.check(e, w), w.term) }

func (b *body) expect(got *term, w want, e syntax.Expr) {
	if failure := b.terms.unify(got, w.term, e.Place()); failure != nil {
		b.badType(func() diag.Diagnostic { return b.mismatch(failure, got, w, e, false) })
	}
}

// placeholder stands for an expression with an error. Its parts are still searched for errors of their own.
func (b *body) placeholder(at source.Span, parts ...syntax.Expr) core.Expr {
	b.f.failed = true
	for _, part := range parts {
		b.check(part, anything())
	}
	return &core.Fail{Node: core.Node{Span: at}}
}

func (b *body) name(e *syntax.QName, w want) core.Expr {
	if l := b.locals[e.Name]; l != nil && e.Module == "" {
		b.expect(l.term, w, e)
		return typed(b, &core.Ref{Var: l.Var}, e.Span, l.term)
	}
	switch found := b.lookUp(*e, b.unknownVariable); {
	case found == nil:
	case found.isConstant():
		return b.apply(found, &syntax.Call{Node: e.Node, Callee: *e}, w)
	case found.ctor != nil:
		b.badType(func() diag.Diagnostic { return b.wrongFieldCount(found.ctor, *e, e.Span, nil, false) })
	default:
		b.badName(e.String(), func() diag.Diagnostic { return functionAsValue(*e, found) })
	}
	return b.placeholder(e.Span)
}

func (b *body) call(e *syntax.Call, w want) core.Expr {
	if e.Callee.String() == "fail" && b.findValue("fail") == nil && len(e.Args) == 1 {
		if message, ok := e.Args[0].(*syntax.String); ok {
			return typed(b, &core.Fail{Message: message.Value}, e.Span, w.term)
		}
	}
	if found := b.lookUp(e.Callee, b.unknownFunction); found != nil {
		return b.apply(found, e, w)
	}
	// A function that is passed to an unknown one, such as `map`, is part of the same mistake.
	for _, arg := range e.Args {
		if name, bare := arg.(*syntax.QName); !bare || name.Module == "" && b.findValue(name.Name) == nil {
			b.check(arg, anything())
		}
	}
	return b.placeholder(e.Span)
}

// instance returns the types of callee's parameters and result at one use, and its type arguments there.
func (b *body) instance(callee *valueName, at source.Span) (params []*term, result *term, args []*term) {
	var s scheme
	switch f := callee.function; {
	case callee.ctor != nil:
		s = scheme{len(callee.ctor.Data.Params), callee.ctor.Fields, b.generic(callee.ctor.Data)}
	case callee.primitive != nil:
		s = callee.primitive.scheme
	case f.scheme != nil:
		s = *f.scheme
	default:
		return f.params, f.result, nil
	}
	args, b.terms.at = freshTerms(s.variables), at
	return b.terms.instantiateAll(s.params, args), b.terms.instantiate(s.result, args), args
}

func (b *body) apply(callee *valueName, e *syntax.Call, w want) core.Expr {
	params, result, typeArgs := b.instance(callee, e.Span)
	if len(params) != len(e.Args) {
		b.badType(func() diag.Diagnostic { return b.wrongArgumentCount(callee, params, e) })
		return b.placeholder(e.Span, e.Args...)
	}
	o := operands{b: b}
	args := make([]*core.Ref, len(e.Args))
	for i, arg := range e.Args {
		args[i] = o.check(arg, want{params[i], func() string {
			name := syntax.Quote(e.Callee.String())
			if f := callee.function; f != nil && f != b.f && f.scheme == nil && f.stated == nil {
				name += ", which has one type in its recursive group,"
			}
			return fmt.Sprintf("argument %d of %s must be", i+1, name)
		}})
	}
	b.expect(result, w, e)
	switch {
	case callee.ctor != nil:
		return o.around(&core.Construct{Ctor: callee.ctor, Args: args}, e.Span, result)
	case callee.primitive != nil:
		return o.around(&core.Prim{Op: callee.primitive.op, Args: args}, e.Span, result)
	}
	call := &core.Call{Func: callee.function.Func, Args: args}
	whole := o.around(call, e.Span, result)
	if callee.function.scheme == nil {
		b.groupCalls = append(b.groupCalls, groupCall{call, callee.function})
	} else {
		b.typeArgs(call, typeArgs)
	}
	return whole
}

func (b *body) pair(e *syntax.Pair, w want) core.Expr {
	o, left, right := operands{b: b}, anything(), anything()
	var pair core.Expr
	if e.Tensor {
		pair = &core.TensorPair{Left: o.check(e.Left, left), Right: o.check(e.Right, right)}
	} else {
		pair = &core.CartesianPair{Left: b.check(e.Left, left), Right: b.check(e.Right, right)}
	}
	t := &term{kind: pairKind(e.Tensor), args: []*term{left.term, right.term}}
	b.expect(t, w, e)
	return o.around(pair, e.Span, t)
}

func (b *body) listOf(elem *term) *term {
	return &term{kind: core.Declared, data: b.program.List, args: []*term{elem}}
}

func (b *body) list(e *syntax.List, w want) core.Expr {
	o, elem := operands{b: b}, because(fresh(), "the elements before it have type")
	elems := make([]*core.Ref, len(e.Elems))
	for i, written := range e.Elems {
		elems[i] = o.check(written, elem)
	}
	t := b.listOf(elem.term)
	b.expect(t, w, e)
	return o.around(&core.List{Elems: elems}, e.Span, t)
}

func (b *body) text(e *syntax.String, w want) core.Expr {
	b.needRoom(3*len(e.Value), e.Span)
	o, n := operands{b: b}, b.number()
	elems := make([]*core.Ref, len(e.Value))
	for i := range elems {
		elems[i] = o.name(b.literal(int64(e.Value[i]), e.Span), n)
	}
	t := b.listOf(n)
	b.expect(t, w, e)
	return o.around(&core.List{Elems: elems}, e.Span, t)
}

func (b *body) operandOf(op syntax.Token) want {
	return because(b.number(), "an operand of `%s` must be", op)
}

func (b *body) unary(e *syntax.Unary, w want) core.Expr {
	o, n := operands{b: b}, b.number()
	operand, zero := o.check(e.Operand, b.operandOf(e.Op)), o.name(b.literal(0, e.Span), n)
	b.expect(n, w, e)
	if e.Op == syntax.Not {
		return o.around(&core.Prim{Op: core.Eq, Args: []*core.Ref{operand, zero}}, e.Span, n)
	}
	return o.around(&core.Prim{Op: core.Sub, Args: []*core.Ref{zero, operand}}, e.Span, n)
}

var (
	arithmetic = map[syntax.Token]core.Op{
		syntax.Plus: core.Add, syntax.Minus: core.Sub, syntax.Times: core.Mul, syntax.Divide: core.Div, syntax.Remainder: core.Rem,
	}
	comparisons = map[syntax.Token]core.Op{
		syntax.Equal: core.Eq, syntax.NotEqual: core.Ne, syntax.Less: core.Lt,
		syntax.AtMost: core.Le, syntax.Greater: core.Gt, syntax.AtLeast: core.Ge,
	}
)

func (b *body) binary(e *syntax.Binary, w want) core.Expr {
	o, side := operands{b: b}, b.operandOf(e.Op)
	op, isArithmetic := arithmetic[e.Op]
	if !isArithmetic {
		op, side = comparisons[e.Op], because(fresh(), "the left side of `%s` has type", e.Op)
	}
	args := []*core.Ref{o.check(e.Left, side), o.check(e.Right, side)}
	b.expect(b.number(), w, e)
	return o.around(&core.Prim{Op: op, Args: args}, e.Span, b.number())
}

func (b *body) shortCircuit(e *syntax.Binary, w want) core.Expr {
	o, n, side := operands{b: b}, b.number(), b.operandOf(e.Op)
	cond, rest := o.check(e.Left, side), b.check(e.Right, side)
	// The rest of a chain gives 0 or 1 already.
	if next, ok := e.Right.(*syntax.Binary); !ok || next.Op != e.Op {
		inner := operands{b: b}
		rest = inner.around(&core.Prim{Op: core.Truth, Args: []*core.Ref{inner.name(rest, n)}}, e.Right.Place(), n)
	}
	b.expect(n, w, e)
	if e.Op == syntax.AndAlso {
		return o.around(&core.If{Cond: cond, Then: rest, Else: b.literal(0, e.OpSpan)}, e.Span, n)
	}
	return o.around(&core.If{Cond: cond, Then: b.literal(1, e.OpSpan), Else: rest}, e.Span, n)
}

// laterBranches returns what is wanted of the branches after the first: w,
// unless it is the first that will decide the type.
func (b *body) laterBranches(w want) want {
	if t := b.terms.find(w.term); t.kind == core.Variable && t.owner == nil {
		return because(w.term, "an earlier branch has type")
	}
	return w
}

func (b *body) conditional(e *syntax.If, w want) core.Expr {
	o := operands{b: b}
	cond := o.check(e.Cond, because(b.number(), "a condition must be"))
	later := b.laterBranches(w)
	return o.around(&core.If{Cond: cond, Then: b.check(e.Then, w), Else: b.check(e.Else, later)}, e.Span, w.term)
}

// let makes one Let of the bindings up to the first with a pattern. That one
// becomes a Match, with all that follows as its arm.
func (b *body) let(bindings []syntax.Binding, rest syntax.Expr, at source.Span, w want) core.Expr {
	outer := len(b.bound)
	var plain []core.Binding
	for ; len(bindings) > 0 && b.isVariable(bindings[0].Pattern); bindings = bindings[1:] {
		name, t := bindings[0].Pattern.(*syntax.QName), anything()
		value := b.check(bindings[0].Value, t)
		plain = append(plain, core.Binding{Var: b.bind(name.Name, name.Span, t.term, b.f.Vars), Value: value})
	}
	var inner core.Expr
	switch {
	case len(bindings) == 0:
		inner = b.check(rest, w)
	case b.definesFunction(bindings[0].Pattern):
		inner = b.placeholder(at)
	default:
		first := bindings[0]
		site := matchSite{head: first.Pattern.Place(), patterns: []syntax.Pattern{first.Pattern}, isLet: true}
		inner = b.cases(site, first.Value, site.head.To(at), w, func(int) core.Expr {
			if len(bindings) == 1 {
				return b.check(rest, w)
			}
			return b.let(bindings[1:], rest, bindings[1].Pattern.Place().To(at), w)
		})
	}
	b.unbind(outer)
	return b.withBindings(plain, inner, at, w.term)
}
