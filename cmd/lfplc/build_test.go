package main

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"sync"
	"testing"

	"lfplc/internal/testtool"
	"lfplc/internal/toolchain"
)

func (s sandbox) wantSorter(program string) {
	s.t.Helper()
	s.run(program, "[3, 1, 2]").prints("[1, 2, 3]\n")
}

// eachRoute runs test with clang and with opt, llc and cc, of the oldest LLVM and of the newest.
func eachRoute(t *testing.T, test func(s sandbox)) {
	for _, tool := range []string{"clang", "llc"} {
		versions := []int{toolchain.OldestLLVM}
		if all := toolchain.Versions(tool); len(all) > 0 && all[0] > toolchain.OldestLLVM {
			versions = append(versions, all[0])
		}
		for _, version := range versions {
			name := fmt.Sprint(tool, "-", version)
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				if s := newSandbox(t); tool == "clang" {
					test(s.only(name, "ld"))
				} else {
					test(s.viaLLC(version))
				}
			})
		}
	}
}

func TestEveryOutputOnEveryRoute(t *testing.T) {
	eachRoute(t, func(s sandbox) {
		for _, level := range []string{"-O0", "-O2"} {
			s.lfplc("build", "sort.lfpl", level).prints("")
			s.wantSorter("./sort")
		}
		s.given("[2, 1]").lfplc("run", "sort.lfpl", "--engine", "native").prints("[1, 2]\n")
		for kind, file := range map[string]string{"llvm": "sort.ll", "asm": "sort.s", "store": "sort.store"} {
			s.lfplc("build", "sort.lfpl", "--emit", kind).prints("")
			s.lfplc("build", "sort.lfpl", "--emit", kind, "-o", "-").prints(s.read(file))
		}
		s.lfplc("build", "sort.lfpl", "--emit", "obj").prints("")
		s.wantFiles(s.dir, "sort.lfpl", "sort", "sort.ll", "sort.s", "sort.store", "sort.o")
		s.run(testtool.Need(s.t, "cc"), "sort.o", "-o", "linked").prints("")
		s.wantSorter("./linked")
	})
}

func TestAssemblyIsForAnyAssembler(t *testing.T) {
	eachRoute(t, func(s sandbox) {
		s.lfplc("build", "sort.lfpl", "--emit", "asm").prints("")
		s.run(testtool.Need(s.t, "as"), "sort.s", "-o", "sort.o").prints("")
	})
}

func TestDebuggerStopsAtASourceLine(t *testing.T) {
	eachRoute(t, func(s sandbox) {
		gdb := testtool.Need(s.t, "gdb")
		s.lfplc("build", "sort.lfpl", "-g", "-O2").prints("")
		s.wantSorter("./sort")
		s.lfplc("build", "sort.lfpl", "-g", "-O0").prints("")
		r := s.with("SHELL=/bin/sh").run(gdb, "-nx", "-batch", "-cd", "/", "-ex", "break sort.lfpl:3", "-ex", "run", "--args", s.path("sort"), "[3,1,2]")
		stop := regexp.MustCompile(`Breakpoint 1(\.\d+)?, .*insert.* at .*sort\.lfpl:3\n3\t +\| cons\(e, h, t\)`)
		r.expect(stop.MatchString(r.stdout), "a stop in insert, at line 3")
	})
}

func TestFailedBuildKeepsTheEarlierOutput(t *testing.T) {
	t.Parallel()
	s := nativeSandbox(t)
	s.write("sort", "earlier")
	s.write("bad.lfpl", rejectedSource)
	s.write("cc/halting", "#!/bin/sh\necho partial > output\necho 'No space left on device' >&2\nexit 1\n")
	s.lfplc("build", "bad.lfpl", "-o", "sort").fails(1)
	s.lfplc("build", "sort.lfpl", "--entry", "absent").fails(2)
	s.with("LFPLC_CLANG=cc/halting").lfplc("build", "sort.lfpl").fails(2, "No space left")
	s.with("TMPDIR="+s.path("absent")).lfplc("build", "sort.lfpl").fails(2, "TMPDIR")
	s.shell("ulimit -f 1; trap '' XFSZ; lfplc build sort.lfpl --emit llvm -o sort").fails(2, "cannot write sort")
	s.lfplc("build", "sort.lfpl", "-o", "absent/sort").fails(2, "cannot write absent/sort")
	s.lfplc("build", "sort.lfpl", "-o", "cc").fails(2, "is a directory")
	if got := s.read("sort"); got != "earlier" {
		t.Errorf("the earlier output became %.40q", got)
	}
	s.wantFiles(s.dir, "sort", "sort.lfpl", "bad.lfpl", "cc")
}

func TestOutputNeverOverwritesASource(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	const user = "import \"./sort.lfpl\"\ndef main(l) = sort.sort(l)\n"
	s.write("user", user)
	s.must(os.Symlink("sort.lfpl", s.path("link")))
	s.lfplc("build", "user").fails(2, "overwrite", "-o")
	for _, output := range []string{"./user", s.path("sort.lfpl"), "link"} {
		s.lfplc("build", "user", "--emit", "llvm", "-o", output).fails(2, "overwrite")
	}
	if s.read("user") != user || s.read("sort.lfpl") != sortSource {
		t.Error("a source has changed")
	}
}

func TestOutputThatIsNoFile(t *testing.T) {
	t.Parallel()
	s := nativeSandbox(t)
	s.shell("mkfifo pipe && { cat pipe > copy & } && lfplc build sort.lfpl -o pipe && wait && test -p pipe && chmod +x copy").prints("")
	s.wantSorter("./copy")
	s.lfplc("build", "sort.lfpl", "--emit", "llvm", "-o", "/dev/fd/1").shows("target triple")
}

func TestOddFileNames(t *testing.T) {
	for _, name := range []string{"two words", `it's "quoted"`, "-dash", "@sort.lfpl", "%s%n", `$(x);\`, "é◇\n", "\xff"} {
		t.Run(fmt.Sprintf("%q", name), func(t *testing.T) {
			t.Parallel()
			s := nativeSandbox(t)
			s.write(name+".lfpl", `def main(x) = if x then x else fail("%s%n")`)
			s.lfplc("build", "-g", "-O0", "-o", name+".out", "--", name+".lfpl").prints("")
			s.run("./"+name+".out", "-7").prints("-7\n")
			s.run("./"+name+".out", "0").fails(3, name+".lfpl:1:32: failure: %s%n")
			s.lfplc("run", "--engine", "heap", "--", name+".lfpl", "-7").prints("-7\n")
		})
	}
	s := newSandbox(t)
	s.write("-dash.lfpl", sortSource)
	s.lfplc("run", "--entry", "sort", "--engine", "heap", "--", "-dash.lfpl", "--", "--out", "lines", "[2, 1]").prints("1\n2\n")
}

func TestBuildsSideBySide(t *testing.T) {
	t.Parallel()
	s := nativeSandbox(t).with("XDG_CACHE_HOME=" + t.TempDir())
	var builds sync.WaitGroup
	for i := range 3 {
		// The files have one name, so that nothing may be keyed by it.
		s.write(fmt.Sprint(i, "/n.lfpl"), fmt.Sprint("def n() = ", i))
		builds.Go(func() {
			s.lfplc("build", fmt.Sprint(i, "/n.lfpl"), "-o", fmt.Sprint(i, "/n")).prints("")
			s.run(fmt.Sprint(i, "/n")).prints(fmt.Sprintln(i))
			s.lfplc("build", "sort.lfpl").prints("")
			s.wantSorter("./sort")
		})
	}
	builds.Wait()
	s.wantFiles(s.dir, "0", "1", "2", "sort", "sort.lfpl")
}

func TestBuildWithoutAHome(t *testing.T) {
	t.Parallel()
	s := nativeSandbox(t).with("HOME=", "XDG_CACHE_HOME=")
	s.lfplc("run", "sort.lfpl", "--engine", "native", "[2, 1]").prints("[1, 2]\n")
	s.wantFiles(s.dir, "sort.lfpl")
}

func TestBuildsAreReproducible(t *testing.T) {
	t.Parallel()
	s := nativeSandbox(t)
	s.lfplc("build", "sort.lfpl", "-o", "first").prints("")
	s.lfplc("build", "sort.lfpl", "-o", "second").prints("")
	if first := s.read("first"); first != s.read("second") || strings.Contains(first, s.temporary) {
		t.Error("two builds of one source differ, or name the temporary folder")
	}
}
