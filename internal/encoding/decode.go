// Package encoding turns the bytes of a source file, as an editor saved them, into text.
package encoding

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Text is valid UTF-8 whose lines end in LF.
type Text struct {
	Content string

	// Guessed lists, in order, the offsets of the characters whose bytes were
	// not valid in the file's encoding. No meaning may depend on them.
	Guessed []int
}

var marks = []struct {
	bytes    string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.UseBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
}

// Decode returns the text of a file, or false if the file is not text.
func Decode(data []byte) (Text, bool) {
	wide := wideEncoding(data)
	if wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return Text{}, false
		}
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	data = bytes.TrimSuffix(data, []byte("\x1a")) // DOS's end-of-file mark
	if bytes.IndexByte(data, 0) >= 0 {
		return Text{}, false
	}
	data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))

	var content strings.Builder
	var guessed []int
	content.Grow(len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		switch {
		case r == utf8.RuneError && size == 1:
			guessed = append(guessed, content.Len())
			r = charmap.Windows1252.DecodeByte(data[0])
		case r == utf8.RuneError && wide != nil:
			guessed = append(guessed, content.Len())
		}
		content.WriteRune(r)
		data = data[size:]
	}
	text := Text{content.String(), guessed}
	return text, len(guessed) == 0 || !strings.ContainsFunc(text.Content, IsControl)
}

// IsControl reports whether r is a control character other than white space.
func IsControl(r rune) bool { return r < ' ' && (r < '\t' || r > '\r') || r == 0x7f }

// wideEncoding returns the encoding of a file in UTF-16 or UTF-32, and otherwise nil.
func wideEncoding(data []byte) encoding.Encoding {
	for _, mark := range marks {
		if bytes.HasPrefix(data, []byte(mark.bytes)) {
			return mark.encoding
		}
	}
	// Without a mark, UTF-16 shows in its ASCII characters: each has a zero
	// byte on the same side. Long comments in another script may outnumber
	// them, but then a keyword still tells.
	if len(data)%2 != 0 {
		return nil
	}
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if max(zeros[0], zeros[1])*4 <= len(data) && !bytes.Contains(data, []byte("d\x00e\x00f\x00")) {
		return nil
	}
	if zeros[0] > zeros[1] {
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
}
