package lower

import (
	"slices"

	"lfplc/internal/store"
)

// A tail is all that a function does after a call, where that can as well be
// done before it. The rest of the function must then be a straight line that
// cannot fail, reads no memory, and writes only cells that are held across the
// call. Each of the call's results must be used once: returned, stored, or as
// one operand of a sum, a product or a test for truth.
type tail struct {
	steps []*store.Instr // up to and with the return
	folds store.Op       // Add, Mul, Ne for truth, or noFold
	holes bool           // the results are not just returned in their own order
}

// noFold is greater than any fold.
const noFold = store.Return

// longestTail keeps the copies of shared tails linear in the program.
const longestTail = 20_000

// tailOf returns nil if the call has to wait for its results.
func tailOf(s site) *tail {
	r := tailReader{tail: tail{folds: noFold}, held: slices.Clone(s.Held), names: store.Renaming{}, awaits: map[*store.Value]int{}, callee: s.Callee}
	for i, v := range s.Results {
		r.awaits[v] = i
	}
	last := len(s.block.Instrs) - 1
	for s.block.Instrs[last] != s.Instr {
		last--
	}
	for rest := s.block.Instrs[last+1:]; len(r.steps) < longestTail; {
		in := rest[0]
		rest, r.steps = rest[1:], append(r.steps, in)
		switch in.Op {
		case store.Jump:
			passArgs(r.names, in.Edges[0])
			rest = in.Edges[0].To.Instrs
		case store.Return:
			r.holes = r.holes || len(in.Args) != len(s.Results)
			if !r.readReturn(in) || !r.spentAll() {
				return nil
			}
			return &r.tail
		default:
			if !r.read(in) {
				return nil
			}
		}
	}
	return nil
}

func passArgs(names store.Renaming, e *store.Edge) {
	for i, param := range e.To.Params {
		names[param] = names.Of(e.Args[i])
	}
}

type tailReader struct {
	tail
	callee *store.Func
	held   []*store.Value
	names  store.Renaming
	awaits map[*store.Value]int // the result that a value is made from, or spent
}

const spent = -1

// take spends v if it is made from a result, and says which.
func (r *tailReader) take(v *store.Value) (result int, awaited bool) {
	v = r.names.Of(v)
	if result, awaited = r.awaits[v]; awaited {
		r.awaits[v] = spent
	}
	return result, awaited
}

func (r *tailReader) readReturn(in *store.Instr) bool {
	for i, v := range in.Args {
		result, awaited := r.take(v)
		if awaited && result == spent {
			return false
		}
		r.holes = r.holes || !awaited || result != i
	}
	return true
}

func (r *tailReader) spentAll() bool {
	for _, result := range r.awaits {
		if result != spent {
			return false
		}
	}
	return true
}

func (r *tailReader) read(in *store.Instr) bool {
	at, from := -1, spent
	for i, v := range in.Args {
		if result, awaited := r.take(v); awaited {
			if at >= 0 || result == spent {
				return false
			}
			at, from = i, result
		}
	}
	switch in.Op {
	case store.Store, store.Seal, store.Free:
		r.holes = r.holes || at >= 0
		return at != 0 && slices.Contains(r.held, r.names.Of(in.Args[0]))
	case store.New:
		r.held = append(r.held, in.Results[0])
		return true
	}
	if at < 0 {
		return in.Op.Arithmetic() || in.Op == store.Select || in.Op == store.Cast || in.Op == store.Renew
	}
	if !in.Op.Arithmetic() && in.Op != store.Cast {
		return false
	}
	r.awaits[in.Results[0]] = from
	if in.Op == store.Cast {
		r.holes = true
		return in.Results[0].Type == number
	}
	folds := foldOf(in, at)
	if r.folds == noFold {
		r.folds = folds
	}
	return folds != noFold && folds == r.folds && plainResults(r.callee)[from]
}

// foldOf returns how in combines its operand number at with the other.
func foldOf(in *store.Instr, at int) store.Op {
	switch {
	case in.Op == store.Add || in.Op == store.Sub && at == 0:
		return store.Add
	case in.Op == store.Mul:
		return store.Mul
	case in.Op == store.Ne && at == 0 && in.Args[1].Is(0):
		return store.Ne
	}
	return noFold
}
