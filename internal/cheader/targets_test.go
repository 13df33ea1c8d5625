package cheader

import (
	"debug/elf"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lfplc/internal/target"
)

var everyRoute = flag.Bool("every-route", false, "run the conformance cases on every target, with every tool and at both levels")

const (
	aarch64 = "aarch64-linux-gnu"
	thumb   = "thumbv7em-none-eabi"
	thumbHF = "thumbv7em-none-eabihf"
	riscv   = "riscv32-unknown-elf"
	wasm    = "wasm32-unknown-unknown"
)

var ownPrograms = []string{"testdata/layouts.lfpl", "testdata/static.lfpl"}

// conformance returns the programs in those folders that are accepted.
func conformance(t *testing.T, folders ...string) []string {
	var programs []string
	for _, folder := range folders {
		paths, _ := filepath.Glob(filepath.Join("../../testdata/conformance", folder, "*.lfpl"))
		if len(paths) == 0 {
			t.Fatalf("no cases in %s", folder)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if !strings.Contains(string(text), "# error:") {
				programs = append(programs, path)
			}
		}
	}
	return programs
}

func TestConformanceOnWasm(t *testing.T) {
	t.Parallel()
	route{wasm, "clang", true, true}.check(t, append(conformance(t, "core", "hazards"), ownPrograms...))
}

// All the headers go into one translation unit, after every standard header.
func TestHeadersAreCleanCAndCPlusPlus(t *testing.T) {
	t.Parallel()
	var unit strings.Builder
	for name := range strings.FieldsSeq(`assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign
		stdarg stdbool stddef stdint stdio stdlib string threads time uchar wchar wctype`) {
		unit.WriteString("#include <" + name + ".h>\n")
	}
	for _, b := range (route{"", "clang", false, false}).check(t, append(conformance(t, "core", "hazards", "modules", "space"), ownPrograms...)) {
		unit.WriteString(strings.Repeat("#include \""+b.header+"\"\n", 2))
	}
	path := save(t, filepath.Join(t.TempDir(), "all"), unit.String())
	strict := []string{"-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Wcast-qual", "-Werror", "-fsyntax-only", path}
	for _, compiler := range []string{"gcc", llvm(t, "clang", false), llvm(t, "clang", true)} {
		run(t, append([]string{compiler, "-xc", "-std=c11"}, strict...)...)
	}
	for _, compiler := range []string{"g++", llvm(t, "clang++", false), llvm(t, "clang++", true)} {
		run(t, append([]string{compiler, "-xc++", "-std=c++17"}, strict...)...)
	}
}

func TestTargets(t *testing.T) {
	t.Parallel()
	programs := ownPrograms[:1]
	routes := []route{
		{"", "clang", true, true}, {aarch64, "clang", false, true}, {thumb, "clang", true, true},
		{thumbHF, "llc", true, false}, {riscv, "llc", false, true}, {wasm, "llc", false, false},
	}
	if *everyRoute {
		programs, routes = append(conformance(t, "core", "hazards", "modules", "space"), ownPrograms...), nil
		for _, machine := range []string{"", aarch64, thumb, thumbHF, riscv, wasm} {
			for i := range 8 {
				routes = append(routes, route{machine, []string{"clang", "llc"}[i&1], i&2 > 0, i&4 > 0})
			}
		}
	}
	for _, r := range routes {
		t.Run(r.String(), func(t *testing.T) {
			t.Parallel()
			r.check(t, programs)
		})
	}
}

// check links the libraries of some programs into one executable, and runs their cases in it.
func (r route) check(t *testing.T, programs []string) (libraries []built) {
	dir, machine := t.TempDir(), r.machine()
	d := &driver{t: t}
	objects := []string{filepath.Join(dir, "cases.o"), filepath.Join(dir, "driver.o")}
	for _, path := range programs {
		b := r.build(t, dir, path)
		d.add(b, r.optimize && machine.Arch == target.Wasm || *everyRoute)
		libraries, objects = append(libraries, b), append(objects, b.object)
	}
	checkSymbols(t, machine, libraries)

	// The stack is measured from the caller's, which must keep still.
	compile := slices.Concat([]string{
		llvm(t, "clang", false), "--target=" + machine.Name, "-Werror", "-Qunused-arguments", "-Itestdata/driver",
		"-ffreestanding", "-fomit-frame-pointer", "-mno-red-zone", "-mllvm", "-no-x86-call-frame-opt", "-c",
	}, machine.Clang)
	run(t, append(compile, save(t, filepath.Join(dir, "cases.c"), d.source()), "-o", objects[0])...)
	run(t, append(compile, "-Wall", "-Wextra", "-O1", "-mfloat-abi=soft", "testdata/driver/driver.c", "-o", objects[1])...)

	program := filepath.Join(dir, "cases")
	link, start := []string{llvm(t, "ld.lld", true)}, []string{program}
	switch {
	case machine.Arch == target.Wasm:
		link, start = []string{llvm(t, "wasm-ld", true), "--no-entry", "--stack-first"}, []string{"node", "testdata/driver/start.mjs", program}
	case machine.Foreign():
		start = []string{[]string{target.AArch64: "qemu-aarch64", target.Thumb: "qemu-arm", target.RISCV: "qemu-riscv32"}[machine.Arch], program}
	}
	run(t, slices.Concat(link, objects, []string{"-o", program})...)
	d.check(run(t, start...))
	return libraries
}

// helpers are the outside symbols that docs/embedding.md names, beside memcpy, memmove and memset.
var helpers = map[target.Arch][]string{
	target.Thumb: {"__aeabi_ldivmod", "__aeabi_uldivmod"},
	target.RISCV: {"__divdi3", "__moddi3", "__udivdi3", "__umoddi3"},
	target.Wasm:  {"__multi3", "__stack_pointer"},
}

var outsideOrGlobal = regexp.MustCompile(`(?m)^(.*): (\S+) ([A-Z]) `)

func checkSymbols(t *testing.T, machine target.Target, libraries []built) {
	command, exported := []string{llvm(t, "llvm-nm", true), "--portability", "--print-file-name"}, map[string]bool{}
	for _, b := range libraries {
		command = append(command, b.object)
		for _, e := range b.Exports {
			exported[e.Symbol] = true
		}
		if machine.Arch != target.Wasm {
			checkSections(t, b.object)
		}
	}
	allowed := append([]string{"memcpy", "memmove", "memset"}, helpers[machine.Arch]...)
	for _, found := range outsideOrGlobal.FindAllStringSubmatch(run(t, command...), -1) {
		if name, kind := found[2], found[3]; kind == "T" && exported[name] {
			delete(exported, name)
		} else if kind != "U" || !slices.Contains(allowed, name) {
			t.Errorf("%s has the symbol %s, of kind %s", found[1], name, kind)
		}
	}
	for name := range exported {
		t.Errorf("%s is not defined", name)
	}
}

func checkSections(t *testing.T, object string) {
	file, err := elf.Open(object)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	for _, s := range file.Sections {
		if s.Flags&elf.SHF_WRITE != 0 && s.Size > 0 {
			t.Errorf("%s has the writable section %s", object, s.Name)
		}
	}
}
