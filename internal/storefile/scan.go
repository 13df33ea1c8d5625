package storefile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"lfplc/internal/diag"
	"lfplc/internal/source"
	"lfplc/internal/store"
)

type kind uint8

const (
	endOfLine kind = iota
	bareName
	quotedText
	numeral
	variable // %x
	unknown  // ?r
	symbol
)

type token struct {
	kind       kind
	start, end int32
}

// A line is the tokens of one declaration, header, annotation or instruction, up to its endOfLine.
type line []token

var symbols = []string{"**", "-*", "->", "=>", "<>", "(", ")", "[", "]", ",", ":", "=", "|", "&", "^", "<", ">"}

// scan gives the next line, or nil. A line goes on after a comma, and before a `|`.
func (p *parser) scan() (tokens line) {
	text := p.file.Text
	for {
		broken, from := false, p.offset
		for p.offset < len(text) {
			r, size := utf8.DecodeRuneInString(text[p.offset:])
			if r == '#' {
				size = strings.IndexByte(text[p.offset:], '\n')
				if size < 0 {
					size = len(text) - p.offset
				}
			} else if !unicode.IsSpace(r) && r != '\ufeff' {
				break
			}
			broken, p.offset = broken || r == '\n', p.offset+size
		}
		ended := p.offset == len(text)
		if tokens == nil && ended {
			return nil
		}
		if tokens != nil && (ended || broken && text[p.offset] != '|' && text[from-1] != ',') {
			return append(tokens, token{endOfLine, int32(from), int32(from)})
		}
		tokens = append(tokens, p.scanToken())
	}
}

func (p *parser) scanToken() token {
	rest, t := p.file.Text[p.offset:], token{start: int32(p.offset)}
	r, size := utf8.DecodeRuneInString(rest)
	digit := func(i int) bool { return i < len(rest) && '0' <= rest[i] && rest[i] <= '9' }
	switch {
	case r == '"':
		t.kind, size = quotedText, p.quotedLength(rest)
	case r == '%' || r == '?':
		if t.kind = variable; r == '?' {
			t.kind = unknown
		}
		if size += nameLength(rest[1:]); strings.HasPrefix(rest[1:], `"`) {
			size = 1 + p.quotedLength(rest[1:])
		} else if size == 1 {
			p.stop(diag.Syntax, p.here(1), "a name must follow `%c`", r)
		}
	case digit(0) || r == '-' && digit(1):
		t.kind, size = numeral, 1+nameLength(rest[1:])
	case store.StartsName(r):
		t.kind, size = bareName, nameLength(rest)
	default:
		if i := slices.IndexFunc(symbols, func(s string) bool { return strings.HasPrefix(rest, s) }); i >= 0 {
			t.kind, size = symbol, len(symbols[i])
		}
	}
	if i, _ := slices.BinarySearch(p.guessed, p.offset); i < len(p.guessed) && p.guessed[i] < p.offset+size {
		p.stop(diag.Encoding, p.here(size), "this has bytes that are not valid in the file's encoding; save it as UTF-8")
	}
	if t.kind == endOfLine {
		p.stop(diag.Syntax, p.here(size), "%q has no meaning in a store file", r)
	}
	p.offset += size
	t.end = int32(p.offset)
	return t
}

func (p *parser) here(size int) source.Span {
	return p.span(token{start: int32(p.offset), end: int32(p.offset + size)})
}

func nameLength(text string) int {
	if n := strings.IndexFunc(text, func(r rune) bool { return !store.ContinuesName(r) }); n >= 0 {
		return n
	}
	return len(text)
}

func (p *parser) quotedLength(text string) int {
	literal, err := strconv.QuotedPrefix(text)
	if err != nil {
		p.stop(diag.Syntax, p.here(1), "this string is not closed on its line, or has an unknown escape")
	}
	return len(literal)
}

func (p *parser) span(t token) source.Span {
	return source.Span{File: p.file, Start: t.start, End: t.end}
}
func (p *parser) text(t token) string { return p.file.Text[t.start:t.end] }

// whole returns the span of all of l.
func (p *parser) whole(l line) source.Span { return p.span(l[0]).To(p.span(l[len(l)-1])) }

// meaning returns a name without its sigil and its quotes.
func (p *parser) meaning(t token) string {
	text := p.text(t)
	if t.kind == variable || t.kind == unknown {
		text = text[1:]
	}
	if strings.HasPrefix(text, `"`) {
		text, _ = strconv.Unquote(text) // it was scanned as a string
	}
	return text
}

// stop unwinds to Parse.
func (p *parser) stop(code diag.Code, at source.Span, format string, args ...any) {
	panic(diag.Diagnostic{Code: code, Span: at, Message: fmt.Sprintf(format, args...)})
}

// blame is stop for a token, which the message names first.
func (p *parser) blame(code diag.Code, t token, format string, args ...any) {
	p.stop(code, p.span(t), "`%.60s` %s", p.text(t), fmt.Sprintf(format, args...))
}

func (p *parser) expected(what string) {
	if p.rest[0].kind == endOfLine {
		p.stop(diag.Syntax, p.span(p.rest[0]), "expected %s, but the line ends", what)
	}
	p.stop(diag.Syntax, p.span(p.rest[0]), "expected %s, but found `%.60s`", what, p.text(p.rest[0]))
}

// sees reports whether the token that many ahead has this text.
func (p *parser) sees(ahead int, text string) bool {
	return ahead < len(p.rest) && p.text(p.rest[ahead]) == text
}

func (p *parser) ended() bool { return p.rest[0].kind == endOfLine }

func (p *parser) next() token {
	t := p.rest[0]
	if !p.ended() {
		p.rest = p.rest[1:]
	}
	return t
}

func (p *parser) accept(text string) bool {
	if !p.sees(0, text) {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected("`" + text + "`")
	}
}

func (p *parser) take(what string, kinds ...kind) token {
	if !slices.Contains(kinds, p.rest[0].kind) {
		p.expected(what)
	}
	return p.next()
}

func (p *parser) name(what string) token { return p.take(what, bareName, quotedText) }
func (p *parser) finish()                { p.take("the end of the line", endOfLine) }

// commas reads one or more items.
func (p *parser) commas(item func()) {
	for item(); p.accept(","); {
		item()
	}
}

// until reads any number of items, and then the text that closes them.
func (p *parser) until(closing string, item func()) {
	if !p.sees(0, closing) {
		p.commas(item)
	}
	p.expect(closing)
}

func (p *parser) number() int64 { return p.valueOf(p.take("a number", numeral)) }

// valueOf lets a number below 2^64 wrap, as source does.
func (p *parser) valueOf(t token) int64 {
	text, negative := strings.CutPrefix(strings.ReplaceAll(p.text(t), "_", ""), "-")
	base := 10
	if digits, hex := strings.CutPrefix(text, "0x"); hex {
		text, base = digits, 16
	}
	n, err := strconv.ParseUint(text, base, 64)
	if err != nil || negative && n > 1<<63 {
		p.blame(diag.Syntax, t, "is not a number of 64 bits")
	}
	if negative {
		n = -n
	}
	return int64(n)
}

// size reads the size of a cell.
func (p *parser) size() int {
	t := p.rest[0]
	n := p.number()
	if n <= 0 || n%store.CellAlignment != 0 {
		p.blame(diag.Type, t, "is not the size of a cell, which is a positive multiple of %d", store.CellAlignment)
	} else if n > maxCellBytes {
		p.blame(diag.Limit, t, "is more than the %d bytes of the largest cell", maxCellBytes)
	}
	return int(n)
}
