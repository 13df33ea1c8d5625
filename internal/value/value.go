// Package value holds the values that enter and leave a program, and their text.
package value

// A Value means nothing without its type:
//
//	N            N is the number
//	<>           the zero Value
//	either pair  Fields has the two sides
//	declared     N is the constructor's index; Fields leaves out the constructor's own cell
//	Queue(A)     the list of its elements
//
// Values may be millions deep, so nothing recurses on one.
type Value struct {
	N      int64
	Fields []Value
}
