package main

import (
	"os"
	"strings"
	"testing"

	"lfplc/internal/testtool"
)

func TestLibraryOutputs(t *testing.T) {
	t.Parallel()
	s := nativeSandbox(t)
	s.must(os.Mkdir(s.path("out"), 0o777))
	s.lfplc("build", "sort.lfpl", "--emit", "lib", "-g").prints("")
	s.lfplc("build", "sort.lfpl", "--emit", "lib", "-O0", "-o", "out/").prints("")
	s.lfplc("build", "sort.lfpl", "--emit", "lib", "-O0", "-o", "out/other.o", "--prefix", "other", "--entry", "sort").prints("")
	s.wantFiles(s.dir, "sort.lfpl", "sort.h", "sort.o", "out")
	s.wantFiles(s.path("out"), "sort.h", "sort.o", "other.h", "other.o")
	if !strings.Contains(s.read("sort.h"), "sort_insert(") || strings.Contains(s.read("out/other.h"), "other_insert(") {
		t.Error("a library has every public function, unless --entry names one")
	}
	s.write("main.cc", `#include "sort.h"
#include "out/other.h"
int main() {
  sort_L_N *l = sort_L_N_make_nil();
  other_L_N *m = other_L_N_make_nil();
  return sort_sort(nullptr, l, &l) || other_sort(nullptr, m, &m);
}`)
	s.run(testtool.Need(t, "g++"), "main.cc", "sort.o", "out/other.o").prints("")
	s.run("./a.out").prints("")
}

func TestFailedLibraryKeepsBothOutputs(t *testing.T) {
	t.Parallel()
	s := nativeSandbox(t)
	s.write("sort.h", "earlier")
	s.write("sort.o", "earlier")
	s.write("half.h", "earlier")
	s.write("half.o/file", "")
	s.write("bad.lfpl", rejectedSource)
	s.write("source.h", sortSource)
	s.lfplc("build", "bad.lfpl", "--emit", "lib", "-o", "sort").fails(1)
	s.with("LFPLC_CLANG=false").lfplc("build", "sort.lfpl", "--emit", "lib").fails(2, "false failed")
	s.lfplc("build", "sort.lfpl", "--emit", "lib", "-O0", "-o", "half").fails(2, "cannot write half.o", "is a directory")
	s.lfplc("build", "source.h", "--emit", "lib").fails(2, "overwrite")
	for _, name := range []string{"sort.h", "sort.o", "half.h"} {
		if got := s.read(name); got != "earlier" {
			t.Errorf("%s became %.40q", name, got)
		}
	}
	s.wantFiles(s.dir, "sort.lfpl", "sort.h", "sort.o", "half.h", "half.o", "bad.lfpl", "source.h")
}

func TestTargetFlag(t *testing.T) {
	t.Parallel()
	s := nativeSandbox(t)
	build := func(flags string) result {
		return s.lfplc(append([]string{"build", "sort.lfpl"}, strings.Fields(flags)...)...)
	}
	build("--target z80 --emit lib").fails(2, "z80", "aarch64-linux-gnu", "thumbv7em-none-eabi", "riscv32-unknown-elf", "wasm32-unknown-unknown")
	build("--target wasm32-unknown-unknown").fails(2, "C library", "--emit lib")
	build("--emit lib --malloc").fails(2, "executables")
	build("--emit lib --prefix 1x").fails(2, "C name")
	build("--prefix x").fails(2, "--emit lib")
	build("--library").fails(2, "--emit lib")
	build("--emit lib -o -").fails(2, "text")
	build("--target aarch64-linux-gnu --emit llvm -o -").shows(`"aarch64-unknown-linux-gnu"`, "@lfpl_program")
	build("--target aarch64-linux-gnu --emit asm -O0 -o -").shows("x30", "lfpl_program")
	build("--target riscv32-unknown-elf --emit llvm -o -").shows("p:32:32", "@sort_sort(")
	build("--target thumbv7em-none-eabi --emit asm -O0 -g -o -").shows(".thumb_func", "sort_sort:", "sort.lfpl")
	build("--target wasm32-unknown-unknown --emit store -o -").shows("insert")
	s.wantFiles(s.dir, "sort.lfpl")
	build("--target wasm32 --emit obj -O0").prints("")
	if object := s.read("sort.o"); !strings.HasPrefix(object, "\x00asm") {
		t.Errorf("the object begins with %.4q", object)
	}
}
