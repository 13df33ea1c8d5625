package main

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"lfplc/internal/toolchain"
)

const rejectedSource = "def twice(d, e) = cons(d, 1, cons(d, 2, nil))\n"

func TestHelpAndVersionEverywhere(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.lfplc("--help").shows("check", "infer", "run", "build")
	s.lfplc("--version").prints("lfplc " + version + "\n")
	for command, flag := range map[string]string{"check": "--json", "infer": "--explain", "run": "--engine", "build": "--emit"} {
		s.lfplc(command, "--help").shows("lfplc "+command, flag)
		s.lfplc(command, "absent.lfpl", "-h").shows(flag)
		s.lfplc("help", command).shows(flag)
		s.lfplc(command, "--version").prints("lfplc " + version + "\n")
	}
}

func TestWrongUsage(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for args, want := range map[string]string{
		"":                             "--help",
		"sort.lfpl":                    "lfplc run FILE",
		"check":                        "lfplc check --help",
		"infer sort.lfpl more":         "more",
		"build sort.lfpl --bogus":      "--bogus",
		"build sort.lfpl --emit elf":   "llvm",
		"build sort.lfpl -O7":          "7",
		"build sort.lfpl -o":           "expected a value",
		"build sort.lfpl --output=":    "expected a value",
		"run sort.lfpl --entry":        "expected a value",
		"build sort.lfpl -O":           "--optimize",
		"build sort.lfpl -o -":         "--emit llvm",
		"build sort.lfpl --in text":    "L(L(N))",
		"run sort.lfpl --engine steam": "pure",
		"run sort.lfpl -7":             "-- -7",
		"run absent.lfpl":              "absent.lfpl: no such file",
		"run sort":                     "did you mean sort.lfpl",
		"check .":                      "is a directory",
	} {
		s.lfplc(strings.Fields(args)...).fails(2, want)
	}
	s.wantFiles(s.dir, "sort.lfpl")
}

func TestEntryRule(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	run := func(text string, flags ...string) result {
		s.write("folder/two.lfpl", text)
		return s.lfplc(append([]string{"run", "folder/two.lfpl", "--engine", "pure"}, flags...)...)
	}
	run("def one’() = 1 def two() = 2 def main() = 3", "--entry", "one′").prints("1\n")
	run("def one() = 1 def two() = 2 def main() = 3").prints("3\n")
	run("def one() = 1 def two() = 2").prints("2\n")
	run("import list def one() = 1").prints("1\n")
	run("def one() = 1 def four() = 4").fails(2, "--entry", "`one`, `four`")
	run("def one() = 1", "--entry", "won").fails(2, "`won`", "`one`")
	run("type Empty = empty").fails(2, "no function")
}

func TestEveryCommandRejects(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.write("bad.lfpl", rejectedSource+"def other() = absent\n")
	s.write("greedy.lfpl", "inplace def main() = [1]\n")
	for _, command := range []string{"check", "infer", "run", "build"} {
		r := s.lfplc(command, "bad.lfpl")
		r.fails(1, "bad.lfpl:1:", "error[aspect]", "bad.lfpl:2:15: error[name]")
		r.expect(!strings.Contains(r.stderr, "\x1b"), "no colour")
		s.lfplc(command, "greedy.lfpl").fails(1, "error[space]")
	}
}

func TestCheckGoesOnAndReportsAModuleOnce(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.write("bad.lfpl", rejectedSource)
	s.write("user.lfpl", "import \"./bad.lfpl\"\ndef main() = 1\n")
	s.lfplc("check", "sort.lfpl", "sort.lfpl").prints("")
	s.lfplc("check", "absent.lfpl", "bad.lfpl", "sort.lfpl").fails(2, "absent.lfpl", "error[aspect]")
	r := s.lfplc("check", "--json", "user.lfpl", "bad.lfpl", "sort.lfpl")
	r.expect(r.status == 1 && strings.Count(r.stdout, "\n") == 1 && r.stderr == "", "one diagnostic")
}

func TestSourceFromAPipe(t *testing.T) {
	t.Parallel()
	newSandbox(t).given("def id(x) = x").lfplc("infer", "/dev/stdin").prints("id : A^2 -> A\n")
}

func TestRunWithoutLLVM(t *testing.T) {
	t.Parallel()
	s := newSandbox(t).only()
	s.lfplc("run", "sort.lfpl", "--", "[3, 1, 2]").prints("[1, 2, 3]\n")
	s.lfplc("build", "sort.lfpl", "--emit", "llvm", "-o", "-").shows("target triple")
	s.lfplc("run", "sort.lfpl", "--engine", "native").fails(2, "install clang", "--engine heap")
	s.lfplc("build", "sort.lfpl").fails(2, "install clang")
	s.with("LFPLC_CLANG=absent").lfplc("run", "sort.lfpl").fails(2, "LFPLC_CLANG")
	s.wantFiles(s.dir, "sort.lfpl")
}

func TestUnwritableOutput(t *testing.T) {
	t.Parallel()
	s := nativeSandbox(t)
	s.write("bad.lfpl", rejectedSource)
	for args, status := range map[string]int{
		"--help":                           0,
		"--version":                        0,
		"infer sort.lfpl":                  0,
		"check --json bad.lfpl":            1,
		"build sort.lfpl --emit llvm -o -": 0,
		"build sort.lfpl --emit asm -o -":  0,
		"run sort.lfpl --engine heap []":   0,
		"run sort.lfpl --engine native []": 0,
	} {
		into := func(file *os.File, err error) result {
			s.must(err)
			defer file.Close()
			cmd := s.command(compiler.Path(t), strings.Fields(args)...)
			cmd.Stdout = file
			return s.finish(cmd)
		}
		into(os.OpenFile("/dev/full", os.O_WRONLY, 0)).fails(2, "cannot write")

		reader, writer, err := os.Pipe()
		reader.Close()
		r := into(writer, err)
		r.expect(r.status == status && r.stderr == "", "a closed pipe to end quietly with status %d", status)
	}
}

func TestBugsHaveTheirOwnStatus(t *testing.T) {
	for _, err := range []error{
		guarded(func() error { panic("a surprise") }),
		fmt.Errorf("wrapped: %w", &toolchain.ToolError{Tool: "clang", Err: errors.New("status 1"), Output: "program.ll:3:1: a surprise"}),
	} {
		var stderr strings.Builder
		status := report(&stderr, err)
		result{t: t, status: int(status), stderr: stderr.String()}.fails(70, "a surprise", "bug in lfplc")
	}
}
