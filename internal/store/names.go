package store

import "strconv"

// Names gives things distinct names that stay close to those they ask for.
type Names[T comparable] struct {
	given map[T]string
	taken map[string]int
}

// Of returns thing's name. On the first call that is wish, with a number added if need be.
func (n *Names[T]) Of(thing T, wish string) string {
	if name, ok := n.given[thing]; ok {
		return name
	}
	if n.given == nil {
		n.given, n.taken = map[T]string{}, map[string]int{}
	}
	name := wish
	for n.taken[name] > 0 {
		name = wish + "." + strconv.Itoa(n.taken[wish])
		n.taken[wish]++
	}
	n.given[thing] = name
	n.taken[name] = 1
	return name
}

// Label returns the name that v would like to have.
func (v *Value) Label() string {
	switch {
	case v.Name != "":
		return v.Name
	case v.Type.Hole:
		return "hole"
	case v.Type.Kind == Diamond:
		return "cell"
	case v.Type.Kind == Whole:
		return "value"
	}
	return "n"
}
