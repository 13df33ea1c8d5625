package randprog_test

import (
	"strings"
	"testing"

	"lfplc/internal/randprog"
	"lfplc/lfpl"
)

func TestSeedDecides(t *testing.T) {
	seen := map[string]bool{}
	for seed := range uint64(100) {
		text := randprog.Generate(seed).Source()
		if again := randprog.Generate(seed).Source(); again != text {
			t.Fatalf("seed %d gives\n%s\nand then\n%s", seed, text, again)
		}
		seen[text] = true
	}
	if len(seen) < 100 {
		t.Errorf("100 seeds give %d programs", len(seen))
	}
}

func TestShrinkKeepsTheCause(t *testing.T) {
	disposes := func(p *randprog.Program) bool {
		text := p.Source()
		if !strings.Contains(text, "dispose(") {
			return false
		}
		_, ds := lfpl.Load("p.lfpl", func(string) ([]byte, error) { return []byte(text), nil })
		return len(ds) == 0
	}
	var before, after int
	for seed := uint64(0); before < 30_000; seed++ {
		p := randprog.Generate(seed)
		if !disposes(p) {
			continue
		}
		text := p.Source()
		small := p.Shrink(disposes)
		if !disposes(small) || p.Source() != text {
			t.Fatalf("shrinking seed %d loses the cause, or changes the original:\n%s", seed, small.Source())
		}
		before, after = before+len(text), after+len(small.Source())
	}
	if after > before/8 {
		t.Errorf("programs of %d bytes shrink only to %d", before, after)
	}
}
