package lfpl

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lfplc/internal/diag"
	"lfplc/lfpl/internal/check"
	"lfplc/lfpl/internal/syntax"
	"lfplc/stdlib"
)

const extension = ".lfpl"

// follow returns the module that an import in from names, or nil after an error.
func (l *loader) follow(from *module, decl *syntax.Import) *check.Scope {
	if decl.Broken {
		return nil
	}
	key, name := moduleKey{decl.Target, true}, "stdlib/"+decl.Target+extension
	if decl.IsFile {
		name = locate(from, decl.Target)
		key = moduleKey{path: canonical(name)}
	}
	if known := l.modules[key]; known != nil {
		if known.open {
			l.cycle(known, decl)
		}
		return known.scope
	}
	if !decl.IsFile {
		text, ok := stdlib.Source(decl.Target)
		if !ok {
			l.report(diag.Import, decl.Span, "the library has no module "+syntax.Quote(decl.Target), l.notInLibrary(from, decl.Target))
			return nil
		}
		return l.load(key, name, []byte(text)).scope
	}
	data, err := l.readFile(name)
	if err != nil {
		l.report(diag.Import, decl.Span, cannotRead(name, err), l.notAFile(name, decl.Target))
		return nil
	}
	return l.load(key, name, data).scope
}

// readFile refuses devices and pipes, which may never end.
func (l *loader) readFile(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return l.read(path)
}

// locate returns the path of an imported file. It is relative to where the
// importing file really is, so that a module means the same by every route,
// but it keeps the user's spelling where that leads to the same file.
func locate(from *module, target string) string {
	if filepath.IsAbs(target) {
		return target
	}
	spelt := filepath.Join(filepath.Dir(from.name), target)
	// Join would cancel `..` against a symbolic link.
	actual, err := filepath.EvalSymlinks(filepath.Dir(from.key.path) + string(filepath.Separator) + target)
	if err == nil && actual != canonical(spelt) {
		return actual
	}
	return spelt
}

// canonical returns the absolute path without symbolic links. A file that only the caller's read knows has none.
func canonical(path string) string {
	if actual, err := filepath.EvalSymlinks(path); err == nil {
		path = actual
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return filepath.Clean(path)
	}
	if actual, err := filepath.EvalSymlinks(absolute); err == nil {
		return actual
	}
	return absolute
}

// qualifier returns the name under which an import is known.
func (l *loader) qualifier(decl *syntax.Import, loaded bool) (syntax.Name, bool) {
	if decl.As.Text != "" {
		return decl.As, true
	}
	name := stem(decl.Target)
	if !syntax.IsName(name) && loaded {
		l.report(diag.Import, decl.Span, "the file's stem, "+syntax.Quote(name)+", cannot be the name of a module",
			"give it one: "+syntax.Quote(decl.Span.Text()+" as other"))
	}
	return syntax.Name{Node: decl.Node, Text: syntax.Spelling(name)}, syntax.IsName(name)
}

func (l *loader) cycle(first *module, closing *syntax.Import) {
	const mostShown = 8
	members := l.open[slices.Index(l.open, first):]
	message := syntax.Quote(filepath.Base(first.name)) + " imports itself"
	var notes []diag.Note
	for i, m := range members[:min(len(members)-1, mostShown)] {
		notes = append(notes, diag.Note{Span: m.at, Message: fmt.Sprintf("%s imports %s here",
			syntax.Quote(filepath.Base(m.name)), syntax.Quote(filepath.Base(members[i+1].name)))})
	}
	if len(members) > 1 {
		message += " through this import"
	}
	l.report(diag.Import, closing.Span, message, "imports cannot form a cycle; move what the files need of each other into a module of its own", notes...)
}

func (l *loader) notInLibrary(from *module, name string) string {
	if _, err := l.readFile(locate(from, name+extension)); err == nil {
		return "a file is imported by its path: `\"./" + name + extension + "\"`"
	}
	if near := check.Nearest(name, stdlib.Modules()); near != "" {
		return "did you mean `" + near + "`?"
	}
	return "the library has " + strings.Join(stdlib.Modules(), ", ") + "; a file is imported by its path in quotes"
}

func (l *loader) notAFile(path, target string) string {
	if _, err := l.readFile(path + extension); err == nil {
		return "write the extension too: " + syntax.Quote(`"`+target+extension+`"`)
	}
	if _, inLibrary := stdlib.Source(stem(target)); inLibrary {
		return "a module of the library is imported without quotes: `" + stem(target) + "`"
	}
	return "a path is relative to the file that imports it"
}
