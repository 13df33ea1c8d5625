package toolchain

import (
	"context"
	"fmt"
	"os"
	"os/exec"
)

// Start compiles job and starts the executable on this process's standard
// streams, with args as its whole command line, name first. The file is gone
// when Start returns, so nothing is left however the run ends.
func (t Tools) Start(ctx context.Context, job Job, args []string) (*exec.Cmd, error) {
	s, err := newScratch()
	if err != nil {
		return nil, err
	}
	defer s.remove()
	if err := t.compileIn(ctx, s, job); err != nil {
		return nil, err
	}
	cmd := &exec.Cmd{Path: s.path(outputFile), Args: args, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	dieWithParent(cmd)
	if err := cmd.Start(); err != nil {
		return nil, fmt.Errorf("cannot start the program in %s: %w; set TMPDIR to a folder whose programs may run",
			os.TempDir(), Cause(err))
	}
	return cmd, nil
}
