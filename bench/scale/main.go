// Scale measures how lfplc's own time and memory grow with the size of a
// program. It runs in the project's root; docs/benchmarks.md has the method.
package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/alecthomas/kong"

	"lfplc/bench/internal/measure"
	"lfplc/internal/bigshape"
)

type options struct {
	Shapes  []string `arg:"" optional:"" help:"Shapes to compile, by name; by default all."`
	Repeats int      `short:"r" default:"3" help:"Runs of each size; the least figure counts."`
	Lfplc   string   `type:"existingfile" help:"The compiler to measure; by default one built from this tree."`
	Keep    string   `type:"existingdir" help:"A folder in which to leave the programs."`
	Write   bool     `help:"Put the figures in docs/benchmarks.md."`
}

func main() {
	var o options
	command := kong.Parse(&o, kong.Description("Measure lfplc on big generated programs."))
	command.FatalIfErrorf(o.scale())
}

func (o *options) scale() error {
	if o.Repeats < 1 {
		return errors.New("--repeats must be at least 1")
	}
	shapes, err := o.chosen()
	if err != nil {
		return err
	}
	b, err := measure.New()
	if err != nil {
		return err
	}
	defer b.Close()
	if o.Lfplc, err = b.Compiler(o.Lfplc); err != nil {
		return err
	}
	rows := [][]string{{"shape", "size", "time", "a tenth", "ratio", "memory", "a tenth", "ratio", "with --verify"}}
	for _, shape := range shapes {
		fmt.Fprintln(os.Stderr, "measuring", shape.Name)
		tenth, err := o.compile(b, shape, shape.Full/10, false)
		if err != nil {
			return err
		}
		full, err := o.compile(b, shape, shape.Full, false)
		if err != nil {
			return err
		}
		verified, err := o.compile(b, shape, shape.Full, true)
		if err != nil {
			return err
		}
		rows = append(rows, []string{
			shape.Name, fmt.Sprint(shape.Full),
			fmt.Sprintf("%.3f s", full.Seconds), fmt.Sprintf("%.3f s", tenth.Seconds), fmt.Sprintf("%.1f", full.Seconds/tenth.Seconds),
			fmt.Sprintf("%.0f MiB", full.MiB), fmt.Sprintf("%.0f MiB", tenth.MiB), fmt.Sprintf("%.1f", full.MiB/tenth.MiB),
			fmt.Sprintf("%.2f ×", verified.Seconds/full.Seconds),
		})
	}
	text := fmt.Sprintf("%s\nLeast of %d runs on %s.\n", measure.Table(rows), o.Repeats, measure.Machine())
	fmt.Print(text)
	if o.Write {
		return measure.Publish("docs/benchmarks.md", "scale", text)
	}
	return nil
}

func (o *options) chosen() ([]bigshape.Shape, error) {
	all := bigshape.All()
	if len(o.Shapes) == 0 {
		return all, nil
	}
	var shapes []bigshape.Shape
	for _, name := range o.Shapes {
		i := slices.IndexFunc(all, func(s bigshape.Shape) bool { return s.Name == name })
		if i < 0 {
			return nil, fmt.Errorf("no shape is called %q; docs/benchmarks.md lists them", name)
		}
		shapes = append(shapes, all[i])
	}
	return shapes, nil
}

func (o *options) compile(b *measure.Bench, shape bigshape.Shape, size int, verify bool) (least measure.Usage, err error) {
	folder := b.Folder
	if o.Keep != "" {
		folder = o.Keep
	}
	path := fmt.Sprintf("%s/%s-%d.lfpl", folder, shape.Name, size)
	text, _, _ := shape.Program(size)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		return least, err
	}
	for range o.Repeats {
		_, used, err := b.Run(o.Lfplc, "build", path, "--emit", "llvm", "-o", os.DevNull, fmt.Sprint("--verify=", verify))
		if err != nil {
			return least, err
		}
		least = least.Least(used)
	}
	return least, nil
}
