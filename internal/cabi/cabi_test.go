package cabi

import "testing"

// Cells on one list must be of one size, and large enough for all that ask for that list.
func TestClasses(t *testing.T) {
	sizes := map[int]int{}
	for size := 8; size <= 512<<10; size += 8 {
		list, bytes := Class(size)
		if sizes[list] == 0 {
			sizes[list] = bytes
		}
		if list < 0 || list >= freeLists || bytes != sizes[list] || bytes < size || bytes > size*3/2 || size <= largestExact && bytes != size {
			t.Fatalf("Class(%d) = %d, %d", size, list, bytes)
		}
	}
}
