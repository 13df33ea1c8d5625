// Package ceiling lets the machines stop a program that allocates without end
// before the operating system stops lfplc. Counting cells is not enough for
// that, because a cell may hold a pair of any width.
package ceiling

import (
	"runtime"
	"runtime/metrics"
)

const (
	mostLive = 4 << 30
	slack    = 1 << 30 // garbage that may pile up before it is worth a collection to find out
)

// Reached reports whether this process holds more than 4 GiB of live data.
func Reached() bool {
	if objectBytes() < mostLive+slack {
		return false
	}
	runtime.GC()
	return objectBytes() > mostLive
}

func objectBytes() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
