// Package lowered runs store code, for tests. It needs no LLVM, so it is far
// quicker than a native build, and it notices what native code may survive by
// luck: an access outside a cell or to a freed one, a second free, a free at
// the wrong size, and a decision or a result that rests on junk.
package lowered

import (
	"fmt"

	"lfplc/internal/source"
	"lfplc/internal/store"
	"lfplc/internal/value"
)

// A Fault shows that store code is wrong, or else that it ran out of steps.
type Fault struct {
	Place   source.Span
	Message string
}

func (f *Fault) Error() string { return f.Place.String() + ": " + f.Message }

// mostCalls bounds the recursion in Go.
const mostCalls = 100_000

// Run applies an entry of p to args, in at most that many instructions. The
// error is a *value.Failure or a *Fault. It also returns what the arguments
// for which keep is true are worth afterwards.
func Run(p *store.Program, entry *store.Entry, args []value.Value, keep []bool, steps int) (result value.Value, kept []value.Value, err error) {
	m := &machine{program: p, steps: steps, place: entry.Func.Span}
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case *Fault:
			err = stop
		case *value.Failure:
			err = stop
		default:
			panic(stop)
		}
	}()
	var words []word
	each := make([][]word, len(args))
	for i, arg := range args {
		each[i] = m.encode(entry.Params[i], arg)
		words = append(words, each[i]...)
	}
	result = m.decode(entry.Result, m.call(entry.Func, words))
	for i := range args {
		if keep[i] {
			kept = append(kept, m.decode(entry.Params[i], each[i]))
		}
	}
	return result, kept, nil
}

type machine struct {
	program      *store.Program
	steps, calls int
	place        source.Span
}

func (m *machine) fault(format string, args ...any) {
	panic(&Fault{m.place, fmt.Sprintf(format, args...)})
}

func (m *machine) step() {
	if m.steps--; m.steps < 0 || m.calls > mostCalls {
		m.fault("the run does not end")
	}
}

type frame map[*store.Value]word

func (m *machine) operands(f frame, values []*store.Value) []word {
	words := make([]word, len(values))
	for i, v := range values {
		w, defined := f[v]
		if v.Const {
			w = word{n: v.N, known: !v.Junk}
		} else if !defined {
			m.fault("%%%s is used before it is defined", v.Label())
		}
		words[i] = w
	}
	return words
}

func (f frame) bind(values []*store.Value, words []word) {
	for i, v := range values {
		f[v] = words[i]
	}
}

func (m *machine) call(callee *store.Func, args []word) []word {
	m.calls++
	f := frame{}
	for block := callee.Blocks[0]; ; {
		f.bind(block.Params, args)
		for _, in := range block.Instrs {
			m.place = in.Span
			m.step()
			args = m.operands(f, in.Args)
			if !in.Op.Ends() {
				f.bind(in.Results, m.perform(in, args))
			}
		}
		if block.End().Op == store.Return {
			m.calls--
			return args
		}
		edge := m.leave(block.End(), args)
		block, args = edge.To, m.operands(f, edge.Args)
	}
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
		panic(&value.Failure{Place: in.Span, Message: in.Message})
	case store.Unreachable:
		m.fault("unreachable code is reached")
	}
	panic(fmt.Sprintf("lowered: unknown operation %v", in.Op))
}

func (m *machine) perform(in *store.Instr, args []word) []word {
	var result word
	switch in.Op {
	case store.Call:
		return m.call(in.Callee, args)
	case store.Select:
		if args[0].known {
			result = args[1+truth(args[0].n == 0)]
		}
	case store.Item:
		i := m.number(args[0])
		if i < 0 || i >= int64(len(in.Table)) {
			m.fault("item %d of a table of %d", i, len(in.Table))
		}
		result = number(in.Table[i])
	case store.Follow:
		result = args[1]
	case store.Prefetch:
	case store.Cast, store.Renew:
		result = args[0]
		if in.Results[0].Type.Pointer() && m.program.PointerSize < store.IntSize {
			result.n = int64(uint32(result.n)) // a pointer has no room for the rest of a number
		}
	case store.Open:
		result = m.open(args[0], in.Ctor)
	case store.Seal:
		result = m.seal(args[0], in.Ctor)
	case store.Load:
		result = *m.at(args[0].plus(in.Offset()))
	case store.Store:
		*m.at(args[0].plus(in.Offset())) = args[1]
	case store.New:
		result = newCell(in.Size)
	case store.Free:
		m.free(args[0], in.Size)
	case store.Slot:
		result = newCell(store.IntSize)
	case store.HoleAt:
		result = args[0].plus(in.Offset())
	case store.Fill:
		*m.at(args[0]) = args[1]
	case store.Peek:
		result = *m.at(args[0])
	default:
		result = m.calculate(in.Op, args[0], args[1])
	}
	return []word{result}
}

// calculate lets junk spread, since a loop may fold a word that nothing will read.
func (m *machine) calculate(op store.Op, a, b word) word {
	if op == store.Div || op == store.Rem {
		if m.number(b) == 0 {
			m.fault("a divisor of 0 was not caught")
		}
	}
	if op == store.Add && a == number(0) || op == store.Mul && a == number(1) {
		return b // which may be a pointer, in a word that variants use differently
	}
	if !a.known || !b.known || a.cell != nil || b.cell != nil {
		return word{}
	}
	x, y := a.n, b.n
	switch op {
	case store.Add:
		return number(x + y)
	case store.Sub:
		return number(x - y)
	case store.Mul:
		return number(x * y)
	case store.Div:
		return number(x / y)
	case store.Rem:
		return number(x % y)
	case store.And:
		return number(x & y)
	case store.Or:
		return number(x | y)
	case store.Xor:
		return number(x ^ y)
	case store.Shl:
		return number(x << (y & 63))
	case store.Shr:
		return number(int64(uint64(x) >> (y & 63)))
	case store.Eq, store.Ne:
		return number(truth((x == y) == (op == store.Eq)))
	case store.Lt, store.Ge:
		return number(truth((x < y) == (op == store.Lt)))
	case store.Gt, store.Le:
		return number(truth((x > y) == (op == store.Gt)))
	}
	panic(fmt.Sprintf("lowered: unknown operation %v", op))
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
