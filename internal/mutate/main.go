// Mutate shows that the random-program tests can fail. It loosens one typing
// rule or breaks one pass at a time, holds the quick round that `go test` holds,
// and says which oracle notices. It runs in the project's root.
//
// The changes reach the compiler only through `go test -overlay`, so no file is
// edited and lfplc itself has no switch for them.
package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"syscall"

	"github.com/alecthomas/kong"
)

type options struct {
	Pattern   string   `arg:"" optional:"" help:"A regular expression for the names or files of the mutants to try; by default all."`
	Flags     []string `arg:"" optional:"" help:"Flags for the rounds, after --, as in -- -seed 7 -lowered 20000."`
	Unchecked bool     `help:"Where a checker refuses the store code, hold the round again without the checkers."`
	List      bool     `help:"Only list the mutants."`
	Verbose   bool     `short:"v" help:"Print what each round found."`
}

func main() {
	var o options
	command := kong.Parse(&o, kong.Description("Check that random programs notice each loosened rule and broken pass."))
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	root, err := os.Getwd()
	if err == nil {
		err = o.mutate(ctx, root, os.Stdout)
	}
	stop()
	command.FatalIfErrorf(err)
}

func (o options) mutate(ctx context.Context, root string, w io.Writer) error {
	pattern, err := regexp.Compile(o.Pattern)
	if err != nil {
		return err
	}
	all, err := mutants()
	if err != nil {
		return err
	}
	chosen := slices.DeleteFunc(slices.Clone(all), func(m *mutant) bool { return !pattern.MatchString(m.name) && !pattern.MatchString(m.file) })
	if len(chosen) == 0 {
		return fmt.Errorf("no mutant matches %q; --list names them", o.Pattern)
	}
	if o.List {
		for _, m := range chosen {
			fmt.Fprintf(w, "%-24s %s\n", m.file, m.name)
		}
		return nil
	}
	dir, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	r, err := compile(ctx, root, dir, all) // all of them, so that Go's cache serves every choice
	if err != nil {
		return err
	}
	t := &trial{options: o, rounds: r, w: w, tally: map[string]int{}}
	for _, m := range chosen {
		if err := t.try(ctx, m); err != nil {
			return err
		}
	}
	fmt.Fprintln(w)
	for _, outcome := range slices.Sorted(maps.Keys(t.tally)) {
		fmt.Fprintf(w, "%4d %s\n", t.tally[outcome], outcome)
	}
	if t.wrong > 0 {
		return fmt.Errorf("%d of %d mutants did not end as they should", t.wrong, len(chosen))
	}
	return nil
}

type trial struct {
	options
	rounds rounds
	w      io.Writer
	tally  map[string]int
	wrong  int
}

func (t *trial) try(ctx context.Context, m *mutant) error {
	v, err := t.rounds.hold(ctx, m.stage, t.Flags, m)
	if err != nil {
		return err
	}
	status, outcome, line := "caught", "caught by "+string(v.oracle), "by "+v.String()
	switch {
	case m.harmless != "" && v.passed:
		status, outcome, line = "harmless", "harmless", m.harmless
	case m.harmless != "":
		status, outcome = "HARMFUL", "marked harmless, but the round fails"
		t.wrong++
	case v.oracle == "":
		status, outcome = "MISSED", "missed"
		t.wrong++
	case t.Unchecked && (v.oracle == storeCheck || v.oracle == aliasCheck):
		unchecked, err := t.rounds.hold(ctx, m.stage, t.Flags, m, unverified)
		if err != nil {
			return err
		}
		if line += "; unchecked, by " + unchecked.String(); unchecked.oracle != "" {
			outcome += ", and unchecked by " + string(unchecked.oracle)
		}
	}
	t.tally[m.stage.list+": "+outcome]++
	fmt.Fprintf(t.w, "%-8s %-72s %s\n", status, m.name, line)
	if t.Verbose {
		fmt.Fprintln(t.w, v.output)
	}
	return nil
}
