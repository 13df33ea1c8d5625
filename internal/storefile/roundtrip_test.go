package storefile_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lfplc/infer"
	"lfplc/internal/diag"
	"lfplc/internal/randprog"
	"lfplc/internal/store"
	"lfplc/internal/storefile"
	"lfplc/lfpl"
	"lfplc/llvmgen"
	"lfplc/lower"
)

var programs = flag.Uint64("programs", 20, "how many random programs to print and read back")

// lowerAll returns the code of all functions of a source file, or nil if it is rejected.
func lowerAll(path string, read func(string) ([]byte, error), o lower.Options) *store.Program {
	p, errs := lfpl.Load(path, read)
	if len(errs) > 0 || len(p.Main.Funcs) == 0 {
		return nil
	}
	aspects, errs := infer.Program(p)
	if len(errs) > 0 {
		return nil
	}
	o.Entries = p.Main.Funcs
	code, _ := lower.Program(p, aspects, o)
	return code
}

func lowerRandom(seed uint64, o lower.Options) *store.Program {
	return lowerAll("random.lfpl", func(string) ([]byte, error) { return []byte(randprog.Generate(seed).Source()), nil }, o)
}

func sourceFiles(t *testing.T) (paths []string) {
	for _, pattern := range []string{"testdata/conformance/*", "testdata/lowering", "examples", "bench", "stdlib"} {
		found, _ := filepath.Glob("../../" + pattern + "/*.lfpl")
		if len(found) == 0 {
			t.Fatalf("no programs in %s", pattern)
		}
		paths = append(paths, found...)
	}
	return paths
}

func rendered(errs []diag.Diagnostic) string {
	var text strings.Builder
	_ = diag.Render(&text, errs, false) // a Builder takes all that is written
	return text.String()
}

func TestFilesAreReadBack(t *testing.T) {
	for _, path := range sourceFiles(t) {
		if code := lowerAll(path, os.ReadFile, lower.Options{}); code != nil {
			t.Run(filepath.Base(path), func(t *testing.T) { readBack(t, code) })
		}
	}
}

func TestRandomProgramsAreReadBack(t *testing.T) {
	for seed := range *programs {
		if code := lowerRandom(seed, lower.Options{PointerSize: []int{8, 8, 4}[seed%3]}); code != nil {
			t.Run(fmt.Sprint(seed), func(t *testing.T) { readBack(t, code) })
		}
	}
}

func readBack(t *testing.T, code *store.Program) {
	text := code.String()
	again, errs := storefile.Load("again.store", []byte(text))
	if errs != nil {
		t.Fatal(rendered(errs))
	}
	compare(t, text, again.String())
	if code.PointerSize != store.IntSize {
		return
	}
	// Both get one place for everything, since a place's text is shared with its equals.
	for _, p := range []*store.Program{code, again} {
		for _, f := range p.Funcs {
			f.Span.File = nil
			for _, in := range f.Instrs {
				in.Span.File = nil
			}
		}
	}
	compare(t, llvmgen.Module(code, llvmgen.Options{}), llvmgen.Module(again, llvmgen.Options{}))
}

func compare(t *testing.T, want, got string) {
	t.Helper()
	wanted, found := strings.Split(want+"\n", "\n"), strings.Split(got+"\n", "\n")
	for i := range min(len(wanted), len(found)) {
		if wanted[i] != found[i] {
			t.Fatalf("line %d was\n%.400s\nand is now\n%.400s", i+1, wanted[i], found[i])
		}
	}
	if want != got {
		t.Fatal("one text is longer than the other")
	}
}
