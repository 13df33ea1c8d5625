package coverage

// An index is a trie of arms, each spelt as its tests in order of position.
type index struct {
	root     *node
	children map[edge]*node
	forks    map[forkKey]*fork
}

type node struct {
	forks []*fork
	ends  *row // the arm whose tests end here
}

// A fork holds the children of a node that test the same position next.
type fork struct {
	at       *position
	children []*node
}

type edge struct {
	from *node
	test test
}

type forkKey struct {
	from *node
	at   *position
}

func newIndex() *index {
	return &index{root: &node{}, children: map[edge]*node{}, forks: map[forkKey]*fork{}}
}

func (x *index) add(arm int, tests []test) {
	n := x.root
	for _, t := range tests {
		child := x.children[edge{n, t}]
		if child == nil {
			f := x.forks[forkKey{n, t.at}]
			if f == nil {
				f = &fork{at: t.at}
				x.forks[forkKey{n, t.at}] = f
				n.forks = append(n.forks, f)
			}
			child = &node{}
			x.children[edge{n, t}] = child
			f.children = append(f.children, child)
			if t.at.tested == nil {
				t.at.tested = map[int64]bool{}
			}
			t.at.tested[t.value] = true
		}
		n = child
	}
	n.ends = &row{arm: arm, tests: tests}
}

// rivals appends the arms below n that agree with the choices made, open being
// the number of tests above n that those leave undecided. It leaves out an arm
// that tests a position which can hold a value that no arm tests for: choosing
// that value fails all such arms at once, and helps none.
func (m *match) rivals(found []row, x *index, n *node, open int) []row {
	m.spent += 1 + len(n.forks)
	if n.ends != nil {
		found = append(found, row{arm: n.ends.arm, tests: n.ends.tests, open: open})
	}
	for _, f := range n.forks {
		if f.at.chosen {
			if child := x.children[edge{n, test{f.at, f.at.value}}]; child != nil {
				found = m.rivals(found, x, child, open)
			}
		} else if f.at.exhaustedBy(len(f.at.tested)) {
			for _, child := range f.children {
				found = m.rivals(found, x, child, open+1)
			}
		}
	}
	return found
}
