package check

import (
	"fmt"
	"maps"
	"strings"
	"unicode"
	"unicode/utf8"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/lfpl/internal/syntax"
)

// A typeReader resolves the types that one declaration writes.
type typeReader struct {
	*Scope
	variables   map[string]int
	names       []string // of the variables, by index
	inSignature bool     // a variable is declared by its first use
	failed      bool
	unknown     map[string]bool // the names that are already reported
}

func (s *Scope) newTypeReader() *typeReader {
	return &typeReader{Scope: s, variables: map[string]int{}, unknown: map[string]bool{}}
}

func (r *typeReader) declare(variable string) {
	r.variables[variable] = len(r.names)
	r.names = append(r.names, variable)
}

// read returns the type that is written. After an error it means nothing.
func (r *typeReader) read(written syntax.Type) *core.Type {
	switch t := written.(type) {
	case *syntax.DiamondType:
		return r.table.Of(core.Diamond)
	case *syntax.PairType:
		return r.table.Of(pairKind(t.Tensor), r.read(t.Left), r.read(t.Right))
	case *syntax.NamedType:
		return r.named(t)
	}
	panic(fmt.Sprintf("check: unknown type %T", written))
}

func pairKind(tensor bool) core.Kind {
	if tensor {
		return core.Tensor
	}
	return core.Cartesian
}

func (r *typeReader) named(t *syntax.NamedType) *core.Type {
	table, name := r.table, t.Name.String()
	if _, known := r.variables[name]; !known && r.inSignature && isTypeVariable(name) && r.findType(name) == nil && t.Args == nil {
		r.declare(name)
	}
	args := make([]*core.Type, len(t.Args))
	for i, arg := range t.Args {
		args[i] = r.read(arg)
	}
	if index, isVariable := r.variables[name]; isVariable {
		r.checkArity(t, 0)
		return table.Variable(index)
	}
	found := r.lookUp(t.Name)
	switch {
	case found == nil || found.broken || !r.checkArity(t, found.arity):
		r.failed = true
		return table.Of(core.Int)
	case found.kind == core.Declared:
		return table.Declared(found.data, args...)
	}
	return table.Of(found.kind, args...)
}

func (r *typeReader) lookUp(name syntax.QName) *typeName {
	report := func(word func() diag.Diagnostic) {
		if !r.unknown[name.String()] && len(r.unknown) < mostErrors {
			r.unknown[name.String()] = true
			r.report(word())
		}
	}
	if name.Module != "" {
		return qualified(r.Scope, name, "type", typesOf, report)
	}
	found := r.findType(name.Name)
	if found == nil {
		report(func() diag.Diagnostic { return r.unknownType(name) })
	}
	return found
}

func (r *typeReader) checkArity(t *syntax.NamedType, arity int) bool {
	if len(t.Args) == arity {
		return true
	}
	d := diag.Diagnostic{
		Code: diag.Type, Span: t.Span,
		Message: fmt.Sprintf("the type %s takes %s, but has %d here", syntax.Quote(t.Name.String()), count(arity, "argument"), len(t.Args)),
	}
	if name := t.Name.String(); t.Args == nil && isTypeVariable(name) {
		d.Hint = fmt.Sprintf("`%s` names a type, as in `%[1]s(N)`, so a type variable needs another letter", name)
	}
	if !r.failed {
		r.report(d)
	}
	r.failed = true
	return false
}

// isTypeVariable reports whether name is a capital letter followed by any digits and primes.
func isTypeVariable(name string) bool {
	first, size := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first) && strings.TrimFunc(name[size:], func(r rune) bool { return unicode.IsDigit(r) || r == '\'' }) == ""
}

func (r *typeReader) unknownType(name syntax.QName) diag.Diagnostic {
	d := diag.Diagnostic{Code: diag.Name, Span: name.Span, Message: "there is no type " + syntax.Quote(name.Name)}
	first, size := utf8.DecodeRuneInString(name.Name)
	switch {
	case foreignTypes[strings.ToLower(name.Name)] != "":
		d.Hint = foreignTypes[strings.ToLower(name.Name)]
	case size == len(name.Name) && r.inSignature && unicode.IsLower(first):
		d.Hint = "a type variable is a capital letter, such as `A`"
	case isTypeVariable(name.Name) && !r.inSignature:
		d.Hint = fmt.Sprintf("to make it a parameter, list it after the type's name, as in `type Box(%s) = …`", name.Name)
	default:
		d.Hint = r.elsewhere(name.Name, true)
	}
	if d.Hint == "" {
		d.Hint = didYouMean("", r.adviser.nearest(name.Name, maps.Keys(r.types), maps.Keys(r.prelude.types), maps.Keys(r.variables)))
	}
	if d.Hint == "" && r.inSignature {
		d.Hint = "a type variable is one capital letter, with any digits and primes"
	} else if d.Hint == "" {
		d.Hint = "a constructor's fields are types, such as `N` or `L(A)`"
	}
	return d
}

func count(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
