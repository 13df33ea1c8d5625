// Package check turns syntax trees into core: it resolves names, checks the
// declared types, infers the types of functions and names every operand.
//
//	def f(l) = g(h(l), 1)
//
// becomes
//
//	def f(l: L(A)): N = let a: N = h[A](l) and b: N = 1 in g(a, b)
//
// A declaration with an error is kept in a form that fits every use, so that
// nothing is reported twice.
package check

import (
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/coverage"
	"lfplc/lfpl/internal/limit"
	"lfplc/lfpl/internal/syntax"
)

// A Checker builds one program, module by module.
type Checker struct {
	program  *core.Program
	table    *core.Types
	prelude  *Scope
	errors   []diag.Diagnostic
	stopped  bool // a limit was passed
	nodes    int  // of core, so far
	inline   map[*core.Data][]bool
	sizes    *sizes
	terms    *terms
	coverage coverage.Checker
	adviser  adviser
}

// An Import is a module under the name that one file gives it. Scope is nil if it could not be loaded.
type Import struct {
	Name  syntax.Name
	Scope *Scope
}

// New returns a Checker for a program that has only the prelude so far.
func New() *Checker {
	types := core.NewTypes()
	c := &Checker{
		program: &core.Program{Types: types}, table: types,
		inline: map[*core.Data][]bool{}, sizes: newSizes(types), terms: newTerms(),
	}
	c.loadPrelude()
	return c
}

// Module fills in module from its syntax tree, and returns what importers see of it.
// It returns nil if the program has passed a limit.
func (c *Checker) Module(module *core.Module, file *syntax.File, imports []Import) (scope *Scope) {
	if c.stopped {
		return nil
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *limitError:
			c.errors, c.stopped, scope = append(c.errors, diag.Diagnostic(*r)), true, nil
		default:
			panic(r)
		}
	}()
	c.terms.steps -= limit.TypeStepsPerByte * int64(len(file.Source.Text))
	scope = c.newScope(module, imports)
	scope.declareTypes(file.Types)
	scope.checkFunctions(scope.declareFunctions(file))
	c.program.Modules = append(c.program.Modules, module)
	c.program.Main = module
	return scope
}

// Result returns the program whose main module is the last one given, or nil
// if it has passed a limit, and all errors.
func (c *Checker) Result() (*core.Program, []diag.Diagnostic) {
	if c.stopped {
		return nil, c.errors
	}
	return c.program, c.errors
}

// A limitError ends the whole check: whatever passed the limit would do so again at each use.
type limitError diag.Diagnostic

func passLimit(at source.Span, message, hint string) {
	panic(&limitError{Code: diag.Limit, Span: at, Message: message, Hint: hint})
}

func (c *Checker) report(d diag.Diagnostic) { c.errors = append(c.errors, d) }

func (c *Checker) declaredTwice(name syntax.Name, first source.Span, hint string) {
	d := diag.Diagnostic{Code: diag.Name, Span: name.Span, Message: syntax.Quote(name.Text) + " is declared twice", Hint: hint}
	if first.File != nil {
		d.Notes = []diag.Note{{Span: first, Message: "also declared here"}}
	}
	c.report(d)
}
