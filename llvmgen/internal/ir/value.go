// Package ir writes LLVM IR as text, and is the only package that knows its
// syntax. Every value carries its type, and an ill-typed instruction panics.
// It writes typed pointers, which LLVM 14 needs and later releases still read.
package ir

import (
	"fmt"
	"strconv"
	"strings"
)

// A Type is an LLVM type.
type Type string

// The scalar types.
const (
	Void  Type = "void"
	I1    Type = "i1"
	I8    Type = "i8"
	I32   Type = "i32"
	I64   Type = "i64"
	Bytes Type = "i8*"
)

// Pointer returns the type of pointers to t.
func (t Type) Pointer() Type { return t + "*" }

// IsPointer reports whether t is a pointer type.
func (t Type) IsPointer() bool { return strings.HasSuffix(string(t), "*") }

// Pointee returns the type that t points to.
func (t Type) Pointee() Type {
	require(t.IsPointer(), "%s is no pointer", t)
	return t[:len(t)-1]
}

// Struct returns the type with those fields.
func Struct(fields ...Type) Type {
	return Type("{ " + join(fields, func(t Type) string { return string(t) }) + " }")
}

// Array returns the type of n elements.
func Array(n int, element Type) Type { return Type(fmt.Sprintf("[%d x %s]", n, element)) }

// A Value is an operand.
type Value struct {
	Type Type
	text string
}

func (v Value) String() string { return string(v.Type) + " " + v.text }

// Int returns an integer constant.
func Int(t Type, n int64) Value { return Value{t, strconv.FormatInt(n, 10)} }

// Address returns the pointer with the bits of n.
func Address(t Type, n int64) Value {
	if n == 0 {
		return Value{t, "null"}
	}
	return Value{t, fmt.Sprintf("inttoptr (i64 %d to %s)", n, t)}
}

// Undef returns a constant whose bits do not matter.
func Undef(t Type) Value { return Value{t, "undef"} }

// Record returns a constant struct.
func Record(fields ...Value) Value {
	return Value{Struct(typesOf(fields)...), "{ " + join(fields, Value.String) + " }"}
}

// Row returns a constant array.
func Row(element Type, items []Value) Value {
	texts, separator := make([]string, len(items)), ", "
	for i, item := range items {
		require(item.Type == element, "%s in an array of %s", item, element)
		texts[i] = item.String()
	}
	if strings.HasPrefix(string(element), "{") {
		separator = ",\n  "
	}
	return Value{Array(len(items), element), "[" + strings.Join(texts, separator) + "]"}
}

// As returns a constant pointer as another type of pointer.
func (v Value) As(t Type) Value {
	require(v.Type.IsPointer() && t.IsPointer(), "%s as %s", v, t)
	return Value{t, fmt.Sprintf("bitcast (%s to %s)", v, t)}
}

func typesOf(values []Value) []Type {
	types := make([]Type, len(values))
	for i, v := range values {
		types[i] = v.Type
	}
	return types
}

func join[T any](items []T, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, ", ")
}

func require(holds bool, format string, args ...any) {
	if !holds {
		panic("ir: " + fmt.Sprintf(format, args...))
	}
}

// quote writes any bytes as a string literal.
func quote(text string) string {
	var out strings.Builder
	out.WriteByte('"')
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			fmt.Fprintf(&out, `\%02X`, c)
		} else {
			out.WriteByte(c)
		}
	}
	out.WriteByte('"')
	return out.String()
}

// A scope hands out distinct identifiers that need no quotes, in IR or in assembly.
type scope map[string]int

// longestName stays well below the length at which LLVM cuts local names short.
const longestName = 200

// take claims a name that another module knows, and that therefore cannot change.
func (s scope) take(name string) {
	require(s[name] == 0, "%s is defined twice", name)
	s[name] = 1
}

func (s scope) fresh(wish string) string {
	wish = strings.Map(func(r rune) rune {
		if r == '.' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, wish)
	name := wish[:min(len(wish), longestName)]
	for stem := name; s[name] > 0; s[stem]++ {
		name = stem + "." + strconv.Itoa(s[stem])
	}
	s[name] = 1
	return name
}
