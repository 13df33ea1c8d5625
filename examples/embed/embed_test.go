// Package embed tests the examples of embedding, each through its own `run`.
package embed

import (
	"debug/elf"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lfplc/internal/lfplctest"
	"lfplc/internal/testtool"
)

var compiler lfplctest.Compiler

func TestMain(m *testing.M) {
	defer compiler.Remove()
	m.Run()
}

// example runs an example in a folder of its own.
func example(t *testing.T, name string, tools ...string) (out, printed string) {
	t.Parallel()
	for _, tool := range tools {
		testtool.Need(t, tool, tool+"-14")
	}
	out = t.TempDir()
	return out, run(t, "env", "OUT="+out, "LFPLC="+compiler.Path(t), "bash", filepath.Join(name, "run"))
}

func run(t *testing.T, command ...string) string {
	t.Helper()
	stdout, _, err := lfplctest.Program(command).Run("")
	if err != nil {
		t.Fatalf("%v\n%s", err, stdout)
	}
	return stdout
}

func want(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestC(t *testing.T) {
	out, printed := example(t, "c", "cc", "clang")
	var wanted string
	for step := 1; step <= 4; step++ {
		wanted += fmt.Sprintf("from 0 to %d, median %d, mean %d, third largest %d\n", 9999*step, 5000*step, 9999*step/2, 9997*step)
	}
	wanted += "stats.lfpl:11: division by zero\nout of heap\nstats.lfpl:21: the count is negative\n"
	want(t, printed, wanted)

	// A sanitizer sees only what it has compiled, so it gets the library's IR, with each function marked for it.
	clang, inOut := testtool.Need(t, "clang-14", "clang"), []string{"env", "-C", out}
	ir := run(t, append(inOut, compiler.Path(t), "build", "stats.lfpl", "--emit", "llvm", "--library", "-o", "-")...)
	for sanitizer, hook := range map[string]string{"address": "__asan_report_store8", "thread": "__tsan_write8"} {
		t.Run(sanitizer, func(t *testing.T) {
			marked := strings.ReplaceAll(ir, " nounwind", " nounwind sanitize_"+sanitizer)
			if err := os.WriteFile(filepath.Join(out, "marked.ll"), []byte(marked), 0o666); err != nil {
				t.Fatal(err)
			}
			compile := slices.Concat(inOut, []string{clang, "-O1", "-w", "-fsanitize=" + sanitizer})
			run(t, append(compile, "-c", "marked.ll")...)
			if !slices.ContainsFunc(symbols(t, filepath.Join(out, "marked.o")), func(s elf.Symbol) bool { return s.Name == hook }) {
				t.Errorf("the library does not call %s", hook)
			}
			run(t, append(compile, "-fsanitize=undefined", "-fno-sanitize-recover=all", "-pthread", "main.c", "marked.o", "-o", sanitizer)...)
			// Older sanitizers cannot cope with as much address randomisation as newer kernels use.
			start := []string{filepath.Join(out, sanitizer)}
			if _, _, err := (lfplctest.Program{"setarch", "-R", "true"}).Run(""); err == nil {
				start = append([]string{"setarch", "-R"}, start...)
			}
			want(t, run(t, start...), wanted)
		})
	}
}

func symbols(t *testing.T, object string) []elf.Symbol {
	all, err := open(t, object).Symbols()
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func open(t *testing.T, object string) *elf.File {
	file, err := elf.Open(object)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { file.Close() })
	return file
}

func TestGo(t *testing.T) {
	out, printed := example(t, "go", "cc")
	want(t, printed, "a long line: out of heap\nthe 3000\ndog 2000\nbird 0\n")
	// The example is a module of its own, and compiles only once it has its header.
	run(t, "go", "vet", "-C", out, ".")
	staticcheck := strings.TrimSpace(run(t, "go", "tool", "-n", "staticcheck"))
	run(t, "env", "-C", out, staticcheck, ".")
}

func TestCortexM(t *testing.T) {
	out, printed := example(t, "cortex-m", "clang", "ld.lld", "qemu-system-arm")
	var used, bound, code uint64
	if _, err := fmt.Sscanf(printed, "500 readings in order, in 8000 bytes\nstack: %d bytes used, at most %d promised\n", &used, &bound); err != nil {
		t.Fatalf("%v in\n%s", err, printed)
	}
	for _, s := range open(t, filepath.Join(out, "isort.o")).Sections {
		if s.Flags&elf.SHF_ALLOC != 0 {
			code += s.Size
		}
	}
	t.Logf("%d bytes of code and constants; %d bytes of stack, of %d", code, used, bound)
	if used == 0 || used > bound || code >= 2048 {
		t.Error("the sort must take some stack, no more than promised, and less than 2 KiB of code")
	}
}

func TestWasm(t *testing.T) {
	_, printed := example(t, "wasm", "clang", "wasm-ld", "node")
	want(t, printed, "a and café cat dog saw the\nError: words.lfpl:8: the text has no words\n")
}
