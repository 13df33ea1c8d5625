// Package infer finds how each function of a program uses its arguments, and
// rejects the program if updating in place could change its meaning.
//
//	def append(l, m) = match l with
//	  | nil => m                                     m is the result: 2
//	  | cons(d, h, t) => cons(d, h, append(t, m))    l's cell d is overwritten: 1
//
//	append : L(A)^1, L(A)^2 -> L(A)
//
// Aspects belong to instances (instance.go). They are a fixed point over each
// component of the instances' call graph (solve.go), at which package aspects
// checks the side conditions. The other files put what was found into words.
package infer

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/diag"
)

// A Result holds the aspects of a program's functions. Like the program, it
// must not be used from two goroutines at once.
type Result struct {
	solver *solver
}

// Program infers the aspects of all functions of p that have a body, and
// reports at most one error for each. The Result is of use only if there is none.
func Program(p *core.Program) (*Result, []diag.Diagnostic) {
	s := newSolver(p)
	var ds []diag.Diagnostic
	for _, m := range p.Modules {
		for _, f := range m.Funcs {
			if f.Body == nil {
				continue
			}
			d, rejected := s.judge(s.function(f))
			if s.exhausted() {
				return &Result{s}, append(ds, tooManyInstances(f))
			}
			if rejected {
				ds = append(ds, d)
			}
		}
	}
	s.liftLimit()
	return &Result{s}, ds
}

// judge also solves the instances that later passes ask for, so that they count
// towards the limit: the one that is printed, and the one that an entry runs.
func (s *solver) judge(f *function) (d diag.Diagnostic, rejected bool) {
	in := s.solved(f, f.base.free)
	if f.Signature != nil {
		in = s.solved(f, f.Signature.HeapFree)
	}
	if s.exhausted() {
		return d, false
	}
	if in.rejected {
		return s.rejection(in), true
	}
	if param := in.overstated(); param >= 0 {
		return in.overstatement(param), true
	}
	s.principal(f)
	return d, false
}

// principal returns the instance whose signature is printed.
func (s *solver) principal(f *function) *instance {
	if f.Signature != nil {
		return s.solved(f, f.Signature.HeapFree)
	}
	return s.solved(f, s.release(f, make([]bool, len(f.TypeParams))))
}

// release starts with every type variable heap-free. From left to right, it
// lets each one that is not kept reach the heap, if f's body is then still
// accepted. Fewer heap-free variables never make a body acceptable, so it can
// try many at once, and halves them on failure.
func (s *solver) release(f *function, kept []bool) (free []bool) {
	free = f.base.free
	var try func(from, to int)
	try = func(from, to int) {
		if s.exhausted() || !slices.Contains(kept[from:to], false) {
			return
		}
		trial := slices.Clone(free)
		copy(trial[from:to], kept[from:to])
		if !s.solved(f, trial).rejected {
			free = trial
		} else if middle := (from + to) / 2; middle > from {
			try(from, middle)
			try(middle, to)
		}
	}
	try(0, len(free))
	return free
}

// Aspects returns what callers see of the instance of f that these closed types select.
func (r *Result) Aspects(f *core.Func, typeArgs []*core.Type) []core.Aspect {
	free := make([]bool, len(typeArgs))
	for i, t := range typeArgs {
		free[i] = t.HeapFree(nil)
	}
	in := r.solver.solved(r.solver.function(f), free)
	seen := make([]core.Aspect, len(f.Params))
	for i := range seen {
		seen[i] = in.seen(i)
	}
	return seen
}
