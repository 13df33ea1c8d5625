package value

import (
	"strconv"
	"strings"
)

// An example is found by search, since a type may have only huge values or
// none. The bounds on its length and on the steps also bound the recursion.
const (
	longestExample = 200
	exampleSteps   = 2000
)

type examples struct {
	draft
	steps     int
	enclosing map[*Shape]int // how many values of each type enclose the part at hand
}

type draft struct {
	text    string
	numbers int // how many there are so far; each is one more than the last
}

// ExampleCommand returns a line of shell that gives a program some input in a format.
func ExampleCommand(program string, params []*Shape, f Format) string {
	e := &examples{enclosing: map[*Shape]int{}}
	last := LastInput(params)
	if last < 0 || !f.Fits(params[last]) {
		f = Plain
	}
	var command []string
	if f == Lines {
		command = append(command, `printf '%s\n'`, e.word(params[last].first), e.word(params[last].first), "|")
	}
	command = append(command, program)
	if f != Plain {
		command, params = append(command, "--in", string(f)), params[:last]
	}
	for _, param := range params {
		if param.kind != diamond {
			command = append(command, e.word(param))
		}
	}
	if f == Bytes || f == Text {
		command = append(command, "< FILE")
	}
	return strings.Join(command, " ")
}

// word returns an example as one word of the shell, or `...` if none is found.
func (e *examples) word(s *Shape) string {
	e.text, e.steps = "", 0
	switch {
	case !e.value(s):
		return "..."
	case s.kind == number:
		return e.text
	}
	return "'" + strings.ReplaceAll(e.text, "'", `'\''`) + "'"
}

func (e *examples) add(text string) bool {
	e.text += text
	return len(e.text) <= longestExample
}

func (e *examples) value(s *Shape) bool {
	if e.steps++; e.steps > exampleSteps {
		return false
	}
	switch s.kind {
	case number:
		e.numbers++
		return e.add(strconv.Itoa(e.numbers))
	case diamond:
		return e.add("<>")
	case list:
		before := e.draft
		if e.sequence("[", []*Shape{s.first, s.first}, "]") {
			return true
		}
		e.draft = before
		return e.add("[]")
	case pair:
		var sides []*Shape
		for ; s.kind == pair; s = s.second {
			sides = append(sides, s.first)
		}
		return e.sequence("(", append(sides, s), ")")
	}
	return e.data(s)
}

func (e *examples) sequence(opening string, parts []*Shape, closing string) bool {
	for _, part := range parts {
		if !e.add(opening) || !e.value(part) {
			return false
		}
		opening = ", "
	}
	return len(parts) == 0 || e.add(closing)
}

// Types tend to declare their simplest constructors first. So the outermost
// value of a type tries them from the last, one inside it tries them from the
// first, and there is none inside that.
func (e *examples) data(s *Shape) bool {
	depth, before := e.enclosing[s], e.draft
	if depth == 2 {
		return false
	}
	e.enclosing[s]++
	defer func() { e.enclosing[s]-- }()
	for i := range s.ctors {
		if depth == 0 {
			i = len(s.ctors) - 1 - i
		}
		if e.add(s.ctors[i].Name) && e.sequence("(", s.fieldsOf(i), ")") {
			return true
		}
		e.draft = before
	}
	return false
}
