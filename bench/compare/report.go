package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"lfplc/bench/internal/measure"
)

// results are the figures of one run.
type results struct {
	languages []language
	rows      []row
	repeats   int
}

// A quantity is one of the two things that are measured.
type quantity struct {
	title, format string
	of            func(measure.Usage) float64
}

func quantities() []quantity {
	return []quantity{
		{"Processor time", "%.3f s", func(u measure.Usage) float64 { return u.Seconds }},
		{"Peak memory", "%.1f MiB", func(u measure.Usage) float64 { return u.MiB }},
	}
}

func (r results) yardstick() int {
	return slices.IndexFunc(r.languages, func(l language) bool { return l.key == yardstick })
}

// ratios returns, for each row and then for their geometric mean, each language's ratio to the yardstick.
func (r results) ratios(q quantity) [][]float64 {
	var all [][]float64
	mean := slices.Repeat([]float64{1}, len(r.languages))
	for _, row := range r.rows {
		ratios := make([]float64, len(r.languages))
		for i, used := range row.usage {
			ratios[i] = q.of(used) / q.of(row.usage[r.yardstick()])
			mean[i] *= math.Pow(ratios[i], 1/float64(len(r.rows)))
		}
		all = append(all, ratios)
	}
	return append(all, mean)
}

// label names a row of ratios.
func (r results) label(n int) string {
	if n == len(r.rows) {
		return "geometric mean"
	}
	return r.rows[n].program
}

func (r results) tables() string {
	var text strings.Builder
	for _, q := range quantities() {
		fmt.Fprintf(&text, "%s, as a ratio to C in place:\n\n%s\n", q.title, r.table(q))
	}
	var compilers []string
	for _, l := range r.languages {
		for _, compiler := range l.compilers {
			if name := filepath.Base(compiler) + " " + version(compiler); !slices.Contains(compilers, name) {
				compilers = append(compilers, name)
			}
		}
	}
	fmt.Fprintf(&text, "Least of %d runs on %s, with %s.\n", r.repeats, measure.Machine(), strings.Join(compilers, ", "))
	return text.String()
}

// table shows the yardstick's own figures in its column.
func (r results) table(q quantity) string {
	rows := [][]string{{"program"}}
	for _, l := range r.languages {
		rows[0] = append(rows[0], l.title)
	}
	for n, ratios := range r.ratios(q) {
		cells := []string{r.label(n)}
		for i, ratio := range ratios {
			cell := fmt.Sprintf("%.2f", ratio)
			if i == r.yardstick() && n < len(r.rows) {
				cell = fmt.Sprintf(q.format, q.of(r.rows[n].usage[i]))
			}
			cells = append(cells, cell)
		}
		rows = append(rows, cells)
	}
	return measure.Table(rows)
}
