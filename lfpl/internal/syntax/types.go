package syntax

func (p *parser) typ() Type { return p.pairType("") }

// pairType reads a type that stands to the right of the operator within, if any.
func (p *parser) pairType(within Token) Type {
	depth, start := p.descend(), p.now.span
	t := p.simpleType()
	if op := p.now.token; op == "**" || op == "&" {
		if within != "" && op != within {
			p.fail(p.now.span, "`**` and `&` need parentheses to mix", "write `(A ** B) & C` or `A ** (B & C)`")
		}
		p.advance()
		right := p.pairType(op)
		t = &PairType{p.from(start), op == "**", t, right}
	}
	p.depth = depth
	return t
}

func (p *parser) simpleType() Type {
	start := p.now.span
	var t Type
	switch p.now.token {
	case "<>":
		p.advance()
		t = &DiamondType{Node{start}}
	case "(":
		parts := nonEmpty(p, "there is no unit type: a function without parameters is written `f : -> N`", p.innerType)
		if len(parts) > 1 {
			p.fail(p.from(start).Span, "commas do not make a pair type", pairTypes+"; parameters need no parentheses")
		}
		t = parts[0]
	case identifier:
		if p.now.atMargin() && p.atSignature() {
			p.unexpected("a type")
		}
		named := &NamedType{Name: p.qname()}
		if p.now.token == "(" {
			named.Args = nonEmpty(p, "leave them out", p.innerType)
		}
		named.Node = p.from(start)
		t = named
	case "[":
		p.fail(start, "square brackets do not make a type", "the type of lists of `A` is `L(A)`")
	case "&":
		p.fail(start, "there are no references", "remove the `&`; the compiler finds out which parameters are only read")
	default:
		p.unexpected("a type")
	}
	p.checkAfterType()
	return t
}

func (p *parser) innerType() Type {
	t := p.typ()
	switch p.now.token {
	case "->":
		p.fail(p.now.span, "there are no function types", FirstOrder)
	case "^", superscript:
		p.fail(p.now.span, "an aspect belongs to a whole parameter", "put it after the closing parenthesis")
	}
	return t
}

func (p *parser) checkAfterType() {
	switch {
	case p.now.token == Times:
		p.fail(p.now.span, "`*` does not make a pair type", pairTypes)
	case p.now.token == Less, p.now.token == "[",
		p.now.token == identifier && !p.now.first && !p.atDeclaration():
		p.fail(p.previous.span.To(p.now.span), "a type's arguments go in parentheses after its name", "write them as in `L(N)` or `Option(L(A))`")
	}
}
