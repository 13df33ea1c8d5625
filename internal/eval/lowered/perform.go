package lowered

import (
	"fmt"

	"lfplc/internal/store"
)

// perform does an instruction that is no call and does not leave its block.
func (m *machine) perform(in *store.Instr, args []word) (result word) {
	switch in.Op {
	case store.Select:
		return args[1+truth(m.number(args[0]) == 0)]
	case store.Item:
		if i := m.number(args[0]); uint64(i) < uint64(len(in.Table)) {
			return number(in.Table[i])
		}
		return number(in.Table[0])
	case store.Follow:
		if !args[0].known || !args[1].known {
			m.fault("junk is compared")
		}
		return args[1]
	case store.Prefetch:
	case store.Cast, store.Renew:
		if result = args[0]; in.Results[0].Type.Pointer() && m.program.PointerSize < store.IntSize {
			result.n = int64(uint32(result.n)) // a pointer has no room for the rest of a number
		}
	case store.Open:
		return m.open(args[0], in.Ctor)
	case store.Seal:
		return m.seal(args[0], in.Ctor)
	case store.Load:
		return *m.at(args[0].plus(in.Offset()))
	case store.Store:
		m.write(args[0].plus(in.Offset()), args[1])
	case store.New:
		return m.allocate(in.Size)
	case store.Free:
		m.free(args[0], in.Size)
	case store.HoleAt:
		return args[0].plus(in.Offset())
	case store.Fill:
		m.write(args[0], args[1])
	case store.Peek:
		return *m.at(args[0])
	default:
		return m.calculate(in.Op, m.number(args[0]), m.number(args[1]))
	}
	return result
}

func (m *machine) calculate(op store.Op, x, y int64) word {
	if (op == store.Div || op == store.Rem) && y == 0 {
		m.fault("a divisor of 0 was not caught")
	}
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
