// Package store is the form between lowering and LLVM: first-order and
// monomorphic, in blocks with parameters, with every load, store and
// allocation explicit. Each value is one machine word, and is assigned once.
package store

// A Kind says what a word is.
type Kind uint8

// The kinds of word.
const (
	Int     Kind = iota // 64 bits on every target
	Whole               // a value of a Data: an immediate, or a cell's address plus a tag
	Diamond             // a cell's address, which gives access to that cell alone
)

// A Type is the type of one word.
type Type struct {
	Kind Kind
	Data *Data // of a Whole
	Cell int   // of a Diamond, once the program is Sized: the size of its cell
	Hole bool  // the word is the address of a word of this type that is yet to be written
}

// WholeOf returns the type of data's values.
func WholeOf(data *Data) Type { return Type{Kind: Whole, Data: data} }

// HoleFor returns the type of a hole that waits for a t.
func HoleFor(t Type) Type { return Type{t.Kind, t.Data, t.Cell, true} }

// Awaited returns the type that the hole type t waits for.
func (t Type) Awaited() Type { return Type{t.Kind, t.Data, t.Cell, false} }

// Pointer reports whether t has the size of a pointer rather than of a number.
func (t Type) Pointer() bool { return t.Hole || t.Kind != Int }

// Size returns the size of t, which is also its alignment, in bytes.
func (t Type) Size(pointerSize int) int {
	if t.Pointer() {
		return pointerSize
	}
	return IntSize
}

const (
	// IntSize is the size of a number, in bytes.
	IntSize = 8
	// CellAlignment divides the address and the size of every cell, on every target.
	CellAlignment = 8
	// TagMask selects the bits of an address that the alignment leaves for a tag.
	TagMask = CellAlignment - 1
)

// Data is a type with at least one constructor that lives in a cell. It is
// either an instance of a declared type, or the frames of one function.
type Data struct {
	Name   string
	Ctors  []*Ctor
	Frames bool
	Shape  *Shape // nil for frames
}

// A Ctor is one form of a Data.
type Ctor struct {
	Name  string
	Data  *Data
	Index int
	Cell  bool

	// Head is the whole word if there is no cell, and else the tag that is
	// added to the cell's address. Indexed constructors share the last tag, and
	// their cell begins with their Index.
	Head    int64
	Indexed bool

	Fields   []Field
	Size     int // the bytes that it writes
	CellSize int // the size of the cells that it is written to
}

// A Field is one word of a cell.
type Field struct {
	Type   Type
	Offset int
}

// Nullable reports whether d is like a list: one constructor is 0, and the
// only other is a cell's address as it is.
func (d *Data) Nullable() bool {
	return len(d.Ctors) == 2 && d.Ctors[0].Cell != d.Ctors[1].Cell
}

// AssignHeads chooses how a word tells d's constructors apart. Immediates are
// multiples of the cell alignment, so they have tag 0. Cells have the other tags.
func (d *Data) AssignHeads() {
	var cells []*Ctor
	var immediates int64
	for _, c := range d.Ctors {
		if c.Cell {
			cells = append(cells, c)
		} else {
			c.Head = immediates * CellAlignment
			immediates++
		}
	}
	var first int64
	if immediates > 0 && !d.Nullable() {
		first = 1
	}
	overflows := first+int64(len(cells)) > TagMask+1
	for i, c := range cells {
		c.Head = min(first+int64(i), TagMask)
		c.Indexed = overflows && c.Head == TagMask
	}
}

// FirstOffset returns where c's fields may begin.
func (c *Ctor) FirstOffset() int {
	if c.Indexed {
		return IntSize
	}
	return 0
}
