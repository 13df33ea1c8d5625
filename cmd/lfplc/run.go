package main

import (
	"os"
	"strings"

	"lfplc/internal/core"
	"lfplc/internal/eval/heap"
	"lfplc/internal/eval/pure"
	"lfplc/internal/execute"
)

type runCommand struct {
	File string   `arg:"" help:"The source file."`
	Args []string `arg:"" optional:"" help:"What the executable would get: values and flags. Put them after --."`

	Entry  string `placeholder:"F" help:"The function to run."`
	Engine string `enum:"auto,pure,heap" default:"auto" help:"auto, pure or heap."`

	In    string `group:"Passed on to the program" placeholder:"FORMAT" help:"How standard input is read: value, lines, bytes or text."`
	Out   string `group:"Passed on to the program" placeholder:"FORMAT" help:"How the result is printed."`
	Stack string `group:"Passed on to the program" placeholder:"SIZE" help:"A limit on the stack, such as 64k."`
	Heap  string `group:"Passed on to the program" placeholder:"SIZE" help:"A limit on the heap, such as 2g."`
	Stats bool   `group:"Passed on to the program" help:"Report memory and time on standard error."`
}

func (c *runCommand) Run() error {
	p, err := accept(c.File)
	if err != nil {
		return err
	}
	entry, err := p.entry(c.Entry)
	if err != nil {
		return err
	}
	if c.Engine == "pure" {
		return c.interpret(p, entry, pure.Run)
	}
	return c.interpret(p, entry, heap.Run)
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
