package lfpl

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"lfplc/internal/bigshape"
	"lfplc/internal/diag"
	"lfplc/lfpl/internal/limit"
)

// each joins the copies of form for 0 up to, but without, n. In it # is that number and @ the next.
func each(n int, form string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.ReplaceAll(strings.ReplaceAll(form, "#", fmt.Sprint(i)), "@", fmt.Sprint(i+1)))
	}
	return text.String()
}

// matrix is a match over n columns of type t. Each row maps some columns to patterns.
func matrix(t string, n int, rows []map[int]string) string {
	text := fmt.Sprintf("type Column = %s\ndef f(%s) = match (%[2]s) with\n", t, each(n, "x#, "))
	for _, row := range rows {
		patterns := slices.Repeat([]string{"_"}, n)
		for column, pattern := range row {
			patterns[column] = pattern
		}
		text += "| (" + strings.Join(patterns, ", ") + ") => 0\n"
	}
	return text
}

// mirrored tests each column against its mirror image, so that splitting from the left must remember half of them.
func mirrored(n int) string {
	var rows []map[int]string
	for i := range n / 2 {
		rows = append(rows, map[int]string{i: "y", n - 1 - i: "y"}, map[int]string{i: "n", n - 1 - i: "n"})
	}
	return matrix("y | n", n, append(rows, nil))
}

// decidedLast is complete only because of its last rows, which are longer than all that comes before.
func decidedLast(n int) string {
	var rows []map[int]string
	for i := 0; i+4 < n; i += 2 {
		rows = append(rows, map[int]string{i: "y", i + 1: "y"}, map[int]string{i: "n", i + 1: "n"})
	}
	for bits := range 8 {
		rows = append(rows, map[int]string{n - 3: "yn"[bits&1:][:1], n - 2: "yn"[bits>>1&1:][:1], n - 1: "yn"[bits>>2:][:1]})
	}
	return matrix("y | n", n, rows)
}

// pigeonholes is complete because n columns cannot hold different ones of n-1 values, which takes a search n! steps.
func pigeonholes(n int) string {
	var rows []map[int]string
	for i := range n {
		for j := range i {
			for hole := range n - 1 {
				rows = append(rows, map[int]string{i: fmt.Sprint("h", hole), j: fmt.Sprint("h", hole)})
			}
		}
	}
	return matrix(each(n-1, "| h#"), n, rows)
}

type shape struct {
	full    int
	program func(n int) string
	errors  bool
}

func shapes() map[string]shape {
	all := map[string]shape{
		"sum":          {full: 20_000, program: func(n int) string { return "def f(x) = x" + each(n, " + #") }},
		"else-if":      {full: 10_000, program: func(n int) string { return "def f(x) = " + each(n, "if x == # then # else ") + "0" }},
		"pattern-lets": {full: 10_000, program: func(n int) string { return "def f(a0, b) = " + each(n, "let a@ ** b = b ** a# in ") + "0" }},
		"nested-cons":  {full: 10_000, program: func(n int) string { return "def f(x) = " + each(n, "cons(new(), x, ") + "nil" + each(n, ")") }},
		"number-arms":  {full: 20_000, program: func(n int) string { return "def f(x) = match x with" + each(n, "| # => 0") + "| _ => 1" }},
		"many-arms": {full: 10_000, program: func(n int) string {
			return "type E =" + each(n, "| c#") + " def f(x) = match x with" + each(n, "| c# => 0")
		}},
		"many-matches": {full: 5_000, program: func(n int) string {
			return "type E =" + each(n, "| c#") + each(n, "\ndef f#(x) = match x with c# => 0 | _ => 1")
		}},
		"chained-types": {full: 20_000, program: func(n int) string { return "type T0(A) = t0" + each(n, "\ntype T@(A) = t@(<>, A, T#(A))") }},
		"parameters":    {full: 10_000, program: func(n int) string { return "def f(" + each(n, "x#, ") + ") = 0 def g() = f(" + each(n, "#, ") + ")" }},
		"comments":      {full: 20_000, program: func(n int) string { return strings.ReplaceAll(each(n, "% about\ndef f#() = 0 % and more\n"), "%", "#") }},
		"signed-group": {full: 5_000, program: func(n int) string {
			return each(n, "f# : L(A#) -> N\ndef f#(l) = f@(l)\n") + fmt.Sprintf("def f%d(l) = f0(l)", n)
		}},
		"every-length": {full: 500, program: func(n int) string {
			var text strings.Builder
			for i := range n {
				text.WriteString("| [" + strings.Repeat("_, ", i) + "] => 0\n")
			}
			return "def f(l) = match l with\n" + text.String() + "| _ => 1"
		}},
		"mirrored-match":     {full: 80, program: mirrored},
		"match-decided-last": {full: 80, program: decidedLast},
		"misspelt-names":     {full: 20_000, errors: true, program: func(n int) string { return each(n, "def function#(x) = funtcion@(x)\n") }},
		"syntax-errors":      {full: 20_000, errors: true, program: func(n int) string { return each(n, "def f#(x) = x x ") }},
	}
	for _, s := range bigshape.All() {
		all[s.Name] = shape{full: s.Full, program: func(n int) string {
			text, _, _ := s.Program(n)
			return text
		}}
	}
	return all
}

func TestBigPrograms(t *testing.T) {
	for name, s := range shapes() {
		t.Run(name, func(t *testing.T) {
			program, errors := files{mainFile: s.program(s.full)}.load(t)
			if program == nil || (len(errors) > 0) != s.errors {
				t.Fatal(render(t, errors[:min(len(errors), 3)]))
			}
		})
	}
}

// BenchmarkLoad shows how time and memory grow, from a tenth of each shape to the whole.
func BenchmarkLoad(b *testing.B) {
	all := shapes()
	for _, name := range slices.Sorted(maps.Keys(all)) {
		for _, size := range []int{all[name].full / 10, all[name].full} {
			b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
				text := all[name].program(size)
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					Load(mainFile, files{mainFile: text}.read)
				}
			})
		}
	}
}

func nested(n int, before, inside, after string) string {
	return strings.Repeat(before, n) + inside + strings.Repeat(after, n)
}

// nestings returns a program nested n deep for each way of nesting.
func nestings(n int) map[string]func() string {
	forms := map[string][4]string{
		"parentheses":      {"def f(x) = ", "(", "x", ")"},
		"calls":            {"def f(x) = ", "copy(", "x", ")"},
		"lists":            {"def f(x) = ", "[", "x", "]"},
		"minus":            {"def f(x) = ", "-", "x", ""},
		"not":              {"def f(x) = ", "not ", "x", ""},
		"sum":              {"def f(x) = ", "x+", "x", ""},
		"or":               {"def f(x) = ", "x||", "x", ""},
		"tensor":           {"def f(x) = ", "x**", "x", ""},
		"tuple":            {"def f(x) = (", "x,", "x)", ""},
		"if":               {"def f(x) = ", "if x then x else ", "x", ""},
		"condition":        {"def f(x) = ", "if ", "x", " then x else x"},
		"let":              {"def f(x) = ", "let x=x in ", "x", ""},
		"let value":        {"def f(x) = ", "let x=", "x", " in x"},
		"match":            {"def f(x) = ", "match x with _=>", "x", ""},
		"pattern":          {"def f(x) = match x with ", "some(", "_", ")"},
		"list pattern":     {"def f(x) = match x with [", "_,", "_] => 0 | _ => 1", ""},
		"tensor pattern":   {"def f(x) = match x with ", "_**", "_ => 0", ""},
		"type":             {"type U = u(", "L(", "N", ")"},
		"type parentheses": {"f : -> ", "(", "N", ")"},
		"pair type":        {"f : -> ", "N&", "N", ""},
	}
	programs := map[string]func() string{}
	for name, form := range forms {
		programs[name] = func() string { return form[0] + nested(n, form[1], form[2], form[3]) }
	}
	return programs
}

func TestLimits(t *testing.T) {
	const steps = 60
	programs := nestings(2_000_000)
	maps.Copy(programs, map[string]func() string{
		"chains that are short one by one": func() string { return "def f(x) = " + nested(1000, "(", "x", strings.Repeat("+x", 1000)+")") },
		"a deep inferred type":             func() string { return "def f(x) = " + nested(2*limit.TypeParts, "some(", "x", ")") },
		"a type deepened from below":       func() string { return "def f(x0) = " + each(2*limit.TypeParts, "let _ ** x@ = x# in ") + "0" },
		"doubling lets":                    func() string { return "def f(x0) = " + each(steps, "let x@ = (x#, x#) in ") + "0" },
		"doubling lets, compared": func() string {
			return "def f(x0, y0) = " + each(steps, "let x@ = (x#, x#) and y@ = (y#, y#) in ") + "x60 == y60"
		},
		"doubling functions": func() string { return "def f0(x) = (x, x)" + each(steps, "\ndef f@(x) = (f#(x), f#(x))") },
		"squaring functions": func() string { return "def f0(x) = (x, x)" + each(steps, "\ndef f@(x) = f#(f#(x))") },
		"doubling fields":    func() string { return "type T0 = t0" + each(steps, "\ntype T@ = t@(T#, T#)") },
		"doubling arguments": func() string { return "type T0(A) = t0(<>, A)" + each(steps, "\ntype T@(A) = t@(<>, T#(A ** A))") },
		"doubling depth":     func() string { return "type T0(A) = t0(<>, A)" + each(steps, "\ntype T@(A) = t@(<>, T#(T#(A)))") },
		"doubling instances": func() string {
			return "type T0(A) = t0(<>, A)" + each(steps, "\ntype T@(A) = a@(<>, T#(L(A))) | b@(<>, T#(Option(A)))")
		},
		"large types used often": func() string {
			return "def big(x) = " + nested(2000, "0 ** ", "x", "") + "\ndef f(x) = [" + strings.Repeat("big(x), ", 2000) + "]"
		},
		"a long string": func() string { return `def f() = "` + strings.Repeat("a", limit.Nodes/2) + `"` },
		"wildcards beside a long tuple": func() string {
			return "def f(x) = match (" + strings.Repeat("x, ", 50_000) + ") with" + each(50_000, "| (#, _) => 0") + "| _ => 1"
		},
		"an intricate match": func() string { return pigeonholes(14) },
		"declarations":       func() string { return strings.Repeat("type U=u ", limit.Declarations+1) },
		"bytes":              func() string { return strings.Repeat(" ", limit.FileBytes+1) },
	})
	for name, text := range programs {
		t.Run(name, func(t *testing.T) {
			program, errors := files{mainFile: text()}.load(t)
			if program != nil || len(errors) != 1 || errors[0].Code != diag.Limit || len(render(t, errors)) > 1000 {
				t.Error(render(t, errors))
			}
		})
	}
}

func TestNestingUpToTheLimit(t *testing.T) {
	programs := nestings(limit.Nesting - 10)
	for _, name := range []string{"calls", "sum", "or", "let", "match", "list pattern"} {
		t.Run(name, func(t *testing.T) {
			if _, errors := (files{mainFile: programs[name]()}).load(t); len(errors) > 0 {
				t.Error(render(t, errors))
			}
		})
	}
}

func TestBoxedTypesThatShareTheirPartsAreSmall(t *testing.T) {
	if _, errors := (files{mainFile: "type T0 = t0" + each(100, "\ntype T@ = t@(<>, T#, T#)")}).load(t); len(errors) > 0 {
		t.Error(render(t, errors))
	}
}
