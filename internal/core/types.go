package core

import (
	"encoding/binary"
	"slices"

	"lfplc/internal/source"
)

// A Kind is the outermost form of a type.
type Kind uint8

// The kinds of type.
const (
	Int       Kind = iota // N
	Diamond               // <>
	Tensor                // Args[0] ** Args[1]
	Cartesian             // Args[0] & Args[1]
	Declared              // Data(Args…)
	Queue                 // queue.Queue(Args[0])
	Variable              // parameter number Index of the enclosing Func or Data
)

// A Type is interned: two types are equal if their pointers are. Types share
// their parts, so a walk that does not remember where it has been can take
// exponential time.
type Type struct {
	Kind  Kind
	Data  *Data
	Args  []*Type
	Index int

	id     int
	closed bool // no variable occurs in it
	reach  *reach
}

// Data is a declared type.
type Data struct {
	Name   string
	Module *Module
	Span   source.Span
	Doc    string
	Params []string
	Ctors  []*Ctor

	reach *reach
}

// A Ctor is a constructor of a declared type.
type Ctor struct {
	Name   string
	Data   *Data
	Index  int // in Data.Ctors
	Span   source.Span
	Cell   bool    // it lives in the cell that Fields[0], a diamond, names
	Fields []*Type // over Data.Params
}

// Types interns the types of one program.
type Types struct {
	known map[typeKey]*Type
}

type typeKey struct {
	kind  Kind
	data  *Data
	index int
	args  string
}

// NewTypes returns an empty table.
func NewTypes() *Types { return &Types{known: map[typeKey]*Type{}} }

// Key returns a string that is equal for equal lists of types.
func Key(types []*Type) string {
	var key []byte
	for _, t := range types {
		key = binary.AppendUvarint(key, uint64(t.id))
	}
	return string(key)
}

func (ts *Types) intern(kind Kind, data *Data, index int, args []*Type) *Type {
	key := typeKey{kind, data, index, Key(args)}
	t := ts.known[key]
	if t == nil {
		t = &Type{Kind: kind, Data: data, Index: index, Args: slices.Clone(args), id: len(ts.known)}
		t.closed = kind != Variable && !slices.ContainsFunc(args, func(a *Type) bool { return !a.closed })
		ts.known[key] = t
	}
	return t
}

// Of returns the type of a kind other than Declared and Variable.
func (ts *Types) Of(kind Kind, args ...*Type) *Type { return ts.intern(kind, nil, 0, args) }

// Declared returns data applied to args.
func (ts *Types) Declared(data *Data, args ...*Type) *Type { return ts.intern(Declared, data, 0, args) }

// Variable returns the type parameter with that index.
func (ts *Types) Variable(index int) *Type { return ts.intern(Variable, nil, index, nil) }

// Numbers returns the type arguments that take each of f's type variables as N.
func (ts *Types) Numbers(f *Func) []*Type {
	return slices.Repeat([]*Type{ts.Of(Int)}, len(f.TypeParams))
}

// Substitution returns a function that replaces the variables of a type by
// args. It remembers its answers.
func (ts *Types) Substitution(args []*Type) func(*Type) *Type {
	done := map[*Type]*Type{}
	var apply func(*Type) *Type
	apply = func(t *Type) *Type {
		switch {
		case t.closed:
			return t
		case t.Kind == Variable:
			return args[t.Index]
		case done[t] == nil:
			parts := make([]*Type, len(t.Args))
			for i, a := range t.Args {
				parts[i] = apply(a)
			}
			done[t] = ts.intern(t.Kind, t.Data, 0, parts)
		}
		return done[t]
	}
	return apply
}

// Fields returns the types of c's fields, its own cell included, in a value of type t.
func (ts *Types) Fields(t *Type, c *Ctor) []*Type {
	apply := ts.Substitution(t.Args)
	fields := make([]*Type, len(c.Fields))
	for i, f := range c.Fields {
		fields[i] = apply(f)
	}
	return fields
}
