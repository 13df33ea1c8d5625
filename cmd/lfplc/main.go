// Lfplc compiles LFPL, a functional language whose programs run by overwriting
// their input. docs/cli.md is its manual, and pipeline.go lists its passes.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"runtime/debug"

	"github.com/alecthomas/kong"
)

const version = "0.1.0"

type commands struct {
	Check checkCommand `cmd:"" help:"Report errors, and print nothing if there are none."`
	Infer inferCommand `cmd:"" help:"Print how each function uses its arguments."`
	Run   runCommand   `cmd:"" help:"Run a program as its executable would."`
	Build buildCommand `cmd:"" help:"Compile a program, by default to an optimised executable."`

	Version kong.VersionFlag `help:"Show the version."`
}

func main() {
	survivePipes()
	// The passes recurse on the nesting of a program, up to the front end's limit.
	debug.SetMaxStack(2_000_000_000)
	exit(guarded(func() error { return dispatch(os.Args[1:]) }))
}

// dispatch runs the command that args name.
func dispatch(args []string) error {
	// Kong would not notice a failed write.
	var help bytes.Buffer
	parser := kong.Must(&commands{},
		kong.Name("lfplc"),
		kong.Description("The compiler for LFPL: pure functional programs that run by overwriting their input."),
		kong.Vars{"version": "lfplc " + version},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.WithHyphenPrefixedParameters(true),
		kong.KindMapper(reflect.String, kong.MapperFunc(verbatim)),
		kong.Writers(&help, os.Stderr),
		kong.Exit(func(int) { exit(printText(help.String())) }),
	)
	if len(args) > 0 && args[0] == "help" {
		args = append(args[1:], "--help")
	}
	command, err := parser.Parse(args)
	if err != nil {
		return fmt.Errorf("%w\n%s", err, usageHint(err, args))
	}
	// Kong's own Run would wrap the error, whose type decides the status.
	return command.Selected().Target.Addr().Interface().(interface{ Run() error }).Run()
}

// verbatim takes a word as it is. Kong would replace bytes that are not UTF-8, which a file's name may have.
func verbatim(ctx *kong.DecodeContext, target reflect.Value) error {
	word, err := ctx.Scan.PopValue("string")
	if word.IsEOL() || word.Value == "" {
		return errors.New("expected a value")
	}
	target.SetString(fmt.Sprint(word.Value))
	return err
}

// usageHint says what to do about a command line that kong refused.
func usageHint(err error, args []string) string {
	if len(args) == 0 {
		return "try `lfplc run FILE`, or see `lfplc --help`"
	}
	switch name := args[0]; {
	case name == "run" && regexp.MustCompile(`unknown flag -\d`).MatchString(err.Error()):
		return "put the program's own arguments after `--`, as in `lfplc run FILE -- -7`"
	case name == "check" || name == "infer" || name == "run" || name == "build":
		return "see `lfplc " + name + " --help`"
	}
	return "a command comes first, as in `lfplc run FILE`; see `lfplc --help`"
}
