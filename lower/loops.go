package lower

import (
	"slices"

	"lfplc/internal/store"
)

// A call with a tail becomes a jump. The tail runs first, and what it would
// have done with a result goes to the callee as that result's destination.
//
//	%r = call append(%t, %m)         %next = hole %d[8]
//	store %d[8], %r                  %v = seal %d as cons
//	%v = seal %d as cons       ⇒     store %hole, %v
//	return %v                        jump append(%t, %m, %next)

func makeLoops(p *store.Program) {
	var circuits []*circuit
	jumps := map[*store.Instr]bool{}
	for _, g := range groupsOf(p) {
		for _, c := range circuitsOf(g, func(s site) bool { return s.Framed }) {
			circuits = append(circuits, c)
			for _, l := range c.links {
				jumps[l.Instr] = l.tail != nil
			}
		}
	}
	called := map[*store.Func]bool{}
	for _, f := range entryFuncs(p) {
		called[f] = true
	}
	for _, f := range p.Funcs {
		for _, s := range callsOf(f) {
			called[s.Callee] = called[s.Callee] || !jumps[s.Instr]
		}
	}
	for _, c := range circuits {
		entries := slices.DeleteFunc(slices.Clone(c.members), func(f *store.Func) bool { return !called[f] })
		c.loop(p, entries)
	}
}

// A destination is what is to be done with one word of a function's result:
// fold it with the accumulator if there is one, and then put it into the hole
// or, if there is none, return it.
type destination struct {
	hole, accumulator *store.Value
}

// A looper rewrites one circuit.
type looper struct {
	*builder
	folds store.Op
	holes bool
	heads map[*store.Func]*store.Block // where each member's code begins
	goals map[*store.Func][]destination

	start   *store.Block
	scratch map[store.Type]*store.Value // holes for results that nobody wants
}

func (c *circuit) loop(p *store.Program, entries []*store.Func) {
	h := newHost(entries)
	l := &looper{
		builder: h.builder, folds: c.folds, start: h.block, scratch: map[store.Type]*store.Value{},
		holes: slices.ContainsFunc(c.links, func(l link) bool { return l.tail != nil && l.tail.holes }) || !h.returnsAlike(c),
		heads: map[*store.Func]*store.Block{}, goals: map[*store.Func][]destination{},
	}
	for _, f := range c.members {
		l.adopt(f)
	}
	var roots []*store.Value
	var exit *store.Block
	if l.holes {
		roots, exit = l.rootHoles()
	}
	h.dispatch(func(f *store.Func, args []*store.Value, results []int) {
		goals := make([]destination, len(results))
		for i, r := range results {
			if l.holes {
				goals[i].hole = roots[r]
			}
		}
		l.jump(f, args, goals)
	})
	for _, link := range c.links {
		if link.tail != nil {
			l.hoist(link)
		}
	}
	for _, f := range c.members {
		for _, b := range f.Blocks {
			if end := b.End(); end.Op == store.Return {
				l.cutAt(b, end)
				l.finish(l.goals[f], end.Args, exit)
			}
		}
	}
	h.install(p)
}

// adopt takes over f's blocks, and gives the first one parameters for the destinations.
func (l *looper) adopt(f *store.Func) {
	head := f.Blocks[0]
	head.Name = f.Name
	param := func(name string, t store.Type) *store.Value {
		head.Params = append(head.Params, &store.Value{Name: name, Type: t})
		return head.Params[len(head.Params)-1]
	}
	goals := make([]destination, len(f.Results))
	for i, t := range f.Results {
		if l.holes {
			goals[i].hole = param("hole", store.HoleFor(t))
		}
		if l.accumulates(t) {
			goals[i].accumulator = param("so_far", number)
		}
	}
	l.heads[f], l.goals[f] = head, goals
	l.f.Blocks = append(l.f.Blocks, f.Blocks...)
}

func (l *looper) accumulates(t store.Type) bool { return l.folds != noFold && t == number }

// rootHoles returns a hole for each of the host's results, and the block that returns what they come to hold.
func (l *looper) rootHoles() (roots []*store.Value, exit *store.Block) {
	for _, t := range l.f.Results {
		roots = append(roots, l.slot(t, "result"))
	}
	exit = l.newBlock("done")
	b := &builder{f: l.f, block: exit, span: l.span}
	var results []*store.Value
	for _, root := range roots {
		results = append(results, b.op(store.Peek, root.Type.Awaited(), root))
	}
	b.leave(nil, results...)
	return roots, exit
}

func (l *looper) slot(t store.Type, name string) *store.Value {
	v := &store.Value{Name: name, Type: store.HoleFor(t)}
	v.Def = &store.Instr{Op: store.Slot, Span: l.f.Span, Results: one(v)}
	l.start.Instrs = slices.Insert(l.start.Instrs, 0, v.Def)
	return v
}

// jump goes to f's code. What a destination lacks is what changes nothing.
func (l *looper) jump(f *store.Func, args []*store.Value, goals []destination) {
	args = slices.Clone(args)
	for i, t := range f.Results {
		if l.holes && goals[i].hole == nil {
			if l.scratch[t] == nil {
				l.scratch[t] = l.slot(t, "unused")
			}
			goals[i].hole = l.scratch[t]
		}
		if l.holes {
			args = append(args, goals[i].hole)
		}
		if l.accumulates(t) {
			args = append(args, l.accumulator(goals[i]))
		}
	}
	l.leave(l.heads[f], args...)
}

func (l *looper) accumulator(goal destination) *store.Value {
	if goal.accumulator == nil {
		return store.Number(neutral(l.folds))
	}
	return goal.accumulator
}

// deliver sends v to its destination, and returns it folded.
func (l *looper) deliver(goal destination, v *store.Value) *store.Value {
	switch {
	case goal.accumulator == nil || v.Junk:
	case l.folds == store.Ne: // the accumulator says whether anyone asked for a truth value
		v = l.choose(goal.accumulator, l.arith(store.Ne, v, store.Number(0)), v)
	default:
		v = l.arith(l.folds, goal.accumulator, v)
	}
	if goal.hole != nil {
		l.do(store.Fill, goal.hole, v)
	}
	return v
}

func (l *looper) finish(goals []destination, results []*store.Value, exit *store.Block) {
	for i, v := range results {
		results[i] = l.deliver(goals[i], v)
	}
	if l.holes {
		results = nil
	}
	l.leave(exit, results...)
}

// hoist replaces a call and its tail. It repeats the steps that do not await a
// result, and then works back through the others to find each result's destination.
func (l *looper) hoist(call link) {
	l.cutAt(call.block, call.Instr)
	names, awaited := store.Renaming{}, map[*store.Value]bool{}
	for _, v := range call.Results {
		awaited[v] = true
	}
	awaits := func(v *store.Value) bool { return awaited[names.Of(v)] }
	var waiting []*store.Instr
	for _, in := range call.tail.steps {
		switch {
		case in.Op == store.Jump:
			passArgs(names, in.Edges[0])
		case in.Op == store.Return || slices.ContainsFunc(in.Args, awaits):
			waiting = append(waiting, in)
			for _, v := range in.Results {
				awaited[v] = true
			}
		default:
			l.repeat(in, names)
		}
	}
	goals := map[*store.Value]destination{}
	for _, in := range slices.Backward(waiting) {
		for i, v := range in.Args {
			if in.Op == store.Return && !awaits(v) {
				l.deliver(l.goals[call.caller][i], names.Of(v))
			} else if in.Op == store.Return {
				goals[names.Of(v)] = l.goals[call.caller][i]
			} else if awaits(v) {
				goals[names.Of(v)] = l.before(in, names.Of(in.Args[len(in.Args)-1-i]), goals)
			}
		}
	}
	var wanted []destination
	for _, v := range call.Results {
		wanted = append(wanted, goals[v])
	}
	l.jump(call.Callee, call.Args, wanted)
}

// before returns the destination of the awaited operand of in. Other is its other operand.
func (l *looper) before(in *store.Instr, other *store.Value, goals map[*store.Value]destination) destination {
	if in.Op == store.Store {
		at := &store.Instr{Op: store.HoleAt, Ctor: in.Ctor, Field: in.Field, Args: one(other)}
		return destination{hole: l.emit(at, store.HoleFor(in.Args[1].Type))[0]}
	}
	goal := goals[in.Results[0]]
	switch in.Op {
	case store.Cast:
		if goal.hole == nil {
			return destination{}
		}
		return destination{hole: l.cast(goal.hole, store.HoleFor(in.Args[0].Type))}
	case store.Ne:
		return destination{goal.hole, store.Number(1)}
	}
	return destination{goal.hole, l.arith(in.Op, l.accumulator(goal), other)}
}
