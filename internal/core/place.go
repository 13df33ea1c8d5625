package core

// A Place is a parameter, a let variable, or a field of a place. Within one
// Places, two places are the same if their pointers are.
type Place struct {
	Root   *Var
	Parent *Place // nil for the root itself
	Step   Step   // from Parent
	Depth  int
	Type   *Type

	fields map[Step]*Place
}

// A Step selects a field of a constructor or, where Ctor is nil, a side of a pair.
type Step struct {
	Ctor  *Ctor
	Field int
}

// Separate reports whether two fields of p share no cell: they are different
// fields of one constructor or tensor.
func (p *Place) Separate(a, b Step) bool {
	return a.Ctor == b.Ctor && a.Field != b.Field && p.Type.Kind != Cartesian
}

// Overlaps reports whether p and q may share a cell as far as their paths
// show: they do unless their roots differ, or their paths first differ at two
// separate fields.
func (p *Place) Overlaps(q *Place) bool {
	if p.Root != q.Root {
		return false
	}
	for p.Depth > q.Depth {
		p = p.Parent
	}
	for q.Depth > p.Depth {
		q = q.Parent
	}
	if p == q {
		return true
	}
	for p.Parent != q.Parent {
		p, q = p.Parent, q.Parent
	}
	return !p.Parent.Separate(p.Step, q.Step)
}

func (p *Place) field(step Step, t *Type) *Place {
	if p.fields == nil {
		p.fields = map[Step]*Place{}
	}
	if p.fields[step] == nil {
		p.fields[step] = &Place{Root: p.Root, Parent: p, Step: step, Depth: p.Depth + 1, Type: t}
	}
	return p.fields[step]
}

// Places gives the place that each variable of a function names, by its Index.
type Places []*Place

// PlacesOf finds the places of f's variables.
func PlacesOf(f *Func) Places {
	places := make(Places, f.Vars)
	root := func(v *Var) { places[v.Index] = &Place{Root: v, Type: v.Type} }
	for _, v := range f.Params {
		root(v)
	}
	Walk(f.Body, func(e Expr) {
		switch e := e.(type) {
		case *Let:
			for _, b := range e.Bindings {
				root(b.Var)
			}
		case *Match:
			for _, arm := range e.Arms {
				for i, pattern := range arm.Patterns {
					places.bind(pattern, places.Of(e.Subjects[i].Var))
				}
			}
		}
	})
	return places
}

// Of returns the place that v names.
func (ps Places) Of(v *Var) *Place { return ps[v.Index] }

func (ps Places) bind(pattern Pattern, at *Place) {
	switch p := pattern.(type) {
	case *AnyPattern:
		if p.Var != nil {
			ps[p.Var.Index] = at
		}
	case *CtorPattern:
		for i, field := range p.Fields {
			ps.bind(field, at.field(Step{p.Ctor, i}, field.Info().Type))
		}
	case *PairPattern:
		ps.bind(p.Left, at.field(Step{Field: 0}, p.Left.Info().Type))
		ps.bind(p.Right, at.field(Step{Field: 1}, p.Right.Info().Type))
	}
}
