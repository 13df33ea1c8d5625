package syntax

import (
	"fmt"
	"strings"
	"unicode"

	"lfplc/internal/diag"
	"lfplc/internal/source"
)

// This file words the syntax errors.

// WrongComment returns the error for a comment that is opened as in another language.
func WrongComment(opener source.Span) diag.Diagnostic {
	return diag.Diagnostic{
		Code: diag.Syntax, Span: opener, Message: Quote(opener.Text()) + " does not start a comment",
		Hint: "a comment runs to the end of its line, and starts with `#`",
	}
}

func (p *parser) advise(at source.Span, a advice) { p.fail(at, a.message, a.hint) }

// unexpected fails at the current lexeme, with the advice for a habit if it shows one.
func (p *parser) unexpected(wanted string) {
	p.checkHabits(wanted)
	p.failExpecting(wanted, "")
}

func (p *parser) failExpecting(wanted, hint string, notes ...diag.Note) {
	at, found := p.now.span, Quote(p.now.span.Text())
	switch {
	case p.now.token == malformed:
		p.fail(at, p.now.text, p.now.hint)
	case p.now.token == foreign && strings.ContainsFunc(p.now.text, func(r rune) bool { return r > unicode.MaxASCII }):
		found = fmt.Sprintf("the character %#U", []rune(p.now.text)[0])
	case p.now.token == endOfFile:
		at, found = p.previous.span, string(endOfFile)
	case p.now.first && p.atDeclaration():
		at, found = p.previous.span, "the next declaration"
	}
	p.fail(at, "expected "+wanted+", found "+found, hint, notes...)
}

func (p *parser) checkHabits(wanted string) {
	now, previous := p.now, p.previous
	if now.token == malformed || now.first && p.atDeclaration() {
		return
	}
	if a, ok := symbolHabits[now.span.Text()]; ok {
		p.advise(now.span, a)
	}
	switch previous.token {
	case identifier, number, quotation, ")", "]", "true", "false":
	default:
		return
	}
	if a, ok := prefixHabits[previous.span.Text()]; ok {
		p.advise(previous.span, a)
	}
	follows := previous.token == identifier && !now.first
	if follows && now.token == "[" && previous.span.End < now.span.Start {
		p.juxtaposed(wanted)
	}
	if a, ok := infixHabits[now.span.Text()]; ok && !(now.first && now.token == "(") {
		p.advise(now.span, a)
	}
	if follows && p.atAtom() {
		p.juxtaposed(wanted)
	}
}

func (p *parser) atAtom() bool {
	switch p.now.token {
	case identifier, number, quotation, "true", "false":
		return true
	}
	return false
}

// juxtaposed fails at `f x y`.
func (p *parser) juxtaposed(wanted string) {
	const mostShown = 6
	head, found := p.previous.span, p.now.span
	var args []string
	for p.atAtom() && !p.now.first && len(args) < mostShown {
		args = append(args, p.now.span.Text())
		p.advance()
	}
	if p.now.token == "(" || p.now.token == "[" {
		args = append(args, "…")
	}
	p.fail(found, "expected "+wanted+", found "+Quote(found.Text()),
		"if this is a call, its arguments go in parentheses: "+Quote(head.Text()+"("+strings.Join(args, ", ")+")"))
}

// leftOver fails at what follows a whole definition.
func (p *parser) leftOver() {
	const wanted = "an operator or the next declaration"
	const longestPattern = 200 // bytes; a generated file may be one line
	rest := p.file.Source.Text[p.now.span.Start:]
	line, _, _ := strings.Cut(rest[:min(len(rest), longestPattern)], "\n")
	if (p.now.first || p.now.token == ",") && p.now.token != "|" && (strings.Contains(line, "=>") || line == ",") {
		p.failExpecting(wanted, "each arm of a `match` after the first begins with `|`")
	}
	p.unexpected(wanted)
}

func (p *parser) unclosed(opener source.Span, closer Token) {
	wanted := "`,` or " + Quote(string(closer))
	p.checkHabits(wanted)
	p.failExpecting(wanted, "", diag.Note{Span: opener, Message: "the bracket opens here"})
}

// missingKeyword fails where the `else` or `in` of the form at opener is due.
func (p *parser) missingKeyword(opener source.Span, keyword Token, hint string) {
	if !p.now.first || p.now.token == foreign || p.now.isWord("elif") {
		p.checkHabits(Quote(string(keyword)))
	}
	if p.now.token == malformed {
		p.fail(p.now.span, p.now.text, p.now.hint)
	}
	p.fail(opener, fmt.Sprintf("this %s has no `%s`", Quote(opener.Text()), keyword), hint,
		diag.Note{Span: p.previous.span, Message: fmt.Sprintf("expected `%s` after this", keyword)})
}

func (p *parser) notExpression() {
	switch {
	case p.now.token == "<>":
		p.fail(p.now.span, "`<>` is a type, not a value", "pass a diamond that a pattern or a parameter gives, or a fresh one from `new()`")
	case p.now.token == "&":
		p.fail(p.now.span, "there are no references", "remove the `&`; the compiler finds out which arguments are only read")
	case p.now.token == "|" && (p.previous.token == "(" || p.previous.token == ","),
		levels[p.now.token] > 0 && p.previous.token == "(":
		p.advise(p.now.span, lambda)
	case p.now.token == "def" && !p.now.atMargin():
		p.fail(p.now.span, "a function cannot be defined inside another", "move it to the top level, and pass it what it needs")
	}
	p.unexpected("an expression")
}

func (p *parser) notPattern() {
	switch p.now.token {
	case "true", "false":
		p.fail(p.now.span, Quote(p.now.text)+" is not a pattern, since every number but 0 counts as true", "use `if`, or match `0` for false and `_` for true")
	case quotation:
		p.fail(p.now.span, "a string is not a pattern", "match its characters, as in `['o', 'k']`, or compare with `==`")
	case "<>":
		p.fail(p.now.span, "`<>` is a type, not a pattern", "name the cell, as in `cons(d, h, t)`, or ignore it with `_`")
	}
	if keywords[string(p.now.token)] && (p.ahead.token == "=" || p.ahead.token == "," || p.ahead.token == ")") {
		p.name()
	}
	p.unexpected("a pattern")
}

// notBinding fails where the `=` after pattern is due. joiner is the `let` or `and` before the pattern.
func (p *parser) notBinding(joiner source.Span, pattern Pattern) {
	name, _ := pattern.(*QName)
	switch {
	case joiner.Text() == "and":
		p.advise(joiner, infixHabits["and"])
	case p.now.token == ":" && name != nil:
		p.fail(p.now.span, "a variable has no type written beside it", "remove the type; it is inferred")
	case p.now.token == ",":
		p.fail(p.now.span, "a pair needs parentheses or `**`", "write `let (a, b) = …` or `let a ** b = …`")
	case name != nil && name.Name == "mut":
		p.fail(name.Span, assignment.message, "remove `mut`, and "+assignment.hint)
	case name != nil && p.now.token == identifier && !p.now.first:
		p.fail(name.Span, "a `let` binds values, and cannot define a function", "define it at the top level, as in `def f(x) = …`; every function may be recursive")
	}
	p.unexpected("`=`")
}

// notArm fails where the `=>` after a pattern is due.
func (p *parser) notArm() {
	switch {
	case p.now.token == "->" || p.now.token == "=":
		p.fail(p.now.span, Quote(p.now.text)+" does not lead from a pattern to its result", "write `=>`")
	case p.now.token == "if" || p.now.token == "where" || p.now.isWord("when"):
		p.fail(p.now.span, "an arm has no guard", "test inside the arm: `| pattern => if … then … else …`")
	case p.now.token == "|":
		p.fail(p.now.span, "an arm has one pattern, and no guard", "give each pattern its own `=> …`, and test conditions with `if` inside the arm")
	case p.now.isWord("as") || p.now.text == "@":
		p.fail(p.now.span, "a pattern cannot also name the whole value", "match a variable: it stays usable in the arms")
	case p.now.token == ",":
		p.fail(p.now.span, "a pair needs parentheses or `**`", "write `(a, b)` or `a ** b`")
	case p.now.token == "&":
		p.fail(p.now.span, "`&` is only written in types", "the pattern for such a pair is `(a, b)`")
	}
	p.unexpected("`=>`")
}

// foreignDeclaration fails at what is not a declaration. It first records the
// name that was meant to be declared, so that its uses cause no errors.
func (p *parser) foreignDeclaration() {
	first := p.now
	name := func() Name { return Name{Node{p.now.span}, p.now.text} }
	a, known := declarers[first.text]
	switch {
	case known && first.token != quotation && p.ahead.token != "(":
		p.advance()
		if p.now.isWord("rec") || a == exporter && p.now.isWord("fn") {
			p.advance()
		}
		if p.now.token == identifier && a == typer {
			p.file.Types = append(p.file.Types, &TypeDef{Name: name(), Broken: true})
		} else if p.now.token == identifier && a != importer {
			p.file.Defs = append(p.file.Defs, &Def{Name: name()})
		}
		p.advise(first.span, a)
	case first.token == identifier && p.ahead.text == "::":
		p.file.Signatures = append(p.file.Signatures, &Signature{Name: name(), Broken: true})
		p.fail(p.ahead.span, "a signature has one colon", "write it as in `f : L(A), N -> N`")
	case first.isWord("inplace"):
		p.fail(first.span, "`inplace` must stand directly before `def`", "write `inplace def f(…) = …`, below the signature if there is one")
	case first.token == identifier:
		p.file.Defs = append(p.file.Defs, &Def{Name: name()})
		p.failExpecting("a declaration", "a function is defined as `def f(x, y) = …`")
	}
	p.unexpected("`def`, `type`, `import` or a signature")
}
