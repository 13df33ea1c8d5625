package syntax

import (
	"fmt"
	"strings"
	"unicode"

	"lfplc/internal/diag"
	"lfplc/internal/source"
)

// This file words the syntax errors. It runs only once the parser is stuck,
// so a habit from another language that it recognises can never change what a valid program means.

type advice struct{ message, hint string }

const (
	// FirstOrder is the hint for any attempt to use a function as a value.
	FirstOrder = "LFPL is first-order: define a function with `def`, and call it by name where it is needed"

	oneDefinition  = "define the function once, and take its argument apart with `match … with`"
	signatureAbove = "types are inferred; to state them, put a signature such as `f : L(A), N -> N` above the definition"
	importForms    = "write `import list` for the library and `import \"./shapes.lfpl\"` for a file, and qualify each use, as in `list.sort(l)`"
	typeForm       = "a type lists its constructors with their fields, as in `type Tree(A) = tip | fork(<>, Tree(A), A, Tree(A))`"
	pairTypes      = "write `A ** B` for a pair whose sides share no cell, or `A & B` for one whose sides may"
	takeApart      = "take a value apart with a pattern, as in `let a ** b = p in …`"
	matchForm      = "write `match l with | nil => … | cons(d, h, t) => …`"
)

var (
	consing    = "write `cons(d, h, t)`, where the diamond `d` is the cell: a pattern yields one, and so does `new()`"
	appending  = "write `list.append(a, b)`, after `import list`"
	lambda     = advice{"there are no anonymous functions", FirstOrder}
	braces     = advice{"braces have no meaning in LFPL", "group with parentheses; the forms are `def f(x) = …`, `if c then … else …` and `match e with | p => …`"}
	assignment = advice{"variables cannot be assigned to", "bind a new one, as in `let x = x + 1 in …`"}
	caseOf     = advice{"case analysis is written with `match` and `with`", matchForm}
	loop       = advice{"there are no loops", "write a recursive function; a call in tail position takes no stack"}
	quotes     = advice{"these are typographic quotes", "write strings in `\"` and characters in `'`"}
)

// symbolHabits applies to a symbol or keyword that the parser is stuck at.
var symbolHabits = map[string]advice{
	"::":  {"`::` does not build or match a list", consing},
	":":   {"`:` does not build or match a list", consing},
	"++":  {"`++` is not an operator", appending},
	"@":   {"`@` is not an operator", appending},
	"/=":  {"`/=` is not an operator", "inequality is `!=`"},
	"!==": {"`!==` is not an operator", "inequality is `!=`"},
	"===": {"`===` is not an operator", "equality is `==`"},
	"!":   {"`!` is not an operator", "negation is `not`"},
	"<<":  {"`<<` is not an operator", "write `shl(a, b)`"},
	">>":  {"`>>` is not an operator", "write `shr(a, b)`"},
	"|>":  {"`|>` is not an operator", "nest the calls, as in `g(f(x))`"},
	"$":   {"`$` is not an operator", "nest the calls, as in `g(f(x))`"},
	"`":   {"a function cannot stand between its arguments", "write `f(a, b)`"},
	"?":   {"`?` is not an operator", "write `if c then … else …`, or use `match`"},
	"..":  {"`..` makes no range, and matches no rest of a list", "write `list.range(a, b)` after `import list`, or match `cons(d, h, t)`"},
	";":   {"`;` has no meaning in LFPL", "a `let` ends in `in`, list elements are separated by `,`, and a declaration needs no ending"},
	"{":   braces, "}": braces, `\`: lambda, ":=": assignment, "+=": assignment, "-=": assignment,
	"“": quotes, "”": quotes, "‘": quotes, "’": quotes,
}

// infixHabits applies to what stands after a whole expression.
var infixHabits = map[string]advice{
	"<>":      {"`<>` is the type of diamonds, not an operator", "inequality is `!=`"},
	"=":       {"`=` only defines and binds", "equality is `==`"},
	"&":       {"`&` is not an operator on values", "write `a && b` for both, `band(a, b)` for bits, or `(a, b)` for a pair"},
	"^":       {"`^` is not an operator", "write `bxor(a, b)` for bits; there is no power"},
	".":       {"a value has no fields or methods", "call a function as `f(x)`; " + takeApart},
	"[":       {"a list cannot be indexed with brackets", "write `list.nth(i, l)`, after `import list`"},
	"(":       {"only a function's name can be called", "pass all arguments at once, as in `f(a, b)`"},
	"and":     {"`and` only joins the bindings of a `let`", "conjunction is `&&`"},
	"andalso": {"`andalso` is not an operator", "conjunction is `&&`"},
	"or":      {"`or` is not an operator", "disjunction is `||`"},
	"orelse":  {"`orelse` is not an operator", "disjunction is `||`"},
	"mod":     {"`mod` is not an operator", "the remainder is `%`"},
	"div":     {"`div` is not an operator", "division is `/`"},
	"elif":    {"`elif` is not a keyword", "write `else if`"},
	"end":     {"`end` is not a keyword", "remove it; parentheses close a `match` early"},
	"where":   {"a definition has no `where` clause", "bind values first with `let x = … in`, and define functions at the top level"},
	"of":      caseOf, "->": lambda, "=>": lambda,
}

// prefixHabits applies to a name that is followed by an operand.
var prefixHabits = map[string]advice{
	"case": caseOf, "switch": caseOf, "for": loop, "while": loop,
	"fun": lambda, "fn": lambda, "function": lambda, "lambda": lambda, "λ": lambda,
	"return": {"`return` is not a keyword", "remove it: a function's body is its result"},
}

var (
	definer  = advice{"a function is defined with `def`", "write `def f(x, y) = …`; every function may be recursive"}
	typer    = advice{"a type is declared with `type`", typeForm}
	importer = advice{"a module is brought in with `import`", importForms}
	exporter = advice{"a file is a module without saying so", "remove this; every name is public unless it begins with `_`"}
)

// declarers holds the words with which other languages begin a declaration.
var declarers = map[string]advice{
	"fun": definer, "fn": definer, "func": definer, "function": definer, "let": definer, "val": definer, "const": definer,
	"data": typer, "datatype": typer, "newtype": typer, "enum": typer, "struct": typer,
	"open": importer, "use": importer, "from": importer, "module": exporter, "pub": exporter,
}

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
	p.checkHabits()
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

func (p *parser) checkHabits() {
	now := p.now
	if now.token == quotation || now.token == malformed || now.first && p.atDeclaration() {
		if now.token != quotation {
			return
		}
		now.text = ""
	}
	if a, ok := symbolHabits[now.text]; ok {
		p.advise(now.span, a)
	}
	switch p.previous.token {
	case identifier, number, quotation, ")", "]", "true", "false":
	default:
		return
	}
	if a, ok := prefixHabits[p.previous.text]; ok && p.previous.token == identifier {
		p.advise(p.previous.span, a)
	}
	if a, ok := infixHabits[now.text]; ok && !(now.first && now.token == "(") {
		p.advise(now.span, a)
	}
	if p.previous.token == identifier && !now.first && p.atAtom() {
		p.juxtaposed()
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
func (p *parser) juxtaposed() {
	const mostShown = 6
	head := p.previous.span
	var args []string
	for p.atAtom() && !p.now.first && len(args) < mostShown {
		args = append(args, p.now.span.Text())
		p.advance()
	}
	if p.now.token == "(" || p.now.token == "[" {
		args = append(args, "…")
	}
	p.fail(p.from(head).Span, "nothing joins "+Quote(head.Text())+" to what follows it",
		"arguments go in parentheses, with commas between them: "+Quote(head.Text()+"("+strings.Join(args, ", ")+")"))
}

func (p *parser) unclosed(opener source.Span, closer Token) {
	p.checkHabits()
	p.failExpecting("`,` or "+Quote(string(closer)), "", diag.Note{Span: opener, Message: "the bracket opens here"})
}

// missingKeyword fails where the `else` or `in` of the form at opener is due.
func (p *parser) missingKeyword(opener source.Span, keyword Token, hint string) {
	if !p.now.first || p.now.token == foreign || p.now.isWord("elif") {
		p.checkHabits()
	}
	if p.now.token == malformed {
		p.unexpected("")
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
