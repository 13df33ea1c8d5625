package stdlib_test

import (
	"fmt"
	"strings"
	"testing"
)

// atEachLevel builds a program of jobs at -O0 and at -O2. Each job must give back n in a small stack.
func atEachLevel(t *testing.T, file string, n int, jobs [][]string) {
	t.Parallel()
	for _, level := range []string{"-O0", "-O2"} {
		t.Run(level, func(t *testing.T) {
			p := append(compiler.Build(t, file, level), "--stack", "64k")
			for _, job := range jobs {
				if got, _, err := p.Run("", append(job, fmt.Sprint(n))...); err != nil || got != fmt.Sprintln(n) {
					t.Errorf("%s: got %q and the error %v, want %d", job, got, err, n)
				}
			}
		})
	}
}

func TestTenMillionElements(t *testing.T) {
	var jobs [][]string
	for job := range strings.FieldsSeq(`length sum contains nth maximum skip take split_at append concat reverse merge
		sort(rising) sort(falling) sort(zigzag) unique zip lower split words join parse_int rotate_queue`) {
		jobs = append(jobs, []string{job})
	}
	atEachLevel(t, "testdata/long_lists.lfpl", 10_000_000, jobs)
}

// A tree that lost its balance would overflow the stack, or take a time that grows with the square of its size.
func TestHeapsAndMapsInEveryOrder(t *testing.T) {
	var jobs [][]string
	for _, job := range []string{"heap_sort", "fill_map", "count_keys", "empty_map"} {
		for _, order := range []string{"rising", "falling", "zigzag", "organ_pipe", "scattered"} {
			jobs = append(jobs, []string{job, order})
		}
	}
	atEachLevel(t, "testdata/large_trees.lfpl", 50_000, jobs)
}

func TestCellsBeyondTheInput(t *testing.T) {
	t.Parallel()
	const cell = 16
	p := compiler.Build(t, "testdata/allocation.lfpl")
	for _, c := range []struct {
		job, text string
		extra     int
	}{
		{"sort", "the quick brown fox", 0},
		{"split", "", 1},
		{"split", " a b  c ", 1},
		{"words", "a b c", 1},
		{"words", "a b c ", 0},
	} {
		_, stats, err := p.Measure(show(ctor(c.job, c.text)))
		if want := cell * (len(c.text) + c.extra); err != nil || stats.PeakBytes != int64(want) {
			t.Errorf("%s(%q) took %d bytes, want %d; error %v", c.job, c.text, stats.PeakBytes, want, err)
		}
	}
}
