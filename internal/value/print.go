package value

import (
	"bufio"
	"strconv"
)

// A printer keeps what is left to print in a work list and not on the stack.
// It gives up at the first error, since a value with shared parts can have far
// more text than a closed pipe wants.
type printer struct {
	out       *bufio.Writer
	err       error
	unprinted []unprinted
}

// An unprinted is some text, and then a value if it has a shape.
type unprinted struct {
	text  string
	shape *Shape
	value *Value
	rest  bool // the value continues a list or a pair whose bracket is open
}

func (p *printer) put(text string) { _, p.err = p.out.WriteString(text) }

func (p *printer) later(items ...unprinted) { p.unprinted = append(p.unprinted, items...) }

func (p *printer) value(shape *Shape, v *Value) {
	p.later(unprinted{shape: shape, value: v})
	for len(p.unprinted) > 0 && p.err == nil {
		last := len(p.unprinted) - 1
		item := p.unprinted[last]
		p.unprinted = p.unprinted[:last]
		p.put(item.text)
		if item.shape != nil {
			p.begin(item.shape, item.value, item.rest)
		}
	}
}

// begin prints how v starts, and pushes the rest of it in reverse.
func (p *printer) begin(shape *Shape, v *Value, rest bool) {
	switch shape.kind {
	case number:
		_, p.err = p.out.Write(strconv.AppendInt(p.out.AvailableBuffer(), v.N, 10))
	case diamond:
		p.put("<>")
	case pair:
		if !rest {
			p.put("(")
			p.later(unprinted{text: ")"})
		}
		p.later(unprinted{", ", shape.second, &v.Fields[1], shape.second.kind == pair},
			unprinted{shape: shape.first, value: &v.Fields[0]})
	case list:
		separator := ", "
		if !rest {
			p.put("[")
			separator = ""
		}
		if v.N == consIndex {
			p.later(unprinted{"", shape, &v.Fields[1], true}, unprinted{separator, shape.first, &v.Fields[0], false})
		} else {
			p.put("]")
		}
	case data:
		p.put(shape.ctors[v.N].Name)
		fields := shape.fieldsOf(int(v.N))
		if len(fields) == 0 {
			return
		}
		p.later(unprinted{text: ")"})
		for i := len(fields) - 1; i > 0; i-- {
			p.later(unprinted{text: ", ", shape: fields[i], value: &v.Fields[i]})
		}
		p.later(unprinted{text: "(", shape: fields[0], value: &v.Fields[0]})
	default:
		panic("value: unknown kind of shape")
	}
}
