// Compare runs each program of bench/ in several languages, checks that the
// results are equal, and reports time and memory as ratios to in-place C.
// It runs in the project's root; docs/benchmarks.md has the method.
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"lfplc/bench/internal/measure"
)

type options struct {
	Programs  []string `arg:"" optional:"" help:"Programs to run, by name; by default all."`
	Languages []string `short:"l" default:"lfpl,c,malloc,rust,ocaml,ghc" enum:"lfpl,c,malloc,rust,ocaml,ghc" help:"Languages to compare; c is always among them."`
	Repeats   int      `short:"r" default:"5" help:"Runs of each build; the least figure counts."`
	Scale     float64  `default:"1" help:"A factor for each program's size."`
	Lfplc     string   `type:"existingfile" help:"The compiler to measure; by default one built from this tree."`
	Write     bool     `help:"Put the figures in docs/benchmarks.md and docs/bench.svg."`
}

// A row is one program's figures, one for each language.
type row struct {
	program string
	usage   []measure.Usage
}

// A build is one executable of a program. A language may have several.
type build struct {
	language int
	path     string
}

func main() {
	var o options
	command := kong.Parse(&o, kong.Description("Compare LFPL with other languages on the programs in bench/."))
	command.FatalIfErrorf(o.compare())
}

func (o *options) compare() error {
	if o.Repeats < 1 {
		return errors.New("--repeats must be at least 1")
	}
	if len(o.Programs) == 0 {
		sources, _ := filepath.Glob("bench/*.lfpl")
		if len(sources) == 0 {
			return errors.New("no programs in bench/: run this in the project's root")
		}
		for _, source := range sources {
			o.Programs = append(o.Programs, strings.TrimSuffix(filepath.Base(source), ".lfpl"))
		}
	}
	b, err := measure.New()
	if err != nil {
		return err
	}
	defer b.Close()
	// Some compilers write beside their source, so they get a copy.
	if err := os.CopyFS(b.Path("bench"), os.DirFS("bench")); err != nil {
		return err
	}
	if slices.Contains(o.Languages, "lfpl") {
		if o.Lfplc, err = b.Compiler(o.Lfplc); err != nil {
			return err
		}
	}
	r := results{repeats: o.Repeats, languages: slices.DeleteFunc(languages(o.Lfplc), func(l language) bool {
		return l.key != yardstick && !slices.Contains(o.Languages, l.key)
	})}
	for _, program := range o.Programs {
		fmt.Fprintln(os.Stderr, "measuring", program)
		usage, err := o.measure(b, r.languages, program)
		if err != nil {
			return err
		}
		r.rows = append(r.rows, row{program, usage})
	}
	text := r.tables()
	fmt.Print(text)
	if !o.Write {
		return nil
	}
	text = "![Time and memory as ratios to C in place](bench.svg)\n\n" + text
	return errors.Join(measure.Publish("docs/benchmarks.md", "compare", text), os.WriteFile("docs/bench.svg", r.chart(), 0o666))
}

// measure builds a program in each language and runs the builds in turn, so
// that a change in the machine's load falls on all of them.
func (o *options) measure(b *measure.Bench, languages []language, program string) ([]measure.Usage, error) {
	size, err := o.size(program)
	if err != nil {
		return nil, err
	}
	var builds []build
	for i, l := range languages {
		for n, compiler := range l.compilers {
			path := b.Path(fmt.Sprintf("%s-%s-%d", program, l.key, n))
			for _, command := range l.commands(compiler, program, path) {
				if err := measure.Do(filepath.Join(b.Path("bench"), l.folder), command...); err != nil {
					return nil, err
				}
			}
			builds = append(builds, build{i, path})
		}
	}
	usage := make([]measure.Usage, len(languages))
	var want string
	for range o.Repeats {
		for _, build := range builds {
			got, used, err := b.Run(build.path, size)
			if err != nil {
				return nil, err
			}
			if want == "" {
				want = got
			}
			if l := languages[build.language]; !agree(got, want, l.bits) {
				return nil, fmt.Errorf("%s: %s gives %q, but %s gives %q", program, l.title, got, languages[0].title, want)
			}
			usage[build.language] = usage[build.language].Least(used)
		}
	}
	return usage, nil
}

// size returns the argument that a program's `# size:` comment asks for.
func (o *options) size(program string) (string, error) {
	source, err := os.ReadFile(filepath.Join("bench", program+".lfpl"))
	if err != nil {
		return "", err
	}
	found := regexp.MustCompile(`# size: (\d+)`).FindSubmatch(source)
	if found == nil {
		return "", fmt.Errorf("%s has no `# size:` comment", program)
	}
	size, err := strconv.Atoi(string(found[1]))
	return strconv.Itoa(max(1, int(float64(size)*o.Scale))), err
}

// agree reports whether two results are numbers with the same low bits.
func agree(a, b string, bits int) bool {
	x, errX := strconv.ParseInt(a, 10, 64)
	y, errY := strconv.ParseInt(b, 10, 64)
	return errX == nil && errY == nil && (x^y)<<(64-bits) == 0
}
