package alias

// A table is an immutable map from small numbers, in which the zero V is
// absence. Tables share what they have in common, so a branch costs nothing and
// a join costs what its paths changed.
type table[V any] struct{ root *node[V] }

const fanOut = 4

type node[V any] struct {
	value V
	next  [fanOut]*node[V]
	maker stretch
}

func (t table[V]) get(key int) (v V) {
	n := t.root
	for ; n != nil && key > 0; key = (key - 1) / fanOut {
		n = n.next[(key-1)%fanOut]
	}
	if n == nil {
		return v
	}
	return n.value
}

// A stretch is a run of instructions during which nobody keeps a copy of the
// state. What was made in it may be changed in place until it ends. 0 is none.
type stretch int

func (t table[V]) with(key int, v V) table[V] { return t.during(0, key, v) }

func (t table[V]) during(now stretch, key int, v V) table[V] {
	n := t.root
	if n == nil || now == 0 || n.maker != now {
		n = new(node[V])
		if t.root != nil {
			*n = *t.root
		}
		n.maker = now
	}
	if key == 0 {
		n.value = v
	} else {
		branch := &n.next[(key-1)%fanOut]
		*branch = table[V]{*branch}.during(now, (key-1)/fanOut, v).root
	}
	return table[V]{n}
}

// meet returns what t and u agree on. Common gives that for two entries, and must keep an entry that meets itself.
func (t table[V]) meet(u table[V], common func(a, b V) V) table[V] {
	if t.root == u.root || t.root == nil {
		return t
	}
	if u.root == nil {
		return u
	}
	n := &node[V]{value: common(t.root.value, u.root.value)}
	for i := range n.next {
		n.next[i] = table[V]{t.root.next[i]}.meet(table[V]{u.root.next[i]}, common).root
	}
	return table[V]{n}
}
