package llvmgen

import (
	goruntime "runtime"

	"lfplc/llvmgen/internal/ir"
)

type target struct {
	triple, dataLayout string
	attributes         []ir.Attribute
}

// A frame larger than the stack's guard could leap over it, so x86 touches each page.
var targets = []target{
	{"x86_64-pc-linux-gnu", "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-f80:128-n8:16:32:64-S128", []ir.Attribute{ir.ProbeStack}},
	{"aarch64-unknown-linux-gnu", "e-m:e-i8:8:32-i16:16:32-i64:64-i128:128-n32:64-S128", nil},
	{"x86_64-apple-macosx", "e-m:o-p270:32:32-p271:32:32-p272:64:64-i64:64-f80:128-n8:16:32:64-S128", []ir.Attribute{ir.ProbeStack}},
	{"arm64-apple-macosx", "e-m:o-i64:64-i128:128-n32:64-S128", nil},
}

// HostTriple returns the triple of the machine that lfplc runs on.
func HostTriple() string {
	i := 0
	if goruntime.GOARCH == "arm64" {
		i++
	}
	if goruntime.GOOS == "darwin" {
		i += 2
	}
	return targets[i].triple
}

func targetFor(triple string) target {
	if triple == "" {
		triple = HostTriple()
	}
	for _, t := range targets {
		if t.triple == triple {
			return t
		}
	}
	panic("llvmgen: unknown target " + triple)
}
