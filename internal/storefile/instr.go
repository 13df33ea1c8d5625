package storefile

import (
	"lfplc/internal/diag"
	"lfplc/internal/store"
)

// A binder is a result as it is written.
type binder struct {
	name  token
	typed bool
	store.Type
}

func (p *parser) instr() *store.Instr {
	in := &store.Instr{Span: p.whole(p.rest)}
	var binders []binder
	if p.rest[0].kind == variable {
		p.until("=", func() {
			b := binder{name: p.take("a result, such as `%x`", variable), typed: p.accept(":")}
			if b.typed {
				b.Type, _ = p.wordType()
			}
			binders = append(binders, b)
		})
	}
	name := p.take("an instruction", bareName)
	for in.Op.String() != p.text(name) {
		if in.Op++; in.Op > store.Unreachable {
			p.blame(diag.Syntax, name, "is not an instruction; annotations come before the first of those in a block")
		}
	}
	var stated *store.Type
	if len(binders) == 1 && binders[0].typed {
		stated = &binders[0].Type
	}
	results := p.operands(in, name, stated)
	if p.finish(); len(results) != len(binders) {
		p.blame(diag.Type, name, "gives %d results here, and %d are named", len(results), len(binders))
	}
	for i, b := range binders {
		v := &store.Value{Name: p.meaning(b.name), Type: results[i], Def: in}
		if b.typed && b.Type != v.Type {
			p.blame(diag.Type, b.name, "has the type %s, and not %s", typesText(v.Type), typesText(b.Type))
		} else if p.values[v.Name] != nil {
			p.blame(diag.Name, b.name, "is defined twice")
		}
		p.values[v.Name], in.Results = v, append(in.Results, v)
	}
	return in
}

// operand reads a word of a type that its place tells.
func (p *parser) operand(in *store.Instr, t store.Type) {
	in.Args = append(in.Args, p.resolve(p.word(), t))
}

// subject reads a word that tells its own type: a variable, a number, or a constant such as `(nil: L(N))`.
func (p *parser) subject(in *store.Instr, what string, fits func(store.Type) bool) store.Type {
	stated := p.accept("(")
	word, t := p.word(), store.Type{}
	if stated {
		p.expect(":")
		t, _ = p.wordType()
		p.expect(")")
	} else if word.kind == variable {
		t = p.lookUp(word).Type
	}
	if in.Args = append(in.Args, p.resolve(word, t)); !fits(t) {
		p.blame(diag.Type, word, "has the type %s, where %s is needed", typesText(t), what)
	}
	return t
}

func isDiamond(t store.Type) bool { return t.Kind == store.Diamond && !t.Hole }
func isWhole(t store.Type) bool   { return t.Kind == store.Whole && !t.Hole }
func isAny(store.Type) bool       { return true }

// operands reads all that follows the name of an instruction, and returns the types of its results.
// Stated is the type that is written for its one result, or nil.
func (p *parser) operands(in *store.Instr, name token, stated *store.Type) []store.Type {
	one := func(t store.Type) []store.Type { return []store.Type{t} }
	or := func(usual store.Type) store.Type {
		if stated != nil {
			return *stated
		}
		return usual
	}
	alike := func(types ...store.Type) {
		in.Args = p.several("", types, p.resolve)
	}
	number := store.Type{Kind: store.Int}
	if last := p.rest[max(len(p.rest)-2, 0)]; in.Op == store.Select || in.Op == store.Renew || in.Op == store.Follow {
		if stated == nil && last.kind == variable {
			stated = &p.lookUp(last).Type
		}
	} else if stated == nil && (in.Op == store.Cast || in.Op == store.Slot) {
		p.blame(diag.Type, name, "needs the type of its result, as in `%%x: hole N = %v`", in.Op)
	}
	switch t := or(number); in.Op {
	case store.Select:
		alike(number, t, t)
		return one(t)
	case store.Follow:
		alike(t, t)
		return one(t)
	case store.Renew:
		alike(t)
		return one(t)
	case store.Slot:
		return one(t)
	case store.Cast:
		p.subject(in, "", isAny)
		return one(t)
	case store.Item:
		p.operand(in, number)
		p.expect("of")
		p.expect("[")
		p.commas(func() { in.Table = append(in.Table, p.number()) })
		p.expect("]")
		return one(number)
	case store.Open:
		data := p.subject(in, "a type with cells", isWhole).Data
		p.expect("as")
		in.Ctor = p.boxed(data)
		return one(or(store.Type{Kind: store.Diamond, Cell: in.Ctor.CellSize}))
	case store.Seal:
		p.subject(in, "a diamond", isDiamond)
		p.expect("as")
		in.Ctor = p.boxed(or(number).Data)
		return one(store.WholeOf(in.Ctor.Data))
	case store.Load, store.Store, store.HoleAt:
		return p.access(in)
	case store.New:
		t = or(store.Type{Kind: store.Diamond, Cell: p.DiamondSize})
		in.Size = t.Cell
		return one(t)
	case store.Free:
		in.Size = p.subject(in, "a diamond", isDiamond).Cell
		return nil
	case store.Prefetch:
		p.subject(in, "a type with cells", isWhole)
		return nil
	case store.Call:
		in.Callee = p.callee(p.name("a function"))
		in.Args = p.arguments(in.Callee.Params(), p.resolve)
		return in.Callee.Results
	}
	if in.Op.Ends() {
		p.end(in)
		return nil
	}
	alike(number, number)
	return one(number)
}

// access reads the operands of `load`, `store` and `hole`. The first two also take a hole in place of a field.
func (p *parser) access(in *store.Instr) []store.Type {
	t := p.subject(in, "a diamond", func(t store.Type) bool { return isDiamond(t) || t.Hole && in.Op != store.HoleAt })
	switch {
	case !t.Hole:
		field := p.field()
		in.Ctor, in.Field, t = field.ctor, field.index, field.ctor.Fields[field.index].Type
	case in.Op == store.Load:
		in.Op, t = store.Peek, t.Awaited()
	default:
		in.Op, t = store.Fill, t.Awaited()
	}
	switch in.Op {
	case store.HoleAt:
		return []store.Type{store.HoleFor(t)}
	case store.Load, store.Peek:
		return []store.Type{t}
	}
	p.expect(",")
	p.operand(in, t)
	return nil
}

func (p *parser) edge(in *store.Instr) {
	to := p.target()
	in.Edges = append(in.Edges, &store.Edge{To: to, Args: p.arguments(to.Params, p.resolve)})
}

// end reads the operands of an instruction that leaves its block.
func (p *parser) end(in *store.Instr) {
	switch in.Op {
	case store.Jump:
		p.edge(in)
	case store.Branch:
		p.operand(in, store.Type{})
		for range 2 {
			p.expect(",")
			p.edge(in)
		}
	case store.Switch:
		p.operand(in, store.Type{})
		p.arms(in, p.number)
	case store.Case:
		data := p.subject(in, "a type with cells", isWhole).Data
		p.arms(in, func() int64 { return int64(p.ctorOf(data, p.name("a constructor")).Index) })
		if len(in.Edges) == len(in.Keys) && len(in.Keys) < len(data.Ctors) {
			p.stop(diag.Type, in.Span, "this leaves out a constructor of %s; add it, or `_ => BLOCK`", data.Name)
		}
	case store.Return:
		in.Args = p.several("", p.f.Results, p.resolve)
	case store.Fail:
		in.Message = p.meaning(p.take("a message in double quotes", quotedText))
	}
}

func (p *parser) arms(in *store.Instr, key func() int64) {
	seen := map[int64]bool{}
	for p.expect(","); ; {
		if at := p.rest[0]; !p.accept("_") {
			k := key()
			if seen[k] {
				p.blame(diag.Name, at, "has an arm already")
			}
			seen[k], in.Keys = true, append(in.Keys, k)
		}
		p.expect("=>")
		if p.edge(in); len(in.Edges) > len(in.Keys) || !p.accept(",") {
			return
		}
	}
}
