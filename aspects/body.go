package aspects

import "lfplc/internal/core"

// A Body is what the rules need to know of a function, whatever its instance.
type Body struct {
	Func        *core.Func
	Occurrences []*Occurrence // in order of evaluation

	roots []*point // by the Index of a parameter or let variable; nil if it never occurs
}

// An Occurrence is a variable as an operand, or as an expression of its own.
type Occurrence struct {
	Ref     *core.Ref
	Place   *core.Place
	Expr    core.Expr // of which Ref is an operand, or Ref itself
	Operand int
	Into    *core.Var // the let variable whose value Expr helps to make; nil for the function's result
	Index   int       // in Body.Occurrences

	at *point
}

// NewBody finds the occurrences in f, which has a Body.
func NewBody(f *core.Func) *Body {
	b := &Body{Func: f}
	b.collect(f.Body, core.PlacesOf(f), nil)
	b.plot()
	return b
}

func (b *Body) collect(e core.Expr, places core.Places, into *core.Var) {
	for i, ref := range core.Operands(e) {
		b.Occurrences = append(b.Occurrences, &Occurrence{
			Ref: ref, Place: places.Of(ref.Var), Expr: e, Operand: i, Into: into, Index: len(b.Occurrences),
		})
	}
	switch e := e.(type) {
	case *core.Let:
		for _, binding := range e.Bindings {
			b.collect(binding.Value, places, binding.Var)
		}
		b.collect(e.Body, places, into)
	case *core.CartesianPair:
		b.collect(e.Left, places, into)
		b.collect(e.Right, places, into)
	case *core.If:
		b.collect(e.Then, places, into)
		b.collect(e.Else, places, into)
	case *core.Match:
		for _, arm := range e.Arms {
			b.collect(arm.Body, places, into)
		}
	}
}

// An Instance is all that the rules ask about the world outside a body.
type Instance interface {
	// HeapFree reports whether a type in the body is heap-free.
	HeapFree(*core.Type) bool
	// Callee returns the aspect at which a Call takes the occurrence.
	Callee(*Occurrence) core.Aspect
}

// Aspect returns the aspect at which o's own expression uses it, or 0 if its
// place is heap-free and so left out.
func (o *Occurrence) Aspect(in Instance) core.Aspect {
	if in.HeapFree(o.Ref.Var.Type) {
		return 0
	}
	var a core.Aspect
	if _, isCall := o.Expr.(*core.Call); isCall {
		a = in.Callee(o)
	} else {
		a = operandAspect(o.Expr, o.Operand)
	}
	if in.HeapFree(o.Expr.Info().Type) {
		return Commit(a, core.Read)
	}
	return a
}
