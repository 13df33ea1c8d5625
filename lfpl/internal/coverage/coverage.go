// Package coverage finds the cases that a match misses and the arms that it never takes.
//
// A position is a path into the subjects, through fields of particular
// constructors, and an arm is a set of tests "this position holds that
// constructor or number". An arm is reachable if some choice for the positions
// passes its tests and fails a test of each earlier arm. A match is complete
// if no choice fails a test of every arm.
//
// That is satisfiability, so no method is fast on every match. The textbook
// one splits on the columns from the left, and is exponential even on a
// diagonal. Here an index (index.go) first discards the earlier arms that
// cannot matter, which for most matches is all of them, and the rest go to a
// search with unit propagation and backjumping (search.go), under a budget.
package coverage

import (
	"cmp"
	"fmt"
	"slices"

	"lfplc/internal/core"
	"lfplc/lfpl/internal/limit"
)

// A Checker checks the matches of one program, which share its budget.
type Checker struct {
	List  *core.Data // the prelude's, which has a notation of its own
	spent int
}

// A Report is what is wrong with one match.
type Report struct {
	Missing     string // a pattern for values that no arm fits; empty if there are none
	Unreachable []Unreachable
	TooHard     bool // the budget ran out, and nothing else is known
}

// An Unreachable is an arm that is never taken. By is an earlier arm that
// alone takes all of its values, or -1 if it takes several.
type Unreachable struct{ Arm, By int }

type position struct {
	id     int // greater than its parent's
	typ    *core.Type
	fields map[core.Step]*position
	tested map[int64]bool // the values that the arms so far test for

	chosen bool
	value  int64 // if chosen: a number, or the index of a constructor
	level  int   // if chosen: how many choices of the search came before, or given
}

// given is the level of the choices that the arm under test makes.
const given = -1

// exhaustedBy reports whether that many different values are all that p can hold.
func (p *position) exhaustedBy(values int) bool {
	return p.typ.Kind == core.Declared && values == len(p.typ.Data.Ctors)
}

type test struct {
	at    *position
	value int64
}

type match struct {
	*Checker
	positions int
	choices   []*position // those that the search has made
}

// Check examines a match. name gives the way in which the match's file writes a constructor.
func (c *Checker) Check(e *core.Match, name func(*core.Ctor) string) Report {
	m := &match{Checker: c}
	roots := make([]*position, len(e.Subjects))
	for i, subject := range e.Subjects {
		roots[i] = m.newPosition(subject.Type)
	}
	var report Report
	var reachable []row
	earlier := newIndex()
	for i, arm := range e.Arms {
		var tests []test
		for j, pattern := range arm.Patterns {
			tests = m.appendTests(tests, pattern, roots[j])
		}
		slices.SortFunc(tests, func(a, b test) int { return cmp.Compare(a.at.id, b.at.id) })
		c.spent -= limit.CoverageStepsPerTest * (len(tests) + 1)

		if covered, by := m.covered(tests, earlier); covered {
			report.Unreachable = append(report.Unreachable, Unreachable{i, by})
		} else {
			earlier.add(i, tests)
			reachable = append(reachable, row{arm: i, tests: tests, open: len(tests)})
		}
		if m.exhausted() {
			return Report{TooHard: true}
		}
	}
	if m.search(reachable, 0) == nil {
		report.Missing = example{c.List, name}.of(roots)
	}
	if m.exhausted() {
		return Report{TooHard: true}
	}
	return report
}

func (c *Checker) exhausted() bool { return c.spent > limit.CoverageSteps }

// covered reports whether the earlier arms take every value that passes tests.
func (m *match) covered(tests []test, earlier *index) (covered bool, by int) {
	for _, t := range tests {
		t.at.chosen, t.at.value, t.at.level = true, t.value, given
	}
	rivals := m.rivals(nil, earlier, earlier.root, 0)
	by = -1
	if i := slices.IndexFunc(rivals, func(r row) bool { return r.open == 0 }); i >= 0 {
		by = rivals[i].arm
	}
	covered = m.search(rivals, 0) != nil
	for _, t := range tests {
		t.at.chosen = false
	}
	for _, p := range m.choices {
		p.chosen = false
	}
	m.choices = m.choices[:0]
	return covered, by
}

func (m *match) newPosition(t *core.Type) *position {
	m.positions++
	return &position{id: m.positions, typ: t}
}

func (m *match) appendTests(tests []test, pattern core.Pattern, at *position) []test {
	field := func(step core.Step, part core.Pattern) {
		if _, fitsAll := part.(*core.AnyPattern); fitsAll {
			return
		}
		if at.fields == nil {
			at.fields = map[core.Step]*position{}
		}
		if at.fields[step] == nil {
			at.fields[step] = m.newPosition(part.Info().Type)
		}
		tests = m.appendTests(tests, part, at.fields[step])
	}
	switch p := pattern.(type) {
	case *core.AnyPattern:
	case *core.NumberPattern:
		tests = append(tests, test{at, p.Value})
	case *core.PairPattern:
		field(core.Step{Field: 0}, p.Left)
		field(core.Step{Field: 1}, p.Right)
	case *core.CtorPattern:
		if len(p.Ctor.Data.Ctors) > 1 {
			tests = append(tests, test{at, int64(p.Ctor.Index)})
		}
		for i, part := range p.Fields {
			field(core.Step{Ctor: p.Ctor, Field: i}, part)
		}
	default:
		panic(fmt.Sprintf("coverage: unknown pattern %T", p))
	}
	return tests
}
