package lower

import (
	"fmt"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

var arithmetic = map[core.Op]store.Op{
	core.Add: store.Add, core.Sub: store.Sub, core.Mul: store.Mul, core.Div: store.Div, core.Rem: store.Rem,
	core.Band: store.And, core.Bor: store.Or, core.Bxor: store.Xor, core.Shl: store.Shl, core.Shr: store.Shr,
	core.Eq: store.Eq, core.Ne: store.Ne, core.Lt: store.Lt, core.Le: store.Le, core.Gt: store.Gt, core.Ge: store.Ge,
}

func one(v *store.Value) []*store.Value { return []*store.Value{v} }

// prim translates an operator or a built-in function.
func (t *translator) prim(op core.Op, result *store.Shape, args []flat) []*store.Value {
	zero := store.Number(0)
	d := deriver{builder: t.builder, unit: t.unit}
	if op, ok := arithmetic[op]; ok {
		if op.Compares() && !isNumber(args[0].Shape) {
			return one(t.arith(op, d.compare(args[0], args[1], zero), zero))
		}
		if op == store.Div || op == store.Rem {
			t.refuseZero(args[1].head())
		}
		return one(t.arith(op, args[0].head(), args[1].head()))
	}
	switch op {
	case core.Truth:
		return one(t.arith(store.Ne, args[0].head(), zero))
	case core.Fst:
		return args[0].sides()[0].words
	case core.Snd:
		return args[0].sides()[1].words
	case core.New:
		return one(t.op(store.New, diamond))
	case core.Dispose, core.Drop:
		d.drop(args[0])
		return one(zero)
	case core.Copy:
		return d.copy(args[0])
	case core.QueueFromList:
		return d.queueOf(args[0], result)
	case core.QueueToList:
		return args[0].elements().words
	case core.QueueAppend:
		return d.appendQueues(args[0], args[1])
	case core.QueuePushFront:
		return d.pushFront(args)
	case core.QueuePop:
		return d.pop(args[0], result)
	}
	panic(fmt.Sprintf("lower: unknown operation %v", op))
}

func (b *builder) refuseZero(divisor *store.Value) {
	if divisor.Const && !divisor.Is(0) {
		return
	}
	fine, zero := b.branch(divisor)
	fine.Name, zero.Name = "divide", "zero"
	b.enter(zero)
	b.emit(&store.Instr{Op: store.Fail, Message: "division by zero"})
	b.enter(fine)
}
