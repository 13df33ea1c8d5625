package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lfplc/internal/toolchain"
	"lfplc/internal/value"
)

var thorough = flag.Bool("thorough", false, "build each conformance case at both levels with both LLVMs, and run the big shapes at full size")

// A conformanceCase is a program whose comments say what must happen, as
// testdata/conformance/README.md describes.
type conformanceCase struct {
	sandbox
	file, text string
}

// A call is a run, deep or peak directive.
type call struct{ kind, entry, input, want string }

var (
	anyDirective  = regexp.MustCompile(`(?m)^# (infer|space|run|deep|peak|error)(: | \S+:)`)
	callDirective = regexp.MustCompile(`^# (run|deep|peak) (\S+):(.*) => (.*)$`)
)

// eachCase runs test on the cases below a folder of testdata/conformance.
func eachCase(t *testing.T, folder string, test func(c conformanceCase)) {
	root, err := filepath.Abs(filepath.Join("../../testdata/conformance", folder))
	if err != nil {
		t.Fatal(err)
	}
	cases := 0
	err = fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".lfpl" {
			return err
		}
		text, err := os.ReadFile(filepath.Join(root, name))
		if anyDirective.Match(text) {
			cases++
			t.Run(strings.TrimSuffix(name, ".lfpl"), func(t *testing.T) {
				t.Parallel()
				test(conformanceCase{nativeSandbox(t), filepath.Join(root, name), string(text)})
			})
		}
		return err
	})
	if err != nil || cases == 0 {
		t.Fatalf("found %d cases in %s (%v)", cases, root, err)
	}
}

func TestConformance(t *testing.T) {
	eachCase(t, ".", func(c conformanceCase) {
		if codes := c.directives("error"); len(codes) > 0 {
			c.rejection(codes[0])
			return
		}
		if !c.signatures() {
			return
		}
		c.space()
		// llc verifies the IR, which clang does not.
		oldest := c.viaLLC(toolchain.OldestLLVM)
		for _, calls := range c.callsByEntry() {
			c.interpreted(calls)
			c.native(oldest, calls, "-O0")
			c.native(c.sandbox, calls, "-O2")
			if *thorough {
				c.native(oldest, calls, "-O2")
				c.native(c.sandbox, calls, "-O0")
			}
		}
	})
}

func (c conformanceCase) directives(word string) (texts []string) {
	for line := range strings.SplitSeq(c.text, "\n") {
		if text, ok := strings.CutPrefix(line, "# "+word+": "); ok {
			texts = append(texts, text)
		}
	}
	return texts
}

func (c conformanceCase) callsByEntry() map[string][]call {
	calls := map[string][]call{}
	for line := range strings.SplitSeq(c.text, "\n") {
		if m := callDirective.FindStringSubmatch(line); m != nil {
			calls[m[2]] = append(calls[m[2]], call{m[1], m[2], m[3], m[4]})
		} else if m := anyDirective.FindStringSubmatch(line); m != nil && slices.Contains([]string{"run", "deep", "peak"}, m[1]) {
			c.t.Errorf("malformed directive: %s", line)
		}
	}
	return calls
}

func (c conformanceCase) rejection(code string) {
	r := c.lfplc("check", "--json", c.file)
	r.expect(r.status == 1 && r.stdout != "", "a rejection")
	shown := map[int]bool{}
	for line := range strings.Lines(r.stdout) {
		var d struct {
			Severity, Code string
			Line           int
			Notes          []struct{ Line int }
		}
		c.must(json.Unmarshal([]byte(line), &d))
		r.expect(d.Severity == "error" && d.Code == code, "only error[%s]", code)
		shown[d.Line] = true
		for _, note := range d.Notes {
			shown[note.Line] = true
		}
	}
	for i, line := range strings.Split(c.text, "\n") {
		r.expect(shown[i+1] || !strings.HasSuffix(line, "# <- here"), "a diagnostic or a note at line %d", i+1)
	}
}

func (c conformanceCase) signatures() (accepted bool) {
	r := c.lfplc("infer", c.file)
	for _, want := range c.directives("infer") {
		r.expect(slices.Contains(strings.Split(r.stdout, "\n"), want), "the line %q", want)
	}
	return r.shows()
}

func (c conformanceCase) space() {
	r := c.lfplc("infer", "--space", c.file)
	r.shows()
	for _, directive := range c.directives("space") {
		name, want, _ := strings.Cut(directive, ": ")
		line := regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(name) + ` : .*  # ` + regexp.QuoteMeta(want) + `$`)
		r.expect(line.MatchString(r.stdout), "%s", directive)
	}
}

func (c conformanceCase) interpreted(calls []call) {
	for _, call := range calls {
		if call.kind == "run" {
			call.judge(c.given(call.input).lfplc("run", c.file, "--entry", call.entry, "--engine", "pure"))
			call.judge(c.given(call.input).lfplc("run", c.file, "--entry", call.entry, "--engine", "heap"))
		}
	}
}

// native builds one entry with the tools that s has, and makes its calls.
func (c conformanceCase) native(s sandbox, calls []call, level string) {
	program := "./" + calls[0].entry + level
	if !s.lfplc("build", c.file, "--entry", calls[0].entry, level, "--verify", "-o", program).prints("") {
		return
	}
	for _, call := range calls {
		switch s := s.given(call.input); call.kind {
		case "run":
			call.judge(s.run(program))
		case "deep":
			call.judge(s.run(program, "--stack", "64k"))
		case "peak":
			r := s.run(program, "--stats")
			var stats value.Stats
			most, err := strconv.ParseInt(call.want, 10, 64)
			c.must(err)
			err = json.Unmarshal([]byte(r.stderr), &stats)
			beyond := stats.PeakBytes - stats.InputBytes
			r.expect(r.status == 0 && err == nil && 0 <= beyond && beyond <= most, "at most %d bytes beyond the input", most)
		}
	}
}

func (c call) judge(r result) {
	r.t.Helper()
	r.command = append(r.command, fmt.Sprint("<", c.input))
	if message, fails := strings.CutPrefix(c.want, "fails: "); fails {
		r.fails(3, message)
	} else {
		r.prints(c.want + "\n")
	}
}
