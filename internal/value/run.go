package value

import "lfplc/internal/source"

// Limits bounds one run, in bytes. Zero means the default.
type Limits struct {
	Stack, Heap int64
}

// Stats is what --stats reports of one run.
type Stats struct {
	InputBytes int64   `json:"input_bytes"`
	PeakBytes  int64   `json:"peak_bytes"`
	Seconds    float64 `json:"seconds"`
}

// A Failure stops a program: `fail`, a zero divisor, or no more stack or heap.
type Failure struct {
	Place   source.Span
	Message string
	Limit   bool // Message is OutOfStack or OutOfHeap, and not because a `fail` says so
}

// The messages of a machine that has reached one of its Limits.
const (
	OutOfStack = "out of stack"
	OutOfHeap  = "out of heap"
)

func (f *Failure) Error() string { return f.Place.String() + ": failure: " + f.Message }
