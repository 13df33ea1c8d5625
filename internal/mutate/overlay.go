package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Compiling takes far longer than catching a mutant does, so one binary holds
// them all, each as a changed copy of its function behind a switch:
//
//	func f(a int) int {         func f(a int) int {
//	    return a + 1       ⇒        if mutant7 { return f_mutant7(a) }
//	}                               return a + 1
//	                            }
//	                            func f_mutant7(a int) int { return a - 1 }

// switchVariable lists, in the environment, the names of the mutants that are on, a line each.
const switchVariable = "LFPL_MUTANTS"

const switchesFile = `package %s

import ("os"; "slices"; "strings")

func mutantIsOn(name string) bool { return slices.Contains(strings.Split(os.Getenv(%q), "\n"), name) }
`

// A goFile is a source file, and the text that is to go into it.
type goFile struct {
	text      string
	syntax    *ast.File
	additions map[int]string // by offset
}

// overlay returns the files that hold the mutants, by their absolute paths.
func overlay(root string, all []*mutant) (map[string]string, error) {
	files, texts := map[string]*goFile{}, map[string]string{}
	var errs []error
	for i, m := range all {
		path := filepath.Join(root, m.file)
		if files[path] == nil {
			f, err := readGo(path)
			if err != nil {
				return nil, fmt.Errorf("mutant %q: %w", m.name, err)
			}
			files[path] = f
		}
		on, switches := fmt.Sprint("mutant", i), filepath.Join(filepath.Dir(path), "mutants.go")
		if texts[switches] == "" {
			texts[switches] = fmt.Sprintf(switchesFile, files[path].syntax.Name.Name, switchVariable)
		}
		texts[switches] += fmt.Sprintf("\nvar %s = mutantIsOn(%q)\n", on, m.name)
		if err := files[path].add(m, on); err != nil {
			errs = append(errs, fmt.Errorf("mutant %q: %s: %w", m.name, m.file, err))
		}
	}
	for path, f := range files {
		text := f.text
		for _, at := range slices.Backward(slices.Sorted(maps.Keys(f.additions))) {
			text = text[:at] + f.additions[at] + text[at:]
		}
		texts[path] = text
	}
	return texts, errors.Join(errs...)
}

func readGo(path string) (*goFile, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	syntax, err := parser.ParseFile(token.NewFileSet(), path, text, parser.SkipObjectResolution)
	return &goFile{string(text), syntax, map[int]string{}}, err
}

func (f *goFile) offset(p token.Pos) int { return int(p - f.syntax.FileStart) }

func (f *goFile) source(n ast.Node) string { return f.text[f.offset(n.Pos()):f.offset(n.End())] }

// A part is what a mutant replaces: a function's body, or a variable's value.
type part struct {
	ast.Node
	function *ast.FuncDecl
	variable string
}

func (f *goFile) parts() (parts []part) {
	for _, d := range f.syntax.Decls {
		if function, ok := d.(*ast.FuncDecl); ok {
			parts = append(parts, part{Node: function.Body, function: function})
		} else if group := d.(*ast.GenDecl); group.Tok == token.VAR {
			for _, spec := range group.Specs {
				for i, value := range spec.(*ast.ValueSpec).Values {
					parts = append(parts, part{Node: value, variable: spec.(*ast.ValueSpec).Names[i].Name})
				}
			}
		}
	}
	return parts
}

// add puts m into the file, behind the switch on.
func (f *goFile) add(m *mutant, on string) error {
	if len(m.edits) == 0 {
		return errors.New("it changes nothing")
	}
	parts, changed := f.parts(), map[int]string{}
	for _, e := range m.edits {
		pattern, count := regexp.MustCompile(strings.Join(strings.Fields(regexp.QuoteMeta(e.old)), `\s+`)), 0
		for i, p := range parts {
			text, again := changed[i]
			if !again {
				text = f.source(p)
			}
			if found := len(pattern.FindAllString(text, -1)); found > 0 {
				changed[i], count = pattern.ReplaceAllLiteralString(text, e.new), count+found
			}
		}
		if count != 1 {
			return fmt.Errorf("`%s` occurs %d times, and must occur once", e.old, count)
		}
	}
	for _, i := range slices.Sorted(maps.Keys(changed)) {
		f.guard(parts[i], changed[i], on)
	}
	return nil
}

// guard makes text take the place of p while the switch is on.
func (f *goFile) guard(p part, text, on string) {
	if p.function == nil {
		f.additions[len(f.text)] += fmt.Sprintf("\nfunc init() { if %s { %s = %s } }\n", on, p.variable, text)
		return
	}
	signature := p.function.Type
	var args []string
	for _, param := range signature.Params.List {
		for _, name := range param.Names {
			args = append(args, name.Name)
		}
		if _, variadic := param.Type.(*ast.Ellipsis); variadic {
			args[len(args)-1] += "..."
		}
	}
	name, head := p.function.Name, f.text[f.offset(p.function.Pos()):f.offset(p.function.Name.End())]
	f.additions[len(f.text)] += fmt.Sprintf("\n%s_%s%s%s\n", head, on, f.text[f.offset(name.End()):f.offset(p.Pos())], text)
	call := fmt.Sprintf("%s_%s(%s)", name, on, strings.Join(args, ", "))
	if p.function.Recv != nil {
		call = p.function.Recv.List[0].Names[0].Name + "." + call
	}
	format := "\nif %s { return %s };"
	if signature.Results == nil {
		format = "\nif %s { %s; return };"
	}
	f.additions[f.offset(p.Pos())+1] += fmt.Sprintf(format, on, call)
}
