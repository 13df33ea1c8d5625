package storefile_test

import (
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"lfplc/internal/alias"
	"lfplc/internal/core"
	"lfplc/internal/eval/lowered"
	"lfplc/internal/store"
	"lfplc/internal/storefile"
	"lfplc/internal/value"
	"lfplc/lower"
)

var (
	mutants    = flag.Int("mutants", 2000, "how many mutants to make")
	mutantSeed = flag.Uint64("seed", 1, "which mutants to make")
)

// TestMutantsThatFaultAreRefused damages sound code in one place. The machine shares no code with the checker.
func TestMutantsThatFaultAreRefused(t *testing.T) {
	r := rand.New(rand.NewPCG(*mutantSeed, 7))
	var originals []*store.Program
	for _, path := range sourceFiles(t) {
		if code := lowerAll(path, os.ReadFile, lower.Options{}); code != nil {
			originals = append(originals, code)
		}
	}
	for range *mutants / 200 {
		if code := lowerRandom(r.Uint64(), lower.Options{}); code != nil {
			originals = append(originals, code)
		}
	}
	files := handWritten(t)
	for _, name := range []string{"cyclic_list", "doubly_linked_list", "schorr_waite", "queue", "tree_deletion"} {
		code, errs := storefile.Load(name, []byte(files[name+".store"]))
		if errs != nil {
			t.Fatal(rendered(errs))
		}
		originals = append(originals, code)
	}
	var made, faulted, refused int
	for made < *mutants {
		whole := pick(r, originals)
		code := reachedFrom(whole, pick(r, whole.Entries))
		f := pick(r, code.Funcs)
		undo := mutate(r, f)
		if undo == nil {
			continue
		}
		if store.Check(code) == nil {
			fault, refusal := firstFault(code, r.Uint64()), alias.Check(code)
			made, faulted, refused = made+1, faulted+count(fault != nil), refused+count(refusal != nil)
			if fault != nil && refusal == nil {
				t.Fatalf("the checker accepts a mutant that faults: %v\n%v", fault, f)
			}
		}
		undo()
	}
	t.Logf("%d mutants: %d faulted, and the checker refused %d, among them all of those", made, faulted, refused)
	if faulted < made/10 || refused == made {
		t.Error("too few mutants fault, or none is accepted, for the round to show anything")
	}
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

func pick[T any](r *rand.Rand, items []T) T { return items[r.IntN(len(items))] }

func reachedFrom(p *store.Program, e *store.Entry) *store.Program {
	part := *p
	part.Entries, part.Funcs = []*store.Entry{e}, []*store.Func{e.Func}
	for i := 0; i < len(part.Funcs); i++ {
		for _, callee := range part.Funcs[i].Callees() {
			if !slices.Contains(part.Funcs, callee) {
				part.Funcs = append(part.Funcs, callee)
			}
		}
	}
	return &part
}

// set changes a variable, and returns what changes it back. It returns nil if that is no change.
func set[T comparable](at *T, to T) func() {
	old := *at
	if *at = to; old == to {
		return nil
	}
	return func() { *at = old }
}

func replace[T any](at *[]T, to []T) func() {
	old := *at
	*at = to
	return func() { *at = old }
}

func without[T any](items []T, i int) []T { return slices.Delete(slices.Clone(items), i, i+1) }

// mutate changes f in one place, and returns what changes it back, or nil if the change it chose does not apply.
func mutate(r *rand.Rand, f *store.Func) (undo func()) {
	b := pick(r, f.Blocks)
	i := r.IntN(len(b.Instrs))
	in := b.Instrs[i]
	switch kind := r.IntN(12); {
	case kind == 0:
		return replace(&b.Instrs, without(b.Instrs, i))
	case kind == 1 && len(in.Results) == 0:
		return replace(&b.Instrs, slices.Insert(slices.Clone(b.Instrs), r.IntN(len(b.Instrs)), new(*in)))
	case kind == 2:
		if to := r.IntN(len(b.Instrs)); to != i {
			return replace(&b.Instrs, slices.Insert(without(b.Instrs, i), to, in))
		}
	case kind == 3 || kind == 4:
		return changeWord(r, f, slices.Collect(in.Uses))
	case kind == 5 && (in.Op == store.Load || in.Op == store.Store || in.Op == store.HoleAt):
		return set(&in.Field, r.IntN(len(in.Ctor.Fields)))
	case kind == 6 && (in.Op == store.Open || in.Op == store.Seal):
		return set(&in.Ctor, pick(r, in.Ctor.Data.Ctors))
	case kind == 7 && len(in.Edges) > 1:
		edges := slices.Clone(in.Edges)
		return replace(&in.Edges, append(edges[1:], edges[0]))
	case kind == 8 && len(in.Edges) > 0:
		return set(&pick(r, in.Edges).To, pick(r, f.Blocks))
	case kind == 9 && (in.Op == store.New || in.Op == store.Free):
		return set(&in.Size, store.CellAlignment*(1+r.IntN(4)))
	case kind == 10:
		return changeWord(r, f, b.Annotated())
	case kind == 11 && len(b.Signatures) > 0:
		s := pick(r, b.Signatures)
		claims := pick(r, []*[]store.Claim{&s.Needs.Claims, &s.Gives.Claims})
		if len(*claims) == 0 {
			return set(&s.Never, true)
		}
		j := r.IntN(len(*claims))
		if claims == &s.Gives.Claims || r.IntN(3) == 0 {
			return replace(claims, without(*claims, j))
		}
		return set(&(*claims)[j].Aspect, core.Aspect(1+r.IntN(3)))
	}
	return nil
}

func changeWord(r *rand.Rand, f *store.Func, words []**store.Value) func() {
	if len(words) == 0 {
		return nil
	}
	word := pick(r, words)
	choices := []*store.Value{store.Junk((*word).Type)}
	for _, b := range f.Blocks {
		for use := range b.Uses {
			if (*use).Type == (*word).Type && !store.Same(*use, *word) {
				choices = append(choices, *use)
			}
		}
	}
	return set(word, pick(r, choices))
}

// firstFault runs the first entry on random arguments of growing size.
func firstFault(code *store.Program, seed uint64) *lowered.Fault {
	r, entry := rand.New(rand.NewPCG(seed, 11)), code.Entries[0]
	for _, size := range []int{0, 1, 2, 3, 4, 6, 9, 14} {
		var args []value.Value
		var keep []bool
		for i, aspect := range entry.Aspects() {
			budget := 2000
			args, keep = append(args, randomValue(r, entry.Params[i], size, &budget)), append(keep, aspect != core.Destroyed)
			if budget < 0 { // the type may have no finite value
				return nil
			}
		}
		_, _, err := lowered.Run(code, entry, args, keep, 5000)
		if fault, ok := errors.AsType[*lowered.Fault](err); ok {
			return fault
		}
	}
	return nil
}

func randomValue(r *rand.Rand, s *store.Shape, size int, budget *int) (v value.Value) {
	fields := s.Parts
	if *budget--; *budget < 0 {
		return v
	}
	switch s.Form {
	case store.NumberForm:
		v.N = r.Int64N(9) - 1
	case store.QueueForm:
		return randomValue(r, s.Parts[0], size, budget)
	case store.DeclaredForm:
		variant := pick(r, s.Variants)
		for try := 0; try < 4 && (len(variant.Fields) > 0) != (size > 0); try++ {
			variant = pick(r, s.Variants)
		}
		if v.N, fields = int64(variant.Index), variant.Fields; s.List {
			size--
		} else {
			size = size * 2 / 3
		}
	}
	for _, field := range fields {
		if field == s {
			v.Fields = append(v.Fields, randomValue(r, field, size, budget))
		} else {
			v.Fields = append(v.Fields, randomValue(r, field, min(size, 3), budget))
		}
	}
	return v
}
