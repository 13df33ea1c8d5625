package infer_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lfplc/internal/core"
)

// A reference applies the language's rules word for word and as slowly as it
// likes, to judge the indexed and incremental implementation.
type reference struct {
	instances map[string]*refInstance
	changed   bool
}

type refInstance struct {
	*reference
	f        *core.Func
	free     []bool
	places   core.Places
	needs    []core.Aspect
	rejected bool
}

type refUse map[*core.Place]core.Aspect

func (r *reference) instance(f *core.Func, free []bool) *refInstance {
	key := fmt.Sprintf("%p%v", f, free)
	if r.instances[key] == nil {
		r.instances[key] = &refInstance{r, f, free, core.PlacesOf(f), slices.Repeat([]core.Aspect{3}, len(f.Params)), false}
		r.changed = true
	}
	return r.instances[key]
}

// settle may reject before the fixed point, because lowering an aspect never ends a conflict.
func (r *reference) settle() {
	for r.changed {
		r.changed = false
		for _, in := range slices.Collect(maps.Values(r.instances)) {
			use := in.use(in.f.Body)
			for i, v := range in.f.Params {
				if a := use.least(v); a < in.needs[i] {
					in.needs[i], r.changed = a, true
				}
			}
		}
	}
}

func (in *refInstance) seen() []core.Aspect {
	seen := slices.Clone(in.needs)
	for i, v := range in.f.Params {
		if s := in.f.Signature; s != nil && s.Aspects[i] != 0 && !v.Type.HeapFree(in.free) {
			seen[i] = s.Aspects[i]
		}
	}
	return seen
}

func (in *refInstance) require(condition bool) {
	if !condition && !in.rejected {
		in.rejected, in.changed = true, true
	}
}

func (in *refInstance) overlapping(a, b refUse, allowed func(a, b core.Aspect) bool) {
	for p, first := range a {
		for q, second := range b {
			in.require(!p.Overlaps(q) || allowed(first, second))
		}
	}
}

func (u refUse) least(root *core.Var) core.Aspect {
	least := core.Read
	for p, a := range u {
		if p.Root == root {
			least = min(least, a)
		}
	}
	return least
}

func (u refUse) merge(other refUse) refUse {
	for p, a := range other {
		if u[p] == 0 || a < u[p] {
			u[p] = a
		}
	}
	return u
}

func (in *refInstance) call(e core.Expr, aspects ...core.Aspect) refUse {
	use := refUse{}
	for i, arg := range core.Operands(e) {
		a := aspects[min(i, len(aspects)-1)]
		if a == 2 && e.Info().Type.HeapFree(in.free) {
			a = 3
		}
		if !arg.Type.HeapFree(in.free) {
			operand := refUse{in.places.Of(arg.Var): a}
			in.overlapping(use, operand, func(a, b core.Aspect) bool { return a == 3 && b != 1 || b == 3 && a != 1 })
			use.merge(operand)
		}
	}
	return use
}

func (in *refInstance) use(e core.Expr) refUse {
	switch e := e.(type) {
	case *core.Call:
		var free []bool
		for i, t := range e.TypeArgs {
			free = append(free, t.HeapFree(in.free))
			in.require(free[i] || e.Func.Signature == nil || !e.Func.Signature.HeapFree[i])
		}
		callee := in.instance(e.Func, free)
		in.require(!callee.rejected)
		return in.call(e, callee.seen()...)
	case *core.Prim:
		return in.call(e, e.Op.Aspects()...)
	case *core.Construct:
		if e.Ctor.Cell {
			return in.call(e, 1, 2)
		}
	case *core.If:
		return in.use(e.Then).merge(in.use(e.Else))
	case *core.Match:
		use := in.call(e, 3)
		for _, arm := range e.Arms {
			use.merge(in.use(arm.Body))
		}
		return use
	case *core.CartesianPair:
		left, right := in.use(e.Left), in.use(e.Right)
		in.overlapping(left, right, func(a, b core.Aspect) bool { return a == 3 || a != 1 && b != 1 })
		return left.merge(right)
	case *core.Let:
		e2 := in.use(e.Body)
		for _, b := range slices.Backward(e.Bindings) {
			e1, i := in.use(b.Value), e2.least(b.Var)
			in.overlapping(e1, e2, func(a, b core.Aspect) bool { return a == 3 || a == 2 && i+b >= 5 })
			for p, a := range e1 {
				if a == 2 {
					e1[p] = i
				}
			}
			maps.DeleteFunc(e2, func(p *core.Place, _ core.Aspect) bool { return p.Root == b.Var })
			e2.merge(e1)
		}
		return e2
	}
	return in.call(e, 2)
}

// agreesWithReference compares the verdict on a well-typed program, and the
// aspects of the instances with no, one or every variable on the heap.
func agreesWithReference(o outcome) error {
	r := &reference{instances: map[string]*refInstance{}}
	accepted := true
	for _, m := range o.program.Modules {
		for _, f := range m.Funcs {
			free := slices.Repeat([]bool{true}, len(f.TypeParams))
			if f.Signature != nil {
				free = f.Signature.HeapFree
			}
			in := r.instance(f, free)
			r.settle()
			accepted = accepted && !in.rejected
			for i, a := range in.seen() {
				accepted = accepted && a <= in.needs[i]
			}
		}
	}
	if accepted != (len(o.errors) == 0) {
		return fmt.Errorf("the rules accept it: %v; inference says\n%s", accepted, o.rendered())
	}
	for _, f := range o.program.Main.Funcs {
		for onHeap := -1; onHeap <= len(f.TypeParams); onHeap++ {
			types, free := o.program.Types.Numbers(f), make([]bool, len(f.TypeParams))
			for i := range types {
				if free[i] = onHeap != i && onHeap != len(types); !free[i] {
					types[i] = o.program.Types.Of(core.Diamond)
				}
			}
			in := r.instance(f, free)
			r.settle()
			if got := o.Aspects(f, types); !slices.Equal(got, in.seen()) {
				return fmt.Errorf("%s with heap-free %v has aspects %v, but the rules give %v", f.Name, free, got, in.seen())
			}
		}
	}
	return nil
}

func (o outcome) wellTyped() bool {
	return o.program != nil && !slices.ContainsFunc(o.program.Modules, func(m *core.Module) bool {
		return slices.ContainsFunc(m.Funcs, func(f *core.Func) bool { return f.Body == nil })
	}) && !slices.ContainsFunc(o.errors, fromFrontEnd)
}

func TestProgramsAgreeWithTheRules(t *testing.T) {
	t.Chdir("../testdata")
	for _, path := range programs(t) {
		if o := compile(path, nil); o.wellTyped() {
			if err := agreesWithReference(o); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}

func TestRandomProgramsAgreeWithTheRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			text := randomProgram(t)
			o := compileText(text)
			if !o.wellTyped() {
				t.Fatalf("%s\n%s", text, o.rendered())
			}
			if err := agreesWithReference(o); err != nil {
				t.Fatalf("%s\n%v", text, err)
			}
		}
	})
}
