// Package lowered runs store code without LLVM. It notices what native code may
// survive by luck: an access outside a cell or to a freed one, a second free, a
// free at the wrong size, a write to an argument at aspect 2 or 3, a decision
// that rests on junk, and a result that is junk, dangles or shares where it may not.
//
// # Limits
//
// A call counts 16 bytes, and 8 more for each value of its function, against
// Limits.Stack. Cells count as in an executable. The defaults are 1 GiB of stack
// and 512 MiB of heap, or less if they fill 4 GiB of real memory first.
package lowered

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"lfplc/internal/core"
	"lfplc/internal/eval/ceiling"
	"lfplc/internal/source"
	"lfplc/internal/store"
	"lfplc/internal/value"
)

// A Fault shows that store code is wrong.
type Fault struct {
	Place   source.Span
	Message string
}

func (f *Fault) Error() string { return f.Place.String() + ": " + f.Message }

// ErrSteps ends a run that has used up its steps.
var ErrSteps = errors.New("the run does not end")

const (
	defaultStack = 1 << 30
	defaultHeap  = 512 << 20
)

// Execute applies an entry of p to args. The error is a *value.Failure or a *Fault.
func Execute(p *store.Program, entry *store.Entry, args []value.Value, limits value.Limits) (value.Value, value.Stats, error) {
	m := &machine{program: p, steps: math.MaxInt, limits: limits}
	result, _, err := m.execute(entry, args, make([]bool, len(args)))
	return result, m.stats, err
}

// Run is Execute for at most that many instructions. It also returns what the
// arguments for which keep is true are worth afterwards.
func Run(p *store.Program, entry *store.Entry, args []value.Value, keep []bool, steps int) (result value.Value, kept []value.Value, err error) {
	return (&machine{program: p, steps: steps}).execute(entry, args, keep)
}

// RunCounting is Run, and sets freed to the number of cells that the code frees.
func RunCounting(p *store.Program, entry *store.Entry, args []value.Value, keep []bool, steps int, freed *int) (result value.Value, kept []value.Value, err error) {
	m := &machine{program: p, steps: steps}
	result, kept, err = m.execute(entry, args, keep)
	*freed = m.frees
	return result, kept, err
}

type machine struct {
	frees   int
	program *store.Program
	steps   int
	place   source.Span
	limits  value.Limits
	stats   value.Stats

	freed   map[int]int // how many cells of each size
	lending core.Aspect // of the argument that is being laid out
	tour    tour

	numbering map[*store.Func]map[*store.Value]int
	frames    []frame
	registers []word // of all frames
	operands  []word
}

// A frame is a call that is under way.
type frame struct {
	block   *store.Block
	next    int // in block.Instrs
	base    int // in registers
	numbers map[*store.Value]int
}

func (m *machine) execute(entry *store.Entry, args []value.Value, keep []bool) (result value.Value, kept []value.Value, err error) {
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case halt:
			err = stop.error
		default:
			panic(stop)
		}
	}()
	m.limits = value.Limits{Stack: cmp.Or(m.limits.Stack, defaultStack), Heap: cmp.Or(m.limits.Heap, defaultHeap)}
	m.place, m.freed, m.numbering = entry.Func.Span, map[int]int{}, map[*store.Func]map[*store.Value]int{}
	var words []word
	each := make([][]word, len(args))
	for i, aspect := range entry.Aspects() {
		m.lending = aspect
		each[i] = m.encode(entry.Params[i], &args[i])
		words = append(words, each[i]...)
	}
	m.lending, m.stats.InputBytes = 0, m.stats.PeakBytes
	began := time.Now()
	words = m.run(entry.Func, words)
	m.stats.Seconds = time.Since(began).Seconds()
	result = m.decode(entry.Result, words, true)
	for i := range args {
		if keep[i] {
			kept = append(kept, m.decode(entry.Params[i], each[i], false))
		}
	}
	return result, kept, nil
}

// A halt carries an error out of the machine's inner loops.
type halt struct{ error }

func (m *machine) fault(format string, args ...any) {
	panic(halt{&Fault{m.place, fmt.Sprintf(format, args...)}})
}

func (m *machine) fail(message string) {
	panic(halt{&value.Failure{Place: m.place, Message: message}})
}

func (m *machine) step() {
	const stepsBetweenLooks = 1 << 12
	if m.steps--; m.steps < 0 {
		panic(halt{ErrSteps})
	} else if m.steps%stepsBetweenLooks == 0 && ceiling.Reached() {
		m.fail("out of heap")
	}
}

// read returns words that last until it is called again.
func (m *machine) read(f *frame, values []*store.Value) []word {
	m.operands = m.operands[:0]
	for _, v := range values {
		w := word{n: v.N, known: !v.Junk}
		if !v.Const {
			w = m.registers[f.base+f.numbers[v]]
		}
		m.operands = append(m.operands, w)
	}
	return m.operands
}

func (m *machine) bind(f *frame, values []*store.Value, words ...word) {
	for i, v := range values {
		m.registers[f.base+f.numbers[v]] = words[i]
	}
}

func (m *machine) push(callee *store.Func, args []word) *frame {
	const frameBytes, registerBytes = 16, 8
	numbers := m.numbering[callee]
	if numbers == nil {
		numbers = map[*store.Value]int{}
		for v := range callee.Homes() {
			numbers[v] = len(numbers)
		}
		m.numbering[callee] = numbers
	}
	m.frames = append(m.frames, frame{block: callee.Blocks[0], base: len(m.registers), numbers: numbers})
	if int64(len(m.frames)*frameBytes+(len(m.registers)+len(numbers))*registerBytes) > m.limits.Stack {
		m.fail("out of stack")
	}
	m.registers = append(m.registers, make([]word, len(numbers))...)
	f := &m.frames[len(m.frames)-1]
	m.bind(f, callee.Params(), args...)
	return f
}

func (m *machine) run(entry *store.Func, args []word) []word {
	for f := m.push(entry, args); ; {
		in := f.block.Instrs[f.next]
		f.next, m.place = f.next+1, in.Span
		m.step()
		switch args := m.read(f, in.Args); {
		case in.Op == store.Call:
			f = m.push(in.Callee, args)
		case in.Op == store.Return:
			if m.registers, m.frames = m.registers[:f.base], m.frames[:len(m.frames)-1]; len(m.frames) == 0 {
				return args
			}
			f = &m.frames[len(m.frames)-1]
			m.bind(f, f.block.Instrs[f.next-1].Results, args...)
		case in.Op.Ends():
			edge := m.leave(in, args)
			m.bind(f, edge.To.Params, m.read(f, edge.Args)...)
			f.block, f.next = edge.To, 0
		case in.Op == store.Slot:
			m.slot(&m.registers[f.base+f.numbers[in.Results[0]]])
		default:
			m.bind(f, in.Results, m.perform(in, args))
		}
	}
}

// slot gives the same word each time that one instruction runs in one call, and makes it junk.
func (m *machine) slot(register *word) {
	if register.cell == nil {
		*register = m.newCell(store.IntSize)
		register.cell.slot = true
	}
	clear(register.cell.words)
}

func (m *machine) leave(in *store.Instr, args []word) *store.Edge {
	switch in.Op {
	case store.Jump:
		return in.Edges[0]
	case store.Branch:
		return in.Edges[truth(m.number(args[0]) == 0)]
	case store.Switch:
		return in.EdgeFor(m.number(args[0]))
	case store.Case:
		return in.EdgeFor(int64(m.constructor(in.Args[0].Type.Data, args[0]).Index))
	case store.Fail:
		m.fail(in.Message)
	case store.Unreachable:
		m.fail("unreachable code was reached")
	}
	panic(fmt.Sprintf("lowered: unknown operation %v", in.Op))
}
