package coverage

import (
	"strconv"
	"strings"

	"lfplc/internal/core"
)

// An example writes the choices of a successful search as a pattern.
type example struct {
	list *core.Data
	name func(*core.Ctor) string
}

// Parts that are nested deeper are left out, as nobody would read them.
const deepestShown = 40

func (e example) of(roots []*position) string {
	parts := make([]string, len(roots))
	for i, root := range roots {
		parts[i] = e.pattern(root, 0)
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func (e example) pattern(p *position, depth int) string {
	switch {
	case p == nil:
		return "_"
	case depth > deepestShown:
		return "…"
	case p.typ.Kind == core.Tensor || p.typ.Kind == core.Cartesian:
		return e.pair(p, depth)
	case p.typ.Kind == core.Declared && len(p.typ.Data.Ctors) == 1:
		return e.constructor(p, p.typ.Data.Ctors[0], depth)
	case !p.chosen:
		return "_"
	case p.typ.Kind == core.Int:
		return strconv.FormatInt(p.value, 10)
	}
	if text, ok := e.wholeList(p, depth); ok {
		return text
	}
	return e.constructor(p, p.typ.Data.Ctors[p.value], depth)
}

func (e example) pair(p *position, depth int) string {
	first := p.fields[core.Step{Field: 0}]
	left, right := e.pattern(first, depth+1), e.pattern(p.fields[core.Step{Field: 1}], depth+1)
	switch {
	case left == "_" && right == "_":
		return "_"
	case p.typ.Kind == core.Cartesian:
		return "(" + left + ", " + right + ")"
	case left != "_" && first.typ.Kind == core.Tensor:
		return "(" + left + ") ** " + right
	}
	return left + " ** " + right
}

func (e example) constructor(p *position, c *core.Ctor, depth int) string {
	if len(c.Fields) == 0 {
		return e.name(c)
	}
	fields := make([]string, len(c.Fields))
	for i := range fields {
		fields[i] = e.pattern(p.fields[core.Step{Ctor: c, Field: i}], depth+1)
	}
	return e.name(c) + "(" + strings.Join(fields, ", ") + ")"
}

// wholeList writes a list whose length is chosen, and not 0, in brackets.
func (e example) wholeList(p *position, depth int) (string, bool) {
	if p.typ.Data != e.list {
		return "", false
	}
	cons := e.list.Ctors[1]
	var heads []*position
	for ; p != nil && p.chosen && p.value == int64(cons.Index); p = p.fields[core.Step{Ctor: cons, Field: 2}] {
		heads = append(heads, p.fields[core.Step{Ctor: cons, Field: 1}])
	}
	if p == nil || !p.chosen || len(heads) == 0 {
		return "", false
	}
	elems := make([]string, len(heads))
	for i, head := range heads {
		elems[i] = e.pattern(head, depth+1)
	}
	return "[" + strings.Join(elems, ", ") + "]", true
}
