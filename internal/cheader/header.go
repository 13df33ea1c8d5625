package cheader

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"lfplc/internal/cabi"
	"lfplc/internal/core"
	"lfplc/internal/target"
)

const rules = `Values. N is int64_t, and other types have names of their own. Some are held as a pointer, which
need not be an address and may be NULL. The others are small structs, and are passed by address.
Copying either copies no cell. A result goes to the last parameter, which may be where an argument was.

Arguments. Each function says what it does to those that hold cells:
  destroyed               Its cells are overwritten or freed. Do not use it afterwards, nor drop it,
                          nor any value that shares cells with it.
  shared with the result  It stays as it is, but the result may hold its cells. Both can be read.
                          Destroying or dropping either ends both.
  only read               It stays as it is, and the result holds none of its cells. It is const.
Two arguments may share cells only if one is only read and the other is not destroyed. The fields of
a constructor, and the parts of a tensor, must not share cells.

Failures. After any status but LFPL_OK, heap->failure has the message and the place, and the result
was not written. Arguments that are shared or only read are as they were. A destroyed argument is
worth nothing, since its cells may be half rewritten: do not read or drop it. Those cells, and any
that the call took, are lost until lfpl_heap_reset. The heap and all its other values stay usable.`

// Header returns the text of the header. Stacks has what LLVM's frames add up to, by symbol.
func (l *Library) Header(stacks map[string]cabi.Stack) string {
	w := &writer{Library: l, stacks: stacks}
	file, machine := filepath.Base(l.program.Main.File.Name), l.options.Target
	w.comment(fmt.Sprintf("The C interface of %q, for %s. Written by lfplc together with its object; do not edit.", file, machine.Name), "", rules)
	w.line("#ifndef LFPL_HEADER_%s\n#define LFPL_HEADER_%[1]s\n\n%s", l.options.Prefix, common)
	w.line(`LFPL_ASSERT_(sizeof(void *) == %d, "this library was built for %s");`, machine.PointerSize(), machine.Name)
	w.line("\n#ifdef __cplusplus\nextern \"C\" {\n#endif")

	declared := map[*cType]bool{}
	for _, t := range l.types {
		w.typedef(t, declared)
	}
	if l.own > 0 {
		w.heading("Functions")
	}
	for _, f := range l.funcs[:l.own] {
		w.function(f)
	}
	for _, t := range l.types {
		if t.Kind != core.Int {
			w.heading(l.text(t.Type))
			w.support(t)
		}
	}
	w.line("\n#ifdef __cplusplus\n}\n#endif\n\n#endif")
	return strings.TrimPrefix(w.out.String(), "\n")
}

func (w *writer) heading(text string) { w.comment("---- " + text + " ----") }

// typedef declares t, after the structs that it holds.
func (w *writer) typedef(t *cType, declared map[*cType]bool) {
	if declared[t] || t.Kind == core.Int {
		return
	}
	declared[t] = true
	for _, part := range t.parts {
		w.typedef(part, declared)
	}
	var doc []string
	if t.Kind == core.Declared && t.Data.Module.Name != "" {
		doc = docLines(t.Data.Doc)
	}
	if t.pointer() {
		w.comment(append([]string{w.text(t.Type) + ", held as a pointer."}, doc...)...)
		w.line("typedef struct %s %[1]s;", t.name)
		return
	}
	w.comment(append([]string{w.text(t.Type) + ", held as a struct."}, doc...)...)
	w.line("typedef struct %s {", t.name)
	switch {
	case t.empty():
		w.line("  char nothing_;")
	case t.IsPair():
		for i, part := range t.parts {
			if !part.empty() {
				w.line("  %s;", declaration(part.held(), partName(i)))
			}
		}
	default:
		for _, member := range w.layoutOf(t).words {
			w.line("  %s;", declaration(member.ctype, member.path[1:]))
		}
	}
	w.line("} %s;", t.name)
	w.line(`LFPL_ASSERT_(sizeof(%s) == %d, "the object expects the target's usual layout of structs");`, t.name, w.layoutOf(t).size)
}

func (w *writer) support(t *cType) {
	for _, f := range t.builtins {
		w.function(f)
	}
	if t.Kind == core.Diamond {
		w.diamond(t)
	}
	for _, v := range t.variants {
		w.constructor(t, v)
	}
	if t.Kind == core.Declared && len(t.variants) == len(t.Data.Ctors) {
		w.tags(t)
	}
	if t.Kind == core.Declared && t.Data == w.program.List {
		w.arrays(t)
	}
}

var aspectWords = [...]string{core.Destroyed: "destroyed", core.Shared: "shared with the result", core.Read: "only read"}

// function declares a function of the object.
func (w *writer) function(f *function) {
	var params, facts []string
	names, effects := w.names.inner(), w.effects[f.Export.Func]
	names.claim("heap")
	names.claim("result")
	for i, aspect := range w.aspects.Aspects(f.Func, w.program.Types.Numbers(f.Func)) {
		t, name := f.params[i], names.parameter(f.Func.Params[i].Name)
		if t.HeapFree(nil) {
			aspect = core.Read
		}
		params = append(params, declaration(t.passed(aspect), name))
		if t.Kind != core.Int && f.Style == cabi.Checked {
			facts = append(facts, fmt.Sprintf("`%s` is %s.", name, aspectWords[aspect]))
		}
	}
	result := numberType
	switch f.Style {
	case cabi.Freeing:
		result, params = "void", slices.Insert(params, 0, heapParam)
	case cabi.Checked:
		result, params = "lfpl_status", append(slices.Insert(params, 0, heapParam), declaration(pointerTo(f.result.held()), "result"))
		facts = append(facts, effectsText(effects))
	}
	stack, measured := w.stacks[f.Symbol]
	if !measured {
		panic("cheader: LLVM reported no frame for " + f.Symbol)
	}
	stack.Grows = stack.Grows || effects.Has(cabi.Recurs)
	w.comment(slices.Concat(w.introduction(f), facts, []string{w.stackText(stack)})...)
	w.line("%s;", prototype(result, f.Symbol, params))
	if !stack.Grows {
		w.line("#define %s %d", f.stackMacro, stack.Bytes)
	}
}

// passed returns the C type of a parameter.
func (t *cType) passed(aspect core.Aspect) string {
	switch {
	case t.Kind == core.Int:
		return t.name
	case aspect == core.Read:
		return "const " + t.name + " *"
	}
	return t.name + " *"
}

func (w *writer) introduction(f *function) []string {
	if f.purpose != "" {
		return []string{f.purpose}
	}
	signature := w.aspects.Signature(f.Func, false)
	if len(f.TypeParams) > 0 {
		signature += ", with N for " + strings.Join(f.TypeParams, ", ")
	}
	return slices.Concat([]string{signature}, docLines(f.Doc), []string{""})
}

func effectsText(e cabi.Effects) string {
	switch {
	case e.Has(cabi.Allocates) && e.Has(cabi.Stops):
		return "It may take cells from the heap, and may return LFPL_OUT_OF_HEAP or LFPL_FAILED."
	case e.Has(cabi.Allocates):
		return "It may take cells from the heap, and may return LFPL_OUT_OF_HEAP."
	case e.Has(cabi.Stops):
		return "It takes no cell from the heap, and may return LFPL_FAILED."
	case e.Has(cabi.Frees):
		return "It takes no cell from the heap, may give some back, and always returns LFPL_OK."
	}
	return "It takes no cell from the heap, which may be NULL, and always returns LFPL_OK."
}

func (w *writer) stackText(s cabi.Stack) string {
	if s.Grows {
		return "Stack: grows with the input. Nothing checks it, so deep recursion can overflow the caller's stack."
	}
	text := fmt.Sprintf("Stack: at most %d bytes", s.Bytes)
	if w.options.Target.Arch == target.Wasm {
		text += " of linear memory"
	}
	if len(s.Helpers) > 0 {
		text += ", plus the most that one of these takes: " + strings.Join(s.Helpers, ", ")
	}
	return text + "."
}
