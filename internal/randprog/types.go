package randprog

import (
	"fmt"
	"slices"
	"strings"

	"lfplc/internal/core"
)

// A universe is the types of one program.
type universe struct {
	types              *core.Types
	module             *core.Module
	number, diamond    *core.Type
	list, tree, option *core.Data
	fieldTypes         map[step][]*core.Type
	hasQueues          bool
	recursive          []*core.Data // the few that this program's functions are about
	elements           []*core.Type // and the few types that those hold
}

func (g *generator) prelude() {
	g.types, g.module = core.NewTypes(), &core.Module{Name: "program"}
	g.fieldTypes = map[step][]*core.Type{}
	g.number, g.diamond = g.types.Of(core.Int), g.types.Of(core.Diamond)
	prelude, a := &core.Module{}, g.types.Variable(0)
	declare := func(name string) (*core.Data, *core.Type) {
		d := &core.Data{Name: name, Module: prelude, Params: []string{"A"}}
		return d, g.types.Declared(d, a)
	}
	var self *core.Type
	g.list, self = declare("L")
	addCtor(g.list, "nil")
	addCtor(g.list, "cons", g.diamond, a, self)
	g.tree, self = declare("T")
	addCtor(g.tree, "leaf", g.diamond, a)
	addCtor(g.tree, "node", g.diamond, a, self, self)
	g.option, _ = declare("Option")
	addCtor(g.option, "none")
	addCtor(g.option, "some", a)
}

func addCtor(d *core.Data, name string, fields ...*core.Type) {
	cell := len(fields) > 0 && fields[0].Kind == core.Diamond
	d.Ctors = append(d.Ctors, &core.Ctor{Name: name, Data: d, Index: len(d.Ctors), Cell: cell, Fields: fields})
}

func (g *generator) inventTypes() {
	g.prelude()
	if g.hasQueues = g.chance(0.15); g.hasQueues {
		g.declare("import queue")
	}
	g.elements = []*core.Type{g.number, g.number, g.number}
	if g.chance(0.4) {
		g.elements = append(g.elements, g.inventFlat())
	}
	for range oneOf(g, 0, 1, 1, 1, 2) {
		g.inventRecursive(1 + when(g.chance(0.2), 1))
	}
	if len(g.recursive) == 0 || g.chance(0.4) {
		g.recursive = append(g.recursive, g.list, oneOf(g, g.list, g.list, g.tree))
	}
	for range g.IntN(3) {
		g.elements = append(g.elements, g.anyType(nil))
	}
}

func (g *generator) newData(params int) *core.Data {
	d := &core.Data{Name: "Ty" + string(rune('a'+len(g.module.Data))), Module: g.module, Params: []string{"A"}[:params]}
	g.module.Data = append(g.module.Data, d)
	return d
}

// finishData gives d these constructors in a random order, and declares it.
func (g *generator) finishData(d *core.Data, ctors [][]*core.Type) {
	g.Shuffle(len(ctors), func(i, j int) { ctors[i], ctors[j] = ctors[j], ctors[i] })
	var alternatives []*node
	var nullary, cells int
	ends := false
	for i, fields := range ctors {
		name := fmt.Sprintf("%c%d", d.Name[2], i)
		addCtor(d, name, fields...)
		var texts []string
		for j, field := range fields {
			texts = append(texts, g.typeText(field, d.Params))
			g.note(cartesianField, field.Kind == core.Cartesian)
			g.note(diamondField, j > 0 && field == g.diamond)
		}
		if len(fields) > 0 {
			name += "(" + strings.Join(texts, ", ") + ")"
		}
		alternatives = append(alternatives, optional(" | "+name))
		if isGround(d.Ctors[i]) && !ends { // the type keeps some values as it shrinks
			alternatives[i].optional, ends = false, true
		}
		nullary += when(len(fields) == 0, 1)
		cells += when(d.Ctors[i].Cell, 1)
	}
	g.note(manyNullary, nullary > 1)
	g.note(manyCells, cells > 8)
	g.note(mixedCtors, cells > 0 && cells+nullary < len(ctors))
	head := "type " + d.Name
	if len(d.Params) > 0 {
		head += "(A)"
	}
	g.declarations = append(g.declarations, optional(head+" =$\n", sequence(alternatives)))
}

// inventFlat declares a type that does not recur.
func (g *generator) inventFlat() *core.Type {
	var ctors [][]*core.Type
	for range 1 + g.IntN(4) {
		fields := g.payload(nil, g.IntN(4))
		if g.chance(0.15) {
			fields = slices.Insert(fields, 0, g.diamond)
		}
		ctors = append(ctors, fields)
	}
	d := g.newData(0)
	g.finishData(d, ctors)
	return g.types.Declared(d)
}

// payload returns the types of fields that do not recur.
func (g *generator) payload(params []*core.Type, n int) (fields []*core.Type) {
	for range n {
		switch roll := g.IntN(20); {
		case roll < 8 && len(params) > 0:
			fields = append(fields, params[0])
		case roll < 15:
			fields = append(fields, g.number)
		case roll < 16:
			fields = append(fields, g.diamond)
		case roll < 18:
			fields = append(fields, oneOf(g, g.elements...))
		default:
			fields = append(fields, g.wrap(oneOf(g, g.elements...), g.number))
		}
	}
	return fields
}

// inventRecursive declares n types that refer to each other.
func (g *generator) inventRecursive(n int) {
	params := []*core.Type{g.types.Variable(0)}[:when(g.chance(0.35), 1)]
	var family []*core.Type
	for range n {
		family = append(family, g.types.Declared(g.newData(len(params)), params...))
	}
	g.note(mutualTypes, n > 1)
	for i, self := range family {
		var ctors [][]*core.Type
		for range oneOf(g, 1, 1, 1, 1, 2, 3) {
			ground := g.payload(params, oneOf(g, 0, 0, 0, 0, 1, 2))
			if g.chance(0.15) {
				ground = slices.Insert(ground, 0, g.diamond)
			}
			ctors = append(ctors, ground)
		}
		for range oneOf(g, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 4, 7+g.IntN(5)) {
			fields := g.payload(params, oneOf(g, 0, 1, 1, 1, 1, 2, 2, 4))
			for j := range oneOf(g, 1, 1, 1, 2, 2, 3) {
				link := family[(i+1+j)%n]
				if g.chance(0.2) {
					link = g.wrap(link, oneOf(g, link, link, g.number))
				}
				fields = slices.Insert(fields, oneOf(g, len(fields), g.IntN(len(fields)+1)), link)
			}
			ctors = append(ctors, slices.Insert(fields, 0, g.diamond))
		}
		if i > 0 && g.chance(0.5) { // it recurs through the cells of the first
			ctors = append(ctors, []*core.Type{g.number, family[0]})
		}
		g.finishData(self.Data, ctors)
		g.recursive = append(g.recursive, self.Data)
	}
}

// wrap returns a type that holds t, and perhaps other beside it.
func (g *generator) wrap(t, other *core.Type) *core.Type {
	sides := oneOf(g, []*core.Type{t, other}, []*core.Type{other, t})
	switch roll := g.IntN(10); {
	case roll < 3:
		return g.types.Of(core.Tensor, sides...)
	case roll < 6:
		return g.types.Of(core.Cartesian, sides...)
	case roll < 8:
		return g.types.Declared(g.option, t)
	case g.hasQueues:
		return g.types.Of(core.Queue, t)
	}
	return g.types.Declared(g.list, t)
}

// structure returns one of the program's recursive types, perhaps over a type variable.
func (g *generator) structure(variables []*core.Type) *core.Type {
	element := oneOf(g, g.elements...)
	if len(variables) > 0 && g.chance(0.85) {
		element = oneOf(g, variables...)
	}
	d := oneOf(g, g.recursive...)
	return g.types.Declared(d, []*core.Type{element}[:len(d.Params)]...)
}

func (g *generator) anyType(variables []*core.Type) *core.Type {
	switch roll := g.IntN(20); {
	case roll < 5 && g.hasQueues:
		return g.types.Of(core.Queue, oneOf(g, g.elements...))
	case roll < 9:
		return g.structure(variables)
	case roll < 11:
		return g.diamond
	case roll < 14:
		return oneOf(g, slices.Concat(g.elements, variables, variables)...)
	case roll < 16:
		return g.wrap(g.number, g.number)
	}
	t := g.structure(variables)
	return g.wrap(t, oneOf(g, t, t, g.number, g.structure(variables)))
}

func (g *generator) typeText(t *core.Type, names []string) string {
	return core.TypeText(t, core.TypeStyle{Names: names, From: g.module})
}

// fields is Types.Fields, remembered.
func (g *generator) fields(t *core.Type, c *core.Ctor) []*core.Type {
	key := step{of: t, ctor: c}
	if g.fieldTypes[key] == nil {
		g.fieldTypes[key] = g.types.Fields(t, c)
	}
	return g.fieldTypes[key]
}

func isPair(t *core.Type) bool { return t.Kind == core.Tensor || t.Kind == core.Cartesian }

// parts returns the types of the fields of all of t's constructors, or of a pair's sides.
func (g *generator) parts(t *core.Type) (parts []*core.Type) {
	if isPair(t) {
		return t.Args
	}
	if t.Kind == core.Declared {
		for _, c := range t.Data.Ctors {
			parts = append(parts, g.fields(t, c)...)
		}
	}
	return parts
}

// mentions reports whether t or a type in its text passes a test.
func mentions(t *core.Type, test func(*core.Type) bool) bool {
	return test(t) || slices.ContainsFunc(t.Args, func(arg *core.Type) bool { return mentions(arg, test) })
}

// isGround reports whether a constructor's fields mention only types that were
// declared before its own. Each type has one such, which ends a value.
func isGround(c *core.Ctor) bool {
	declared := c.Data.Module.Data
	later := declared[max(0, slices.Index(declared, c.Data)):]
	return !slices.ContainsFunc(c.Fields, func(field *core.Type) bool {
		return mentions(field, func(t *core.Type) bool { return t.Data == c.Data || slices.Contains(later, t.Data) })
	})
}

// fit extends args so that they turn the pattern into t, if that can be done.
func fit(pattern, t *core.Type, args []*core.Type) bool {
	if pattern.Kind == core.Variable {
		if args[pattern.Index] == nil {
			args[pattern.Index] = t
		}
		return args[pattern.Index] == t
	}
	return pattern.Kind == t.Kind && pattern.Data == t.Data &&
		slices.EqualFunc(pattern.Args, t.Args, func(p, t *core.Type) bool { return fit(p, t, args) })
}
