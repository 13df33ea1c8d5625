package core

import "fmt"

// Walk visits e and then the expressions inside it, in order of evaluation.
// It does not visit operands.
func Walk(e Expr, visit func(Expr)) {
	visit(e)
	switch e := e.(type) {
	case *Let:
		for _, b := range e.Bindings {
			Walk(b.Value, visit)
		}
		Walk(e.Body, visit)
	case *CartesianPair:
		Walk(e.Left, visit)
		Walk(e.Right, visit)
	case *If:
		Walk(e.Then, visit)
		Walk(e.Else, visit)
	case *Match:
		for _, arm := range e.Arms {
			Walk(arm.Body, visit)
		}
	}
}

// Operands returns the variables that e itself uses, without those of the expressions inside it.
func Operands(e Expr) []*Ref {
	switch e := e.(type) {
	case *Ref:
		return []*Ref{e}
	case *Call:
		return e.Args
	case *Construct:
		return e.Args
	case *Prim:
		return e.Args
	case *TensorPair:
		return []*Ref{e.Left, e.Right}
	case *List:
		return e.Elems
	case *If:
		return []*Ref{e.Cond}
	case *Match:
		return e.Subjects
	case *Number, *Let, *CartesianPair, *Fail:
		return nil
	}
	panic(fmt.Sprintf("core: unknown expression %T", e))
}

// Callees returns the function of each call in f's body.
func (f *Func) Callees() []*Func {
	var callees []*Func
	if f.Body != nil {
		Walk(f.Body, func(e Expr) {
			if call, ok := e.(*Call); ok {
				callees = append(callees, call.Func)
			}
		})
	}
	return callees
}
