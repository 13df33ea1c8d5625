// Package pure is the meaning of a program: a machine on immutable values, to
// which a diamond says nothing. It judges the heap machine and the lowering,
// and so shares no evaluation code with either.
//
// # Limits
//
// A tail call takes no stack. Any other call counts 16 bytes, and 8 more for
// each variable in scope, against Limits.Stack. By default 16 million calls may
// wait at once, with 128 million variables between them.
//
// There are no cells here, but the machine counts the diamonds that the program
// holds, at 16 bytes each, against Limits.Heap and for Stats. The default is
// 512 MiB, or less if the values fill 4 GiB of real memory first.
package pure

import (
	"cmp"
	"math"
	"time"

	"lfplc/internal/core"
	"lfplc/internal/eval/ceiling"
	"lfplc/internal/value"
)

const (
	diamondBytes = 16
	defaultHeap  = 512 << 20
	defaultCalls = 1 << 24
	defaultSlots = 1 << 27
)

// Run applies entry, with its type variables as N, to args. If the program
// fails, the error is a *value.Failure.
func Run(p *core.Program, entry *core.Func, args []value.Value, limits value.Limits) (value.Value, value.Stats, error) {
	closed := p.Types.Substitution(p.Types.Numbers(entry))
	shapes := newShapes(p)
	start, calls := compile(entry)
	m := &machine{
		calls:        calls,
		limits:       limits,
		diamond:      diamond(),
		slots:        make([]datum, max(start.slots, 64)),
		mostDiamonds: cmp.Or(limits.Heap, defaultHeap) / diamondBytes,
	}
	for i, param := range entry.Params {
		m.slots[i] = shapes.read(args[i], closed(param.Type))
		if !m.take(diamondsIn(m.slots[i], true, m.mostDiamonds)) {
			return value.Value{}, value.Stats{}, &value.Failure{Place: entry.Span, Message: value.OutOfHeap, Limit: true}
		}
	}
	stats := value.Stats{InputBytes: m.diamonds * diamondBytes}
	began := time.Now()
	result, failure := m.run(start.body)
	stats.Seconds = time.Since(began).Seconds()
	stats.PeakBytes = m.peakDiamonds * diamondBytes
	if failure != nil {
		return value.Value{}, stats, failure
	}
	return shapes.write(result, closed(entry.Result)), stats, nil
}

type machine struct {
	limits   value.Limits
	slots    []datum // the variables of every call under way
	waiting  []caller
	operands []datum
	calls    []*step
	entered  int64
	diamond  datum // all are alike

	diamonds, peakDiamonds, mostDiamonds int64
}

// A caller waits for the result of one of the calls, and keeps that call's
// scope. It is no pointer, so that Go's collector need not read a deep stack.
type caller int32

func (m *machine) run(s *step) (datum, *value.Failure) {
	base, env := 0, m.slots
	for {
		var result datum
		switch s.kind {
		case constant:
			result = datum{n: s.number}
		case variable:
			result = env[s.operands[0]]
		case construct:
			result = m.construct(s, env)
		case literal:
			if !m.take(int64(len(s.operands))) {
				return datum{}, s.failure(value.OutOfHeap)
			}
			for i := len(s.operands) - 1; i >= 0; i-- {
				result = datum{consTag, &parts{env[s.operands[i]], result}}
			}
		case primitive:
			var problem string
			if result, problem = m.apply(s, env); problem != "" {
				return datum{}, s.failure(problem)
			}
		case branch:
			if env[s.operands[0]].n != 0 {
				s = s.arms[0].body
			} else {
				s = s.arms[1].body
			}
			continue
		case match:
			s = m.choose(s, env)
			continue
		case fail:
			return datum{}, s.failure(s.message)
		case call:
			var problem string
			if base, problem = m.enter(s, base); problem != "" {
				return datum{}, s.failure(problem)
			}
			s, env = s.callee.body, m.slots[base:]
			continue
		}
		if s.next == nil {
			if len(m.waiting) == 0 {
				return result, nil
			}
			last := len(m.waiting) - 1
			s = m.calls[m.waiting[last]]
			base -= s.scope
			m.waiting, env = m.waiting[:last], m.slots[base:]
		}
		env[s.target] = result
		s = s.next
	}
}

func (s *step) failure(message string) *value.Failure {
	limit := s.kind != fail && (message == value.OutOfStack || message == value.OutOfHeap)
	return &value.Failure{Place: s.place, Message: message, Limit: limit}
}

// enter binds the parameters of a call, and returns where they start.
func (m *machine) enter(s *step, base int) (int, string) {
	m.operands = m.operands[:0]
	for _, slot := range s.operands {
		m.operands = append(m.operands, m.slots[base+slot])
	}
	if s.next != nil {
		for _, slot := range s.finished {
			m.slots[base+slot] = datum{}
		}
		m.waiting = append(m.waiting, caller(s.number))
		base += s.scope
		if m.tooDeep(base) {
			return 0, value.OutOfStack
		}
	}
	if m.entered++; m.entered%(1<<16) == 0 && m.limits.Heap == 0 && ceiling.Reached() {
		return 0, value.OutOfHeap
	}
	if need := base + s.callee.slots; need > len(m.slots) {
		grown := make([]datum, max(need, min(4*len(m.slots), len(m.slots)+defaultSlots/2)))
		copy(grown, m.slots)
		m.slots = grown
	}
	for i, operand := range m.operands {
		m.slots[base+i] = operand
	}
	return base, ""
}

func (m *machine) tooDeep(slots int) bool {
	if m.limits.Stack == 0 {
		return len(m.waiting) > defaultCalls || slots > defaultSlots
	}
	return 16*int64(len(m.waiting))+8*int64(slots) > m.limits.Stack
}

// take counts n more diamonds, and reports whether the limit allows them.
func (m *machine) take(n int64) bool {
	m.diamonds += n
	m.peakDiamonds = max(m.peakDiamonds, m.diamonds)
	return m.diamonds <= m.mostDiamonds
}

func (m *machine) construct(s *step, env []datum) datum {
	if len(s.operands) == 2 {
		return datum{s.number, &parts{env[s.operands[0]], env[s.operands[1]]}}
	}
	m.operands = m.operands[:0]
	for _, slot := range s.operands {
		m.operands = append(m.operands, env[slot])
	}
	return compound(s.number, m.operands)
}

// apply returns the result of a primitive, or the message with which it fails.
func (m *machine) apply(s *step, env []datum) (datum, string) {
	if s.op == core.New {
		if !m.take(1) {
			return datum{}, value.OutOfHeap
		}
		return m.diamond, ""
	}
	first, last := env[s.operands[0]], env[s.operands[len(s.operands)-1]]
	switch s.op {
	case core.Fst:
		return first.parts.first, ""
	case core.Snd:
		return first.parts.rest, ""
	case core.Dispose, core.Drop:
		m.diamonds -= diamondsIn(first, false, math.MaxInt64)
		return datum{}, ""
	case core.Copy:
		if !m.take(diamondsIn(first, true, m.mostDiamonds)) {
			return datum{}, value.OutOfHeap
		}
		return first, ""
	case core.Eq, core.Ne, core.Lt, core.Le, core.Gt, core.Ge:
		return truth(holds(s.op, compare(first, last))), ""
	case core.Truth:
		return truth(first.n != 0), ""
	case core.QueueFromList, core.QueueToList:
		return first, ""
	case core.QueueAppend:
		return join(first, last), ""
	case core.QueuePushFront:
		return datum{consTag, &parts{env[s.operands[1]], last}}, ""
	case core.QueuePop:
		return pop(first), ""
	}
	if (s.op == core.Div || s.op == core.Rem) && last.n == 0 {
		return datum{}, "division by zero"
	}
	return datum{n: arithmetic(s.op, first.n, last.n)}, ""
}
