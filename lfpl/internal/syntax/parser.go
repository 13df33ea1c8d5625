package syntax

import (
	"fmt"
	"strings"

	"lfplc/internal/diag"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/limit"
)

type parser struct {
	lexer                lexer
	previous, now, ahead lexeme
	file                 *File
	errors               []diag.Diagnostic

	calls   []string    // of the definition being read
	inMatch bool        // a match is open, and no bracket since
	dashes  source.Span // the last `--` that may have been meant to start a comment

	depth   int // of the node being read
	deepest int // the greatest depth within the operator chain being read
}

// A syntaxError unwinds the parser to the declaration that it is in.
type syntaxError diag.Diagnostic

// Parse reads a file. guessed lists the offsets of the characters whose
// encoding is unknown. The tree is nil after an `encoding` or `limit` error.
func Parse(file *source.File, guessed []int) (*File, []diag.Diagnostic) {
	p := &parser{lexer: lexer{file: file, guessed: guessed}, file: &File{Source: file}}
	p.advance()
	p.advance()
	for p.now.token != endOfFile && p.lexer.notText == nil {
		start := p.now.span.Start
		failure := p.attempt(p.declaration)
		if failure == nil {
			continue
		}
		if failure.Code == diag.Limit {
			return nil, []diag.Diagnostic{*failure}
		}
		p.errors = append(p.errors, *failure)
		p.resume(start)
	}
	if p.lexer.notText != nil {
		return nil, []diag.Diagnostic{*p.lexer.notText}
	}
	if p.lexer.foreignComment != nil {
		p.errors = append(p.errors, *p.lexer.foreignComment)
	}
	p.file.Comments = p.lexer.comments
	return p.file, p.errors
}

func (p *parser) attempt(parse func()) (failure *diag.Diagnostic) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *syntaxError:
			failure = (*diag.Diagnostic)(r)
		default:
			panic(r)
		}
	}()
	p.calls, p.inMatch, p.depth, p.deepest = nil, false, 0, 0
	parse()
	return nil
}

func (p *parser) advance() {
	p.previous, p.now, p.ahead = p.now, p.ahead, p.lexer.next()
	if p.now.token != Minus {
		return
	}
	if rest := p.lexer.file.Text[p.now.span.Start:]; strings.HasPrefix(rest, "-- ") || p.now.first && strings.HasPrefix(rest, "--") {
		p.dashes = p.now.span.To(p.ahead.span)
	}
}

func (p *parser) accept(token Token) bool {
	if p.now.token != token {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(token Token) {
	if !p.accept(token) {
		p.unexpected(Quote(string(token)))
	}
}

// from returns the node that runs from start to the last lexeme read.
func (p *parser) from(start source.Span) Node { return Node{start.To(p.previous.span)} }

func (p *parser) name() Name {
	if p.now.token != identifier && keywords[string(p.now.token)] && !p.now.first {
		p.fail(p.now.span, Quote(p.now.text)+" is a keyword, and cannot be a name", "choose another name, such as "+Quote(p.now.text+"'"))
	}
	if !p.accept(identifier) {
		p.unexpected("a name")
	}
	return Name{Node{p.previous.span}, p.previous.text}
}

func (p *parser) qname() QName {
	first := p.name()
	if !p.accept(".") {
		return QName{Node: first.Node, Name: first.Text}
	}
	if p.now.token == number {
		p.fail(p.previous.span, "a value has no numbered fields", takeApart)
	}
	second := p.name()
	return QName{p.from(first.Span), first.Text, second.Text}
}

// bracketed reads a comma list from its opening bracket up to closer.
func bracketed[T any](p *parser, closer Token, item func() T) []T {
	opener, inMatch := p.now.span, p.inMatch
	p.advance()
	p.inMatch = false
	var items []T
	for p.now.token != closer {
		items = append(items, item())
		if !p.accept(",") {
			break
		}
	}
	if !p.accept(closer) {
		p.unclosed(opener, closer)
	}
	p.inMatch = inMatch
	return items
}

// nonEmpty is bracketed for parentheses that must hold something.
func nonEmpty[T any](p *parser, hint string, item func() T) []T {
	if p.ahead.token == ")" {
		p.fail(p.now.span.To(p.ahead.span), "these parentheses cannot be empty", hint)
	}
	return bracketed(p, ")", item)
}

// chained makes each item of a list count as nested in the one before, as the
// parts of a tuple or a list pattern are. The caller restores the depth.
func chained[T any](p *parser, item func() T) func() T {
	return func() T {
		p.descend()
		return item()
	}
}

// nestRight turns the parts of (a, b, c) into (a, (b, c)).
func nestRight[T interface{ Place() source.Span }](whole Node, parts []T, pair func(n Node, left, right T) T) T {
	result := parts[len(parts)-1]
	for i := len(parts) - 2; i >= 0; i-- {
		node := whole
		if i > 0 {
			node = Node{parts[i].Place().To(result.Place())}
		}
		result = pair(node, parts[i], result)
	}
	return result
}

// descend notes that what follows is nested one level deeper, and returns the depth to restore.
func (p *parser) descend() int {
	p.depth++
	p.reach(p.depth)
	return p.depth - 1
}

func (p *parser) reach(depth int) {
	if p.deepest = max(p.deepest, depth); depth > limit.Nesting {
		p.tooDeep()
	}
}

func (p *parser) tooDeep() {
	panic(&syntaxError{
		Code: diag.Limit, Span: p.now.span,
		Message: fmt.Sprintf("this is nested more than %d deep", limit.Nesting),
		Hint:    "each bracket, operator and `let` counts as a level; move parts into functions of their own",
	})
}

func (p *parser) fail(at source.Span, message, hint string, notes ...diag.Note) {
	if p.afterDashes() {
		panic(new(syntaxError(WrongComment(p.dashes))))
	}
	panic(&syntaxError{Code: diag.Syntax, Span: at, Message: message, Hint: hint, Notes: notes})
}

// afterDashes reports whether the parser is on, or just past, the rest of a
// line after `--`. That is a valid double minus, so only an error shows that it was meant as a comment.
func (p *parser) afterDashes() bool {
	if p.dashes.File == nil {
		return false
	}
	line := p.dashes.Line()
	return p.now.span.Line() == line || p.previous.span.Line() == line
}
