package cheader

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sebdah/goldie/v2"

	"lfplc/internal/cabi"
	"lfplc/internal/diag"
	"lfplc/internal/target"
	"lfplc/lfpl"
	"lfplc/llvmgen"
)

func TestBlocksAndFailures(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	blocks := route{"", "clang", true, true}.build(t, dir, "testdata/blocks.lfpl")
	layouts := route{"", "clang", false, false}.build(t, dir, "testdata/layouts.lfpl")
	program := filepath.Join(dir, "blocks")
	run(t, "gcc", "-std=c11", "-O2", "-Wall", "-Wextra", "-Werror", "-I", dir, "testdata/blocks.c", blocks.object, layouts.object, "-o", program)
	run(t, program)
}

// The golden header shows the whole interface. Its bounds are made up, so that it does not change with LLVM.
func TestHeader(t *testing.T) {
	l := plan(t, "testdata/shapes.lfpl", Options{Prefix: "shapes", Target: route{target: thumb}.machine()})
	stacks := map[string]cabi.Stack{}
	for _, e := range l.Exports {
		stacks[e.Symbol] = cabi.Stack{Bytes: 8}
	}
	stacks["shapes_area"] = cabi.Stack{Bytes: 16, Helpers: []string{"__aeabi_ldivmod"}}
	goldie.New(t).Assert(t, "shapes.h", []byte(strings.Replace(l.Header(stacks), common, "#include \"common.h\"\n", 1)))
}

func TestNames(t *testing.T) {
	l := plan(t, "testdata/static.lfpl", Options{Prefix: "static", Target: target.Host()})
	var got []string
	for _, f := range l.funcs[:l.own] {
		got = append(got, strings.TrimPrefix(f.Symbol, "static_"))
	}
	want := strings.Fields("assert_ cast_ f_prime_2 f_prime gru00F6u00DFe L_N_drop L_N quoted hide f_prime_STACK")
	if !slices.Equal(got, want) {
		t.Errorf("the functions are %q, want %q", got, want)
	}
	for _, known := range l.types {
		for ending := range known.members {
			if strings.Contains(ending, "hidden") {
				t.Errorf("%s offers its private constructor, as %s", known.name, ending)
			}
		}
	}
	for stem, want := range map[string]string{
		"shapes": "shapes", "my-lib": "my_lib", "a  b.v2": "a_b_v2", "_x__y_": "x_y", "2d": "lib2d", "--": "lib", "é": "u00E9", "\xff": "lib",
	} {
		if got := Prefix(stem); got != want {
			t.Errorf("Prefix(%q) = %q, want %q", stem, got, want)
		}
	}
}

// chain returns a program whose interface has types T0 to T(steps). Each holds the next as fields says.
func chain(t *testing.T, steps int, fields string) string {
	var text strings.Builder
	for i := range steps {
		fmt.Fprintf(&text, "type T%d(A) = c%[1]d(<>, %s)\n", i, strings.ReplaceAll(fields, "Next", fmt.Sprint("T", i+1)))
	}
	fmt.Fprintf(&text, "type T%d(A) = end\nf : T0(N) -> N\ndef f(x) = 0\n", steps)
	return save(t, filepath.Join(t.TempDir(), "chain.lfpl"), text.String())
}

func TestLongNamesOfTypes(t *testing.T) {
	for _, known := range plan(t, chain(t, 20, "Next(Option(A))"), Options{Prefix: "p", Target: target.Host()}).types {
		if len(known.name) > len("p_")+longestTypeName {
			t.Fatalf("a type is called %s", known.name)
		}
	}
}

func TestTooManyTypes(t *testing.T) {
	p, errors := lfpl.Load(chain(t, 15, "Next(L(A)), Next(Option(A))"), os.ReadFile)
	if len(errors) == 0 {
		_, errors = New(p, Options{Prefix: "p", Target: target.Host()})
	}
	if len(errors) != 1 || errors[0].Code != diag.Limit || !strings.Contains(errors[0].Message, "interface") {
		t.Errorf("got %v, want the limit on an interface", errors)
	}
}

func TestOnlyFunctionsThatNeedTheHeapTakeIt(t *testing.T) {
	l := plan(t, "testdata/shapes.lfpl", Options{Prefix: "shapes", Target: target.Host()})
	ir := llvmgen.Library(l.Code, l.Exports, llvmgen.Options{})
	for name, want := range map[string]bool{"first": true, "total": false, "ways": false} {
		line := regexp.MustCompile(`define .*@lfpl\.` + name + `\(.*`).FindString(ir)
		if line == "" || strings.Contains(line, "%heap") != want || strings.Contains(line, "i1") != want {
			t.Errorf("%s should take the heap and return a failure: %v; it is %q", name, want, line)
		}
	}
}
