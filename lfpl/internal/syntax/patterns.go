package syntax

func (p *parser) pattern() Pattern {
	depth, start := p.descend(), p.now.span
	pattern := p.simplePattern()
	if p.accept("**") {
		right := p.pattern()
		pattern = &PairPattern{p.from(start), true, pattern, right}
	}
	p.depth = depth
	return pattern
}

func (p *parser) simplePattern() Pattern {
	start := p.now.span
	switch p.now.token {
	case Minus, number:
		negative := p.accept(Minus)
		value := p.now.value
		if !p.accept(number) {
			p.unexpected("a number")
		}
		if negative {
			value = -value
		}
		return &Number{p.from(start), value}
	case identifier:
		name := p.qname()
		if p.now.token != "(" {
			return &name
		}
		fields := nonEmpty(p, "a constructor without fields is written without them", p.pattern)
		return &CtorPattern{p.from(start), name, fields}
	case "(":
		parts := nonEmpty(p, "the pattern that fits every value is `_`", chained(p, p.pattern))
		return nestRight(p.from(start), parts, func(n Node, left, right Pattern) Pattern {
			return &PairPattern{n, false, left, right}
		})
	case "[":
		elems := bracketed(p, "]", chained(p, p.pattern))
		return &ListPattern{p.from(start), elems}
	}
	p.notPattern()
	return nil
}
