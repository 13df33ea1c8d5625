// Package randprog writes random well-typed LFPL programs, for tests.
//
// The generator keeps its own account of the rules of aspects (scope.go), and
// so knows which variables each choice may read, share or destroy. A careful
// program obeys that account everywhere, and must be accepted. In the others a
// few choices ignore it, so they lie just on one side of acceptance or the other.
//
// Every recursive call takes a part of its caller's first argument, or counts
// down a number, so every program ends.
package randprog

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
)

// A Program is one file of source.
type Program struct {
	Careful   bool     // it obeys the rules of aspects
	Functions []string // apart from those that only digest a value
	Entries   []string // functions that reach all the others
	Frugal    []string // functions that try not to allocate, and so might be `inplace`
	Features  []string // those of Features() that the generator put in

	root *node
}

// Source returns the program's text.
func (p *Program) Source() string { return p.root.String() }

// Inplace returns the program with `inplace` before these functions.
func (p *Program) Inplace(names []string) *Program {
	marked, root := *p, *p.root
	marked.root, root.children = &root, slices.Clone(root.children)
	for i, declaration := range root.children {
		if slices.ContainsFunc(names, func(name string) bool { return declaration.format == definitionFormat(name) }) {
			parts := slices.Clone(declaration.children)
			parts[1] = optional("inplace ")
			root.children[i] = optional(declaration.format, parts...)
		}
	}
	if len(names) > 0 {
		marked.Features = append(slices.Clip(p.Features), string(inplace))
	}
	return &marked
}

// definitionFormat has room for a signature, `inplace`, the parameters and the body.
func definitionFormat(name string) string { return "$$def " + name + "($) =$\n" }

type generator struct {
	*rand.Rand
	universe

	lapse        float64 // the chance that a choice of variable ignores the rules
	lapsed       bool
	failing      bool // the program may fail on purpose
	features     map[feature]bool
	declarations []*node
	library      []*callee // built-in functions, and those of the queue module
	finished     []*callee
	digests      map[digestKey]string
	functions    int

	*function // the one being written
}

// Generate returns the program of a seed.
func Generate(seed uint64) *Program {
	g := &generator{
		Rand:     rand.New(rand.NewPCG(seed, 0x1f91)),
		features: map[feature]bool{},
		digests:  map[digestKey]string{},
	}
	g.lapse = oneOf(g, 0, 0, 0.01, 0.02, 0.04, 0.08)
	g.failing = g.chance(0.25)
	g.inventTypes()
	g.library = g.builtIns()
	for range 1 + g.IntN(4) {
		g.group()
	}

	p := &Program{Careful: !g.lapsed, root: sequence(g.declarations)}
	for _, f := range g.finished {
		p.Functions = append(p.Functions, f.name)
		if !f.called || g.chance(0.3) {
			p.Entries = append(p.Entries, f.name)
		}
		if f.frugal {
			p.Frugal = append(p.Frugal, f.name)
		}
	}
	for _, f := range slices.Sorted(maps.Keys(g.features)) {
		p.Features = append(p.Features, string(f))
	}
	return p
}

func (g *generator) declare(format string, args ...any) {
	g.declarations = append(g.declarations, optional(fmt.Sprintf(format, args...)+"\n"))
}

func (g *generator) chance(p float64) bool { return g.Float64() < p }

func oneOf[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

// weighted returns the index of a random choice, or -1 if no weight is above 0.
func weighted[T any](g *generator, choices []T, weight func(T) int) int {
	chosen, total := -1, 0
	for i, c := range choices {
		if w := weight(c); w > 0 {
			if total += w; g.IntN(total) < w {
				chosen = i
			}
		}
	}
	return chosen
}

// An option makes an expression, or returns nil if it does not apply.
type option struct {
	weight int
	make   func() *node
}

func (g *generator) choose(options ...option) *node {
	for {
		i := weighted(g, options, func(o option) int { return o.weight })
		if i < 0 {
			return nil
		}
		if n := options[i].make(); n != nil {
			return n
		}
		options[i].weight = 0
	}
}

// when returns weight if the condition holds, and else 0.
func when(condition bool, weight int) int {
	if condition {
		return weight
	}
	return 0
}
