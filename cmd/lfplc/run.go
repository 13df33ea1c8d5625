package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"

	"lfplc/internal/core"
	"lfplc/internal/eval/heap"
	"lfplc/internal/eval/pure"
	"lfplc/internal/execute"
	"lfplc/internal/toolchain"
	"lfplc/llvmgen"
)

type runCommand struct {
	File string   `arg:"" help:"The source file, or a .store file."`
	Args []string `arg:"" optional:"" help:"What the executable would get: values and flags. Put them after --."`

	compileFlags
	Engine string `enum:"auto,pure,heap,native" default:"auto" help:"auto (native where LLVM is found, else heap), pure, heap or native."`

	In    string `group:"Passed on to the program" placeholder:"FORMAT" help:"How standard input is read: value, lines, bytes or text."`
	Out   string `group:"Passed on to the program" placeholder:"FORMAT" help:"How the result is printed."`
	Stack string `group:"Passed on to the program" placeholder:"SIZE" help:"A limit on the stack, such as 64k."`
	Heap  string `group:"Passed on to the program" placeholder:"SIZE" help:"A limit on the heap, such as 2g."`
	Stats bool   `group:"Passed on to the program" help:"Report memory and time on standard error."`
}

func (c *runCommand) Run() error {
	if isStoreFile(c.File) {
		return c.runStore()
	}
	p, entry, err := c.accept(c.File)
	if err != nil {
		return err
	}
	switch c.Engine {
	case "pure":
		return c.interpret(p, entry, pure.Run)
	case "heap":
		return c.interpret(p, entry, heap.Run)
	}
	tools, err := toolchain.Find()
	switch {
	case err == nil:
		return c.native(p, entry, tools)
	case c.Engine == "auto" && errors.Is(err, toolchain.ErrMissing):
		return c.interpret(p, entry, heap.Run)
	}
	return fmt.Errorf("%w\n`--engine heap` needs no other tool", err)
}

// arguments returns the program's own command line.
func (c *runCommand) arguments() []string {
	var args []string
	for _, flag := range [][]string{{"--in", c.In}, {"--out", c.Out}, {"--stack", c.Stack}, {"--heap", c.Heap}} {
		if flag[1] != "" {
			args = append(args, flag...)
		}
	}
	if c.Stats {
		args = append(args, "--stats")
	}
	// In `run -- -file.lfpl -- ARGS`, kong has taken the first separator and left the second.
	if strings.HasPrefix(c.File, "-") && len(c.Args) > 0 && c.Args[0] == "--" {
		return append(args, c.Args[1:]...)
	}
	return append(args, c.Args...)
}

func (c *runCommand) interpret(p *program, entry *core.Func, machine execute.Machine) error {
	return status(execute.Run(execute.Program{
		Name: stem(c.File), Signature: p.aspects.Signature(entry, false), Core: p.core, Entry: entry, Machine: machine,
	}, c.arguments(), os.Stdin, os.Stdout, os.Stderr))
}

func (c *runCommand) native(p *program, entry *core.Func, tools toolchain.Tools) error {
	code, err := p.lower(entry, c.compileFlags)
	if err != nil {
		return err
	}
	return c.start(p.generate(code, entry, llvmgen.Options{In: "value", Out: "value"}, c.Level), tools)
}

// start builds a program and runs it.
func (c *runCommand) start(job toolchain.Job, tools toolchain.Tools) error {
	return interruptible(func(ctx context.Context) error {
		child, err := tools.Start(ctx, job, append([]string{stem(c.File)}, c.arguments()...))
		if err != nil {
			return err
		}
		defer context.AfterFunc(ctx, func() {
			if k, ok := context.Cause(ctx).(killed); ok {
				child.Process.Signal(k.signal)
			}
		})()
		return outcome(child.Wait())
	})
}

// outcome makes the end of a program the end of lfplc.
func outcome(err error) error {
	ended, ok := errors.AsType[*exec.ExitError](err)
	if !ok {
		return err
	}
	wait := ended.Sys().(syscall.WaitStatus)
	if !wait.Signaled() {
		return status(wait.ExitStatus())
	}
	switch wait.Signal() {
	case syscall.SIGSEGV, syscall.SIGBUS, syscall.SIGILL, syscall.SIGFPE, syscall.SIGTRAP, syscall.SIGABRT:
		return bug{"the compiled program crashed: " + wait.Signal().String()}
	}
	return killed{wait.Signal()}
}
