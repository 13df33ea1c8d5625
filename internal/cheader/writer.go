package cheader

import (
	"fmt"
	"strings"
	"unicode"

	"lfplc/internal/cabi"
)

// A writer writes one header.
type writer struct {
	*Library
	out    strings.Builder
	stacks map[string]cabi.Stack
}

func (w *writer) line(format string, args ...any) {
	fmt.Fprintf(&w.out, format, args...)
	w.out.WriteByte('\n')
}

// comment writes a blank line and then a comment, which no text can end or upset.
func (w *writer) comment(lines ...string) {
	w.out.WriteString("\n/*")
	for i, line := range strings.Split(strings.Join(lines, "\n"), "\n") {
		if i > 0 {
			w.out.WriteString("\n *")
		}
		w.out.WriteString(strings.TrimRight(" "+harmless(line), " "))
	}
	w.out.WriteString(" */\n")
}

// harmless parts the characters that open or close a comment or make a
// trigraph, and replaces those that cannot be seen, such as a change of direction.
func harmless(text string) string {
	var out strings.Builder
	var last rune
	for _, r := range text {
		switch {
		case unicode.IsSpace(r):
			r = ' '
		case !unicode.IsGraphic(r):
			r = unicode.ReplacementChar
		case last == '*' && r == '/' || last == '/' && r == '*' || last == '?' && r == '?':
			out.WriteByte(' ')
		}
		out.WriteRune(r)
		last = r
	}
	return out.String()
}

// declaration joins a C type and a name.
func declaration(ctype, name string) string {
	if strings.HasSuffix(ctype, "*") {
		return ctype + name
	}
	return ctype + " " + name
}

func pointerTo(ctype string) string { return declaration(ctype, "*") }

const heapParam = "lfpl_heap *heap"

func prototype(result, name string, params []string) string {
	if len(params) == 0 {
		params = []string{"void"}
	}
	return declaration(result, name) + "(" + strings.Join(params, ", ") + ")"
}

// inline writes a function whose body is one statement a line.
func (w *writer) inline(result, name string, params []string, body ...string) {
	w.line("static inline %s {", prototype(result, name, params))
	for _, statement := range body {
		w.line("  %s", statement)
	}
	w.line("}")
}

// docLines returns a comment of the source as a paragraph of its own, or nothing.
func docLines(doc string) []string {
	if doc = strings.TrimSpace(doc); doc == "" {
		return nil
	}
	return []string{"", doc}
}
