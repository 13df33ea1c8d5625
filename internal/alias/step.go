package alias

import (
	"fmt"
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// step is the typing rule of each instruction. It reports whether the path goes on.
func (c *checker) step(in *store.Instr) bool {
	args := c.operands(in.Args)
	switch in.Op {
	case store.Store:
		c.write(c.field(args[0], in), in.Args[1].Type, args[1])
	case store.Fill:
		c.write(c.norm(args[0]), in.Args[1].Type, args[1])
	case store.Free:
		freed := c.own(c.diamond(args[0]), in.Args[0].Type)
		if c.program.Sized && freed.size != in.Size {
			c.refuse("this frees a cell as one of another size", c.cellText(args[0], &cell{size: in.Size, right: core.Destroyed}))
		}
		c.revoke(freed.place, nil)
	case store.Call:
		results, returns := c.call(in.Callee.Blocks[0], table[word]{}, args)
		if returns == nil {
			return false
		}
		c.bindAll(in.Results, results)
	case store.Jump:
		c.follow(in.Edges[0])
	case store.Branch:
		c.distinguishNumbers(args[0], []int64{0}, []*store.Edge{in.Edges[1], in.Edges[0]})
	case store.Switch, store.Case:
		c.distinguish(in, args[0])
	case store.Return:
		c.arrive(nil, args)
	case store.Fail, store.Unreachable, store.Prefetch:
	default:
		c.bind(in.Results[0], c.result(in, args))
	}
	return true
}

// forks reports whether in selects between words that only a known condition keeps track of.
func (c *checker) forks(in *store.Instr) bool {
	if in.Op != store.Select {
		return false
	}
	args := c.operands(in.Args)
	return c.norm(args[0]).form == unknown && c.grade(args[0]) == anyNumber &&
		(in.Results[0].Type.Pointer() || min(c.grade(args[1]), c.grade(args[2])) == 0)
}

func (c *checker) result(in *store.Instr, args []word) word {
	t := in.Results[0].Type
	switch in.Op {
	case store.Cast, store.Renew:
		return args[0]
	case store.Follow:
		for _, w := range args { // it compares them, so neither may be junk
			if w = c.norm(w); w.useless() || w.form == unknown && c.claims.get(w.sym) == nil {
				c.refuse(c.lossOf(w), t.Data.Name+"("+c.wordText(w)+")")
			}
		}
		return args[1]
	case store.Select:
		if c.grade(args[0]) == nonZero {
			return args[1]
		} else if c.norm(args[0]) == constantWord(0) {
			return args[2]
		}
	case store.Open:
		c.expose(args[0])
		at := c.norm(args[0])
		at.n -= in.Ctor.Head
		return c.diamond(at)
	case store.Seal:
		at := c.diamond(args[0])
		if in.Ctor.Indexed {
			c.write(at, store.Type{}, constantWord(int64(in.Ctor.Index)))
		}
		at.n = in.Ctor.Head
		return at
	case store.Load:
		return c.read(c.field(args[0], in), t)
	case store.HoleAt:
		return c.field(args[0], in)
	case store.Peek:
		return c.read(c.norm(args[0]), t)
	case store.New:
		return c.allocate(c.fresh("", t), in.Size)
	case store.Slot:
		if c.slots == nil {
			c.slots = map[*store.Instr]word{}
		}
		if c.slots[in].form == junk {
			c.slots[in] = c.fresh("", t)
		}
		return c.allocate(c.slots[in], oneWord)
	}
	if !in.Op.Arithmetic() && in.Op != store.Select && in.Op != store.Item {
		panic(fmt.Sprintf("alias: unknown operation %v", in.Op))
	}
	for _, w := range args {
		c.number(w)
	}
	if (in.Op == store.Div || in.Op == store.Rem) && c.grade(args[1]) != nonZero {
		c.refuse("the divisor may be 0", "a branch on "+c.wordText(args[1]))
	}
	w := c.fresh("", t)
	c.learn(w, anyNumber)
	return w
}

func (c *checker) allocate(w word, size int) word {
	c.materialise(w, 0, &cell{size: size, right: core.Destroyed, place: c.places.cohort().root(nil)})
	return c.norm(w)
}

func (c *checker) number(w word) {
	if c.grade(w) == 0 {
		c.refuse("this reads junk", "N("+c.wordText(w)+")")
	}
}

// diamond requires that w is the start of a cell on the heap.
func (c *checker) diamond(w word) word {
	w = c.norm(w)
	if known := c.reach(word{form: w.form, sym: w.sym}, store.Type{}); w.n != 0 || known.size == oneWord {
		c.refuse("this takes a word for a cell that it may not be", c.wordText(w)+" ↦ {…}")
	}
	return w
}

func (c *checker) field(cell word, in *store.Instr) word {
	at := c.diamond(cell)
	at.n = int64(in.Offset())
	return at
}

// distinguish follows the edges that a Switch or a Case can take. Where an edge
// leaves one variant of a union, the value is unfolded.
func (c *checker) distinguish(in *store.Instr, w word) {
	data, head := in.Args[0].Type.Data, c.norm(w)
	if head.form == constant || c.cells.get(head.sym) != nil {
		c.follow(in.EdgeFor(c.keyOf(head, data)))
		return
	}
	folded := c.whole(w, func(known *claim) bool { return listOf(known.shape).Data == data })
	if folded == nil && in.Op == store.Case {
		c.refuse(c.lossOf(head), data.Name+"("+c.wordText(w)+")")
	} else if folded == nil {
		c.distinguishNumbers(w, in.Keys, in.Edges)
		return
	}
	edges, variants := map[int64]*store.Edge{}, map[*store.Edge][]*store.Variant{}
	for i, key := range slices.Backward(in.Keys) {
		edges[key] = in.Edges[i]
	}
	for _, v := range c.variantsOf(folded) {
		key := int64(v.Index)
		if v.Ctor != nil {
			key = int64(v.Ctor.Index)
		}
		e := edges[key]
		if e == nil {
			e = in.Edges[len(in.Edges)-1]
		}
		variants[e] = append(variants[e], v)
	}
	before := c.state
	for _, e := range in.Edges {
		if c.state, c.at = before, in; len(variants[e]) == 1 {
			c.unfold(folded, variants[e][0])
		}
		if variants[e] != nil {
			c.follow(e)
		}
	}
}

// distinguishNumbers takes the last edge for any number that is not one of the keys before it.
func (c *checker) distinguishNumbers(w word, keys []int64, edges []*store.Edge) {
	c.number(w)
	before, at, last := c.state, c.at, len(edges)-1
	for i, e := range edges {
		c.state, c.at = before, at
		if i < last && c.norm(w).form == unknown {
			c.refined = c.refined.with(w.sym, constantWord(keys[i]))
		} else if i == last && slices.Contains(keys[:last], 0) {
			if c.norm(w) == constantWord(0) {
				return
			}
			c.learn(w, nonZero)
		}
		c.follow(e)
	}
}

// keyOf returns the key that a known word has: the number itself, or the index of its constructor.
func (c *checker) keyOf(head word, data *store.Data) int64 {
	if data == nil {
		c.number(head)
		return head.n
	}
	known := c.cells.get(head.sym)
	for _, ctor := range data.Ctors {
		if ctor.Cell == (known != nil) && ctor.Head == head.n &&
			(!ctor.Indexed || known.fields.get(0) == constantWord(int64(ctor.Index))) {
			return int64(ctor.Index)
		}
	}
	c.refuse("this takes a word for a "+data.Name+" that is none", data.Name+"("+c.wordText(head)+")")
	return 0
}
