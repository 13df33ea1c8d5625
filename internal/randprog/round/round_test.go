package round_test

import (
	"flag"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"lfplc/internal/randprog"
	"lfplc/internal/randprog/round"
	"lfplc/internal/testtool"
	"lfplc/internal/toolchain"
)

var (
	seed     = flag.Uint64("seed", 1, "the seed of the first program")
	machines = flag.Int("machines", 1000, "how many accepted programs run on the machines")
	lowered  = flag.Int("lowered", 1000, "how many run as store code")
	tangles  = flag.Int("tangles", 4000, "how many accepted tangles run on the machines; a quarter as many run as store code")
	native   = flag.Int("native", 40, "how many run as native code")
	clangs   = flag.String("clang", "", "the clangs that build them, with commas between; by default the tools that lfplc would use")
	batch    = flag.Int("batch", 0, "how many programs to generate for each executable")
	findings = flag.Int("findings", 1, "how many findings end a round")
	shrink   = flag.Bool("shrink", true, "whether to shrink the findings")
)

func TestMain(m *testing.M) {
	// A round makes much garbage and keeps little, so by default most of its time goes to the collector.
	debug.SetGCPercent(1000)
	debug.SetMemoryLimit(1 << 30)
	m.Run()
}

func hold(t *testing.T, o round.Options) *round.Report {
	t.Helper()
	o.Batch, o.Findings, o.Shrink = *batch, *findings, *shrink
	began := time.Now()
	report, err := round.Run(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("from seed %d, in %.1f seconds, %v", o.Seed, time.Since(began).Seconds(), report)
	for _, finding := range report.Findings {
		t.Error(finding)
	}
	return report
}

func TestRare(t *testing.T) {
	const turns = 4
	all, careful := randprog.RareCount()
	report := hold(t, round.Options{Seed: *seed, Accepted: 2 * turns * careful, Generate: randprog.Rare, Lower: true})
	if !t.Failed() && (report.Generated < 2*all || report.LapsedAccepted > 0) {
		t.Errorf("%d programs were tried, and %d that break a rule were accepted", report.Generated, report.LapsedAccepted)
	}
}

func TestTangles(t *testing.T) {
	report := hold(t, round.Options{Seed: *seed, Accepted: *tangles, Generate: randprog.Tangle})
	if !t.Failed() && *tangles >= 1000 && (report.Accepted < report.Generated/5 || report.Accepted > report.Generated*4/5) {
		t.Errorf("%d of %d tangles are accepted, want a fifth to four fifths", report.Accepted, report.Generated)
	}
}

func TestMachines(t *testing.T) {
	report := hold(t, round.Options{Seed: *seed, Accepted: *machines})
	if t.Failed() || *machines < 1000 {
		return
	}
	// A generator that drifts into tame programs would pass for ever.
	if rejected := report.Generated - report.Accepted; rejected < report.Generated/10 || rejected > report.Generated/2 {
		t.Errorf("%d of %d programs are rejected, want a tenth to a half", rejected, report.Generated)
	}
	if wasted := report.Failures + report.TooLong; wasted > report.Runs/5 {
		t.Errorf("%d runs of %d give no result", wasted, report.Runs)
	}
	for _, feature := range randprog.Features() {
		if report.Features[feature] == 0 && !strings.Contains(feature, "inplace") {
			t.Errorf("no accepted program has %q", feature)
		}
	}
}

func TestLowered(t *testing.T) {
	report := hold(t, round.Options{Seed: *seed + 1e9, Accepted: *lowered, Lower: true})
	if !t.Failed() && *lowered >= 100 && report.Features["functions: inplace"] == 0 {
		t.Error("no function is inplace")
	}
}

func TestTanglesLowered(t *testing.T) {
	hold(t, round.Options{Seed: *seed + 1e9, Accepted: *tangles / 4, Generate: randprog.LoopTangle, Lower: true})
}

func TestRareNative(t *testing.T) {
	_, careful := randprog.RareCount()
	holdNative(t, round.Options{Accepted: careful, Generate: func(seed uint64) *randprog.Program { return randprog.Rare(2 * seed) }})
}

func TestNative(t *testing.T) { holdNative(t, round.Options{Seed: *seed + 2e9, Accepted: *native}) }

func holdNative(t *testing.T, o round.Options) {
	if *clangs == "" {
		testtool.Need(t, "cc")
		tools, err := toolchain.Find()
		if err != nil {
			testtool.Need(t, "clang")
			t.Fatal(err)
		}
		o.Tools = append(o.Tools, tools)
	}
	for name := range strings.FieldsFuncSeq(*clangs, func(r rune) bool { return r == ',' }) {
		o.Tools = append(o.Tools, toolchain.Tools{Clang: testtool.Need(t, name)})
	}
	hold(t, o)
}
