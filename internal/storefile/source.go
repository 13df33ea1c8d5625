package storefile

import (
	"lfplc/internal/core"
	"lfplc/internal/store"
)

// Interface returns a function without a body that has e's type. The readers and printers of values need no more.
func Interface(e *store.Entry) (*core.Program, *core.Func) {
	types := core.NewTypes()
	list, element := &core.Data{Name: "L", Params: []string{"A"}}, types.Variable(0)
	list.Ctors = []*core.Ctor{{Name: "nil", Data: list}, {Name: "cons", Data: list, Index: 1, Cell: true,
		Fields: []*core.Type{types.Of(core.Diamond), element, types.Declared(list, element)}}}

	known := map[*store.Shape]*core.Type{}
	var unfinished []*store.Shape
	var typeOf func(s *store.Shape) *core.Type
	typeOf = func(s *store.Shape) *core.Type {
		switch {
		case known[s] != nil:
		case s.Form == store.NumberForm:
			known[s] = types.Of(core.Int)
		case s.Form == store.DiamondForm:
			known[s] = types.Of(core.Diamond)
		case s.Form == store.QueueForm:
			known[s] = typeOf(s.Parts[0])
		case s.Form != store.DeclaredForm: // both kinds of pair have one text
			known[s] = types.Of(core.Tensor, typeOf(s.Parts[0]), typeOf(s.Parts[1]))
		case s.List:
			known[s] = types.Declared(list, typeOf(s.Variants[1].Fields[0]))
		default:
			known[s], unfinished = types.Declared(&core.Data{Name: s.Name}), append(unfinished, s)
		}
		return known[s]
	}
	f := &core.Func{Name: e.Name, Result: typeOf(e.Result)}
	for i, s := range e.Params {
		f.Params = append(f.Params, &core.Var{Index: i, Type: typeOf(s)})
	}
	for i := 0; i < len(unfinished); i++ {
		data := known[unfinished[i]].Data
		for _, v := range unfinished[i].Variants {
			c := &core.Ctor{Name: v.Name, Data: data, Index: v.Index, Cell: v.InCell()}
			if c.Cell {
				c.Fields = []*core.Type{types.Of(core.Diamond)}
			}
			for _, field := range v.Fields {
				c.Fields = append(c.Fields, typeOf(field))
			}
			data.Ctors = append(data.Ctors, c)
		}
	}
	return &core.Program{Types: types, List: list}, f
}
