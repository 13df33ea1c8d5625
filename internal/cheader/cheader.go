// Package cheader designs the C interface of a library, and writes its header.
//
//	type Shape = circle(N) | square(N)       typedef struct shapes_Shape { … } shapes_Shape;
//	def area(s) = …                     ⇒    lfpl_status shapes_area(lfpl_heap *, const shapes_Shape *, int64_t *);
//	                                         shapes_Shape shapes_Shape_make_circle(int64_t);
//
// What walks a value (drop, copy, compare) is written as core and compiled with
// the program. What touches one constructor is inline C over the layout.
// docs/embedding.md states the names, which are a promise to users.
package cheader

import (
	"fmt"
	"slices"

	"lfplc/infer"
	"lfplc/internal/cabi"
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/store"
	"lfplc/internal/target"
	"lfplc/lower"
)

// Options says what a library offers.
type Options struct {
	Prefix string     // see ValidPrefix
	Only   *core.Func // the one function to export; if nil, all public functions of the file
	Target target.Target
	Verify bool
}

// A Library is lowered code together with its C interface.
type Library struct {
	Code    *store.Program
	Exports []cabi.Export

	options Options
	program *core.Program
	aspects *infer.Result
	effects map[*store.Func]cabi.Effects
	names   scope

	funcs   []*function // the file's own, and then the built-in ones; in step with Exports
	own     int         // how many are the file's own
	types   []*cType    // in order of discovery
	known   map[*core.Type]*cType
	spelled map[*core.Type]string
}

// A function is one that the object defines.
type function struct {
	*core.Func
	cabi.Export
	params []*cType
	result *cType

	purpose    string // of a built-in one
	stackMacro string
}

// mostTypes bounds the types of an interface, of which a small program can have exponentially many.
const mostTypes = 50_000

// New lowers an accepted program as a library. The only errors are for passing a limit.
func New(p *core.Program, o Options) (*Library, []diag.Diagnostic) {
	l := &Library{options: o, names: newScope(), known: map[*core.Type]*cType{}, spelled: map[*core.Type]string{}}
	builtins := &core.Module{Name: "c", File: p.Main.File}
	extended := *p
	extended.Modules = slices.Insert(slices.Clone(p.Modules), len(p.Modules)-1, builtins)
	l.program = &extended

	l.addOwnFunctions()
	for i := 0; i < len(l.types); i++ {
		if len(l.types) > mostTypes {
			return nil, []diag.Diagnostic{{
				Code: diag.Limit, Span: l.types[i].origin, Hint: "make some functions or constructors private, by a leading `_`",
				Message: fmt.Sprintf("the library's interface has more than %d different types", mostTypes),
			}}
		}
		l.explore(l.types[i])
	}
	l.nameTypes()
	for _, t := range l.types {
		l.addBuiltins(t, builtins)
	}
	for _, t := range l.types {
		l.nameMembers(t)
	}
	for _, f := range l.funcs {
		f.stackMacro = l.names.claim(f.Symbol + "_STACK")
	}
	return l, l.lower()
}

func (l *Library) addOwnFunctions() {
	p := l.program
	for _, f := range p.Main.Funcs {
		if f == l.options.Only || l.options.Only == nil && !private(f.Name) {
			l.add(f, cabi.Checked)
		}
	}
	l.own = len(l.funcs)
	// A function whose name C can take as it is has the first claim on it.
	for _, exact := range []bool{true, false} {
		for _, f := range l.funcs {
			wish := l.options.Prefix + "_" + spell(f.Name)
			if f.Symbol == "" && (!exact || spell(f.Name) == f.Name && l.names.free(wish)) {
				f.Symbol = l.names.claim(wish)
			}
		}
	}
	for _, d := range p.Main.Data {
		if l.options.Only == nil && len(d.Params) == 0 && !private(d.Name) {
			l.typeOf(p.Types.Declared(d), d.Span)
		}
	}
}

func (l *Library) add(source *core.Func, style cabi.Style) *function {
	types := l.program.Types
	closed := types.Substitution(types.Numbers(source))
	f := &function{Func: source, Export: cabi.Export{Style: style}}
	for _, v := range source.Params {
		f.params = append(f.params, l.typeOf(closed(v.Type), source.Span))
	}
	f.result = l.typeOf(closed(source.Result), source.Span)
	l.funcs = append(l.funcs, f)
	return f
}

func (l *Library) lower() (errors []diag.Diagnostic) {
	if l.aspects, errors = infer.Program(l.program); len(errors) > 0 {
		return errors
	}
	o := lower.Options{Library: true, PointerSize: l.options.Target.PointerSize(), Verify: l.options.Verify}
	for _, f := range l.funcs {
		o.Entries = append(o.Entries, f.Func)
	}
	if l.Code, errors = lower.Program(l.program, l.aspects, o); len(errors) > 0 {
		return errors
	}
	l.effects = cabi.EffectsOf(l.Code)
	for i, f := range l.funcs[l.own:] { // every type but N and <> has a built-in function
		f.params[0].shape = l.Code.Entries[l.own+i].Params[0]
	}
	for i, f := range l.funcs {
		f.Export.Func, f.Export.Result = l.Code.Entries[i].Func, l.passing(f.result)
		for _, t := range f.params {
			f.Export.Params = append(f.Export.Params, l.passing(t))
		}
		l.Exports = append(l.Exports, f.Export)
	}
	return nil
}
