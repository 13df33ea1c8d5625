package value

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// No token is consumed before it is known to be right, so an error is always
// at the cursor. Numbers and names are both atoms: runs of letters, digits and signs.

const (
	longestAtom    = 4096
	longestQuote   = 40
	mostNamesShown = 6
)

// A Malformed error says where the input stops making sense.
type Malformed struct {
	Place           string // <stdin>:LINE:COL or <argument N>:LINE:COL
	Expected, Found string
}

func (m *Malformed) Error() string {
	return fmt.Sprintf("%s: error: expected %s, found %s", m.Place, m.Expected, m.Found)
}

type scanner struct {
	stream
	words  []string // those after the one that is open
	byLine bool     // a line end is not white space
}

func isLineEnd(c int) bool { return c == '\n' || c == '\r' }

func isBlank(c rune) bool {
	switch c {
	case ' ', '\t', '\v', '\f', 0xa0, 0x202f, 0x3000, 0xfeff:
		return true
	}
	return 0x2000 <= c && c <= 0x200b
}

func isInAtom(c rune) bool {
	if c >= 0x80 {
		return c >= 0xa0 && !isBlank(c)
	}
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || strings.ContainsRune("_'.+-", c)
}

// atom returns the atom at the cursor. It stops looking once that is longer than most.
func (s *scanner) atom(most int) string {
	length := 0
	for length <= most {
		c, size := s.characterAt(length)
		if !isInAtom(c) {
			break
		}
		length += size
	}
	return string(s.ahead[:length])
}

func (s *scanner) openNextWord() {
	s.stream, s.words = wordStream(s.words[0], s.word+1), s.words[1:]
}

// next moves to the next token and returns its first byte.
func (s *scanner) next() int {
	for {
		switch c, size := s.characterAt(0); {
		case isBlank(c):
			s.skip(size)
		case isLineEnd(int(c)) && !s.byLine:
			s.skipLineEnd()
		case s.peek() == end && s.word > 0 && len(s.words) > 0:
			s.openNextWord()
		default:
			return s.peek()
		}
	}
}

func (s *scanner) accept(token int) bool {
	if s.next() != token {
		return false
	}
	s.skip(1)
	return true
}

func (s *scanner) found() string {
	switch c, atom := s.peek(), s.atom(longestQuote); {
	case c == end && s.word > 0:
		return "the end of the arguments"
	case c == end:
		return "the end of the input"
	case isLineEnd(c):
		return "the end of the line"
	case s.isBroken(c):
		return fmt.Sprintf("broken UTF-%d", 8*s.width)
	case atom != "":
		if after, _ := s.characterAt(len(atom)); isInAtom(after) {
			atom += "…"
		}
		return "`" + atom + "`"
	case s.startsWith("<>"):
		return "`<>`"
	case ' ' <= c && c <= '~':
		return fmt.Sprintf("`%c`", c)
	default:
		return fmt.Sprintf("the byte 0x%02x", c)
	}
}

// expected does not return.
func (s *scanner) expected(what string) {
	panic(stop{&Malformed{Place: s.place(), Expected: what, Found: s.found()}})
}

// escape reads what the backslash at the cursor begins.
func (s *scanner) escape() int {
	const letters, meanings = `ntr0\'"`, "\n\t\r\x00\\'\""
	s.skip(1)
	i := strings.IndexByte(letters, byte(s.peek()))
	if i < 0 {
		s.expected(`one of n t r 0 \ ' " after the backslash`)
	}
	s.skip(1)
	return int(meanings[i])
}

func (s *scanner) character() int64 {
	s.skip(1)
	c, size := s.characterAt(0)
	switch c {
	case end, '\'', '\n', '\r':
		s.expected("a character")
	case '\\':
		c = rune(s.escape())
	default:
		s.skip(size)
	}
	if s.peek() != '\'' {
		s.expected("the closing `'`")
	}
	s.skip(1)
	return int64(c)
}

// stringByte returns the next byte of a string, or end after its closing quote.
func (s *scanner) stringByte() int {
	c := s.peek()
	if c == end || isLineEnd(c) || s.isBroken(c) {
		s.expected("the closing `\"`")
	}
	if c == '\\' {
		return s.escape()
	}
	s.skip(1)
	if c == '"' {
		return end
	}
	return c
}

func (s *scanner) number() int64 {
	if s.peek() == '\'' {
		return s.character()
	}
	atom := s.atom(longestAtom)
	n, err := parseNumber(atom)
	if errors.Is(err, strconv.ErrSyntax) {
		s.expected("a number")
	}
	if err != nil || len(atom) > longestAtom {
		s.expected(fmt.Sprintf("a number from %d to %d", int64(math.MinInt64), int64(math.MaxInt64)))
	}
	s.skip(len(atom))
	return n
}

// parseNumber lets a hexadecimal wrap, as in source, because it gives bits.
// A decimal must be within N's range.
func parseNumber(atom string) (int64, error) {
	switch atom {
	case "true":
		return 1, nil
	case "false":
		return 0, nil
	}
	sign, digits := "+", atom
	for _, s := range []struct{ spelling, meaning string }{{"+", "+"}, {"-", "-"}, {"−", "-"}} {
		if rest, ok := strings.CutPrefix(atom, s.spelling); ok {
			sign, digits = s.meaning, rest
		}
	}
	allowed := "0123456789_"
	hexadecimal := len(digits) > 2 && strings.EqualFold(digits[:2], "0x")
	if hexadecimal {
		digits, allowed = digits[2:], "0123456789abcdefABCDEF_"
	}
	if strings.Trim(digits, allowed) != "" || strings.Trim(digits, "_") != digits {
		return 0, strconv.ErrSyntax
	}
	digits = strings.ReplaceAll(digits, "_", "")
	if !hexadecimal {
		return strconv.ParseInt(sign+digits, 10, 64)
	}
	bits, err := strconv.ParseUint(digits, 16, 64)
	if sign == "-" {
		bits = -bits
	}
	return int64(bits), err
}

func (s *scanner) diamond() {
	switch atom := s.atom(longestAtom); {
	case s.startsWith("<>"):
		s.skip(2)
	case atom == "◇" || atom == "◊" || atom == "♦" || atom == "⋄":
		s.skip(len(atom))
	default:
		s.expected("`<>`")
	}
}

func plainPrimes(name string) string {
	return strings.Map(func(c rune) rune {
		if c == '’' || c == '′' {
			return '\''
		}
		return c
	}, name)
}

// ctor returns the index of the constructor that is named at the cursor.
func (s *scanner) ctor(shape *Shape) int {
	atom := s.atom(longestAtom)
	name := plainPrimes(atom)
	for i, ctor := range shape.ctors {
		if plainPrimes(ctor.Name) == name && len(atom) <= longestAtom {
			s.skip(len(atom))
			return i
		}
	}
	s.expected(describeCtors(shape))
	return 0
}

func describeCtors(shape *Shape) string {
	if shape.isBytes() {
		return "a list or a string in double quotes"
	}
	if shape.kind == list {
		return "a list"
	}
	var names []string
	for _, ctor := range shape.ctors {
		names = append(names, "`"+ctor.Name+"`")
	}
	if len(names) > mostNamesShown {
		names = append(names[:mostNamesShown-1], "another constructor of their type")
	}
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " or " + names[last]
}
