package syntax

import (
	"slices"
	"strings"

	"lfplc/internal/source"
)

// Each declaration joins the file as soon as its name is known, and is completed afterwards.
func (p *parser) declaration() {
	switch {
	case p.now.token == "import":
		p.importing()
	case p.now.token == "type":
		p.typeDef()
	case p.now.token == "def" || p.now.isWord("inplace") && p.ahead.token == "def":
		p.definition()
	case p.atSignature():
		p.signature()
	default:
		p.foreignDeclaration()
	}
}

func (p *parser) atSignature() bool { return p.now.token == identifier && p.ahead.token == ":" }

func (p *parser) atDeclaration() bool {
	switch p.now.token {
	case "def", "type", "import", endOfFile:
		return true
	}
	return p.atSignature() || p.now.isWord("inplace") && p.ahead.token == "def"
}

// atEnd reports whether the declaration before is complete. A name or `let` at
// the margin counts as the next one, written as in another language.
func (p *parser) atEnd() bool {
	return p.atDeclaration() || p.now.atMargin() && (p.now.token == identifier || p.now.token == "let")
}

func (p *parser) endDeclaration() {
	if !p.atEnd() {
		p.unexpected("the next declaration")
	}
}

// resume skips what is left of the broken declaration that began at start.
func (p *parser) resume(start int32) {
	var broken *TypeDef
	if n := len(p.file.Types); n > 0 && p.file.Types[n-1].Name.Span.Start >= start {
		broken = p.file.Types[n-1]
	}
	for p.now.token != endOfFile && (p.now.span.Start == start || !p.atFreshStart()) {
		if after := p.previous.token; broken != nil && p.now.token == identifier && (after == "=" || after == "|") {
			broken.Ctors = append(broken.Ctors, Ctor{Name: Name{Node{p.now.span}, p.now.text}})
		}
		p.advance()
	}
}

// atFreshStart is stricter than atDeclaration, since broken code holds `x : xs` and misused keywords.
func (p *parser) atFreshStart() bool {
	switch {
	case p.now.token == "def":
		return p.ahead.token == identifier
	case p.now.token == identifier:
		return p.now.atMargin() && (p.atDeclaration() || declarers[p.now.text] != advice{})
	}
	return p.now.first && p.atDeclaration()
}

// doc returns the block of comments that ends on the line above the current lexeme.
func (p *parser) doc() string {
	text, below := p.file.Source.Text, p.now.span.Start
	var lines []string
	for _, comment := range slices.Backward(p.lexer.comments) {
		if comment.Start > below {
			continue
		}
		gap := text[comment.End:below]
		if !p.now.first || strings.TrimSpace(gap) != "" || strings.Count(gap, "\n") != 1 || !beginsLine(comment) {
			break
		}
		line := strings.TrimPrefix(strings.TrimLeft(comment.Text(), "#"), " ")
		lines, below = append(lines, strings.TrimRight(line, " \t")), comment.Start
	}
	slices.Reverse(lines)
	return strings.Join(lines, "\n")
}

func beginsLine(s source.Span) bool {
	before := strings.TrimRight(s.File.Text[:s.Start], " \t\u00a0")
	return before == "" || strings.HasSuffix(before, "\n")
}

func (p *parser) importing() {
	p.advance()
	if p.now.token != identifier && p.now.token != quotation {
		p.failExpecting("a module's name or a quoted path", importForms)
	}
	decl := &Import{Node: Node{p.now.span}, Target: p.now.text, IsFile: p.now.token == quotation}
	p.advance()
	p.file.Imports = append(p.file.Imports, decl)
	if p.now.token == "." || p.now.token == Divide {
		decl.Broken = true
		p.fail(p.now.span, "an import names a whole module", importForms)
	}
	if p.now.isWord("as") && !p.atSignature() {
		p.advance()
		decl.As = p.name()
	}
	if !p.now.first && !p.atDeclaration() {
		p.failExpecting("the next declaration", importForms)
	}
}

func (p *parser) typeDef() {
	decl := &TypeDef{Doc: p.doc(), Broken: true}
	p.advance()
	decl.Name = p.name()
	p.file.Types = append(p.file.Types, decl)
	if p.now.token == "(" {
		decl.Params = nonEmpty(p, "leave them out", p.name)
	}
	if !p.accept("=") {
		p.failExpecting("`=`", typeForm)
	}
	p.accept("|")
	for more := true; more; more = p.accept("|") {
		if p.now.token == "(" && decl.Ctors == nil {
			p.fail(p.now.span, "a type cannot be another name for a pair", pairType)
		}
		if p.now.token != identifier {
			p.failExpecting("a constructor", typeForm)
		}
		decl.Ctors = append(decl.Ctors, Ctor{Name: p.name()})
		if p.now.token == "(" {
			decl.Ctors[len(decl.Ctors)-1].Fields = nonEmpty(p, "a constructor without fields is written without them", p.field)
		}
	}
	if p.now.token == "**" || p.now.token == "&" || p.now.token == Times {
		p.fail(p.now.span, "a type cannot be another name for a pair", pairType)
	}
	if p.now.token == "." && len(decl.Ctors) == 1 && decl.Ctors[0].Fields == nil {
		p.fail(p.now.span, "a type cannot be another name for an imported one", NoAliases)
	}
	if !p.now.first && !p.atDeclaration() && p.now.token != foreign {
		p.failExpecting("`|` or the next declaration", typeForm)
	}
	p.endDeclaration()
	decl.Broken = false
}

func (p *parser) field() Type {
	if p.atSignature() {
		p.fail(p.now.span, "fields have no names", "list their types alone, as in `point(N, N)`")
	}
	return p.typ()
}

func (p *parser) signature() {
	decl := &Signature{Doc: p.doc(), Broken: true}
	decl.Name = p.name()
	p.file.Signatures = append(p.file.Signatures, decl)
	p.advance()
	for p.now.token != "->" {
		decl.Params = append(decl.Params, p.param())
		if !p.accept(",") {
			break
		}
	}
	if !p.accept("->") {
		p.failExpecting("`,` or `->`", "a signature looks like `f : L(A), N -> L(A)`, or `g : -> N` without parameters")
	}
	decl.Result = p.typ()
	switch p.now.token {
	case "->":
		p.fail(p.now.span, "a signature has one arrow, since functions are not curried", "separate the parameters by commas, as in `f : N, N -> N`")
	case "^", superscript:
		p.fail(p.now.span, "a result has no aspect", "aspects say how the parameters are used; remove this one")
	}
	if p.accept("where") {
		decl.HeapFree = p.heapFree()
	}
	decl.Node = p.from(decl.Name.Span)
	p.endDeclaration()
	decl.Broken = false
}

func (p *parser) param() Param {
	start := p.now.span
	param := Param{Type: p.typ()}
	if p.now.token == superscript || p.accept("^") {
		if param.Aspect = aspects[p.now.span.Text()]; param.Aspect == 0 {
			p.failExpecting("an aspect", "the aspects are 1 (destroyed), 2 (shared with the result) and 3 (only read)")
		}
		p.advance()
		if p.now.token == "**" || p.now.token == "&" {
			p.fail(p.previous.span, "an aspect belongs to a whole parameter", "put it after the pair, as in `(A ** B)^2`")
		}
	}
	param.Node = p.from(start)
	return param
}

func (p *parser) heapFree() []Name {
	names := []Name{p.name()}
	for p.accept(",") && !p.now.isWord("heapfree") {
		names = append(names, p.name())
	}
	if !p.now.isWord("heapfree") {
		p.failExpecting("`heapfree`", "the clause looks like `where A, B heapfree`")
	}
	p.advance()
	return names
}

func (p *parser) definition() {
	decl := &Def{Doc: p.doc()}
	decl.Inplace = p.accept(identifier)
	p.advance()
	decl.Name = p.name()
	p.file.Defs = append(p.file.Defs, decl)
	if p.now.token != "(" {
		p.failExpecting("`(`", "parameters go in parentheses, as in `def f(x, y) = …`, or `def f() = …` without any")
	}
	decl.Params = bracketed(p, ")", p.parameter)
	decl.HasHead = true
	switch p.now.token {
	case ":", "->":
		p.fail(p.now.span, "a definition holds no types", signatureAbove)
	case "|":
		p.fail(p.now.span, "a definition has no guards", "write `=`, and then `if … then … else …`")
	}
	p.expect("=")
	body := p.expr()
	if !p.atEnd() {
		p.leftOver()
	}
	decl.Body, decl.Calls = body, p.calls
}

func (p *parser) parameter() Name {
	switch {
	case p.atSignature():
		p.fail(p.ahead.span, "a parameter has no type written beside it", signatureAbove)
	case p.now.token == number || p.now.token == "[" || p.now.token == "(",
		p.now.token == identifier && (p.ahead.token == "(" || p.ahead.token == "**"):
		p.fail(p.now.span, "a parameter is a name, not a pattern", oneDefinition)
	case p.now.token == identifier && p.ahead.token == identifier:
		p.fail(p.now.span.To(p.ahead.span), "a parameter is one name", "separate parameters by commas, and write no types beside them")
	}
	return p.name()
}
