package store

import "slices"

// An Arrival is an edge together with the block that it leaves.
type Arrival struct {
	From *Block
	*Edge
}

// Arrivals returns the edges that lead to each block of f.
func (f *Func) Arrivals() map[*Block][]Arrival {
	arrivals := make(map[*Block][]Arrival, len(f.Blocks))
	for _, b := range f.Blocks {
		for _, e := range b.End().Edges {
			arrivals[e.To] = append(arrivals[e.To], Arrival{b, e})
		}
	}
	return arrivals
}

// Order returns the blocks that can be reached, in reverse postorder, so that
// every value is defined before it is used. Branches keep their order.
func (f *Func) Order() []*Block {
	order := make([]*Block, 0, len(f.Blocks))
	seen := make(map[*Block]bool, len(f.Blocks))
	var visit func(*Block)
	visit = func(b *Block) {
		seen[b] = true
		for _, e := range slices.Backward(b.End().Edges) {
			if !seen[e.To] {
				visit(e.To)
			}
		}
		order = append(order, b)
	}
	visit(f.Blocks[0])
	slices.Reverse(order)
	return order
}

// Homes returns the block that defines each value of f.
func (f *Func) Homes() map[*Value]*Block {
	homes := map[*Value]*Block{}
	for _, b := range f.Blocks {
		for _, v := range b.Params {
			homes[v] = b
		}
		for _, in := range b.Instrs {
			for _, v := range in.Results {
				homes[v] = b
			}
		}
	}
	return homes
}

// LiveIn returns, for each block, the values of other blocks that it or a
// later block uses, in order of first use in f.
func (f *Func) LiveIn() map[*Block][]*Value {
	homes, arrivals := f.Homes(), f.Arrivals()
	var values []*Value
	users := map[*Value][]*Block{}
	for _, b := range f.Blocks {
		for use := range b.Uses {
			if v := *use; !v.Const && !v.Bound && homes[v] != b {
				if users[v] == nil {
					values = append(values, v)
				}
				users[v] = append(users[v], b)
			}
		}
	}
	live := map[*Block][]*Value{}
	for _, v := range values {
		for work := users[v]; len(work) > 0; {
			b := work[len(work)-1]
			work = work[:len(work)-1]
			if known := live[b]; b == homes[v] || len(known) > 0 && known[len(known)-1] == v {
				continue
			}
			live[b] = append(live[b], v)
			for _, a := range arrivals[b] {
				work = append(work, a.From)
			}
		}
	}
	return live
}

// A Renaming maps values to those that take their place. It may chain.
type Renaming map[*Value]*Value

// Of returns the value that ends up in v's place.
func (r Renaming) Of(v *Value) *Value {
	next := r[v]
	if next == nil {
		return v
	}
	last := r.Of(next)
	r[v] = last
	return last
}

func (r Renaming) all(values []*Value) []*Value {
	var renamed []*Value
	for _, v := range values {
		renamed = append(renamed, r.Of(v))
	}
	return renamed
}

// Annotate renames the words of b's annotations.
func (r Renaming) Annotate(b *Block) {
	for _, word := range b.Annotated() {
		*word = r.Of(*word)
	}
}

// Apply renames the operands of in.
func (r Renaming) Apply(in *Instr) {
	for use := range in.Uses {
		*use = r.Of(*use)
	}
	for i, v := range in.Held {
		in.Held[i] = r.Of(v)
	}
}

// Rename renames the operands of every instruction of f, and the words of its annotations.
func (f *Func) Rename(r Renaming) {
	if len(r) == 0 {
		return
	}
	for _, b := range f.Blocks {
		r.Annotate(b)
		for _, in := range b.Instrs {
			r.Apply(in)
		}
	}
}

// Uses yields the address of each word of b's annotations, and of each operand of its instructions.
func (b *Block) Uses(yield func(**Value) bool) {
	for _, word := range b.Annotated() {
		if !yield(word) {
			return
		}
	}
	for _, in := range b.Instrs {
		for use := range in.Uses {
			if !yield(use) {
				return
			}
		}
	}
}
