package heap

import (
	"lfplc/internal/core"
	"lfplc/internal/source"
)

type opcode uint8

// In what follows, to, a, b and the members of list are slots of the frame
// unless something else is said. A test jumps to `to` if it fails.
const (
	opNumber   opcode = iota // to = n
	opMove                   // to = a
	opBinary                 // to = a prim b, on numbers; so is a comparison at N
	opPrim                   // to = prim(list)
	opTuple                  // to = the unboxed constructor n of list
	opWrite                  // to = the constructor n of list, in the diamond a
	opLiteral                // to = the list of list, in fresh cells
	opJump                   // go to the instruction `to`
	opIf                     // test that a is not 0
	opIs                     // test that a is the number, or the constructor without fields, n
	opUnpack                 // test that a has the constructor n; then b = its diamond, and list = its fields
	opCall                   // to = function n of list; the first b slots are kept
	opTailCall               // return function n of list
	opReturn                 // return a
	opFail                   // fail with message n
	opStop                   // the run ends with a
)

// nowhere is the slot of what nothing reads.
const nowhere = -1

type instruction struct {
	op       opcode
	prim     core.Op
	to, a, b int32
	n        int64
	list     []int32
}

// A program starts at instruction 0, with the arguments in its first slots.
type program struct {
	code      []instruction
	places    []source.Span // of each instruction
	functions []function
	messages  []string
	widest    int // the most fields that the code writes to a cell
}

// A function is a core function or, if the theorem is checked, an instance of one.
type function struct {
	start, slots int32
	source       *core.Func
	typeArgs     []*core.Type
	aspects      []core.Aspect
}
