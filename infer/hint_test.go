package infer_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lfplc/internal/diag"
	"lfplc/internal/source"
)

// A reader follows a hint with nothing but its words and the text of the program.
// No edit moves a line, and the columns of a hint refer to the text as it was.
type reader struct {
	file  *source.File
	line  int // of the error
	edits []edit
}

type edit struct {
	start, end int
	text       string
}

const place = `at (\d+):(\d+)`

// advice has one entry for each kind of hint.
var advice = map[string]struct {
	words  string
	follow func(r *reader, m []string)
}{
	"copy an argument": {"pass `(copy\\((\\S+)\\))` to `\\S+` " + place, func(r *reader, m []string) { r.replace(r.at(m[3:]), m[2], m[1]) }},
	"copy":             {"write `(copy\\(\\S+\\))` in place of `(\\S+)` " + place, func(r *reader, m []string) { r.replace(r.at(m[3:]), m[2], m[1]) }},
	"fresh cell":       {"take a fresh cell with `(new\\(\\))` in place of `(\\S+)` " + place, func(r *reader, m []string) { r.replace(r.at(m[3:]), m[2], m[1]) }},
	"spare diamond":    {"spend the spare diamond `(\\S+)` in place of `(\\S+)` " + place, func(r *reader, m []string) { r.replace(r.at(m[3:]), m[2], m[1]) }},
	"copy a result": {"by wrapping its call " + place + " in `copy`", func(r *reader, m []string) {
		start := r.at(m[1:])
		r.replace(start, "", "copy(")
		r.replace(r.closing(start), "", ")")
	}},
	"compare": {"no part of `([^`]+)`, so replace the `match` by `if … == (\\S+)`", func(r *reader, m []string) {
		head := fmt.Sprintf("match %s with %s =>", m[1], m[2])
		r.replace(r.onLine(head), head, fmt.Sprintf("if %s == %s then", m[1], m[2]))
		r.replace(r.onLine("| some(_) =>"), "| some(_) =>", "else")
	}},
	"unnamed diamond": {"give the `_` " + place + " a name, and spend that diamond in place of `(\\S+)` " + place, func(r *reader, m []string) {
		r.replace(r.at(m[1:]), "_", "spare")
		r.replace(r.at(m[4:]), m[3], "spare")
	}},
	"do not free": {"leave out `([^`]+)` " + place, func(r *reader, m []string) { r.replace(r.at(m[2:]), m[1], "0") }},
	"reorder lines": {"bind `([^`]+)` with a `let` before line (\\d+)", func(r *reader, m []string) {
		r.replace(r.at([]string{m[2], "1"}), "", "let early = "+m[1]+" in ")
		r.replace(r.onLine(m[1]), m[1], "early")
	}},
	"reorder": {"bind `([^`]+)` with a `let` before `([^`]+)`", func(r *reader, m []string) {
		// The tests' one-line functions can all take a let after their last `=>`, `in` or own `=`.
		start := r.onLine("")
		head := regexp.MustCompile(`^(def [^=]*= )?(.*( => | in ))?`).FindString(r.file.Text[start:r.onLine(m[2])])
		r.replace(start+len(head), "", "let early = "+m[1]+" in ")
		r.replace(r.onLine(m[1]), m[1], "early")
	}},
	"unused let": {"nothing uses `\\S+`, so drop its `let` " + place, func(r *reader, m []string) {
		start := r.at(m[1:]) - len("let ")
		r.replace(start, regexp.MustCompile(`let .*? in`).FindString(r.file.Text[start:]), "")
	}},
	"single use": {"`(\\S+)` is used only once, so drop its `let` and write `([^`]+)` " + place, func(r *reader, m []string) {
		let := fmt.Sprintf("let %s = %s in", m[1], m[2])
		r.replace(strings.LastIndex(r.file.Text[:r.at(m[3:])], let), let, "")
		r.replace(r.at(m[3:]), m[1], m[2])
	}},
	"cartesian": {"a `&` pair, whose sides may share, [^:]*: `([^`]+)` in place of `([^`]+)`", func(r *reader, m []string) { r.replace(r.onLine(m[2]), m[2], m[1]) }},
	"cartesian result type": {"the result type `([^`]+)` in the signature", func(r *reader, m []string) {
		start := strings.LastIndex(r.file.Text[:r.onLine("")], "-> ") + len("-> ")
		old, _, _ := strings.Cut(r.file.Text[start:], "\n")
		r.replace(start, old, m[1])
	}},
	"tensor": {"write `\\*\\*` in place of its comma", func(r *reader, _ []string) {
		start, end := r.paragraph()
		r.edits = append(r.edits, edit{start, end, commasToTensors(r.file.Text[start:end])})
	}},
	"tensor for projections": {"take it apart with `(let a \\*\\* b = (\\S+))`", func(r *reader, m []string) {
		r.replace(r.onLine(" = "), " = ", " = "+m[1]+" in ")
		r.replace(r.onLine("fst("+m[2]+")"), "fst("+m[2]+")", "a")
		r.replace(r.onLine("snd("+m[2]+")"), "snd("+m[2]+")", "b")
	}},
	"where": {"end the signature of `(\\S+)` with `([^`]+)`", func(r *reader, m []string) {
		signature := regexp.MustCompile(`(?m)^` + m[1] + ` : .*`).FindStringIndex(r.file.Text)
		r.replace(signature[1], "", " "+m[2])
	}},
	"state less": {"state `(\\^\\d)`", func(r *reader, m []string) {
		at := r.onLine("^")
		r.replace(at, r.file.Text[at:at+2], m[1])
	}},
	"pass numbers": {"call `(\\S+)` on numbers", func(r *reader, m []string) {
		start := r.onLine(m[1]+"(") + len(m[1]) + 1
		r.edits = append(r.edits, edit{start, start + strings.Index(r.file.Text[start:], ")"), "0"})
	}},
}

func (r *reader) at(lineAndColumn []string) int {
	line, _ := strconv.Atoi(lineAndColumn[0])
	column, _ := strconv.Atoi(lineAndColumn[1])
	return len(strings.Join(strings.SplitAfter(r.file.Text, "\n")[:line-1], "")) + column - 1
}

func (r *reader) onLine(text string) int {
	return r.at([]string{strconv.Itoa(r.line), "1"}) + strings.Index(r.file.Line(r.line), text)
}

// closing returns the offset just past the call that begins at start.
func (r *reader) closing(start int) int {
	for depth, i := 0, start; ; i++ {
		switch r.file.Text[i] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
}

// paragraph returns the lines round the error, as far as an empty one.
func (r *reader) paragraph() (start, end int) {
	at := r.onLine("")
	return strings.LastIndex(r.file.Text[:at], "\n\n"), at + strings.Index(r.file.Text[at:]+"\n\n", "\n\n")
}

func (r *reader) replace(at int, old, text string) {
	if at < 0 || !strings.HasPrefix(r.file.Text[at:], old) {
		panic(fmt.Sprintf("the hint speaks of %q, which is not at offset %d of\n%s", old, at, r.file.Text))
	}
	r.edits = append(r.edits, edit{at, at + len(old), text})
}

// commasToTensors rewrites the commas in parentheses that belong to no call.
func commasToTensors(text string) string {
	var out strings.Builder
	var isPair []bool
	for i, c := range text {
		switch {
		case c == '(' || c == '[':
			isPair = append(isPair, c == '(' && (text[i-1] == ' ' || text[i-1] == '('))
		case c == ')' || c == ']':
			isPair = isPair[:len(isPair)-1]
		case c == ',' && len(isPair) > 0 && isPair[len(isPair)-1]:
			out.WriteString(" **")
			continue
		}
		out.WriteRune(c)
	}
	return out.String()
}

var (
	alternatives = regexp.MustCompile(`; or `)
	otherFile    = regexp.MustCompile("in `\\S+` of (\\S+),")
)

// follow returns the files after each of the alternatives in a hint, and counts the kinds of advice.
func follow(o outcome, d diag.Diagnostic, kinds map[string]int) (mended []map[string]string) {
	file, line := d.Span.File, d.Span.Line()
	for _, way := range alternatives.Split(d.Hint, -1) {
		if strings.HasPrefix(way, "in `") { // the rest of the hint is about the callee, where the last note points
			for _, n := range d.Notes {
				if strings.HasPrefix(n.Message, "with cells") {
					file, line = n.Span.File, n.Span.Line()
				}
			}
			if m := otherFile.FindStringSubmatch(way); (m != nil) != (file != o.program.Main.File) {
				panic("the hint does not say which file to change: " + d.Hint)
			}
		}
		r := &reader{file: file, line: line}
		for kind, a := range advice {
			for _, m := range regexp.MustCompile(a.words).FindAllStringSubmatch(way, -1) {
				a.follow(r, m)
				kinds[kind]++
			}
		}
		slices.SortFunc(r.edits, func(a, b edit) int { return b.start - a.start })
		text := file.Text
		for _, e := range r.edits {
			text = text[:e.start] + e.text + text[e.end:]
		}
		mended = append(mended, map[string]string{file.Name: text})
	}
	return mended
}

// TestHintsAreTrue follows every alternative of every hint. Each function of the
// cases has one fault, so its error must go, and no other may come but
// on a line that is marked as masked by it.
func TestHintsAreTrue(t *testing.T) {
	t.Chdir(cases)
	kinds := map[string]int{}
	for _, path := range programs(t) {
		o := compile(path, nil)
		for _, d := range slices.DeleteFunc(slices.Clone(o.errors), fromFrontEnd) {
			for _, texts := range follow(o, d, kinds) {
				for _, left := range compile(path, texts).errors {
					line := left.Span.Line()
					if strings.HasSuffix(left.Span.File.Line(line), "# MASKED") {
						continue
					}
					if line == d.Span.Line() || !slices.ContainsFunc(o.errors, func(old diag.Diagnostic) bool { return old.Span.Line() == line }) {
						t.Errorf("%s: %s\nleads to\n%s", d.Span, d.Hint, outcome{errors: []diag.Diagnostic{left}}.rendered())
					}
				}
			}
		}
	}
	for kind := range advice {
		if kinds[kind] == 0 {
			t.Errorf("no case has the hint %q", kind)
		}
	}
}

// A random function has any number of faults. Taking the last alternative of
// each hint, which every error has, must end in a program that compiles. For the
// last fault, so must each alternative that says exactly what to edit.
func TestHintsMendRandomPrograms(t *testing.T) {
	vague := regexp.MustCompile("with a `let` before|wherever|take it apart|nothing uses|…")
	rapid.Check(t, func(t *rapid.T) {
		text := randomProgram(t)
		var others []string
		for range len(text) {
			o := compileText(text)
			if len(o.errors) == 0 {
				break
			}
			d := o.errors[0]
			if fromFrontEnd(d) {
				t.Fatalf("%s\n%s", text, o.rendered())
			}
			ways := alternatives.Split(d.Hint, -1)
			last := len(ways) - 1
			others = nil
			for i, way := range ways {
				if i == last || !vague.MatchString(way) {
					d.Hint = way
					text = follow(o, d, map[string]int{})[0]["test.lfpl"]
					others = append(others, text)
				}
			}
		}
		for _, mended := range others {
			if o := compileText(mended); len(o.errors) > 0 {
				t.Fatalf("%s\nis still wrong, unlike\n%s\n%s", mended, text, o.rendered())
			}
		}
	})
}
