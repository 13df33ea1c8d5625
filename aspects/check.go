package aspects

import (
	"fmt"

	"lfplc/internal/core"
)

// A Conflict is two uses of overlapping places that a side condition refuses.
type Conflict struct {
	// At is the Let, the CartesianPair, or the expression with both as operands.
	At            core.Expr
	First, Second Flow // in order of evaluation

	// In a Let, First is in the value of Binding, and Bound is the lowest use
	// of its variable. Bound has no Steps if the variable is unused or heap-free.
	Binding *core.Binding
	Bound   Flow
}

// A Flow is an occurrence and its aspect where the conflict arises. Each step
// but the last is shared with a let variable, which the next step uses.
type Flow struct {
	Aspect core.Aspect
	Steps  []*Occurrence
}

// Check returns the conflict whose second use is evaluated soonest, or nil.
// aspect gives each occurrence's own aspect, as Occurrence.Aspect does.
func (b *Body) Check(aspect func(*Occurrence) core.Aspect) *Conflict {
	c := checker{Body: b, aspect: aspect, lowest: make([]touch, b.Func.Vars)}
	c.use(b.Func.Body, nil)
	if c.found.at == nil {
		return nil
	}
	return c.conflict(c.found)
}

type checker struct {
	*Body
	aspect func(*Occurrence) core.Aspect
	next   int     // how many occurrences have been passed
	lowest []touch // by the Index of a let variable: its least use in its scope
	found  clash
}

// A site is where a side condition applies.
type site struct {
	at      core.Expr
	into    *core.Var // as in Occurrence
	binding *core.Binding
}

type clash struct {
	site
	first, second touch
}

// use is the typing rules. It passes the occurrences in the order of Body.collect.
func (c *checker) use(e core.Expr, into *core.Var) *use {
	here := site{at: e, into: into}
	u := c.operands(here)
	switch e := e.(type) {
	case *core.Let:
		return c.let(e, into)
	case *core.CartesianPair:
		left, right := c.use(e.Left, into), c.use(e.Right, into)
		c.require(here, left, right, allowsSides)
		return merge(left, right)
	case *core.If:
		return merge(u, merge(c.use(e.Then, into), c.use(e.Else, into)))
	case *core.Match:
		for _, arm := range e.Arms {
			u = merge(u, c.use(arm.Body, into))
		}
		return u
	case *core.Ref, *core.Number, *core.Fail, *core.Call, *core.Construct, *core.Prim, *core.TensorPair, *core.List:
		return u
	}
	panic(fmt.Sprintf("aspects: unknown expression %T", e))
}

func (c *checker) operands(here site) (u *use) {
	for range core.Operands(here.at) {
		o := c.Occurrences[c.next]
		c.next++
		if a := c.aspect(o); a != 0 {
			operand := single(touch{o, a})
			c.require(here, u, operand, allowsOperands)
			u = merge(u, operand)
		}
	}
	return u
}

// let treats each binding as `let x = e1 in e2`, where e2 is all that follows it.
func (c *checker) let(e *core.Let, into *core.Var) *use {
	values := make([]*use, len(e.Bindings))
	for i, b := range e.Bindings {
		values[i] = c.use(b.Value, b.Var)
	}
	e2 := c.use(e.Body, into)
	for i := len(values) - 1; i >= 0; i-- {
		x, e1 := e.Bindings[i].Var, values[i]
		bound := touch{aspect: core.Read}
		if root := c.roots[x.Index]; root != nil {
			bound = e2.least(root)
			e2 = e2.without(root)
		}
		c.lowest[x.Index] = bound
		c.require(site{e, into, &e.Bindings[i]}, e1, e2, func(first, second core.Aspect) bool {
			return allowsLet(bound.aspect, first, second)
		})
		e2 = merge(e1.commit(bound.aspect), e2)
	}
	return e2
}

// require applies a side condition to all overlapping places of two uses. No
// condition refuses an aspect and allows a lower one, so it is enough to try
// each place of one use against the least that overlaps it in the other.
func (c *checker) require(here site, first, second *use, allows func(first, second core.Aspect) bool) {
	try := func(a, b touch) {
		if a.Occurrence != nil && b.Occurrence != nil && !allows(a.aspect, b.aspect) &&
			(c.found.at == nil || b.Index < c.found.second.Index) {
			c.found = clash{here, a, b}
		}
	}
	if first.smallerThan(second) {
		first.each(func(a *use) { try(a.touch, second.least(a.at)) })
	} else {
		second.each(func(b *use) { try(first.least(b.at), b.touch) })
	}
}

func (c *checker) conflict(found clash) *Conflict {
	conflict := &Conflict{At: found.at, Binding: found.binding, Second: c.flow(found.second, found.into)}
	if found.binding == nil {
		conflict.First = c.flow(found.first, found.into)
	} else {
		x := found.binding.Var
		conflict.First, conflict.Bound = c.flow(found.first, x), c.flow(c.lowest[x.Index], found.into)
	}
	return conflict
}

// flow follows what t shares through let variables, as far as the value of end.
func (c *checker) flow(t touch, end *core.Var) Flow {
	flow := Flow{Aspect: t.aspect}
	for o := t.Occurrence; o != nil; o = c.lowest[o.Into.Index].Occurrence {
		flow.Steps = append(flow.Steps, o)
		if c.aspect(o) != core.Shared || o.Into == end {
			break
		}
	}
	return flow
}
