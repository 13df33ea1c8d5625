package lower

import (
	"fmt"
	"slices"
	"strings"

	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/internal/source"
	"lfplc/internal/store"
)

// Translation turns each specialisation into store code that does just what
// the source says. A constructor writes to the cell that its diamond names.
//
//	cons(d, h + 1, t)    ⇒    %n = add %h, 1
//	                          store %d[head], %n
//	                          store %d[tail], %t
//	                          %value = seal %d as cons

// A unit is the program under translation.
type unit struct {
	*store.Program
	layout    *layout
	aspects   *infer.Result
	recursion *recursion
	funcs     map[*specialisation]*store.Func
	pending   []func() // bodies to translate
	derived   map[derivation]*store.Func
	knots     knots
	wrapping  map[*store.Shape][]*store.Variant
	size      int
}

// translate returns the code of the entries and of all that they reach.
func translate(p *core.Program, aspects *infer.Result, entries []*specialisation, pointerSize int) *store.Program {
	u := &unit{
		Program: &store.Program{PointerSize: pointerSize},
		layout:  &layout{program: p, pointerSize: pointerSize, shapes: map[*core.Type]*store.Shape{}},
		aspects: aspects, recursion: recursionOf(p),
		funcs: map[*specialisation]*store.Func{}, derived: map[derivation]*store.Func{}, knots: knots{},
		wrapping: map[*store.Shape][]*store.Variant{},
	}
	for _, s := range entries {
		params, result := u.shapesOf(s)
		u.Entries = append(u.Entries, &store.Entry{Name: s.Name, Func: u.funcOf(s), Params: params, Result: result})
	}
	for i := 0; i < len(u.pending); i++ {
		u.pending[i]()
	}
	return u.Program
}

func (u *unit) shapesOf(s *specialisation) (params []*store.Shape, result *store.Shape) {
	for _, v := range s.Params {
		params = append(params, u.layout.of(s.closed(v.Type), v.Span))
	}
	return params, u.layout.of(s.closed(s.Result), s.Span)
}

// declare adds a function now, and its body in due course.
func (u *unit) declare(f *store.Func, params []*store.Shape, aspects []core.Aspect, result *store.Shape, body func(*builder, []flat)) *store.Func {
	var words []store.Type
	for _, s := range params {
		words = append(words, s.Words...)
	}
	f.Results = slices.Clone(result.Words)
	u.spend(len(words)+len(f.Results), f.Span)
	b := &builder{f: f, span: f.Span}
	args := carve(params, b.enter(b.newBlock("entry", words...)))
	b.block.Signatures = []*store.Signature{signatureOf(args, aspects, result)}
	u.Funcs = append(u.Funcs, f)
	u.pending = append(u.pending, func() { body(b, args) })
	return f
}

// spend counts words of code towards the limit.
func (u *unit) spend(words int, at source.Span) {
	if u.size += words; u.size > maxCode {
		exceed(at, "", "the compiled program would be longer than %d words", maxCode)
	}
}

func (u *unit) funcOf(s *specialisation) *store.Func {
	if u.funcs[s] == nil {
		params, result := u.shapesOf(s)
		f := &store.Func{Name: u.nameOf(s), Span: s.Span, Frugal: u.recursion.frugal[s.Func]}
		u.funcs[s] = u.declare(f, params, u.aspects.Aspects(s.Func, s.typeArgs), result, func(b *builder, args []flat) {
			t := &translator{builder: b, unit: u, source: s, env: make([]flat, s.Vars), held: heldDiamonds(s, u.recursion, u.aspects)}
			for i, v := range s.Params {
				t.bind(v, args[i])
			}
			t.into(nil, s.Body)
		})
	}
	return u.funcs[s]
}

// nameOf leaves out type arguments that are all N.
func (u *unit) nameOf(s *specialisation) string {
	name := s.Name
	if s.Module != u.layout.program.Main {
		name = s.Module.Name + "." + name
	}
	if slices.Equal(s.typeArgs, u.layout.program.Types.Numbers(s.Func)) {
		return name
	}
	var args []string
	for _, t := range s.typeArgs {
		args = append(args, u.layout.name(t))
	}
	return name + "[" + strings.Join(args, ", ") + "]"
}

// A translator translates one body.
type translator struct {
	*builder
	unit   *unit
	source *specialisation
	env    []flat // by the variable's index
	held   map[*core.Call][]*core.Var
}

func (t *translator) shape(e core.Expr) *store.Shape {
	return t.unit.layout.of(t.source.closed(e.Info().Type), e.Info().Span)
}

func (t *translator) bind(v *core.Var, value flat) {
	t.env[v.Index] = value
	for _, w := range value.words {
		if !w.Const && w.Name == "" && v.Name != "_" {
			w.Name = v.Name
		}
	}
}

func (t *translator) operands(refs []*core.Ref) []flat {
	values := make([]flat, len(refs))
	for i, ref := range refs {
		values[i] = t.env[ref.Var.Index]
		t.unit.spend(len(values[i].words), ref.Span)
	}
	return values
}

// into evaluates e and passes its value to a block or, if that is nil, returns it.
func (t *translator) into(next *store.Block, e core.Expr) {
	t.span = e.Info().Span
	switch e := e.(type) {
	case *core.Let:
		t.bindAll(e.Bindings)
		t.into(next, e.Body)
	case *core.If:
		yes, no := t.branch(t.env[e.Cond.Var.Index].head())
		t.enter(yes)
		t.into(next, e.Then)
		t.enter(no)
		t.into(next, e.Else)
	case *core.Match:
		t.match(next, e)
	case *core.Fail:
		t.emit(&store.Instr{Op: store.Fail, Message: e.Message})
	default:
		t.leave(next, t.value(e).words...)
	}
}

func (t *translator) bindAll(bindings []core.Binding) {
	for _, b := range bindings {
		t.bind(b.Var, t.value(b.Value))
	}
}

func (t *translator) value(e core.Expr) flat {
	t.span = e.Info().Span
	shape := t.shape(e)
	t.unit.spend(len(shape.Words), t.span)
	return flat{shape, t.words(e, shape)}
}

func (t *translator) words(e core.Expr, shape *store.Shape) []*store.Value {
	args := t.operands(core.Operands(e))
	switch e := e.(type) {
	case *core.Ref, *core.TensorPair:
		return concat(args)
	case *core.Number:
		return []*store.Value{store.Number(e.Value)}
	case *core.Let:
		t.bindAll(e.Bindings)
		return t.value(e.Body).words
	case *core.CartesianPair:
		return concat([]flat{t.value(e.Left), t.value(e.Right)})
	case *core.Call:
		var held []*store.Value
		for _, v := range t.held[e] {
			held = append(held, t.env[v.Index].head())
		}
		return t.call(t.unit.funcOf(t.source.callees[e]), concat(args), held)
	case *core.Construct:
		if e.Ctor.Cell {
			return t.pack(shape, shape.Variants[e.Ctor.Index], args[0].head(), concat(args[1:]))
		}
		return t.pack(shape, shape.Variants[e.Ctor.Index], nil, concat(args))
	case *core.List:
		return deriver{builder: t.builder, unit: t.unit}.list(shape, args)
	case *core.Prim:
		return t.prim(e.Op, shape, args)
	case *core.If, *core.Match, *core.Fail:
		join := t.newJoin("join", shape)
		t.into(join, e)
		return t.enter(join)
	}
	panic(fmt.Sprintf("lower: unknown expression %T", e))
}
