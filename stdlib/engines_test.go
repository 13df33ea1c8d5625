package stdlib_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/eval/heap"
	"lfplc/internal/eval/pure"
	"lfplc/internal/execute"
	"lfplc/internal/lfplctest"
	"lfplc/internal/value"
	"lfplc/lfpl"
)

var compiler lfplctest.Compiler

func TestMain(m *testing.M) {
	defer compiler.Remove()
	m.Run()
}

// An engine runs one program, with --stats.
type engine func(stdin string, args ...string) (stdout string, stats value.Stats, err error)

// inProcess spares each of many runs the start of lfplc and the compilation of the program.
func inProcess(p *core.Program, machine execute.Machine) engine {
	entry := p.Main.Funcs[slices.IndexFunc(p.Main.Funcs, func(f *core.Func) bool { return f.Name == "main" })]
	program := execute.Program{Name: "main", Core: p, Entry: entry, Machine: machine}
	return func(stdin string, args ...string) (_ string, stats value.Stats, _ error) {
		var stdout, stderr bytes.Buffer
		if status := execute.Run(program, append(args, "--stats"), strings.NewReader(stdin), &stdout, &stderr); status != 0 {
			return "", stats, fmt.Errorf("status %d: %s", status, &stderr)
		}
		err := json.Unmarshal(stderr.Bytes(), &stats)
		return stdout.String(), stats, err
	}
}

func load(t *testing.T, source string) *core.Program {
	t.Helper()
	p, diagnostics := lfpl.Load("main.lfpl", func(string) ([]byte, error) { return []byte(source), nil })
	accept(t, diagnostics)
	return p
}

func accept(t *testing.T, diagnostics []diag.Diagnostic) {
	t.Helper()
	if len(diagnostics) > 0 {
		var text strings.Builder
		err := diag.Render(&text, diagnostics, false)
		t.Fatal(text.String(), err)
	}
}

func testdata(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// A model draws the arguments of one constructor of a driver's type Call, and says what the answer must be.
type model func(d drawer) (args []any, want any)

// checkModels tries every model of a module, with elements that are numbers and elements that are
// lists. The calls of one trial go to each engine as one batch, since starting a process costs far
// more than a call.
func checkModels(t *testing.T, module string, models map[string]model) {
	t.Parallel()
	source := testdata(t, module+"_calls.lfpl") + testdata(t, "harness.lfpl")
	file := filepath.Join(t.TempDir(), "calls.lfpl")
	if err := os.WriteFile(file, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	engines := map[string]func(t *testing.T) engine{
		"pure":   func(t *testing.T) engine { return inProcess(load(t, source), pure.Run) },
		"heap":   func(t *testing.T) engine { return inProcess(load(t, source), heap.Run) },
		"native": func(t *testing.T) engine { return compiler.Build(t, file).Measure },
	}
	for name, start := range engines {
		t.Run(name, func(t *testing.T) {
			run := start(t)
			rapid.Check(t, func(t *rapid.T) {
				calls, wants := drawBatch(t, models)
				peak := checkBatch(t, run, calls, wants, 0)
				if name == "pure" {
					return // it has no cells to lose
				}
				if again := checkBatch(t, run, calls, wants, 1); again != peak {
					t.Fatalf("a cell is lost: the peak is %d bytes for one round and %d for two of\n%s",
						peak, again, strings.Join(calls, "\n"))
				}
			})
		})
	}
}

func drawBatch(t *rapid.T, models map[string]model) (calls, wants []string) {
	for _, name := range slices.Sorted(maps.Keys(models)) {
		for _, kind := range []string{"flat", "boxed"} {
			args, want := models[name](drawer{t, kind == "boxed"})
			calls = append(calls, show(ctor(kind, ctor(name, args...))))
			wants = append(wants, show(ctor("on_"+kind, want)))
		}
	}
	return calls, wants
}

func checkBatch(t *rapid.T, run engine, calls, wants []string, rehearsals int) (peak int64) {
	stdout, stats, err := run(strings.Join(calls, "\n"), "--in", "lines", "--out", "lines", fmt.Sprint(rehearsals))
	answers := strings.Split(strings.TrimSuffix(stdout, "\n"), "\n")
	if err != nil || len(answers) != len(calls) {
		t.Fatalf("%d answers and the error %v for\n%s", len(answers), err, strings.Join(calls, "\n"))
	}
	for i, call := range calls {
		if answers[i] != wants[i] {
			t.Fatalf("%s\n gave %s\n want %s", call, answers[i], wants[i])
		}
	}
	return stats.PeakBytes
}
