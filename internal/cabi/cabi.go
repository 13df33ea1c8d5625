// Package cabi is what a library's object and its C header know of each other.
// llvmgen writes the one and cheader the other. Only numbers and pointers pass
// between them, so no target's rules for passing structs matter.
package cabi

import (
	"fmt"

	"lfplc/internal/store"
)

// A Status is an lfpl_status.
type Status int

// The statuses.
const (
	OK Status = iota
	Failed
	OutOfHeap
)

// An lfpl_heap begins with these pointers, in this order. Three 32-bit numbers
// follow: the failure's status, line and column. See internal/cheader/common.h.
const (
	HeapNext = iota
	HeapEnd
	HeapStart
	HeapFreeLists
	HeapMessage = HeapFreeLists + freeLists
	HeapLength  = HeapMessage + 1
	HeapFile    = HeapLength + 1
	HeapNumbers = HeapFile + 1
)

const (
	freeLists    = 40
	largestExact = 128
)

// Class returns the free list for cells of a size, and the bytes that each of
// them takes. All libraries have the same classes, so they can share a heap.
// Small sizes are exact, and the others go 192, 256, 384, 512 and so on.
func Class(size int) (list, bytes int) {
	if size <= largestExact {
		return size/store.CellAlignment - 1, size
	}
	list = largestExact / store.CellAlignment
	for half := largestExact / 2; list < freeLists; list, half = list+2, 2*half {
		if size <= 3*half {
			return list, 3 * half
		}
		if size <= 4*half {
			return list + 1, 4 * half
		}
	}
	panic(fmt.Sprintf("cabi: a cell of %d bytes", size))
}

// A Style is the form of a C function around its own parameters.
type Style int

// The styles.
const (
	Checked Style = iota // lfpl_status f(lfpl_heap *, …, Result *)
	Freeing              // void f(lfpl_heap *, …), which cannot fail
	Plain                // int64_t f(…), which cannot fail and frees nothing
)

// A Value says how C holds a value.
type Value struct {
	Struct  bool  // it is passed by its address; otherwise it is one word
	Offsets []int // of each word, from that address
}

// An Export is the C function for an entry.
type Export struct {
	Symbol string
	Func   *store.Func
	Style  Style
	Params []Value
	Result Value
}

// A Stack is the most stack that a call takes.
type Stack struct {
	Grows   bool // there is no bound
	Bytes   int
	Helpers []string // outside routines that it may call, whose own frames come on top
}
