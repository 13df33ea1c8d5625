// Package diag holds diagnostics as data, and is the one place that renders them.
package diag

import "lfplc/internal/source"

// A Code names the kind of a diagnostic. Scripts rely on the codes.
type Code string

// The codes.
const (
	Encoding  Code = "encoding"
	Syntax    Code = "syntax"
	Import    Code = "import"
	Name      Code = "name"
	Type      Code = "type"
	Match     Code = "match"
	Aspect    Code = "aspect"
	Signature Code = "signature"
	Space     Code = "space"
	Limit     Code = "limit"
)

// A Diagnostic is one reason to reject a program.
type Diagnostic struct {
	Code    Code
	Message string
	Span    source.Span
	Label   string // printed under Span; may be empty
	Notes   []Note
	Hint    string // how to mend the program; may be empty
}

// A Note is a further place that a diagnostic points at.
type Note struct {
	Span    source.Span
	Message string
}
