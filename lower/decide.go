package lower

import (
	"fmt"
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A match becomes a backtracking automaton. Leading rows that look at the same
// value share one test, and whatever they do not match falls to the rows below.
// No row is ever copied, so the code is linear in the patterns.
//
//	| (nil, _) => a                case l: nil => a, cons =>
//	| (_, nil) => b          ⇒       case m: nil => b, cons =>
//	| (cons…, cons…) => c              case l: cons => case m: cons => c

// A subject is a value that patterns look at.
type subject struct {
	flat
	parts []*subject // of a pair or a sole unboxed constructor, once known
}

// A row is an arm with the tests that it has yet to pass, from the left.
type row struct {
	tests []test
	body  core.Expr
}

type test struct {
	*subject
	pattern core.Pattern
}

func subjects(values []flat) []*subject {
	all := make([]*subject, len(values))
	for i, v := range values {
		all[i] = &subject{flat: v}
	}
	return all
}

func (t *translator) match(next *store.Block, m *core.Match) {
	matched := subjects(t.operands(m.Subjects))
	rows := make([]*row, len(m.Arms))
	for i, arm := range m.Arms {
		rows[i] = &row{t.tests(nil, matched, arm.Patterns), arm.Body}
	}
	start, impossible := t.block, t.newBlock("impossible")
	t.enter(impossible)
	t.do(store.Unreachable)
	t.enter(start)
	automaton{t, m, next}.run(rows, impossible)
}

// tests binds the variables of patterns that cannot fail, and appends the other patterns to list.
func (t *translator) tests(list []test, values []*subject, patterns []core.Pattern) []test {
	for i, s := range values {
		switch p := patterns[i].(type) {
		case *core.AnyPattern:
			if p.Var != nil {
				t.bind(p.Var, s.flat)
			}
		case *core.NumberPattern:
			list = append(list, test{s, p})
		case *core.PairPattern:
			if s.parts == nil {
				s.parts = subjects(s.sides())
			}
			list = t.tests(list, s.parts, []core.Pattern{p.Left, p.Right})
		case *core.CtorPattern:
			if s.Headed {
				list = append(list, test{s, p})
				continue
			}
			if s.parts == nil {
				s.parts = subjects(carve(s.Variants[0].Fields, s.words))
			}
			list = t.tests(list, s.parts, p.Fields)
		default:
			panic(fmt.Sprintf("lower: unknown pattern %T", p))
		}
	}
	return list
}

type automaton struct {
	*translator
	match *core.Match
	next  *store.Block // for the value of the match
}

// A class is the rows that want the same number or constructor of one subject.
type class struct {
	key      int64
	rows     []*row
	patterns []core.Pattern
}

func (a automaton) run(rows []*row, otherwise *store.Block) {
	for len(rows[0].tests) > 0 {
		s := rows[0].tests[0].subject
		classes, below := classify(rows, s)
		if len(below) == 0 {
			a.test(s, classes, otherwise)
			return
		}
		retry := a.newBlock("otherwise")
		a.test(s, classes, retry)
		a.enter(retry)
		rows = below
	}
	a.into(a.next, rows[0].body)
}

// classify takes the test of s out of the leading rows that have one.
func classify(rows []*row, s *subject) (classes []*class, below []*row) {
	byKey := map[int64]*class{}
	for n, r := range rows {
		i := slices.IndexFunc(r.tests, func(t test) bool { return t.subject == s })
		if i < 0 {
			return classes, rows[n:]
		}
		pattern := r.tests[i].pattern
		r.tests = slices.Delete(r.tests, i, i+1)
		var key int64
		if p, ok := pattern.(*core.CtorPattern); ok {
			key = int64(p.Ctor.Index)
		} else {
			key = pattern.(*core.NumberPattern).Value
		}
		if byKey[key] == nil {
			byKey[key] = &class{key: key}
			classes = append(classes, byKey[key])
		}
		c := byKey[key]
		c.rows, c.patterns = append(c.rows, r), append(c.patterns, pattern)
	}
	return classes, nil
}

func (a automaton) test(s *subject, classes []*class, otherwise *store.Block) {
	a.span = a.match.Span
	if s.Form == store.NumberForm {
		var keys []int64
		var blocks []*store.Block
		for _, c := range classes {
			keys, blocks = append(keys, c.key), append(blocks, a.newBlock("equal"))
		}
		a.dispatch(s.head(), keys, blocks, otherwise)
		for i, c := range classes {
			a.enter(blocks[i])
			a.run(c.rows, otherwise)
		}
		return
	}
	var variants []*store.Variant
	for _, c := range classes {
		variants = append(variants, s.Variants[c.key])
	}
	for i, block := range a.distinguish(s.flat, variants, otherwise) {
		c := classes[i]
		a.enter(block)
		a.span = c.patterns[0].Info().Span
		cell, fields := a.unpack(s.flat, variants[i])
		a.unit.spend(len(concat(fields)), a.span)
		if cell != nil {
			own := c.patterns[0].(*core.CtorPattern).Fields[0].Info()
			fields = slices.Insert(fields, 0, flat{a.unit.layout.of(own.Type, own.Span), one(cell)})
		}
		parts := subjects(fields)
		for j, r := range c.rows {
			r.tests = append(a.tests(nil, parts, c.patterns[j].(*core.CtorPattern).Fields), r.tests...)
		}
		a.run(c.rows, otherwise)
	}
}
