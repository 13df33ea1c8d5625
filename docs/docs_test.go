// This test runs the examples in README.md and docs/*.md. Each page is read from top to bottom in a
// scratch folder of its own, which holds a copy of examples/, with this tree's lfplc on the PATH.
//
// A block fenced as `lfpl` is a whole file. If its first line is `# NAME.lfpl` it is saved under that
// name, in place of any earlier one, and that line counts as line 1. It must pass `lfplc check`
// unless a command names it before it is replaced, which is how a page shows a rejected program.
//
// A block fenced as `c` whose first line is `// NAME.c` is saved under that name.
//
// In a block fenced as `console`, a line that starts with `$ ` is a command for sh, and the lines up
// to the next one are what it prints, on standard output and standard error together. There `...`
// stands for any text within a line, and on a line of its own for any number of lines. A command may
// fail only if the page shows what it prints; `echo $?` shows the status of the command before.
// Only files last from one command to the next.
//
// Blocks with any other fence are not run: use `sh` for commands that need the repository, and
// `text` for fragments and pictures.
//
// The comment at the top of each examples/*.lfpl has such commands too, indented by two spaces.
package docs

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"lfplc/internal/lfplctest"
	"lfplc/internal/testtool"
)

var compiler lfplctest.Compiler

func TestMain(m *testing.M) {
	defer compiler.Remove()
	m.Run()
}

func TestPages(t *testing.T) {
	eachFile(t, []string{"../README.md", "*.md"}, func(s *scratch, text string) {
		for _, b := range fencedBlocks(text) {
			switch b.fence {
			case "lfpl":
				s.save(b)
			case "c":
				s.saveC(b)
			case "console":
				s.replay(b)
			}
		}
		for name := range s.unused {
			s.check(name)
		}
	})
}

func TestHeadersOfExamples(t *testing.T) {
	eachFile(t, []string{"../examples/*.lfpl"}, func(s *scratch, text string) {
		blocks := headerBlocks(text)
		if len(blocks) == 0 {
			s.t.Error("the comment at the top does not say how to run the example")
		}
		for _, b := range blocks {
			s.replay(b)
		}
	})
}

func eachFile(t *testing.T, patterns []string, test func(s *scratch, text string)) {
	testtool.Need(t, "cc")
	for _, pattern := range patterns {
		paths, err := filepath.Glob(pattern)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				text, err := os.ReadFile(path)
				if err != nil {
					t.Fatal(err)
				}
				s := &scratch{t: t, page: path, dir: t.TempDir(), unused: map[string]int{}}
				if err := os.CopyFS(filepath.Join(s.dir, "examples"), os.DirFS("../examples")); err != nil {
					t.Fatal(err)
				}
				test(s, string(text))
			})
		}
	}
}

// A block is a run of lines that starts at a line of its page.
type block struct {
	fence string
	start int
	lines []string
}

func fencedBlocks(page string) []block {
	var blocks []block
	var open *block
	var indent string
	for i, line := range strings.Split(page, "\n") {
		before, fence, found := strings.Cut(line, "```")
		isFence := found && strings.TrimSpace(before) == ""
		switch {
		case isFence && open == nil:
			open, indent = &block{fence: strings.TrimSpace(fence), start: i + 2}, before
		case isFence:
			blocks, open = append(blocks, *open), nil
		case open != nil:
			open.lines = append(open.lines, strings.TrimPrefix(line, indent))
		}
	}
	return blocks
}

// headerBlocks returns the indented runs of a file's first comment that start with a command.
func headerBlocks(source string) []block {
	var blocks []block
	open := false
	for i, line := range strings.Split(source, "\n") {
		if !strings.HasPrefix(line, "#") {
			break
		}
		text, indented := strings.CutPrefix(line, "#   ")
		if indented && !open && strings.HasPrefix(text, "$ ") {
			blocks, open = append(blocks, block{start: i + 1}), true
		}
		if open = open && indented; open {
			last := &blocks[len(blocks)-1]
			last.lines = append(last.lines, text)
		}
	}
	return blocks
}

// A scratch is the folder in which one page runs.
type scratch struct {
	t         *testing.T
	page, dir string
	unused    map[string]int // the saved files that no command has named, with their lines in the page
	status    int            // of the last command
}

var fileName = regexp.MustCompile(`^# ([\w/-]+\.lfpl)$`)

func (s *scratch) save(b block) {
	text := strings.Join(b.lines, "\n") + "\n"
	name := fmt.Sprintf("line%d.lfpl", b.start)
	first, _, _ := strings.Cut(text, "\n")
	if match := fileName.FindStringSubmatch(first); match != nil {
		name = match[1]
	}
	if _, ok := s.unused[name]; ok {
		s.check(name)
	}
	path := filepath.Join(s.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		s.t.Fatal(err)
	}
	s.unused[name] = b.start
}

func (s *scratch) saveC(b block) {
	if name, ok := strings.CutPrefix(b.lines[0], "// "); ok && strings.HasSuffix(name, ".c") {
		if err := os.WriteFile(filepath.Join(s.dir, name), []byte(strings.Join(b.lines, "\n")+"\n"), 0o666); err != nil {
			s.t.Fatal(err)
		}
	}
}

func (s *scratch) check(name string) {
	if output, status := s.shell("lfplc check " + name); status != 0 {
		s.t.Errorf("%s:%d: this program is rejected, and no command uses it:\n%s", s.page, s.unused[name], output)
	}
}

func (s *scratch) replay(b block) {
	for i := 0; i < len(b.lines); {
		line := b.start + i
		command, ok := strings.CutPrefix(b.lines[i], "$ ")
		if !ok {
			s.t.Fatalf("%s:%d: a console block must start with `$ `", s.page, line)
		}
		var want []string
		for i++; i < len(b.lines) && !strings.HasPrefix(b.lines[i], "$ "); i++ {
			want = append(want, b.lines[i])
		}
		for _, word := range strings.Fields(command) {
			delete(s.unused, word)
		}
		var got string
		got, s.status = s.shell(fmt.Sprintf("(exit %d); %s", s.status, command))
		if !matches(want, got) || s.status != 0 && len(want) == 0 {
			s.t.Errorf("%s:%d: $ %s\nended with status %d and printed\n%s\nbut the page shows\n%s",
				s.page, line, command, s.status, got, strings.Join(want, "\n"))
		}
	}
}

func (s *scratch) shell(script string) (output string, status int) {
	path := filepath.Dir(compiler.Path(s.t)) + string(os.PathListSeparator) + os.Getenv("PATH")
	ctx, cancel := context.WithTimeout(s.t.Context(), lfplctest.Patience)
	defer cancel()
	command := exec.CommandContext(ctx, "sh", "-c", script)
	command.Dir, command.Env = s.dir, append(os.Environ(), "PATH="+path, "LC_ALL=C")
	command.WaitDelay = lfplctest.Patience
	out, err := command.CombinedOutput()
	if command.ProcessState == nil || !command.ProcessState.Exited() {
		s.t.Fatalf("%s: %v", script, err)
	}
	return string(out), command.ProcessState.ExitCode()
}

// matches reports whether got is the lines of want. A page cannot show that a last line feed is missing.
func matches(want []string, got string) bool {
	if got != "" && !strings.HasSuffix(got, "\n") {
		got += "\n"
	}
	var pattern strings.Builder
	for _, line := range want {
		if line == "..." {
			pattern.WriteString(`(.*\n)*`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, `.*`) + `\n`)
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(got)
}

func TestMatches(t *testing.T) {
	for _, c := range []struct {
		want, got string
		ok        bool
	}{
		{"[1, 2]", "[1, 2]\n", true},
		{"[1, 2]", "[1, 2]", true},
		{"[1, 2]", "1\n", false},
		{"a", "a\nb\n", false},
		{"b", "a\nb\n", false},
		{"a...d", "abcd\n", true},
		{"a...d", "ab\ncd\n", false},
		{"a\n...\nd", "a\nb\nc\nd\n", true},
		{"a\n...\nd", "a\nb\n", false},
	} {
		if ok := matches(strings.Split(c.want, "\n"), c.got); ok != c.ok {
			t.Errorf("matches(%q, %q) = %v", c.want, c.got, ok)
		}
	}
}
