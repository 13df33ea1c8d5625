package randprog

import (
	"fmt"

	"lfplc/internal/core"
)

type digestKey struct {
	of      *core.Type
	bounded bool
}

// digest returns the name of a function that reads a value into a number. It
// reads all of it or, to keep its stack bounded, one path through it.
func (g *generator) digest(t *core.Type, bounded bool) string {
	key := digestKey{t, bounded}
	if name := g.digests[key]; name != "" {
		return name
	}
	name := fmt.Sprint("digest", len(g.digests))
	g.digests[key] = name
	var arms []*node
	body := &node{format: "match x with$", t: g.number}
	switch t.Kind {
	case core.Queue:
		body.format = g.digest(g.types.Declared(g.list, t.Args...), bounded) + "(queue.to_list(x))$"
	case core.Declared:
		for _, c := range t.Data.Ctors {
			arms = append(arms, g.digestArm(c.Index+1, ctorFormat(c), g.fields(t, c), bounded))
		}
	default:
		arms = append(arms, g.digestArm(1, pairFormat(t), t.Args, bounded))
	}
	body.children = []*node{sequence(arms)}
	g.addDefinition(name, "", []string{"x"}, body)
	return name
}

func (g *generator) digestArm(seed int, format string, fields []*core.Type, bounded bool) *node {
	var names []*node
	sum, last := &node{format: fmt.Sprint(seed), t: g.number}, -1
	add := func(term string) { sum = &node{format: "$ + " + term, children: []*node{sum}, t: g.number} }
	for i, field := range fields {
		names = append(names, text(fmt.Sprint("x", i)))
		switch {
		case field == g.number:
			add(fmt.Sprintf("%d * x%d", 3+2*i, i))
		case !digestible(field):
		case bounded:
			last = i
		default:
			add(fmt.Sprintf("%d * %s(x%d)", 3+2*i, g.digest(field, false), i))
		}
	}
	if last >= 0 {
		add(fmt.Sprintf("%s(x%d)", g.digest(fields[last], true), last))
	}
	return optional(" | $ => $", text(format, names...), sum)
}
