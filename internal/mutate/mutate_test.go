package main

import (
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lfplc/internal/randprog/round"
)

const root = "../.."

func listed(t *testing.T) []*mutant {
	t.Helper()
	all, err := mutants()
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestEveryMutantApplies(t *testing.T) {
	all := append(listed(t), labelled, unverified)
	texts, err := overlay(root, all)
	if err != nil {
		t.Fatalf("mend these in internal/mutate/mutants:\n%v", err)
	}
	for path, text := range texts {
		if _, err := parser.ParseFile(token.NewFileSet(), path, text, parser.SkipObjectResolution); err != nil {
			t.Error(err)
		}
	}
	named := map[string]bool{}
	for _, m := range all {
		if named[m.name] {
			t.Errorf("two mutants are called %q", m.name)
		}
		named[m.name] = true
	}
}

func TestEveryPassHasAMutant(t *testing.T) {
	exempt := map[string]string{
		"lower.go":     "it only runs the passes",
		"calls.go":     "it only lists calls",
		"limit.go":     "it only refuses huge programs",
		"recursion.go": "it decides how much stack is used, and no result",
		"space.go":     "it only checks promises of space",
		"unroll.go":    "any number of levels is right; its mutant is in llvmgen",
	}
	files, err := filepath.Glob(root + "/lower/*.go")
	if err != nil || len(files) == 0 {
		t.Fatal("no files", err)
	}
	all := listed(t)
	for _, file := range files {
		name := filepath.Base(file)
		broken := slices.ContainsFunc(all, func(m *mutant) bool { return m.file == "lower/"+name && m.harmless == "" })
		if !broken && exempt[name] == "" && !strings.HasSuffix(name, "_test.go") {
			t.Errorf("internal/mutate/mutants/lower.txt breaks nothing in lower/%s", name)
		}
	}
}

func TestPatternMustOccurOnce(t *testing.T) {
	dir := t.TempDir()
	const source = "package p\n\n// a + 1\nfunc f(a int) int {\n\treturn a +\n\t\t1\n}\n"
	if err := os.WriteFile(filepath.Join(dir, "p.go"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	for old, applies := range map[string]bool{"a + 1": true, "a + 2": false, "r": false, "func f": false} {
		if _, err := overlay(dir, []*mutant{{file: "p.go", edits: []edit{{old, "a"}}}}); (err == nil) != applies {
			t.Errorf("%q: %v", old, err)
		}
	}
}

func TestOnlyTheRightFailureCounts(t *testing.T) {
	finding := func(seed int, kind round.Kind, detail string) string {
		return fmt.Sprintf("    round_test.go:45: seed %d: %s\n        %s\n", seed, kind, detail)
	}
	rules, passes, native := stages[0], stages[1], stages[2]
	crash := finding(11, round.Crash, "runtime error: index out of range")
	for _, c := range []struct {
		stage    *stage
		output   string
		oracle   oracle
		programs uint64
	}{
		{rules, finding(14, round.Unsafe, "breaks the separation theorem"), theorem, 5},
		{rules, crash + finding(12, round.Unsafe, "a dead cell is read"), heapMachine, 3},
		{rules, finding(14, round.Refused, ""), "", 0},
		{passes, crash, "", 0},
		{passes, "panic: test timed out after 10m0s\n", "", 0},
		{passes, finding(10, round.Crash, `the store code is wrong after the pass "inline, by its alias types"`), aliasCheck, 1},
		{passes, finding(10, round.Crash, `the store code is wrong after the pass "inline"`), storeCheck, 1},
		{native, finding(10, round.NativeDiffers, "clang -O0: signal: killed"), "", 0},
		{native, finding(10, round.NativeDiffers, "clang -O0: 7"), nativeRun, 1},
	} {
		v := c.stage.read("--- FAIL: TestX (1s)\n    round_test.go:43: from seed 10, in 1 second\n" + c.output)
		if v.oracle != c.oracle || v.programs != c.programs || v.passed {
			t.Errorf("%s: %v; want %q at program %d", c.output, v, c.oracle, c.programs)
		}
	}
}
