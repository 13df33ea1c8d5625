package check

import (
	"fmt"
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/graph"
	"lfplc/lfpl/internal/syntax"
)

// declareTypes adds a module's types and constructors. A type with an error
// takes with it every type that mentions it.
func (s *Scope) declareTypes(defs []*syntax.TypeDef) {
	written := map[*core.Data]*syntax.TypeDef{}
	var all []*core.Data
	for _, def := range defs {
		if data := s.declareType(def); data != nil {
			written[data], all = def, append(all, data)
		}
	}
	for _, data := range all {
		s.declareCtors(data, written[data])
	}
	for _, def := range defs {
		for _, ctor := range def.Ctors {
			if s.values[ctor.Name.Text] == nil {
				s.values[ctor.Name.Text] = &valueName{}
			}
		}
	}

	broken := func(data *core.Data) bool { return s.types[data.Name].broken }
	for _, group := range graph.Components(all, s.mentioned) {
		sound := !slices.ContainsFunc(group, func(data *core.Data) bool {
			return broken(data) || slices.ContainsFunc(s.mentioned(data), broken)
		}) && s.checkRecursion(group, written)
		for _, data := range group {
			if sound {
				s.sizes.check(s.generic(data), data.Span)
				continue
			}
			s.types[data.Name].broken = true
			for _, ctor := range data.Ctors {
				s.values[ctor.Name].ctor = nil
			}
		}
	}
	s.module.Data = slices.DeleteFunc(all, broken)
}

// declareType returns nil if nothing can be made of def.
func (s *Scope) declareType(def *syntax.TypeDef) *core.Data {
	name := def.Name
	switch first := s.types[name.Text]; {
	case !s.declarable(name, true):
	case first != nil:
		s.declaredTwice(name, first.span, "")
	case def.Broken:
		s.types[name.Text] = &typeName{span: name.Span, broken: true}
	default:
		data := &core.Data{Name: name.Text, Module: s.module, Span: name.Span, Doc: def.Doc}
		s.types[name.Text] = &typeName{span: name.Span, kind: core.Declared, data: data, arity: len(def.Params)}
		return data
	}
	return nil
}

func (s *Scope) declarable(name syntax.Name, asType bool) bool {
	switch {
	case name.Text == "N" && asType:
		s.report(diag.Diagnostic{Code: diag.Name, Span: name.Span, Message: "`N` is the type of numbers, and cannot be declared", Hint: "choose another name"})
	case name.Text == "_":
		s.report(diag.Diagnostic{Code: diag.Name, Span: name.Span, Message: "`_` binds nothing, and cannot be declared", Hint: "choose a name"})
	default:
		return true
	}
	return false
}

func (s *Scope) declareCtors(data *core.Data, def *syntax.TypeDef) {
	reader := s.newTypeReader()
	for _, param := range def.Params {
		if first, taken := reader.variables[param.Text]; taken && param.Text != "_" {
			s.declaredTwice(param, def.Params[first].Span, "")
			reader.failed = true
		} else if param.Text != "_" && !s.declarable(param, true) {
			reader.failed = true
		}
		reader.declare(param.Text)
		delete(reader.variables, "_")
	}
	data.Params = reader.names
	for _, written := range def.Ctors {
		ctor := &core.Ctor{Name: written.Name.Text, Data: data, Index: len(data.Ctors), Span: written.Name.Span}
		for _, field := range written.Fields {
			ctor.Fields = append(ctor.Fields, reader.read(field))
		}
		ctor.Cell = len(ctor.Fields) > 0 && ctor.Fields[0].Kind == core.Diamond
		if first := s.values[ctor.Name]; first != nil {
			s.declaredTwice(written.Name, first.span, "")
			reader.failed = true
		} else if s.declarable(written.Name, false) {
			s.values[ctor.Name] = &valueName{span: ctor.Span, ctor: ctor}
			data.Ctors = append(data.Ctors, ctor)
		} else {
			reader.failed = true
		}
	}
	if reader.failed {
		s.types[data.Name].broken = true
	}
}

// generic returns data applied to its own parameters.
func (c *Checker) generic(data *core.Data) *core.Type {
	args := make([]*core.Type, len(data.Params))
	for i := range args {
		args[i] = c.table.Variable(i)
	}
	return c.table.Declared(data, args...)
}

// visitParts calls visit on t, and on each part of a type for which it answers true.
func visitParts(t *core.Type, visit func(*core.Type) bool) {
	if visit(t) {
		for _, arg := range t.Args {
			visitParts(arg, visit)
		}
	}
}

// mentioned returns the types of this module that occur in data's fields.
func (s *Scope) mentioned(data *core.Data) []*core.Data {
	var found []*core.Data
	for _, ctor := range data.Ctors {
		for _, field := range ctor.Fields {
			visitParts(field, func(t *core.Type) bool {
				if t.Kind == core.Declared && t.Data.Module == s.module {
					found = append(found, t.Data)
				}
				return true
			})
		}
	}
	return found
}

// checkRecursion checks that the types of a group, which all mention each
// other, do so only with their own parameters and only through cells. It
// records which parameters each of them holds outside any cell.
func (s *Scope) checkRecursion(group []*core.Data, written map[*core.Data]*syntax.TypeDef) bool {
	member := map[*core.Data]bool{}
	for _, data := range group {
		member[data] = true
	}
	for _, data := range group {
		if !s.checkRegular(data, member, written[data]) {
			return false
		}
	}
	holds := func(data *core.Data) (held []*core.Data) {
		for _, ctor := range data.Ctors {
			held = append(held, s.heldInline(ctor, member)...)
		}
		return held
	}
	for _, cycle := range graph.Components(group, holds) {
		data := cycle[0]
		if len(cycle) > 1 || slices.Contains(holds(data), data) {
			s.recursOutsideCell(cycle)
			return false
		}
		inline := make([]bool, len(data.Params))
		for _, ctor := range data.Ctors {
			s.visitInline(ctor, func(t *core.Type) {
				if t.Kind == core.Variable {
					inline[t.Index] = true
				}
			})
		}
		s.inline[data] = inline
	}
	return true
}

func (s *Scope) checkRegular(data *core.Data, member map[*core.Data]bool, def *syntax.TypeDef) bool {
	own := s.generic(data).Args
	for _, ctor := range data.Ctors {
		for i, field := range ctor.Fields {
			var irregular *core.Type
			visitParts(field, func(t *core.Type) bool {
				if irregular == nil && t.Kind == core.Declared && member[t.Data] && !slices.Equal(t.Args, own) {
					irregular = t
				}
				return irregular == nil
			})
			if irregular != nil {
				s.report(diag.Diagnostic{
					Code: diag.Type, Span: def.Ctors[ctor.Index].Fields[i].Place(),
					Message: fmt.Sprintf("%s recurs through %s, whose arguments are not its own parameters",
						s.quoteType(s.generic(data), data.Params), s.quoteType(irregular, data.Params)),
					Hint: "types that mention each other take the same parameters, and pass them on unchanged and in order",
				})
				return false
			}
		}
	}
	return true
}

// visitInline visits the types whose values ctor holds outside any cell,
// without going into the constructors of declared ones.
func (s *Scope) visitInline(ctor *core.Ctor, visit func(*core.Type)) {
	var walk func(*core.Type)
	walk = func(t *core.Type) {
		visit(t)
		for i, arg := range t.Args {
			if inline := s.inline[t.Data]; t.IsPair() || inline != nil && inline[i] {
				walk(arg)
			}
		}
	}
	if !ctor.Cell {
		for _, field := range ctor.Fields {
			walk(field)
		}
	}
}

func (s *Scope) heldInline(ctor *core.Ctor, among map[*core.Data]bool) (held []*core.Data) {
	s.visitInline(ctor, func(t *core.Type) {
		if among[t.Data] {
			held = append(held, t.Data)
		}
	})
	return held
}

func (s *Scope) recursOutsideCell(cycle []*core.Data) {
	among := map[*core.Data]bool{}
	for _, data := range cycle {
		among[data] = true
	}
	data := cycle[0]
	ctor := data.Ctors[slices.IndexFunc(data.Ctors, func(c *core.Ctor) bool { return len(s.heldInline(c, among)) > 0 })]
	s.report(diag.Diagnostic{
		Code: diag.Type, Span: ctor.Span,
		Message: fmt.Sprintf("%s contains itself through %s, which has no cell", syntax.Quote(data.Name), syntax.Quote(ctor.Name)),
		Hint:    "a type may recur only through the heap, so give the constructor a diamond as its first field: " + s.withDiamond(ctor),
	})
}
