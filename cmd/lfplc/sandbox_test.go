package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lfplc/internal/lfplctest"
	"lfplc/internal/testtool"
	"lfplc/internal/toolchain"
)

var (
	compiler lfplctest.Compiler
	cache    string // shared by the tests, so that the run-time system is compiled once
)

func TestMain(m *testing.M) {
	var err error
	if cache, err = os.MkdirTemp("", "lfplc-cache-"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(cache)
	defer compiler.Remove()
	m.Run()
}

const sortSource = `def insert(d, x, l) = match l with
  | nil => cons(d, x, nil)
  | cons(e, h, t) => if x <= h then cons(d, x, l) else cons(e, h, insert(d, x, t))
def sort(l) = match l with
  | nil => nil
  | cons(d, h, t) => insert(d, h, sort(t))
`

// A sandbox is a user's folder, which holds sort.lfpl. It has a temporary
// folder of its own, and the test fails unless that ends empty.
type sandbox struct {
	t              *testing.T
	dir, temporary string
	env            []string
	stdin          string
}

func newSandbox(t *testing.T) sandbox {
	s := sandbox{t: t, dir: t.TempDir(), temporary: t.TempDir()}
	path := filepath.Dir(compiler.Path(t)) + string(os.PathListSeparator) + os.Getenv("PATH")
	s.env = append(os.Environ(), "PATH="+path, "TMPDIR="+s.temporary, "XDG_CACHE_HOME="+cache)
	s.write("sort.lfpl", sortSource)
	t.Cleanup(func() { s.wantFiles(s.temporary) })
	return s
}

// nativeSandbox is for tests that need LLVM.
func nativeSandbox(t *testing.T) sandbox {
	if _, err := toolchain.Find(); err != nil {
		testtool.Need(t, "clang")
	}
	return newSandbox(t)
}

func (s sandbox) with(env ...string) sandbox {
	s.env = slices.Concat(s.env, env)
	return s
}

func (s sandbox) given(stdin string) sandbox {
	s.stdin = stdin
	return s
}

// only leaves nothing but these tools on the PATH.
func (s sandbox) only(tools ...string) sandbox {
	folder := s.t.TempDir()
	for _, tool := range tools {
		s.must(os.Symlink(testtool.Need(s.t, tool), filepath.Join(folder, tool)))
	}
	return s.with("PATH="+folder, "LFPLC_CLANG=")
}

// viaLLC leaves no clang, but opt and llc of one version.
func (s sandbox) viaLLC(version int) sandbox {
	return s.only(fmt.Sprint("opt-", version), fmt.Sprint("llc-", version), "cc", "as", "ld")
}

func (s sandbox) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s sandbox) path(name string) string { return filepath.Join(s.dir, name) }

// write makes a file that can also be run.
func (s sandbox) write(name, text string) {
	s.t.Helper()
	s.must(os.MkdirAll(filepath.Dir(s.path(name)), 0o777))
	s.must(toolchain.WriteFile(s.t.Context(), s.path(name), []byte(text), 0o777))
}

func (s sandbox) read(name string) string {
	s.t.Helper()
	text, err := os.ReadFile(s.path(name))
	s.must(err)
	return string(text)
}

func (s sandbox) wantFiles(folder string, want ...string) {
	s.t.Helper()
	entries, err := os.ReadDir(folder)
	s.must(err)
	var got []string
	for _, entry := range entries {
		got = append(got, entry.Name())
	}
	if slices.Sort(want); !slices.Equal(got, want) {
		s.t.Errorf("%s holds %q, want %q", folder, got, want)
	}
}

func (s sandbox) command(program string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(s.t.Context(), lfplctest.Patience)
	s.t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Env, cmd.Stdin, cmd.WaitDelay = s.dir, s.env, strings.NewReader(s.stdin), lfplctest.Patience
	return cmd
}

func (s sandbox) lfplc(args ...string) result { return s.run(compiler.Path(s.t), args...) }

func (s sandbox) shell(script string) result { return s.run("sh", "-c", script) }

func (s sandbox) run(program string, args ...string) result {
	return s.finish(s.command(program, args...))
}

func (s sandbox) finish(cmd *exec.Cmd) result {
	var stdout, stderr bytes.Buffer
	if cmd.Stderr = &stderr; cmd.Stdout == nil {
		cmd.Stdout = &stdout
	}
	if err := cmd.Run(); cmd.ProcessState == nil {
		stderr.WriteString(err.Error())
	}
	return result{s.t, cmd.Args, cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// A result is how a command ended. A signal gives the status -1.
type result struct {
	t              *testing.T
	command        []string
	status         int
	stdout, stderr string
}

func (r result) String() string {
	return fmt.Sprintf("%.200q\nended with status %d\nstdout: %.2000s\nstderr: %.2000s", r.command, r.status, r.stdout, r.stderr)
}

func (r result) expect(ok bool, format string, args ...any) bool {
	r.t.Helper()
	if !ok {
		r.t.Errorf("%v\nwant %s", r, fmt.Sprintf(format, args...))
	}
	return ok
}

// prints wants success, this output, and nothing on standard error.
func (r result) prints(want string) bool {
	r.t.Helper()
	return r.expect(r.status == 0 && r.stdout == want && r.stderr == "", "%q alone", want)
}

// shows wants success, and these pieces in the output.
func (r result) shows(pieces ...string) bool {
	r.t.Helper()
	return r.expect(r.status == 0 && containsAll(r.stdout, pieces), "success and %q", pieces)
}

// fails wants a status, no output, and a message with these pieces that is no Go trace.
func (r result) fails(status int, pieces ...string) bool {
	r.t.Helper()
	clear := r.stderr != "" && containsAll(r.stderr, pieces) && !strings.Contains(r.stderr, "goroutine")
	return r.expect(r.status == status && r.stdout == "" && clear, "status %d and a message with %q", status, pieces)
}

func containsAll(text string, pieces []string) bool {
	return !slices.ContainsFunc(pieces, func(piece string) bool { return !strings.Contains(text, piece) })
}
