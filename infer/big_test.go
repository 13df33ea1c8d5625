package infer_test

import (
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"lfplc/infer"
	"lfplc/internal/diag"
	"lfplc/lfpl"
)

// each joins n copies of a template, in which # counts from 0 and @ from 1.
func each(n int, template, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(strings.ReplaceAll(template, "#", strconv.Itoa(i)), "@", strconv.Itoa(i+1))
	}
	return strings.Join(parts, separator)
}

// The shapes are large programs over heap values, as generators write them.
var shapes = []struct {
	name     string
	size     int
	rejected bool
	text     func(n int) string
}{
	{"chain of calls", 20_000, false, func(n int) string {
		return each(n, "def f#(l) = f@(l)\n", "") + fmt.Sprintf("def f%d(l) = drop(l)", n)
	}},
	{"group, destroyed last", 5000, false, func(n int) string {
		return each(n, "def f#(l) = f@(l)\n", "") + fmt.Sprintf("def f%d(l) = if 0 then f0(l) else drop(l)", n)
	}},
	{"group, destroyed first", 5000, false, func(n int) string {
		return fmt.Sprintf("def f0(l) = if 0 then f%d(l) else drop(l)\n", n) + each(n, "def f@(l) = f#(l)\n", "")
	}},
	{"group with a hub", 5000, false, func(n int) string {
		return "def hub(k, l) = match k with " + each(n, "# => f#(l)", " | ") + " | _ => 0\n" +
			each(n, "def f#(l) = if 0 then hub(0, nil) else f@(l)\n", "") + fmt.Sprintf("def f%d(l) = drop(l)", n)
	}},
	{"rotating parameters", 5000, false, func(n int) string {
		return fmt.Sprintf("def f(x0, %s) = if 0 then drop(cons(new(), 0, x0)) else f(%[1]s, x0)", each(n, "x@", ", "))
	}},
	{"lets in a chain", 10_000, false, func(n int) string {
		return "def f(x0) = " + each(n, "let x@ = cons(new(), 0, x#) in\n", "") + fmt.Sprintf("drop(x%d)", n)
	}},
	{"lets all alive", 10_000, false, func(n int) string {
		return "def f(l) = " + each(n, "let x# = copy(l) in\n", "") + "[" + each(n, "x#", ", ") + "]"
	}},
	{"pattern lets down one value", 5000, false, func(n int) string {
		return "def f(t0) = " + each(n, "match t# with nil => nil | cons(d#, h#, t@) =>\n", "") + "[" + each(n, "cons(d#, h#, nil)", ", ") + "]"
	}},
	{"pattern lets of results", 10_000, false, func(n int) string {
		return "def step(l) = [1] ** cons(new(), 0, l)\ndef f(r0) = " + each(n, "let a# ** r@ = step(r#) in\n", "") + "[" + each(n, "a#", ", ") + "]"
	}},
	{"operands of ||", 5000, false, func(n int) string {
		return "def f(" + each(n, "x#", ", ") + ") = " + each(n, "x# == [1]", " || ")
	}},
	{"calls nested to the left", 5000, false, func(n int) string {
		return "def both(a, b) = if a == b then a else b\ndef f(l, " + each(n, "x#", ", ") + ") = " + each(n, "both(", "") + "l, " + each(n, "x#)", ", ")
	}},
	{"list of variables", 100_000, false, func(n int) string {
		return fmt.Sprintf("def f(%s) = [[1], %[1]s]", each(n, "x#", ", "))
	}},
	{"list of one variable", 100_000, true, func(n int) string {
		return "def f(l) = [[1], " + each(n, "l", ", ") + "]"
	}},
	{"constructors", 1000, false, func(n int) string {
		return "type Many = " + each(n, "c#(<>, L(N))", " | ") + "\ndef f(m) = (match m with " + each(n, "c#(_, l) => l == nil", " | ") +
			") + match m with " + each(n, "c#(d, l) => dispose(d) + drop(l)", " | ")
	}},
	{"type variables", 5000, false, func(n int) string {
		return fmt.Sprintf("def f(%s) = x0 == x0 && drop(x1 ** x1) + %s", each(n, "x#", ", "), each(n, "drop(copy(x#))", " + "))
	}},
	{"type variables in one tensor", 4000, false, func(n int) string {
		return fmt.Sprintf("def f(p) = let %s = p in %s ** x0", each(n, "x#", " ** "), each(n-1, "x@", " ** "))
	}},
	{"errors at the head of one chain", 5000, true, func(n int) string {
		return each(n, "def f#(l) = f@(l) def g#(l) = f0(l) + f0([l]) + f0(cons(new(), 0, l)) ", "") + fmt.Sprintf("def f%d(l) = drop(l)", n)
	}},
	{"errors at the head of one chain of instances", 5000, true, func(n int) string {
		return each(n, "def f#(x) = f@(x) def g#() = f0([1]) ", "") + fmt.Sprintf("def f%d(x) = x ** x", n)
	}},
}

// TestMemoryGrowsLinearly counts the bytes that inference allocates, which, unlike time, is repeatable.
func TestMemoryGrowsLinearly(t *testing.T) {
	for _, shape := range shapes {
		t.Run(shape.name, func(t *testing.T) {
			allocated := func(n int) uint64 {
				p, ds := lfpl.Load("big.lfpl", func(string) ([]byte, error) { return []byte(shape.text(n)), nil })
				if len(ds) > 0 {
					t.Fatal(ds[0].Message)
				}
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				_, ds = infer.Program(p)
				runtime.ReadMemStats(&after)
				if shape.rejected != (len(ds) > 0) || shape.rejected && ds[0].Code != diag.Aspect {
					t.Fatalf("at size %d: %.500s", n, outcome{errors: ds}.rendered())
				}
				return after.TotalAlloc - before.TotalAlloc
			}
			if small, large := allocated(shape.size/20), allocated(shape.size/2); large > 20*small {
				t.Errorf("ten times the size takes %d bytes in place of %d", large, small)
			}
		})
	}
}

func BenchmarkShapes(b *testing.B) {
	for _, shape := range shapes {
		for _, n := range []int{shape.size / 10, shape.size} {
			b.Run(fmt.Sprintf("%s/%d", shape.name, n), func(b *testing.B) {
				p, ds := lfpl.Load("big.lfpl", func(string) ([]byte, error) { return []byte(shape.text(n)), nil })
				if len(ds) > 0 {
					b.Fatal(ds[0].Message)
				}
				b.ReportAllocs()
				for b.Loop() {
					infer.Program(p)
				}
			})
		}
	}
}

// Each function calls the next with its variables rotated, and again with the first replaced by a list.
func TestInstancesThatDoubleHitTheLimit(t *testing.T) {
	const n = 40
	params, rotated := "x0, "+each(n-1, "x@", ", "), each(n-1, "x@", ", ")
	text := each(n, fmt.Sprintf("def f#(%s) = f@(%s, x0) + f@(%[2]s, [1])\n", params, rotated), "") + fmt.Sprintf("def f%d(%s) = 0", n, params)
	if o := compileText(text); len(o.errors) != 1 || o.errors[0].Code != diag.Limit {
		t.Errorf("got %.500s", o.rendered())
	}
}
