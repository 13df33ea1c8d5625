package toolchain

import (
	"fmt"
	"reflect"
	"testing"

	"lfplc/internal/cabi"
	"lfplc/internal/target"
)

func TestStacks(t *testing.T) {
	var remarks string
	for name, bytes := range map[string]int{"p_f": 8, "p_wide": 16, "p_deep": 8, "lfpl.big": 40, "lfpl.small": 0, "lfpl.again": 16} {
		remarks += fmt.Sprintf("--- !Analysis\nPass: prologepilog\nFunction:        %s\nArgs:\n  - NumStackBytes:   '%d'\n...\n", name, bytes)
	}
	const assembly = `lfpl.big:
	sub	sp, #32
.LBB0_1:
	b.w	lfpl.small
	.size	lfpl.big, .Lfunc_end0-lfpl.big
lfpl.small:
	bl	__aeabi_ldivmod
lfpl.again:
	bl	lfpl.again
p_f:
	bl	lfpl.small
	bl	lfpl.big
p_wide:
	sub.w	sp, sp, #4096
	subw	sp, sp, #904
p_deep:
	bl	lfpl.again
`
	thumb, err := target.Find("thumbv7em-none-eabi")
	if err != nil {
		t.Fatal(err)
	}
	stacks := readFrames(thumb, assembly, remarks).Stacks()
	if got, want := stacks["p_f"], (cabi.Stack{Bytes: 48, Helpers: []string{"__aeabi_ldivmod"}}); !reflect.DeepEqual(got, want) {
		t.Errorf("p_f takes %+v, want %+v", got, want)
	}
	if stacks["p_wide"].Bytes != 5016 || !stacks["p_deep"].Grows {
		t.Errorf("p_wide takes %+v, and p_deep %+v", stacks["p_wide"], stacks["p_deep"])
	}
}
