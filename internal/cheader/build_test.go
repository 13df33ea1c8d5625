package cheader

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lfplc/internal/cabi"
	"lfplc/internal/lfplctest"
	"lfplc/internal/target"
	"lfplc/internal/testtool"
	"lfplc/internal/toolchain"
	"lfplc/lfpl"
	"lfplc/llvmgen"
)

// A route is one way from IR to an object.
type route struct {
	target, tool string // the tool is clang or llc
	newest       bool   // of LLVM's versions, and not the oldest
	optimize     bool
}

func (r route) String() string {
	version, level := "oldest", "-O0"
	if r.newest {
		version = "newest"
	}
	if r.optimize {
		level = "-O2"
	}
	return strings.Join([]string{r.machine().Name, version, r.tool, level}, "_")
}

func (r route) machine() target.Target {
	machine, err := target.Find(r.target)
	if err != nil {
		panic(err)
	}
	return machine
}

// llvm returns the path of one of LLVM's tools.
func llvm(t *testing.T, tool string, newest bool) string {
	t.Helper()
	versions := toolchain.Versions(tool)
	if len(versions) == 0 {
		return testtool.Need(t, tool)
	}
	if !newest {
		versions = versions[len(versions)-1:]
	}
	return testtool.Need(t, fmt.Sprint(tool, "-", versions[0]))
}

// A built library has its header and its object in a folder.
type built struct {
	*Library
	header, object string
	stacks         map[string]cabi.Stack
}

func plan(t *testing.T, path string, o Options) *Library {
	t.Helper()
	p, errors := lfpl.Load(path, os.ReadFile)
	if len(errors) > 0 {
		t.Fatalf("%s: %s", errors[0].Span, errors[0].Message)
	}
	l, errors := New(p, o)
	if len(errors) > 0 {
		t.Fatalf("%s: %s", errors[0].Span, errors[0].Message)
	}
	return l
}

func (r route) build(t *testing.T, dir, path string) built {
	t.Helper()
	prefix := Prefix(strings.TrimSuffix(filepath.Base(path), ".lfpl"))
	l := plan(t, path, Options{Prefix: prefix, Target: r.machine(), Verify: true})
	tools := toolchain.Tools{Clang: llvm(t, "clang", r.newest)}
	if r.tool == "llc" {
		tools = toolchain.Tools{Opt: llvm(t, "opt", r.newest), LLC: llvm(t, "llc", r.newest)}
	}
	object, frames, err := tools.Library(t.Context(), toolchain.Job{
		IR: llvmgen.Library(l.Code, l.Exports, llvmgen.Options{Triple: r.target}), Optimize: r.optimize, Target: r.machine(), Library: true,
	})
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	b := built{l, filepath.Join(dir, prefix+".h"), filepath.Join(dir, prefix+".o"), frames.Stacks()}
	save(t, b.header, l.Header(b.stacks))
	save(t, b.object, string(object))
	return b
}

func save(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// run returns what a command prints, and ends the test if it fails.
func run(t *testing.T, command ...string) string {
	t.Helper()
	if _, err := exec.LookPath(command[0]); err != nil {
		testtool.Need(t, command[0])
	}
	stdout, _, err := lfplctest.Program(command).Run("")
	if err != nil {
		t.Fatalf("%.4000s\n%s", err, stdout[max(0, len(stdout)-1000):])
	}
	return stdout
}
