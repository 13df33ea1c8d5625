package lfpl

// Each file testdata/*.cases holds small programs, one after each line `=== TITLE`:
//
//	… # <- CODE…       this line has these errors, and no other line has any
//	#file PATH         what follows is another file, beside main.lfpl
//	#type F : TYPE     F has this type
//	#core              the golden file shows the program's core
//	#follow OLD        a fix: replace OLD by the code that ends the first hint
//	#fix OLD ==> NEW   a fix: replace OLD by NEW, as the hint describes; \n is a line break
//
// A case whose errors have a hint needs fixes, and must compile once all are
// applied. The golden file of the same name holds the rendered diagnostics.

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sebdah/goldie/v2"

	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/internal/diag"
)

const mainFile = "main.lfpl"

type files map[string]string

func (fsys files) read(path string) ([]byte, error) {
	text, ok := fsys[path]
	if !ok {
		return nil, fs.ErrNotExist
	}
	return []byte(text), nil
}

// load also checks what holds of every result.
func (fsys files) load(t testing.TB) (*core.Program, []diag.Diagnostic) {
	t.Helper()
	program, errors := Load(mainFile, fsys.read)
	checkResult(t, program, errors)
	return program, errors
}

func checkResult(t testing.TB, program *core.Program, errors []diag.Diagnostic) {
	t.Helper()
	for _, d := range errors {
		if s := d.Span; s.File == nil || s.Start > s.End || int(s.End) > len(s.File.Text) || d.Message == "" {
			t.Fatalf("malformed diagnostic: %+v", d)
		}
	}
	if program == nil {
		if len(errors) == 0 {
			t.Fatal("no program and no error")
		}
		return
	}
	if err := core.Check(program); err != nil {
		t.Fatal(err)
	}
	for _, m := range program.Modules {
		for _, f := range m.Funcs {
			if f.Body == nil && len(errors) == 0 {
				t.Fatalf("%s has no body and no error", f.Name)
			}
		}
	}
}

func render(t testing.TB, errors []diag.Diagnostic) string {
	var text strings.Builder
	if err := diag.Render(&text, errors, false); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

type testCase struct {
	title    string
	files    files
	errors   []string // FILE:LINE CODE
	types    []string
	fixes    []string
	showCore bool
}

func readCases(t testing.TB, path string) []*testCase {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var cases []*testCase
	var c *testCase
	var file string
	for line := range strings.Lines(string(data)) {
		line = strings.TrimSuffix(line, "\n")
		switch directive, rest, _ := strings.Cut(line, " "); directive {
		case "===":
			c, file = &testCase{title: rest, files: files{mainFile: ""}}, mainFile
			cases = append(cases, c)
		case "#file":
			file = rest
		case "#type":
			c.types = append(c.types, rest)
		case "#fix", "#follow":
			c.fixes = append(c.fixes, rest)
		case "#core":
			c.showCore = true
		default:
			code, marks, _ := strings.Cut(line, " # <- ")
			c.files[file] += code + "\n"
			for mark := range strings.FieldsSeq(marks) {
				c.errors = append(c.errors, fmt.Sprintf("%s:%d %s", file, strings.Count(c.files[file], "\n"), mark))
			}
		}
	}
	return cases
}

func caseFiles(t testing.TB, extension string) []string {
	paths, err := filepath.Glob("testdata/*" + extension)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no %s files: %v", extension, err)
	}
	return paths
}

func TestCases(t *testing.T) {
	for _, path := range caseFiles(t, ".cases") {
		name := strings.TrimSuffix(filepath.Base(path), ".cases")
		t.Run(name, func(t *testing.T) {
			var golden strings.Builder
			for _, c := range readCases(t, path) {
				t.Run(c.title, func(t *testing.T) {
					if shown := c.run(t); shown != "" {
						fmt.Fprintf(&golden, "=== %s\n%s\n\n", c.title, strings.TrimRight(shown, "\n"))
					}
				})
			}
			goldie.New(t).Assert(t, name, []byte(golden.String()))
		})
	}
}

func TestNoOrphanedGoldenFiles(t *testing.T) {
	for _, path := range caseFiles(t, ".golden") {
		if _, err := os.Stat(strings.TrimSuffix(path, ".golden") + ".cases"); err != nil {
			t.Errorf("%s belongs to no cases", path)
		}
	}
}

// run returns the case's part of the golden file.
func (c *testCase) run(t *testing.T) string {
	program, errors := c.files.load(t)
	all := errors
	if program != nil {
		_, later := infer.Program(program)
		all = slices.Concat(errors, later)
	}
	var got []string
	for _, d := range all {
		got = append(got, fmt.Sprintf("%s:%d %s", d.Span.File.Name, d.Span.Line(), d.Code))
	}
	slices.Sort(got)
	if want := slices.Sorted(slices.Values(c.errors)); !slices.Equal(got, want) {
		t.Fatalf("errors %q, want %q:\n%s", got, want, render(t, all))
	}
	for _, want := range c.types {
		name, _, _ := strings.Cut(want, " ")
		if got := typeOf(program, name); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
	if hinted := slices.IndexFunc(errors, func(d diag.Diagnostic) bool { return d.Hint != "" }); hinted >= 0 {
		c.mend(t, errors[hinted].Hint)
	} else if len(c.fixes) > 0 {
		t.Errorf("there is no hint to follow:\n%s", render(t, errors))
	}
	if c.showCore {
		return program.Main.String()
	}
	return render(t, errors)
}

func (c *testCase) mend(t *testing.T, hint string) {
	for _, fix := range c.fixes {
		old, replacement, explicit := strings.Cut(strings.ReplaceAll(fix, `\n`, "\n"), " ==>")
		replacement = strings.TrimPrefix(replacement, " ")
		if quoted := strings.Split(hint, "`"); !explicit && len(quoted) >= 3 {
			replacement = quoted[len(quoted)-2]
		}
		for path, text := range c.files {
			c.files[path] = strings.ReplaceAll(text, old, replacement)
		}
	}
	program, errors := c.files.load(t)
	if len(errors) == 0 {
		_, errors = infer.Program(program)
	}
	if len(errors) > 0 {
		t.Errorf("the hint %q did not mend the program:\n%s", hint, render(t, errors))
	}
}

func typeOf(program *core.Program, name string) string {
	i := slices.IndexFunc(program.Main.Funcs, func(f *core.Func) bool { return f.Name == name })
	if i < 0 {
		return "no " + name
	}
	f := program.Main.Funcs[i]
	style := core.TypeStyle{Names: f.TypeParams, From: program.Main}
	var params []string
	for _, v := range f.Params {
		params = append(params, core.TypeText(v.Type, style))
	}
	return strings.TrimSpace(name+" : "+strings.Join(params, ", ")) + " -> " + core.TypeText(f.Result, style)
}
