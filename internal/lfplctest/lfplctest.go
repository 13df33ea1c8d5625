// Package lfplctest gives tests the lfplc command of this tree, and the executables that it builds.
package lfplctest

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"lfplc/internal/testtool"
	"lfplc/internal/value"
)

// Patience is how long a command may run before a test takes it for one that never ends.
const Patience = 3 * time.Minute

// A Compiler is built on first use. The zero value is ready, and TestMain should end with Remove.
type Compiler struct {
	once sync.Once
	dir  string
	err  error
}

// Path returns the path of the command, which is alone in its folder.
func (c *Compiler) Path(t testing.TB) string {
	t.Helper()
	c.once.Do(func() { c.err = c.build() })
	if c.err != nil {
		t.Fatal(c.err)
	}
	return filepath.Join(c.dir, "lfplc")
}

func (c *Compiler) build() (err error) {
	if err := noteSources(); err != nil {
		return err
	}
	if c.dir, err = os.MkdirTemp("", "lfplctest"); err != nil {
		return err
	}
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", c.dir, "lfplc/cmd/lfplc").CombinedOutput(); err != nil {
		return fmt.Errorf("building lfplc: %w\n%s", err, out)
	}
	return nil
}

// noteSources reads every folder of the module. `go test` keeps a result until a file or folder
// that the test itself opened changes, and knows nothing of what a child process compiles.
func noteSources() error {
	root, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}").Output()
	if err != nil {
		return fmt.Errorf("finding the module: %w", err)
	}
	return filepath.WalkDir(strings.TrimSpace(string(root)), func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return filepath.SkipDir
		}
		return err
	})
}

// Remove deletes the command.
func (c *Compiler) Remove() {
	if c.dir != "" {
		os.RemoveAll(c.dir)
	}
}

// Build compiles file, with --verify and these flags, to an executable that lasts as long as t.
func (c *Compiler) Build(t testing.TB, file string, flags ...string) Program {
	t.Helper()
	testtool.Need(t, "cc")
	path := filepath.Join(t.TempDir(), strings.TrimSuffix(filepath.Base(file), ".lfpl"))
	if _, _, err := (Program{c.Path(t)}).Run("", append([]string{"build", file, "--verify", "-o", path}, flags...)...); err != nil {
		t.Fatal(err)
	}
	return Program{path}
}

// Interpret returns the program that runs file on one of the machines inside lfplc.
func (c *Compiler) Interpret(t testing.TB, file, engine string, flags ...string) Program {
	t.Helper()
	return append(append(Program{c.Path(t), "run", file, "--engine", engine}, flags...), "--")
}

// A Program is the start of a command line.
type Program []string

// Run runs p with more arguments. Any status but 0 is an error, which quotes standard error.
func (p Program) Run(stdin string, args ...string) (stdout, stderr string, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), Patience)
	defer cancel()
	command := exec.CommandContext(ctx, p[0], p[1:]...)
	command.Args = append(command.Args, args...)
	var out, errOut bytes.Buffer
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(stdin), &out, &errOut
	if err := command.Run(); err != nil {
		return out.String(), errOut.String(), fmt.Errorf("%s: %w\n%s", command, err, &errOut)
	}
	return out.String(), errOut.String(), nil
}

// Measure runs p with --stats.
func (p Program) Measure(stdin string, args ...string) (stdout string, stats value.Stats, err error) {
	stdout, stderr, err := p.Run(stdin, append([]string{"--stats"}, args...)...)
	if err == nil {
		err = json.Unmarshal([]byte(stderr), &stats)
	}
	return stdout, stats, err
}
