package native_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"lfplc/internal/lfplctest"
	"lfplc/internal/native"
	"lfplc/internal/testtool"
)

var compiler lfplctest.Compiler

func TestMain(m *testing.M) {
	defer compiler.Remove()
	m.Run()
}

func TestCompilesWithoutWarnings(t *testing.T) {
	for _, cc := range [][]string{{"gcc"}, {"clang", "clang-22", "clang-14"}} {
		command := lfplctest.Program{testtool.Need(t, cc...), "-std=c11", "-O1", "-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Werror"}
		if _, _, err := command.Run(native.Source(), "-S", "-o", os.DevNull, "-x", "c", "-"); err != nil {
			t.Error(err)
		}
	}
}

// The cases of testdata/faults.lfpl.
const (
	recurse, recurseMutually, allocate, recurseAndAllocate, allocateTwice, fail = "0", "1", "2", "3", "4", "5"
	endless                                                                     = "-1"
)

// confined makes the machine seem small, so that a test can use all of it.
func confined(p lfplctest.Program, mebibytes int) lfplctest.Program {
	return append(lfplctest.Program{"sh", "-c", fmt.Sprintf(`ulimit -v %d && exec "$@"`, mebibytes<<10), "sh"}, p...)
}

func wantFailure(t *testing.T, p lfplctest.Program, pattern string, args ...string) {
	t.Helper()
	stdout, stderr, err := p.Run("", args...)
	if err == nil || !strings.Contains(err.Error(), "exit status 3") || stdout != "" || !regexp.MustCompile("^"+pattern+"\n$").MatchString(stderr) {
		t.Errorf("%q: wanted status 3 and %s, got %q, %q, %v", args, pattern, stdout, stderr, err)
	}
}

func wantOutput(t *testing.T, p lfplctest.Program, want string, args ...string) {
	t.Helper()
	if stdout, _, err := p.Run("", args...); err != nil || stdout != want+"\n" {
		t.Errorf("%q: wanted %s, got %q, %v", args, want, stdout, err)
	}
}

func sunk(depth int64) string {
	var result int64
	for n := int64(1); n <= depth; n++ {
		result = (result*3 ^ n) / 2
	}
	return strconv.FormatInt(result, 10)
}

func TestLimits(t *testing.T) {
	const (
		file        = `testdata/faults\.lfpl:`
		sinkFails   = file + "2:5: failure: out of stack in `sink`"
		countFails  = file + `7:\d+: failure: out of heap: `
		machineFull = `the machine has no more memory after \d+ bytes of cells`
	)
	for _, level := range []string{"-O0", "-O2"} {
		t.Run(level, func(t *testing.T) {
			p := compiler.Build(t, "testdata/faults.lfpl", level)
			small := confined(p, 256)

			wantOutput(t, p, sunk(10_000_000), recurse, "10000000")
			wantOutput(t, p, sunk(100), recurse, "100", "--stack", "64k")
			wantFailure(t, p, sinkFails+`: the limit is 65536 bytes \(see --stack\)`, recurse, "100000", "--stack", "64k")
			wantFailure(t, p, sinkFails+`: the limit is 0 bytes \(see --stack\)`, recurse, endless, "--stack", "0")
			wantFailure(t, p, file+"[45]:5: failure: out of stack in `p[io]ng`.*", recurseMutually, endless, "--stack", "1m")
			wantFailure(t, small, sinkFails+` \(see --stack\)`, recurse, endless)

			wantOutput(t, p, "100001", allocate, "100001", "--heap", "1600016")
			wantFailure(t, p, countFails+`the limit is 1600015 bytes \(see --heap\)`, allocate, "100001", "--heap", "1600015")
			wantOutput(t, p, "1000", allocateTwice, "1000", "--heap", "16000")
			wantFailure(t, small, countFails+machineFull, allocate, endless)
			wantFailure(t, small, countFails+machineFull, allocate, endless, "--heap", "1t")
			wantOutput(t, small, "10000000", allocate, "10000000") // only with room that was the stack's
			wantFailure(t, small, file+`12:\d+: failure: out of (stack|heap).*`, recurseAndAllocate, endless)

			wantFailure(t, p, file+"22:10: failure: 100%s%n\x00é", fail, "0")
		})
	}
}

func TestDeepValuesTakeNoStack(t *testing.T) {
	const depth = 3_000_000
	p := compiler.Build(t, "testdata/deep.lfpl", "-O0")
	for _, around := range [][2]string{{"first(", ", 1)"}, {"last(1, ", ")"}, {"within([(", ", 1)])"}} {
		text := strings.Repeat(around[0], depth) + "end" + strings.Repeat(around[1], depth) + "\n"
		if stdout, _, err := p.Run(text, "--stack", "64k"); err != nil || stdout != text {
			t.Errorf("%s…%s did not come back: %v", around[0], around[1], err)
		}
	}
	shell := lfplctest.Program{"sh", "-c", `yes 'within([(' | "$0"`, p[0]}
	wantFailure(t, confined(shell, 256), ".*: failure: out of heap: .*")
}

// residentPeak returns the most memory that p has had by the time that it prints. The figure that
// wait4 reports would not do: it starts from that of the process that forked.
func residentPeak(t *testing.T, p lfplctest.Program, stdin string, args ...string) (bytes int) {
	t.Helper()
	command := exec.Command(p[0], args...)
	command.Stdin = strings.NewReader(stdin)
	stdout, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err == nil {
		_, err = stdout.Read(make([]byte, 1))
	}
	if err != nil {
		t.Fatal(err)
	}
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", command.Process.Pid))
	if err == nil {
		_, after, _ := strings.Cut(string(status), "VmHWM:")
		_, err = fmt.Sscan(after, &bytes)
	}
	stdout.Close()
	if waited := command.Wait(); err != nil || waited != nil {
		t.Fatal(err, waited)
	}
	return bytes << 10
}

func TestMemoryIsMostlyCells(t *testing.T) {
	p := compiler.Build(t, "testdata/filter.lfpl")
	for _, count := range []int{100_000, 1_000_000, 2_100_000} {
		numbers := strings.Repeat("123456789\n", count)
		for format, text := range map[string]string{"lines": numbers, "value": "[" + strings.ReplaceAll(numbers, "\n", ",") + "]"} {
			if got, most := residentPeak(t, p, text, "--in", format), 16*count*105/100+5<<19; got > most {
				t.Errorf("%d numbers as %s took %d bytes, more than %d", count, format, got, most)
			}
		}
	}
}

func TestEveryLengthOfNumber(t *testing.T) {
	var text strings.Builder
	for power := int64(1); ; power *= 10 {
		for _, n := range []int64{power - 1, power, power + 1, power * 9, power / 81 * 100} {
			fmt.Fprintf(&text, "%d\n%d\n", n, -n)
		}
		if power == 1e18 {
			break
		}
	}
	for n := range 10_000 { // every group of four digits, in both halves of a word
		fmt.Fprintln(&text, n*10_000+9_999-n)
	}
	p := compiler.Build(t, "testdata/filter.lfpl", "--in", "lines", "--out", "lines")
	if stdout, _, err := p.Run(text.String()); err != nil || stdout != text.String() {
		t.Errorf("the numbers did not come back: %v", err)
	}
}

func TestUnderValgrind(t *testing.T) {
	valgrind := lfplctest.Program{testtool.Need(t, "valgrind"), "-q", "--error-exitcode=99", "--leak-check=full", "--errors-for-leak-kinds=definite"}
	p := append(valgrind, compiler.Build(t, "testdata/deep.lfpl", "--malloc")...)
	const text = "first(within([(last(1, end), 2)]), 3)"
	wantOutput(t, p, text, text, "--stack", "1m")
}

func TestLimitsWithMalloc(t *testing.T) {
	p := compiler.Build(t, "testdata/faults.lfpl", "--malloc", "-O0")
	wantOutput(t, p, "1000", allocateTwice, "1000", "--heap", "32000")
	wantFailure(t, p, `.*:7:\d+: failure: out of heap: the limit is 1024 bytes.*`, allocate, endless, "--heap", "1k")
	wantFailure(t, confined(p, 256), `.*:7:\d+: failure: out of heap: the machine .*`, allocate, endless)
}

func TestRoomInAControlGroup(t *testing.T) {
	p := lfplctest.Program{filepath.Join(t.TempDir(), "cgroup")}
	if _, _, err := (lfplctest.Program{testtool.Need(t, "cc")}).Run("", "testdata/cgroup.c", "-pthread", "-o", p[0]); err != nil {
		t.Fatal(err)
	}
	for limit, want := range map[string]string{"5000": "4000", "500": "0", "max": "unknown", "9223372036854771712": "unknown"} {
		group := t.TempDir()
		for name, text := range map[string]string{"memory.max": limit + "\n", "memory.stat": "anon 1000\nfile 3000\ninactive_anon 7\n"} {
			if err := os.WriteFile(filepath.Join(group, name), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		wantOutput(t, p, want, group)
	}
}
