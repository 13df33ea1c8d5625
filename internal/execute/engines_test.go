package execute_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/internal/eval/pure"
	"lfplc/internal/execute"
	"lfplc/internal/lfplctest"
	"lfplc/internal/native"
	"lfplc/internal/testtool"
	"lfplc/lfpl"
)

var (
	compiler lfplctest.Compiler
	workshop string // holds the executables, each of which is built once
)

func TestMain(m *testing.M) {
	const inherited = "LFPLC_TEST_WORKSHOP" // so that the fuzzer's workers need not build again
	if workshop = os.Getenv(inherited); workshop == "" {
		var err error
		if workshop, err = os.MkdirTemp("", "execute"); err != nil {
			panic(err)
		}
		defer os.RemoveAll(workshop)
		os.Setenv(inherited, workshop)
	}
	defer compiler.Remove()
	m.Run()
}

// An outcome is all that a user sees of a run.
type outcome struct {
	status         int
	stdout, stderr string
}

func (o outcome) String() string {
	return fmt.Sprintf("status %d, stdout %s, stderr %s", o.status, brief(o.stdout), brief(o.stderr))
}

func brief(text string) string {
	if len(text) > 2000 {
		return fmt.Sprintf("%q…%q (%d bytes)", text[:200], text[len(text)-200:], len(text))
	}
	return fmt.Sprintf("%q", text)
}

type runner func(args []string, stdin io.Reader, stdout, stderr io.Writer) (status int)

func (r runner) run(stdin string, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	status := r(args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

// onEachEngine runs a test on package execute and on real executables.
func onEachEngine(t *testing.T, test func(t *testing.T, engine func(entry string) runner)) {
	for name, engine := range map[string]func(testing.TB, string) runner{"go": inGo, "c": inC} {
		t.Run(name, func(t *testing.T) {
			known := map[string]runner{}
			test(t, func(entry string) runner {
				if known[entry] == nil {
					known[entry] = engine(t, entry)
				}
				return known[entry]
			})
		})
	}
}

func fileOf(entry string) string {
	if entry == "own" {
		return "testdata/own_list.lfpl"
	}
	return "testdata/values.lfpl"
}

func load(t testing.TB, entry string) execute.Program {
	t.Helper()
	p, problems := lfpl.Load(fileOf(entry), os.ReadFile)
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	aspects, problems := infer.Program(p)
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	f := p.Main.Funcs[slices.IndexFunc(p.Main.Funcs, func(f *core.Func) bool { return f.Name == entry })]
	return execute.Program{Name: entry, Signature: aspects.Signature(f, false), Core: p, Entry: f, Machine: pure.Run}
}

func inGo(t testing.TB, entry string) runner {
	p := load(t, entry)
	return func(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
		return execute.Run(p, args, stdin, stdout, stderr)
	}
}

func inC(t testing.TB, entry string) runner {
	testtool.Need(t, "cc")
	return executable(entry, produce(t, entry, "lfplc", "build", fileOf(entry), "--entry", entry, "-O0"))
}

// sanitized has each cell from malloc, and the run-time system under
// AddressSanitizer and UndefinedBehaviorSanitizer.
func sanitized(t testing.TB, entry string) runner {
	cc := testtool.Need(t, "cc")
	const sanitize = "-fsanitize=address,undefined"
	source := filepath.Join(workshop, "runtime.c")
	if err := os.WriteFile(source, []byte(native.Source()), 0o600); err != nil {
		t.Fatal(err)
	}
	runtime := produce(t, "runtime.o", cc, "-c", "-g", sanitize, "-fno-sanitize-recover=all", source)
	module := produce(t, entry+".ll", "lfplc", "build", fileOf(entry), "--entry", entry, "--malloc", "--emit", "llvm")
	program := produce(t, entry+".o", testtool.Need(t, "clang", "clang-22", "clang-14"), "-c", "-fPIC", module)
	return executable(entry, produce(t, entry+".sanitized", cc, sanitize, "-pthread", program, runtime))
}

// produce runs a command with -o, unless an earlier test has made that file.
func produce(t testing.TB, name string, command ...string) string {
	t.Helper()
	path := filepath.Join(workshop, name)
	if _, err := os.Stat(path); err == nil {
		return path
	}
	if command[0] == "lfplc" {
		command[0] = compiler.Path(t)
	}
	if _, _, err := lfplctest.Program(command).Run("", "-o", path); err != nil {
		t.Fatal(err)
	}
	return path
}

func executable(name, path string) runner {
	return func(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
		command := &exec.Cmd{Path: path, Args: append([]string{name}, args...), Stdin: stdin, Stdout: stdout, Stderr: stderr}
		if err := command.Run(); command.ProcessState == nil {
			fmt.Fprintln(stderr, err)
		}
		return command.ProcessState.ExitCode()
	}
}
