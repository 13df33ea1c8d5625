package main

import (
	"fmt"
	"os"
	"path/filepath"

	"lfplc/internal/diag"
)

type checkCommand struct {
	Files []string `arg:"" name:"file" help:"The source files, or .store files."`
	JSON  bool     `help:"Print each error as one line of JSON, on standard output."`
}

// Run goes on past a file that is rejected or cannot be read, and ends with the worst status.
func (c *checkCommand) Run() error {
	var worst status
	seen := map[string]bool{}
	for _, path := range c.Files {
		var err error
		if isStoreFile(path) {
			_, err = acceptStore(path, sources{})
		} else {
			_, err = accept(path)
		}
		if errs, ok := err.(rejection); ok {
			err = unseen(errs, seen)
		}
		if c.JSON {
			err = asJSON(err)
		}
		worst = max(worst, report(os.Stderr, err))
	}
	return worst
}

// unseen leaves out the errors of a module that an earlier file imported too.
func unseen(errs rejection, seen map[string]bool) error {
	var fresh []diag.Diagnostic
	for _, d := range errs {
		key := fmt.Sprint(d.Span.Start, d.Code, d.Message)
		if d.Span.File != nil {
			key += filepath.Clean(d.Span.File.Name)
		}
		if !seen[key] {
			seen[key], fresh = true, append(fresh, d)
		}
	}
	return reject(fresh)
}
