package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// patience ends a round in which a mutant hangs. That does not count as catching it.
const patience = 10 * time.Minute

// rounds is the path of the test binary of the random rounds, with mutants in it.
type rounds string

// compile leaves the binary in dir, and changes nothing under root.
func compile(ctx context.Context, root, dir string, all []*mutant) (rounds, error) {
	texts, err := overlay(root, append(slices.Clip(all), labelled, unverified))
	if err != nil {
		return "", err
	}
	replace := map[string]string{}
	for path, text := range texts {
		replace[path] = filepath.Join(dir, fmt.Sprint(len(replace), "-", filepath.Base(path)))
		if err := os.WriteFile(replace[path], []byte(text), 0o600); err != nil {
			return "", err
		}
	}
	index, err := json.Marshal(map[string]any{"Replace": replace})
	if err != nil {
		return "", err
	}
	indexPath, binary := filepath.Join(dir, "overlay.json"), filepath.Join(dir, "round.test")
	if err := os.WriteFile(indexPath, index, 0o600); err != nil {
		return "", err
	}
	build := exec.CommandContext(ctx, "go", "test", "-c", "-vet=off", "-overlay", indexPath, "-o", binary, "./internal/randprog/round")
	build.Dir = root
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("the mutants do not compile: %w\n%s", err, output)
	}
	return rounds(binary), nil
}

// hold runs a stage's round with some mutants on. It stops at the first finding, unless that is of the wrong kind.
func (r rounds) hold(ctx context.Context, s *stage, flags []string, on ...*mutant) (v verdict, err error) {
	names := []string{labelled.name}
	for _, m := range on {
		names = append(names, m.name)
	}
	for _, findings := range []string{"1", "200"} {
		args := []string{"-test.run=^(" + s.tests + ")$", "-test.failfast", "-test.timeout=" + patience.String(), "-shrink=false", "-findings=" + findings}
		if !strings.Contains(s.tests, "Native") {
			args = append(args, "-batch=2") // the same programs, and fewer are tried past the first finding
		}
		command := exec.CommandContext(ctx, string(r), append(args, flags...)...)
		// With CI set, a missing tool fails the round and does not skip it.
		command.Env = append(os.Environ(), "CI=true", switchVariable+"="+strings.Join(names, "\n"))
		output, err := command.CombinedOutput()
		if _, failed := errors.AsType[*exec.ExitError](err); !failed || ctx.Err() != nil {
			return verdict{passed: err == nil, output: string(output)}, errors.Join(ctx.Err(), err)
		}
		if v = s.read(string(output)); v.oracle != "" || !findingStart.Match(output) {
			break
		}
	}
	return v, nil
}
