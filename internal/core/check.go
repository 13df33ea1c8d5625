package core

import (
	"fmt"
	"slices"

	"lfplc/internal/source"
)

// Check returns the first way in which p is not well formed: a wrong type, a
// variable out of scope or bound twice, or a node without a place. It shares no
// code with inference, so an error shows a bug in whatever made p. Functions
// without a Body are skipped, and coverage is not checked.
func Check(p *Program) error {
	for _, m := range p.Modules {
		for _, f := range m.Funcs {
			if f.Body == nil {
				continue
			}
			c := &checker{Program: p, f: f, bound: make([]*Var, f.Vars), inScope: make([]bool, f.Vars), valid: map[*Type]bool{}}
			if c.function(); c.err != nil {
				return c.err
			}
		}
	}
	return nil
}

type checker struct {
	*Program
	f       *Func
	bound   []*Var // by Index
	inScope []bool // by Index
	scope   []*Var
	valid   map[*Type]bool
	err     error
}

// require records the first failure, and reports whether there is none so far.
func (c *checker) require(holds bool, at source.Span, what string) bool {
	if !holds && c.err == nil {
		c.err = fmt.Errorf("%s: in %s: %s", at, c.f.Name, what)
	}
	return c.err == nil
}

func (c *checker) function() {
	f := c.f
	for _, v := range f.Params {
		c.bind(v, v.Type)
	}
	if s := f.Signature; s != nil {
		fits := len(s.Params) == len(f.Params) && len(s.Aspects) == len(f.Params) && len(s.HeapFree) == len(f.TypeParams)
		c.require(fits, f.Span, "the signature does not fit the function")
	}
	c.expr(f.Body, f.Result)
}

func (c *checker) wellFormed(t *Type) bool {
	if t == nil || c.valid[t] {
		return t != nil
	}
	arity := map[Kind]int{Tensor: 2, Cartesian: 2, Queue: 1}[t.Kind]
	if t.Kind == Declared {
		arity = len(t.Data.Params)
	}
	c.valid[t] = len(t.Args) == arity && (t.Kind != Variable || t.Index < len(c.f.TypeParams)) &&
		!slices.ContainsFunc(t.Args, func(arg *Type) bool { return !c.wellFormed(arg) })
	return c.valid[t]
}

func (c *checker) node(n *Node, want *Type) bool {
	return c.require(n.Span.File != nil && n.Span.Start <= n.Span.End, n.Span, "a node has no place") &&
		c.require(c.wellFormed(n.Type), n.Span, "a type is malformed") &&
		c.require(n.Type == want, n.Span, "a node's type is not the one wanted of it")
}

func (c *checker) bind(v *Var, t *Type) {
	if c.node(&Node{v.Span, v.Type}, t) &&
		c.require(v.Index < c.f.Vars && c.bound[v.Index] == nil, v.Span, "a variable's index is taken or too large") {
		c.bound[v.Index], c.inScope[v.Index], c.scope = v, true, append(c.scope, v)
	}
}

func (c *checker) unbind(keep int) {
	for _, v := range c.scope[keep:] {
		c.inScope[v.Index] = false
	}
	c.scope = c.scope[:keep]
}

func (c *checker) operands(at source.Span, args []*Ref, types ...*Type) {
	if c.require(len(args) == len(types), at, "the number of operands is wrong") {
		for i, arg := range args {
			c.expr(arg, types[i])
		}
	}
}

func (c *checker) expr(e Expr, t *Type) {
	if !c.node(e.Info(), t) {
		return
	}
	at, outer := e.Info().Span, len(c.scope)
	is := func(fits bool) bool { return c.require(fits, at, "a node cannot have its type") }
	switch e := e.(type) {
	case *Ref:
		i := e.Var.Index
		c.require(i < c.f.Vars && c.bound[i] == e.Var && c.inScope[i], at, "a variable is out of scope")
		is(e.Var.Type == t)
	case *Number:
		is(t.Kind == Int)
	case *Let:
		for _, b := range e.Bindings {
			c.expr(b.Value, b.Var.Type)
			c.bind(b.Var, b.Var.Type)
		}
		c.expr(e.Body, t)
		c.unbind(outer)
	case *Call:
		c.call(e)
	case *Construct:
		if is(t.Data == e.Ctor.Data) {
			c.operands(at, e.Args, c.Types.Fields(t, e.Ctor)...)
		}
	case *Prim:
		c.prim(e)
	case *TensorPair:
		if is(t.Kind == Tensor) {
			c.operands(at, []*Ref{e.Left, e.Right}, t.Args...)
		}
	case *CartesianPair:
		if is(t.Kind == Cartesian) {
			c.expr(e.Left, t.Args[0])
			c.expr(e.Right, t.Args[1])
		}
	case *List:
		if is(t.Data == c.List) {
			c.operands(at, e.Elems, slices.Repeat(t.Args, len(e.Elems))...)
		}
	case *If:
		c.expr(e.Cond, c.Types.Of(Int))
		c.expr(e.Then, t)
		c.expr(e.Else, t)
	case *Match:
		c.match(e)
	case *Fail:
	default:
		panic(fmt.Sprintf("core: unknown expression %T", e))
	}
}

func (c *checker) call(e *Call) {
	fits := e.Func.Result != nil && len(e.TypeArgs) == len(e.Func.TypeParams) &&
		!slices.ContainsFunc(e.TypeArgs, func(t *Type) bool { return !c.wellFormed(t) })
	if !c.require(fits, e.Span, "a call's type arguments do not fit its function") {
		return
	}
	instance := c.Types.Substitution(e.TypeArgs)
	params := make([]*Type, len(e.Func.Params))
	for i, v := range e.Func.Params {
		params[i] = instance(v.Type)
	}
	c.operands(e.Span, e.Args, params...)
	c.require(instance(e.Func.Result) == e.Type, e.Span, "a call's type is not its function's result")
}

func (c *checker) prim(e *Prim) {
	if !c.require(len(e.Args) == len(e.Op.Aspects()), e.Span, "the number of operands is wrong") {
		return
	}
	ts := c.Types
	n, diamond := ts.Of(Int), ts.Of(Diamond)
	// The last operand decides the type variables; where it cannot, the operands will not fit.
	last, a, b := n, n, n
	if len(e.Args) > 0 && c.require(c.wellFormed(e.Args[len(e.Args)-1].Type), e.Span, "a type is malformed") {
		last = e.Args[len(e.Args)-1].Type
	}
	if len(last.Args) > 0 {
		a, b = last.Args[0], last.Args[len(last.Args)-1]
	}
	var signature []*Type // the operands, and then the result
	switch e.Op {
	case Add, Sub, Mul, Div, Rem, Band, Bor, Bxor, Shl, Shr:
		signature = []*Type{n, n, n}
	case Eq, Ne, Lt, Le, Gt, Ge:
		signature = []*Type{last, last, n}
	case Truth:
		signature = []*Type{n, n}
	case Fst:
		signature = []*Type{ts.Of(Cartesian, a, b), a}
	case Snd:
		signature = []*Type{ts.Of(Cartesian, a, b), b}
	case New:
		signature = []*Type{diamond}
	case Dispose:
		signature = []*Type{diamond, n}
	case Drop:
		signature = []*Type{last, n}
	case Copy:
		signature = []*Type{last, last}
	case QueueFromList:
		signature = []*Type{ts.Declared(c.List, a), ts.Of(Queue, a)}
	case QueueToList:
		signature = []*Type{ts.Of(Queue, a), ts.Declared(c.List, a)}
	case QueueAppend:
		signature = slices.Repeat([]*Type{ts.Of(Queue, a)}, 3)
	case QueuePushFront:
		signature = []*Type{diamond, a, ts.Of(Queue, a), ts.Of(Queue, a)}
	case QueuePop:
		signature = []*Type{ts.Of(Queue, a), ts.Declared(c.Option, ts.Of(Tensor, diamond, ts.Of(Tensor, a, ts.Of(Queue, a))))}
	default:
		panic(fmt.Sprintf("core: unknown operation %d", e.Op))
	}
	c.operands(e.Span, e.Args, signature[:len(e.Args)]...)
	c.require(signature[len(e.Args)] == e.Type, e.Span, "an operation's type is not its result")
}

func (c *checker) match(e *Match) {
	c.require(len(e.Subjects) > 0 && len(e.Arms) > 0, e.Span, "a match is empty")
	for _, subject := range e.Subjects {
		c.expr(subject, subject.Type)
	}
	for _, arm := range e.Arms {
		if !c.require(len(arm.Patterns) == len(e.Subjects), e.Span, "an arm does not have one pattern for each subject") {
			return
		}
		outer := len(c.scope)
		for i, pattern := range arm.Patterns {
			c.pattern(pattern, e.Subjects[i].Type)
		}
		c.expr(arm.Body, e.Type)
		c.unbind(outer)
	}
}

func (c *checker) pattern(pattern Pattern, t *Type) {
	if !c.node(pattern.Info(), t) {
		return
	}
	is := func(fits bool) bool { return c.require(fits, pattern.Info().Span, "a pattern cannot have its type") }
	switch p := pattern.(type) {
	case *AnyPattern:
		if p.Var != nil {
			c.bind(p.Var, t)
		}
	case *NumberPattern:
		is(t.Kind == Int)
	case *CtorPattern:
		if is(t.Data == p.Ctor.Data && len(p.Fields) == len(p.Ctor.Fields)) {
			for i, field := range c.Types.Fields(t, p.Ctor) {
				c.pattern(p.Fields[i], field)
			}
		}
	case *PairPattern:
		if is(t.IsPair()) {
			c.pattern(p.Left, t.Args[0])
			c.pattern(p.Right, t.Args[1])
		}
	default:
		panic(fmt.Sprintf("core: unknown pattern %T", p))
	}
}
