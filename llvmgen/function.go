package llvmgen

import (
	"fmt"

	"lfplc/internal/store"
	"lfplc/llvmgen/internal/ir"
)

// A writer writes one function.
type writer struct {
	*generator
	source  *store.Func
	f       *ir.Func
	self    *ir.Func
	b       *ir.Block // where instructions go
	lines   *lines
	blocks  map[*store.Block]*ir.Block
	phis    map[*store.Value]*ir.Phi
	values  map[*store.Value]ir.Value
	tests   map[*store.Value]ir.Value // comparisons, as an i1
	counts  map[*store.Value]bool     // comparisons that are also used as numbers
	guesses map[*store.Instr]guess
	news    int
	failed  *ir.Block // returns a failure to the caller, in a library
}

// mostInlinedNews is how many allocations of one function LLVM may inline. Its time grows faster than their number.
const mostInlinedNews = 200

// define writes f's code as the function target, with its calls of itself going to self.
func (g *generator) define(f *store.Func, target, self *ir.Func) {
	w := &writer{
		generator: g, source: f, f: target, self: self, lines: g.linesOf(f, target),
		blocks: map[*store.Block]*ir.Block{}, phis: map[*store.Value]*ir.Phi{},
		values: map[*store.Value]ir.Value{}, tests: map[*store.Value]ir.Value{}, counts: map[*store.Value]bool{},
		guesses: map[*store.Instr]guess{},
	}
	for i, b := range f.Blocks {
		w.blocks[b] = w.f.Block(b.Name)
		for j, v := range b.Params {
			if i == 0 {
				w.values[v] = w.f.Params[j]
			} else {
				w.phis[v] = w.blocks[b].Phi(v.Label(), typeOf(v.Type))
				w.values[v] = w.phis[v].Value
			}
		}
	}
	for _, in := range f.Instrs {
		if in.Op == store.Slot {
			v := in.Results[0]
			w.values[v] = w.blocks[f.Blocks[0]].Alloca(v.Label(), typeOf(v.Type.Awaited()))
		}
		if in.Op == store.Follow {
			w.guesses[in] = newGuess(w.blocks[f.Blocks[0]])
		}
		for use := range in.Uses {
			if def := (*use).Def; def != nil && def.Op.Compares() && !isCondition(in, use) {
				w.counts[*use] = true
			}
		}
	}
	for b, in := range f.Instrs {
		if in == b.Instrs[0] {
			w.b = w.blocks[b]
		}
		w.b.At = w.lines.at(in.Span)
		if in.Op.Ends() {
			w.end(in)
		} else {
			w.instr(in)
		}
	}
}

func isCondition(in *store.Instr, use **store.Value) bool {
	return (in.Op == store.Branch || in.Op == store.Select) && use == &in.Args[0]
}

func (w *writer) value(v *store.Value) ir.Value {
	switch {
	case !v.Const:
		return w.values[v]
	case v.Junk:
		return ir.Undef(typeOf(v.Type))
	case v.Type.Pointer():
		return ir.Address(ir.Bytes, v.N)
	}
	return ir.Int(ir.I64, v.N)
}

func (w *writer) operands(values []*store.Value) []ir.Value {
	all := make([]ir.Value, len(values))
	for i, v := range values {
		all[i] = w.value(v)
	}
	return all
}

// condition gives v as an i1.
func (w *writer) condition(v *store.Value) ir.Value {
	if test, ok := w.tests[v]; ok {
		return test
	}
	return w.b.Apply("test", ir.Ne, w.value(v), word(0))
}

func (w *writer) instr(in *store.Instr) {
	args := w.operands(in.Args)
	switch {
	case in.Op == store.Store:
		w.b.Store(args[1], w.field("field", in))
	case in.Op == store.Fill:
		w.b.Store(args[1], args[0])
	case in.Op == store.Free:
		w.system.free(w, args[0], in.Size)
	case in.Op == store.Prefetch:
		w.prefetch(args[0])
	case in.Op == store.Call:
		w.call(in, args)
	case in.Op.Compares():
		v := in.Results[0]
		w.tests[v] = w.b.Apply("test", operators[in.Op], args[0], args[1])
		if w.counts[v] {
			w.values[v] = w.b.Convert(v.Label(), w.tests[v], ir.I64)
		}
	default:
		w.values[in.Results[0]] = w.result(in, in.Results[0].Label(), args)
	}
}

func (w *writer) call(in *store.Instr, args []ir.Value) {
	name := "results"
	if len(in.Results) == 1 {
		name = in.Results[0].Label()
	}
	parts, effects := paramsOf(in.Results), w.effects[in.Callee]
	if effects.NeedsHeap() {
		args = append(args, w.heap())
	}
	if effects.CanFail() {
		name, parts = "outcome", append(parts, failedParam)
	}
	callee := w.funcs[in.Callee]
	if in.Callee == w.source {
		callee = w.self
	}
	results := w.b.Unbundle(w.b.Call(name, callee, args), parts)
	for i, v := range in.Results {
		w.values[v] = results[i]
	}
	if effects.CanFail() {
		w.failIf(results[len(in.Results)])
	}
}

func (w *writer) result(in *store.Instr, name string, args []ir.Value) ir.Value {
	if in.Op.Arithmetic() {
		return w.arithmetic(in, name, args[0], args[1])
	}
	t := typeOf(in.Results[0].Type)
	switch in.Op {
	case store.Follow:
		return w.follow(in, name, args[0], args[1])
	case store.Select:
		if t.IsPointer() {
			return w.b.Toss(name, w.condition(in.Args[0]), args[1], args[2])
		}
		return w.b.Select(name, w.condition(in.Args[0]), args[1], args[2])
	case store.Item:
		items := make([]ir.Value, len(in.Table))
		for i, n := range in.Table {
			items[i] = ir.Int(ir.I64, n)
		}
		index := w.b.Select("index", w.b.Apply("within", ir.ULe, args[0], word(len(items)-1)), args[0], word(0))
		return w.b.Load(name, w.b.Index("item", w.Table("literal", ir.I64, items), index))
	case store.Cast, store.Renew:
		return w.b.Convert(name, args[0], t)
	case store.Open:
		return w.offset(name, args[0], -int(in.Ctor.Head))
	case store.Seal:
		if in.Ctor.Indexed {
			w.b.Store(word(in.Ctor.Index), w.b.Convert("index.at", args[0], ir.I64.Pointer()))
		}
		return w.offset(name, args[0], int(in.Ctor.Head))
	case store.Load:
		return w.b.Load(name, w.field(name+".at", in))
	case store.New:
		if w.news++; w.news > mostInlinedNews {
			return w.system.new(w, name, in, ir.NoInline)
		}
		return w.system.new(w, name, in)
	case store.Slot:
		return w.values[in.Results[0]]
	case store.HoleAt:
		return w.field(name, in)
	case store.Peek:
		return w.b.Load(name, args[0])
	}
	panic(fmt.Sprintf("llvmgen: unknown operation %v", in.Op))
}

func (w *writer) offset(name string, p ir.Value, bytes int) ir.Value {
	if bytes == 0 {
		return p
	}
	return w.b.Index(name, p, word(bytes))
}

// field gives the address of the field that in names.
func (w *writer) field(name string, in *store.Instr) ir.Value {
	return w.b.Convert(name, w.offset("at", w.value(in.Args[0]), in.Offset()), typeOf(in.Ctor.Fields[in.Field].Type).Pointer())
}
