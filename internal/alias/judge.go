package alias

import (
	"math/bits"
	"unsafe"

	"lfplc/internal/store"
)

// A Judge checks a program again and again as passes change it, both its structure and its types.
// It leaves out a function that is as it was, and whose callees' signatures are. It does not take a
// pass's word for that, but compares a digest of all that the checks read. The zero value is ready.
type Judge struct {
	passed map[*store.Func]digest
}

// Check is store.Check and then Check.
func (j *Judge) Check(p *store.Program) (err error) {
	defer catch(&err)
	faces := make(map[*store.Func]digest, len(p.Funcs))
	for _, f := range p.Funcs {
		var face digest
		for _, t := range f.Results {
			face.typ(t)
		}
		face.header(f.Blocks[0])
		faces[f] = face
	}
	var changed []*store.Func
	digests := make(map[*store.Func]digest, len(p.Funcs))
	for _, f := range p.Funcs {
		d := faces[f]
		d.code(f, faces)
		if digests[f] = d; j.passed[f] != d {
			changed = append(changed, f)
		}
	}
	for _, f := range changed {
		if err := store.CheckFunc(f, func(callee *store.Func) bool { return faces[callee] != 0 }); err != nil {
			return err
		}
	}
	check(p, changed)
	j.passed = digests
	return nil
}

// A digest is a hash of 64 bits. It takes objects by their address as well as their contents.
// Types count by address alone. Only the sizing of cells changes them, and a function
// that this can make wrong has a diamond, whose own type changes with it.
type digest uint64

func (d *digest) add(numbers ...int) {
	for _, n := range numbers {
		high, low := bits.Mul64(uint64(*d)^uint64(n)^0xa0761d6478bd642f, 0x9e3779b97f4a7c15)
		*d = digest(high ^ low)
	}
}

func at[T any](p *T) int { return int(uintptr(unsafe.Pointer(p))) }

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

func (d *digest) typ(t store.Type) { d.add(at(t.Data), t.Cell<<3|int(t.Kind)<<1|bit(t.Hole)) }

func (d *digest) values(values ...*store.Value) {
	d.add(len(values))
	for _, v := range values {
		if d.add(at(v)); v != nil {
			d.add(int(v.N), at(v.Def)<<3|bit(v.Bound)<<2|bit(v.Const)<<1|bit(v.Junk))
			d.typ(v.Type)
		}
	}
}

func (d *digest) facts(f store.Facts) {
	d.add(len(f.Gaps), len(f.Claims))
	for _, gap := range f.Gaps {
		d.values(gap.Hole, gap.Holds)
	}
	for i := range f.Claims {
		for c := &f.Claims[i]; c != nil; c = c.Lacks {
			d.add(at(c.Shape), int(c.Aspect), at(c.Lacks))
			d.values(c.Words...)
		}
	}
}

func (d *digest) header(b *store.Block) {
	d.add(at(b), bit(b.Exit), len(b.Signatures))
	d.values(b.Params...)
	d.facts(store.Facts{Claims: b.Joins})
	for _, s := range b.Signatures {
		d.add(int(s.Member), bit(s.Never), at(s.Exit))
		d.values(s.Selector)
		d.values(s.Results...)
		d.facts(s.Needs)
		d.facts(s.Gives)
	}
}

func (d *digest) code(f *store.Func, faces map[*store.Func]digest) {
	for i, b := range f.Blocks {
		if d.add(len(b.Instrs)); i > 0 {
			d.header(b)
		}
		for _, in := range b.Instrs {
			d.add(at(in), int(in.Op), in.Size, len(in.Table), len(in.Keys), len(in.Edges))
			d.values(in.Args...)
			d.values(in.Results...)
			if in.Ctor != nil {
				d.add(at(in.Ctor), in.Field, in.Ctor.CellSize)
			}
			if in.Op == store.Load || in.Op == store.Store || in.Op == store.HoleAt {
				d.add(in.Offset())
			}
			if in.Callee != nil {
				d.add(int(faces[in.Callee]))
			}
			if in.Framed {
				d.values(in.Held[0])
			}
			for _, key := range in.Keys {
				d.add(int(key))
			}
			for _, e := range in.Edges {
				d.add(at(e.To))
				d.values(e.Args...)
			}
		}
	}
}
