package eval_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"lfplc/infer"
	"lfplc/internal/eval/lowered"
	"lfplc/internal/store"
	"lfplc/lower"
)

// Each case damages the first instruction of one kind in sound store code.
func TestFaultsInStoreCodeAreNoticed(t *testing.T) {
	for _, c := range []struct {
		name   string
		op     store.Op
		damage func(b *store.Block, i int)
		want   string
	}{
		{"nothing", store.New, func(*store.Block, int) {}, ""},
		{"small cell", store.New, func(b *store.Block, i int) { b.Instrs[i].Size = 8 }, "in a cell of 8 bytes"},
		{"wrong size", store.Free, func(b *store.Block, i int) { b.Instrs[i].Size += 8 }, "is freed"},
		{"second free", store.Free, func(b *store.Block, i int) { b.Instrs = slices.Insert(b.Instrs, i, b.Instrs[i]) }, "after it was freed"},
		{"missing store", store.Store, func(b *store.Block, i int) { b.Instrs = slices.Delete(b.Instrs, i, i+1) }, "junk"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := load(t, "def main(l) = match l with nil => nil | cons(d, h, t) => let m = cons(new(), h + 1, t) and _ = dispose(d) in m", "[1, 2]")
			aspects, _ := infer.Program(s.program)
			code, _ := lower.Program(s.program, aspects, lower.Options{Entry: s.main})
			for b, in := range code.Entries[0].Func.Instrs {
				if in.Op == c.op {
					c.damage(b, slices.Index(b.Instrs, in))
					break
				}
			}
			result, _, err := lowered.Run(code, code.Entries[0], s.args, []bool{false}, 1000)
			if c.want == "" {
				if err != nil || result.Fields[0].N != 2 {
					t.Errorf("got %v and %v, want [2, 2]", result, err)
				}
			} else if fault, ok := errors.AsType[*lowered.Fault](err); !ok || !strings.Contains(fault.Message, c.want) {
				t.Errorf("got %v, want a fault with %q", err, c.want)
			}
		})
	}
}
