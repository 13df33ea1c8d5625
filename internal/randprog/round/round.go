// Package round puts random programs on trial. Each that inference accepts runs
// on several inputs: on the heap machine with the paper's theorem checked at
// every call, on the heap machine as users get it, on the pure machine and,
// if asked, as store code and native code. All must give the same results and failures.
package round

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync"

	"lfplc/internal/randprog"
	"lfplc/internal/toolchain"
)

// Options describes a round. The same options give the same round.
type Options struct {
	Seed     uint64 // of the first program; the others follow it
	Accepted int    // how many programs inference must accept before the round ends

	Generate func(seed uint64) *randprog.Program // by default randprog.Generate

	// With Lower, accepted programs are marked `inplace` where they can be, lowered with every
	// pass verified, and run as store code. Each of Tools then builds them at -O0 and at -O2.
	Lower bool
	Tools []toolchain.Tools
	Batch int // programs to an executable, which share the sizes of their lists' cells; by default 16

	Shrink   bool // shrink each finding
	Findings int  // the round ends early at this many; by default 1
}

// A Kind is a way in which a program can show a bug.
type Kind string

// The kinds.
const (
	IllFormed      Kind = "the front end rejects a generated program"
	Refused        Kind = "a program that obeys the rules is rejected"
	Crash          Kind = "a pass panics or fails"
	Unsafe         Kind = "an accepted program is not safe in place"
	MachinesDiffer Kind = "the machines differ"
	StoreDiffers   Kind = "store code differs from the machines"
	NativeDiffers  Kind = "native code differs from the machines"
)

// A Finding is a program that shows a bug.
type Finding struct {
	Seed   uint64
	Kind   Kind
	Detail string
	Source string

	program *randprog.Program
	builds  []build // those that it takes to show the bug
}

func (f *Finding) String() string {
	return fmt.Sprintf("seed %d: %s\n%s\n\n%s", f.Seed, f.Kind, f.Detail, f.Source)
}

// Run holds a round. Its error is about the tools or ctx, and never about a program.
func Run(ctx context.Context, o Options) (*Report, error) {
	report := &Report{Features: map[string]int{}}
	var builds []build
	for _, tools := range o.Tools {
		builds = append(builds, build{tools, false}, build{tools, true})
	}
	j := judge{lower: o.Lower || len(builds) > 0, builds: builds, generate: o.Generate}
	if j.generate == nil {
		j.generate = randprog.Generate
	}
	size, most := cmp.Or(o.Batch, 16), cmp.Or(o.Findings, 1)

	// Batches are judged a few at a time and counted in order, so that the outcome depends on no timing.
	seed := o.Seed
	for report.Accepted < o.Accepted && len(report.Findings) < most {
		if err := ctx.Err(); err != nil {
			return report, err
		}
		parts := make([]*Report, min(waveSize, 1+(o.Accepted-report.Accepted)/size))
		errs := make([]error, len(parts))
		inParallel(len(parts), func(i int) { parts[i], errs[i] = j.batch(ctx, seed+uint64(i*size), size) })
		if err := cmp.Or(errs...); err != nil {
			return report, err
		}
		for _, part := range parts {
			report.add(part)
		}
		seed += uint64(len(parts) * size)
	}
	report.Findings = report.Findings[:min(most, len(report.Findings))]
	if o.Shrink {
		inParallel(len(report.Findings), func(i int) { report.Findings[i] = j.shrink(ctx, report.Findings[i]) })
	}
	return report, ctx.Err()
}

const waveSize = 8

func inParallel(n int, work func(int)) {
	var group sync.WaitGroup
	turns := make(chan struct{}, runtime.GOMAXPROCS(0))
	for i := range n {
		turns <- struct{}{}
		group.Go(func() {
			work(i)
			<-turns
		})
	}
	group.Wait()
}

// A judge knows how far programs are taken.
type judge struct {
	lower    bool
	builds   []build
	generate func(seed uint64) *randprog.Program
}

func (j judge) batch(ctx context.Context, first uint64, size int) (*Report, error) {
	report := &Report{Features: map[string]int{}}
	var passed []*trial
	for seed := first; seed < first+uint64(size); seed++ {
		t := &trial{seed: seed, program: j.generate(seed)}
		finding := t.interpret()
		if finding == nil && t.accepted && j.lower {
			report.Lowered++
			if finding = t.markInplace(); finding == nil {
				finding = t.runLowered()
			}
		}
		report.count(t)
		if finding != nil {
			report.Findings = append(report.Findings, finding)
		} else if t.accepted {
			passed = append(passed, t)
		}
	}
	if len(j.builds) == 0 || len(passed) == 0 {
		return report, nil
	}
	findings, err := j.compileAll(ctx, passed)
	report.Findings = append(report.Findings, findings...)
	report.Native = len(passed)
	return report, err
}

// compileAll compiles programs together and, if that shows a bug, each on its own.
func (j judge) compileAll(ctx context.Context, trials []*trial) ([]*Finding, error) {
	together, err := compile(ctx, trials, j.builds)
	if together == nil || err != nil {
		return nil, err
	}
	var findings []*Finding
	for _, t := range trials {
		alone, err := compile(ctx, []*trial{t}, j.builds)
		if err != nil {
			return nil, err
		}
		if alone != nil {
			findings = append(findings, alone)
		}
	}
	if findings == nil {
		together.Detail += fmt.Sprintf("\nThis shows only in the batch of seeds %d to %d.", trials[0].seed, trials[len(trials)-1].seed)
		together.program, findings = nil, []*Finding{together}
	}
	return findings, nil
}

// shrink returns a finding of the same kind about a smaller program.
func (j judge) shrink(ctx context.Context, found *Finding) *Finding {
	if found.program == nil || found.Kind == IllFormed {
		return found
	}
	builds := found.builds
	fails := func(p *randprog.Program) bool {
		if ctx.Err() != nil {
			return false
		}
		t := &trial{seed: found.Seed, program: p}
		again := t.interpret()
		if again == nil && t.accepted && builds == nil && j.lower {
			again = t.runLowered()
		} else if again == nil && t.accepted && builds != nil {
			again, _ = compile(ctx, []*trial{t}, builds) // a candidate that the tools cannot judge is passed over
		}
		if again == nil || again.Kind != found.Kind {
			return false
		}
		found = again
		return true
	}
	for _, name := range found.program.Functions {
		narrowed := *found.program
		if narrowed.Entries = []string{name}; fails(&narrowed) {
			break
		}
	}
	found.program.Shrink(fails)
	return found
}
