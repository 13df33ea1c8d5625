package value_test

import (
	"errors"
	"io"
	"reflect"
	"runtime/debug"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"lfplc/internal/core"
	"lfplc/internal/value"
	"lfplc/lfpl"
)

const declarations = `import queue
type Either(A, B) = left(A) | right(B)
type Rose(A) = bud(<>) | rose(<>, A, L(Rose(A)))
type Endless = more(<>, Endless)
type Wide(A) = wide(A, A, A, A, A, A, A, A)
`

type fataler interface{ Fatal(...any) }

// typeOf returns a type, from its text, and its shape.
func typeOf(t fataler, text string) (*core.Program, *core.Type, *value.Shape) {
	p, problems := lfpl.Load("test.lfpl", func(string) ([]byte, error) {
		return []byte(declarations + "f : " + text + " -> N\ndef f(x) = 0\n"), nil
	})
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	f := p.Main.Funcs[0]
	params, _ := value.Shapes(p, f)
	return p, f.Params[0].Type, params[0]
}

func read(shape *value.Shape, format value.Format, stdin io.Reader) (value.Value, error) {
	args, err := value.ReadArguments([]*value.Shape{shape}, value.Input{
		Stdin: stdin, Format: format, Fits: func(int64) bool { return true }, Waiting: func() {},
	})
	if err != nil {
		return value.Value{}, err
	}
	return args[0], nil
}

func write(t fataler, shape *value.Shape, format value.Format, v value.Value) string {
	var text strings.Builder
	if err := value.Write(&text, format, shape, v); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func randomType(t *rapid.T, depth int) string {
	forms := []string{"N", "<>", "(? ** ?)", "(? & ?)", "L(?)", "T(?)", "Option(?)", "Either(?, ?)", "Rose(?)", "queue.Queue(?)"}
	if depth == 0 {
		forms = forms[:2]
	}
	text := rapid.SampledFrom(forms).Draw(t, "form")
	for strings.Contains(text, "?") {
		text = strings.Replace(text, "?", randomType(t, depth-1), 1)
	}
	return text
}

func randomValue(t *rapid.T, p *core.Program, of *core.Type, depth int) (v value.Value) {
	parts := of.Args
	switch of.Kind {
	case core.Int:
		v.N = rapid.Int64().Draw(t, "number")
	case core.Queue:
		return randomValue(t, p, p.Types.Declared(p.List, of.Args...), depth)
	case core.Declared:
		if depth > 0 { // the first constructor of each type does not recur
			v.N = rapid.Int64Range(0, int64(len(of.Data.Ctors)-1)).Draw(t, "constructor")
		}
		ctor := of.Data.Ctors[v.N]
		if parts = p.Types.Fields(of, ctor); ctor.Cell {
			parts = parts[1:]
		}
	}
	for _, part := range parts {
		v.Fields = append(v.Fields, randomValue(t, p, part, depth-1))
	}
	return v
}

func TestWhatIsPrintedIsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, of, shape := typeOf(t, "L("+randomType(t, 4)+")")
		v := randomValue(t, p, of, 7)
		for _, format := range []value.Format{value.Plain, value.Lines} {
			text := write(t, shape, format, v)
			got, err := read(shape, format, iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(text))))
			if err != nil || !reflect.DeepEqual(got, v) {
				t.Fatalf("%q was read as %v (%v), not as %v", text, got, err, v)
			}
		}
	})
}

func TestAnExampleIsValidInput(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, _, shape := typeOf(t, "Option("+randomType(t, 4)+")")
		text := strings.Trim(strings.TrimPrefix(value.ExampleCommand("f", []*value.Shape{shape}, value.Plain), "f "), "'")
		if v, err := read(shape, value.Plain, strings.NewReader(text)); err != nil || write(t, shape, value.Plain, v) != text+"\n" {
			t.Fatalf("%q: %v", text, err)
		}
	})
}

func TestExamplesOfAwkwardTypes(t *testing.T) {
	for of, want := range map[string]string{
		"T(A)":                  "f 'node(1, leaf(2), leaf(3))'",
		"Endless":               "f ...",
		"L(Endless)":            "f '[]'",
		"Either(N, Endless)":    "f 'left(1)'",
		"Wide(Wide(Wide(N)))":   "f ...",
		"Option(Wide(Wide(N)))": "f 'none'",
	} {
		_, _, shape := typeOf(t, of)
		if got := value.ExampleCommand("f", []*value.Shape{shape}, value.Plain); got != want {
			t.Errorf("%s: got %s, want %s", of, got, want)
		}
	}
}

func TestDepthTakesNoStack(t *testing.T) {
	const depth = 200_000 // one word a level would be past the limit
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for of, parts := range map[string][3]string{
		"T(N)":    {"node(1, ", "leaf(2)", ", leaf(3))"},
		"Rose(N)": {"rose(1, [bud, ", "bud", "])"},
	} {
		_, _, shape := typeOf(t, of)
		text := strings.Repeat(parts[0], depth) + parts[1] + strings.Repeat(parts[2], depth) + "\n"
		if v, err := read(shape, value.Plain, strings.NewReader(text)); err != nil || write(t, shape, value.Plain, v) != text {
			t.Errorf("%s did not come back: %v", of, err)
		}
	}
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestPrintingStopsAtTheFirstError(t *testing.T) {
	_, _, shape := typeOf(t, "T(N)")
	tree := value.Value{Fields: []value.Value{{N: 1}}}
	for range 100 { // its text would have no end
		tree = value.Value{N: 1, Fields: []value.Value{{N: 1}, tree, tree}}
	}
	if err := value.Write(closedPipe{}, value.Plain, shape, tree); !errors.Is(err, io.ErrClosedPipe) {
		t.Error(err)
	}
}

func FuzzRead(f *testing.F) {
	_, _, values := typeOf(f, "L(Either(L(N) ** (N & <>) ** N, Rose(Option(N))))")
	_, _, texts := typeOf(f, "L(L(N))")
	f.Add(`[left(("a\n", ('é', ◇), -0xf)), (right(rose(some(1_0), cons(bud(), nil)))),]`)
	f.Add("left(([true], ((+1, <>), 2)))\r\n\nright(bud)")
	f.Add("\xff\xfe[\x00]\x00\x3d\xd8\x00\xde")
	f.Fuzz(func(t *testing.T, text string) {
		for format, shape := range map[value.Format]*value.Shape{value.Plain: values, value.Lines: values, value.Text: texts} {
			v, err := read(shape, format, strings.NewReader(text))
			if _, malformed := errors.AsType[*value.Malformed](err); malformed {
				continue
			}
			printed := write(t, shape, value.Plain, v)
			if again, _ := read(shape, value.Plain, strings.NewReader(printed)); err != nil || !reflect.DeepEqual(v, again) {
				t.Errorf("%q as %s gave %q (%v), which reads differently", text, format, printed, err)
			}
		}
	})
}
