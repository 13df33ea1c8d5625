package store

import (
	"slices"

	"lfplc/internal/source"
)

// A Program is all that its entries reach.
type Program struct {
	PointerSize int
	Entries     []*Entry
	Funcs       []*Func

	// DiamondSize is the size of a cell that enters or leaves as a diamond, or
	// that is kept in another value's field.
	DiamondSize int
	// Sized is false until every cell has its size.
	Sized bool
}

// An Entry is a function that the outside calls. Func takes the words of
// Params end to end, and returns those of Result.
type Entry struct {
	Name   string
	Func   *Func
	Params []*Shape
	Result *Shape
}

// A Func is a function. Its parameters are those of its first block, to which nothing jumps.
type Func struct {
	Name    string
	Span    source.Span
	Results []Type
	Blocks  []*Block

	// Frugal is set where the language promises that a recursive call keeps its
	// frame in a diamond that the function holds.
	Frugal bool
	// Unrolled is how many levels of its own calls are to be inlined.
	Unrolled int
	// Derived is set for the code of a built-in function. Span is then that of its first use.
	Derived bool
}

// Params returns f's parameters.
func (f *Func) Params() []*Value { return f.Blocks[0].Params }

// A Block is a run of instructions, of which the last alone leaves it.
type Block struct {
	Name   string
	Params []*Value
	Instrs []*Instr

	// The first block has Signatures, and so has one block of every loop. Such a
	// block knows only what they say. Any other knows what holds on all edges
	// into it, and Joins says what values its parameters make.
	Signatures []*Signature
	Joins      []Claim

	// Exit is set if a signature ends here. The block then knows only its own
	// parameters and the values of the first block.
	Exit bool
}

// End returns b's last instruction.
func (b *Block) End() *Instr { return b.Instrs[len(b.Instrs)-1] }

// A Value is a constant, a block's parameter or an instruction's result.
type Value struct {
	Name string // for readers; may be empty, and need not be unique
	Type Type
	Def  *Instr // of a result

	Bound bool // it stands in a signature only, for a word that is given
	Const bool
	Junk  bool  // a constant whose bits do not matter
	N     int64 // a constant's bits
}

// Number returns a constant number.
func Number(n int64) *Value { return &Value{Const: true, N: n} }

// Immediate returns the constant for a constructor without a cell.
func Immediate(c *Ctor) *Value { return &Value{Type: WholeOf(c.Data), Const: true, N: c.Head} }

// Junk returns a constant that nothing may look at.
func Junk(t Type) *Value { return &Value{Type: t, Const: true, Junk: true} }

// Is reports whether v is a constant with the bits of n.
func (v *Value) Is(n int64) bool { return v.Const && !v.Junk && v.N == n }

// From returns the instruction that defines v if its operation is op, and else nil.
func (v *Value) From(op Op) *Instr {
	if v.Def != nil && v.Def.Op == op {
		return v.Def
	}
	return nil
}

// Same reports whether a and b are one value, or equal constants.
func Same(a, b *Value) bool {
	return a == b || a.Const && b.Const && a.Type == b.Type && a.Junk == b.Junk && a.N == b.N
}

// TypesOf returns the type of each value.
func TypesOf(values []*Value) []Type {
	types := make([]Type, len(values))
	for i, v := range values {
		types[i] = v.Type
	}
	return types
}

// An Instr is one instruction. The comments on Op say which fields it uses.
type Instr struct {
	Op      Op
	Span    source.Span
	Inlined source.Span // of the outermost call that it was inlined through, if any
	Args    []*Value
	Results []*Value

	Ctor    *Ctor
	Field   int // in Ctor.Fields
	Size    int
	Table   []int64
	Message string

	Callee *Func
	// Held lists diamonds whose cells nothing looks at from the start of a
	// recursive call until the function overwrites them. It is no use of them.
	Held []*Value
	// Framed says that the call's frame is to be kept in Held[0], which is a use.
	Framed bool

	// Keys selects among Edges. Where there is one edge more than keys, the
	// last is for all other values.
	Keys  []int64
	Edges []*Edge
}

// An Edge leads to a block, with a value for each of its parameters.
type Edge struct {
	To   *Block
	Args []*Value
}

// Offset returns the offset in its cell of the field that in names.
func (in *Instr) Offset() int { return in.Ctor.Fields[in.Field].Offset }

// EdgeFor returns the edge that a Switch or Case takes for key.
func (in *Instr) EdgeFor(key int64) *Edge {
	if i := slices.Index(in.Keys, key); i >= 0 {
		return in.Edges[i]
	}
	return in.Edges[len(in.Edges)-1]
}

// Uses yields the address of each operand of in, those on its edges included.
func (in *Instr) Uses(yield func(**Value) bool) {
	for i := range in.Args {
		if !yield(&in.Args[i]) {
			return
		}
	}
	if in.Framed && !yield(&in.Held[0]) {
		return
	}
	for _, e := range in.Edges {
		for i := range e.Args {
			if !yield(&e.Args[i]) {
				return
			}
		}
	}
}

// Instrs yields every instruction of f with its block.
func (f *Func) Instrs(yield func(*Block, *Instr) bool) {
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if !yield(b, in) {
				return
			}
		}
	}
}

// Callees returns the function of each call in f.
func (f *Func) Callees() []*Func {
	var callees []*Func
	for _, in := range f.Instrs {
		if in.Op == Call {
			callees = append(callees, in.Callee)
		}
	}
	return callees
}
