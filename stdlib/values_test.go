package stdlib_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// An element is a list of numbers if it is boxed, and else the one number that it holds.
type element struct {
	numbers []int64
	boxed   bool
}

func (e element) String() string {
	if e.boxed {
		return show(e.numbers)
	}
	return show(e.numbers[0])
}

func compare(a, b element) int { return slices.Compare(a.numbers, b.numbers) }
func equal(a, b element) bool  { return compare(a, b) == 0 }

func sorted(l []element) []element { return slices.SortedFunc(slices.Values(l), compare) }

// A term is a value that is already written as an executable would write it.
type term string

const none term = "none"

func ctor(name string, fields ...any) term {
	if len(fields) == 0 {
		return term(name)
	}
	return term(name) + pair(fields...)
}

func pair(sides ...any) term {
	text := show(sides)
	return term("(" + text[1:len(text)-1] + ")")
}

// show writes any slice as a list, and a string as the list of its bytes.
func show(v any) string {
	if s, ok := v.(string); ok {
		v = []byte(s)
	}
	list := reflect.ValueOf(v)
	if list.Kind() != reflect.Slice {
		return fmt.Sprint(v)
	}
	items := make([]string, list.Len())
	for i := range items {
		items[i] = show(list.Index(i).Interface())
	}
	return "[" + strings.Join(items, ", ") + "]"
}

// A drawer draws values whose elements are all boxed, or all not.
type drawer struct {
	t     *rapid.T
	boxed bool
}

// number is mostly small, so that equal elements, and counts near a list's length, are common.
func (d drawer) number() int64 {
	small := rapid.Int64Range(-3, 20)
	return rapid.OneOf(small, small, small, rapid.Int64(), rapid.SampledFrom([]int64{math.MinInt64, math.MaxInt64})).Draw(d.t, "number")
}

func (d drawer) element() element {
	if d.boxed {
		return element{rapid.SliceOfN(rapid.Int64Range(0, 2), 0, 3).Draw(d.t, "element"), true}
	}
	return element{[]int64{d.number()}, false}
}

func (d drawer) list() []element { return several(d, 30, drawer.element) }

func several[T any](d drawer, most int, draw func(drawer) T) []T {
	items := make([]T, rapid.IntRange(0, most).Draw(d.t, "length"))
	for i := range items {
		items[i] = draw(d)
	}
	return items
}

func choose[T any](d drawer, choices ...T) T { return rapid.SampledFrom(choices).Draw(d.t, "choice") }
