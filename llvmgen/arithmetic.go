package llvmgen

import (
	"lfplc/internal/store"
	"lfplc/llvmgen/internal/ir"
)

var operators = map[store.Op]ir.Operator{
	store.Add: ir.Add, store.Sub: ir.Sub, store.Mul: ir.Mul, store.Div: ir.SDiv, store.Rem: ir.SRem,
	store.And: ir.And, store.Or: ir.Or, store.Xor: ir.Xor, store.Shl: ir.Shl, store.Shr: ir.LShr,
	store.Eq: ir.Eq, store.Ne: ir.Ne, store.Lt: ir.SLt, store.Le: ir.SLe, store.Gt: ir.SGt, store.Ge: ir.SGe,
}

// arithmetic steers clear of what LLVM leaves undefined: a shift by 64 or more, and the least number divided by -1.
func (w *writer) arithmetic(in *store.Instr, name string, x, y ir.Value) ir.Value {
	const countMask = 63
	op, right := operators[in.Op], in.Args[1]
	switch {
	case (in.Op == store.Shl || in.Op == store.Shr) && right.Const:
		y = ir.Int(ir.I64, right.N&countMask)
	case in.Op == store.Shl || in.Op == store.Shr:
		y = w.b.Apply("count", ir.And, y, word(countMask))
	case (in.Op == store.Div || in.Op == store.Rem) && (!right.Const || right.Is(-1)):
		negates := w.b.Apply("negates", ir.Eq, y, word(-1))
		y = w.b.Select("divisor", negates, word(1), y)
		x = w.b.Select("dividend", negates, w.b.Apply("negated", ir.Sub, word(0), x), x)
	}
	return w.b.Apply(name, op, x, y)
}
