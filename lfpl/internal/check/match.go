package check

import (
	"fmt"
	"maps"
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/coverage"
	"lfplc/lfpl/internal/syntax"
)

// A matchSite is a `match`, or a `let` with a pattern, whose coverage is checked once its types are known.
type matchSite struct {
	*core.Match
	head     source.Span
	patterns []syntax.Pattern // of the arms, as written
	isLet    bool
}

func (b *body) match(e *syntax.Match, w want) core.Expr {
	site := matchSite{head: e.Head}
	for _, arm := range e.Arms {
		site.patterns = append(site.patterns, arm.Pattern)
	}
	later := b.laterBranches(w)
	return b.cases(site, e.Subject, e.Span, w, func(i int) core.Expr {
		if i == 0 {
			return b.check(e.Arms[i].Body, w)
		}
		return b.check(e.Arms[i].Body, later)
	})
}

// cases matches subject against the site's patterns. armBody is called in the scope of each.
func (b *body) cases(site matchSite, subject syntax.Expr, at source.Span, w want, armBody func(int) core.Expr) core.Expr {
	subjects := sideBySide(subject, site.patterns)
	b.needRoom(len(subjects)*len(site.patterns), site.head)
	o, wants := operands{b: b}, make([]want, len(subjects))
	site.Match = &core.Match{}
	for i, e := range subjects {
		wants[i] = because(fresh(), "the value that it matches has type")
		site.Subjects = append(site.Subjects, o.check(e, wants[i]))
	}
	b.matches = append(b.matches, site)
	for i, rest := range site.patterns {
		outer, binder := len(b.bound), binder{b, b.f.Vars}
		patterns := make([]core.Pattern, len(subjects))
		for j := range patterns {
			pattern := rest
			if sides, isPair := rest.(*syntax.PairPattern); isPair && j+1 < len(subjects) {
				pattern, rest = sides.Left, sides.Right
			}
			patterns[j] = binder.pattern(pattern, wants[j])
		}
		site.Arms = append(site.Arms, core.Arm{Patterns: patterns, Body: armBody(i)})
		b.unbind(outer)
	}
	return o.around(site.Match, at, w.term)
}

// sideBySide splits the subject `(a, b)` into two for as long as every pattern is a pair or `_`.
func sideBySide(subject syntax.Expr, patterns []syntax.Pattern) (subjects []syntax.Expr) {
	for open := slices.Clone(patterns); ; {
		pair, ok := subject.(*syntax.Pair)
		if !ok || pair.Tensor || slices.ContainsFunc(open, needsWholePair) {
			return append(subjects, subject)
		}
		subjects, subject = append(subjects, pair.Left), pair.Right
		rests := open[:0]
		for _, pattern := range open {
			if sides, isPair := pattern.(*syntax.PairPattern); isPair {
				rests = append(rests, sides.Right)
			}
		}
		open = rests
	}
}

func needsWholePair(pattern syntax.Pattern) bool {
	switch p := pattern.(type) {
	case *syntax.PairPattern:
		return p.Tensor
	case *syntax.QName:
		return p.String() != "_"
	}
	return true
}

func (b *body) checkCoverage(site matchSite) {
	report := b.coverage.Check(site.Match, b.spell)
	if report.TooHard {
		passLimit(site.head, "the patterns here are too intricate to check for missing cases", "split the `match` into smaller ones")
	}
	if report.Missing != "" {
		b.report(missingCase(site, report.Missing))
	}
	for _, arm := range report.Unreachable[:min(len(report.Unreachable), mostErrors)] {
		b.report(b.unreachable(site, arm))
	}
}

func missingCase(site matchSite, example string) diag.Diagnostic {
	const longest = 300
	if text := []rune(example); len(text) > longest {
		example = string(text[:longest]) + "…"
	}
	if site.isLet {
		return diag.Diagnostic{
			Code: diag.Match, Span: site.head, Message: fmt.Sprintf("this pattern does not cover `%s`", example),
			Hint: "a `let` pattern must fit every value; use `match`, with an arm for each case",
		}
	}
	return diag.Diagnostic{
		Code: diag.Match, Span: site.head, Message: fmt.Sprintf("this `match` does not cover `%s`", example),
		Hint: fmt.Sprintf("add an arm such as `| %s => fail(\"why\")`", example),
	}
}

func (b *body) unreachable(site matchSite, arm coverage.Unreachable) diag.Diagnostic {
	at := site.patterns[arm.Arm].Place()
	d := diag.Diagnostic{
		Code: diag.Match, Span: at, Message: "this arm is never taken, since those before it cover all of its values",
		Hint: "remove it or move it up; if it belongs to an outer `match`, put the inner one in parentheses",
	}
	if arm.By >= 0 {
		earlier := site.patterns[arm.By]
		d.Notes = []diag.Note{{Span: earlier.Place(), Message: "this pattern covers them"}}
		if name, ok := earlier.(*syntax.QName); ok && name.Name != "_" && b.isVariable(name) {
			d.Hint = syntax.Quote(name.Name) + " is a new variable there, which fits every value"
			if meant := b.meantCtor(name.Name, site.Subjects[0].Type); meant != "" {
				d.Hint += "; " + didYouMean("", meant)
			}
		}
	}
	return d
}

// meantCtor returns the constructor of t that a variable's name resembles, if any.
func (b *body) meantCtor(variable string, t *core.Type) string {
	if t.Kind != core.Declared {
		return ""
	}
	ctors := map[string]*core.Ctor{}
	for _, ctor := range t.Data.Ctors {
		ctors[ctor.Name] = ctor
	}
	ctor := ctors[variable]
	if ctor == nil {
		ctor = ctors[foreignCtors[variable]]
	}
	if ctor == nil {
		ctor = ctors[b.adviser.nearest(variable, maps.Keys(ctors))]
	}
	if ctor == nil {
		return ""
	}
	return applied(b.spell(ctor), slices.Repeat([]string{"_"}, len(ctor.Fields)))
}
