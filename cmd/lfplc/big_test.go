package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"lfplc/internal/bigshape"
	"lfplc/internal/testtool"
)

func TestBigShapes(t *testing.T) {
	for _, shape := range bigshape.All() {
		t.Run(shape.Name, func(t *testing.T) {
			t.Parallel()
			s := nativeSandbox(t)
			text, input, result := shape.Program(min(shape.Full, 300))
			s.write("modest.lfpl", text)
			for _, engine := range []string{"pure", "heap", "native"} {
				s.lfplc("run", "modest.lfpl", "--engine", engine, "--verify", "-O0", fmt.Sprint(input)).prints(fmt.Sprintln(result))
			}
			// No limit stands in the way of the full size.
			text, input, result = shape.Program(shape.Full)
			s.write("full.lfpl", text)
			if *thorough {
				s.lfplc("run", "full.lfpl", "--engine", "native", "--verify", "-O0", fmt.Sprint(input)).prints(fmt.Sprintln(result))
			} else {
				s.lfplc("build", "full.lfpl", "--emit", "llvm").prints("")
			}
		})
	}
}

func TestPastTheLimits(t *testing.T) {
	const deep = 2_000_000
	nest := func(open, core, close string) string {
		return strings.Repeat(open, deep) + core + strings.Repeat(close, deep)
	}
	// steps writes a line 60 times, with # as the step and @ as the one before.
	steps := func(line string) string {
		var text strings.Builder
		for i := 1; i <= 60; i++ {
			fmt.Fprintln(&text, strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i-1)).Replace(line))
		}
		return text.String()
	}
	for name, text := range map[string]func() string{
		"parentheses": func() string { return "def main(x) = " + nest("(", "x", ")") },
		"calls":       func() string { return "def f(x) = x\ndef main(x) = " + nest("f(", "x", ")") },
		"lists":       func() string { return "def main(x) = " + nest("[", "x", "]") },
		"negations":   func() string { return "def main(x) = " + nest("- ", "x", "") },
		"patterns":    func() string { return "def main(x) = match x with " + nest("some(", "y", ")") + " => 1 | _ => 0" },
		"types":       func() string { return "main : " + nest("L(", "N", ")") + " -> N\ndef main(x) = 1" },
		"types that square": func() string {
			return "def f0(x) = (x, x)\n" + steps("def f#(x) = f@(f@(x))") + "def main(x) = f60(x + 1)"
		},
		"values that double": func() string {
			return "def main(x) = let x0 = x + 1 in\n" + steps("let x# = (x@, x@) in") + "x60"
		},
		"declared types that double": func() string {
			return "type T0 = t0(N)\n" + steps("type T# = t#(T@, T@)") + "main : T60 -> T60\ndef main(x) = x"
		},
		"specialisations that double": func() string {
			return "type One(A) = one(A)\ntype Two(A) = two(A)\ndef f0(x) = x == x\n" +
				steps("def f#(x) = f@(one(x)) + f@(two(x))") + "def main(x) = f60(x + 1)"
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSandbox(t)
			s.write("big.lfpl", text())
			r := s.lfplc("build", "big.lfpl", "--emit", "llvm")
			r.fails(1, "big.lfpl:", "error[limit]")
			r.expect(len(r.stderr) < 2000, "a short message")
		})
	}
}

func TestBenchmarksAgreeWithTheirTwins(t *testing.T) {
	sources, _ := filepath.Glob("../../bench/*.lfpl")
	if len(sources) == 0 {
		t.Fatal("no benchmarks")
	}
	for _, source := range sources {
		t.Run(stem(source), func(t *testing.T) {
			t.Parallel()
			s := nativeSandbox(t)
			source, err := filepath.Abs(source)
			s.must(err)
			s.run(testtool.Need(t, "cc"), "-O1", strings.TrimSuffix(source, ".lfpl")+".c", "-o", "twin").prints("")
			want := s.run("./twin", "3")
			want.shows("\n")
			s.lfplc("run", source, "--engine", "native", "--verify", "3").prints(want.stdout)
		})
	}
}
