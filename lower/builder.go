package lower

import (
	"slices"

	"lfplc/internal/source"
	"lfplc/internal/store"
)

// A builder appends instructions to a block of a function.
type builder struct {
	f     *store.Func
	block *store.Block
	span  source.Span // for the instructions to come
}

func variables(types []store.Type) []*store.Value {
	values := make([]*store.Value, len(types))
	for i, t := range types {
		values[i] = &store.Value{Type: t}
	}
	return values
}

// twin returns a new variable like v.
func twin(v *store.Value) *store.Value { return &store.Value{Name: v.Name, Type: v.Type} }

// twins returns a twin of each value, and adds it to the renaming.
func twins(values []*store.Value, names store.Renaming) []*store.Value {
	made := make([]*store.Value, len(values))
	for i, v := range values {
		made[i] = twin(v)
		names[v] = made[i]
	}
	return made
}

func junk(types []store.Type) []*store.Value {
	values := make([]*store.Value, len(types))
	for i, t := range types {
		values[i] = store.Junk(t)
	}
	return values
}

func (b *builder) newBlock(name string, params ...store.Type) *store.Block {
	block := &store.Block{Name: name, Params: variables(params)}
	b.f.Blocks = append(b.f.Blocks, block)
	return block
}

// enter goes on in block, and returns its parameters.
func (b *builder) enter(block *store.Block) []*store.Value {
	b.block = block
	return slices.Clip(block.Params)
}

// emit appends in with new results of the given types. It takes a copy of the
// operands, since passes rewrite them in place.
func (b *builder) emit(in *store.Instr, results ...store.Type) []*store.Value {
	in.Args, in.Results = slices.Clone(in.Args), variables(results)
	if in.Span.File == nil {
		in.Span = b.span
	}
	for _, v := range in.Results {
		v.Def = in
	}
	b.block.Instrs = append(b.block.Instrs, in)
	return slices.Clone(in.Results)
}

// repeat appends a copy of in with its operands renamed, and adds its results to the renaming.
func (b *builder) repeat(in *store.Instr, names store.Renaming) *store.Instr {
	again := *in
	again.Held, again.Edges = slices.Clone(in.Held), nil
	for _, e := range in.Edges {
		again.Edges = append(again.Edges, edge(e.To, e.Args...))
	}
	for i, v := range b.emit(&again, store.TypesOf(in.Results)...) {
		v.Name = in.Results[i].Name
		names[in.Results[i]] = v
	}
	names.Apply(&again)
	return &again
}

func (b *builder) op(op store.Op, result store.Type, args ...*store.Value) *store.Value {
	return b.emit(&store.Instr{Op: op, Args: args}, result)[0]
}

func (b *builder) do(op store.Op, args ...*store.Value) { b.emit(&store.Instr{Op: op, Args: args}) }

func (b *builder) arith(op store.Op, x, y *store.Value) *store.Value { return b.op(op, number, x, y) }

func (b *builder) choose(cond, x, y *store.Value) *store.Value {
	return b.op(store.Select, x.Type, cond, x, y)
}

// cast returns v as a t.
func (b *builder) cast(v *store.Value, t store.Type) *store.Value {
	switch {
	case v.Type == t:
		return v
	case v.Junk:
		return store.Junk(t)
	}
	return b.op(store.Cast, t, v)
}

func (b *builder) open(v *store.Value, c *store.Ctor) *store.Value {
	return b.emit(&store.Instr{Op: store.Open, Ctor: c, Args: []*store.Value{v}}, diamond)[0]
}

func (b *builder) seal(cell *store.Value, c *store.Ctor) *store.Value {
	return b.emit(&store.Instr{Op: store.Seal, Ctor: c, Args: []*store.Value{cell}}, store.WholeOf(c.Data))[0]
}

func (b *builder) load(cell *store.Value, c *store.Ctor, field int) *store.Value {
	return b.emit(&store.Instr{Op: store.Load, Ctor: c, Field: field, Args: []*store.Value{cell}}, c.Fields[field].Type)[0]
}

func (b *builder) store(cell *store.Value, c *store.Ctor, field int, v *store.Value) {
	b.emit(&store.Instr{Op: store.Store, Ctor: c, Field: field, Args: []*store.Value{cell, v}})
}

func (b *builder) holeAt(cell *store.Value, c *store.Ctor, field int) *store.Value {
	return b.emit(&store.Instr{Op: store.HoleAt, Ctor: c, Field: field, Args: []*store.Value{cell}}, store.HoleFor(c.Fields[field].Type))[0]
}

func (b *builder) call(callee *store.Func, args, held []*store.Value) []*store.Value {
	return b.emit(&store.Instr{Op: store.Call, Callee: callee, Args: args, Held: slices.Clone(held)}, callee.Results...)
}

func edge(to *store.Block, args ...*store.Value) *store.Edge {
	return &store.Edge{To: to, Args: slices.Clone(args)}
}

// leave passes values to a block or, if that is nil, returns them.
func (b *builder) leave(to *store.Block, values ...*store.Value) {
	if to == nil {
		b.do(store.Return, values...)
		return
	}
	b.emit(&store.Instr{Op: store.Jump, Edges: []*store.Edge{edge(to, values...)}})
}

// branch ends the block, and returns the blocks for a true and a false condition.
func (b *builder) branch(cond *store.Value) (yes, no *store.Block) {
	yes, no = b.newBlock("then"), b.newBlock("else")
	b.emit(&store.Instr{Op: store.Branch, Args: []*store.Value{cond}, Edges: []*store.Edge{edge(yes), edge(no)}})
	return yes, no
}

// dispatch ends the block with a Switch or Case on v. Otherwise is nil if the keys cover all that v can be.
func (b *builder) dispatch(v *store.Value, keys []int64, targets []*store.Block, otherwise *store.Block) {
	in := &store.Instr{Op: store.Switch, Args: []*store.Value{v}, Keys: keys}
	if v.Type.Kind == store.Whole {
		in.Op = store.Case
	}
	for _, to := range targets {
		in.Edges = append(in.Edges, edge(to))
	}
	if otherwise != nil {
		in.Edges = append(in.Edges, edge(otherwise))
	}
	b.emit(in)
}

// cutAt ends block just before in, makes it the builder's block, and returns what came after in.
func (b *builder) cutAt(block *store.Block, in *store.Instr) []*store.Instr {
	i := len(block.Instrs) - 1
	for block.Instrs[i] != in {
		i--
	}
	rest := slices.Clone(block.Instrs[i+1:])
	block.Instrs = block.Instrs[:i]
	b.block, b.span = block, in.Span
	return rest
}

// splitAt is cutAt for a call. What came after it goes to a new block, whose parameters are its results.
func (b *builder) splitAt(block *store.Block, call *store.Instr, name string) *store.Block {
	after := b.newBlock(name)
	after.Params, after.Instrs = call.Results, b.cutAt(block, call)
	for _, v := range after.Params {
		v.Def = nil
	}
	return after
}
