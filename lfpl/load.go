// Package lfpl is the front end: it turns the text of a program and of all
// that it imports into core, or says what is wrong with them.
package lfpl

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/encoding"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/check"
	"lfplc/lfpl/internal/limit"
	"lfplc/lfpl/internal/syntax"
	"lfplc/stdlib"
)

// Load reads the file at path and its imports through read, and returns their
// core with all errors in order of place. A function with an error has no
// Body, so that the others can be checked further. The program is nil only if
// the file is not text, or if the program passes a limit.
func Load(path string, read func(path string) ([]byte, error)) (*core.Program, []diag.Diagnostic) {
	data, err := read(path)
	if err != nil {
		return nil, []diag.Diagnostic{{Code: diag.Import, Span: startOf(path), Message: cannotRead(path, err)}}
	}
	l := &loader{read: read, checker: check.New(), modules: map[moduleKey]*module{}}
	main := l.load(moduleKey{path: canonical(path)}, path, data)
	program, errors := l.checker.Result()
	errors = append(l.errors, errors...)
	diag.Sort(errors)
	if main.scope == nil {
		return nil, errors
	}
	return program, errors
}

type loader struct {
	read    func(path string) ([]byte, error)
	checker *check.Checker
	errors  []diag.Diagnostic

	modules      map[moduleKey]*module
	open         []*module // each imports the next
	declarations int
	stopped      bool // a limit was passed
}

// A moduleKey is the same for all routes to one module.
type moduleKey struct {
	path    string // canonical, or the name of a library module
	library bool
}

type module struct {
	key   moduleKey
	name  string       // of the file, as diagnostics show it
	open  bool         // its imports are being loaded
	at    source.Span  // while open: the import that is being loaded
	scope *check.Scope // nil if nothing can be made of it
}

func (l *loader) load(key moduleKey, name string, data []byte) *module {
	m := &module{key: key, name: name}
	l.modules[key] = m
	file := l.parse(name, data)
	if file == nil {
		return m
	}
	m.open, l.open = true, append(l.open, m)
	var imports []check.Import
	for _, decl := range file.Imports {
		if l.stopped {
			break
		}
		m.at = decl.Span
		scope := l.follow(m, decl)
		if name, ok := l.qualifier(decl, scope != nil); ok {
			imports = append(imports, check.Import{Name: name, Scope: scope})
		}
	}
	m.open, l.open = false, l.open[:len(l.open)-1]
	if !l.stopped {
		inLibrary := key.library || isLibrarysQueue(name, data)
		m.scope = l.checker.Module(&core.Module{Name: stem(name), File: file.Source, Library: inLibrary}, file, imports)
	}
	return m
}

// isLibrarysQueue lets the one module that needs primitives be checked where its file lies.
func isLibrarysQueue(name string, data []byte) bool {
	text, _ := stdlib.Source("queue")
	return stem(name) == "queue" && string(data) == text
}

func (l *loader) parse(name string, data []byte) *syntax.File {
	if len(data) > limit.FileBytes {
		l.report(diag.Limit, startOf(name), fmt.Sprintf("the file is larger than %d MiB", limit.FileBytes>>20), "split it into modules")
		return nil
	}
	text, ok := encoding.Decode(data)
	if !ok {
		l.report(diag.Encoding, startOf(name), "this file is not text: it holds zero bytes or other binary data", "source is UTF-8 or UTF-16; is it the file that you meant?")
		return nil
	}
	file, errors := syntax.Parse(source.NewFile(name, text.Content), text.Guessed)
	l.errors = append(l.errors, errors...)
	if file == nil {
		l.stopped = l.stopped || errors[0].Code == diag.Limit
		return nil
	}
	if l.declarations += len(file.Defs) + len(file.Types); l.declarations > limit.Declarations {
		l.report(diag.Limit, startOf(name), fmt.Sprintf("with this file the program has more than %d functions and types", limit.Declarations), "")
		return nil
	}
	return file
}

func (l *loader) report(code diag.Code, at source.Span, message, hint string, notes ...diag.Note) {
	l.errors = append(l.errors, diag.Diagnostic{Code: code, Span: at, Message: message, Hint: hint, Notes: notes})
	l.stopped = l.stopped || code == diag.Limit
}

// startOf returns the place of an error that concerns a whole file.
func startOf(name string) source.Span { return source.Span{File: source.NewFile(name, "")} }

// stem returns a file's name without its folder and extension. Only the prelude has none.
func stem(path string) string {
	base := filepath.Base(path)
	if name := strings.TrimSuffix(base, filepath.Ext(base)); name != "" {
		return name
	}
	return base
}

func cannotRead(path string, err error) string {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Sprintf("cannot read %q: %v", path, err)
}
