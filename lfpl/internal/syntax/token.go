package syntax

import (
	"strings"
	"unicode/utf8"

	"lfplc/internal/source"
)

// A Token is a kind of lexeme. Keywords and symbols are their ASCII spelling.
type Token string

// The operators that occur in the tree.
const (
	OrElse    Token = "||"
	AndAlso   Token = "&&"
	Not       Token = "not"
	Equal     Token = "=="
	NotEqual  Token = "!="
	Less      Token = "<"
	AtMost    Token = "<="
	Greater   Token = ">"
	AtLeast   Token = ">="
	Plus      Token = "+"
	Minus     Token = "-"
	Times     Token = "*"
	Divide    Token = "/"
	Remainder Token = "%"
)

// The tokens that have no one spelling.
const (
	endOfFile   Token = "the end of the file"
	identifier  Token = "a name"
	number      Token = "a number"
	quotation   Token = "a string"
	superscript Token = "an aspect"
	malformed   Token = "a malformed literal"
	foreign     Token = "a symbol of another language"
)

var keywords = map[string]bool{
	"def": true, "type": true, "import": true, "let": true, "and": true, "in": true, "if": true, "then": true,
	"else": true, "match": true, "with": true, "where": true, "not": true, "true": true, "false": true,
}

// No program holds the foreign symbols, even as two tokens. They are here so that they get their own advice.
var symbols = map[string]Token{
	"(": "(", ")": ")", "[": "[", "]": "]", ",": ",", ".": ".", ":": ":", "=": "=", "|": "|", "^": "^",
	"=>": "=>", "⇒": "=>", "->": "->", "→": "->", "**": "**", "⊗": "**", "&": "&", "×": "&",
	"<>": "<>", "◇": "<>", "◊": "<>", "♦": "<>", "⋄": "<>",
	"¹": superscript, "²": superscript, "³": superscript,
	"||": OrElse, "&&": AndAlso, "==": Equal, "!=": NotEqual, "≠": NotEqual,
	"<": Less, "<=": AtMost, "≤": AtMost, ">": Greater, ">=": AtLeast, "≥": AtLeast,
	"+": Plus, "-": Minus, "−": Minus, "*": Times, "∗": Times, "/": Divide, "%": Remainder,

	"::": foreign, "/=": foreign, "++": foreign, "|>": foreign, "..": foreign, "<<": foreign, ">>": foreign,
	":=": foreign, "+=": foreign, "-=": foreign, "===": foreign, "!==": foreign,
}

const longestSymbol = 3 // bytes

var aspects = map[string]int{"1": 1, "2": 2, "3": 3, "¹": 1, "²": 2, "³": 3}

// A lexeme is one occurrence of a token.
type lexeme struct {
	token Token
	span  source.Span
	text  string // a name in its one spelling, a string's value, a symbol as written, or what is malformed
	hint  string // how to mend what is malformed
	value int64

	first  bool // nothing comes before it on its line
	indent int  // of its line: the column of the first lexeme, counted from 0
	inArm  bool // its line begins with `|`
}

func (l lexeme) isWord(word string) bool { return l.token == identifier && l.text == word }

// atMargin reports whether l stands in the first column, as declarations mostly do.
func (l lexeme) atMargin() bool { return l.first && l.indent == 0 }

// IsName reports whether text can be written as a name.
func IsName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return startsName(first) && !keywords[text] && strings.TrimLeftFunc(text, continuesName) == ""
}

// Quote returns text in backquotes for a message, cut short if it is long or has several lines.
func Quote(text string) string {
	const longest = 60
	count := 0
	for i, r := range text {
		if count++; count > longest || r == '\n' {
			return "`" + text[:i] + "…`"
		}
	}
	return "`" + text + "`"
}
