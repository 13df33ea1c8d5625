// Package target lists the machines that lfplc compiles for.
package target

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
)

// An Arch is an instruction set.
type Arch int

// The instruction sets.
const (
	X86 Arch = iota
	AArch64
	Thumb
	RISCV
	Wasm
)

// A Target is a machine and its system. Every one is little-endian, and aligns a 64-bit number to 8 bytes.
type Target struct {
	Name       string // as --target spells it
	Triple     string // as LLVM does
	DataLayout string
	Arch       Arch

	// Hosted says that there is a C library, and so there can be executables.
	Hosted bool
	// Clang and LLC are the flags that make each tool choose the same processor.
	Clang, LLC []string
}

const (
	x86Layout   = "-p270:32:32-p271:32:32-p272:64:64-i64:64-f80:128-n8:16:32:64-S128"
	thumbLayout = "e-m:e-p:32:32-Fi8-i64:64-v128:64:128-a:0:32-n32-S64"
)

// With -meabi gnu, Arm code calls memcpy and not __aeabi_memcpy.
var (
	thumbClang = []string{"-mcpu=cortex-m4", "-meabi", "gnu"}
	thumbLLC   = []string{"-mcpu=cortex-m4", "-meabi=gnu"}
)

var targets = []Target{
	{Name: "x86_64-linux-gnu", Triple: "x86_64-pc-linux-gnu", DataLayout: "e-m:e" + x86Layout, Arch: X86, Hosted: true},
	{
		Name: "aarch64-linux-gnu", Triple: "aarch64-unknown-linux-gnu", Arch: AArch64, Hosted: true,
		DataLayout: "e-m:e-i8:8:32-i16:16:32-i64:64-i128:128-n32:64-S128",
	},
	{Name: "x86_64-apple-macosx", Triple: "x86_64-apple-macosx", DataLayout: "e-m:o" + x86Layout, Arch: X86, Hosted: true},
	{Name: "arm64-apple-macosx", Triple: "arm64-apple-macosx", DataLayout: "e-m:o-i64:64-i128:128-n32:64-S128", Arch: AArch64, Hosted: true},
	{
		Name: "thumbv7em-none-eabi", Triple: "thumbv7em-unknown-none-eabi", DataLayout: thumbLayout, Arch: Thumb,
		Clang: append([]string{"-mfloat-abi=soft"}, thumbClang...), LLC: append([]string{"-mattr=+soft-float,-fpregs"}, thumbLLC...),
	},
	{
		Name: "thumbv7em-none-eabihf", Triple: "thumbv7em-unknown-none-eabihf", DataLayout: thumbLayout, Arch: Thumb,
		Clang: thumbClang, LLC: thumbLLC,
	},
	{
		Name: "riscv32-unknown-elf", Triple: "riscv32-unknown-unknown-elf", DataLayout: "e-m:e-p:32:32-i64:64-n32-S128", Arch: RISCV,
		Clang: []string{"-march=rv32imc", "-mabi=ilp32", "-mno-relax"}, LLC: []string{"-mattr=+m,+c"},
	},
	{
		Name: "wasm32-unknown-unknown", Triple: "wasm32-unknown-unknown", Arch: Wasm,
		DataLayout: "e-m:e-p:32:32-p10:8:8-p20:8:8-i64:64-n32:64-S128-ni:1:10:20",
		Clang:      []string{"-mcpu=mvp"}, LLC: []string{"-mcpu=mvp"},
	},
}

// All returns every target.
func All() []Target { return slices.Clone(targets) }

// Host returns the machine that lfplc runs on.
func Host() Target {
	i := 0
	if runtime.GOARCH == "arm64" {
		i++
	}
	if runtime.GOOS == "darwin" {
		i += 2
	}
	return targets[i]
}

// Find returns the target with that name or triple. The empty name is the host's.
func Find(name string) (Target, error) {
	if name == "" {
		return Host(), nil
	}
	var names []string
	for _, t := range targets {
		if essence(name) == essence(t.Name) {
			return t, nil
		}
		names = append(names, t.Name)
	}
	return Target{}, fmt.Errorf("unknown target %q; the targets are\n  %s", name, strings.Join(names, "\n  "))
}

// essence leaves out the parts of a triple that tools spell in different ways.
func essence(triple string) string {
	parts := slices.DeleteFunc(strings.Split(triple, "-"), func(part string) bool {
		return part == "unknown" || part == "pc" || part == "none"
	})
	return strings.Join(parts, "-")
}

// Foreign reports whether t is another machine than the host. The zero Target is the host.
func (t Target) Foreign() bool { return t.Name != "" && t.Name != Host().Name }

// PointerSize returns the size of a pointer, in bytes.
func (t Target) PointerSize() int {
	if t.Arch == X86 || t.Arch == AArch64 {
		return 8
	}
	return 4
}
