package lfpl

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// The oracle here tries every value. A tree is a pattern, or a value if it has no `_`.
type tree struct {
	head  string
	parts []tree
}

// forms gives each type's constructors with the types of their fields. The
// patterns test only for the numbers 0 and 1, so 2 stands for all others.
var forms = map[string][][]string{
	"N":     {{"0"}, {"1"}, {"2"}},
	"Bit":   {{"y"}, {"n"}},
	"Shape": {{"dot"}, {"line", "Bit"}, {"box", "Bit", "N"}},
	"Two":   {{"two", "Bit", "Bit"}},
}

const formsInLFPL = "type Bit = y | n type Shape = dot | line(Bit) | box(Bit, N) type Two = two(Bit, Bit)"

func allValues(types []string) [][]tree {
	if len(types) == 0 {
		return [][]tree{nil}
	}
	var values [][]tree
	rests := allValues(types[1:])
	for _, form := range forms[types[0]] {
		for _, fields := range allValues(form[1:]) {
			for _, rest := range rests {
				values = append(values, append([]tree{{form[0], fields}}, rest...))
			}
		}
	}
	return values
}

func drawPatterns(t *rapid.T, types []string) []tree {
	patterns := make([]tree, len(types))
	for i, name := range types {
		patterns[i].head = "_"
		if form := rapid.SampledFrom(forms[name]).Draw(t, "form"); form[0] != "2" && rapid.Bool().Draw(t, "tested") {
			patterns[i] = tree{form[0], drawPatterns(t, form[1:])}
		}
	}
	return patterns
}

func fits(patterns, values []tree) bool {
	return slices.EqualFunc(patterns, values, func(p, v tree) bool { return p.head == "_" || p.head == v.head && fits(p.parts, v.parts) })
}

func written(patterns []tree) string {
	var parts []string
	for _, p := range patterns {
		if len(p.parts) > 0 {
			p.head += written(p.parts)
		}
		parts = append(parts, p.head)
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func TestCoverageAgreesWithTryingEveryValue(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		for range 10 {
			checkRandomMatch(t, r)
		}
	})
}

func checkRandomMatch(t *testing.T, r *rapid.T) {
	types := rapid.SliceOfN(rapid.SampledFrom([]string{"Bit", "Bit", "Two", "Shape", "N"}), 1, 4).Draw(r, "types")
	head := fmt.Sprintf("%s f : %s -> N def f(%s) = match (%[3]s) with\n", formsInLFPL, strings.Join(types, ", "), each(len(types), "x#, "))
	left, arms, wantLines := allValues(types), "", []int(nil)
	for line, last := 2, rapid.IntRange(2, 24).Draw(r, "lines"); line <= last; line++ {
		patterns, before := drawPatterns(r, types), len(left)
		left = slices.DeleteFunc(left, func(value []tree) bool { return fits(patterns, value) })
		if len(left) == before {
			if len(wantLines) == 5 {
				break
			}
			wantLines = append(wantLines, line)
		}
		arms += "| " + written(patterns) + " => 0\n"
	}
	if len(left) > 0 {
		wantLines = slices.Insert(wantLines, 0, 1)
	}
	_, errors := files{mainFile: head + arms}.load(t)
	var gotLines []int
	for _, d := range errors {
		gotLines = append(gotLines, d.Span.Line())
	}
	if !slices.Equal(gotLines, wantLines) {
		r.Fatalf("want errors on lines %v of\n%s%s%s", wantLines, head, arms, render(t, errors))
	}
	if len(left) == 0 {
		return
	}
	// No arm may fit a value of the example: with the example first, the same arms are still reachable.
	example := strings.Split(errors[0].Hint, "`")[1]
	_, after := files{mainFile: strings.TrimSuffix(head, "\n") + example + "\n" + arms + "| _ => 0"}.load(t)
	for _, d := range after {
		if line := d.Span.Line(); !slices.Contains(wantLines[1:], line) && line <= strings.Count(arms, "\n")+1 {
			r.Fatalf("the example %s overlaps line %d of\n%s%s", example, line, head, arms)
		}
	}
	// And with the example last, it is reachable itself.
	_, after = files{mainFile: head + arms + example}.load(t)
	if len(after) > 0 && after[len(after)-1].Span.Line() == strings.Count(arms, "\n")+2 {
		r.Fatalf("the example %s is covered in\n%s%s", example, head, arms)
	}
}
