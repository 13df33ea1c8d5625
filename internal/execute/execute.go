// Package execute does, around a machine inside lfplc, all that an executable
// does around its entry: flags, reading, printing and statuses. Package native
// does the same in C, with the same messages.
package execute

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/term"

	"lfplc/internal/core"
	"lfplc/internal/eval/ceiling"
	"lfplc/internal/value"
)

// A Machine applies entry to args, which has a value for every parameter. An
// error other than a *value.Failure is a bug in lfplc.
type Machine func(p *core.Program, entry *core.Func, args []value.Value, limits value.Limits) (value.Value, value.Stats, error)

// A Program is what an executable would have been built from.
type Program struct {
	Name      string // as messages show it
	Signature string // the entry's, as `lfplc infer` prints it
	Core      *core.Program
	Entry     *core.Func
	Machine   Machine
}

const (
	statusUsage   = 2
	statusFailure = 3
	statusBug     = 70
)

// Run runs p with a command line, and returns the exit status. For a closed
// pipe to end quietly, the process must not be killed by SIGPIPE.
func Run(p Program, args []string, stdin io.Reader, stdout, stderr io.Writer) (status int) {
	r := &run{Program: p, stderr: stderr}
	r.params, r.result = value.Shapes(p.Core, p.Entry)
	var err error
	if r.options, err = parseFlags(args); err != nil {
		return r.refuse(err)
	}
	if r.help {
		_, err := io.WriteString(stdout, r.helpText())
		return r.written(err)
	}
	if err := checkFormats(r.params, r.result, r.in, r.out); err != nil {
		return r.refuse(err)
	}
	values, err := value.ReadArguments(r.params, value.Input{
		Words: r.words, Stdin: stdin, Format: r.in, Fits: r.fits, Waiting: func() { r.prompt(stdin) },
	})
	if err != nil {
		return r.unread(err)
	}
	result, stats, err := p.Machine(p.Core, p.Entry, values, r.limits())
	if err != nil {
		return r.stopped(err)
	}
	if err := value.Write(stdout, r.out, r.result, result); err != nil {
		return r.written(err)
	}
	if r.stats {
		fmt.Fprintf(stderr, `{"input_bytes":%d,"peak_bytes":%d,"seconds":%.9f}`+"\n", stats.InputBytes, stats.PeakBytes, stats.Seconds)
	}
	return 0
}

type run struct {
	Program
	options
	params []*value.Shape
	result *value.Shape
	stderr io.Writer
}

// fits stops endless input early. The machine has the last word, since it
// knows how large its cells are.
func (r *run) fits(cells int64) bool {
	const smallestCell, cellsBetweenLooks = 16, 1 << 16
	if r.heap != noLimit {
		return cells <= r.heap/smallestCell
	}
	return cells%cellsBetweenLooks != 0 || !ceiling.Reached()
}

func (r *run) prompt(stdin io.Reader) {
	if file, ok := stdin.(*os.File); ok && r.in == value.Plain && term.IsTerminal(int(file.Fd())) {
		fmt.Fprintf(r.stderr, "%s: reading standard input until Ctrl-D; see --help\n", r.Name)
	}
}

func (r *run) refuse(err error) int {
	fmt.Fprintf(r.stderr, "%s: %v\n", r.Name, err)
	return statusUsage
}

func (r *run) cannot(action string, err error) int {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return r.refuse(fmt.Errorf("cannot %s: %w", action, err))
}

func (r *run) unread(err error) int {
	switch err.(type) {
	case *value.Malformed:
		fmt.Fprintln(r.stderr, err)
		return statusUsage
	case *value.TooLarge:
		if r.heap == noLimit {
			fmt.Fprintf(r.stderr, "%v: the input is too large for this engine\n", err)
		} else {
			fmt.Fprintf(r.stderr, "%v: the limit is %d bytes (see --heap)\n", err, r.heap)
		}
		return statusFailure
	}
	return r.cannot("read the input", err)
}

func (r *run) stopped(err error) int {
	if failure, ok := errors.AsType[*value.Failure](err); ok {
		fmt.Fprintf(r.stderr, "%v%s\n", failure, r.limitReached(failure))
		return statusFailure
	}
	fmt.Fprintf(r.stderr, "%s: %v\nThis is a bug in lfplc; please report it with the source.\n", r.Name, err)
	return statusBug
}

// limitReached ends the message of a failure that a flag can put off.
func (r *run) limitReached(failure *value.Failure) string {
	if !failure.Limit {
		return ""
	}
	flag, size := "--heap", r.heap
	if failure.Message == value.OutOfStack {
		flag, size = "--stack", r.stack
	}
	if size == noLimit {
		return fmt.Sprintf(": the limit is this engine's default (see %s)", flag)
	}
	return fmt.Sprintf(": the limit is %d bytes (see %s)", size, flag)
}

func (r *run) written(err error) int {
	if err == nil || errors.Is(err, syscall.EPIPE) { // the reader has all that it wants
		return 0
	}
	return r.cannot("write the output", err)
}
