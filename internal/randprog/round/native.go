package round

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/native"
	"lfplc/internal/toolchain"
	"lfplc/llvmgen"
	"lfplc/lower"
)

// A build is one way to make an executable.
type build struct {
	tools    toolchain.Tools
	optimize bool
}

func (b build) String() string {
	level := " -O0"
	if b.optimize {
		level = " -O2"
	}
	return filepath.Base(cmp.Or(b.tools.Clang, b.tools.LLC)) + level
}

// driver returns a file whose main calls whichever entry its argument names.
// Beside the result it returns the arguments that the entry must leave as they were:
//
//	main(p7_f2(0, [1, 2], 3))   is   of_p7_f2(0, p7.f2([1, 2], 3), 3)
//
// The 0 keeps a diamond from being the constructor's first field.
func driver(trials []*trial) string {
	var imports, requests, answers, arms strings.Builder
	imports.WriteString("import queue\n")
	for _, t := range trials {
		fmt.Fprintf(&imports, "import \"./%s\"\n", t.file())
		for i, r := range t.runs {
			if i > 0 && t.runs[i-1].entry == r.entry {
				continue
			}
			closed := t.core.Types.Substitution(t.core.Types.Numbers(r.entry))
			var types, names []string
			answerTypes, answer := core.TypeText(closed(r.entry.Result), core.TypeStyle{}), "result"
			for i, param := range r.entry.Params {
				types = append(types, core.TypeText(closed(param.Type), core.TypeStyle{}))
				names = append(names, fmt.Sprint("x", i))
				switch r.aspects[i] {
				case core.Shared:
					answerTypes, answer = answerTypes+", "+types[i], answer+", copy("+names[i]+")"
				case core.Read:
					answerTypes, answer = answerTypes+", "+types[i], answer+", "+names[i]
				}
			}
			tag, args := t.tag(r), strings.Join(names, ", ")
			fmt.Fprintf(&requests, "  | %s(N, %s)\n", tag, strings.Join(types, ", "))
			fmt.Fprintf(&answers, "  | of_%s(N, %s)\n", tag, answerTypes)
			fmt.Fprintf(&arms, "  | %s(_, %s) => let result = %s.%s(%[2]s) in of_%[1]s(0, %[5]s)\n", tag, args, t.module(), r.entry.Name, answer)
		}
	}
	return fmt.Sprintf("%stype Request = idle\n%stype Answer = done\n%sdef main(request) = match request with\n  | idle => done\n%s",
		&imports, &requests, &answers, &arms)
}

func (t *trial) tag(r run) string { return t.module() + "_" + r.entry.Name }

// compile lowers programs as one, and runs them in each build. It returns the first finding.
func compile(ctx context.Context, trials []*trial, builds []build) (*Finding, error) {
	ir, found := emit(trials)
	if found != nil {
		found.builds = builds[:1]
		return found, nil
	}
	dir, err := os.MkdirTemp("", "round")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	for i, b := range builds {
		path := filepath.Join(dir, fmt.Sprint("build", i))
		err := b.tools.Build(ctx, toolchain.Job{IR: ir, Runtime: native.Source(), Kind: toolchain.Executable, Optimize: b.optimize}, path)
		if refusal, ok := errors.AsType[*toolchain.ToolError](err); ok && refusal.Bug() {
			found = trials[0].finding(Crash, "%v: %v", b, err)
		} else if err != nil {
			return nil, err
		} else if found, err = compare(ctx, trials, b, path); err != nil {
			return nil, err
		}
		if found != nil {
			found.builds = []build{b}
			return found, nil
		}
	}
	return nil, nil
}

func emit(trials []*trial) (ir string, found *Finding) {
	defer trials[0].recover(&found)
	files := map[string]string{"main.lfpl": driver(trials)}
	for _, t := range trials {
		files[t.file()] = t.program.Source()
	}
	failed := func(ds []diag.Diagnostic) bool {
		if len(ds) > 0 {
			found = trials[0].finding(IllFormed, "under its driver:\n%s", rendered(ds))
		}
		return len(ds) > 0
	}
	p, ds := load("main.lfpl", files)
	if failed(ds) {
		return "", found
	}
	aspects, ds := infer.Program(p)
	if failed(ds) {
		return "", found
	}
	main := p.Main.Funcs[0]
	lowered, ds := lower.Program(p, aspects, lower.Options{Entry: main, Verify: true})
	if failed(ds) {
		return "", found
	}
	return llvmgen.Module(lowered, llvmgen.Options{Triple: llvmgen.HostTriple(), Signature: aspects.Signature(main, false), In: "value", Out: "value"}), nil
}

func compare(ctx context.Context, trials []*trial, b build, path string) (*Finding, error) {
	for _, t := range trials {
		for _, r := range t.runs {
			got, err := launch(ctx, path, fmt.Sprintf("%s(0, %s)", t.tag(r), strings.Join(r.args, ", ")))
			if err != nil {
				return nil, err
			}
			if !got.failed {
				got.text = strings.TrimSuffix(strings.TrimPrefix(got.text, "of_"+t.tag(r)+"(0, "), ")")
			}
			if got != r.afterwards() {
				return t.mismatch(NativeDiffers, r, b.String(), got), nil
			}
		}
	}
	return nil, nil
}

// launch runs an executable, which may be wrong enough to loop, to print a cycle or to crash.
func launch(ctx context.Context, path, request string) (outcome, error) {
	const patience, mostOutput = 20 * time.Second, 4 << 20
	impatient, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	command := exec.CommandContext(impatient, path, "--stack", "16m", "--heap", "64m", request)
	var stderr bytes.Buffer
	command.Stderr = &stderr
	pipe, err := command.StdoutPipe()
	if err != nil {
		return outcome{}, err
	}
	if err := command.Start(); err != nil {
		return outcome{}, err
	}
	stdout, err := io.ReadAll(io.LimitReader(pipe, mostOutput))
	if len(stdout) == mostOutput {
		cancel()
	}
	status := command.Wait()
	switch {
	case err != nil || ctx.Err() != nil:
		return outcome{}, cmp.Or(ctx.Err(), err)
	case status == nil:
		return outcome{false, strings.TrimSuffix(string(stdout), "\n")}, nil
	case command.ProcessState.ExitCode() == 3:
		return outcome{true, strings.TrimSuffix(stderr.String(), "\n")}, nil
	}
	return outcome{true, fmt.Sprintf("%v: %s", status, &stderr)}, nil
}
