package syntax

import "lfplc/internal/source"

// The levels of precedence, from loosest to tightest.
const (
	tensorLevel = iota + 1
	orLevel
	andLevel
	notLevel
	comparisonLevel
	sumLevel
	productLevel
	negationLevel
)

var levels = map[Token]int{
	"**": tensorLevel, OrElse: orLevel, AndAlso: andLevel,
	Equal: comparisonLevel, NotEqual: comparisonLevel, Less: comparisonLevel,
	AtMost: comparisonLevel, Greater: comparisonLevel, AtLeast: comparisonLevel,
	Plus: sumLevel, Minus: sumLevel, Times: productLevel, Divide: productLevel, Remainder: productLevel,
}

func (p *parser) expr() Expr { return p.operators(tensorLevel) }

// enclosed reads an expression that a keyword will close, along with the matches inside it.
func (p *parser) enclosed() Expr {
	inMatch := p.inMatch
	p.inMatch = false
	e := p.expr()
	p.inMatch = inMatch
	return e
}

// operators reads an expression whose operators are at least as tight as loosest.
func (p *parser) operators(loosest int) Expr {
	deepest := p.deepest
	p.deepest = 0
	depth, start := p.descend(), p.now.span
	left := p.operand(loosest)
	for levels[p.now.token] >= loosest {
		// All that was read so far sinks below this operator.
		p.reach(p.deepest + 1)
		op, opSpan, level := p.now.token, p.now.span, levels[p.now.token]
		p.advance()
		tighter := level + 1
		if level <= andLevel {
			tighter = level
		}
		right := p.operators(tighter)
		if level == comparisonLevel && levels[p.now.token] == comparisonLevel {
			p.fail(p.now.span, "comparisons do not chain", "join two of them with `&&`, as in `a < b && b < c`")
		}
		if op == "**" {
			left = &Pair{p.from(start), true, left, right}
		} else {
			left = &Binary{p.from(start), op, opSpan, left, right}
		}
	}
	p.depth, p.deepest = depth, max(deepest, p.deepest)
	return left
}

func (p *parser) operand(loosest int) Expr {
	start := p.now.span
	switch p.now.token {
	case number, "true", "false":
		value := p.now.value
		if p.now.token == "true" {
			value = 1
		}
		p.advance()
		return &Number{Node{start}, value}
	case quotation:
		p.advance()
		return &String{Node{start}, p.previous.text}
	case identifier:
		return p.nameOrCall()
	case "(":
		return p.parenthesised()
	case "[":
		elems := bracketed(p, "]", p.expr)
		return &List{p.from(start), elems}
	case Minus:
		p.advance()
		operand := p.operators(negationLevel)
		if literal, ok := operand.(*Number); ok {
			return &Number{p.from(start), -literal.Value}
		}
		return &Unary{p.from(start), Minus, operand}
	case Not:
		if loosest > notLevel {
			p.fail(start, "`not` needs parentheses under a tighter operator", "write `(not …)`")
		}
		p.advance()
		operand := p.operators(notLevel)
		return &Unary{p.from(start), Not, operand}
	case "if":
		return p.conditional()
	case "let":
		return p.let()
	case "match":
		return p.match()
	}
	p.notExpression()
	return nil
}

func (p *parser) nameOrCall() Expr {
	if p.now.atMargin() && p.atDeclaration() {
		p.unexpected("an expression")
	}
	name := p.qname()
	if p.now.token != "(" {
		return &name
	}
	if name.Module == "" {
		p.calls = append(p.calls, name.Name)
	}
	args := bracketed(p, ")", p.expr)
	return &Call{p.from(name.Span), name, args}
}

func (p *parser) parenthesised() Expr {
	start, depth, count := p.now.span, p.depth, 0
	parts := nonEmpty(p, "there is no unit value; `0` can stand for one", func() Expr {
		if count++; count > 1 {
			p.descend()
		}
		return p.expr()
	})
	p.depth = depth
	return nestRight(p.from(start), parts, func(n Node, left, right Expr) Expr { return &Pair{n, false, left, right} })
}

func (p *parser) conditional() Expr {
	start := p.now.span
	p.advance()
	cond := p.enclosed()
	p.expect("then")
	then := p.enclosed()
	if !p.accept("else") {
		p.missingKeyword(start, "else", "an `if` gives a value either way, so add `else …`")
	}
	otherwise := p.expr()
	return &If{p.from(start), cond, then, otherwise}
}

func (p *parser) let() Expr {
	start, depth := p.now.span, p.depth
	var bindings []Binding
	for p.now.token == "let" {
		keyword := p.now.span
		p.advance()
		for more := true; more; more = p.accept("and") {
			p.descend()
			bindings = append(bindings, p.binding())
		}
		if !p.accept("in") {
			p.missingKeyword(keyword, "in", "write `let x = … in …`")
		}
	}
	body := p.expr()
	p.depth = depth
	return &Let{p.from(start), bindings, body}
}

func (p *parser) binding() Binding {
	joiner := p.previous.span
	pattern := p.pattern()
	if !p.accept("=") {
		p.notBinding(joiner, pattern)
	}
	return Binding{pattern, p.enclosed()}
}

func (p *parser) match() Expr {
	start, indent := p.now.span, p.now.indent
	if p.now.inArm {
		indent++
	}
	p.advance()
	m := &Match{Subject: p.enclosed()}
	if p.now.token == "," {
		p.fail(p.now.span, "a `match` has one subject", "match a pair, as in `match (a, b) with | (nil, _) => …`")
	}
	p.expect("with")
	m.Head = p.from(start).Span
	p.accept("|")

	outermost := !p.inMatch
	p.inMatch = true
	for {
		m.Arms = append(m.Arms, p.arm())
		if p.now.token != "|" || p.now.first && p.now.indent < indent && !outermost {
			break
		}
		p.advance()
	}
	p.inMatch = !outermost
	m.Node = p.from(start)
	return m
}

func (p *parser) arm() Arm {
	pattern := p.pattern()
	if !p.accept("=>") {
		p.notArm()
	}
	return Arm{pattern, p.expr()}
}

// DashesBefore returns the `--` that precedes s on its line, if there is one.
// A comment of one word, written as in Haskell, is a valid double minus.
func DashesBefore(s source.Span) (source.Span, bool) {
	text := s.File.Text
	at := s.Start
	for at > 0 && text[at-1] == ' ' {
		at--
	}
	return source.Span{File: s.File, Start: at - 2, End: at}, 2 <= at && at < s.Start && text[at-2:at] == "--"
}
