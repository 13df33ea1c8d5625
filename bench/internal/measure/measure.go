// Package measure runs programs for the benchmarks, and puts their figures in the docs.
package measure

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

//go:embed c/launch.c
var launcher string

// Usage is what one run took.
type Usage struct {
	Seconds float64 // of processor time, the system's included
	MiB     float64 // of resident memory at the peak
}

// Least returns the lesser of each figure. The zero Usage stands for no run yet.
func (u Usage) Least(v Usage) Usage {
	if u == (Usage{}) {
		return v
	}
	return Usage{min(u.Seconds, v.Seconds), min(u.MiB, v.MiB)}
}

// A Bench is a temporary folder in which programs are built and measured.
type Bench struct{ Folder string }

// New makes a Bench, which the caller must close.
func New() (*Bench, error) {
	folder, err := os.MkdirTemp("", "lfplc-bench-")
	if err != nil {
		return nil, err
	}
	b := &Bench{folder}
	if err = os.WriteFile(b.Path("launch.c"), []byte(launcher), 0o666); err == nil {
		err = Do(folder, "cc", "-O2", "launch.c", "-o", "launch")
	}
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// Close removes the folder.
func (b *Bench) Close() { os.RemoveAll(b.Folder) }

// Path returns the path of a file in the folder.
func (b *Bench) Path(name string) string { return filepath.Join(b.Folder, name) }

// Compiler returns the absolute path of given or, if that is empty, of an lfplc built from this tree.
func (b *Bench) Compiler(given string) (string, error) {
	if given != "" {
		return filepath.Abs(given)
	}
	return b.Path("lfplc"), Do("", "go", "build", "-o", b.Path("lfplc"), "lfplc/cmd/lfplc")
}

// Run runs a command, which must succeed, and returns what it printed and took.
func (b *Bench) Run(command ...string) (string, Usage, error) {
	report, err := os.Create(b.Path("usage"))
	if err != nil {
		return "", Usage{}, err
	}
	defer report.Close()
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(b.Path("launch"), command...)
	cmd.Stdout, cmd.Stderr, cmd.ExtraFiles = &stdout, &stderr, []*os.File{report}
	if err := cmd.Run(); err != nil {
		return "", Usage{}, fmt.Errorf("%s: %w\n%.2000s", strings.Join(command, " "), err, &stderr)
	}
	var microseconds, kib float64
	figures, err := os.ReadFile(report.Name())
	if err == nil {
		_, err = fmt.Sscan(string(figures), &microseconds, &kib)
	}
	return strings.TrimSpace(stdout.String()), Usage{microseconds / 1e6, kib / 1024}, err
}

// Do runs a command in a folder. If it fails, the error holds its output.
func Do(folder string, command ...string) error {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = folder
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, output)
	}
	return nil
}

// Machine describes the hardware.
func Machine() string {
	model := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo")
	if found := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); found != nil {
		model = string(found[1])
	}
	return fmt.Sprintf("%s, %d cores, %s", model, runtime.NumCPU(), runtime.GOOS)
}

// Table returns rows, the first of which is the heading, as aligned Markdown.
// All columns but the first hold figures.
func Table(rows [][]string) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], len(cell))
		}
	}
	var text strings.Builder
	for n, row := range rows {
		fmt.Fprintf(&text, "| %-*s |", widths[0], row[0])
		for i, cell := range row[1:] {
			fmt.Fprintf(&text, " %*s |", widths[i+1], cell)
		}
		if n == 0 {
			fmt.Fprintf(&text, "\n|%s|", strings.Repeat("-", widths[0]+2))
			for _, width := range widths[1:] {
				fmt.Fprintf(&text, "%s:|", strings.Repeat("-", width+1))
			}
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// Publish replaces what stands between <!-- name --> and <!-- /name --> in a page.
func Publish(page, name, text string) error {
	old, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	opening, closing := "<!-- "+name+" -->\n", "<!-- /"+name+" -->"
	before, rest, _ := strings.Cut(string(old), opening)
	_, after, found := strings.Cut(rest, closing)
	if !found {
		return fmt.Errorf("%s has no section that ends in %s", page, closing)
	}
	return os.WriteFile(page, []byte(before+opening+text+closing+after), 0o666)
}
