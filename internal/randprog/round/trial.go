package round

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/eval/heap"
	"lfplc/internal/eval/pure"
	"lfplc/internal/execute"
	"lfplc/internal/randprog"
	"lfplc/internal/value"
	"lfplc/lfpl"
)

// mostSteps leaves out the few runs whose time is exponential.
const mostSteps = 50_000

// A trial is one program, and what is known of it so far.
type trial struct {
	seed    uint64
	program *randprog.Program

	core     *core.Program
	aspects  *infer.Result
	accepted bool
	runs     []run
	tooLong  int
}

// A run is an entry with an input, and what that means.
type run struct {
	entry   *core.Func
	values  []value.Value
	args    []string // as text, diamonds too
	aspects []core.Aspect
	outcome outcome
	freed   int // cells
}

// An outcome is the line that a program prints as its result, or as its failure.
type outcome struct {
	failed bool
	text   string
}

func (r run) String() string {
	words := slices.DeleteFunc(slices.Clone(r.args), func(arg string) bool { return arg == "<>" })
	return fmt.Sprintf("%s: %s", r.entry.Name, strings.Join(words, " "))
}

// afterwards adds to a result the arguments that the entry must leave as they were.
func (r run) afterwards() outcome {
	want := r.outcome
	for i, arg := range r.args {
		if !want.failed && r.aspects[i] != core.Destroyed {
			want.text += ", " + arg
		}
	}
	return want
}

func (t *trial) mismatch(kind Kind, r run, engine string, got outcome) *Finding {
	const format = "run %v => %s\nthe result, and the arguments at aspect 2 or 3 afterwards:\npure: %s\n%s: %.500s"
	return t.finding(kind, format, r, r.outcome.text, r.afterwards().text, engine, got.text)
}

func (t *trial) module() string { return fmt.Sprint("p", t.seed) }
func (t *trial) file() string   { return t.module() + ".lfpl" }

func (t *trial) finding(kind Kind, format string, args ...any) *Finding {
	return &Finding{Seed: t.seed, Kind: kind, Detail: fmt.Sprintf(format, args...), Source: t.program.Source(), program: t.program}
}

// recover turns a panic into a finding. It must be deferred.
func (t *trial) recover(found **Finding) {
	if problem := recover(); problem != nil {
		*found = t.finding(Crash, "%v\n%s", problem, debug.Stack())
	}
}

func load(main string, files map[string]string) (*core.Program, []diag.Diagnostic) {
	return lfpl.Load(main, func(path string) ([]byte, error) {
		text, found := files[filepath.Base(path)]
		if !found {
			return nil, fs.ErrNotExist
		}
		return []byte(text), nil
	})
}

func rendered(ds []diag.Diagnostic) string {
	var b strings.Builder
	_ = diag.Render(&b, ds, false) // a Builder takes all that is written
	return b.String()
}

// interpret checks the program and, if it is accepted, runs it on the machines.
func (t *trial) interpret() (found *Finding) {
	defer t.recover(&found)
	var ds []diag.Diagnostic
	if t.core, ds = load(t.file(), map[string]string{t.file(): t.program.Source()}); len(ds) > 0 {
		return t.finding(IllFormed, "%s", rendered(ds))
	}
	if t.aspects, ds = infer.Program(t.core); len(ds) > 0 {
		if t.program.Careful {
			return t.finding(Refused, "%s", rendered(ds))
		}
		return nil
	}
	t.accepted = true
	for _, entry := range t.core.Main.Funcs {
		if !slices.Contains(t.program.Entries, entry.Name) {
			continue
		}
		// An entry's inputs stay the same while the rest of the program shrinks.
		random := rand.New(rand.NewPCG(t.seed, uint64(slices.Index(t.program.Functions, entry.Name))))
		for _, size := range []int{1, 3, 7, 12} {
			if found := t.try(entry, randprog.Arguments(random, t.core, entry, size)); found != nil {
				return found
			}
		}
	}
	return nil
}

func (t *trial) try(entry *core.Func, args []value.Value) *Finding {
	params, result := value.Shapes(t.core, entry)
	r := run{entry: entry, values: args, aspects: t.aspects.Aspects(entry, t.core.Types.Numbers(entry))}
	for i, arg := range args {
		r.args = append(r.args, text(params[i], arg))
	}
	checked := func(p *core.Program, entry *core.Func, args []value.Value, _ value.Limits) (value.Value, value.Stats, error) {
		v, freed, err := heap.Checked(p, entry, args, t.aspects.Aspects, mostSteps)
		r.freed = freed
		return v, value.Stats{}, err
	}
	// The checked run goes first, since only it gives up on a long one.
	var outcomes []outcome
	for _, machine := range []execute.Machine{checked, heap.Run, pure.Run} {
		v, _, err := machine(t.core, entry, args, value.Limits{})
		_, failed := errors.AsType[*value.Failure](err)
		switch {
		case errors.Is(err, heap.ErrSteps):
			t.tooLong++
			return nil
		case failed:
			r.outcome = outcome{true, err.Error()}
		case err != nil:
			return t.finding(Unsafe, "run %v\n%v", r, err)
		default:
			r.outcome = outcome{false, text(result, v)}
		}
		outcomes = append(outcomes, r.outcome)
	}
	if outcomes[0] != r.outcome || outcomes[1] != r.outcome {
		return t.finding(MachinesDiffer, "run %v\npure:          %s\nheap:          %s\nheap, checked: %s", r, r.outcome.text, outcomes[1].text, outcomes[0].text)
	}
	t.runs = append(t.runs, r)
	return nil
}

// buffers keeps value.Write from making a large buffer of its own for each small value.
var buffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 1<<16) }}

func text(shape *value.Shape, v value.Value) string {
	var b strings.Builder
	buffer := buffers.Get().(*bufio.Writer)
	defer buffers.Put(buffer)
	buffer.Reset(&b)
	_ = value.Write(buffer, value.Plain, shape, v) // a Builder takes all that is written
	return strings.TrimSuffix(b.String(), "\n")
}
