package heap

import (
	"fmt"
	"math"

	"lfplc/internal/core"
)

func (m *machine) run(frame []word) word {
	code := m.code
	var args []word
	for pc := int32(0); ; {
		in := &code[pc]
		m.pc = pc
		pc++
		switch in.op {
		case opNumber:
			frame[in.to] = word{n: in.n}
		case opMove:
			frame[in.to] = frame[in.a]
		case opBinary:
			frame[in.to] = word{n: m.binary(in.prim, frame[in.a].n, frame[in.b].n)}
		case opPrim:
			args = gather(args, frame, in.list)
			frame[in.to] = m.primitive(in.prim, args)
		case opTuple:
			w := tuple(int32(in.n), len(in.list))
			gather(w.to.fields, frame, in.list)
			frame[in.to] = w
		case opWrite:
			w := m.overwrite(frame[in.a], int32(in.n), len(in.list))
			gather(w.to.fields, frame, in.list)
			frame[in.to] = w
		case opLiteral:
			var list word
			for i := len(in.list) - 1; i >= 0; i-- {
				list = m.cons(m.allocate(), frame[in.list[i]], list)
			}
			frame[in.to] = list
		case opJump:
			pc = in.to
		case opIf:
			if frame[in.a].n == 0 {
				pc = in.to
			}
		case opIs:
			if w := frame[in.a]; w.to != nil || w.n != in.n {
				m.read(w)
				pc = in.to
			}
		case opUnpack:
			w := m.read(frame[in.a])
			if w.to == nil || w.to.ctor != int32(in.n) {
				pc = in.to
				break
			}
			if in.b != nowhere {
				frame[in.b] = w.diamond()
			}
			for i, slot := range in.list {
				if slot != nowhere {
					frame[slot] = w.to.fields[i]
				}
			}
		case opCall, opTailCall:
			callee := &m.functions[in.n]
			args = gather(args, frame, in.list)
			if in.op == opCall {
				m.suspend(in.b)
			}
			if m.aspects != nil {
				m.promises = append(m.promises, m.assume(callee, args))
			}
			pc, frame = callee.start, m.open(int(callee.slots))
			copy(frame, args)
		case opReturn:
			result := frame[in.a]
			frame = m.resume()
			if last := len(m.promises) - 1; last >= 0 {
				m.conclude(m.promises[last], result)
				m.promises = m.promises[:last]
			}
			frame[code[m.pc].to] = result
			pc = m.pc + 1
		case opFail:
			m.fail(m.messages[in.n])
		case opStop:
			return frame[in.a]
		default:
			panic(fmt.Sprintf("heap: unknown instruction %d", in.op))
		}
	}
}

// gather replaces the contents of words by those of some slots.
func gather(words, frame []word, slots []int32) []word {
	words = words[:0]
	for _, slot := range slots {
		words = append(words, frame[slot])
	}
	return words
}

func (m *machine) binary(op core.Op, x, y int64) int64 {
	switch op {
	case core.Add:
		return x + y
	case core.Sub:
		return x - y
	case core.Mul:
		return x * y
	case core.Div:
		return m.quotient(x, y)
	case core.Rem:
		return x - y*m.quotient(x, y)
	case core.Band:
		return x & y
	case core.Bor:
		return x | y
	case core.Bxor:
		return x ^ y
	case core.Shl:
		return x << (y & 63)
	case core.Shr:
		return x >> (y & 63) &^ (math.MinInt64 >> (y & 63) << 1)
	case core.Eq:
		return bit(x == y)
	case core.Ne:
		return bit(x != y)
	case core.Lt:
		return bit(x < y)
	case core.Le:
		return bit(x <= y)
	case core.Gt:
		return bit(x > y)
	case core.Ge:
		return bit(x >= y)
	}
	panic(fmt.Sprintf("heap: unknown operation %v", op))
}

func (m *machine) quotient(x, y int64) int64 {
	if y == 0 {
		m.fail("division by zero")
	}
	return x / y
}

func bit(set bool) (n int64) {
	if set {
		n = 1
	}
	return n
}

func (m *machine) primitive(op core.Op, args []word) word {
	switch op {
	case core.Truth:
		return word{n: bit(args[0].n != 0)}
	case core.Fst:
		return args[0].to.fields[0]
	case core.Snd:
		return args[0].to.fields[1]
	case core.New:
		return m.allocate()
	case core.Dispose:
		m.release(args[0])
		return word{}
	case core.Drop:
		m.drop(args[0])
		return word{}
	case core.Copy:
		return m.copy(args[0])
	case core.QueueFromList:
		return m.queueOf(args[0])
	case core.QueueToList:
		return args[0].list()
	case core.QueueAppend:
		return m.append(args[0], args[1])
	case core.QueuePushFront:
		return m.pushFront(args[0], args[1], args[2])
	case core.QueuePop:
		return m.pop(args[0])
	}
	x, y := m.difference(args[0], args[1])
	return word{n: m.binary(op, x, y)}
}
