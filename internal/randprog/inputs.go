package randprog

import (
	"math"
	"math/rand/v2"

	"lfplc/internal/core"
	"lfplc/internal/value"
)

// Arguments returns random arguments for f, a function of a generated program,
// with its type variables as N. Each has about size constructors at most.
func Arguments(r *rand.Rand, p *core.Program, f *core.Func, size int) []value.Value {
	closed := p.Types.Substitution(p.Types.Numbers(f))
	args := make([]value.Value, len(f.Params))
	for i, param := range f.Params {
		if param.Name == counter {
			args[i].N = int64(min(1+size/2, 3+r.IntN(4)))
		} else {
			args[i] = randomValue(r, p, closed(param.Type), size-r.IntN(1+size/2))
		}
	}
	return args
}

func randomValue(r *rand.Rand, p *core.Program, t *core.Type, size int) (v value.Value) {
	fields := t.Args
	switch t.Kind {
	case core.Int:
		extremes := []int64{math.MinInt64, math.MaxInt64, 1 << 32, -1}
		if v.N = []int64{r.Int64N(4), r.Int64N(100), r.Int64N(100) - 20}[r.IntN(3)]; r.IntN(40) == 0 {
			v.N = extremes[r.IntN(len(extremes))]
		}
	case core.Queue:
		return randomValue(r, p, p.Types.Declared(p.List, t.Args...), size)
	case core.Declared:
		ctors := t.Data.Ctors
		ctor := ctors[r.IntN(len(ctors))]
		for try := 0; size <= 0 && !isGround(ctor) || size > 0 && isGround(ctor) && try < 8; try++ {
			ctor = ctors[r.IntN(len(ctors))]
		}
		v.N, fields, size = int64(ctor.Index), p.Types.Fields(t, ctor), size-1
		if ctor.Cell {
			fields = fields[1:]
		}
	}
	large := 0
	for _, field := range fields {
		large += when(!field.HeapFree(nil) && field.Kind != core.Diamond, 1)
	}
	for _, field := range fields {
		part := r.IntN(3)
		if !field.HeapFree(nil) || size <= 0 {
			part = min(size, (size+r.IntN(2))/max(large, 1))
		}
		v.Fields = append(v.Fields, randomValue(r, p, field, part))
	}
	return v
}
