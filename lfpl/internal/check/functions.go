package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/graph"
	"lfplc/lfpl/internal/syntax"
)

// A function is a definition on its way to core.
type function struct {
	*core.Func
	def       *syntax.Def
	signature *syntax.Signature // nil unless one is written
	stated    *scheme           // nil unless the signature is sound
	failed    bool              // it gets no body

	// While its group is checked, every call shares one type.
	params    []*term
	result    *term
	variables []*term // what its type parameters stand for

	scheme *scheme // once its group is checked
}

// declareFunctions adds a module's functions, and returns those whose calls can be checked.
func (s *Scope) declareFunctions(file *syntax.File) []*function {
	functions := map[*syntax.Def]*function{}
	// What a syntax error left behind may be no definition at all, so it yields to the others in silence.
	for _, whole := range []bool{true, false} {
		for _, def := range file.Defs {
			if def.HasHead == whole {
				functions[def] = s.declareFunction(def)
			}
		}
	}
	for _, signature := range file.Signatures {
		s.attach(signature)
	}
	var callable []*function
	for _, def := range file.Defs {
		f := functions[def]
		if f == nil {
			continue
		}
		s.module.Funcs = append(s.module.Funcs, f.Func)
		if s.readSignature(f); f.stated == nil && !def.HasHead || !s.checkParamCount(f) {
			s.values[f.Name].function = nil
		} else {
			callable = append(callable, f)
		}
	}
	return callable
}

func (s *Scope) declareFunction(def *syntax.Def) *function {
	name := def.Name
	if first := s.values[name.Text]; first != nil && first.span.File != nil {
		hint := "functions and constructors share one name space"
		if first.function != nil {
			hint = "a function has one definition; tell its cases apart with `match`"
		}
		if def.HasHead {
			s.declaredTwice(name, first.span, hint)
		}
		return nil
	}
	if !s.declarable(name, false) {
		return nil
	}
	f := &function{
		Func: &core.Func{Name: name.Text, Module: s.module, Span: name.Span, Doc: def.Doc, Inplace: def.Inplace},
		def:  def, failed: def.Body == nil,
	}
	s.values[name.Text] = &valueName{span: name.Span, function: f}
	return f
}

func (s *Scope) attach(signature *syntax.Signature) {
	name := signature.Name
	switch found := s.values[name.Text]; {
	case found != nil && found.function != nil && found.function.signature == nil:
		found.function.signature = signature
	case signature.Broken:
	case found != nil && found.function != nil:
		s.report(diag.Diagnostic{
			Code: diag.Name, Span: name.Span, Message: syntax.Quote(name.Text) + " has two signatures",
			Notes: []diag.Note{{Span: found.function.signature.Name.Span, Message: "the first is here"}},
		})
	default:
		hint := didYouMean("", s.adviser.nearest(name.Text, maps.Keys(s.values)))
		s.report(diag.Diagnostic{
			Code: diag.Name, Span: name.Span, Message: syntax.Quote(name.Text) + " has a signature but no definition",
			Hint: cmp.Or(hint, "define it with `def`, or remove the signature"),
		})
		if found == nil {
			s.values[name.Text] = &valueName{}
		}
	}
}

func (s *Scope) readSignature(f *function) {
	written := f.signature
	if written == nil {
		return
	}
	f.Doc = cmp.Or(f.Doc, written.Doc)
	if written.Broken {
		f.failed = true
		return
	}
	reader := s.newTypeReader()
	reader.inSignature = true
	stated, signature := &scheme{}, &core.Signature{Span: written.Span}
	for _, param := range written.Params {
		stated.params = append(stated.params, reader.read(param.Type))
		signature.Params = append(signature.Params, param.Span)
		signature.Aspects = append(signature.Aspects, core.Aspect(param.Aspect))
	}
	stated.result, stated.variables = reader.read(written.Result), len(reader.names)
	signature.HeapFree = make([]bool, stated.variables)
	for _, name := range written.HeapFree {
		if index, known := reader.variables[name.Text]; known {
			signature.HeapFree[index] = true
		} else if !reader.failed {
			reader.failed = true
			s.report(diag.Diagnostic{
				Code: diag.Name, Span: name.Span, Message: syntax.Quote(name.Text) + " is not a type variable of this signature",
				Hint: "`where` lists variables that occur before it",
			})
		}
	}
	if reader.failed {
		f.failed = true
		return
	}
	for _, t := range append(slices.Clone(stated.params), stated.result) {
		s.sizes.check(t, written.Span)
	}
	f.stated, f.Signature, f.TypeParams = stated, signature, reader.names
}

func (s *Scope) checkParamCount(f *function) bool {
	if f.stated == nil || !f.def.HasHead || len(f.stated.params) == len(f.def.Params) {
		return true
	}
	s.report(diag.Diagnostic{
		Code: diag.Type, Span: f.Span,
		Message: fmt.Sprintf("%s has %s, but its signature has %d", syntax.Quote(f.Name), count(len(f.def.Params), "parameter"), len(f.stated.params)),
		Notes:   []diag.Note{{Span: f.Signature.Span, Message: "the signature"}},
	})
	f.Signature, f.TypeParams = nil, nil
	return false
}

// checkFunctions checks each recursive group after those that it calls.
func (s *Scope) checkFunctions(functions []*function) {
	callees := func(f *function) (found []*function) {
		for _, name := range f.def.Calls {
			if v := s.values[name]; v != nil && v.function != nil {
				found = append(found, v.function)
			}
		}
		return found
	}
	for _, group := range graph.Components(functions, callees) {
		slices.SortFunc(group, func(f, g *function) int { return cmp.Compare(f.Span.Start, g.Span.Start) })
		s.checkGroup(group)
	}
}

func (s *Scope) checkGroup(group []*function) {
	for _, f := range group {
		s.assume(f)
	}
	bodies := make([]*body, len(group))
	for i, f := range group {
		bodies[i] = s.checkBody(f)
	}
	resolvers := make([]*resolver, len(group))
	for i, f := range group {
		resolvers[i] = s.generalise(f)
	}
	for i, f := range group {
		if !f.failed {
			bodies[i].finish(resolvers[i])
		}
	}
	for _, f := range group {
		f.params, f.result, f.variables = nil, nil, nil
	}
}

// assume gives f the type that its group starts from.
func (s *Scope) assume(f *function) {
	if f.stated == nil {
		f.params, f.result = freshTerms(len(f.def.Params)), fresh()
		return
	}
	f.variables = freshTerms(f.stated.variables)
	for i, variable := range f.variables {
		variable.owner, variable.name = f, f.TypeParams[i]
	}
	s.terms.at = f.Signature.Span
	f.params, f.result = s.terms.instantiateAll(f.stated.params, f.variables), s.terms.instantiate(f.stated.result, f.variables)
}

// generalise fixes the type that callers of f see, and returns the resolver for its body.
func (s *Scope) generalise(f *function) *resolver {
	r := s.newResolver()
	if f.scheme = f.stated; f.stated != nil {
		for i, variable := range f.variables {
			if index := r.resolve(variable, f.Span).Index; index != i && !f.failed {
				s.lessGeneral(f, f.TypeParams[index], f.TypeParams[i])
			}
		}
	} else {
		f.scheme = &scheme{}
		for _, param := range f.params {
			f.scheme.params = append(f.scheme.params, r.resolve(param, f.Span))
		}
		f.scheme.result = r.resolve(f.result, f.Span)
		f.scheme.variables, f.variables = len(r.variables), r.variables
		f.TypeParams = s.variableNames(len(r.variables), nil)
	}
	r.sealed = true

	// The parameters of a definition that could not be read have no names.
	for len(f.Params) < len(f.params) {
		f.Params = append(f.Params, &core.Var{Name: "_", Index: len(f.Params), Span: f.Span})
		f.Vars++
	}
	for i, param := range f.Params {
		param.Type = f.scheme.params[i]
		s.sizes.check(param.Type, param.Span)
	}
	f.Result = f.scheme.result
	s.sizes.check(f.Result, f.Span)
	return r
}

func (s *Scope) lessGeneral(f *function, a, b string) {
	f.failed = true
	s.report(diag.Diagnostic{
		Code: diag.Type, Span: f.Signature.Span,
		Message: fmt.Sprintf("the recursive group of %s needs `%s` and `%s` to be one type", syntax.Quote(f.Name), a, b),
		Hint:    oneTypeInGroup,
	})
}
