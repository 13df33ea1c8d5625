package syntax

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"lfplc/internal/diag"
	"lfplc/internal/encoding"
	"lfplc/internal/source"
)

const tabWidth = 8

type lexer struct {
	file    *source.File
	offset  int
	guessed []int // the characters of unknown encoding that are still to come

	lineHasLexeme bool
	indent        int
	inArm         bool

	comments       []source.Span
	foreignComment *diag.Diagnostic // for the first comment written as in another language
	notText        *diag.Diagnostic // for the first sign that the file is not text
}

func (x *lexer) rest() string { return x.file.Text[x.offset:] }

func (x *lexer) spanFrom(start int) source.Span {
	return source.Span{File: x.file, Start: int32(start), End: int32(x.offset)}
}

func (x *lexer) takeWhile(fits func(rune) bool) string {
	start := x.offset
	x.offset = len(x.file.Text) - len(strings.TrimLeftFunc(x.rest(), fits))
	return x.file.Text[start:x.offset]
}

func (x *lexer) next() lexeme {
	x.skipSpace()
	start := x.offset
	l := x.scan()
	l.span = x.spanFrom(start)
	if l.first = !x.lineHasLexeme; l.first {
		x.lineHasLexeme, x.inArm = true, l.token == "|"
	}
	l.indent, l.inArm = x.indent, x.inArm
	x.checkEncoding(l)
	return l
}

func (x *lexer) skipSpace() {
	for x.offset < len(x.file.Text) {
		r, size := utf8.DecodeRuneInString(x.rest())
		columns := 0
		switch {
		case r == '#':
			start := x.offset
			x.skipLine()
			x.comments = append(x.comments, x.spanFrom(start))
			continue
		case r == '\n':
			x.lineHasLexeme, x.indent = false, 0
		case r == '\t':
			columns = tabWidth - x.indent%tabWidth
		case unicode.IsSpace(r):
			columns = 1
		case r == '\ufeff' || r == '\u200b' || r == '\ufe0e' || r == '\ufe0f': // invisible, and left by copying
		case x.skipForeignComment():
			continue
		default:
			return
		}
		if !x.lineHasLexeme {
			x.indent += columns
		}
		x.offset += size
	}
}

func (x *lexer) skipLine() { x.takeWhile(func(r rune) bool { return r != '\n' }) }

var foreignComments = []struct{ open, close string }{{"//", ""}, {"(*", "*)"}, {"/*", "*/"}, {"{-", "-}"}}

// skipForeignComment reads such a comment as its writer meant it, so that the code around it is still checked.
func (x *lexer) skipForeignComment() bool {
	rest := x.rest()
	for _, c := range foreignComments {
		if rest[0] != c.open[0] || !strings.HasPrefix(rest, c.open) {
			continue
		}
		start := x.offset
		x.offset += len(c.open)
		if x.foreignComment == nil {
			x.foreignComment = new(WrongComment(x.spanFrom(start)))
		}
		if c.close == "" {
			x.skipLine()
		} else if strings.HasPrefix(rest, "(*)") {
			x.offset++
		} else {
			_, after, _ := strings.Cut(x.rest(), c.close)
			x.offset = len(x.file.Text) - len(after)
		}
		return true
	}
	return false
}

func (x *lexer) checkEncoding(l lexeme) {
	for len(x.guessed) > 0 && x.guessed[0] < int(l.span.Start) {
		x.guessed = x.guessed[1:]
	}
	switch {
	case x.notText != nil:
	case len(x.guessed) > 0 && x.guessed[0] < x.offset:
		_, size := utf8.DecodeRuneInString(x.file.Text[x.guessed[0]:])
		x.notText = &diag.Diagnostic{
			Code: diag.Encoding, Span: source.Span{File: x.file, Start: int32(x.guessed[0]), End: int32(x.guessed[0] + size)},
			Message: "this character is not valid UTF-8, and outside a comment its meaning matters",
			Hint:    "save the file as UTF-8",
		}
	case l.token == foreign && encoding.IsControl(rune(l.text[0])):
		x.notText = &diag.Diagnostic{
			Code: diag.Encoding, Span: l.span,
			Message: fmt.Sprintf("the file holds the control character %U, which is not text", l.text[0]),
		}
	}
}

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func continuesName(r rune) bool {
	return startsName(r) || unicode.IsDigit(r) || r == '\'' || r == '’' || r == '′' || r >= utf8.RuneSelf && unicode.IsMark(r)
}

var primes = strings.NewReplacer("’", "'", "′", "'")

// Spelling returns the one spelling that stands for all spellings of a name.
func Spelling(name string) string { return norm.NFC.String(primes.Replace(name)) }

func (x *lexer) scan() lexeme {
	rest := x.rest()
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return lexeme{token: endOfFile}
	case startsName(r):
		name := x.takeWhile(continuesName)
		if keywords[name] {
			return lexeme{token: Token(name), text: name}
		}
		if utf8.RuneCountInString(name) < len(name) {
			name = Spelling(name)
		}
		return lexeme{token: identifier, text: name}
	case '0' <= r && r <= '9':
		return x.scanNumber()
	case r == '"':
		return x.scanString()
	case r == '\'':
		return x.scanCharacter()
	}
	for n := min(longestSymbol, len(rest)); n > 0; n-- {
		if token, ok := symbols[rest[:n]]; ok {
			x.offset += n
			return lexeme{token: token, text: rest[:n]}
		}
	}
	x.offset += size
	return lexeme{token: foreign, text: rest[:size]}
}

func (x *lexer) scanNumber() lexeme {
	written := x.takeWhile(continuesName)
	if rest := x.rest(); len(rest) > 1 && rest[0] == '.' && '0' <= rest[1] && rest[1] <= '9' {
		x.offset++
		x.takeWhile(continuesName)
		return lexeme{token: malformed, text: "a number cannot have a fraction", hint: "the only numbers are 64-bit integers"}
	}
	digits, base := written, 10
	if strings.HasPrefix(written, "0x") || strings.HasPrefix(written, "0X") {
		digits, base = written[2:], 16
	}
	value, err := strconv.ParseUint(strings.ReplaceAll(digits, "_", ""), base, 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return lexeme{token: malformed, text: "this number does not fit in 64 bits", hint: "a literal must be below 2^64"}
	case err != nil:
		return lexeme{token: malformed, text: Quote(written) + " is not a number", hint: "numbers look like `42`, `1_000` and `0xff`"}
	}
	return lexeme{token: number, text: written, value: int64(value)}
}

var escapes = map[rune]rune{'n': '\n', 't': '\t', 'r': '\r', '0': 0, '\\': '\\', '\'': '\'', '"': '"'}

// scanQuoted reads up to the closing quote or the end of the line, and returns the first unknown escape too.
func (x *lexer) scanQuoted(quote rune) (value, badEscape string, closed bool) {
	var text strings.Builder
	x.offset++
	for escaped := false; ; {
		r, size := utf8.DecodeRuneInString(x.rest())
		if size == 0 || r == '\n' {
			return text.String(), badEscape, false
		}
		x.offset += size
		switch {
		case escaped:
			meaning, known := escapes[r]
			if !known && badEscape == "" {
				badEscape = `\` + string(r)
			}
			text.WriteRune(meaning)
			escaped = false
		case r == '\\':
			escaped = true
		case r == quote:
			return text.String(), badEscape, true
		default:
			text.WriteRune(r)
		}
	}
}

func unknownEscape(escape string) lexeme {
	return lexeme{token: malformed, text: Quote(escape) + " is not an escape", hint: "the escapes are `\\n \\t \\r \\0 \\\\ \\' \\\"`"}
}

func (x *lexer) scanString() lexeme {
	value, badEscape, closed := x.scanQuoted('"')
	switch {
	case !closed:
		return lexeme{token: malformed, text: "this string has no closing quote", hint: "a string ends on its line; write a line break as `\\n`"}
	case badEscape != "":
		return unknownEscape(badEscape)
	}
	return lexeme{token: quotation, text: value}
}

func (x *lexer) scanCharacter() lexeme {
	value, badEscape, closed := x.scanQuoted('\'')
	r, size := utf8.DecodeRuneInString(value)
	switch {
	case closed && badEscape != "":
		return unknownEscape(badEscape)
	case !closed || size == 0 || size != len(value):
		return lexeme{
			token: malformed, text: "single quotes must hold exactly one character",
			hint: "a character is written `'a'`, a string `\"abc\"`, and a type variable `A`",
		}
	}
	return lexeme{token: number, value: int64(r)}
}
