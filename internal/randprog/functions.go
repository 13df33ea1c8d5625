package randprog

import (
	"fmt"
	"slices"
	"strings"

	"lfplc/internal/core"
)

// A callee is a function as its callers see it.
type callee struct {
	name    string
	params  []*core.Type
	aspects []core.Aspect // what its body may do; it may need less
	result  *core.Type
	free    []bool // for each type variable: whether it must be heap-free

	counted bool // its first parameter counts its recursion down
	frugal  bool
	called  bool // from outside its group
	weight  int
	feature feature
}

// A function is the state of the definition that is being written.
type function struct {
	self          *callee
	members       []*callee // of its recursive group; none if it does not recur
	measure       *variable // the parameter that gets smaller
	freeVariables []bool
	typeVariables []*core.Type // those that its parameters mention
	names         int
	habit         habit
}

// A habit is the form of recursion that a group favours. Without one, few
// groups would keep to a form throughout, which some of the lowering needs.
type habit struct {
	tail, ctor, sum, hold int // weights
	operator              string
}

func (g *generator) builtIns() []*callee {
	a, b, free := g.types.Variable(0), g.types.Variable(1), []bool{false, false}
	both := g.types.Of(core.Cartesian, a, b)
	list, queue := g.types.Declared(g.list, a), g.types.Of(core.Queue, a)
	var library []*callee
	add := func(name string, f feature, weight int, aspects string, result *core.Type, params ...*core.Type) {
		c := &callee{name: name, params: params, result: result, free: free, frugal: true, weight: weight, feature: f}
		for _, digit := range aspects {
			c.aspects = append(c.aspects, core.Aspect(digit-'0'))
		}
		library = append(library, c)
	}
	add("fst", cartesian, 1, "2", a, both)
	add("snd", cartesian, 1, "2", b, both)
	if g.hasQueues {
		popped := g.types.Declared(g.option, g.types.Of(core.Tensor, g.diamond, g.types.Of(core.Tensor, a, queue)))
		add("queue.push", queues, 12, "121", queue, g.diamond, a, queue)
		add("queue.push_front", queues, 6, "122", queue, g.diamond, a, queue)
		add("queue.pop", queues, 12, "2", popped, queue)
		add("queue.append", queues, 8, "12", queue, queue, queue)
		add("queue.to_list", queues, 5, "2", list, queue)
		add("queue.from_list", queues, 5, "2", queue, list)
	}
	return library
}

// group writes a function that does not recur, or some that call each other.
func (g *generator) group() {
	g.function = &function{}
	var variables []*core.Type
	for i := range oneOf(g, 0, 0, 0, 0, 1, 1, 2) {
		variables = append(variables, g.types.Variable(i))
		g.freeVariables = append(g.freeVariables, g.chance(0.2))
	}
	size := oneOf(g, 0, 0, 1, 1, 1, 1, 1, 2, 2, 3)
	counted, frugal := size > 0 && g.chance(0.3), g.chance(0.45)
	members := make([]*callee, max(size, 1))
	subject := g.structure(variables)
	result := g.resultType(subject, variables)
	for i := range members {
		g.functions++
		f := &callee{name: fmt.Sprint("f", g.functions), result: result, free: g.freeVariables, counted: counted, frugal: frugal, weight: 8}
		if i > 0 && g.chance(0.3) {
			f.result = g.resultType(subject, variables)
		}
		g.inventParams(f, subject, variables, size > 0)
		members[i] = f
		subject = g.innerStructure(subject)
	}
	g.habit = oneOf(g, habit{tail: 1}, habit{ctor: 1}, habit{ctor: 1}, habit{hold: 1}, habit{hold: 1}, habit{1, 1, 1, 1, ""})
	g.habit.sum, g.habit.operator = max(g.habit.sum, g.habit.ctor), oneOf(g, "+", "+", "+", "*", "&&", "||")
	g.members = members[:size]
	for _, f := range members {
		g.define(f)
	}
	g.finished = append(g.finished, members...)
}

func (g *generator) resultType(subject *core.Type, variables []*core.Type) *core.Type {
	switch roll := g.IntN(20); {
	case roll < 7:
		return subject
	case roll < 11:
		return g.number
	case roll < 16:
		return g.wrap(subject, oneOf(g, subject, subject, g.number, g.wrap(g.number, subject)))
	case roll < 19:
		return g.structure(variables)
	}
	return g.anyType(nil)
}

// innerStructure returns a recursive type that values of t hold.
func (g *generator) innerStructure(t *core.Type) *core.Type {
	parts := g.parts(t)
	if i := weighted(g, parts, func(p *core.Type) int { return when(slices.Contains(g.parts(p), g.diamond), 1) }); i >= 0 {
		return parts[i]
	}
	return t
}

func (g *generator) inventParams(f *callee, subject *core.Type, variables []*core.Type, recursive bool) {
	if f.counted {
		f.params = append(f.params, g.number)
	}
	if (f.counted || !recursive) && g.chance(0.3) {
		f.params = append(f.params, g.wrap(subject, subject))
	} else {
		f.params = append(f.params, subject)
	}
	if !recursive && g.chance(0.5) { // in the manner of insert(d, x, l)
		f.params = append(f.params, g.diamond, oneOf(g, g.parts(subject)...))
	}
	for range oneOf(g, 0, 0, 1, 1, 1, 2, 3) {
		f.params = append(f.params, oneOf(g, subject, subject, f.result, g.number, g.diamond, g.anyType(variables), g.anyType(variables)))
	}
	first := when(f.counted, 1)
	for i, t := range f.params {
		aspect := oneOf(g, core.Destroyed, core.Destroyed, core.Shared, core.Read, core.Read)
		if t == g.diamond || i == first && !g.heapFree(f.result) && g.chance(0.7) {
			aspect = core.Destroyed
		}
		if g.heapFree(t) {
			aspect = core.Read
		}
		f.aspects = append(f.aspects, aspect)
	}
}

func (g *generator) define(f *callee) {
	g.self, g.names, g.typeVariables = f, 0, nil
	for i := range f.free {
		v := g.types.Variable(i)
		if slices.ContainsFunc(f.params, func(p *core.Type) bool { return mentions(p, func(t *core.Type) bool { return t == v }) }) {
			g.typeVariables = append(g.typeVariables, v)
		}
	}
	var s scope
	var names []string
	for i, t := range f.params {
		v := g.root(t)
		if i == 0 && f.counted {
			v.name = counter
		}
		s = s.with(v).atLeast(v.place, f.aspects[i])
		names = append(names, v.name)
	}
	g.measure = s.variables[0]

	var body *node
	size := 6 + g.IntN(20)
	switch subject := s.variables[when(f.counted, 1)]; {
	case f.counted:
		base := g.expr(s, f.result, 3)
		if s.counting = true; g.chance(0.7) {
			body = g.matchOn(s, subject, f.result, size, true)
		} else {
			body = g.recursion(s, f.result, size, g.measure)
		}
		body = conditional(&node{format: counter + " <= 0", t: g.number}, base, body)
	case len(g.members) > 0 || g.chance(0.6):
		body = g.matchOn(s, subject, f.result, size, len(g.members) > 0)
	default:
		body = g.expr(s, f.result, size)
	}
	g.addDefinition(f.name, g.signature(f), names, body)
}

// counter is the name of a parameter that bounds the depth of a recursion.
const counter = "fuel"

func (g *generator) addDefinition(name, signature string, params []string, body *node) {
	g.declarations = append(g.declarations, optional(definitionFormat(name),
		optional(signature), text(""), text(strings.Join(params, ", ")), &node{format: "\n$", children: []*node{body}, indents: true}))
}

// signature returns a line that states f's type and some of its aspects, or else nothing.
func (g *generator) signature(f *callee) string {
	// Without a signature, a parameter that the body only passes along is
	// polymorphic, and so is tested as a number.
	if !g.chance(0.6) || len(g.members) > 1 && len(f.free) > 0 {
		return ""
	}
	g.note(signature, true)
	names := []string{"A", "B"}
	var params, free []string
	for i, t := range f.params {
		param := g.typeText(t, names)
		if isPair(t) {
			param = "(" + param + ")"
		}
		if g.chance(0.3) {
			param += fmt.Sprint("^", int(f.aspects[i]))
		}
		params = append(params, param)
	}
	for i, isFree := range f.free {
		occurs := func(p *core.Type) bool {
			return mentions(p, func(t *core.Type) bool { return t == g.types.Variable(i) })
		}
		if isFree && (occurs(f.result) || slices.ContainsFunc(f.params, occurs)) {
			free = append(free, names[i])
		}
	}
	line := fmt.Sprintf("%s : %s -> %s", f.name, strings.Join(params, ", "), g.typeText(f.result, names))
	if len(free) > 0 {
		line += " where " + strings.Join(free, ", ") + " heapfree"
	}
	return line + "\n"
}

func (g *generator) fresh(t *core.Type) *variable {
	g.names++
	initial := [...]string{core.Int: "n", core.Diamond: "w", core.Tensor: "p", core.Cartesian: "s", core.Declared: "v", core.Queue: "q", core.Variable: "x"}
	return &variable{name: fmt.Sprint(initial[t.Kind], g.names), t: t}
}

func (g *generator) root(t *core.Type) *variable {
	v := g.fresh(t)
	v.root = v
	return v
}

func ctorFormat(c *core.Ctor) string {
	if len(c.Fields) == 0 {
		return c.Name
	}
	return applied(c.Name, len(c.Fields))
}

func pairFormat(t *core.Type) string {
	if t.Kind == core.Tensor {
		return "$ ** $"
	}
	return "($, $)"
}
