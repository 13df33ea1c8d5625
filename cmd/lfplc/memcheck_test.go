package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"lfplc/internal/native"
	"lfplc/internal/testtool"
	"lfplc/internal/toolchain"
)

// memcheck runs a program under valgrind. Leaks are no error, since LFPL lets a cell stay allocated.
func (s sandbox) memcheck(program string) result {
	return s.run(testtool.Need(s.t, "valgrind"), "-q", "--error-exitcode=99", "--vgdb=no", "--read-inline-info=no",
		program, "--stack", "64m")
}

func TestHazardsAreCleanUnderValgrind(t *testing.T) {
	eachCase(t, "hazards", func(c conformanceCase) {
		for entry, calls := range c.callsByEntry() {
			// Valgrind is slow to start, so each entry gets its longest input alone.
			calls = slices.DeleteFunc(calls, func(c call) bool { return c.kind != "run" })
			if len(calls) > 0 && c.lfplc("build", c.file, "--entry", entry, "--malloc", "--verify", "-O0", "-o", "program").prints("") {
				call := slices.MaxFunc(calls, func(a, b call) int { return len(a.input) - len(b.input) })
				call.judge(c.given(call.input).memcheck("./program"))
			}
		}
	})
}

// The broken program frees each fresh cell at once, and goes on to use it.
func TestValgrindSeesCells(t *testing.T) {
	t.Parallel()
	s := nativeSandbox(t).given("3")
	s.write("upto.lfpl", "def upto(n) = if n == 0 then nil else cons(new(), n, upto(n - 1))\n"+
		"def main(n) = match upto(n) with nil => 0 | cons(d, h, t) => dispose(d) + drop(t)")
	s.lfplc("build", "upto.lfpl", "--malloc", "-O0").prints("")
	s.memcheck("./upto").prints("0\n")

	ir := s.lfplc("build", "upto.lfpl", "--malloc", "--emit", "llvm", "-o", "-").stdout
	broken := regexp.MustCompile(`(?m)^ +(%\S+) = call .*@lfpl_take\(.*$`).ReplaceAllString(ir, "$0\n  call void @lfpl_give(i8* $1)")
	if broken == ir {
		t.Fatalf("the IR takes no cell:\n%s", ir)
	}
	tools, err := toolchain.Find()
	s.must(err)
	s.must(tools.Build(t.Context(), toolchain.Job{IR: broken, Runtime: native.Source()}, s.path("broken")))
	r := s.memcheck("./broken")
	r.expect(r.status != 0 && strings.Contains(r.stderr, "Invalid write"), "valgrind to report the write to a freed cell")
}
