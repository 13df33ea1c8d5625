package randprog

import (
	"strings"

	"lfplc/internal/core"
)

// A node is a piece of source that remembers its structure, so that it can shrink.
type node struct {
	format   string // with a $ for each child
	children []*node
	t        *core.Type // nil unless it is an expression

	loose    bool // it needs parentheses as the operand of an operator
	operator bool // its children are such operands
	indents  bool // the lines that start within it are indented further
	optional bool // the text may still be a program without it

	// The rest is for the generator.
	uses  []use
	calls int // recursive ones, on some path
}

func text(format string, children ...*node) *node { return &node{format: format, children: children} }

func optional(format string, children ...*node) *node {
	return &node{format: format, children: children, optional: true}
}

// sequence returns the nodes one after another.
func sequence(children []*node) *node { return text(strings.Repeat("$", len(children)), children...) }

// applied returns the format of name(…) with n operands.
func applied(name string, n int) string { return name + "(" + commas(n) + ")" }

func commas(n int) string { return strings.TrimSuffix(strings.Repeat("$, ", n), ", ") }

func (n *node) String() string {
	var b strings.Builder
	n.write(&b, "\n")
	return b.String()
}

func (n *node) write(b *strings.Builder, newline string) {
	if n.indents {
		newline += "  "
	}
	for i, rest := 0, n.format; i <= len(n.children); i++ {
		var part string
		part, rest, _ = strings.Cut(rest, "$")
		b.WriteString(strings.ReplaceAll(part, "\n", newline))
		switch {
		case i == len(n.children):
		case n.operator && n.children[i].loose:
			b.WriteByte('(')
			n.children[i].write(b, newline+"  ")
			b.WriteByte(')')
		default:
			n.children[i].write(b, newline)
		}
	}
}
