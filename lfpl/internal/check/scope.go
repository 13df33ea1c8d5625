package check

import (
	"fmt"
	"strings"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/syntax"
)

// A Scope holds the names that one module declares and imports.
type Scope struct {
	*Checker
	module  *core.Module
	imports map[string]Import
	types   map[string]*typeName
	values  map[string]*valueName // functions and constructors share one name space
}

// A typeName is N, Queue or a declared type.
type typeName struct {
	span   source.Span
	kind   core.Kind
	data   *core.Data
	arity  int
	broken bool // it has an error that is already reported
}

// A valueName has at most one of function, ctor and primitive. With none, its
// declaration has an error that is already reported.
type valueName struct {
	span      source.Span
	function  *function
	ctor      *core.Ctor
	primitive *primitive
}

func (v *valueName) broken() bool { return v.function == nil && v.ctor == nil && v.primitive == nil }

// isConstant reports whether v is a constructor without fields. v may be nil.
func (v *valueName) isConstant() bool { return v != nil && v.ctor != nil && len(v.ctor.Fields) == 0 }

func (c *Checker) newScope(module *core.Module, imports []Import) *Scope {
	s := &Scope{c, module, map[string]Import{}, map[string]*typeName{}, map[string]*valueName{}}
	for _, imported := range imports {
		if first, taken := s.imports[imported.Name.Text]; !taken {
			s.imports[imported.Name.Text] = imported
		} else if first.Scope == imported.Scope {
			c.declaredTwice(imported.Name, first.Name.Span, "remove one of the two imports")
		} else {
			c.declaredTwice(imported.Name, first.Name.Span, "give one of the two modules another name with `as`")
			s.imports[imported.Name.Text] = Import{Name: first.Name}
		}
	}
	if module.Library && module.Name == "queue" {
		s.declareQueue()
	}
	return s
}

func (s *Scope) findType(name string) *typeName {
	if t := s.types[name]; t != nil || s.prelude == nil {
		return t
	}
	return s.prelude.types[name]
}

func (s *Scope) findValue(name string) *valueName {
	if v := s.values[name]; v != nil {
		return v
	}
	return s.prelude.values[name]
}

// A reporter takes an error. It gets a function, since it may not want the
// error, and wording one can take a search.
type reporter func(func() diag.Diagnostic)

// qualified looks a qualified name up in the table that names selects. It
// returns nil after an error, whether that is reported now or was before.
func qualified[T any](s *Scope, name syntax.QName, what string, names func(*Scope) map[string]*T, report reporter) *T {
	imported, known := s.imports[name.Module]
	if !known {
		report(func() diag.Diagnostic { return s.unknownModule(name) })
		return nil
	}
	if imported.Scope == nil {
		return nil
	}
	found := names(imported.Scope)[name.Name]
	switch {
	case found == nil:
		report(func() diag.Diagnostic {
			return diag.Diagnostic{
				Code: diag.Name, Span: name.Span,
				Message: fmt.Sprintf("module %s has no %s %s", syntax.Quote(name.Module), what, syntax.Quote(name.Name)),
				Hint:    imported.Scope.missingMember(name, public(names(imported.Scope))),
			}
		})
	case isPrivate(name.Name):
		report(func() diag.Diagnostic {
			return diag.Diagnostic{
				Code: diag.Name, Span: name.Span,
				Message: fmt.Sprintf("%s is private to module %s", syntax.Quote(name.Name), syntax.Quote(name.Module)),
				Hint:    "a name that begins with `_` can be used only in its own file",
			}
		})
		return nil
	}
	return found
}

func typesOf(s *Scope) map[string]*typeName   { return s.types }
func valuesOf(s *Scope) map[string]*valueName { return s.values }

func isPrivate(name string) bool { return strings.HasPrefix(name, "_") }

// spell returns the name by which this module can write a constructor.
func (s *Scope) spell(c *core.Ctor) string {
	home := c.Data.Module
	if home == s.module || home == s.prelude.module {
		return c.Name
	}
	qualifier := ""
	for name, imported := range s.imports {
		if imported.Scope != nil && imported.Scope.module == home && (qualifier == "" || name < qualifier) {
			qualifier = name
		}
	}
	if qualifier == "" {
		qualifier = home.Name
	}
	return qualifier + "." + c.Name
}

// variableNames returns A, B, … Z, A1, B1, …, without the names of types and those in taken.
func (s *Scope) variableNames(count int, taken map[string]bool) []string {
	var names []string
	for i := 0; len(names) < count; i++ {
		name := string(rune('A' + i%26))
		if i >= 26 {
			name += fmt.Sprint(i / 26)
		}
		if s.findType(name) == nil && !taken[name] {
			names = append(names, name)
		}
	}
	return names
}
