// Each example runs on all three engines, and is judged by Go code that shares nothing with it.
package examples

import (
	"cmp"
	"fmt"
	"maps"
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

// An example is one program on one engine.
type example struct {
	*testing.T
	*rand.Rand
	file, engine string
	scale        int // how large an input the engine can take quickly
}

func onEachEngine(t *testing.T, file string, test func(x example)) {
	t.Parallel()
	for _, engine := range []string{"pure", "heap", "native"} {
		t.Run(engine, func(t *testing.T) {
			x := example{t, rand.New(rand.NewPCG(1, 2)), file, engine, 500}
			if engine == "native" {
				x.scale = 50_000
			}
			test(x)
		})
	}
}

func (x example) entry(name string) lfplctest.Program {
	if x.engine == "native" {
		return compiler.Build(x, x.file, "--entry", name)
	}
	return compiler.Interpret(x, x.file, x.engine, "--entry", name)
}

// sizes returns the smallest sizes, a moderate one and a large one.
func (x example) sizes() []int { return []int{0, 1, 2, 40, x.scale} }

// filter runs p with one format for both input and output.
func (x example) filter(p lfplctest.Program, format, stdin string, words ...string) string {
	x.Helper()
	stdout, _, err := p.Run(stdin, append([]string{"--in", format, "--out", format}, words...)...)
	if err != nil {
		x.Fatal(err)
	}
	return stdout
}

func (x example) same(got, want string) {
	x.Helper()
	if got != want {
		at := 0
		for at < min(len(got), len(want)) && got[at] == want[at] {
			at++
		}
		x.Fatalf("from byte %d the output is %.80q, want %.80q", at, got[at:], want[at:])
	}
}

func (x example) fails(p lfplctest.Program, format, stdin, message string, words ...string) {
	x.Helper()
	_, stderr, err := p.Run(stdin, append([]string{"--in", format}, words...)...)
	if err == nil || !strings.Contains(stderr, "failure: "+message) {
		x.Errorf("on %q: got %q, want the failure %q", stdin, stderr, message)
	}
}

// text returns n bytes drawn from an alphabet, in which a byte may occur more than once.
func (x example) text(n int, alphabet string) string {
	text := make([]byte, n)
	for i := range text {
		text[i] = alphabet[x.IntN(len(alphabet))]
	}
	return string(text)
}

func lines[T any](items []T) string {
	var b strings.Builder
	for _, item := range items {
		fmt.Fprintln(&b, item)
	}
	return b.String()
}

func TestSort(t *testing.T) {
	onEachEngine(t, "sort.lfpl", func(x example) {
		p := x.entry("main")
		for _, n := range x.sizes() {
			numbers := make([]int64, n)
			for i := range numbers {
				numbers[i] = int64(x.Uint64()) >> x.IntN(64)
			}
			got, stats, err := p.Measure(lines(numbers), "--in", "lines", "--out", "lines")
			if err != nil {
				x.Fatal(err)
			}
			slices.Sort(numbers)
			x.same(got, lines(numbers))
			if x.engine == "native" && stats.PeakBytes != int64(16*n) {
				x.Errorf("%d numbers took %d bytes, want 16 each", n, stats.PeakBytes)
			}
		}
	})
}

func TestSortLines(t *testing.T) {
	onEachEngine(t, "sort_lines.lfpl", func(x example) {
		p := x.entry("main")
		for _, n := range x.sizes() {
			items := make([]string, n)
			for i := range items {
				items[i] = x.text(x.IntN(6), "aAb 9\xc3\xa9")
			}
			got := x.filter(p, "text", lines(items))
			slices.Sort(items)
			x.same(got, lines(items))
		}
	})
}

func TestWordFrequencies(t *testing.T) {
	onEachEngine(t, "word_frequencies.lfpl", func(x example) {
		p := x.entry("main")
		for _, n := range x.sizes() {
			text := x.text(4*n, "aAbZz.  \t\n") + x.text(4*n, "aaaaaaaaaaaaaaab\x00 ")
			text += " aaaaaaaa\x00\x00 aaaaaaaa\x00" // these differ only past the part that is packed
			counts := map[string]int{}
			for _, word := range strings.Fields(strings.ToLower(text)) {
				counts[word]++
			}
			var want []string
			for _, word := range slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
				return cmp.Or(counts[b]-counts[a], strings.Compare(a, b))
			}) {
				want = append(want, fmt.Sprint(counts[word], " ", word))
			}
			x.same(x.filter(p, "text", text), lines(want))
		}
	})
}

func TestShortestPaths(t *testing.T) {
	onEachEngine(t, "shortest_paths.lfpl", func(x example) {
		p := x.entry("main")
		for _, n := range x.sizes() {
			edges := make([][3]int, n)
			var input []string
			for i := range edges {
				edges[i] = [3]int{x.IntN(n/3 + 2), x.IntN(n/3 + 2), 1 + x.IntN(20)}
				input = append(input, fmt.Sprintf("(%d, %d, %d)", edges[i][0], edges[i][1], edges[i][2]))
			}
			start := 0
			if n > 0 {
				start = edges[0][0]
			}
			distances := bellmanFord(start, edges)
			var want []string
			for _, v := range slices.SortedFunc(maps.Keys(distances), func(a, b int) int {
				return cmp.Or(distances[a]-distances[b], a-b)
			}) {
				want = append(want, fmt.Sprintf("(%d, %d)", v, distances[v]))
			}
			x.same(x.filter(p, "lines", lines(input), fmt.Sprint(start)), lines(want))
		}
		x.fails(p, "lines", "(1, 2, -1)", "an edge has a negative length", "1")
		x.fails(p, "lines", "(1, 2, 9223372036854775807)\n(2, 3, 1)", "a distance is too large", "1")
	})
}

func bellmanFord(start int, edges [][3]int) map[int]int {
	distances := map[int]int{start: 0}
	for changed := true; changed; {
		changed = false
		for _, edge := range edges {
			from, reached := distances[edge[0]]
			if to, known := distances[edge[1]]; reached && (!known || from+edge[2] < to) {
				distances[edge[1]], changed = from+edge[2], true
			}
		}
	}
	return distances
}

func TestBreadthFirst(t *testing.T) {
	onEachEngine(t, "breadth_first.lfpl", func(x example) {
		p := x.entry("breadth_first")
		for _, n := range x.sizes() {
			// A walk in depth meets the labels of each level from left to right.
			levels := map[int][]int{}
			var tree func(forks, depth int) string
			tree = func(forks, depth int) string {
				label := x.IntN(1000)
				levels[depth] = append(levels[depth], label)
				if forks == 0 {
					return fmt.Sprintf("leaf(%d)", label)
				}
				left := x.IntN(forks)
				return fmt.Sprintf("node(%d, %s, %s)", label, tree(left, depth+1), tree(forks-1-left, depth+1))
			}
			got, stats, err := p.Measure(tree(n, 0), "--out", "lines")
			if err != nil {
				x.Fatal(err)
			}
			var want []int
			for depth := range len(levels) {
				want = append(want, levels[depth]...)
			}
			x.same(got, lines(want))
			if stats.PeakBytes != stats.InputBytes {
				x.Errorf("a tree of %d bytes took %d", stats.InputBytes, stats.PeakBytes)
			}
		}
	})
}

func TestSharedRope(t *testing.T) {
	onEachEngine(t, "shared_rope.lfpl", func(x example) {
		p := x.entry("main")
		letters := func(index, start, count int) string {
			got, _, err := p.Run("", "--out", "bytes", fmt.Sprint(index), fmt.Sprint(start), fmt.Sprint(count))
			if err != nil {
				x.Fatal(err)
			}
			return got
		}
		word, next := "b", "a"
		for index := range 12 {
			start, count := x.IntN(len(word)+1), 1+x.IntN(len(word))
			x.same(letters(index, start, count), word[start:min(start+count, len(word))])
			word, next = next, next+word
		}
		start := x.IntN(7e18)
		var want []byte
		for i := range 200 {
			want = append(want, fibonacciLetter(start+i))
		}
		x.same(letters(91, start, 200), string(want))
	})
}

// fibonacciLetter is b exactly where the position, written greedily as a sum of Fibonacci numbers, needs the 1.
func fibonacciLetter(position int) byte {
	for a, b := 4660046610375530309, 7540113804746346429; b > 1; a, b = b-a, a {
		if position >= b {
			position -= b
		}
	}
	return "ab"[position]
}

func TestReadThenDestroy(t *testing.T) {
	onEachEngine(t, "read_then_destroy.lfpl", func(x example) {
		p := x.entry("main")
		for _, n := range x.sizes() {
			numbers := make([]int, n)
			sum, spread := 0, 0
			for i := range numbers {
				numbers[i] = int(100 * x.NormFloat64() * x.ExpFloat64())
				sum += numbers[i]
			}
			distance := func(v int) int { return max(v-sum/n, sum/n-v) }
			for _, v := range numbers {
				spread += distance(v)
			}
			want := slices.DeleteFunc(slices.Clone(numbers), func(v int) bool { return n*distance(v) > 3*spread })
			x.same(x.filter(p, "lines", lines(numbers)), lines(want))
		}
	})
}
