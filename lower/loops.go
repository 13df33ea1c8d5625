package lower

import (
	"slices"

	"lfplc/internal/store"
)

// A call with a tail becomes a jump. The tail runs first, and what it would
// have done with a result goes to the callee as that result's destination.
//
//	%r = call append(%t, %m)          %next = hole %d[tail]
//	store %d[tail], %r                %v = seal %d as cons
//	%v = seal %d as cons        ⇒     store %hole, %v
//	return %v                         jump append(%t, %m, %next)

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
	outside, callers := map[*store.Func]bool{}, map[*store.Func][]site{}
	for _, f := range entryFuncs(p) {
		outside[f] = true
	}
	for _, f := range p.Funcs {
		for _, s := range callsOf(f) {
			if !jumps[s.Instr] {
				callers[s.Callee] = append(callers[s.Callee], s)
			}
		}
	}
	entries := make([][]*store.Func, len(circuits))
	for i, c := range circuits {
		entries[i] = slices.DeleteFunc(slices.Clone(c.members), func(f *store.Func) bool { return !outside[f] && callers[f] == nil })
		if f := entries[i][0]; len(entries[i]) == 1 && !outside[f] && len(callers[f]) == 1 && c.admit(callers[f][0]) {
			entries[i][0] = callers[f][0].caller
		}
	}
	for i, c := range circuits {
		c.loop(p, entries[i])
	}
}

// admit takes in the caller of a circuit's only call, if it does no more than
// start the loop, as `def reverse(l) = onto(l, nil)` does.
func (c *circuit) admit(s site) bool {
	start := link{s, tailOf(s)}
	if len(s.caller.Blocks) > 1 || len(s.block.Instrs) > 2 || start.tail == nil || start.tail.holes ||
		s.Callee.Derived || slices.Contains(c.members, s.caller) {
		return false
	}
	for _, f := range c.members {
		for _, in := range f.Instrs {
			in.Inlined = s.Span
		}
	}
	c.members, c.links = append(c.members, s.caller), append(c.links, start)
	return true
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
	folds   store.Op
	holes   bool
	exit    *store.Block // where members end, if they do not return
	members map[*store.Func]member
}

// A member is a function whose code the host has taken over.
type member struct {
	head  *store.Block
	goals []destination
}

func (c *circuit) loop(p *store.Program, entries []*store.Func) {
	holes := slices.ContainsFunc(c.links, func(l link) bool {
		return l.tail != nil && l.tail.holes || !slices.Equal(l.caller.Results, l.Callee.Results)
	})
	h := newHost(entries, holes, slices.ContainsFunc(c.links, func(l link) bool { return l.Framed }))
	var shells []*builder
	for _, f := range entries {
		b, _ := shell(f)
		shells = append(shells, b)
	}
	l := &looper{builder: h.builder, folds: c.folds, holes: holes, members: map[*store.Func]member{}}
	var roots []*store.Value
	if holes && !h.lentHoles {
		roots = l.rootHoles()
	}
	for _, f := range c.members {
		l.adopt(f)
	}
	h.dispatch(func(f *store.Func) {
		args, lent := h.wordsOf(f)
		goals := make([]destination, len(f.Results))
		for i, hole := range slices.Concat(lent, roots) {
			goals[i].hole = hole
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
				l.finish(l.members[f].goals, end.Args)
			}
		}
	}
	h.install(p, shells)
}

// adopt takes over f's blocks, and gives the first one parameters for the destinations.
func (l *looper) adopt(f *store.Func) {
	head, s := f.Blocks[0], f.Signature()
	head.Name = f.Name
	param := func(name string, t store.Type) *store.Value {
		head.Params = append(head.Params, &store.Value{Name: name, Type: t})
		return head.Params[len(head.Params)-1]
	}
	goals := make([]destination, len(f.Results))
	var holes []*store.Value
	for i, plain := range plainResults(f) {
		if l.holes {
			goals[i].hole = param("hole", store.HoleFor(f.Results[i]))
			holes = append(holes, goals[i].hole)
		}
		if plain && l.folds != noFold {
			goals[i].accumulator = param("so_far", number)
			needNumber(s, goals[i].accumulator)
		}
	}
	if l.holes {
		giveThroughHoles(s, holes)
	}
	s.Exit = l.exit
	l.members[f] = member{head, goals}
	l.f.Blocks = append(l.f.Blocks, f.Blocks...)
}

// rootHoles returns a hole for each of the host's results, and makes the exit return what they come to hold.
func (l *looper) rootHoles() (roots []*store.Value) {
	l.exit = l.newBlock("done")
	l.exit.Exit = true
	done := &builder{f: l.f, block: l.exit, span: l.span}
	var results []*store.Value
	for _, t := range l.f.Results {
		root := l.op(store.Slot, store.HoleFor(t))
		root.Name = "result"
		roots, results = append(roots, root), append(results, done.op(store.Peek, t, root))
	}
	done.leave(nil, results...)
	return roots
}

func (l *looper) jump(f *store.Func, args []*store.Value, goals []destination) {
	args = slices.Clone(args)
	for i, wanted := range l.members[f].goals {
		if wanted.hole != nil {
			args = append(args, goals[i].hole)
		}
		if wanted.accumulator != nil {
			args = append(args, l.accumulator(goals[i]))
		}
	}
	l.leave(l.members[f].head, args...)
}

// accumulator returns the one that changes nothing, if goal has none.
func (l *looper) accumulator(goal destination) *store.Value {
	if goal.accumulator == nil {
		return store.Number(neutral(l.folds))
	}
	return goal.accumulator
}

// deliver sends v to its destination, and returns it folded.
func (l *looper) deliver(goal destination, v *store.Value) *store.Value {
	switch {
	case goal.accumulator == nil:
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

func (l *looper) finish(goals []destination, results []*store.Value) {
	for i, v := range results {
		results[i] = l.deliver(goals[i], v)
	}
	if l.holes {
		results = nil
	}
	l.leave(l.exit, results...)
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
				l.deliver(l.members[call.caller].goals[i], names.Of(v))
			} else if in.Op == store.Return {
				goals[names.Of(v)] = l.members[call.caller].goals[i]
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
		return destination{hole: l.holeAt(other, in.Ctor, in.Field)}
	}
	goal := goals[in.Results[0]]
	switch in.Op {
	case store.Cast:
		return destination{hole: l.cast(goal.hole, store.HoleFor(in.Args[0].Type))}
	case store.Ne:
		return destination{goal.hole, store.Number(1)}
	}
	return destination{goal.hole, l.arith(in.Op, l.accumulator(goal), other)}
}
