package execute_test

import (
	"io"
	"testing"

	"lfplc/internal/core"
	"lfplc/internal/eval/heap"
	"lfplc/internal/eval/pure"
	"lfplc/internal/execute"
	"lfplc/internal/value"
	"lfplc/lfpl"
)

// withSmallDefaults spares a test the gigabytes that the real defaults allow.
func withSmallDefaults(machine execute.Machine) execute.Machine {
	return func(p *core.Program, entry *core.Func, args []value.Value, limits value.Limits) (value.Value, value.Stats, error) {
		if limits == (value.Limits{}) {
			limits = value.Limits{Stack: 4096, Heap: 4096}
		}
		return machine(p, entry, args, limits)
	}
}

func TestAMachineNamesTheLimitThatItReached(t *testing.T) {
	const sink, leak = "def main(n) = 1 - main(n)", "def main(n) = let _ = new() in main(n)"
	for _, c := range []struct {
		text string
		args []string
		want string
	}{
		{sink, words("0", "--stack=1k"), "1:19: failure: out of stack: the limit is 1024 bytes (see --stack)"},
		{sink, words("0"), "1:19: failure: out of stack: the limit is this engine's default (see --stack)"},
		{leak, words("0", "--heap=2k"), "1:23: failure: out of heap: the limit is 2048 bytes (see --heap)"},
		{leak, words("0"), "1:23: failure: out of heap: the limit is this engine's default (see --heap)"},
		{`def main(n) = fail("out of heap")`, words("0", "--heap=2k"), "1:15: failure: out of heap"},
	} {
		p, errors := lfpl.Load("main.lfpl", func(string) ([]byte, error) { return []byte(c.text), nil })
		if len(errors) > 0 {
			t.Fatal(errors[0].Message)
		}
		for name, machine := range map[string]execute.Machine{"pure": pure.Run, "heap": heap.Run} {
			program := execute.Program{Core: p, Entry: p.Main.Funcs[0], Machine: withSmallDefaults(machine)}
			got := runner(func(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
				return execute.Run(program, args, stdin, stdout, stderr)
			}).run("", c.args...)
			if want := fails("main.lfpl:" + c.want); got != want {
				t.Errorf("%s on %s: got %v, want %v", c.text, name, got, want)
			}
		}
	}
}
