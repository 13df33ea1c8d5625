// Package limit holds the front end's limits, which docs/language.md lists.
// They keep every later pass within Go's stack and away from exponential work.
package limit

const (
	// FileBytes bounds one source file.
	FileBytes = 64 << 20

	// Declarations bounds the functions and types of a program, and so the
	// depth of any walk along calls.
	Declarations = 250_000

	// Nodes bounds the expressions, patterns, variables and type arguments of a
	// program's core. One byte of a string makes three, and one `_` beside a tuple makes many.
	Nodes = 10_000_000

	// Nesting bounds the height of an expression, a pattern or a written type.
	Nesting = 100_000

	// TypeParts bounds the names and operators of a type when it is written out.
	TypeParts = 10_000

	// TypeWords bounds the words of a value, or of a cell, once pairs and
	// unboxed constructors are flattened.
	TypeWords = 10_000

	// Unfoldings bounds the fields of all instances of parameterised types
	// that a program's values can reach.
	Unfoldings = 500_000

	// TypeSteps, and TypeStepsPerByte more for each byte of source, bound the
	// work of inference, which grows with the size of a type at each use of it.
	TypeSteps        = 100_000_000
	TypeStepsPerByte = 1000

	// CoverageSteps, and CoverageStepsPerTest more for each constructor or
	// number in a pattern, bound the search for missing and unreachable arms.
	CoverageSteps        = 20_000_000
	CoverageStepsPerTest = 100
)
