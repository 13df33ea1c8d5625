// Package heap is the paper's in-place machine (its Fig. 9): a diamond is the
// address of a cell, and a constructor overwrites that cell. It judges the
// aspects and the lowering, and so shares no evaluation code with the pure
// machine or the lowering.
//
// Every pointer carries the stamp that its cell had when the pointer was made,
// and overwriting or freeing a cell changes its stamp. So reading a dead cell,
// spending a dead diamond or returning either is noticed, and is a *Fault.
//
// # Limits
//
// A tail call takes no stack. Any other call counts 16 bytes, and 8 more for
// each slot of the caller's frame, against Limits.Stack. By default 16 million
// calls may wait at once, with 128 million slots between them.
//
// For Limits.Heap and Stats all cells have one size: 8 bytes for each field of
// the widest constructor in the input or in the code that the entry reaches,
// and at least 16. Freed cells are used before fresh ones. The default limit
// is 512 MiB, or less if the cells fill 4 GiB of real memory first.
package heap

import (
	"errors"
	"math"
	"time"

	"lfplc/internal/core"
	"lfplc/internal/source"
	"lfplc/internal/value"
)

// A Fault shows that a program is not safe to run in place.
type Fault struct {
	Place   source.Span
	Message string
}

func (f *Fault) Error() string { return f.Place.String() + ": " + f.Message }

// ErrSteps ends a checked run that has used up its steps.
var ErrSteps = errors.New("the run takes too many steps")

// Run applies entry, with its type variables as N, to args. If the program
// fails, the error is a *value.Failure.
func Run(p *core.Program, entry *core.Func, args []value.Value, limits value.Limits) (value.Value, value.Stats, error) {
	m := &machine{steps: math.MaxInt64}
	return m.execute(p, entry, args, limits)
}

// Aspects gives the aspects of the instance of f that closed types select.
type Aspects func(f *core.Func, typeArgs []*core.Type) []core.Aspect

// Checked is Run, but holds every call to the paper's Theorem 5.4, and reports
// a breach as a *Fault. That is slow, and tail calls take stack. A step is a
// call, or a visit to a cell by a check or a built-in function. It also returns
// how many cells the run freed.
func Checked(p *core.Program, entry *core.Func, args []value.Value, aspects Aspects, steps int64) (result value.Value, freed int, err error) {
	m := &machine{aspects: aspects, steps: steps}
	result, _, err = m.execute(p, entry, args, value.Limits{})
	return result, m.freed, err
}

type machine struct {
	memory
	stack
	*program
	pc    int32 // of the instruction under way, once it may stop the machine
	steps int64
	freed int

	aspects  Aspects // nil unless the theorem is checked
	promises []promise
}

// A halt carries an error out of the machine's inner loops.
type halt struct{ error }

func (m *machine) exhaust(message string) {
	panic(halt{&value.Failure{Place: m.places[m.pc], Message: message, Limit: true}})
}

func (m *machine) fail(message string) {
	panic(halt{&value.Failure{Place: m.places[m.pc], Message: message}})
}

func (m *machine) fault(message string) {
	panic(halt{&Fault{m.places[m.pc], message}})
}

func (m *machine) step() {
	if m.steps--; m.steps < 0 {
		panic(halt{ErrSteps})
	}
}

func (m *machine) execute(p *core.Program, entry *core.Func, args []value.Value, limits value.Limits) (result value.Value, stats value.Stats, err error) {
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case halt:
			err = stop.error
		default:
			panic(stop)
		}
		stats.PeakBytes = m.cells * m.cellBytes
	}()
	m.program = assemble(p.Types, entry, m.aspects)
	m.heapLimit, m.stackLimit = limits.Heap, limits.Stack
	m.widen(m.widest)

	closed := p.Types.Substitution(p.Types.Numbers(entry))
	frame := m.open(len(args) + 1)
	for i, param := range entry.Params {
		frame[i] = m.load(p, args[i], closed(param.Type))
	}
	stats.InputBytes = m.cells * m.cellBytes

	began := time.Now()
	answer := m.run(frame)
	stats.Seconds = time.Since(began).Seconds()
	return m.unload(answer), stats, nil
}
