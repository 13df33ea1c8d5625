package llvmgen

import (
	"cmp"
	"slices"

	"lfplc/internal/graph"
	"lfplc/internal/store"
	"lfplc/llvmgen/internal/ir"
)

// This file writes lfpl_program, by which the run-time system reads the
// entry's arguments and prints its result. See internal/native/c/program.h.

// The kinds of struct lfpl_type.
const (
	intKind = iota
	diamondKind
	pairKind
	dataKind
	listKind
	queueKind
)

var kinds = map[store.Form]int{
	store.NumberForm: intKind, store.DiamondForm: diamondKind, store.TensorForm: pairKind,
	store.CartesianForm: pairKind, store.DeclaredForm: dataKind, store.QueueForm: queueKind,
}

type tables struct {
	*generator
	shapes               []*store.Shape
	indexes              map[*store.Shape]int
	types, ctors, fields []ir.Value
}

func flag(set bool) ir.Value {
	if set {
		return word(1)
	}
	return word(0)
}

func (g *generator) describe(p *store.Program, r *runtime) {
	entry, t := p.Entries[0], &tables{generator: g, indexes: map[*store.Shape]int{}}
	firstParam, result := t.row(entry.Params), t.index(entry.Result)
	for i := 0; i < len(t.shapes); i++ {
		t.add(t.shapes[i])
	}
	recursions := g.recursions(p, r)
	g.Export("lfpl_program", ir.Record(
		g.thunk(entry.Func).Address(),
		g.Text(g.options.Signature), g.Text(cmp.Or(g.options.In, "value")), g.Text(cmp.Or(g.options.Out, "value")),
		g.table("types", t.types), g.table("ctors", t.ctors), g.table("fields", t.fields),
		g.table("recursions", recursions), word(len(recursions)),
		firstParam, word(len(entry.Params)), result, word(p.DiamondSize), flag(g.options.Malloc),
	))
}

func (g *generator) table(name string, rows []ir.Value) ir.Value {
	if len(rows) == 0 {
		return ir.Address(ir.Bytes, 0)
	}
	return g.Table(name, rows[0].Type, rows)
}

func (t *tables) index(s *store.Shape) ir.Value {
	if _, known := t.indexes[s]; !known {
		t.indexes[s], t.shapes = len(t.shapes), append(t.shapes, s)
	}
	return word(t.indexes[s])
}

// row adds a range to the fields, and returns its start.
func (t *tables) row(shapes []*store.Shape) ir.Value {
	first := len(t.fields)
	for _, s := range shapes {
		t.fields = append(t.fields, t.index(s))
	}
	return word(first)
}

func (t *tables) add(s *store.Shape) {
	kind, parts := kinds[s.Form], []ir.Value{word(0), word(0)}
	for i, part := range s.Parts {
		parts[i] = t.index(part)
	}
	if s.List {
		kind, parts[0] = listKind, t.index(s.Variants[1].Fields[0])
	}
	t.types = append(t.types, ir.Record(
		word(kind), word(len(s.Words)), flag(s.Headed), parts[0], parts[1], word(len(t.ctors)), word(len(s.Variants))))
	for _, v := range s.Variants {
		cell := cmp.Or(v.Ctor, &store.Ctor{})
		t.ctors = append(t.ctors, ir.Record(
			t.Text(v.Name), ir.Int(ir.I64, v.Head()), flag(cell.Indexed), word(cell.CellSize), t.row(v.Fields), word(len(v.Fields))))
	}
}

func (g *generator) recursions(p *store.Program, r *runtime) []ir.Value {
	var rows []ir.Value
	for _, group := range graph.Components(p.Funcs, (*store.Func).Callees) {
		for _, f := range group {
			if len(group) > 1 || slices.Contains(f.Callees(), f) {
				rows = append(rows, ir.Record(g.funcs[f].Address().As(ir.Bytes), g.Text(f.Name), r.place(f.Span)))
			}
		}
	}
	return rows
}

// thunk returns a function that calls f with its arguments and results in arrays of words.
func (g *generator) thunk(f *store.Func) *ir.Func {
	words := ir.I64.Pointer()
	thunk := g.Func("entry", ir.Callback, ir.Void, []ir.Param{{Name: "arguments", Type: words}, {Name: "result", Type: words}}, ir.NoUnwind)
	b := thunk.Block("entry")
	at := func(array ir.Value, i int, t ir.Type) ir.Value {
		return b.Convert("at", b.Index("word", array, word(i)), t.Pointer())
	}
	var args []ir.Value
	for i, param := range paramsOf(f.Params()) {
		args = append(args, b.Load(param.Name, at(thunk.Params[0], i, param.Type)))
	}
	var results []ir.Param
	for _, t := range typesOf(f.Results) {
		results = append(results, ir.Param{Name: "value", Type: t})
	}
	// The thunk has no lines, so what LLVM inlined into it would lose its own.
	for i, v := range b.Unbundle(b.Call("value", g.funcs[f], args, ir.NoInline), results) {
		b.Store(v, at(thunk.Params[1], i, v.Type))
	}
	b.Return()
	return thunk
}
