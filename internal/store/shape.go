package store

// A Form is the outermost form of a Shape.
type Form uint8

// The forms of shape.
const (
	NumberForm Form = iota
	DiamondForm
	TensorForm    // the words of Parts[0], then those of Parts[1]
	CartesianForm // likewise
	DeclaredForm  // a head word if Headed, then the fields of an unboxed variant
	QueueForm     // the list Parts[0], then its last cell as a list of one, if it has one
	AliasForm     // a word that is the same as the ghost after it
)

// A Shape is a type of values: it says how they lie in words and cells. It may
// be recursive, a union of variants, and existential in the words of its cells.
type Shape struct {
	Name     string
	Form     Form
	Words    []Type
	HeapFree bool
	Parts    []*Shape

	Variants []*Variant
	Headed   bool  // false if the only variant is unboxed
	Data     *Data // of the head word; nil if that is just the variant's index
	List     bool  // the prelude's list

	// Ghosts counts the last of Words that are no part of the value, but
	// locations that its cells point to. No source type has any.
	Ghosts int
	// Of is nil unless the shape is a view: a stricter account of the cells of that type.
	Of *Shape
}

// A Variant is a constructor of a declared type.
type Variant struct {
	Name   string
	Index  int
	Fields []*Shape // without its own cell
	Ctor   *Ctor    // nil if the shape has no Data

	// Wires is nil, or gives each field's ghosts as indexes into the Words of the variant's shape.
	Wires [][]int
}

// InCell reports whether v's fields lie in a cell rather than behind the head word.
func (v *Variant) InCell() bool { return v.Ctor != nil && v.Ctor.Cell }

// Head returns v's head word or, if it has a cell, its tag.
func (v *Variant) Head() int64 {
	if v.Ctor != nil {
		return v.Ctor.Head
	}
	return int64(v.Index)
}
