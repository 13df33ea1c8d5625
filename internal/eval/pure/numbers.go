package pure

import (
	"fmt"

	"lfplc/internal/core"
)

// arithmetic relies on Go's integers, which wrap and truncate as N does. A divisor is not zero.
func arithmetic(op core.Op, a, b int64) int64 {
	switch op {
	case core.Add:
		return a + b
	case core.Sub:
		return a - b
	case core.Mul:
		return a * b
	case core.Div:
		return a / b
	case core.Rem:
		return a % b
	case core.Band:
		return a & b
	case core.Bor:
		return a | b
	case core.Bxor:
		return a ^ b
	case core.Shl:
		return a << (uint64(b) % 64)
	case core.Shr:
		return int64(uint64(a) >> (uint64(b) % 64))
	}
	panic(fmt.Sprintf("pure: unknown operation %v", op))
}

// holds reports whether a comparison is true of values in that order.
func holds(op core.Op, order int) bool {
	switch {
	case order < 0:
		return op == core.Ne || op == core.Lt || op == core.Le
	case order > 0:
		return op == core.Ne || op == core.Gt || op == core.Ge
	}
	return op == core.Eq || op == core.Le || op == core.Ge
}

func truth(b bool) datum {
	if b {
		return datum{n: 1}
	}
	return datum{}
}
