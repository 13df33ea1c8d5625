// This test runs the hand-written store programs against models in Go.
package store

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lfplc/internal/lfplctest"
)

var compiler lfplctest.Compiler

func TestMain(m *testing.M) {
	defer compiler.Remove()
	m.Run()
}

// models give the arguments that some numbers make, and the result.
var models = map[string]func(numbers []int) (args []string, result string){
	"cyclic_list": func(numbers []int) ([]string, string) {
		const steps = 100
		ring, sum := append([]int{0}, numbers...), 0
		for i := range steps {
			sum += ring[i%len(ring)]
		}
		return []string{list(numbers), fmt.Sprint(steps)}, fmt.Sprint(sum)
	},
	"doubly_linked_list": func(numbers []int) ([]string, string) {
		reversed := slices.Clone(numbers)
		slices.Reverse(reversed)
		return []string{list(numbers)}, list(reversed)
	},
	"queue": func(numbers []int) ([]string, string) {
		var queue, popped []int
		for _, n := range numbers {
			if n > 0 {
				queue = append(queue, n)
			} else if popped = slices.Insert(popped, 0, 0); len(queue) > 0 {
				popped[0], queue = queue[0], queue[1:]
			}
		}
		return []string{list(numbers)}, list(popped)
	},
	"schorr_waite": func(numbers []int) ([]string, string) {
		keys := distinct(numbers)
		var ranks []int
		for _, key := range keys {
			ranks = append(ranks, slices.Index(slices.Sorted(slices.Values(keys)), key))
		}
		return []string{tree(keys)}, tree(ranks)
	},
	// A left subtree ends up below the right one, as if its keys were inserted last.
	"tree_deletion": func(numbers []int) ([]string, string) {
		keys := distinct(numbers)
		if len(keys) == 0 {
			return []string{"1", "tip"}, "tip"
		}
		i := len(numbers) % len(keys)
		later := keys[i+1:]
		return []string{fmt.Sprint(keys[i]), tree(keys)}, tree(slices.Concat(keys[:i],
			slices.DeleteFunc(slices.Clone(later), func(k int) bool { return k < keys[i] }),
			slices.DeleteFunc(slices.Clone(later), func(k int) bool { return k > keys[i] })))
	},
}

func list(numbers []int) string { return strings.ReplaceAll(fmt.Sprint(numbers), " ", ", ") }

func distinct(numbers []int) (keys []int) {
	for _, n := range numbers {
		if !slices.Contains(keys, n) {
			keys = append(keys, n)
		}
	}
	return keys
}

// tree returns the search tree that inserting keys in turn makes.
func tree(keys []int) string {
	if len(keys) == 0 {
		return "tip"
	}
	side := func(sign int) string {
		return tree(slices.DeleteFunc(slices.Clone(keys), func(k int) bool { return (k-keys[0])*sign <= 0 }))
	}
	return fmt.Sprintf("bin(%s, %d, %s)", side(-1), keys[0], side(1))
}

func TestPrograms(t *testing.T) {
	for name, model := range models {
		t.Run(name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, 2))
			engines := []lfplctest.Program{compiler.Build(t, name+".store"), compiler.Interpret(t, name+".store", "heap")}
			for _, length := range []int{0, 1, 2, 3, 5, 8, 13, 21, 34, 55} {
				numbers := make([]int, length)
				for i := range numbers {
					numbers[i] = r.IntN(40) - 17
				}
				args, want := model(numbers)
				for _, engine := range engines {
					if got, _, err := engine.Run("", args...); err != nil || got != want+"\n" {
						t.Fatalf("%v on %q gives %q (%v), want %q", engine, args, got, err, want)
					}
				}
			}
			if _, stderr, err := (lfplctest.Program{compiler.Path(t)}).Run("", "check", name+"_broken.store"); err == nil || !strings.Contains(stderr, "error[type]") {
				t.Errorf("the broken twin is not refused: %s", stderr)
			}
		})
	}
}
