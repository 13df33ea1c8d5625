package toolchain

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

// A scratch is the private folder in which the tools of one build run.
type scratch string

func newScratch() (scratch, error) {
	folder, err := os.MkdirTemp("", "lfplc-")
	if err != nil {
		return "", fmt.Errorf("cannot make a temporary folder in %s: %w; set TMPDIR to a folder that can be written",
			os.TempDir(), Cause(err))
	}
	if absolute, err := filepath.Abs(folder); err == nil {
		folder = absolute
	}
	return scratch(folder), nil
}

func (s scratch) path(name string) string { return filepath.Join(string(s), name) }

func (s scratch) read(name string) ([]byte, error) { return os.ReadFile(s.path(name)) }

func (s scratch) write(name string, data []byte) error {
	return os.WriteFile(s.path(name), data, 0o600)
}

func (s scratch) remove() { os.RemoveAll(string(s)) }

// run runs a tool to its end. If ctx ends first, it kills the tool with all that the tool started.
func (s scratch) run(ctx context.Context, tool string, args ...string) error {
	cmd := exec.CommandContext(ctx, tool, args...)
	cmd.Dir = string(s)
	// The tools' own temporary files go with the folder, whose full name may hold a %,
	// which clang would replace. Bug reads their messages.
	cmd.Env = append(cmd.Environ(), "TMPDIR=.", "LC_ALL=C")
	cmd.WaitDelay = 5 * time.Second
	killAsGroup(cmd)
	output, err := cmd.CombinedOutput()
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if err != nil {
		return &ToolError{Tool: tool, Err: err, Output: string(output)}
	}
	return nil
}

// A ToolError is the failure of an outside tool.
type ToolError struct {
	Tool   string
	Err    error
	Output string
}

func (e *ToolError) Error() string {
	const most = 20
	lines := strings.Split(strings.TrimSpace(e.Output), "\n")
	if len(lines) > most {
		lines = append(lines[:most], "…")
	}
	return strings.TrimSpace(fmt.Sprintf("%s failed (%v)\n%s", e.Tool, Cause(e.Err), strings.Join(lines, "\n")))
}

var blamesIR = regexp.MustCompile(`program\.ll:\d+|input module (cannot be verified|is broken)|[Bb]roken (module|function)|` +
	`invalid LLVM IR|undefined (reference to|symbol:) .?lfpl_`)

// Bug reports whether the tool refused the IR. Any other failure, such as a
// full disk or a missing C library, is the machine's.
func (e *ToolError) Bug() bool { return blamesIR.MatchString(e.Output) }

// Cause strips the operation and the paths from an error of package os, for a
// message that names the file in its own words.
func Cause(err error) error {
	if e, ok := errors.AsType[*os.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
