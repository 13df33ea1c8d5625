// Package eval_test holds the machines to the same cases.
package eval_test

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/internal/eval/heap"
	"lfplc/internal/eval/pure"
	"lfplc/internal/execute"
	"lfplc/internal/value"
	"lfplc/lfpl"
)

const library = `
def range(a, b) = if a > b then nil else cons(new(), a, range(a + 1, b))
def sum(l) = match l with nil => 0 | cons(_, h, t) => h + sum(t)
def bump(l) = match l with nil => nil | cons(d, h, t) => cons(d, h + 1, bump(t))
import queue
`

// A subject is the function main of a program, with its input.
type subject struct {
	program *core.Program
	main    *core.Func
	args    []value.Value
}

func load(t testing.TB, text string, words ...string) subject {
	t.Helper()
	p, ds := lfpl.Load("case.lfpl", func(string) ([]byte, error) { return []byte(text + library), nil })
	if len(ds) > 0 {
		t.Fatalf("%s: %s", ds[0].Span, ds[0].Message)
	}
	s := subject{program: p, main: p.Main.Funcs[0]}
	params, _ := value.Shapes(p, s.main)
	var err error
	s.args, err = value.ReadArguments(params, value.Input{
		Words: words, Stdin: strings.NewReader(""), Format: value.Plain, Fits: func(int64) bool { return true }, Waiting: func() {},
	})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func (s subject) accepted() bool {
	_, ds := infer.Program(s.program)
	return len(ds) == 0
}

// run returns the result or the error as text.
func (s subject) run(t testing.TB, machine execute.Machine, limits value.Limits) (string, value.Stats) {
	t.Helper()
	result, stats, err := machine(s.program, s.main, s.args, limits)
	if err != nil {
		return err.Error(), stats
	}
	var text strings.Builder
	_, shape := value.Shapes(s.program, s.main)
	if err := value.Write(&text, value.Plain, shape, result); err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(text.String()), stats
}

func onBoth(t *testing.T, test func(t *testing.T, machine execute.Machine)) {
	t.Run("pure", func(t *testing.T) { test(t, pure.Run) })
	t.Run("heap", func(t *testing.T) { test(t, heap.Run) })
}

type example struct {
	name, text, input, want string
	limits                  value.Limits
}

func runAll(t *testing.T, examples []example) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			s := load(t, e.text, strings.Fields(e.input)...)
			if !s.accepted() {
				t.Fatal("the program is rejected")
			}
			onBoth(t, func(t *testing.T, machine execute.Machine) {
				if got, _ := s.run(t, machine, e.limits); got != e.want {
					t.Errorf("got %.200s, want %.200s", got, e.want)
				}
			})
		})
	}
}

func TestMeaning(t *testing.T) {
	const least = "-9223372036854775808"
	runAll(t, []example{
		{name: "division", text: "def main(a) = [a / -1, a % -1, -7 / 2, -7 % 2, 7 % -2]", input: least, want: "[" + least + ", 0, -3, -1, 1]"},
		{name: "shifts", text: "def main() = [shr(-1, 63), shr(-8, 64), shr(-1, -1), shr(-1, 60), shl(1, 63), shl(3, 65)]", want: "[1, -8, 1, 15, " + least + ", 6]"},
		{name: "zero divisor", text: "def main(a) =\n  (1 + 5 % a) * fail(\"later\")", input: "0", want: "case.lfpl:2:8: failure: division by zero"},
		{name: "fail", text: `def main(a) = if a then fail("100%s") else 0`, input: "1", want: "case.lfpl:1:25: failure: 100%s"},
		{name: "order of constructors", text: "def main() = [k < m(new()), m(new()) < u(0), u(-1) < u(0), u(9) < z, m(new()) == m(new())]\ntype K = k | m(<>) | u(N) | z", want: "[1, 1, 1, 1, 1]"},
		{name: "order of pairs", text: "def main() = [(1, 5) < (2, 0), ([1] ** 2) < ([1] ** -3), (new(), 1) <= (new(), 1)]", want: "[1, 0, 1]"},
		{name: "diamonds in and out", text: "main : <>, L(<>) -> <> ** L(<>)\ndef main(d, l) = new() ** cons(d, new(), copy(l))", input: "[<>]", want: "(<>, [<>, <>])"},
		{
			name: "a queue is its list", input: "[1,2] [3]", want: "([1, 2, 3, 4], [1, 2, 3, 5], 1, 0)",
			text: `def main(a, b) = let q = queue.append(a, b) and r = copy(q) and less = q < queue.from_list([1, 3]) and more = q > r
			in queue.push(new(), 4, q) ** queue.push(new(), 5, r) ** less ** more`,
		},
		{
			name: "queues within queues", input: "[[1],[],[2,3]]", want: "[[], [2, 3], [1, 9]]",
			text: `def main(q) = match queue.pop(copy(q)) with none => queue.empty() | some(d ** x ** r) => queue.push(d, queue.push(new(), 9, x), r)`,
		},
	})
}

// With a small Go stack, recursion on the depth of the data would crash the test.
func TestDepth(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(4 << 20))
	small := value.Limits{Stack: 1 << 10}
	left := strings.Repeat("deep(", 100_000) + "end" + strings.Repeat(",1)", 100_000)
	runAll(t, []example{
		{name: "recursion", text: "def main(n) = sum(bump(range(1, n)))", input: "1000000", want: "500001500000"},
		{name: "tail calls", text: "def main(n) = if n then other(n, 1, 2) else 7\ndef other(n, a, b) = main(n - b + a)", input: "1000000", want: "7", limits: small},
		{
			name: "data", input: left, want: "(1, " + strings.ReplaceAll(left, ",", ", ") + ")", limits: small,
			text: "main : D -> N ** D\ndef main(x) = let y = copy(x) and same = x == y in (same + drop(x)) ** y\ntype D = end | deep(<>, D, N)",
		},
		{
			name: "a queue that turns", input: "300000", want: "1", limits: small,
			text: `def main(n) = let q = fill(n, queue.empty()) and r = copy(q) in r == turn(n, q)
			def fill(n, q) = if n then fill(n - 1, queue.push(new(), n, q)) else q
			def turn(n, q) = if n == 0 then q else match queue.pop(q) with none => queue.empty() | some(d ** x ** r) => turn(n - 1, queue.push(d, x, r))`,
		},
	})
}

func TestLimits(t *testing.T) {
	runAll(t, []example{
		{name: "stack", text: "def main(n) = 1 - main(n)", input: "0", want: "case.lfpl:1:19: failure: out of stack", limits: value.Limits{Stack: 64 << 10}},
		{name: "leak", text: "def main(n) = let _ = new() in main(n)", input: "0", want: "case.lfpl:1:23: failure: out of heap", limits: value.Limits{Heap: 64 << 10}},
		{
			name: "copy of shared parts", input: "60", want: "case.lfpl:1:15: failure: out of heap", limits: value.Limits{Heap: 64 << 10},
			text: "def main(n) = copy(full(n))\ntype D = end | fork(<>, D & D)\ndef full(n) = if n then (let s = full(n - 1) in fork(new(), (s, s))) else end",
		},
		{name: "input that fits", text: "def main(l) = sum(l)", input: "[1,2]", want: "3", limits: value.Limits{Heap: 32}},
		{name: "input that does not", text: "def main(l) = sum(l)", input: "[1,2,3]", want: "case.lfpl:1:5: failure: out of heap", limits: value.Limits{Heap: 32}},
	})
}

func TestEndlessRecursionEndsByDefault(t *testing.T) {
	s := load(t, "def main(n) = 1 - main(n)", "0")
	onBoth(t, func(t *testing.T, machine execute.Machine) {
		_, _, err := machine(s.program, s.main, s.args, value.Limits{})
		if failure, ok := errors.AsType[*value.Failure](err); !ok || failure.Message != "out of stack" {
			t.Errorf("got %v", err)
		}
	})
}

func TestStats(t *testing.T) {
	for text, extra := range map[string]int64{
		"def main(l) = bump(l)":                                                                0,
		"def main(l) = copy(bump(l))":                                                          48,
		"def main(l) = let _ = drop(l) in [1, 2, 3, 4]":                                        16,
		"def main(l) = let _ = drop((l, l)) in [1, 2, 3, 4]":                                   16,
		"def main(l) = let _ = drop((none, (l, [1]))) in [1, 2, 3]":                            16,
		"def main(l) = let _ = drop(queue.push(new(), 1, queue.from_list(l))) in [1, 2, 3, 4]": 16,
		"def main(l) = dispose(new()) + dispose(new()) + sum(l)":                               16,
	} {
		s := load(t, strings.Replace(text, "main(l) =", "main(m) = let l = bump(m) in", 1), "[1, 2, 3]")
		onBoth(t, func(t *testing.T, machine execute.Machine) {
			if got, stats := s.run(t, machine, value.Limits{}); stats.InputBytes != 48 || stats.PeakBytes != 48+extra {
				t.Errorf("%s gives %s with %+v, want 48 bytes and %d more", text, got, stats, extra)
			}
		})
	}
}

// The lets never run. If every call paid for their variables, this would need ten billion slots.
func TestManyVariables(t *testing.T) {
	var text strings.Builder
	text.WriteString("def main(x0) = if x0 > 0 then 1 - main(x0 - 1) else\n")
	for i := range 10_000 {
		fmt.Fprintf(&text, "let x%d = x%d + sum(nil) + 1 in\n", i+1, i)
	}
	runAll(t, []example{{name: "lets", text: text.String() + "x10000", input: "1000000", want: "10000"}})
}

func BenchmarkSort(b *testing.B) {
	s := load(b, `def main(n) = sum(list.sort(scramble(range(1, n))))
	def scramble(l) = match l with nil => nil | cons(d, h, t) => cons(d, h * 7919 % 10007, scramble(t))
	import list`, "100000")
	for name, machine := range map[string]execute.Machine{"pure": pure.Run, "heap": heap.Run} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				s.run(b, machine, value.Limits{})
			}
		})
	}
}
