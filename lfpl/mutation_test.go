package lfpl

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lfplc/infer"
)

var mutants = flag.Int("mutants", 3000, "how many mutated programs to load")

// A fuzzer's random bytes rarely get past the parser. Swapping whole words does,
// and so reaches the recovery from name and type errors, and the passes that see what is left.
func TestMutatedPrograms(t *testing.T) {
	word := regexp.MustCompile(`\s*(#.*|[\pL\d_']+|[-*<>=|&]+|\S)`)
	var programs [][]string
	for _, text := range seeds(t) {
		if words := word.FindAllString(text, -1); len(words) > 0 {
			programs = append(programs, words)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range *mutants {
		words := slices.Clone(programs[random.IntN(len(programs))])
		if random.IntN(4) == 0 {
			words = slices.Concat(words, []string{"\n"}, programs[random.IntN(len(programs))])
		}
		for range 1 + random.IntN(3) {
			at, other := random.IntN(len(words)), words[random.IntN(len(words))]
			words[at] = []string{other, other, other, "", words[at] + other}[random.IntN(5)]
		}
		loadMutant(t, strings.Join(words, ""))
	}
}

func loadMutant(t *testing.T, text string) {
	finished := false
	defer func() {
		if !finished {
			t.Logf("the program:\n%s", text)
		}
	}()
	if program, errors := (files{mainFile: text}).load(t); program != nil {
		_, later := infer.Program(program)
		render(t, append(errors, later...))
	}
	finished = true
}
