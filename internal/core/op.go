package core

// An Op is an operator or a built-in function.
type Op uint8

// The operations. `-a` is Sub(0, a) and `not a` is Eq(a, 0).
const (
	Add Op = iota // N, N -> N, and so on down to Shr
	Sub
	Mul
	Div
	Rem
	Band
	Bor
	Bxor
	Shl
	Shr
	Eq // A, A -> N, and so on down to Ge
	Ne
	Lt
	Le
	Gt
	Ge
	Truth   // N -> N: 0 for 0, else 1
	Fst     // A & B -> A
	Snd     // A & B -> B
	New     // -> <>
	Dispose // <> -> N
	Drop    // A -> N
	Copy    // A -> A

	// Only the library's queue module can name these.
	QueueFromList  // L(A) -> Queue(A)
	QueueToList    // Queue(A) -> L(A)
	QueueAppend    // Queue(A), Queue(A) -> Queue(A)
	QueuePushFront // <>, A, Queue(A) -> Queue(A)
	QueuePop       // Queue(A) -> Option(<> ** A ** Queue(A))
)

var reads = []Aspect{Read, Read}

var ops = [...]struct {
	name    string
	aspects []Aspect
}{
	Add: {"+", reads}, Sub: {"-", reads}, Mul: {"*", reads}, Div: {"/", reads}, Rem: {"%", reads},
	Band: {"band", reads}, Bor: {"bor", reads}, Bxor: {"bxor", reads}, Shl: {"shl", reads}, Shr: {"shr", reads},
	Eq: {"==", reads}, Ne: {"!=", reads}, Lt: {"<", reads}, Le: {"<=", reads}, Gt: {">", reads}, Ge: {">=", reads},

	Truth:   {"truth", []Aspect{Read}},
	Fst:     {"fst", []Aspect{Shared}},
	Snd:     {"snd", []Aspect{Shared}},
	New:     {"new", nil},
	Dispose: {"dispose", []Aspect{Destroyed}},
	Drop:    {"drop", []Aspect{Destroyed}},
	Copy:    {"copy", []Aspect{Read}},

	QueueFromList:  {"_from_list", []Aspect{Shared}},
	QueueToList:    {"_to_list", []Aspect{Shared}},
	QueueAppend:    {"_append", []Aspect{Destroyed, Shared}},
	QueuePushFront: {"_push_front", []Aspect{Destroyed, Shared, Shared}},
	QueuePop:       {"_pop", []Aspect{Shared}},
}

// String returns the operation's name in source.
func (op Op) String() string { return ops[op].name }

// Aspects returns the aspect at which the operation takes each operand.
func (op Op) Aspects() []Aspect { return ops[op].aspects }
