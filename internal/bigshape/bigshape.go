// Package bigshape writes big programs of the shapes that generators write,
// for the tests and the benchmark of the compiler's own speed.
package bigshape

import (
	"fmt"
	"strings"
)

// A Shape is a family of programs, each with an entry `main : N -> N`.
type Shape struct {
	Name string
	Full int // the size that lfplc is meant to handle with ease
	// Program returns the text of a size, an input, and the result of that input.
	Program func(size int) (text string, input, result int)
}

// All returns the shapes.
func All() []Shape {
	return []Shape{
		{"functions", 20_000, functions},
		{"recursive-group", 5_000, recursiveGroup},
		{"lets", 10_000, lets},
		{"list-literal", 100_000, listLiteral},
		{"or-operands", 5_000, orOperands},
		{"constructors", 1_000, constructors},
		{"list-patterns", 500, listPatterns},
		{"diagonal-match", 40, diagonalMatch},
	}
}

// join returns the texts of 0 up to, but without, n.
func join(n int, separator string, text func(i int) string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = text(i)
	}
	return strings.Join(parts, separator)
}

const sum = "def sum(l) = match l with nil => 0 | cons(_, h, t) => h + sum(t)\n"

// functions is a chain of calls, each of which overwrites a list's first cell.
func functions(n int) (string, int, int) {
	return sum + join(n, "", func(i int) string {
		return fmt.Sprintf("def f%d(l) = match l with nil => nil | cons(d, h, t) => f%d(cons(d, h + %d, t))\n", i, i+1, i)
	}) + fmt.Sprintf("def f%d(l) = l\ndef main(x) = sum(f0([x, 1]))\n", n), 5, 6 + n*(n-1)/2
}

// recursiveGroup is a ring in which one function destroys the list, so that
// the aspect has to travel all the way round. The input goes round twice.
func recursiveGroup(n int) (string, int, int) {
	return sum + join(n-1, "", func(i int) string {
		return fmt.Sprintf("def f%d(k, l) = if k == 0 then l else f%d(k - 1, l)\n", i, i+1)
	}) + fmt.Sprintf("def f%d(k, l) = match l with nil => nil | cons(d, h, t) => f0(k - 1, cons(d, 3 * h, t))\n", n-1) +
		"def main(x) = sum(f0(x, [1, 1]))\n", 2 * n, 10
}

// lets alternates between destroying a list and reading it.
func lets(n int) (string, int, int) {
	steps := n / 2
	return sum + "def bump(l) = match l with nil => nil | cons(d, h, t) => cons(d, h + 1, bump(t))\n" +
		"def main(x0) =\n  let l0 = [0] in\n" + join(steps, "", func(i int) string {
		return fmt.Sprintf("  let l%d = bump(l%d) in\n  let x%[1]d = x%d + sum(l%[1]d) in\n", i+1, i)
	}) + fmt.Sprintf("  x%d\n", steps), 5, 5 + steps*(steps+1)/2
}

func listLiteral(n int) (string, int, int) {
	return sum + "def main(x) = x + sum([" + join(n, ", ", func(i int) string { return fmt.Sprint(i) }) + "])\n", 5, 5 + n*(n-1)/2
}

func orOperands(n int) (string, int, int) {
	return "def member(x) = " + join(n, " || ", func(i int) string { return fmt.Sprintf("x == %d", 3*i) }) +
		"\ndef main(x) = 10 * member(x) + member(x + 1)\n", 3 * (n - 1), 10
}

// constructors has as many constructors without fields, unboxed and in cells.
func constructors(n int) (string, int, int) {
	each := func(forms ...string) string {
		return join(n, "", func(i int) string { return "  | " + strings.ReplaceAll(forms[i%3], "#", fmt.Sprint(i)) + "\n" })
	}
	lastCell := n - 1 - n%3
	return "type Big =\n" + each("c#", "c#(N)", "c#(<>, N, Big)") +
		"def make(x) = match x with\n" + each("# => c#", "# => c#(x)", "# => c#(new(), x, c1(7))") + "  | _ => c0\n" +
		"def weigh(b) = match b with\n" + each("c# => #", "c#(y) => # + y", "c#(_, y, rest) => # + y + weigh(rest)") +
		"def main(x) = weigh(make(x))\n", lastCell, 2*lastCell + 8
}

// listPatterns is a table of keywords, which share their first letters.
func listPatterns(n int) (string, int, int) {
	return "def classify(l) = match l with\n" + join(n, "", func(i int) string {
		return fmt.Sprintf("  | [%d, %d, %d%s] => %d\n", i/100, i/10%10, i%10, strings.Repeat(", 0", i%4), i)
	}) + "  | _ => -1\n" +
		"def zeros(n) = if n == 0 then nil else cons(new(), 0, zeros(n - 1))\n" +
		"def main(x) = classify(cons(new(), x / 100, cons(new(), x / 10 % 10, cons(new(), x % 10, zeros(x % 4)))))\n", n - 1, n - 1
}

// diagonalMatch has n columns and 2n rows, each of which tests one column.
// Splitting on every constructor of every column would take 3^n steps.
func diagonalMatch(n int) (string, int, int) {
	columns := join(n, ", ", func(i int) string { return fmt.Sprint("x", i) })
	return "type Three = a | b | c\n" +
		fmt.Sprintf("def first(%s) = match (%[1]s) with\n", columns) + join(2*n, "", func(row int) string {
		return fmt.Sprintf("  | (%s) => %d\n", join(n, ", ", func(column int) string {
			if column == row%n {
				return []string{"a", "b"}[row/n]
			}
			return "_"
		}), row)
	}) + "  | _ => -1\n" +
		"def pick(x) = if x == 0 then b else if x < 0 then a else c\n" +
		"def main(x) = first(" + join(n, ", ", func(i int) string { return fmt.Sprintf("pick(x - %d)", i) }) + ")\n", n - 1, 2*n - 1
}
