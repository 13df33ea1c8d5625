package lfpl

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lfplc/internal/diag"
	"lfplc/stdlib"
)

// projectPrograms returns the path of every LFPL file in the repository.
func projectPrograms(t testing.TB) (paths []string) {
	err := filepath.WalkDir("..", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return filepath.SkipDir
		}
		if filepath.Ext(path) == extension {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatalf("no programs: %v", err)
	}
	return paths
}

func TestEveryProgramOfTheProjectGivesSoundCore(t *testing.T) {
	for _, path := range projectPrograms(t) {
		t.Run(path, func(t *testing.T) {
			program, errors := Load(path, os.ReadFile)
			checkResult(t, program, errors)
		})
	}
}

func TestConformanceCasesGetTheFrontEndsErrors(t *testing.T) {
	expected := regexp.MustCompile(`(?m)^# error: (syntax|import|name|type|match)$`)
	paths, _ := filepath.Glob("../testdata/conformance/*/*.lfpl")
	if len(paths) == 0 {
		t.Fatal("no conformance cases")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var want, got []diag.Code
		if match := expected.FindSubmatch(text); match != nil {
			want = append(want, diag.Code(match[1]))
		}
		_, errors := Load(path, os.ReadFile)
		for _, d := range errors {
			got = append(got, d.Code)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: want %v, got\n%s", path, want, render(t, errors))
		}
	}
}

func TestLibraryModulesAreNamedAndOrdered(t *testing.T) {
	program, errors := files{mainFile: "import " + strings.Join(stdlib.Modules(), "\nimport ")}.load(t)
	if len(errors) > 0 {
		t.Fatal(render(t, errors))
	}
	modules := program.Modules
	if len(modules) != len(stdlib.Modules())+2 || modules[0].Name != "" || modules[len(modules)-1] != program.Main || program.Main.Library {
		t.Fatalf("modules: %v", modules)
	}
	for _, m := range modules[1 : len(modules)-1] {
		if !m.Library || m.File.Name != "stdlib/"+m.Name+".lfpl" {
			t.Errorf("module %s: file %s, library %v", m.Name, m.File.Name, m.Library)
		}
	}
}

func TestOnlyTheLibrarysQueueHasThePrimitives(t *testing.T) {
	text, _ := stdlib.Source("queue")
	if _, errors := Load("queue.lfpl", files{"queue.lfpl": text}.read); len(errors) > 0 {
		t.Error(render(t, errors))
	}
	if _, errors := Load("queue.lfpl", files{"queue.lfpl": "def f(l) = _from_list(l)"}.read); len(errors) != 1 {
		t.Error("a user's module named queue has the primitives")
	}
}

func writeTree(t *testing.T, tree files, links map[string]string) string {
	root := t.TempDir()
	for path, text := range tree {
		path = filepath.Join(root, path)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for link, target := range links {
		if err := os.Symlink(target, filepath.Join(root, link)); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func TestSymbolicLinksLeadToOneModule(t *testing.T) {
	root := writeTree(t, files{
		mainFile: `import "./alias.lfpl" import "./deep/lib/token.lfpl" import "./linked/token.lfpl" as third
			import "./linked/../beside.lfpl"
			def f() = (alias.token == token.token) + (third.token == alias.make()) + beside.one()`,
		"deep/lib/token.lfpl": `import "../beside.lfpl" type Token = token def make() = if beside.one() then token else token`,
		"deep/beside.lfpl":    "def one() = 1",
		"beside.lfpl":         "def not_this_one() = 1",
	}, map[string]string{"alias.lfpl": "deep/lib/token.lfpl", "linked": "deep/lib"})
	t.Chdir(root)
	program, errors := Load(mainFile, os.ReadFile)
	checkResult(t, program, errors)
	if len(errors) > 0 || len(program.Modules) != 4 {
		t.Fatalf("%d modules:\n%s", len(program.Modules), render(t, errors))
	}
}

func TestImportsThatCannotEnd(t *testing.T) {
	root := writeTree(t, files{"cycle.lfpl": `import "./here/cycle.lfpl"`, "folder.lfpl": `import "./here"`, "knot.lfpl": `import "./loop.lfpl"`},
		map[string]string{"here": ".", "loop.lfpl": "loop.lfpl"})
	for _, name := range []string{"cycle.lfpl", "folder.lfpl", "knot.lfpl", "absent.lfpl"} {
		if _, errors := Load(filepath.Join(root, name), os.ReadFile); len(errors) != 1 || errors[0].Code != diag.Import {
			t.Errorf("%s:\n%s", name, render(t, errors))
		}
	}
}

func TestDocIsTheCommentDirectlyAbove(t *testing.T) {
	program, _ := files{mainFile: `# About the file.

# First line.
#   Indented.
def a() = 1 # Not about b.
def b() = 1
# About c.
c : -> N
def c() = 1
# Too far.

def d() = 1
# About e.
inplace def e() = 1 def g() = 1
## A type.
type U = u
`}.load(t)
	var got []string
	for _, f := range program.Main.Funcs {
		got = append(got, f.Doc)
	}
	got = append(got, program.Main.Data[0].Doc)
	if want := []string{"First line.\n  Indented.", "", "About c.", "", "About e.", "", "A type."}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
