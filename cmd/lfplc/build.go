package main

import (
	"cmp"
	"context"
	"fmt"
	"os"

	"lfplc/internal/core"
	"lfplc/internal/execute"
	"lfplc/internal/target"
	"lfplc/internal/toolchain"
	"lfplc/llvmgen"
)

// compileFlags are common to run and build.
type compileFlags struct {
	Entry  string `placeholder:"F" help:"The function to run. By default main, else the one named like the file, else the only one."`
	Level  int    `short:"O" name:"optimize" enum:"0,2" default:"2" help:"How much to optimise: -O0 or -O2."`
	Verify bool   `help:"Check the store code after every pass."`
}

// accept returns the program in a file, and its entry.
func (c *compileFlags) accept(path string) (*program, *core.Func, error) {
	p, err := accept(path)
	if err != nil {
		return nil, nil, err
	}
	entry, err := p.entry(c.Entry)
	return p, entry, err
}

type buildCommand struct {
	File   string `arg:"" help:"The source file, or a .store file."`
	Output string `short:"o" placeholder:"OUT" help:"Where to write; by default named after the file. For text, - is standard output."`
	Emit   string `enum:"exe,llvm,asm,obj,lib,store" default:"exe" help:"What to write: exe, llvm, asm, obj, lib (a C header and an object) or store."`

	compileFlags
	Debug  bool   `short:"g" help:"Add source lines for a debugger."`
	In     string `enum:"value,lines,bytes,text" default:"value" help:"The executable's default for --in: value, lines, bytes or text."`
	Out    string `enum:"value,lines,bytes,text" default:"value" help:"The executable's default for --out."`
	Malloc bool   `help:"Take every cell from malloc, so that memory checkers see it."`
	libraryFlags
}

// An emission is a kind of output.
type emission struct {
	extension string
	text      bool
	kind      toolchain.Kind // if it comes from the toolchain
}

func (c *buildCommand) emission() emission {
	return map[string]emission{
		"exe":   {kind: toolchain.Executable},
		"obj":   {extension: ".o", kind: toolchain.Object},
		"asm":   {extension: ".s", kind: toolchain.Assembly, text: true},
		"llvm":  {extension: ".ll", text: true},
		"store": {extension: ".store", text: true},
	}[c.Emit]
}

func (c *buildCommand) path() string { return cmp.Or(c.Output, stem(c.File)+c.emission().extension) }

func (c *buildCommand) toStdout() bool { return c.Output == "-" }

func (c *buildCommand) Run() error {
	if c.toStdout() && !c.emission().text {
		return fmt.Errorf("`-o -` is for text, and --emit %s is not; name a file, or use --emit llvm, asm or store", c.Emit)
	}
	machine, err := target.Find(c.Target)
	if err != nil {
		return err
	}
	if library, err := c.isLibrary(machine); err != nil {
		return err
	} else if isStoreFile(c.File) {
		return c.buildStore(machine, library)
	} else if library {
		return c.buildLibrary(machine)
	}
	p, entry, err := c.accept(c.File)
	if err != nil {
		return err
	}
	if err := execute.CheckFormats(p.core, entry, c.In, c.Out); err != nil {
		return err
	}
	if err := p.sources.protect(c.path()); err != nil && !c.toStdout() {
		return err
	}
	code, err := p.lower(entry, c.compileFlags)
	if err != nil {
		return err
	}
	if c.Emit == "store" {
		return c.write(code.String())
	}
	return c.finish(p.generate(code, entry, c.irOptions(machine), c.Level), machine)
}

// finish writes the IR of an executable, or what the toolchain makes of it.
func (c *buildCommand) finish(job toolchain.Job, machine target.Target) error {
	if c.Emit == "llvm" {
		return c.write(job.IR)
	}
	job.Kind, job.Target = c.emission().kind, machine
	return c.compile(job)
}

func (c *buildCommand) write(text string) error {
	if c.toStdout() {
		return printText(text)
	}
	return interruptible(func(ctx context.Context) error { return toolchain.WriteFile(ctx, c.path(), []byte(text), 0o666) })
}

func (c *buildCommand) compile(job toolchain.Job) error {
	tools, err := toolchain.Find()
	if err != nil {
		return err
	}
	if !c.toStdout() {
		return interruptible(func(ctx context.Context) error { return tools.Build(ctx, job, c.path()) })
	}
	var assembly []byte
	if err := interruptible(func(ctx context.Context) (err error) {
		assembly, err = tools.Compile(ctx, job)
		return err
	}); err != nil {
		return err
	}
	return printText(string(assembly))
}

func (c *buildCommand) irOptions(machine target.Target) llvmgen.Options {
	// Without the folder a debugger still finds the source, if it is started there.
	folder, _ := os.Getwd()
	return llvmgen.Options{Triple: machine.Triple, Debug: c.Debug, Directory: folder, Malloc: c.Malloc, In: c.In, Out: c.Out}
}
