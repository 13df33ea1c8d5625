package pure

import (
	"fmt"

	"lfplc/internal/core"
	"lfplc/internal/source"
)

type function struct {
	body  *step
	slots int // the most variables that are ever in scope
}

type stepKind uint8

const (
	constant stepKind = iota
	variable
	construct
	literal
	primitive
	branch
	match
	fail
	call
)

// A step is an expression together with what follows it. A variable is a slot,
// numbered by how many were in scope before it.
type step struct {
	kind     stepKind
	op       core.Op
	number   int64 // a constant, a tag, or which call this is
	operands []int
	target   int   // the slot for the result
	next     *step // nil if the result is the function's
	arms     []arm

	callee   *function
	scope    int   // how many slots the caller keeps
	finished []int // those that it will not read again

	place   source.Span
	message string
}

type compiler struct {
	functions map[*core.Func]*function
	queue     []*core.Func
	calls     []*step

	current *function
	slotOf  []int // by the variable's index
	unread  []int // by the variable's index: how many of its uses are still to be compiled
	holder  []*core.Var
}

// compile returns the entry, and every call that it may come to.
func compile(entry *core.Func) (*function, []*step) {
	c := &compiler{functions: map[*core.Func]*function{}}
	start := c.function(entry)
	for i := 0; i < len(c.queue); i++ {
		f := c.queue[i]
		c.current, c.slotOf, c.unread = c.functions[f], make([]int, f.Vars), make([]int, f.Vars)
		core.Walk(f.Body, func(e core.Expr) {
			for _, ref := range core.Operands(e) {
				c.unread[ref.Var.Index]++
			}
		})
		for slot, param := range f.Params {
			c.bind(param, slot)
		}
		c.expr(f.Body, c.current.body, len(f.Params), 0, nil)
	}
	return start, c.calls
}

func (c *compiler) function(f *core.Func) *function {
	if c.functions[f] == nil {
		c.functions[f] = &function{body: &step{}}
		c.queue = append(c.queue, f)
	}
	return c.functions[f]
}

// bind gives a slot to a variable or, if v is nil, to a side of a pair.
func (c *compiler) bind(v *core.Var, slot int) {
	c.holder = append(c.holder[:slot], v)
	c.current.slots = max(c.current.slots, slot+1)
	if v != nil {
		c.slotOf[v.Index] = slot
	}
}

// expr makes s evaluate e, with scope slots in use, put it in target and go on to next.
func (c *compiler) expr(e core.Expr, s *step, scope, target int, next *step) {
	*s = step{target: target, next: next, place: e.Info().Span}
	for _, ref := range core.Operands(e) {
		s.operands = append(s.operands, c.slotOf[ref.Var.Index])
		c.unread[ref.Var.Index]--
	}
	// operand makes s evaluate an inner expression into a new slot, and moves s past it.
	operand := func(v *core.Var, e core.Expr) {
		rest := &step{}
		c.expr(e, s, scope, scope, rest)
		c.bind(v, scope)
		s, scope = rest, scope+1
	}
	switch e := e.(type) {
	case *core.Ref:
		s.kind = variable
	case *core.Number:
		s.kind, s.number = constant, e.Value
	case *core.Let:
		for _, b := range e.Bindings {
			operand(b.Var, b.Value)
		}
		c.expr(e.Body, s, scope, target, next)
	case *core.Call:
		s.kind, s.callee, s.scope, s.finished = call, c.function(e.Func), scope, c.finished(scope)
		s.number, c.calls = int64(len(c.calls)), append(c.calls, s)
	case *core.Construct:
		s.kind, s.number, s.operands = construct, ctorTag(e.Ctor), withoutCell(e.Ctor, s.operands)
	case *core.Prim:
		s.kind, s.op = primitive, e.Op
	case *core.TensorPair:
		s.kind = construct
	case *core.CartesianPair:
		operand(nil, e.Left)
		operand(nil, e.Right)
		*s = step{kind: construct, number: sidesShare, operands: []int{scope - 2, scope - 1}, target: target, next: next}
	case *core.List:
		s.kind = literal
	case *core.If:
		s.kind, s.arms = branch, []arm{{body: &step{}}, {body: &step{}}}
		c.expr(e.Then, s.arms[0].body, scope, target, next)
		c.expr(e.Else, s.arms[1].body, scope, target, next)
	case *core.Match:
		s.kind = match
		for _, a := range e.Arms {
			inner := scope
			compiled := arm{c.patterns(a.Patterns, &inner), &step{}}
			c.expr(a.Body, compiled.body, inner, target, next)
			s.arms = append(s.arms, compiled)
		}
	case *core.Fail:
		s.kind, s.message = fail, e.Message
	default:
		panic(fmt.Sprintf("pure: unknown expression %T", e))
	}
}

// finished returns slots that a waiting caller can forget. Otherwise each
// level of a recursion would keep its own old version of a large value.
func (c *compiler) finished(scope int) (slots []int) {
	const nearest = 32 // keeps a function with many variables and many calls linear
	for slot := max(0, scope-nearest); slot < scope; slot++ {
		if v := c.holder[slot]; v != nil && c.unread[v.Index] == 0 && v.Type.Kind != core.Int {
			slots = append(slots, slot)
		}
	}
	return slots
}
