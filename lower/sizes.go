package lower

import (
	"slices"

	"lfplc/internal/store"
)

// A cell must be as large as any constructor or frame that can be written to it.
// Unification finds the classes: a constructor is in the class of every diamond
// that it is matched to or built in.
//
//	cons(d, h, t) => bin(d, tip, h, grow(t))       cons and bin: 24 bytes
//	another list type, whose cells stay its own    16 bytes

// classes is a union-find forest. Its nodes are constructors, diamonds, and the keys below.
type classes map[any]any

type (
	resultKey struct {
		*store.Func
		index int
	}
	frameFieldKey struct {
		*store.Ctor
		index int
	}
	// looseKey stands for all diamonds that are out of sight: in a field, in a
	// word that variants use differently, or outside the program.
	looseKey struct{}
)

func fieldKey(c *store.Ctor, index int) any {
	if c.Data.Frames {
		return frameFieldKey{c, index}
	}
	return looseKey{}
}

func (c classes) find(node any) any {
	parent, ok := c[node]
	if !ok {
		return node
	}
	root := c.find(parent)
	c[node] = root
	return root
}

// join puts v with node, if v is a diamond or a hole for one.
func (c classes) join(v *store.Value, node any) {
	if v.Type.Kind == store.Diamond {
		c.unite(v, node)
	}
}

func (c classes) unite(a, b any) {
	if a, b = c.find(a), c.find(b); a != b {
		c[a] = b
	}
}

func sizeCells(p *store.Program) {
	c := classes{}
	var ctors []*store.Ctor
	for _, f := range entryFuncs(p) {
		for _, v := range f.Params() {
			c.join(v, looseKey{})
		}
		for i := range f.Results {
			c.unite(resultKey{f, i}, looseKey{})
		}
	}
	for _, f := range p.Funcs {
		for _, b := range f.Blocks {
			for _, s := range b.Signatures {
				c.promise(f, s)
			}
		}
		for _, in := range f.Instrs {
			c.follow(f, in)
			if in.Ctor != nil {
				ctors = append(ctors, in.Ctor)
			}
		}
	}
	sizes := map[any]int{}
	for _, ctor := range ctors {
		sizes[c.find(ctor)] = max(sizes[c.find(ctor)], ctor.Size)
	}
	size := func(node any) int { return max(sizes[c.find(node)], store.CellAlignment) }
	for _, ctor := range ctors {
		ctor.CellSize = size(ctor)
	}
	p.DiamondSize = size(looseKey{})
	p.Sized = true
	sizer{p, size, map[*store.Data]bool{}}.retype()
}

// A sizer writes each diamond's size into its type.
type sizer struct {
	*store.Program
	size func(node any) int
	data map[*store.Data]bool
}

func (s sizer) set(t *store.Type, node any) {
	if t.Kind == store.Diamond {
		t.Cell = s.size(node)
	}
	if t.Data != nil && !s.data[t.Data] {
		s.data[t.Data] = true
		for _, c := range t.Data.Ctors {
			for i := range c.Fields {
				s.set(&c.Fields[i].Type, fieldKey(c, i))
			}
		}
	}
}

func (s sizer) retype() {
	for _, f := range s.Funcs {
		f.Results = slices.Clone(f.Results)
		for i := range f.Results {
			s.set(&f.Results[i], resultKey{f, i})
		}
		for v := range f.Homes() {
			s.set(&v.Type, v)
		}
		for _, b := range f.Blocks {
			for word := range b.Uses {
				s.set(&(*word).Type, *word)
			}
		}
	}
	for _, f := range s.Funcs {
		for _, in := range f.Instrs {
			if in.Ctor != nil {
				s.set(new(store.WholeOf(in.Ctor.Data)), nil)
			} else if in.Op == store.New {
				in.Size = in.Results[0].Type.Cell
			} else if in.Op == store.Free {
				in.Size = in.Args[0].Type.Cell
			}
		}
	}
}

// promise joins the words that a signature gives with where they go.
func (c classes) promise(f *store.Func, s *store.Signature) {
	for i, v := range s.Results {
		if s.Exit == nil {
			c.join(v, resultKey{f, i})
		} else {
			c.join(v, s.Exit.Params[i])
		}
	}
	for _, gap := range s.Gives.Gaps {
		c.join(gap.Holds, gap.Hole)
	}
}

// follow joins what one instruction lets change hands.
func (c classes) follow(f *store.Func, in *store.Instr) {
	switch in.Op {
	case store.Open:
		c.join(in.Results[0], in.Ctor)
	case store.Seal:
		c.join(in.Args[0], in.Ctor)
	case store.Load, store.HoleAt:
		c.join(in.Args[0], in.Ctor)
		c.join(in.Results[0], fieldKey(in.Ctor, in.Field))
	case store.Store:
		c.join(in.Args[0], in.Ctor)
		c.join(in.Args[1], fieldKey(in.Ctor, in.Field))
	case store.Cast:
		c.join(in.Args[0], looseKey{})
		c.join(in.Results[0], looseKey{})
	case store.Select:
		c.join(in.Args[1], in.Results[0])
		c.join(in.Args[2], in.Results[0])
	case store.Fill:
		c.join(in.Args[0], in.Args[1])
	case store.Peek:
		c.join(in.Args[0], in.Results[0])
	case store.Return:
		for i, v := range in.Args {
			c.join(v, resultKey{f, i})
		}
	case store.Call:
		for i, v := range in.Args {
			c.join(v, in.Callee.Params()[i])
		}
		for i, v := range in.Results {
			c.join(v, resultKey{in.Callee, i})
		}
	}
	for _, e := range in.Edges {
		for i, v := range e.Args {
			c.join(v, e.To.Params[i])
		}
	}
}
