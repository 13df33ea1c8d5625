package heap

import (
	"fmt"

	"lfplc/internal/core"
	"lfplc/internal/source"
)

type assembler struct {
	program
	types     *core.Types
	aspects   Aspects
	instances map[instance]int64

	// These are about the function at hand.
	slots
	closed func(*core.Type) *core.Type
	reads  []int   // by variable
	homes  []int32 // by variable
}

type instance struct {
	source   *core.Func
	typeArgs string
}

// A target is where an expression's value goes. Its slot is chosen when it is
// first written, so that it takes no room during the calls before that. A nil
// target is the function's result.
type target struct{ slot int32 }

func assemble(types *core.Types, entry *core.Func, aspects Aspects) *program {
	a := &assembler{types: types, aspects: aspects, instances: map[instance]int64{}}
	start := instruction{op: opCall, n: a.function(entry, types.Numbers(entry))}
	for i := range entry.Params {
		start.list = append(start.list, int32(i))
	}
	a.emit(start, entry.Span)
	a.emit(instruction{op: opStop}, entry.Span)
	for i := 0; i < len(a.functions); i++ {
		a.functions[i].start = a.next()
		a.body(a.functions[i])
		a.functions[i].slots = a.most
	}
	return &a.program
}

func (a *assembler) function(f *core.Func, typeArgs []*core.Type) int64 {
	made := function{source: f}
	if a.aspects != nil {
		made.typeArgs = typeArgs
	}
	key := instance{f, core.Key(made.typeArgs)}
	index, known := a.instances[key]
	if !known {
		if a.aspects != nil {
			made.aspects = a.aspects(f, typeArgs)
		}
		index = int64(len(a.functions))
		a.instances[key] = index
		a.functions = append(a.functions, made)
	}
	return index
}

func (a *assembler) body(f function) {
	a.slots, a.closed = slots{}, a.types.Substitution(f.typeArgs)
	a.reads, a.homes = make([]int, f.source.Vars), make([]int32, f.source.Vars)
	core.Walk(f.source.Body, func(e core.Expr) {
		for _, ref := range core.Operands(e) {
			a.reads[ref.Var.Index]++
		}
	})
	for range f.source.Params {
		a.take(1)
	}
	for i, param := range f.source.Params {
		a.name(param, int32(i))
		a.expect(int32(i), -1)
	}
	a.expr(f.source.Body, nil)
}

func (a *assembler) next() int32 { return int32(len(a.code)) }

func (a *assembler) emit(in instruction, place source.Span) int32 {
	a.code, a.places = append(a.code, in), append(a.places, place)
	return a.next() - 1
}

// land points jumps at the next instruction.
func (a *assembler) land(jumps ...int32) {
	for _, jump := range jumps {
		a.code[jump].to = a.next()
	}
}

// name keeps a slot for as long as v is read.
func (a *assembler) name(v *core.Var, slot int32) {
	a.homes[v.Index] = slot
	a.expect(slot, a.reads[v.Index])
}

// operands returns the slots of e's operands. The next instruction must be
// the one that reads them, and must do so before it writes.
func (a *assembler) operands(e core.Expr) (list []int32) {
	for _, ref := range core.Operands(e) {
		list = append(list, a.homes[ref.Var.Index])
		a.expect(a.homes[ref.Var.Index], -1)
	}
	return list
}

// value evaluates e into a slot that waits for one read.
func (a *assembler) value(e core.Expr) int32 {
	if ref, ok := e.(*core.Ref); ok {
		return a.homes[ref.Var.Index]
	}
	into := &target{nowhere}
	a.expr(e, into)
	return a.slot(into)
}

func (a *assembler) slot(t *target) int32 {
	if t.slot == nowhere {
		t.slot = a.take(1)
	}
	return t.slot
}

// produce emits an instruction that gives the value of an expression.
func (a *assembler) produce(in instruction, into *target, place source.Span) {
	if into != nil {
		in.to = a.slot(into)
		a.emit(in, place)
		return
	}
	if in.op != opMove {
		in.to = a.take(0)
		a.emit(in, place)
		in.a = in.to
	}
	a.emit(instruction{op: opReturn, a: in.a}, place)
}

func (a *assembler) expr(e core.Expr, into *target) {
	place := e.Info().Span
	switch e := e.(type) {
	case *core.Ref:
		a.produce(instruction{op: opMove, a: a.operands(e)[0]}, into, place)
	case *core.Number:
		a.produce(instruction{op: opNumber, n: e.Value}, into, place)
	case *core.Let:
		for _, b := range e.Bindings {
			slot := a.value(b.Value)
			a.name(b.Var, slot)
			a.expect(slot, -1)
		}
		a.expr(e.Body, into)
	case *core.Call:
		a.call(e, into)
	case *core.Construct:
		a.produce(a.construct(e), into, place)
	case *core.Prim:
		in := instruction{op: opPrim, prim: e.Op, list: a.operands(e)}
		if e.Op <= core.Ge && e.Args[0].Var.Type.Kind == core.Int {
			in = instruction{op: opBinary, prim: e.Op, a: in.list[0], b: in.list[1]}
		}
		a.produce(in, into, place)
	case *core.TensorPair:
		a.produce(instruction{op: opTuple, n: tensorCtor, list: a.operands(e)}, into, place)
	case *core.CartesianPair:
		sides := []int32{a.value(e.Left), a.value(e.Right)}
		a.expect(sides[0], -1)
		a.expect(sides[1], -1)
		a.produce(instruction{op: opTuple, n: cartesianCtor, list: sides}, into, place)
	case *core.List:
		a.produce(instruction{op: opLiteral, list: a.operands(e)}, into, place)
	case *core.If:
		test := a.emit(instruction{op: opIf, a: a.operands(e)[0]}, place)
		exits := a.branch(e.Then, into, nil)
		a.land(test)
		a.expr(e.Else, into)
		a.land(exits...)
	case *core.Match:
		a.match(e, into)
	case *core.Fail:
		a.emit(instruction{op: opFail, n: int64(len(a.messages))}, place)
		a.messages = append(a.messages, e.Message)
	default:
		panic(fmt.Sprintf("heap: unknown expression %T", e))
	}
}

// branch assembles a branch that is not the last, and adds its jump past the others to exits.
func (a *assembler) branch(e core.Expr, into *target, exits []int32) []int32 {
	a.expr(e, into)
	if into == nil {
		return exits
	}
	return append(exits, a.emit(instruction{op: opJump}, e.Info().Span))
}

func (a *assembler) call(e *core.Call, into *target) {
	var typeArgs []*core.Type
	if a.aspects != nil {
		for _, t := range e.TypeArgs {
			typeArgs = append(typeArgs, a.closed(t))
		}
	}
	in := instruction{op: opTailCall, n: a.function(e.Func, typeArgs), list: a.operands(e)}
	if into == nil && a.aspects == nil {
		a.emit(in, e.Span)
		return
	}
	in.op, in.b = opCall, a.inUse()
	a.produce(in, into, e.Span)
}

func (a *assembler) construct(e *core.Construct) instruction {
	in := instruction{op: opTuple, n: int64(e.Ctor.Index), list: a.operands(e)}
	if e.Ctor.Cell {
		in.op, in.a, in.list = opWrite, in.list[0], in.list[1:]
		a.widest = max(a.widest, len(in.list))
	} else if len(in.list) == 0 {
		in.op = opNumber
	}
	return in
}

func (a *assembler) match(e *core.Match, into *target) {
	var exits []int32
	for i, arm := range e.Arms {
		var misses []int32
		for j, p := range arm.Patterns {
			misses = a.pattern(p, a.homes[e.Subjects[j].Var.Index], misses)
		}
		if i < len(e.Arms)-1 {
			exits = a.branch(arm.Body, into, exits)
			a.land(misses...)
			continue
		}
		// The arms cover every case, so no test of the last one fails.
		for _, miss := range misses {
			a.code[miss].to = nowhere
		}
		a.operands(e)
		a.expr(arm.Body, into)
	}
	a.land(exits...)
}

// pattern tests the value in a slot, and adds the jumps that it takes on a mismatch to misses.
func (a *assembler) pattern(p core.Pattern, slot int32, misses []int32) []int32 {
	in := instruction{op: opUnpack, a: slot, b: nowhere}
	var fields []core.Pattern
	inCell := false
	switch p := p.(type) {
	case *core.AnyPattern:
		if p.Var != nil {
			a.name(p.Var, slot)
		}
		return misses
	case *core.NumberPattern:
		in.n = p.Value
	case *core.CtorPattern:
		in.n, fields, inCell = int64(p.Ctor.Index), p.Fields, p.Ctor.Cell
	case *core.PairPattern:
		in.n, fields = tensorCtor, []core.Pattern{p.Left, p.Right}
		if p.Type.Kind == core.Cartesian {
			in.n = cartesianCtor
		}
	default:
		panic(fmt.Sprintf("heap: unknown pattern %T", p))
	}
	homes := make([]int32, len(fields))
	for i, field := range fields {
		homes[i] = nowhere
		if wild, ok := field.(*core.AnyPattern); !ok || wild.Var != nil {
			homes[i] = a.take(1)
		}
	}
	switch {
	case len(fields) == 0:
		in.op = opIs
	case inCell:
		in.b, in.list = homes[0], homes[1:]
	default:
		in.list = homes
	}
	misses = append(misses, a.emit(in, p.Info().Span))
	for i, home := range homes {
		if home != nowhere {
			misses = a.pattern(fields[i], home, misses)
			a.expect(home, -1)
		}
	}
	return misses
}
