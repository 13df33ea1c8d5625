package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lfplc/internal/randprog/round"
)

// An oracle is what shows a mutant to be wrong.
type oracle string

const (
	theorem     oracle = "the separation theorem"
	heapMachine oracle = "the heap machine"
	storeCheck  oracle = "the store checker"
	aliasCheck  oracle = "the alias types"
	storeRun    oracle = "running the store code"
	nativeRun   oracle = "running the executable"
)

// A stage is a list of mutants, the round that they face, and the oracles that may
// catch them. Any other failure, such as a panic, would say nothing about those oracles.
type stage struct {
	list, tests string
	oracles     []oracle
}

var stages = []*stage{
	{"rules.txt", "TestRare|TestTangles|TestMachines", []oracle{theorem, heapMachine}},
	{"lower.txt", "TestRare|TestLowered|TestTanglesLowered", []oracle{storeCheck, aliasCheck, storeRun}},
	{"native.txt", "TestRareNative|TestNative", []oracle{nativeRun}},
}

// These two are no faults. The first says which checker refuses, and the second lets wrong store code run.
var (
	labelled   = &mutant{name: "labelled", file: "lower/lower.go", edits: []edit{{`panic(fmt.Sprintf("the store`, `if _, typed := err.(*alias.Error); typed { pass += ", by its alias types" }; panic(fmt.Sprintf("the store`}}}
	unverified = &mutant{name: "unverified", file: "lower/lower.go", edits: []edit{{"if o.Verify {", "if false {"}}}
)

// A verdict is the outcome of one round.
type verdict struct {
	oracle   oracle // empty unless the mutant is caught
	test     string
	programs uint64 // generated, up to the one that shows it
	passed   bool
	output   string // the finding, or else all that the round printed
}

func (v verdict) String() string {
	switch {
	case v.oracle != "":
		return fmt.Sprintf("%s, at program %d of %s", v.oracle, v.programs, v.test)
	case v.passed:
		return "nothing"
	}
	return "nothing, but the round fails for another reason"
}

var (
	firstSeed    = regexp.MustCompile(`--- FAIL: (\w+).*\n.*from seed (\d+)`)
	findingStart = regexp.MustCompile(`\.go:\d+: seed (\d+): `)
)

// read finds the first finding that one of the stage's oracles made, in the output of a failed round.
func (s *stage) read(output string) verdict {
	first, starts := firstSeed.FindStringSubmatch(output), findingStart.FindAllStringSubmatchIndex(output, -1)
	for i, start := range starts {
		finding := output[start[1]:]
		if i+1 < len(starts) {
			finding = output[start[1]:starts[i+1][0]]
		}
		if o := oracleOf(finding); first != nil && slices.Contains(s.oracles, o) {
			from, _ := strconv.ParseUint(first[2], 10, 64) // both are digits
			seed, _ := strconv.ParseUint(output[start[2]:start[3]], 10, 64)
			return verdict{oracle: o, test: first[1], programs: seed - from + 1, output: finding}
		}
	}
	return verdict{output: output}
}

func oracleOf(finding string) oracle {
	kind, detail, _ := strings.Cut(finding, "\n")
	switch has := func(text string) bool { return strings.Contains(detail, text) }; round.Kind(kind) {
	case round.Unsafe:
		if has("separation theorem") {
			return theorem
		}
		return heapMachine
	case round.MachinesDiffer:
		return heapMachine
	case round.StoreDiffers:
		return storeRun
	case round.NativeDiffers:
		if !has("signal: killed") { // by the round, which lost patience
			return nativeRun
		}
	case round.Crash:
		if has("by its alias types") {
			return aliasCheck
		} else if has("the store code is wrong after the pass") {
			return storeCheck
		}
	}
	return ""
}
