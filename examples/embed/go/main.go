// Tally counts words in a map that LFPL keeps, out of sight of Go's collector.
package main

// #include <stdlib.h>
// #include "tally.h"
import "C"

import (
	"errors"
	"fmt"
	"log"
	"strings"
	"unsafe"
)

// A Tally is for one goroutine at a time.
type Tally struct {
	block unsafe.Pointer // from malloc, since C keeps pointers into it between calls
	heap  *C.lfpl_heap
	words *C.tally_Tally
}

// New returns a Tally whose words take at most size bytes. The caller must close it.
func New(size int) *Tally {
	t := &Tally{block: C.malloc(C.size_t(size)), heap: new(C.lfpl_heap), words: new(C.tally_Tally)}
	C.lfpl_heap_init(t.heap, t.block, C.size_t(size))
	t.Reset()
	return t
}

// Close frees the block.
func (t *Tally) Close() { C.free(t.block) }

// Reset forgets all words at once.
func (t *Tally) Reset() {
	C.lfpl_heap_reset(t.heap)
	C.tally_empty(t.heap, t.words)
}

// Add counts the words of a line. If that fails halfway, all counts are lost.
func (t *Tally) Add(line string) error {
	text, err := t.text(line)
	if err != nil {
		return err
	}
	if err = t.check(C.tally_add(t.heap, text, t.words, t.words)); err != nil {
		t.Reset() // the call had begun to destroy t.words
	}
	return err
}

// Count returns how often a word was seen.
func (t *Tally) Count(word string) (int64, error) {
	text, err := t.text(word)
	if err != nil {
		return 0, err
	}
	defer C.tally_L_N_drop(t.heap, text) // the call only reads it
	var count C.int64_t
	err = t.check(C.tally_count(t.heap, text, t.words, &count))
	return int64(count), err
}

func (t *Tally) text(s string) (*C.tally_L_N, error) {
	var list *C.tally_L_N
	err := t.check(C.tally_L_N_from_bytes(t.heap, unsafe.Pointer(unsafe.StringData(s)), C.size_t(len(s)), &list))
	return list, err
}

func (t *Tally) check(status C.lfpl_status) error {
	if status == C.LFPL_OK {
		return nil
	}
	return errors.New(C.GoStringN(t.heap.failure.message, C.int(t.heap.failure.length)))
}

func main() {
	t := New(4096)
	defer t.Close()
	for range 1000 { // the cells of words that are already known are used again
		if err := t.Add("The cat saw the dog and the dog saw nothing"); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println("a long line:", t.Add(strings.Repeat("more ", 1000)))
	for _, word := range []string{"the", "dog", "bird"} {
		count, err := t.Count(word)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(word, count)
	}
}
