package store

// An Op is the operation of an instruction.
type Op uint8

// The operations. Those up to Ge take two numbers and give one.
const (
	Add Op = iota
	Sub
	Mul
	Div // the divisor is not 0; the least number divided by -1 wraps
	Rem
	And
	Or
	Xor
	Shl // counts modulo 64
	Shr
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	Select // Args[1] unless Args[0] is 0, else Args[2]
	Item   // Table[Args[0]], or Table[0] if there is no such item

	Cast  // a pointer as a number or the reverse, for a word that unboxed variants use differently
	Renew // the word Args[0], after a call has rebuilt its value in the same first cell
	Open  // the diamond of the value Args[0], whose constructor is Ctor
	Seal  // the value that Ctor makes of the diamond Args[0]

	Load  // Field of Ctor, from the diamond Args[0]
	Store // Args[1], to Field of Ctor in the diamond Args[0]
	New   // a diamond of Size bytes
	Free  // the diamond Args[0], of Size bytes

	Slot   // a hole in the function's own stack frame, the same each time
	HoleAt // Field of Ctor in the diamond Args[0], as a hole
	Fill   // Args[1], into the hole Args[0]
	Peek   // what the hole Args[0] holds

	Follow   // Args[1], the word after Args[0] along a list; its address may be guessed
	Prefetch // the word Args[0] may soon be opened

	Call // Callee

	Jump
	Branch // to Edges[0] unless Args[0] is 0, else to Edges[1]
	Switch // on the number Args[0]
	Case   // on the index of the constructor of Args[0]
	Return
	Fail        // with Message
	Unreachable // stops the program, but lowering knows that it never runs
)

var opNames = [...]string{
	Add: "add", Sub: "sub", Mul: "mul", Div: "div", Rem: "rem", And: "and", Or: "or", Xor: "xor", Shl: "shl", Shr: "shr",
	Eq: "eq", Ne: "ne", Lt: "lt", Le: "le", Gt: "gt", Ge: "ge", Select: "select", Item: "item",
	Cast: "cast", Renew: "renew", Open: "open", Seal: "seal",
	Load: "load", Store: "store", New: "new", Free: "free",
	Slot: "slot", HoleAt: "hole", Fill: "store", Peek: "load", Follow: "follow", Prefetch: "prefetch", Call: "call",
	Jump: "jump", Branch: "branch", Switch: "switch", Case: "case", Return: "return", Fail: "fail", Unreachable: "unreachable",
}

func (op Op) String() string { return opNames[op] }

// Arithmetic reports whether op takes two numbers and gives one.
func (op Op) Arithmetic() bool { return op <= Ge }

// Compares reports whether op is a comparison of numbers.
func (op Op) Compares() bool { return Eq <= op && op <= Ge }

// Ends reports whether op leaves its block.
func (op Op) Ends() bool { return op >= Jump }

// Effect reports whether op matters even if its results do not. A call may fail or never return.
func (op Op) Effect() bool {
	return op == Store || op == Free || op == Fill || op == Prefetch || op == Call || op.Ends()
}
