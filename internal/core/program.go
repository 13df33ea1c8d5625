// Package core is the form between the front end and everything after it:
// typed and polymorphic, with every operand named and the order of evaluation
// explicit. Types are interned and cache facts on first use, so one Program
// must not be used from two goroutines at once.
package core

import "lfplc/internal/source"

// A Program is a file together with the prelude and all that the file imports.
type Program struct {
	Types   *Types
	Main    *Module
	Modules []*Module // the prelude first, each module after its imports, Main last
	List    *Data     // the prelude's L: nil, then cons
	Option  *Data     // the prelude's Option: none, then some
}

// A Module is one file.
type Module struct {
	Name    string // the file's stem; empty for the prelude
	File    *source.File
	Library bool    // part of the standard library
	Data    []*Data // in source order
	Funcs   []*Func // in source order
}

// An Aspect says what an expression or a function does to a value.
// A lower aspect demands more of the caller.
type Aspect uint8

// The three aspects, with the paper's numbers.
const (
	Destroyed Aspect = 1 // its cells may be overwritten
	Shared    Aspect = 2 // only read, but the result may share its cells
	Read      Aspect = 3 // only read, and the result shares none of them
)

// A Func is a function definition.
type Func struct {
	Name    string
	Module  *Module
	Span    source.Span // of the name in the definition
	Doc     string      // the comment directly above it, without the # marks
	Inplace bool

	// TypeParams names the type variables of Params and Result in order of
	// appearance. No other variable occurs in Body.
	TypeParams []string
	Params     []*Var
	Result     *Type
	Signature  *Signature // nil unless one is written

	// Body is nil if the function has an error that is already reported. Its
	// Params and Result are then those that its callers were checked against,
	// or nil if no function with a Body calls it.
	Body Expr
	Vars int // every variable of the function has an Index below this
}

// A Signature is what a written signature states beyond types.
type Signature struct {
	Span     source.Span
	Params   []source.Span
	Aspects  []Aspect // for each parameter; 0 where none is stated
	HeapFree []bool   // for each type parameter: whether `where` lists it
}

// A Var is a parameter, a let variable or a pattern variable. It is bound in
// exactly one place.
type Var struct {
	Name  string // "_" for a wildcard, and empty for an operand that the front end named
	Index int
	Type  *Type
	Span  source.Span // of the binder or, without a name, of the operand
}
