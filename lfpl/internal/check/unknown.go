package check

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"lfplc/internal/diag"
	"lfplc/lfpl/internal/syntax"
	"lfplc/stdlib"
)

// This file words the errors about names that are not in scope.

// foreignCtors gives LFPL's names for those of other languages.
var foreignCtors = map[string]string{
	"Some": "some", "Just": "some", "SOME": "some", "None": "none", "Nothing": "none", "NONE": "none",
	"Nil": "nil", "null": "nil", "Cons": "cons", "True": "true", "False": "false",
}

var foreignFunctions = map[string]string{
	"fail":  "`fail` takes one string literal, as in `fail(\"why\")`",
	"error": stopping, "failwith": stopping, "panic": stopping, "raise": stopping,
	"print": printing, "println": printing, "printf": printing, "putStrLn": printing, "print_int": printing,
	"head": opening, "tail": opening, "hd": opening, "tl": opening,
	"map": recursing, "filter": recursing, "fold": recursing, "foldl": recursing, "foldr": recursing, "fold_left": recursing,
	"len": "write `list.length(l)`, after `import list`", "rev": "write `list.reverse(l)`, after `import list`",
	"mod": "the remainder is `a % b`", "div": "division is `a / b`", "clone": "write `copy(x)`",
	"free": "`dispose(d)` frees one cell, and `drop(x)` all cells of a value",
	"min":  "there is no such built-in; write `if a < b then a else b`",
	"max":  "there is no such built-in; write `if a > b then a else b`",
	"abs":  "there is no such built-in; write `if n < 0 then -n else n`",
}

// foreignMembers is for what other languages' libraries have, by module and name.
var foreignMembers = map[string]string{
	"list.drop": "write `list.skip`", "list.rev": "write `list.reverse`", "list.flatten": "write `list.concat`",
	"list.mem": "write `list.contains`", "list.elem": "write `list.contains`", "list.member": "write `list.contains`",
	"list.head": opening, "list.tail": opening, "list.hd": opening, "list.tl": opening,
	"list.map": recursing, "list.filter": recursing, "list.fold": recursing,
	"list.foldl": recursing, "list.foldr": recursing, "list.fold_left": recursing, "list.fold_right": recursing,
	"map.lookup": "write `map.find`", "map.get": "write `map.find`", "map.delete": "write `map.remove`",
	"map.member": keyTest, "map.mem": keyTest, "map.contains": keyTest,
	"map.keys": entries, "map.values": entries, "map.elems": entries, "map.bindings": entries,
}

const (
	keyTest   = "test for a key with `map.find(key, m) != none`"
	entries   = "`map.to_list(m)` gives the keys with their values; to keep the map, write `map.to_list(copy(m))`"
	stopping  = "stop the program with `fail(\"why\")`"
	printing  = "functions do no input or output: a program prints the result of its entry"
	opening   = "take a list apart with `match l with | nil => … | cons(d, h, t) => …`"
	recursing = "LFPL is first-order, so there is no such function; write the recursion with `match`"

	numbers   = "the type of numbers, characters and truth values is `N`"
	byteLists = "text is a list of bytes, `L(N)`"
)

// foreignTypes is indexed in lower case.
var foreignTypes = map[string]string{
	"int": numbers, "integer": numbers, "nat": numbers, "bool": numbers, "char": numbers,
	"i32": numbers, "i64": numbers, "u8": numbers, "u32": numbers, "u64": numbers, "usize": numbers,
	"string": byteLists, "str": byteLists, "list": "the type of lists is `L`", "vec": "the type of lists is `L`",
	"maybe": "the type of optional values is `Option`", "diamond": "the type of diamonds is `<>`",
	"box": "a constructor lives on the heap if its first field is `<>`",
}

func didYouMean(qualifier, name string) string {
	if name == "" {
		return ""
	}
	return "did you mean " + syntax.Quote(qualifier+name) + "?"
}

func (b *body) unknownVariable(name syntax.QName) diag.Diagnostic {
	d := diag.Diagnostic{Code: diag.Name, Span: name.Span, Message: "there is no variable " + syntax.Quote(name.Name)}
	if dashes, found := syntax.DashesBefore(name.Span); found {
		return syntax.WrongComment(dashes)
	}
	if name.Name == "_" {
		d.Message, d.Hint = "`_` binds nothing, so it has no value", "give the variable a name where it is bound"
		return d
	}
	d.Hint = cmp.Or(
		didYouMean("", foreignCtors[name.Name]),
		didYouMean("", b.adviser.nearest(name.Name, maps.Keys(b.locals), b.valuesThat((*valueName).isConstant))),
		b.importedCtor(name.Name),
	)
	return d
}

func (b *body) unknownFunction(name syntax.QName) diag.Diagnostic {
	d := diag.Diagnostic{Code: diag.Name, Span: name.Span, Message: "there is no function or constructor " + syntax.Quote(name.Name)}
	if l := b.locals[name.Name]; l != nil {
		d.Message, d.Hint = syntax.Quote(name.Name)+" is a variable, and a variable cannot be called", syntax.FirstOrder
		return d
	}
	if name.Name == "fail" {
		d.Message = "the message of `fail` must be written out"
	}
	d.Hint = cmp.Or(
		didYouMean("", foreignCtors[name.Name]),
		b.elsewhere(name.Name, false),
		foreignFunctions[name.Name],
		didYouMean("", b.adviser.nearest(name.Name, b.valuesThat(func(v *valueName) bool { return !v.isConstant() }))),
	)
	return d
}

func (b *body) unknownCtor(name syntax.QName) diag.Diagnostic {
	d := diag.Diagnostic{Code: diag.Name, Span: name.Span, Message: "there is no constructor " + syntax.Quote(name.Name)}
	d.Hint = cmp.Or(
		didYouMean("", foreignCtors[name.Name]),
		b.importedCtor(name.Name),
		didYouMean("", b.adviser.nearest(name.Name, b.valuesThat(func(v *valueName) bool { return v.ctor != nil }))),
	)
	return d
}

// definesFunction reports the pattern of `let f(x) = …`, where f is nothing like a constructor.
func (b *body) definesFunction(pattern syntax.Pattern) bool {
	head, ok := pattern.(*syntax.CtorPattern)
	if !ok || head.Ctor.Module != "" || b.findValue(head.Ctor.Name) != nil {
		return false
	}
	d := b.unknownCtor(head.Ctor)
	if d.Hint != "" {
		return false
	}
	d.Hint = "a `let` cannot define a function; define it at the top level with `def`"
	b.badName(head.Ctor.Name, func() diag.Diagnostic { return d })
	return true
}

func functionAsValue(name syntax.QName, found *valueName) diag.Diagnostic {
	d := diag.Diagnostic{
		Code: diag.Name, Span: name.Span, Message: syntax.Quote(name.String()) + " is a function, and a function is not a value",
		Hint: "LFPL is first-order: a function can only be called, so write a version of the receiver that calls it by name",
	}
	if f := found.function; f != nil && len(f.def.Params) == 0 || f == nil && len(found.primitive.params) == 0 {
		d.Hint = "call it: " + syntax.Quote(name.String()+"()")
	}
	return d
}

func (s *Scope) unknownModule(name syntax.QName) diag.Diagnostic {
	d := diag.Diagnostic{Code: diag.Name, Span: name.Span, Message: "no module " + syntax.Quote(name.Module) + " is imported"}
	lower := strings.ToLower(name.Module)
	_, imported := s.imports[lower]
	_, inLibrary := stdlib.Source(lower)
	switch near := s.adviser.nearest(name.Module, maps.Keys(s.imports)); {
	case imported || near != "" && !inLibrary:
		d.Hint = didYouMean(near+".", name.Name)
	case inLibrary && lower == name.Module:
		d.Hint = "add this line to the file: `import " + lower + "`"
	case inLibrary:
		d.Hint = fmt.Sprintf("add `import %s`, and write %s", lower, syntax.Quote(lower+"."+name.Name))
	default:
		d.Hint = "a dot only follows the name of an imported module; values have no fields or methods, so call a function as `f(x)`"
	}
	return d
}

// missingMember is the hint for a name that this module lacks, among those that it has.
func (s *Scope) missingMember(name syntax.QName, has iter.Seq[string]) string {
	if hint := foreignMembers[s.module.Name+"."+name.Name]; hint != "" && s.module.Library {
		return hint
	}
	return didYouMean(name.Module+".", s.adviser.nearest(name.Name, has))
}

// valuesThat returns the unqualified names of the functions and constructors that fit.
func (s *Scope) valuesThat(fit func(*valueName) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, scope := range []*Scope{s, s.prelude} {
			for name, v := range scope.values {
				if fit(v) && !yield(name) {
					return
				}
			}
		}
	}
}

func public[T any](names map[string]*T) iter.Seq[string] {
	return func(yield func(string) bool) {
		for name := range names {
			if !isPrivate(name) && !yield(name) {
				return
			}
		}
	}
}

// qualifiedHint is the hint for a name that imported modules have, if any do.
func (s *Scope) qualifiedHint(name string, has func(*Scope) bool) string {
	var spellings []string
	for qualifier, imported := range s.imports {
		if imported.Scope != nil && !isPrivate(name) && has(imported.Scope) {
			spellings = append(spellings, syntax.Quote(qualifier+"."+name))
		}
	}
	if spellings == nil {
		return ""
	}
	slices.Sort(spellings)
	return "an imported name is always qualified: " + strings.Join(spellings[:min(len(spellings), 3)], " or ")
}

func (s *Scope) importedCtor(name string) string {
	return s.qualifiedHint(name, func(in *Scope) bool { return in.values[name] != nil && in.values[name].ctor != nil })
}

// elsewhere is the hint for a name that an imported module or the library has, if any does.
func (s *Scope) elsewhere(name string, isType bool) string {
	hint := s.qualifiedHint(name, func(in *Scope) bool {
		return isType && in.types[name] != nil || !isType && in.values[name] != nil
	})
	modules := s.adviser.libraryModules(name)
	if hint != "" || len(modules) == 0 {
		return hint
	}
	hint = "the library has it"
	if len(modules) > 1 {
		hint += " in " + strings.Join(modules, ", ")
	}
	return fmt.Sprintf("%s: add `import %s`, and write `%[2]s.%s`", hint, modules[0], name)
}
