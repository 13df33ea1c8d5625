package stdlib_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lfplc/internal/eval/pure"
	"lfplc/stdlib"
)

func TestList(t *testing.T) {
	// counted draws a count and a list, and cuts the list at the clamped count.
	counted := func(d drawer) (args []any, front, back []element) {
		n, l := d.number(), d.list()
		cut := min(max(n, 0), int64(len(l)))
		return []any{n, l}, l[:cut], l[cut:]
	}
	checkModels(t, "list", map[string]model{
		"length": func(d drawer) ([]any, any) {
			l := d.list()
			return []any{l}, ctor("number", len(l))
		},
		"sum": func(d drawer) ([]any, any) {
			l, sum := several(d, 10, drawer.number), int64(0)
			for _, n := range l {
				sum += n
			}
			return []any{l}, ctor("number", sum)
		},
		"contains": func(d drawer) ([]any, any) {
			x, l, found := d.element(), d.list(), 0
			if slices.ContainsFunc(l, func(y element) bool { return equal(x, y) }) {
				found = 1
			}
			return []any{x, l}, ctor("number", found)
		},
		"nth": func(d drawer) ([]any, any) {
			n, l := d.number(), d.list()
			if n < 0 || n >= int64(len(l)) {
				return []any{n, l}, ctor("option", none)
			}
			return []any{n, l}, ctor("option", ctor("some", l[n]))
		},
		"maximum": func(d drawer) ([]any, any) {
			l := d.list()
			if len(l) == 0 {
				return []any{l}, ctor("option", none)
			}
			return []any{l}, ctor("option", ctor("some", slices.MaxFunc(l, compare)))
		},
		"skip": func(d drawer) ([]any, any) {
			args, _, back := counted(d)
			return args, ctor("items", back)
		},
		"take": func(d drawer) ([]any, any) {
			args, front, _ := counted(d)
			return args, ctor("items", front)
		},
		"split_at": func(d drawer) ([]any, any) {
			args, front, back := counted(d)
			return args, ctor("halves", front, back)
		},
		"append": func(d drawer) ([]any, any) {
			l, m := d.list(), d.list()
			return []any{l, m}, ctor("items", slices.Concat(l, m))
		},
		"concat": func(d drawer) ([]any, any) {
			lists := several(d, 5, drawer.list)
			return []any{lists}, ctor("items", slices.Concat(lists...))
		},
		"reverse": func(d drawer) ([]any, any) {
			l := d.list()
			return []any{l}, ctor("items", reversed(l))
		},
		"merge": func(d drawer) ([]any, any) {
			l, m := sorted(d.list()), sorted(d.list())
			return []any{l, m}, ctor("items", sorted(slices.Concat(l, m)))
		},
		"sort": func(d drawer) ([]any, any) {
			l := slices.Concat(d.list(), sorted(d.list()), reversed(sorted(d.list())), d.list())
			return []any{l}, ctor("items", sorted(l))
		},
		"unique": func(d drawer) ([]any, any) {
			l := slices.Concat(d.list(), sorted(d.list()))
			return []any{l}, ctor("items", slices.CompactFunc(slices.Clone(l), equal))
		},
		"zip": func(d drawer) ([]any, any) {
			l, m := d.list(), d.list()
			pairs := make([]term, min(len(l), len(m)))
			for i := range pairs {
				pairs[i] = pair(l[i], m[i])
			}
			return []any{l, m}, ctor("pairs", pairs)
		},
		"range": func(d drawer) ([]any, any) {
			first, end := d.number(), d.number()
			if first < end && uint64(end-first) > 30 {
				first = end - 30
			}
			var numbers []int64
			for n := first; n < end; n++ {
				numbers = append(numbers, n)
			}
			return []any{first, end}, ctor("numbers", numbers)
		},
	})
}

func reversed[T any](l []T) []T {
	l = slices.Clone(l)
	slices.Reverse(l)
	return l
}

func TestText(t *testing.T) {
	// The alphabet has the bytes on both sides of each range that the module treats specially.
	text := func(d drawer) string {
		return string(several(d, 20, func(d drawer) byte { return choose(d, []byte("a, @AZ[\b\t\n\v\f\r\x0e\x00\x85\xa0\xc9")...) }))
	}
	checkModels(t, "text", map[string]model{
		"lower": func(d drawer) ([]any, any) {
			s := text(d)
			return []any{s}, ctor("bytes", strings.NewReplacer("A", "a", "Z", "z").Replace(s))
		},
		"split": func(d drawer) ([]any, any) {
			s, separator := text(d), choose(d, ",", " ")
			return []any{separator[0], s}, ctor("parts", strings.Split(s, separator))
		},
		"words": func(d drawer) ([]any, any) {
			s := text(d)
			return []any{s}, ctor("parts", strings.FieldsFunc(s, func(r rune) bool { return strings.ContainsRune(" \t\n\v\f\r", r) }))
		},
		"join": func(d drawer) ([]any, any) {
			parts, separator := several(d, 5, text), choose(d, ",", " ")
			return []any{separator[0], parts}, ctor("bytes", strings.Join(parts, separator))
		},
		"parse_int": func(d drawer) ([]any, any) {
			digits := choose(d, show(d.number()), "", "9223372036854775807", "9223372036854775808", "9223372036854775809", "18446744073709551617")
			s := choose(d, "", "-", "00", "-0", "+", " ") + digits + choose(d, "", "", "", "0", "9", "/", ":", "-")
			n, err := strconv.ParseInt(s, 10, 64)
			if err != nil || s[0] == '+' {
				return []any{s}, ctor("option", none)
			}
			return []any{s}, ctor("option", ctor("some", n))
		},
		"show_int": func(d drawer) ([]any, any) {
			n := choose(d, d.number(), -10, -9, 10, math.MinInt64)
			return []any{n}, ctor("bytes", strconv.FormatInt(n, 10))
		},
	})
}

// front is what peek and pop give of the elements in order.
func front(l []element) term {
	if len(l) == 0 {
		return none
	}
	return ctor("some", l[0])
}

func TestQueue(t *testing.T) {
	checkModels(t, "queue", map[string]model{"steps": func(d drawer) ([]any, any) {
		var queue []element
		var seen []term
		steps := several(d, 60, func(d drawer) term {
			switch step := choose(d, "pop", "pop", "pop", "push", "push_front", "append", "prepend", "recopy"); step {
			case "pop":
				seen, queue = append(seen, front(queue)), queue[min(1, len(queue)):]
				return ctor(step)
			case "push":
				queue = append(queue, d.element())
				return ctor(step, queue[len(queue)-1])
			case "push_front":
				queue = slices.Insert(queue, 0, d.element())
				return ctor(step, queue[0])
			case "append":
				l := several(d, 3, drawer.element)
				queue = slices.Concat(queue, l)
				return ctor(step, l)
			case "prepend":
				l := several(d, 3, drawer.element)
				queue = slices.Concat(l, queue)
				return ctor(step, l)
			default:
				return ctor(step)
			}
		})
		return []any{steps}, pair(reversed(seen), queue)
	}})
}

func TestHeap(t *testing.T) {
	checkModels(t, "heap", map[string]model{"steps": func(d drawer) ([]any, any) {
		var heap []element
		var seen []term
		steps := several(d, 60, func(d drawer) term {
			switch step := choose(d, "push", "pop", "pop", "peek", "meld"); step {
			case "push":
				x := d.element()
				heap = sorted(append(heap, x))
				return ctor(step, x)
			case "pop":
				seen, heap = append(seen, front(heap)), heap[min(1, len(heap)):]
				return ctor(step)
			case "peek":
				seen = append(seen, front(heap))
				return ctor(step)
			default:
				l := several(d, 8, drawer.element)
				heap = sorted(slices.Concat(heap, l))
				return ctor(step, l)
			}
		})
		return []any{steps}, pair(reversed(seen), heap)
	}})
}

// A table is a Go map whose keys are elements, by their text.
type table[V any] map[string]entry[V]

type entry[V any] struct {
	key   element
	value V
}

func (t table[V]) set(key element, value V) { t[key.String()] = entry[V]{key, value} }

func (t table[V]) ascending() []term {
	var keys []element
	for _, e := range t {
		keys = append(keys, e.key)
	}
	var pairs []term
	for _, key := range sorted(keys) {
		pairs = append(pairs, pair(key, t[key.String()].value))
	}
	return pairs
}

func TestMap(t *testing.T) {
	checkModels(t, "map", map[string]model{
		"steps": func(d drawer) ([]any, any) {
			m := table[element]{}
			var seen []term
			start := several(d, 40, func(d drawer) term {
				key, value := d.element(), d.element()
				m.set(key, value)
				return pair(key, value)
			})
			steps := several(d, 60, func(d drawer) term {
				key := d.element()
				old, present := m[key.String()]
				observe := func(name string, fields ...any) {
					if !present {
						name, fields = "absent", nil
					}
					seen = append(seen, ctor(name, fields...))
				}
				switch step := choose(d, "insert", "insert", "remove", "extract", "find", "size"); step {
				case "insert":
					value := d.element()
					m.set(key, value)
					return ctor(step, key, value)
				case "remove":
					delete(m, key.String())
					return ctor(step, key)
				case "extract":
					observe("entry", key, old.value)
					delete(m, key.String())
					return ctor(step, key)
				case "find":
					observe("value", old.value)
					return ctor(step, key)
				default:
					seen = append(seen, ctor("number", len(m)))
					return ctor(step)
				}
			})
			return []any{start, steps}, ctor("outcome", reversed(seen), m.ascending())
		},
		"tally": func(d drawer) ([]any, any) {
			m := table[int64]{}
			amounts := several(d, 60, func(d drawer) term {
				key, amount := d.element(), d.number()
				m.set(key, m[key.String()].value+amount)
				return pair(key, amount)
			})
			return []any{amounts}, ctor("counts", m.ascending())
		},
	})
}

func TestMapStaysBalanced(t *testing.T) {
	t.Parallel()
	source, _ := stdlib.Source("map")
	run := inProcess(load(t, source+testdata(t, "map_balance.lfpl")), pure.Run)
	rapid.Check(t, func(t *rapid.T) {
		changes := rapid.SliceOfN(rapid.IntRange(-40, 40), 100, 200).Draw(t, "changes")
		if _, _, err := run(show(changes)); err != nil {
			t.Fatal(err)
		}
	})
}
