package value

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	end        = -1
	broken     = 0xff // stands for a unit of UTF-16 or UTF-32 that is no character; UTF-8 never holds it
	bufferSize = 64 << 10
)

// A stream is the input as UTF-8 with a known line and column. It is either
// one word of the command line, or standard input seen through a fixed buffer.
type stream struct {
	ahead        []byte
	more         io.Reader // nil once ahead is all that is left
	buffer       []byte
	word         int // counted from 1; 0 for standard input
	width        int // of a code unit before decoding; 1 if there is none
	line, column int64
}

// A stop carries an error from deep in the reader up to ReadArguments.
type stop struct{ err error }

func wordStream(text string, word int) stream {
	return stream{ahead: []byte(text), word: word, width: 1, line: 1, column: 1}
}

func standardInput(r io.Reader, format Format) stream {
	s := stream{more: r, buffer: make([]byte, bufferSize), width: 1, line: 1, column: 1}
	if format == Bytes {
		return s
	}
	s.fill(4)
	mark, width, bigEndian := detectEncoding(s.ahead, format != Text)
	s.ahead = s.ahead[mark:]
	if width > 1 {
		raw := io.Reader(bytes.NewReader(bytes.Clone(s.ahead)))
		if s.more != nil {
			raw = io.MultiReader(raw, s.more)
		}
		s.ahead, s.width = nil, width
		s.more = &decoder{raw: bufio.NewReader(raw), width: width, bigEndian: bigEndian}
	}
	return s
}

// detectEncoding goes by the byte-order mark. In text that cannot hold a zero
// byte, one betrays UTF-16 as well.
func detectEncoding(start []byte, byZeros bool) (mark, width int, bigEndian bool) {
	for _, e := range []struct {
		mark      string
		width     int
		bigEndian bool
	}{
		{"\xef\xbb\xbf", 1, false}, {"\xff\xfe\x00\x00", 4, false}, {"\x00\x00\xfe\xff", 4, true},
		{"\xff\xfe", 2, false}, {"\xfe\xff", 2, true},
	} {
		if bytes.HasPrefix(start, []byte(e.mark)) {
			return len(e.mark), e.width, e.bigEndian
		}
	}
	switch {
	case !byZeros || len(start) < 4:
	case start[0] != 0 && start[1] == 0 && start[3] == 0:
		return 0, 2, false
	case start[0] == 0 && start[1] != 0 && start[2] == 0:
		return 0, 2, true
	}
	return 0, 1, false
}

// fill tries to have count bytes ahead, which must be far fewer than the buffer holds.
func (s *stream) fill(count int) bool {
	for len(s.ahead) < count && s.more != nil {
		kept := copy(s.buffer, s.ahead)
		added, err := s.more.Read(s.buffer[kept:])
		s.ahead = s.buffer[:kept+added]
		if err == io.EOF {
			s.more = nil
		} else if err != nil {
			panic(stop{err})
		}
	}
	return len(s.ahead) >= count
}

func (s *stream) peekAt(offset int) int {
	if offset < len(s.ahead) || s.fill(offset+1) {
		return int(s.ahead[offset])
	}
	return end
}

func (s *stream) peek() int { return s.peekAt(0) }

// characterAt gives end at the end, and where the bytes are not UTF-8.
func (s *stream) characterAt(offset int) (c rune, size int) {
	if !s.fill(offset+utf8.UTFMax) && offset >= len(s.ahead) {
		return end, 0
	}
	if c, size = utf8.DecodeRune(s.ahead[offset:]); c == utf8.RuneError && size == 1 {
		return end, 0
	}
	return c, size
}

func (s *stream) skip(count int) {
	for _, b := range s.ahead[:count] {
		if utf8.RuneStart(b) {
			s.column++
		}
	}
	s.ahead = s.ahead[count:]
}

func (s *stream) startsWith(text string) bool {
	return s.fill(len(text)) && string(s.ahead[:len(text)]) == text
}

func (s *stream) skipLineEnd() {
	if s.startsWith("\r\n") {
		s.skip(1)
	}
	s.skip(1)
	s.line, s.column = s.line+1, 1
}

func (s *stream) isBroken(b int) bool { return b == broken && s.width > 1 }

func (s *stream) place() string {
	if s.word == 0 {
		return fmt.Sprintf("<stdin>:%d:%d", s.line, s.column)
	}
	return fmt.Sprintf("<argument %d>:%d:%d", s.word, s.line, s.column)
}

// A decoder turns UTF-16 or UTF-32 into UTF-8. Those of x/text would put
// U+FFFD for a damaged unit, and so change the data in silence.
type decoder struct {
	raw       *bufio.Reader
	width     int
	bigEndian bool
	err       error
}

func (d *decoder) Read(into []byte) (int, error) {
	count := 0
	for count+utf8.UTFMax <= len(into) {
		ahead := d.ahead()
		if len(ahead) == 0 {
			return count, d.err
		}
		c, size := d.character(ahead)
		_, _ = d.raw.Discard(size) // these bytes are buffered
		if utf8.ValidRune(c) {
			count += utf8.EncodeRune(into[count:], c)
		} else {
			into[count] = broken
			count++
		}
	}
	return count, nil
}

// ahead never reads past the end twice, because a terminal would wait again.
func (d *decoder) ahead() []byte {
	if d.err != nil {
		ahead, _ := d.raw.Peek(d.raw.Buffered())
		return ahead
	}
	ahead, err := d.raw.Peek(4)
	d.err = err
	return ahead
}

func (d *decoder) character(ahead []byte) (c rune, size int) {
	if len(ahead) < d.width {
		return end, len(ahead)
	}
	c = d.unit(ahead)
	if d.width == 2 && len(ahead) >= 4 {
		if both := utf16.DecodeRune(c, d.unit(ahead[2:])); both != utf8.RuneError {
			return both, 4
		}
	}
	return c, d.width
}

func (d *decoder) unit(ahead []byte) (unit rune) {
	for i, b := range ahead[:d.width] {
		if d.bigEndian {
			unit = unit<<8 | rune(b)
		} else {
			unit |= rune(b) << (8 * i)
		}
	}
	return unit
}
