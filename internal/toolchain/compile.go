package toolchain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"

	"lfplc/internal/target"
)

// A Kind is a form of machine code.
type Kind int

// The kinds.
const (
	Executable Kind = iota
	Object          // one relocatable object, which holds the run-time system too
	Assembly        // the program's own code
)

// A Job is one module to compile. Debug information, if any, is part of the IR.
type Job struct {
	IR       string
	Runtime  string // the C source to link with; may be empty
	Kind     Kind
	Optimize bool // -O2, and not -O0

	Target  target.Target // an executable may leave it out, and is then for the host
	Library bool          // the IR is a library's, which links with nothing
}

func (job Job) level() string {
	if job.Optimize {
		return "-O2"
	}
	return "-O0"
}

// cross returns the flags that make clang compile for an executable's target.
func (job Job) cross() []string {
	if job.Target.Foreign() {
		return []string{"--target=" + job.Target.Name}
	}
	return nil
}

// The files of a scratch folder. The tools see no other names, so none of the
// user's can be taken for an option or a response file.
const (
	irFile            = "program.ll"
	bitcodeFile       = "program.bc"
	objectFile        = "program.o"
	runtimeSourceFile = "runtime.c"
	runtimeObjectFile = "runtime.o"
	outputFile        = "output"
)

// Build compiles job and puts the result at path, as WriteFile does. If it
// fails or ctx ends, it leaves no file and no process behind.
func (t Tools) Build(ctx context.Context, job Job, path string) error {
	code, err := t.Compile(ctx, job)
	if err != nil {
		return err
	}
	mode := fs.FileMode(0o666)
	if job.Kind == Executable {
		mode = 0o777
	}
	return WriteFile(ctx, path, code, mode)
}

// Compile returns the contents of job's output.
func (t Tools) Compile(ctx context.Context, job Job) ([]byte, error) {
	s, err := newScratch()
	if err != nil {
		return nil, err
	}
	defer s.remove()
	if err := t.compileIn(ctx, s, job); err != nil {
		return nil, err
	}
	return s.read(outputFile)
}

func (t Tools) compileIn(ctx context.Context, s scratch, job Job) (err error) {
	if err := s.write(irFile, []byte(job.IR)); err != nil {
		return err
	}
	if job.linksRuntime() && job.Target.Foreign() {
		advice := fmt.Errorf("an executable for %s needs clang, and that machine's C library and linker; --emit lib needs none of them", job.Target.Name)
		if t.Clang == "" {
			return advice
		}
		defer func() {
			if _, failed := errors.AsType[*ToolError](err); failed {
				err = errors.Join(advice, err)
			}
		}()
	}
	if job.linksRuntime() {
		if err := placeRuntime(ctx, s, t.compiler(), job.Runtime, job.cross()...); err != nil {
			return err
		}
	}
	for _, command := range t.commands(job) {
		if err := s.run(ctx, command[0], command[1:]...); err != nil {
			return err
		}
	}
	return nil
}

func (job Job) linksRuntime() bool { return job.Kind != Assembly && job.Runtime != "" }

// compiler returns the tool that compiles C and links.
func (t Tools) compiler() string { return cmp.Or(t.Clang, t.CC) }

// commands returns the command lines that make outputFile from irFile.
func (t Tools) commands(job Job) [][]string {
	if job.Library {
		return t.libraryCommands(job)
	}
	level := job.level()
	link := []string{"-o", outputFile, "-pie", "-pthread"}
	if job.Kind == Object {
		link = []string{"-o", outputFile, "-r", "-nostdlib", "-no-pie"}
	}
	if job.linksRuntime() {
		link = append(link, runtimeObjectFile)
	}

	if t.Clang != "" {
		clang := append([]string{t.Clang, level, "-fPIC", "-Wno-override-module", "-Qunused-arguments", irFile}, job.cross()...)
		switch {
		case job.Kind == Assembly: // GNU as refuses the table of significant addresses
			return [][]string{append(clang, "-S", "-fno-addrsig", "-o", outputFile)}
		case job.Kind == Object && !job.linksRuntime():
			return [][]string{append(clang, "-c", "-o", outputFile)}
		}
		return [][]string{append(clang, link...)}
	}

	var commands [][]string
	input := irFile
	if job.Optimize {
		commands = append(commands, []string{t.Opt, level, "-relocation-model=pic", irFile, "-o", bitcodeFile})
		input = bitcodeFile
	}
	llc := []string{t.LLC, level, "-relocation-model=pic", input}
	switch {
	case job.Kind == Assembly:
		return append(commands, append(llc, "-o", outputFile))
	case job.Kind == Object && !job.linksRuntime():
		return append(commands, append(llc, "-filetype=obj", "-o", outputFile))
	}
	return append(commands, append(llc, "-filetype=obj", "-o", objectFile), append([]string{t.CC, objectFile}, link...))
}
