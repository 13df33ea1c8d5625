package diag

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Sizes, in characters.
const (
	longestLine    = 160 // a longer line is cut to a window
	windowBefore   = 40  // the place
	windowAfter    = 60
	longestMessage = 1000
	tabStop        = 8
)

// A window is a source line, or the part of a long one round a place, as a
// terminal can show it. Making one does not depend on the length of the line.
type window struct {
	text       string
	start, end int   // byte offsets in the file
	cut        bool  // the line goes on after end
	columns    []int // the terminal's column for each offset from start to end
}

func windowAt(text string, at int) window {
	start, before := retreat(text, at, longestLine+1)
	end, after := advance(text, at, longestLine+1)
	if before+after > longestLine {
		start, _ = retreat(text, at, windowBefore)
		end, _ = advance(text, at, windowAfter)
	}
	w := window{start: start, end: end, cut: end < len(text) && text[end] != '\n'}

	var shown strings.Builder
	column := 0
	if start > 0 && text[start-1] != '\n' {
		shown.WriteString("…")
		column++
	}
	for offset := start; offset < end; {
		c, size := utf8.DecodeRuneInString(text[offset:])
		for range size {
			w.columns = append(w.columns, column)
		}
		offset += size
		glyph := visible(c)
		if c == '\t' {
			glyph = strings.Repeat(" ", tabStop-column%tabStop)
		}
		shown.WriteString(glyph)
		for _, c := range glyph {
			column += columnsOf(c)
		}
	}
	w.columns = append(w.columns, column)
	if w.cut {
		shown.WriteString("…")
	}
	w.text = shown.String()
	return w
}

func (w window) holds(offset int) bool {
	return w.start <= offset && (offset < w.end || offset == w.end && !w.cut)
}

func (w window) column(offset int) int { return w.columns[min(max(offset, w.start), w.end)-w.start] }

// retreat moves back by at most limit characters within a line, and says by how many.
func retreat(text string, at, limit int) (offset, moved int) {
	for ; moved < limit && at > 0 && text[at-1] != '\n'; moved++ {
		_, size := utf8.DecodeLastRuneInString(text[:at])
		at -= size
	}
	return at, moved
}

// advance is the opposite of retreat.
func advance(text string, at, limit int) (offset, moved int) {
	for ; moved < limit && at < len(text) && text[at] != '\n'; moved++ {
		_, size := utf8.DecodeRuneInString(text[at:])
		at += size
	}
	return at, moved
}

func columnsOf(c rune) int {
	if unicode.In(c, unicode.Mn, unicode.Me) {
		return 0
	}
	if kind := width.LookupRune(c).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// visible escapes a character that a terminal would obey or hide.
func visible(c rune) string {
	if unicode.In(c, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp) {
		return strings.Trim(strconv.QuoteRuneToASCII(c), "'")
	}
	return string(c)
}

// harmless returns a message, which may quote any source, as one visible line of bounded length.
func harmless(message string) string {
	var shown strings.Builder
	count := 0
	for _, c := range message {
		if count++; count > longestMessage {
			return shown.String() + "…"
		}
		shown.WriteString(visible(c))
	}
	return shown.String()
}
