package check

import (
	"lfplc/internal/core"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/syntax"
)

const prelude = `type L(A) = nil | cons(<>, A, L(A))
type T(A) = leaf(<>, A) | node(<>, A, T(A), T(A))
type Option(A) = none | some(A)
`

// A scheme is the type of what can be called, over that many variables.
type scheme struct {
	variables int
	params    []*core.Type
	result    *core.Type
}

// A primitive is an operation that is called by name.
type primitive struct {
	op core.Op
	scheme
}

func (c *Checker) loadPrelude() {
	module := &core.Module{File: source.NewFile("prelude", prelude)}
	file, _ := syntax.Parse(module.File, nil)
	c.prelude = c.Module(module, file, nil)
	c.program.List, c.program.Option = c.prelude.types["L"].data, c.prelude.types["Option"].data
	c.coverage.List = c.program.List

	n, diamond := c.table.Of(core.Int), c.table.Of(core.Diamond)
	a, b := c.table.Variable(0), c.table.Variable(1)
	s := c.prelude
	s.types["N"] = &typeName{kind: core.Int}
	for _, op := range []core.Op{core.Band, core.Bor, core.Bxor, core.Shl, core.Shr} {
		s.declarePrimitive(op, 0, n, n, n)
	}
	s.declarePrimitive(core.Fst, 2, c.table.Of(core.Cartesian, a, b), a)
	s.declarePrimitive(core.Snd, 2, c.table.Of(core.Cartesian, a, b), b)
	s.declarePrimitive(core.New, 0, diamond)
	s.declarePrimitive(core.Dispose, 0, diamond, n)
	s.declarePrimitive(core.Drop, 1, a, n)
	s.declarePrimitive(core.Copy, 1, a, a)
}

// declareQueue gives the library's queue module what LFPL cannot express.
func (s *Scope) declareQueue() {
	diamond, a := s.table.Of(core.Diamond), s.table.Variable(0)
	of, declared := s.table.Of, s.table.Declared
	queue, list := of(core.Queue, a), declared(s.program.List, a)
	s.types["Queue"] = &typeName{kind: core.Queue, arity: 1}
	s.declarePrimitive(core.QueueFromList, 1, list, queue)
	s.declarePrimitive(core.QueueToList, 1, queue, list)
	s.declarePrimitive(core.QueueAppend, 1, queue, queue, queue)
	s.declarePrimitive(core.QueuePushFront, 1, diamond, a, queue, queue)
	s.declarePrimitive(core.QueuePop, 1, queue, declared(s.program.Option, of(core.Tensor, diamond, of(core.Tensor, a, queue))))
}

// declarePrimitive takes the types of the parameters and then that of the result.
func (s *Scope) declarePrimitive(op core.Op, variables int, types ...*core.Type) {
	last := len(types) - 1
	s.values[op.String()] = &valueName{primitive: &primitive{op, scheme{variables, types[:last], types[last]}}}
}
