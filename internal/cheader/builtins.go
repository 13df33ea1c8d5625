package cheader

import (
	"lfplc/internal/cabi"
	"lfplc/internal/core"
)

// addBuiltins gives t the functions that walk its values, as if the program had defined them:
//
//	def drop_L_N(value) = drop(value)
func (l *Library) addBuiltins(t *cType, module *core.Module) {
	if t.Kind == core.Int || t.Kind == core.Diamond {
		return
	}
	number := l.program.Types.Of(core.Int)
	define := func(verb, purpose string, style cabi.Style, body func(d draft) core.Expr) {
		d := draft{&core.Func{Name: verb + "_" + l.spellType(t.Type), Module: module, Span: t.origin}}
		d.Body = body(d)
		d.Result, module.Funcs = d.Body.Info().Type, append(module.Funcs, d.Func)
		f := l.add(d.Func, style)
		f.purpose, f.Symbol, t.builtins = purpose, l.names.claim(t.name+"_"+verb), append(t.builtins, f)
	}
	if !t.HeapFree(nil) {
		define("drop", "Frees every cell of `value`, as `drop` does.", cabi.Freeing, func(d draft) core.Expr {
			return d.prim(core.Drop, number, d.param("value", t.Type))
		})
		define("copy", "Gives an equal value in fresh cells.", cabi.Checked, func(d draft) core.Expr {
			return d.prim(core.Copy, t.Type, d.param("value", t.Type))
		})
	}
	define("compare", "Returns -1, 0 or 1 as `a` is less than, equal to or greater than `b` in LFPL's order.", cabi.Plain,
		func(d draft) core.Expr {
			a, b, less := d.param("a", t.Type), d.param("b", t.Type), d.variable("less", number)
			return &core.Let{
				Node: d.node(number), Bindings: []core.Binding{{Var: less, Value: d.prim(core.Lt, number, a, b)}},
				Body: &core.If{
					Node: d.node(number), Cond: d.ref(less),
					Then: &core.Number{Node: d.node(number), Value: -1}, Else: d.prim(core.Ne, number, a, b),
				},
			}
		})
	if t.Kind == core.Queue {
		define("from_list", "Gives the queue of a list's elements, in the same cells.", cabi.Checked, func(d draft) core.Expr {
			return d.prim(core.QueueFromList, t.Type, d.param("list", l.listOf(t)))
		})
		define("to_list", "Gives the elements from front to back, in the same cells.", cabi.Checked, func(d draft) core.Expr {
			return d.prim(core.QueueToList, l.listOf(t), d.param("queue", t.Type))
		})
	}
}

// A draft is a function under construction.
type draft struct{ *core.Func }

func (d draft) node(t *core.Type) core.Node { return core.Node{Span: d.Span, Type: t} }

func (d draft) ref(v *core.Var) *core.Ref { return &core.Ref{Node: d.node(v.Type), Var: v} }

func (d draft) variable(name string, t *core.Type) *core.Var {
	d.Vars++
	return &core.Var{Name: name, Index: d.Vars - 1, Type: t, Span: d.Span}
}

func (d draft) param(name string, t *core.Type) *core.Var {
	d.Params = append(d.Params, d.variable(name, t))
	return d.Params[len(d.Params)-1]
}

func (d draft) prim(op core.Op, result *core.Type, args ...*core.Var) core.Expr {
	e := &core.Prim{Node: d.node(result), Op: op}
	for _, v := range args {
		e.Args = append(e.Args, d.ref(v))
	}
	return e
}
