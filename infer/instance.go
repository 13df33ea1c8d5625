package infer

import (
	"slices"

	"lfplc/aspects"
	"lfplc/internal/core"
)

// A function is what all instances of a definition have in common.
type function struct {
	*core.Func
	body      *aspects.Body // nil if the front end rejected it
	calls     []*core.Call
	callOf    []int32                 // for each occurrence that is an argument: its index in calls
	feeds     [][]*aspects.Occurrence // by the Index of a let variable: the occurrences with it as their Into
	cost      int                     // of solving one instance
	instances map[string]*instance
	base      *instance // with every type variable heap-free
}

func newFunction(def *core.Func) *function {
	f := &function{Func: def, instances: map[string]*instance{}, cost: 1 + len(def.TypeParams) + len(def.Params)}
	f.base = f.instance(slices.Repeat([]bool{true}, len(def.TypeParams)))
	if def.Body == nil {
		return f
	}
	f.body = aspects.NewBody(def)
	indexOf := map[core.Expr]int32{}
	core.Walk(def.Body, func(e core.Expr) {
		f.cost++
		if call, ok := e.(*core.Call); ok {
			indexOf[call] = int32(len(f.calls))
			f.calls = append(f.calls, call)
			f.cost += len(call.TypeArgs)
		}
	})
	f.cost += def.Vars + len(f.body.Occurrences)
	f.callOf = make([]int32, len(f.body.Occurrences))
	f.feeds = make([][]*aspects.Occurrence, def.Vars)
	for i, o := range f.body.Occurrences {
		f.callOf[i] = indexOf[o.Expr]
		if o.Into != nil {
			f.feeds[o.Into.Index] = append(f.feeds[o.Into.Index], o)
		}
	}
	return f
}

// stated returns the aspect that f's signature gives a parameter, or 0.
func (f *function) stated(param int) core.Aspect {
	if f.Signature == nil {
		return 0
	}
	return f.Signature.Aspects[param]
}

// An instance is a function with a choice of which type variables are heap-free.
type instance struct {
	*function
	free    []bool
	callees []*instance         // for each of calls
	tuples  map[*core.Type]bool // answers of HeapFree
	solved  bool

	// causes says, by the Index of a parameter or let variable, why it is below
	// aspect 3. A let variable's aspect here includes what becomes of the
	// values that share it, as far as the end of the function.
	causes []*cause

	// A rejected instance has a conflict of its own, or else a call that is refused.
	rejected bool
	refused  *refusal
}

// A refusal is a call that gives a heap type where only a heap-free one will do.
type refusal struct {
	call           *core.Call
	caller, callee *instance
	last           *refusal // down the calls: the one whose callee has the conflict, or the `where`
}

// instance returns f's instance, which may not be solved yet.
func (f *function) instance(free []bool) *instance {
	key := make([]byte, (len(free)+7)/8)
	for i, isFree := range free {
		if isFree {
			key[i/8] |= 1 << (i % 8)
		}
	}
	in := f.instances[string(key)]
	if in == nil {
		in = &instance{function: f, free: free}
		f.instances[string(key)] = in
	}
	return in
}

// HeapFree is part of aspects.Instance.
func (in *instance) HeapFree(t *core.Type) bool {
	if !t.IsPair() || !t.Args[0].IsPair() && !t.Args[1].IsPair() {
		return t.HeapFree(in.free)
	}
	// Each tail of a long tuple would otherwise list all of its variables again.
	free, known := in.tuples[t]
	if !known {
		if in.tuples == nil {
			in.tuples = map[*core.Type]bool{}
		}
		free = in.HeapFree(t.Args[0]) && in.HeapFree(t.Args[1])
		in.tuples[t] = free
	}
	return free
}

// Callee is part of aspects.Instance.
func (in *instance) Callee(o *aspects.Occurrence) core.Aspect { return in.calleeOf(o).seen(o.Operand) }

// calleeOf returns the instance to which o is passed, or nil if o is no argument.
func (in *instance) calleeOf(o *aspects.Occurrence) *instance {
	if _, isCall := o.Expr.(*core.Call); !isCall {
		return nil
	}
	return in.callees[in.callOf[o.Index]]
}

func (in *instance) aspect(o *aspects.Occurrence) core.Aspect { return o.Aspect(in) }

// causeOf returns nil for a variable at aspect 3.
func (in *instance) causeOf(v *core.Var) *cause {
	if in.causes == nil {
		return nil
	}
	return in.causes[v.Index]
}

// needed returns the least aspect of v's places in the body.
func (in *instance) needed(v *core.Var) core.Aspect {
	if c := in.causeOf(v); c != nil {
		return c.aspect
	}
	return core.Read
}

// seen returns the aspect of a parameter for callers.
func (in *instance) seen(param int) core.Aspect {
	v := in.Params[param]
	if stated := in.stated(param); stated != 0 && !in.HeapFree(v.Type) {
		return stated
	}
	return in.needed(v)
}

// overstated returns the first parameter that needs a lower aspect than is stated, or -1.
func (in *instance) overstated() int {
	for i, v := range in.Params {
		if in.needed(v) < in.stated(i) {
			return i
		}
	}
	return -1
}

// breaksWhere returns the first type variable that reaches the heap although `where` lists it, or -1.
func (in *instance) breaksWhere() int {
	for i, listed := range in.Signature.HeapFree {
		if listed && !in.free[i] {
			return i
		}
	}
	return -1
}

// refusesCalls reports whether choosing this instance is the caller's error. A
// function that is wrong at every instance has its own error, and refuses nobody.
func (in *instance) refusesCalls() bool {
	if in.Signature != nil {
		return in.breaksWhere() >= 0
	}
	return in.rejected && !in.base.rejected
}
