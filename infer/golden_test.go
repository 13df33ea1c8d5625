package infer_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sebdah/goldie/v2"

	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/lfpl"
)

// Tests run from here, so that diagnostics name files briefly.
const cases = "../testdata/aspects"

// An outcome is a program after the front end and inference.
type outcome struct {
	*infer.Result
	program *core.Program
	errors  []diag.Diagnostic
}

// compile reads files from texts or, failing that, from the disk.
func compile(path string, texts map[string]string) outcome {
	p, ds := lfpl.Load(path, func(path string) ([]byte, error) {
		if text, ok := texts[path]; ok {
			return []byte(text), nil
		}
		return os.ReadFile(path)
	})
	o := outcome{program: p, errors: ds}
	if p != nil {
		o.Result, ds = infer.Program(p)
		o.errors = append(o.errors, ds...)
	}
	diag.Sort(o.errors)
	return o
}

func compileText(text string) outcome {
	return compile("test.lfpl", map[string]string{"test.lfpl": text})
}

func (o outcome) rendered() string {
	var out strings.Builder
	if err := diag.Render(&out, o.errors, false); err != nil {
		panic(err)
	}
	return out.String()
}

// programs lists the source files in and below the working directory.
func programs(t testing.TB) (paths []string) {
	t.Helper()
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".lfpl" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatalf("found %d programs: %v", len(paths), err)
	}
	return paths
}

var (
	errorMark     = regexp.MustCompile(`# ERROR (\w+)$`)
	signatureMark = regexp.MustCompile(`(?m)^# infer: (.*)$`)
)

// TestCases holds each program to its marks, and then to its golden file: the
// signatures with their explanations, or the diagnostics.
func TestCases(t *testing.T) {
	t.Chdir(cases)
	for _, path := range programs(t) {
		t.Run(path, func(t *testing.T) {
			o := compile(path, nil)
			if o.program == nil {
				t.Fatal(o.rendered())
			}
			var want, got []string
			for i, line := range strings.Split(o.program.Main.File.Text, "\n") {
				if mark := errorMark.FindStringSubmatch(line); mark != nil {
					want = append(want, fmt.Sprintf("%s:%d %s", path, i+1, mark[1]))
				}
			}
			for _, d := range o.errors {
				got = append(got, fmt.Sprintf("%s:%d %s", d.Span.File.Name, d.Span.Line(), d.Code))
			}
			if !slices.Equal(got, want) {
				t.Fatalf("got errors %q,\nwant %q\n%s", got, want, o.rendered())
			}

			text := o.rendered()
			if len(o.errors) == 0 {
				checkSignatureMarks(t, o)
				for _, f := range o.program.Main.Funcs {
					text += o.Signature(f, false) + "\n" + o.Explain(f)
				}
			}
			goldie.New(t, goldie.WithFixtureDir(".")).Assert(t, strings.TrimSuffix(path, ".lfpl"), []byte(text))
		})
	}
}

func checkSignatureMarks(t *testing.T, o outcome) {
	t.Helper()
	var printed []string
	for _, f := range o.program.Main.Funcs {
		printed = append(printed, o.Signature(f, false))
	}
	for _, mark := range signatureMark.FindAllStringSubmatch(o.program.Main.File.Text, -1) {
		if !slices.Contains(printed, mark[1]) {
			t.Errorf("%s is not among\n%s", mark[1], strings.Join(printed, "\n"))
		}
	}
}

func TestNoGoldenFileIsAnOrphan(t *testing.T) {
	goldens, _ := filepath.Glob(cases + "/*/*.golden")
	if len(goldens) == 0 {
		t.Fatal("found no golden files")
	}
	for _, golden := range goldens {
		if _, err := os.Stat(strings.TrimSuffix(golden, ".golden") + ".lfpl"); err != nil {
			t.Errorf("%s has no program", golden)
		}
	}
}

func TestDescribe(t *testing.T) {
	o := compileText("\ndef f(p, x) = fst(p) ** x ** x")
	got := fmt.Sprintf("%+v", o.Describe(o.program.Main.Funcs[0]))
	want := "{Name:f Line:2 Signature:f : (A & B)^2, C^3 -> A ** C ** C where C heapfree " +
		"Params:[{Name:p Type:A & B Aspect:2} {Name:x Type:C Aspect:3}] Result:A ** C ** C HeapFree:[C]}"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

// TestPrintedSignaturesAreValid pastes each function's printed signature into
// its file. The function must pass, and be printed as before. Its callers need
// not pass: they now see the stated aspects at every instance.
func TestPrintedSignaturesAreValid(t *testing.T) {
	t.Chdir("../testdata")
	pasted := 0
	for _, path := range programs(t) {
		o := compile(path, nil)
		if len(o.errors) > 0 {
			continue
		}
		for i, f := range o.program.Main.Funcs {
			if f.Signature != nil {
				continue
			}
			for _, unicode := range []bool{false, true} {
				signature := o.Signature(f, unicode)
				again := compile(path, map[string]string{path: o.program.Main.File.Text + "\n" + signature + "\n"})
				if slices.ContainsFunc(again.errors, fromFrontEnd) && mayHideTypes(o.program, signature) {
					continue
				}
				if slices.ContainsFunc(again.errors, func(d diag.Diagnostic) bool { return !inOtherBody(d, again.program, i) }) {
					t.Errorf("%s rejects %s\n%s", path, signature, again.rendered())
				} else if got := again.Signature(again.program.Main.Funcs[i], unicode); got != signature {
					t.Errorf("%s: %s became %s", path, signature, got)
				}
				pasted++
			}
		}
	}
	if pasted < 500 {
		t.Errorf("only %d signatures were pasted", pasted)
	}
}

// inOtherBody reports whether d is an error of aspects in another function than number i.
func inOtherBody(d diag.Diagnostic, p *core.Program, i int) bool {
	if d.Code != diag.Aspect {
		return false
	}
	body := p.Main.Funcs[i].Body.Info().Span
	return d.Span.End <= body.Start || d.Span.Start >= body.End
}

// mayHideTypes reports whether a signature may have a type that the main file
// cannot name: it shadows the prelude's, or reaches the module only through another.
func mayHideTypes(p *core.Program, signature string) bool {
	return strings.Contains(signature, ".") || slices.ContainsFunc(p.Main.Data, func(own *core.Data) bool {
		return slices.ContainsFunc(p.Modules[0].Data, func(d *core.Data) bool { return d.Name == own.Name })
	})
}
