// Package syntax turns the text of one file into a tree. The parser descends
// recursively with one token of look-ahead. After an error it resumes at the
// next declaration and keeps what it knew of the broken one, so that uses of
// its names cause no further errors.
package syntax

import "lfplc/internal/source"

// A File holds a file's declarations, each kind in source order.
type File struct {
	Source     *source.File
	Imports    []*Import
	Types      []*TypeDef
	Signatures []*Signature
	Defs       []*Def
	Comments   []source.Span
}

// A Node is what every part of the tree has.
type Node struct {
	Span source.Span
}

// Place returns n's span.
func (n Node) Place() source.Span { return n.Span }

// A Name is an identifier, in the one spelling that stands for all of its spellings.
type Name struct {
	Node
	Text string
}

// A QName is a name with the module, if any, that qualifies it.
type QName struct {
	Node
	Module, Name string
}

// String returns the name as it is written.
func (q QName) String() string {
	if q.Module == "" {
		return q.Name
	}
	return q.Module + "." + q.Name
}

// An Import names a library module or, if IsFile, a file. Its span is the target's.
type Import struct {
	Node
	Target string
	IsFile bool
	As     Name // empty if not given
	Broken bool // Target is only the start of what was written
}

// A TypeDef declares a type. If it is Broken, only its name and those of its constructors are known.
type TypeDef struct {
	Name   Name
	Doc    string
	Params []Name
	Ctors  []Ctor
	Broken bool
}

// A Ctor declares a constructor.
type Ctor struct {
	Name   Name
	Fields []Type
}

// A Signature states a function's type. If it is Broken, only its name is known.
type Signature struct {
	Node
	Name     Name
	Doc      string
	Params   []Param
	Result   Type
	HeapFree []Name
	Broken   bool
}

// A Param is a parameter in a signature. Aspect is 0 if none is stated.
type Param struct {
	Node
	Type   Type
	Aspect int
}

// A Def defines a function. After a syntax error its Body is nil.
type Def struct {
	Name    Name
	Doc     string
	Inplace bool
	Params  []Name
	HasHead bool // Params were read to their end
	Body    Expr
	Calls   []string // the unqualified names that Body applies to arguments
}

// A Type is one of *DiamondType, *NamedType and *PairType.
type Type interface{ Place() source.Span }

// A DiamondType is `<>`.
type DiamondType struct{ Node }

// A NamedType is N, a type variable, or a declared type with its arguments.
type NamedType struct {
	Node
	Name QName
	Args []Type
}

// A PairType is `Left ** Right` if Tensor, and otherwise `Left & Right`.
type PairType struct {
	Node
	Tensor      bool
	Left, Right Type
}

// An Expr is one of *Number, *String, *QName, *Call, *Pair, *List, *Unary,
// *Binary, *If, *Let and *Match.
type Expr interface{ Place() source.Span }

// A Pattern is one of *Number, *QName, *CtorPattern, *PairPattern and *ListPattern.
type Pattern interface{ Place() source.Span }

// A Number is a literal, with its sign if it has one.
type Number struct {
	Node
	Value int64
}

// A String is a string literal, with its escapes replaced.
type String struct {
	Node
	Value string
}

// A Call applies a function or a constructor.
type Call struct {
	Node
	Callee QName
	Args   []Expr
}

// A Pair is `Left ** Right` if Tensor, and otherwise `(Left, Right)`.
type Pair struct {
	Node
	Tensor      bool
	Left, Right Expr
}

// A List is a list literal.
type List struct {
	Node
	Elems []Expr
}

// A Unary applies Minus or Not.
type Unary struct {
	Node
	Op      Token
	Operand Expr
}

// A Binary applies an operator. Chains of AndAlso and of OrElse group to the
// right, which means the same and lets each operand jump straight to the end.
type Binary struct {
	Node
	Op          Token
	OpSpan      source.Span
	Left, Right Expr
}

// An If is a conditional.
type If struct {
	Node
	Cond, Then, Else Expr
}

// A Let is a run of bindings, whether `and` or `in let` joins them, and its body.
type Let struct {
	Node
	Bindings []Binding
	Body     Expr
}

// A Binding is `Pattern = Value`.
type Binding struct {
	Pattern Pattern
	Value   Expr
}

// A Match is a case analysis. Head runs from `match` to `with`.
type Match struct {
	Node
	Head    source.Span
	Subject Expr
	Arms    []Arm
}

// An Arm is `Pattern => Body`.
type Arm struct {
	Pattern Pattern
	Body    Expr
}

// A CtorPattern is a constructor with patterns for its fields.
type CtorPattern struct {
	Node
	Ctor   QName
	Fields []Pattern
}

// A PairPattern is `Left ** Right` if Tensor, and otherwise `(Left, Right)`.
type PairPattern struct {
	Node
	Tensor      bool
	Left, Right Pattern
}

// A ListPattern fits the lists of one length.
type ListPattern struct {
	Node
	Elems []Pattern
}
