package value

import (
	"bufio"
	"fmt"
	"io"
)

// A Format is a way to write a value, named as --in and --out name it.
type Format string

// The formats.
const (
	Plain Format = "value"
	Lines Format = "lines"
	Bytes Format = "bytes"
	Text  Format = "text"
)

// Type returns the type that f needs, or "" if f is no format.
func (f Format) Type() string {
	return map[Format]string{Plain: "any", Lines: "L(A)", Bytes: "L(N)", Text: "L(L(N))"}[f]
}

// Fits reports whether values of that shape can be written in f.
func (f Format) Fits(s *Shape) bool {
	switch f {
	case Lines:
		return s.kind == list
	case Bytes:
		return s.isBytes()
	case Text:
		return s.kind == list && s.first.isBytes()
	}
	return f == Plain
}

func (r *reader) formatted(f Format, shape *Shape, hole *Value) {
	switch f {
	case Plain:
		r.value(shape, hole)
	case Lines:
		r.lines(shape.first, hole)
	case Bytes:
		for ; r.peek() != end; r.skip(1) {
			hole = r.appendByte(hole, r.peek())
		}
	case Text:
		for r.peek() != end {
			var line *Value
			line, hole = r.cons(hole)
			r.textLine(line)
		}
	default:
		panic("value: unknown format " + f)
	}
}

func (r *reader) lines(element *Shape, hole *Value) {
	r.byLine = true
	for {
		if c := r.next(); c != end && !isLineEnd(c) {
			var head *Value
			head, hole = r.cons(hole)
			r.value(element, head)
		}
		if r.next() == end {
			return
		}
		if !isLineEnd(r.peek()) {
			r.expected("the end of the line")
		}
		r.skipLineEnd()
	}
}

func (r *reader) textLine(hole *Value) {
	for c := r.peek(); c != end; c = r.peek() {
		if c == '\n' || r.startsWith("\r\n") {
			r.skipLineEnd()
			return
		}
		if r.isBroken(c) {
			r.expected("a character")
		}
		hole = r.appendByte(hole, c)
		r.skip(1)
	}
}

// Write prints v in a format that fits its shape. If a number that should be a
// byte is not, what precedes it is still written.
func Write(w io.Writer, f Format, shape *Shape, v Value) error {
	p := &printer{out: bufio.NewWriterSize(w, bufferSize)}
	var err error
	switch f {
	case Plain:
		err = p.line(shape, &v)
	case Bytes:
		err = p.bytes(&v)
	case Lines:
		for cell := &v; cell.N == consIndex && err == nil; cell = &cell.Fields[1] {
			err = p.line(shape.first, &cell.Fields[0])
		}
	case Text:
		for cell := &v; cell.N == consIndex && err == nil; cell = &cell.Fields[1] {
			if err = p.bytes(&cell.Fields[0]); err == nil {
				p.put("\n")
			}
		}
	default:
		panic("value: unknown format " + f)
	}
	if unwritten := p.out.Flush(); unwritten != nil {
		return unwritten
	}
	return err
}

func (p *printer) line(shape *Shape, v *Value) error {
	p.value(shape, v)
	p.put("\n")
	return p.err
}

func (p *printer) bytes(v *Value) error {
	for ; v.N == consIndex && p.err == nil; v = &v.Fields[1] {
		n := v.Fields[0].N
		if n < 0 || n > 255 {
			return fmt.Errorf("%d is not a byte (0 to 255)", n)
		}
		p.err = p.out.WriteByte(byte(n))
	}
	return p.err
}
