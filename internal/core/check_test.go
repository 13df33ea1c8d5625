package core_test

import (
	"testing"

	"lfplc/internal/core"
	"lfplc/internal/source"
	"lfplc/lfpl"
)

const sample = `
def same(x) = x
def f(l, n) = match l with
  | nil => (nil, 0 ** n)
  | cons(d, 1, t) => (if n then cons(d, n + 1, same(t)) else [n], n ** n)
  | _ => fail("no")
`

// first returns the first expression of one kind in f.
func first[E core.Expr](f *core.Func) (found E) {
	seen := false
	core.Walk(f.Body, func(e core.Expr) {
		if wanted, ok := e.(E); ok && !seen {
			found, seen = wanted, true
		}
	})
	return found
}

func TestCheckNoticesDamage(t *testing.T) {
	cons := func(f *core.Func) *core.CtorPattern {
		return first[*core.Match](f).Arms[1].Patterns[0].(*core.CtorPattern)
	}
	for name, damage := range map[string]func(p *core.Program, f *core.Func){
		"result":        func(_ *core.Program, f *core.Func) { f.Result = f.Params[1].Type },
		"variables":     func(_ *core.Program, f *core.Func) { f.Vars-- },
		"bound twice":   func(_ *core.Program, f *core.Func) { f.Params = append(f.Params, f.Params[0]) },
		"signature":     func(_ *core.Program, f *core.Func) { f.Signature = &core.Signature{} },
		"type variable": func(p *core.Program, _ *core.Func) { p.Main.Funcs[0].TypeParams = nil },
		"place":         func(_ *core.Program, f *core.Func) { first[*core.Fail](f).Span = source.Span{} },
		"missing type":  func(_ *core.Program, f *core.Func) { first[*core.Number](f).Type = nil },
		"scope":         func(_ *core.Program, f *core.Func) { first[*core.If](f).Cond.Var = first[*core.Let](f).Bindings[0].Var },
		"condition":     func(_ *core.Program, f *core.Func) { first[*core.If](f).Cond.Var = f.Params[0] },
		"type argument": func(_ *core.Program, f *core.Func) { first[*core.Call](f).TypeArgs[0] = f.Params[1].Type },
		"arguments":     func(_ *core.Program, f *core.Func) { first[*core.Call](f).Args = nil },
		"constructor":   func(p *core.Program, f *core.Func) { first[*core.Construct](f).Ctor = p.Option.Ctors[0] },
		"operation":     func(_ *core.Program, f *core.Func) { first[*core.Prim](f).Op = core.QueueAppend },
		"element":       func(_ *core.Program, f *core.Func) { first[*core.List](f).Elems[0] = first[*core.Call](f).Args[0] },
		"sides": func(_ *core.Program, f *core.Func) {
			pair := first[*core.CartesianPair](f)
			pair.Left, pair.Right = pair.Right, pair.Left
		},
		"patterns": func(_ *core.Program, f *core.Func) { first[*core.Match](f).Arms[0].Patterns = nil },
		"fields":   func(_ *core.Program, f *core.Func) { cons(f).Fields = cons(f).Fields[1:] },
		"field":    func(_ *core.Program, f *core.Func) { cons(f).Fields[0] = cons(f).Fields[1] },
	} {
		p, errors := lfpl.Load("sample.lfpl", func(string) ([]byte, error) { return []byte(sample), nil })
		if len(errors) > 0 || core.Check(p) != nil {
			t.Fatal(errors, core.Check(p))
		}
		if damage(p, p.Main.Funcs[1]); core.Check(p) == nil {
			t.Errorf("%s: not noticed", name)
		}
	}
}
