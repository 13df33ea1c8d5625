package core

import "lfplc/internal/source"

// An Expr is one of *Ref, *Number, *Let, *Call, *Construct, *Prim, *TensorPair,
// *CartesianPair, *List, *If, *Match and *Fail.
//
// Operands are variables. The front end binds any other operand in a Let
// around the one expression that uses it, from the left:
//
//	f(g(h(x)), y, 1)   is   let a = (let b = h(x) in g(b)) and c = 1 in f(a, y, c)
type Expr interface {
	Info() *Node
}

// A Node is what every expression and pattern has.
type Node struct {
	Span source.Span
	Type *Type
}

// Info returns n.
func (n *Node) Info() *Node { return n }

// A Ref is one occurrence of a variable.
type Ref struct {
	Node
	Var *Var
}

// A Number is a literal.
type Number struct {
	Node
	Value int64
}

// A Let is its bindings, each in the scope of those before it, and then its body.
type Let struct {
	Node
	Bindings []Binding
	Body     Expr
}

// A Binding is `Var = Value`. `let _ = e` binds a variable that nothing uses.
type Binding struct {
	Var   *Var
	Value Expr
}

// A Call calls a defined function.
type Call struct {
	Node
	Func     *Func
	TypeArgs []*Type // for Func.TypeParams, over the caller's
	Args     []*Ref
}

// A Construct applies a constructor. If it has a cell, Args[0] is the diamond.
type Construct struct {
	Node
	Ctor *Ctor
	Args []*Ref
}

// A Prim applies an operator or a built-in function.
type Prim struct {
	Node
	Op   Op
	Args []*Ref
}

// A TensorPair is `Left ** Right`.
type TensorPair struct {
	Node
	Left, Right *Ref
}

// A CartesianPair is `(Left, Right)`. Its sides are not operands: it has a typing rule of its own.
type CartesianPair struct {
	Node
	Left, Right Expr
}

// A List is a list or string literal: the prelude's list, in fresh cells.
type List struct {
	Node
	Elems []*Ref
}

// An If takes Then unless Cond is 0. It also stands for the short-circuit operators:
//
//	a && b   is   if a then Truth(b) else 0
//	a || b   is   if a then 1 else Truth(b)
type If struct {
	Node
	Cond       *Ref
	Then, Else Expr
}

// A Match takes the first arm whose patterns fit the subjects. The arms cover
// every case. There are several subjects where the source matches `(a, b)` side by side.
type Match struct {
	Node
	Subjects []*Ref
	Arms     []Arm
}

// An Arm has one pattern for each subject.
type Arm struct {
	Patterns []Pattern
	Body     Expr
}

// A Fail stops the program.
type Fail struct {
	Node
	Message string
}

// A Pattern is one of *AnyPattern, *NumberPattern, *CtorPattern and
// *PairPattern. List patterns are spelt with nil and cons.
type Pattern interface {
	Info() *Node
}

// An AnyPattern fits every value. Var is nil for `_`.
type AnyPattern struct {
	Node
	Var *Var
}

// A NumberPattern fits one number.
type NumberPattern struct {
	Node
	Value int64
}

// A CtorPattern fits one constructor. Fields includes the constructor's own cell.
type CtorPattern struct {
	Node
	Ctor   *Ctor
	Fields []Pattern
}

// A PairPattern fits a pair of the kind that its Type has.
type PairPattern struct {
	Node
	Left, Right Pattern
}
