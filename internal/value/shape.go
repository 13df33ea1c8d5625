package value

import "lfplc/internal/core"

// A Shape is a closed type, as far as the text of its values depends on it.
type Shape struct {
	kind          shapeKind
	first, second *Shape // the sides of a pair; first is also a list's element
	ctors         []*core.Ctor

	// Fields are found on demand: a type may reach far more types than any value does.
	table  *shapeTable
	of     *core.Type
	fields [][]*Shape
}

type shapeKind uint8

const (
	number shapeKind = iota
	diamond
	pair
	list // the prelude's list, or a queue
	data
)

const consIndex = 1

type shapeTable struct {
	program *core.Program
	known   map[*core.Type]*Shape
}

// Shapes returns the shapes of f's parameters and result, with its type variables as N.
func Shapes(p *core.Program, f *core.Func) (params []*Shape, result *Shape) {
	closed := p.Types.Substitution(p.Types.Numbers(f))
	table := &shapeTable{program: p, known: map[*core.Type]*Shape{}}
	for _, param := range f.Params {
		params = append(params, table.shape(closed(param.Type)))
	}
	return params, table.shape(closed(f.Result))
}

func (table *shapeTable) shape(t *core.Type) *Shape {
	if t.Kind == core.Queue {
		t = table.program.Types.Declared(table.program.List, t.Args[0])
	}
	if s := table.known[t]; s != nil {
		return s
	}
	s := &Shape{table: table, of: t}
	switch t.Kind {
	case core.Int:
		s.kind = number
	case core.Diamond:
		s.kind = diamond
	case core.Tensor, core.Cartesian:
		s.kind, s.first, s.second = pair, table.shape(t.Args[0]), table.shape(t.Args[1])
	case core.Declared:
		s.kind, s.ctors, s.fields = data, t.Data.Ctors, make([][]*Shape, len(t.Data.Ctors))
		if t.Data == table.program.List {
			s.kind, s.first = list, table.shape(t.Args[0])
		}
	default:
		panic("value: a type variable has no shape")
	}
	table.known[t] = s
	return s
}

// fieldsOf returns the shapes of a constructor's fields, without its own cell.
func (s *Shape) fieldsOf(index int) []*Shape {
	if s.fields[index] == nil {
		types := s.table.program.Types.Fields(s.of, s.ctors[index])
		if s.ctors[index].Cell {
			types = types[1:]
		}
		s.fields[index] = make([]*Shape, len(types))
		for i, t := range types {
			s.fields[index][i] = s.table.shape(t)
		}
	}
	return s.fields[index]
}

func (s *Shape) isBytes() bool { return s.kind == list && s.first.kind == number }

// LastInput returns the index of the last parameter that takes input, or -1.
// A diamond takes none.
func LastInput(params []*Shape) int {
	i := len(params) - 1
	for i >= 0 && params[i].kind == diamond {
		i--
	}
	return i
}
