package pure

import (
	"fmt"

	"lfplc/internal/core"
)

type arm struct {
	patterns []pattern
	body     *step
}

// A pattern tests a number or a tag, or else fits everything.
type pattern struct {
	tests  bool
	n      int64
	fields []pattern
	slot   int // for the value itself or, if it tests, for the constructor's diamond
}

const unnamed = -1

func (c *compiler) patterns(ps []core.Pattern, scope *int) []pattern {
	compiled := make([]pattern, len(ps))
	for i, p := range ps {
		to := &compiled[i]
		to.slot = unnamed
		switch p := p.(type) {
		case *core.AnyPattern:
			if p.Var != nil {
				to.slot = *scope
				c.bind(p.Var, *scope)
				*scope++
			}
		case *core.NumberPattern:
			to.tests, to.n = true, p.Value
		case *core.PairPattern:
			to.tests, to.n = true, pairTag(p.Type)
			to.fields = c.patterns([]core.Pattern{p.Left, p.Right}, scope)
		case *core.CtorPattern:
			to.tests, to.n, to.fields = true, ctorTag(p.Ctor), c.patterns(p.Fields, scope)
			if p.Ctor.Cell {
				to.slot, to.fields = to.fields[0].slot, to.fields[1:]
			}
		default:
			panic(fmt.Sprintf("pure: unknown pattern %T", p))
		}
	}
	return compiled
}

// choose returns the body of the first arm that fits, with its variables bound.
func (m *machine) choose(s *step, env []datum) *step {
arms:
	for _, a := range s.arms {
		for i := range a.patterns {
			if !m.fits(&a.patterns[i], env[s.operands[i]], env) {
				continue arms
			}
		}
		return a.body
	}
	panic("pure: no arm fits at " + s.place.String())
}

func (m *machine) fits(p *pattern, d datum, env []datum) bool {
	if !p.tests {
		if p.slot != unnamed {
			env[p.slot] = d
		}
		return true
	}
	if d = d.force(); d.n != p.n {
		return false
	}
	if p.slot != unnamed {
		env[p.slot] = m.diamond
	}
	rest := d.parts
	for i := range p.fields {
		var field *datum
		if field, rest = rest.field(i, len(p.fields)); !m.fits(&p.fields[i], *field, env) {
			return false
		}
	}
	return true
}
