package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"syscall"

	"golang.org/x/term"

	"lfplc/internal/diag"
	"lfplc/internal/toolchain"
)

// A status ends the command when all has been said. Any other error that a
// command returns is printed, and has statusUsage unless it is of a type below.
type status int

const (
	statusRejected status = 1
	statusUsage    status = 2
	statusBug      status = 70
)

func (s status) Error() string { return fmt.Sprint("status ", int(s)) }

// A rejection is why a program is refused.
type rejection []diag.Diagnostic

func (r rejection) Error() string { return r[0].Message }

// A bug is a fault of lfplc itself.
type bug struct{ what any }

func (b bug) Error() string {
	return fmt.Sprintf("internal error: %v\nThis is a bug in lfplc %s; please report it with the source and the command.", b.what, version)
}

// guarded turns a panic into a bug. The trace is for those who set LFPLC_TRACE.
func guarded(command func() error) (err error) {
	defer func() {
		if what := recover(); what != nil {
			if os.Getenv("LFPLC_TRACE") != "" {
				debug.PrintStack()
			}
			err = bug{what}
		}
	}()
	return command()
}

func exit(err error) {
	if k, ok := errors.AsType[killed](err); ok {
		k.die()
	}
	os.Exit(int(report(os.Stderr, err)))
}

// report prints what is left to say about err, and returns its status.
func report(stderr io.Writer, err error) status {
	if failure, ok := errors.AsType[*toolchain.ToolError](err); ok && failure.Bug() {
		err = bug{failure}
	}
	s := statusUsage
	switch err := err.(type) {
	case nil:
		return 0
	case status:
		return err
	case rejection:
		if failed := guarded(func() error { return diag.Render(stderr, err, showsColour(stderr)) }); errors.As(failed, new(bug)) {
			return report(stderr, failed)
		}
		return statusRejected
	case bug:
		s = statusBug
	}
	if errors.Is(err, syscall.EPIPE) { // the reader has all that it wants
		return 0
	}
	fmt.Fprintln(stderr, "lfplc:", err)
	return s
}

// asJSON prints a rejection on standard output. Other errors pass through.
func asJSON(err error) error {
	r, ok := err.(rejection)
	if !ok {
		return err
	}
	if err := diag.RenderJSON(os.Stdout, r); err != nil && !errors.Is(err, syscall.EPIPE) {
		return unwritable(err)
	}
	return statusRejected
}

func showsColour(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

func printText(text string) error {
	if _, err := os.Stdout.WriteString(text); err != nil {
		return unwritable(err)
	}
	return nil
}

func unwritable(err error) error {
	return fmt.Errorf("cannot write the output: %w", toolchain.Cause(err))
}
