//go:build linux

// Command filters times the example filters against the Unix tools that do the same job, on inputs
// made from a seed, and checks that the outputs agree. Run it from the top of the repository.
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"text/tabwriter"
	"time"
)

// A contest is one example and its rival, a shell command.
type contest struct {
	example, format, rival string
	input                  func(io.Writer, *rand.Rand)
	canonical              func(output string) string // removes what the two sides may write differently
}

func contests() []contest {
	exact := func(output string) string { return output }
	return []contest{
		{"sort", "lines", "sort -n --parallel=1", writeNumbers, exact},
		{"sort_lines", "text", "sort --parallel=1", writeProse, exact},
		{"word_frequencies", "text", `tr 'A-Z ' 'a-z\n' | sort --parallel=1 | uniq -c | sort -rn --parallel=1`, writeProse, sortedCounts},
	}
}

func main() {
	lfplc := flag.String("lfplc", "lfplc", "the compiler")
	seed := flag.Uint64("seed", 1, "the seed of the inputs")
	runs := flag.Int("runs", 5, "how often to run each side")
	flag.Parse()
	if err := report(*lfplc, *seed, *runs); err != nil {
		fmt.Fprintln(os.Stderr, "filters:", err)
		os.Exit(1)
	}
}

func report(lfplc string, seed uint64, runs int) error {
	if runs < 1 {
		return errors.New("-runs must be at least 1")
	}
	dir, err := os.MkdirTemp("", "filters")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "example\tCPU s\trival's\tratio\tpeak MiB\trival's\trival")
	for _, c := range contests() {
		ours, theirs, err := c.hold(lfplc, filepath.Join(dir, c.example), seed, runs)
		if err != nil {
			return fmt.Errorf("%s: %w", c.example, err)
		}
		fmt.Fprintf(table, "%s\t%.3f\t%.3f\t%.2f\t%.1f\t%.1f\t%s\n", c.example, ours.cpu.Seconds(), theirs.cpu.Seconds(),
			ours.cpu.Seconds()/theirs.cpu.Seconds(), float64(ours.peakKiB)/1024, float64(theirs.peakKiB)/1024, c.rival)
	}
	// Linux counts a parent's memory in the peak of its child, so no output is read until all is measured.
	for _, c := range contests() {
		ours, err1 := os.ReadFile(filepath.Join(dir, c.example+".ours"))
		theirs, err2 := os.ReadFile(filepath.Join(dir, c.example+".theirs"))
		if err := errors.Join(err1, err2); err != nil {
			return err
		}
		if c.canonical(string(ours)) != c.canonical(string(theirs)) {
			return fmt.Errorf("%s and `%s` disagree", c.example, c.rival)
		}
	}
	return table.Flush()
}

// A cost is the least time and the greatest peak among the runs of one side. The time is user and
// system time over all of its processes, and the peak is that of the largest.
type cost struct {
	cpu     time.Duration
	peakKiB int64
}

// hold runs the two sides in turn. Its files have names that start with stem.
func (c contest) hold(lfplc, stem string, seed uint64, runs int) (ours, theirs cost, err error) {
	build := exec.Command(lfplc, "build", filepath.Join("examples", c.example+".lfpl"), "--in", c.format, "--out", c.format, "-o", stem)
	if out, err := build.CombinedOutput(); err != nil {
		return ours, theirs, fmt.Errorf("%s: %w\n%s", build, err, out)
	}
	input, err := os.Create(stem + ".in")
	if err != nil {
		return ours, theirs, err
	}
	w := bufio.NewWriter(input)
	c.input(w, rand.New(rand.NewPCG(seed, 0)))
	err = errors.Join(w.Flush(), input.Close())
	for i := 0; i < runs && err == nil; i++ {
		err = errors.Join(ours.run(`"$0" <"$0.in" >"$0.ours"`, stem), theirs.run(`(`+c.rival+`) <"$0.in" >"$0.theirs"`, stem))
	}
	return ours, theirs, err
}

func (c *cost) run(script, stem string) error {
	command := exec.Command("sh", "-c", script, stem)
	command.Env, command.Stderr = append(os.Environ(), "LC_ALL=C"), os.Stderr
	if err := command.Run(); err != nil {
		return fmt.Errorf("%s: %w", script, err)
	}
	state := command.ProcessState
	if cpu := state.UserTime() + state.SystemTime(); c.cpu == 0 || cpu < c.cpu {
		c.cpu = cpu
	}
	c.peakKiB = max(c.peakKiB, int64(state.SysUsage().(*syscall.Rusage).Maxrss))
	return nil
}

// writeNumbers writes a million numbers below 2^31.
func writeNumbers(w io.Writer, r *rand.Rand) {
	for range 1_000_000 {
		fmt.Fprintln(w, r.Int32())
	}
}

// writeProse writes over 10 MB in lines of twelve words, the first with a capital. The 50,000 words
// follow Zipf's law, and the frequent ones are the short ones, as in a language.
func writeProse(w io.Writer, r *rand.Rand) {
	const letters = "eeeetttaaaoooiiinnnssshhrrddllcumwfgypbvk"
	vocabulary := make([]string, 50_000)
	for rank := range vocabulary {
		word := make([]byte, len(fmt.Sprint(rank))+1+r.IntN(4))
		for i := range word {
			word[i] = letters[r.IntN(len(letters))]
		}
		vocabulary[rank] = string(word)
	}
	zipf := rand.NewZipf(r, 1.05, 2, uint64(len(vocabulary)-1))
	words := make([]string, 12)
	for written := 0; written <= 10_000_000; {
		for i := range words {
			words[i] = vocabulary[zipf.Uint64()]
		}
		line := strings.Join(words, " ")
		fmt.Fprintln(w, strings.ToUpper(line[:1])+line[1:])
		written += len(line) + 1
	}
}

// sortedCounts ignores the padding of `uniq -c`, and the order of the lines.
func sortedCounts(output string) string {
	var counts []string
	for line := range strings.Lines(output) {
		counts = append(counts, strings.TrimLeft(line, " "))
	}
	slices.Sort(counts)
	return strings.Join(counts, "")
}
