package ir

import (
	"fmt"
	"slices"
	"strings"
)

// An Operator takes two integers of one type.
type Operator string

// The operators. Those from Eq on give an i1; those that begin with S are signed.
const (
	Add  Operator = "add"
	Sub  Operator = "sub"
	Mul  Operator = "mul"
	SDiv Operator = "sdiv"
	SRem Operator = "srem"
	And  Operator = "and"
	Or   Operator = "or"
	Xor  Operator = "xor"
	Shl  Operator = "shl"
	LShr Operator = "lshr"
	Eq   Operator = "icmp eq"
	Ne   Operator = "icmp ne"
	SLt  Operator = "icmp slt"
	SLe  Operator = "icmp sle"
	SGt  Operator = "icmp sgt"
	SGe  Operator = "icmp sge"
	ULe  Operator = "icmp ule"
)

func (b *Block) do(format string, args ...any) {
	line := fmt.Sprintf(format, args...)
	if b.At != "" {
		line += ", !dbg " + string(b.At)
	}
	b.lines = append(b.lines, line)
}

func (b *Block) define(name string, t Type, format string, args ...any) Value {
	v := b.f.local(name, t)
	b.do(v.text[:1]+v.text+" = "+format, args...) // the sigil is doubled for Sprintf
	return v
}

// Apply applies an operator.
func (b *Block) Apply(name string, op Operator, x, y Value) Value {
	require(x.Type == y.Type, "%s of %s and %s", op, x, y)
	t := x.Type
	if strings.HasPrefix(string(op), "icmp") {
		t = I1
	}
	return b.define(name, t, "%s %s, %s", op, x, y.text)
}

// Select gives x if cond holds, and else y.
func (b *Block) Select(name string, cond, x, y Value) Value {
	require(cond.Type == I1 && x.Type == y.Type, "select %s, %s, %s", cond, x, y)
	return b.define(name, x.Type, "select %s, %s, %s", cond, x, y)
}

// Toss is a Select whose condition cannot be predicted, so that LLVM makes no branch of it.
// The freeze keeps it from threading a later test of the result back into the two cases.
func (b *Block) Toss(name string, cond, x, y Value) Value {
	require(cond.Type == I1 && x.Type == y.Type, "select %s, %s, %s", cond, x, y)
	return b.define(name, x.Type, "freeze %s", b.define("either", x.Type, "select %s, %s, %s, !unpredictable !{}", cond, x, y))
}

// Convert gives v as a t: a pointer as another or as an integer, or an integer
// as a pointer or, with zeros brought in, as a wider one.
func (b *Block) Convert(name string, v Value, t Type) Value {
	op := "zext"
	switch {
	case v.Type == t:
		return v
	case v.Type.IsPointer() && t.IsPointer():
		op = "bitcast"
	case v.Type.IsPointer():
		op = "ptrtoint"
	case t.IsPointer():
		op = "inttoptr"
	}
	return b.define(name, t, "%s %s to %s", op, v, t)
}

// Index gives the address index elements after p.
func (b *Block) Index(name string, p, index Value) Value {
	return b.define(name, p.Type, "getelementptr %s, %s, %s", p.Type.Pointee(), p, index)
}

// Alloca gives the address of a t in the stack frame. It belongs in the entry block.
func (b *Block) Alloca(name string, t Type) Value {
	require(b == b.f.blocks[0], "alloca outside the entry block")
	return b.define(name, t.Pointer(), "alloca %s", t)
}

// Load reads from an address that is aligned for its type.
func (b *Block) Load(name string, p Value) Value {
	return b.define(name, p.Type.Pointee(), "load %s, %s", p.Type.Pointee(), p)
}

// LoadVolatile is a Load that LLVM neither removes, foresees nor runs ahead of its turn.
func (b *Block) LoadVolatile(name string, p Value) Value {
	return b.define(name, p.Type.Pointee(), "load volatile %s, %s", p.Type.Pointee(), p)
}

// Store writes to an address that is aligned for its type.
func (b *Block) Store(v, p Value) {
	require(p.Type == v.Type.Pointer(), "store of %s to %s", v, p)
	b.do("store %s, %s", v, p)
}

// Call calls f. The result is meaningless if f returns Void.
func (b *Block) Call(name string, f *Func, args []Value, attributes ...Attribute) Value {
	require(slices.Equal(typesOf(args), typesOf(f.Params)), "call of %s with %v", f.name, args)
	text := fmt.Sprintf("call %s%s %s(%s)", f.convention(), f.result, f.name, join(args, Value.String))
	for _, a := range attributes {
		text += " " + string(a)
	}
	if f.result == Void {
		b.do("%s", text)
		return Value{Type: Void}
	}
	return b.define(name, f.result, "%s", text)
}

// Bundle returns the type that carries values of these types out of a function.
func Bundle(types []Type) Type {
	switch len(types) {
	case 0:
		return Void
	case 1:
		return types[0]
	}
	return Struct(types...)
}

// Unbundle gives the values in a call's result.
func (b *Block) Unbundle(bundle Value, parts []Param) []Value {
	if len(parts) == 1 {
		return []Value{bundle}
	}
	values := make([]Value, len(parts))
	for i, part := range parts {
		values[i] = b.define(part.Name, part.Type, "extractvalue %s, %d", bundle, i)
	}
	return values
}

// Return returns values as a Bundle.
func (b *Block) Return(values ...Value) {
	t := Bundle(typesOf(values))
	require(t == b.f.result, "return of %s from %s", t, b.f.name)
	switch len(values) {
	case 0:
		b.do("ret void")
	case 1:
		b.do("ret %s", values[0])
	default:
		bundle := Undef(t)
		for i, v := range values {
			bundle = b.define("results", t, "insertvalue %s, %s, %d", bundle, v, i)
		}
		b.do("ret %s", bundle)
	}
}

// Jump goes to a block.
func (b *Block) Jump(to *Block) { b.do("br label %%%s", to.label) }

// Branch goes to yes if cond holds, and else to no.
func (b *Block) Branch(cond Value, yes, no *Block) {
	require(cond.Type == I1, "branch on %s", cond)
	b.do("br %s, label %%%s, label %%%s", cond, yes.label, no.label)
}

// A Case is one way out of a Switch.
type Case struct {
	Key int64
	To  *Block
}

// Switch goes to the case whose key is v, or else to otherwise.
func (b *Block) Switch(v Value, cases []Case, otherwise *Block) {
	var text strings.Builder
	for _, c := range cases {
		fmt.Fprintf(&text, "%s, label %%%s ", Int(v.Type, c.Key), c.To.label)
	}
	b.do("switch %s, label %%%s [ %s]", v, otherwise.label, text.String())
}

// Unreachable ends a block that never runs, or whose last call never returns.
func (b *Block) Unreachable() { b.do("unreachable") }
