// Package source holds program text and places in it.
package source

import (
	"fmt"
	"sort"
	"strings"
	"unicode/utf8"
)

// A File is decoded text: valid UTF-8 whose lines end in LF.
type File struct {
	Name  string // as diagnostics show it
	Text  string
	lines []int // the offset at which each line starts
	chars []int // how many characters start before each multiple of stride
}

// stride bounds the text that Position counts, as one line may be a whole generated program.
const stride = 256

// NewFile indexes the lines of text.
func NewFile(name, text string) *File {
	lines, chars, count := []int{0}, []int{0}, 0
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			count++
		}
		if (i+1)%stride == 0 {
			chars = append(chars, count)
		}
		if text[i] == '\n' {
			lines = append(lines, i+1)
		}
	}
	return &File{Name: name, Text: text, lines: lines, chars: chars}
}

// LineOf returns the line, counted from 1, that holds a byte offset.
func (f *File) LineOf(offset int) int { return sort.SearchInts(f.lines, offset+1) }

// Position returns the line and column of a byte offset. Both count from 1,
// and columns count characters.
func (f *File) Position(offset int) (line, column int) {
	line = f.LineOf(offset)
	return line, f.charsBefore(offset) - f.charsBefore(f.lines[line-1]) + 1
}

func (f *File) charsBefore(offset int) int {
	count := f.chars[offset/stride]
	for i := offset - offset%stride; i < offset; i++ {
		if utf8.RuneStart(f.Text[i]) {
			count++
		}
	}
	return count
}

// Line returns the text of a line without its LF.
func (f *File) Line(line int) string {
	text, _, _ := strings.Cut(f.Text[f.lines[line-1]:], "\n")
	return text
}

// A Span is the bytes of a file from Start up to, but without, End.
// The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int32
}

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.File, s.Start, last.End} }

// Text returns the source that s covers.
func (s Span) Text() string { return s.File.Text[s.Start:s.End] }

// Line returns the line on which s starts.
func (s Span) Line() int { return s.File.LineOf(int(s.Start)) }

// String returns FILE:LINE:COL.
func (s Span) String() string {
	if s.File == nil {
		return "?"
	}
	line, column := s.File.Position(int(s.Start))
	return fmt.Sprintf("%s:%d:%d", s.File.Name, line, column)
}
