package round

import (
	"fmt"
	"strings"

	"lfplc/internal/randprog"
)

// A Report is what a round did and found.
type Report struct {
	Generated, Accepted int
	Lapsed              int // programs in which the generator ignored the rules somewhere
	LapsedAccepted      int
	Lowered, Native     int // accepted programs that were taken that far

	Runs     int // pairs of an entry and an input on which the machines agree
	Failures int // those of them that end in a failure
	TooLong  int // other pairs, left out for taking too many steps

	Features map[string]int // how many accepted programs have each
	Findings []*Finding
}

func (r *Report) count(t *trial) {
	r.Generated++
	if !t.program.Careful {
		r.Lapsed++
	}
	if !t.accepted {
		return
	}
	r.Accepted++
	if !t.program.Careful {
		r.LapsedAccepted++
	}
	r.Runs += len(t.runs)
	r.TooLong += t.tooLong
	for _, run := range t.runs {
		if run.outcome.failed {
			r.Failures++
		}
	}
	for _, feature := range t.program.Features {
		r.Features[feature]++
	}
}

func (r *Report) add(part *Report) {
	r.Generated += part.Generated
	r.Accepted += part.Accepted
	r.Lapsed += part.Lapsed
	r.LapsedAccepted += part.LapsedAccepted
	r.Lowered += part.Lowered
	r.Native += part.Native
	r.Runs += part.Runs
	r.Failures += part.Failures
	r.TooLong += part.TooLong
	for feature, n := range part.Features {
		r.Features[feature] += n
	}
	r.Findings = append(r.Findings, part.Findings...)
}

// String returns the figures, without the findings.
func (r *Report) String() string {
	var b strings.Builder
	percent := func(part, whole int) float64 { return 100 * float64(part) / float64(max(whole, 1)) }
	fmt.Fprintf(&b, "%d of %d programs accepted (%.1f%%); %d lowered, %d run natively\n",
		r.Accepted, r.Generated, percent(r.Accepted, r.Generated), r.Lowered, r.Native)
	fmt.Fprintf(&b, "%d programs have a choice that ignores the rules, and %d of those are accepted\n", r.Lapsed, r.LapsedAccepted)
	fmt.Fprintf(&b, "%d runs, of which %d end in a failure; %d more were too long\n", r.Runs, r.Failures, r.TooLong)
	if len(r.Features) <= 1 { // tangles have only `inplace` on record
		return b.String()
	}
	b.WriteString("features of the accepted programs:\n")
	for _, feature := range randprog.Features() {
		fmt.Fprintf(&b, "%6.1f%%  %s\n", percent(r.Features[feature], r.Accepted), feature)
	}
	return b.String()
}
