package toolchain

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"lfplc/internal/testtool"
)

const (
	doubleIR = `
@factor = internal global i64 2
define i64 @twice(i64 %x) {
  %slot = alloca i64
  store i64 %x, i64* %slot
  %y = load i64, i64* %slot
  %f = load i64, i64* @factor
  %z = mul i64 %y, %f
  ret i64 %z
}
`
	printingRuntime = `#include <stdio.h>
long twice(long);
int main(void) { printf("%ld", twice(21)); }
`
)

func oldestClang(t *testing.T) Tools {
	return Tools{Clang: testtool.Need(t, fmt.Sprint("clang-", OldestLLVM), "clang")}
}

// isolate gives the test its own cache and temporary folder, and checks that the latter ends empty.
func isolate(t *testing.T) (cache string) {
	cache, temporary := t.TempDir(), t.TempDir()
	t.Setenv("XDG_CACHE_HOME", cache)
	t.Setenv("TMPDIR", temporary)
	t.Cleanup(func() {
		if left := names(t, temporary); len(left) > 0 {
			t.Errorf("temporary files are left: %q", left)
		}
	})
	return filepath.Join(cache, "lfplc")
}

func names(t *testing.T, folder string) (all []string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		all = append(all, entry.Name())
	}
	return all
}

func wantPrinted(t *testing.T, program, want string) {
	t.Helper()
	if got, err := exec.Command(program).Output(); err != nil || string(got) != want {
		t.Errorf("the program printed %q (%v), want %q", got, err, want)
	}
}

func buildAndRun(t *testing.T, tools Tools, job Job, want string) {
	t.Helper()
	program := filepath.Join(t.TempDir(), "program")
	if err := tools.Build(t.Context(), job, program); err != nil {
		t.Error(err)
		return
	}
	wantPrinted(t, program, want)
}

func TestEveryKindOnEveryRoute(t *testing.T) {
	cc := testtool.Need(t, "cc")
	routes := map[string]Tools{}
	for _, v := range Versions("clang") {
		routes[fmt.Sprint("clang-", v)] = Tools{Clang: look(fmt.Sprint("clang-", v))}
	}
	for _, v := range Versions("llc") {
		routes[fmt.Sprint("llc-", v)] = Tools{Opt: look(fmt.Sprint("opt-", v)), LLC: look(fmt.Sprint("llc-", v)), CC: cc}
	}
	routes["oldest"] = oldestClang(t)
	for name, tools := range routes {
		t.Run(name, func(t *testing.T) {
			isolate(t)
			var assembly [2][]byte
			for i, optimize := range []bool{false, true} {
				job := Job{IR: doubleIR, Runtime: printingRuntime, Optimize: optimize}
				buildAndRun(t, tools, job, "42")
				job.Kind = Assembly
				var err error
				if assembly[i], err = tools.Compile(t.Context(), job); err != nil || !strings.Contains(string(assembly[i]), "twice:") {
					t.Errorf("assembly: %v\n%s", err, assembly[i])
				}
			}
			if !strings.Contains(string(assembly[0]), "factor") || strings.Contains(string(assembly[1]), "factor") {
				t.Errorf("the constant should be folded at -O2 alone:\n%s\n%s", assembly[0], assembly[1])
			}

			object, program := filepath.Join(t.TempDir(), "p.o"), filepath.Join(t.TempDir(), "p")
			if err := tools.Build(t.Context(), Job{IR: doubleIR, Runtime: printingRuntime, Kind: Object}, object); err != nil {
				t.Fatal(err)
			}
			if output, err := exec.Command(cc, object, "-o", program).CombinedOutput(); err != nil {
				t.Fatalf("the object does not link by itself: %v\n%s", err, output)
			}
			wantPrinted(t, program, "42")

			_, err := tools.Compile(t.Context(), Job{IR: "define nonsense", Kind: Object})
			if failure, ok := errors.AsType[*ToolError](err); !ok || !failure.Bug() {
				t.Errorf("malformed IR gave %v, want a ToolError that is a bug", err)
			}
		})
	}
}

func TestFailureOfTheMachineIsNoBug(t *testing.T) {
	isolate(t)
	_, err := oldestClang(t).Compile(t.Context(), Job{IR: doubleIR, Runtime: "#include <no-such-header.h>"})
	if failure, ok := errors.AsType[*ToolError](err); !ok || failure.Bug() || !strings.Contains(err.Error(), "no-such-header.h") {
		t.Errorf("got %v, want a ToolError that names the header and is no bug", err)
	}
}

func TestCache(t *testing.T) {
	tools, cache := oldestClang(t), isolate(t)
	job := Job{IR: doubleIR, Runtime: printingRuntime}
	var builds sync.WaitGroup
	for range 4 {
		builds.Go(func() { buildAndRun(t, tools, job, "42") })
	}
	builds.Wait()
	entries := names(t, cache)
	if len(entries) != 1 {
		t.Fatalf("builds side by side left %q in the cache, want one entry", entries)
	}

	entry := filepath.Join(cache, entries[0])
	before, _ := os.Stat(entry)
	buildAndRun(t, tools, job, "42")
	if after, _ := os.Stat(entry); !os.SameFile(before, after) {
		t.Error("a sound entry was written again")
	}

	for _, size := range []int64{before.Size() / 2, 0} {
		if err := os.Truncate(entry, size); err != nil {
			t.Fatal(err)
		}
		buildAndRun(t, tools, job, "42")
		if _, ok := readEntry(entry); !ok {
			t.Errorf("an entry cut to %d bytes was not mended", size)
		}
	}

	job.Runtime = strings.Replace(job.Runtime, "21", "50", 1)
	buildAndRun(t, tools, job, "100")
}

func TestBuildsWithoutACache(t *testing.T) {
	tools := oldestClang(t)
	isolate(t)
	for _, cache := range []string{"", os.DevNull} {
		t.Setenv("HOME", "")
		t.Setenv("XDG_CACHE_HOME", cache)
		buildAndRun(t, tools, Job{IR: doubleIR, Runtime: printingRuntime}, "42")
	}
}
