package diag

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"lfplc/internal/source"
)

// Sort orders diagnostics by file name and then by place. Those at one place keep their order.
func Sort(ds []Diagnostic) {
	slices.SortStableFunc(ds, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(fileName(a.Span), fileName(b.Span)), cmp.Compare(a.Span.Start, b.Span.Start))
	})
}

func fileName(s source.Span) string {
	if s.File == nil {
		return ""
	}
	return s.File.Name
}

// Render writes diagnostics for people, each with the source lines that it points at.
func Render(w io.Writer, ds []Diagnostic, colour bool) error {
	r := renderer{bufio.NewWriter(w), colour}
	for i, d := range ds {
		if i > 0 {
			r.WriteString("\n")
		}
		r.diagnostic(d)
	}
	return r.Flush()
}

// The parameters of the terminal's escape sequences.
const (
	bold = "1"
	red  = "1;31"
	blue = "1;34"
	cyan = "1;36"
)

// A renderer's Writer keeps the first error for Flush.
type renderer struct {
	*bufio.Writer
	colour bool
}

// A mark is a span to underline.
type mark struct {
	Note
	colour string
}

func (r renderer) paint(colour, text string) string {
	if !r.colour {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

func (r renderer) diagnostic(d Diagnostic) {
	place := "lfplc"
	if d.Span.File != nil {
		place = harmless(d.Span.String())
	}
	fmt.Fprintf(r, "%s %s %s\n", r.paint(bold, place+":"), r.paint(red, "error["+string(d.Code)+"]:"), r.paint(bold, harmless(d.Message)))

	marks := []mark{{Note{d.Span, d.Label}, red}}
	for _, n := range d.Notes {
		marks = append(marks, mark{n, cyan})
	}
	// The diagnostic's own file comes first, and the others as its notes reach them.
	var files []*source.File
	byFile := map[*source.File][]mark{}
	gutter := 0
	for _, m := range marks {
		if file := m.Span.File; file != nil {
			if byFile[file] == nil {
				files = append(files, file)
			}
			byFile[file] = append(byFile[file], m)
			gutter = max(gutter, 2+len(strconv.Itoa(m.Span.Line())))
		}
	}
	for _, file := range files {
		inFile := byFile[file]
		slices.SortStableFunc(inFile, func(a, b mark) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
		if file != d.Span.File {
			fmt.Fprintf(r, "%s %s\n", r.paint(blue, fmt.Sprintf("%*s", gutter+2, "-->")), harmless(inFile[0].Span.String()))
		}
		r.snippets(inFile, gutter)
	}
	for _, n := range d.Notes {
		if n.Span.File == nil {
			fmt.Fprintf(r, "%s %s\n", r.paint(cyan, "note:"), harmless(n.Message))
		}
	}
	if d.Hint != "" {
		fmt.Fprintf(r, "%s %s\n", r.paint(cyan, "hint:"), harmless(d.Hint))
	}
}

// snippets writes the sorted marks of one file. Marks in one window share its text.
func (r renderer) snippets(marks []mark, gutter int) {
	var shown window
	for i, m := range marks {
		start := int(m.Span.Start)
		if i == 0 || !shown.holds(start) {
			shown = windowAt(m.Span.File.Text, start)
			fmt.Fprintln(r, strings.TrimRight(r.paint(blue, fmt.Sprintf("%*d |", gutter, m.Span.Line()))+" "+shown.text, " "))
		}
		from, to := shown.column(start), shown.column(int(m.Span.End))
		underline := strings.Repeat("^", max(1, to-from))
		if m.Message != "" {
			underline += " " + harmless(m.Message)
		}
		fmt.Fprintf(r, "%s %*s%s\n", r.paint(blue, fmt.Sprintf("%*s |", gutter, "")), from, "", r.paint(m.colour, underline))
	}
}

type jsonNote struct {
	Message string `json:"message"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
}

type jsonDiagnostic struct {
	Severity string `json:"severity"`
	Code     Code   `json:"code"`
	jsonNote
	EndLine   int        `json:"end_line"`
	EndColumn int        `json:"end_column"` // of the first character after the span
	Label     string     `json:"label"`
	Hint      string     `json:"hint"`
	Notes     []jsonNote `json:"notes"`
}

func noteAt(s source.Span, message string) jsonNote {
	n := jsonNote{Message: message, File: fileName(s)}
	if s.File != nil {
		n.Line, n.Column = s.File.Position(int(s.Start))
	}
	return n
}

// RenderJSON writes diagnostics for programs, one object a line.
func RenderJSON(w io.Writer, ds []Diagnostic) error {
	out := bufio.NewWriter(w)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for _, d := range ds {
		line := jsonDiagnostic{
			Severity: "error", Code: d.Code, jsonNote: noteAt(d.Span, d.Message),
			Label: d.Label, Hint: d.Hint, Notes: []jsonNote{},
		}
		if d.Span.File != nil {
			line.EndLine, line.EndColumn = d.Span.File.Position(int(d.Span.End))
		}
		for _, n := range d.Notes {
			line.Notes = append(line.Notes, noteAt(n.Span, n.Message))
		}
		if err := encoder.Encode(line); err != nil {
			return err
		}
	}
	return out.Flush()
}
