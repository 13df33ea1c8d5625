package lower_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sebdah/goldie/v2"

	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/internal/store"
	"lfplc/internal/testtool"
	"lfplc/internal/toolchain"
	"lfplc/lfpl"
	"lfplc/llvmgen"
	"lfplc/lower"
)

// Each program here has a function named like its file, and golden store code
// and LLVM IR for it. Those in tuned also have some as at -O2.
const goldens = "../testdata/lowering"

var tuned = map[string][]string{"map": {".store"}, "merge": {".store", ".ll"}, "sum": {".store", ".ll"}}

// The golden IR is the same on every host.
const triple = "x86_64-pc-linux-gnu"

func accept(t *testing.T, path string) (*core.Program, *infer.Result) {
	t.Helper()
	p, errors := lfpl.Load(path, os.ReadFile)
	if len(errors) > 0 {
		t.Fatalf("%s: %v", path, errors)
	}
	aspects, errors := infer.Program(p)
	if len(errors) > 0 {
		t.Fatalf("%s: %v", path, errors)
	}
	return p, aspects
}

func lowerAll(t *testing.T, p *core.Program, aspects *infer.Result, o lower.Options) *store.Program {
	t.Helper()
	o.Verify = true
	code, errors := lower.Program(p, aspects, o)
	if len(errors) > 0 {
		t.Fatal(errors)
	}
	return code
}

func lowerGolden(t *testing.T, name string, plain bool) *store.Program {
	t.Helper()
	p, aspects := accept(t, filepath.Join(goldens, name+".lfpl"))
	entry := p.Main.Funcs[slices.IndexFunc(p.Main.Funcs, func(f *core.Func) bool { return f.Name == name })]
	return lowerAll(t, p, aspects, lower.Options{Entry: entry, Plain: plain})
}

var definition = regexp.MustCompile(`(?ms)^define [^\n]*@lfpl\.[^\n]*\{$.*?^\}\n`)

// ownIR leaves out what the program says to the run-time system.
func ownIR(code *store.Program) []string {
	return definition.FindAllString(llvmgen.Module(code, llvmgen.Options{Triple: triple}), -1)
}

func TestGoldens(t *testing.T) {
	sources, _ := filepath.Glob(goldens + "/*.lfpl")
	expected := slices.Clone(sources)
	for _, source := range sources {
		name := strings.TrimSuffix(filepath.Base(source), ".lfpl")
		for stem, plain := range map[string]bool{name: true, name + ".O2": false} {
			code := lowerGolden(t, name, plain)
			for suffix, text := range map[string]string{".store": code.String(), ".ll": strings.Join(ownIR(code), "\n")} {
				if !plain && !slices.Contains(tuned[name], suffix) {
					continue
				}
				goldie.New(t, goldie.WithFixtureDir(goldens), goldie.WithNameSuffix(suffix)).Assert(t, stem, []byte(text))
				expected = append(expected, filepath.Join(goldens, stem+suffix))
			}
		}
	}
	present, _ := filepath.Glob(goldens + "/*")
	if slices.Sort(expected); len(sources) == 0 || !slices.Equal(present, expected) {
		t.Errorf("the folder has %v, but its programs account for %v", present, expected)
	}
}

func TestListFunctionsAreBareLoops(t *testing.T) {
	// The number of stores that each makes in one turn of its loop.
	for name, stores := range map[string]int{"append": 0, "insert": 0, "reverse": 1} {
		for _, plain := range []bool{true, false} {
			code := lowerGolden(t, name, plain)
			f := code.Entries[0].Func
			if ir := strings.Join(ownIR(code), ""); strings.Contains(ir, "call ") || !strings.Contains(ir, " phi ") {
				t.Errorf("%s is no loop without calls:\n%s", name, ir)
			}
			turn, written := blocksOnCycles(f), 0
			for b, in := range f.Instrs {
				if turn[b] && (in.Op == store.Store || in.Op == store.Fill) {
					written++
				}
			}
			if len(turn) == 0 || written != stores {
				t.Errorf("%s has %d blocks in loops, with %d stores; want %d stores", name, len(turn), written, stores)
			}
		}
	}
}

func blocksOnCycles(f *store.Func) map[*store.Block]bool {
	cyclic := map[*store.Block]bool{}
	for _, start := range f.Blocks {
		seen := map[*store.Block]bool{}
		var visit func(*store.Block)
		visit = func(b *store.Block) {
			for _, e := range b.End().Edges {
				if !seen[e.To] {
					seen[e.To] = true
					visit(e.To)
				}
			}
		}
		if visit(start); seen[start] {
			cyclic[start] = true
		}
	}
	return cyclic
}

// Every function of every accepted program in the repository passes the alias
// types after each pass, for both sizes of pointer, and LLVM's verifier.
func TestEveryProgramVerifies(t *testing.T) {
	testtool.Need(t, "opt-"+strconv.Itoa(toolchain.OldestLLVM))
	versions := toolchain.Versions("opt")
	for _, pattern := range []string{"testdata/conformance/*", "testdata/lowering", "examples", "examples/embed/*", "bench", "stdlib"} {
		paths, _ := filepath.Glob("../" + pattern + "/*.lfpl")
		if len(paths) == 0 {
			t.Errorf("%s has no programs", pattern)
		}
		for _, path := range paths {
			if text, _ := os.ReadFile(path); strings.Contains(string(text), "# error: ") {
				continue
			}
			p, aspects := accept(t, path)
			lowerAll(t, p, aspects, lower.Options{Entries: p.Main.Funcs, PointerSize: 4})
			ir := llvmgen.Module(lowerAll(t, p, aspects, lower.Options{Entries: p.Main.Funcs}), llvmgen.Options{Debug: true})
			for _, version := range slices.Compact([]int{versions[0], toolchain.OldestLLVM}) {
				opt := exec.Command("opt-"+strconv.Itoa(version), "-passes=verify", "-disable-output")
				opt.Stdin = strings.NewReader(ir)
				if said, err := opt.CombinedOutput(); err != nil || len(said) > 0 {
					t.Errorf("%s, LLVM %d: %v\n%s", path, version, err, said)
				}
			}
		}
	}
}
