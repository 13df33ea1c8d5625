package examples

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

func TestHuffman(t *testing.T) {
	onEachEngine(t, "huffman.lfpl", func(x example) {
		compress, expand := x.entry("compress"), x.entry("expand")
		var everyByte []byte
		for b := range 256 {
			everyByte = append(everyByte, byte(b))
		}
		for _, text := range []string{"", "a", "aaaaaaaaa", string(everyByte), x.text(x.scale, "eeeeeeeetttaaoin \n\x00\xff")} {
			packed := x.filter(compress, "bytes", text)
			if want := leastSize(text); len(packed) != want {
				x.Errorf("%d bytes became %d, and the best code gives %d", len(text), len(packed), want)
			}
			x.same(decode(packed), text)
			x.same(x.filter(expand, "bytes", packed), text)
			x.fails(expand, "bytes", packed[:len(packed)-1], "the input ends too soon")
		}
		x.fails(expand, "bytes", "\x80\x00", "the input is not a compressed text") // a lone symbol that is not the end
		x.fails(expand, "bytes", "\xff\xff", "the input is not a compressed text") // symbol 511
	})
}

// leastSize adds the bits of the tree to those of an optimal code, which are the weights of its forks.
func leastSize(text string) int {
	counts := map[int]int{256: 1}
	for _, b := range []byte(text) {
		counts[int(b)]++
	}
	bits := 11*len(counts) - 1
	for weights := slices.Collect(maps.Values(counts)); len(weights) > 1; {
		slices.Sort(weights)
		weights[1] += weights[0]
		weights = weights[1:]
		bits += weights[0]
	}
	return (bits + 7) / 8
}

// decode follows the format that the example's header gives.
func decode(packed string) string {
	var all strings.Builder
	for _, b := range []byte(packed) {
		fmt.Fprintf(&all, "%08b", b)
	}
	bits := all.String()
	take := func(n int) (taken string) {
		taken, bits = bits[:n], bits[n:]
		return taken
	}
	symbols := map[string]int{}
	var readTree func(code string)
	readTree = func(code string) {
		if take(1) == "0" {
			readTree(code + "0")
			readTree(code + "1")
			return
		}
		for _, bit := range take(9) {
			symbols[code] = 2*symbols[code] + int(bit-'0')
		}
	}
	readTree("")
	var text []byte
	for code := ""; ; {
		switch symbol, ok := symbols[code]; {
		case !ok:
			code += take(1)
		case symbol == 256:
			return string(text)
		default:
			text, code = append(text, byte(symbol)), ""
		}
	}
}
