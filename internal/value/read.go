package value

import "fmt"

// The reader is led by the shape of the value. Values that are begun but not
// finished wait in a work list and not on the stack.
//
// In `(1, ((2, 3), 4))` and `(1, (2, 3), 4)` nothing tells whose the second `(`
// is until later. So the parentheses before a value are only counted. A comma
// gives the innermost one that is still open to its pair, and a `)` closes one
// that no pair needs.
type reader struct {
	scanner
	unfinished []unfinished
	cells      int64
	fits       func(cells int64) bool

	goal // the value to read next, or the one that was just read
}

type goal struct {
	shape *Shape
	at    *Value
	bare  bool // the second side of a pair, which needs no parentheses to be a pair itself
	open  int  // parentheses before it that are not yet closed
}

type unfinished struct {
	shape *Shape
	at    *Value // the pair, the list's last cell, or the constructor
	part  int    // the side or field that is being read
	open  int
	// For a first side, how many of the open parentheses this pair and those
	// around it need. For a second side, how many the pair has taken: 0 or 1.
	needed int
}

func (r *reader) value(shape *Shape, at *Value) {
	r.goal = goal{shape: shape, at: at}
	for more := true; more; {
		more = r.begin()
		for !more && len(r.unfinished) > 0 {
			last := len(r.unfinished) - 1
			item := r.unfinished[last]
			r.unfinished = r.unfinished[:last]
			more = r.resume(item)
		}
	}
	r.closeParentheses()
}

func (r *reader) takeCell() {
	if r.cells++; !r.fits(r.cells) {
		panic(stop{&TooLarge{Place: r.place()}})
	}
}

// cons fills a hole with a new cell, and returns the holes in that.
func (r *reader) cons(hole *Value) (head, tail *Value) {
	r.takeCell()
	*hole = Value{N: consIndex, Fields: make([]Value, 2)}
	return &hole.Fields[0], &hole.Fields[1]
}

func (r *reader) appendByte(hole *Value, b int) *Value {
	head, tail := r.cons(hole)
	head.N = int64(b)
	return tail
}

// descend postpones a value and makes a part of it the goal. Its result, true,
// is what the methods below return when they have set a new goal.
func (r *reader) descend(item unfinished, part *Shape) bool {
	r.unfinished = append(r.unfinished, item)
	r.goal = goal{shape: part, at: &item.at.Fields[item.part], bare: item.shape.kind == pair && item.part == 1}
	return true
}

func (r *reader) begin() bool {
	for r.accept('(') {
		r.open++
	}
	open, needed := r.open, 1
	if r.bare {
		needed = 0
	}
	for ; r.shape.kind == pair; needed++ {
		if needed > open {
			r.expected("a pair in parentheses")
		}
		r.at.Fields = make([]Value, 2)
		r.descend(unfinished{shape: r.shape, at: r.at, needed: needed}, r.shape.first)
	}
	r.open = open
	switch {
	case r.shape.kind == number:
		r.at.N = r.number()
	case r.shape.kind == diamond:
		r.diamond()
		r.takeCell()
	case r.shape.kind == list && r.accept('['):
		return r.beginElement(r.shape, r.at)
	case r.shape.isBytes() && r.accept('"'):
		for hole, b := r.at, r.stringByte(); b != end; b = r.stringByte() {
			hole = r.appendByte(hole, b)
		}
	default:
		return r.beginCtor()
	}
	return false
}

// inBrackets marks a cell whose list is written as [a, b] and not with cons.
const inBrackets = -1

func (r *reader) beginElement(shape *Shape, hole *Value) bool {
	if r.accept(']') {
		return false
	}
	r.cons(hole)
	return r.descend(unfinished{shape: shape, at: hole, open: r.open, needed: inBrackets}, shape.first)
}

func (r *reader) beginCtor() bool {
	index := r.ctor(r.shape)
	if r.shape.ctors[index].Cell {
		r.takeCell()
	}
	r.at.N = int64(index)
	fields := r.shape.fieldsOf(index)
	if len(fields) == 0 {
		if r.startsWith("()") {
			r.skip(2)
		}
		return false
	}
	r.at.Fields = make([]Value, len(fields))
	item := unfinished{shape: r.shape, at: r.at, open: r.open}
	if !r.accept('(') {
		r.expectedInCtor("`(`", item)
	}
	return r.descend(item, fields[0])
}

func (r *reader) expectedInCtor(what string, item unfinished) {
	takes := fmt.Sprintf("%d values", len(item.at.Fields))
	if len(item.at.Fields) == 1 {
		takes = "1 value"
	}
	r.expected(fmt.Sprintf("%s (`%s` takes %s)", what, item.shape.ctors[item.at.N].Name, takes))
}

func (r *reader) closeParentheses() {
	for ; r.open > 0; r.open-- {
		if !r.accept(')') {
			r.expected("`)`")
		}
	}
}

// resume goes on with the value of which a part was just read.
func (r *reader) resume(item unfinished) bool {
	if item.shape.kind == pair && item.part == 0 {
		return r.beginSecondSide(item)
	}
	r.closeParentheses()
	r.open = item.open
	switch {
	case item.shape.kind == pair:
		if item.needed > 0 {
			r.accept(',')
			if !r.accept(')') {
				r.expected("`)`")
			}
		}
		return false
	case item.needed == inBrackets:
		if !r.accept(',') && r.peek() != ']' {
			r.expected("`,` or `]`")
		}
		return r.beginElement(item.shape, &item.at.Fields[1])
	}
	return r.beginNextField(item)
}

func (r *reader) beginSecondSide(item unfinished) bool {
	for r.open > item.needed && r.accept(')') {
		r.open--
	}
	if !r.accept(',') {
		r.expected("`,` and the rest of the pair")
	}
	item.part, item.needed = 1, min(r.open, 1)
	item.open = r.open - item.needed
	return r.descend(item, item.shape.second)
}

func (r *reader) beginNextField(item unfinished) bool {
	fields := item.shape.fieldsOf(int(item.at.N))
	comma := r.accept(',')
	if item.part++; item.part == len(fields) {
		if !r.accept(')') {
			r.expectedInCtor("`)`", item)
		}
		return false
	}
	if !comma {
		r.expectedInCtor("`,`", item)
	}
	return r.descend(item, fields[item.part])
}
