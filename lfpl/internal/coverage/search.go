package coverage

import (
	"cmp"
	"math/big"
	"slices"
)

// A row is an arm that has failed no test yet.
type row struct {
	arm   int
	tests []test
	open  int // how many tests are at positions not yet chosen
}

// search extends the choices so that every row fails a test, and then returns
// nil and leaves them made. If it cannot, it returns the set of the levels
// whose choices are to blame.
func (m *match) search(rows []row, level int) *big.Int {
	if m.spent += 1 + len(rows); len(rows) == 0 || m.exhausted() {
		return nil
	}
	// The row that is nearest to fitting leaves the least freedom.
	nearest := slices.MinFunc(rows, func(a, b row) int { return cmp.Compare(a.open, b.open) })
	m.spent += len(nearest.tests)
	if nearest.open == 0 {
		return levelsOf(nearest.tests)
	}
	at := nearest.tests[slices.IndexFunc(nearest.tests, func(t test) bool { return !t.at.chosen })].at
	indifferent, expecting := split(rows, at)
	at.chosen, at.level = true, level
	m.choices = append(m.choices, at)

	// A value that no row expects is at least as good as any other.
	first, last := int64(0), int64(len(expecting)-1)
	if !at.exhaustedBy(len(expecting)) {
		for expecting[first] != nil {
			first++
		}
		last = first
	}
	blame := new(big.Int)
	for at.value = first; at.value <= last; at.value++ {
		culprits := m.search(slices.Concat(expecting[at.value], indifferent), level+1)
		if culprits == nil {
			return nil
		}
		if culprits.Bit(level) == 0 {
			blame = culprits // no other value here can help
			break
		}
		blame.Or(blame, culprits)
	}
	at.chosen, m.choices = false, m.choices[:level]
	return blame.SetBit(blame, level, 0)
}

// split sorts rows by the value that they expect at a position, and counts that test as decided.
func split(rows []row, at *position) (indifferent []row, expecting map[int64][]row) {
	expecting = map[int64][]row{}
	for _, r := range rows {
		i, found := slices.BinarySearchFunc(r.tests, at.id, func(t test, id int) int { return cmp.Compare(t.at.id, id) })
		if found {
			r.open--
			expecting[r.tests[i].value] = append(expecting[r.tests[i].value], r)
		} else {
			indifferent = append(indifferent, r)
		}
	}
	return indifferent, expecting
}

func levelsOf(tests []test) *big.Int {
	levels := new(big.Int)
	for _, t := range tests {
		if t.at.level != given {
			levels.SetBit(levels, t.at.level, 1)
		}
	}
	return levels
}
