package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"lfplc/internal/cheader"
	"lfplc/internal/target"
	"lfplc/internal/toolchain"
	"lfplc/llvmgen"
)

// libraryFlags are for code that another program links.
type libraryFlags struct {
	Target  string `placeholder:"TRIPLE" help:"The machine to compile for, such as thumbv7em-none-eabi; by default this one."`
	Library bool   `help:"With --emit llvm, asm, obj or store: write the library's code, not the executable's. Implied where the target has no C library."`
	Prefix  string `placeholder:"NAME" help:"What a library's C names begin with; by default the file's stem."`
}

// isLibrary reports whether the output is a library or a form of one. The error is for flags that do not go together.
func (c *buildCommand) isLibrary(machine target.Target) (bool, error) {
	library := c.Emit == "lib" || c.Library || !machine.Hosted
	switch {
	case c.Emit == "exe" && !machine.Hosted:
		return false, fmt.Errorf("an executable needs a C library, and %s has none; use --emit lib, and link the object into your own program", machine.Name)
	case c.Emit == "exe" && c.Library:
		return false, errors.New("--library is for --emit llvm, asm, obj or store; for a header and an object, use --emit lib")
	case library && (c.Malloc || c.In != "value" || c.Out != "value"):
		return false, errors.New("--in, --out and --malloc are for executables; a library gets its values and its memory from its caller")
	case c.Prefix != "" && !library:
		return false, errors.New("--prefix is for libraries; add --emit lib")
	case c.Prefix != "" && !cheader.ValidPrefix(c.Prefix):
		return false, fmt.Errorf("--prefix %q cannot begin a C name; use an ASCII letter, and then letters, digits and underscores", c.Prefix)
	}
	return library, nil
}

// libraryPaths returns where the header and the object go. `-o x.o` means the same as `-o x`.
func (c *buildCommand) libraryPaths() (header, object string) {
	name := cmp.Or(c.Output, stem(c.File))
	if strings.HasSuffix(name, "/") {
		name += stem(c.File)
	} else if strings.HasSuffix(c.Output, ".o") || strings.HasSuffix(c.Output, ".h") {
		name = name[:len(name)-len(".o")]
	}
	return name + ".h", name + ".o"
}

func (c *buildCommand) buildLibrary(machine target.Target) error {
	p, err := accept(c.File)
	if err != nil {
		return err
	}
	o := cheader.Options{Prefix: cmp.Or(c.Prefix, cheader.Prefix(stem(c.File))), Target: machine, Verify: c.Verify}
	if c.Entry != "" {
		if o.Only, err = p.entry(c.Entry); err != nil {
			return err
		}
	}
	header, object := c.libraryPaths()
	if c.Emit == "lib" {
		err = cmp.Or(p.sources.protect(header), p.sources.protect(object))
	} else if !c.toStdout() {
		err = p.sources.protect(c.path())
	}
	if err != nil {
		return err
	}
	library, errs := cheader.New(p.core, o)
	if err := reject(errs); err != nil {
		return err
	}
	if c.Emit == "store" {
		return c.write(library.Code.String())
	}
	job := toolchain.Job{
		IR:   llvmgen.Library(library.Code, library.Exports, c.irOptions(machine)),
		Kind: c.emission().kind, Optimize: c.Level > 0, Target: machine, Library: true,
	}
	switch c.Emit {
	case "llvm":
		return c.write(job.IR)
	case "asm", "obj":
		return c.compile(job)
	}
	tools, err := toolchain.Find()
	if err != nil {
		return err
	}
	return interruptible(func(ctx context.Context) error {
		code, frames, err := tools.Library(ctx, job)
		if err != nil {
			return err
		}
		text := library.Header(frames.Stacks())
		return toolchain.WriteFiles(ctx, toolchain.File{Path: header, Data: []byte(text)}, toolchain.File{Path: object, Data: code})
	})
}
