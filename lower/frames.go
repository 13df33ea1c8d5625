package lower

import (
	"slices"
	"strconv"

	"lfplc/internal/store"
)

// Link reversal keeps the frame of a recursive call in a cell that the function
// holds. The frames form a list, and each one's tag says where to go on.
//
//	%r = call sort(%t)                   store %d[link], %link          return(%r):
//	%s = call insert(%d, %h, %r)         %top = seal %d as frame       case %link, none => …, frame =>
//	return %s                       ⇒    jump sort(%t, %top)           %d = open %link as frame; %h = load %d[head]; …

// A frame is what one call has to remember.
type frame struct {
	site
	after *store.Block   // takes the call's results
	saved []*store.Value // the link, then what after needs but for the cell
	slots []*store.Value // the holes for the call's results, which move into the frame
	ctor  *store.Ctor
}

type reverser struct {
	*builder
	head    *store.Block // where every activation starts
	varying []int        // the parameters that some call changes; the others need no saving
	link    *store.Value
}

func reverseLinks(p *store.Program) {
	for _, f := range p.Funcs {
		var frames []*frame
		for _, s := range callsOf(f) {
			if s.Framed {
				frames = append(frames, &frame{site: s})
			}
		}
		if len(frames) > 0 {
			(&reverser{builder: &builder{f: f, span: f.Span}}).reverse(frames, p.PointerSize)
		}
	}
}

func (r *reverser) reverse(frames []*frame, pointerSize int) {
	data := &store.Data{Name: "frames[" + r.f.Name + "]", Frames: true}
	data.Ctors = []*store.Ctor{{Name: "none", Data: data}}
	r.link = &store.Value{Name: "link", Type: store.WholeOf(data)}
	for i, fr := range frames {
		fr.after = r.splitAt(fr.block, fr.Instr, "resume")
		if i > 0 && frames[i-1].block == fr.block {
			frames[i-1].block = fr.after
		}
		// For now the call's operands stay in use, and it leads straight to what follows.
		r.emit(&store.Instr{Op: store.Jump, Args: append(fr.Args, fr.Held[0]), Edges: []*store.Edge{{To: fr.after}}})
	}
	slices.Reverse(frames)
	for i, fr := range frames {
		fr.ctor = &store.Ctor{Name: "frame" + strconv.Itoa(i+1), Data: data, Index: i + 1, Cell: true}
		data.Ctors = append(data.Ctors, fr.ctor)
	}
	data.AssignHeads()
	r.splitEntry(frames)

	live, fixed := r.f.LiveIn(), r.f.Homes()
	stores, words := storesOf(r.f), 0
	for _, fr := range frames {
		fr.saved = one(r.link)
		for _, v := range live[fr.after] {
			if v != fr.Held[0] && fixed[v] != r.f.Blocks[0] && v.From(store.Slot) == nil {
				fr.saved = append(fr.saved, v)
			}
		}
		fr.slots = slices.DeleteFunc(slices.Clone(fr.Args), func(v *store.Value) bool { return v.From(store.Slot) == nil })
		if words += len(fr.saved); words > maxCode {
			exceed(fr.Span, "", "the frames of this function would be longer than %d words", maxCode)
		}
		r.layOut(fr, stores, pointerSize)
	}

	returns := slices.DeleteFunc(slices.Clone(r.f.Blocks), func(b *store.Block) bool { return b.End().Op != store.Return })
	unwind := r.newBlock("unwind", append(slices.Clone(r.f.Results), r.link.Type)...)
	unwind.Exit, unwind.Params[len(r.f.Results)].Name = true, r.link.Name
	for _, b := range r.f.Blocks[1:] {
		for _, s := range b.Signatures {
			if !s.Never {
				s.Exit, s.Results = unwind, append(s.Results, r.link)
			}
		}
	}
	for _, b := range returns {
		end := b.End()
		r.cutAt(b, end)
		r.leave(unwind, append(end.Args, r.link)...)
	}
	for _, fr := range frames {
		r.push(fr)
	}
	redefine(r.f, r.unwind(unwind, frames))
	simplify(r.f)
}

// splitEntry puts a new first block before the head, with all that is the same in every activation.
func (r *reverser) splitEntry(frames []*frame) {
	r.head = r.f.Blocks[0]
	r.head.Name = "descend"
	entry := &store.Block{Name: "entry", Params: r.head.Params}
	r.f.Blocks = slices.Insert(r.f.Blocks, 0, entry)
	r.head.Params = nil
	var args []*store.Value
	outer := store.Renaming{}
	for i, v := range entry.Params {
		if slices.ContainsFunc(frames, func(fr *frame) bool { return fr.Args[i] != v }) {
			entry.Params[i] = twin(v)
			outer[v] = entry.Params[i]
			r.varying, r.head.Params, args = append(r.varying, i), append(r.head.Params, v), append(args, entry.Params[i])
		}
	}
	r.head.Params = append(r.head.Params, r.link)
	for _, s := range r.head.Signatures {
		entry.Signatures = append(entry.Signatures, s.Clone(outer))
	}
	r.enter(entry)
	r.span = r.f.Span
	r.leave(r.head, append(args, store.Immediate(r.link.Type.Data.Ctors[0]))...)
}

// storesOf returns, for each cell and value, an offset to which f stores that value.
func storesOf(f *store.Func) map[[2]*store.Value]int {
	offsets := map[[2]*store.Value]int{}
	for _, in := range f.Instrs {
		if in.Op == store.Store {
			offsets[[2]*store.Value(in.Args)] = in.Offset()
		}
	}
	return offsets
}

// layOut leaves a saved value where it is in the cell, or else puts it where it is going.
func (r *reverser) layOut(fr *frame, stores map[[2]*store.Value]int, pointerSize int) {
	cell, wishes := fr.Held[0], map[int]int{}
	for i, v := range fr.saved {
		if load := v.From(store.Load); load != nil && load.Args[0] == cell {
			wishes[i] = load.Offset()
		} else if offset, ok := stores[[2]*store.Value{cell, v}]; ok {
			wishes[i] = offset
		}
	}
	words := store.TypesOf(fr.saved)
	for _, slot := range fr.slots {
		words = append(words, slot.Type.Awaited())
	}
	fr.ctor.Place(words, wishes, pointerSize)
}

func (r *reverser) push(fr *frame) {
	r.cutAt(fr.block, fr.block.End())
	for i, v := range fr.saved {
		r.store(fr.Held[0], fr.ctor, i, v)
	}
	holes := r.holesIn(fr.Held[0], fr)
	var args []*store.Value
	for _, i := range r.varying {
		args = append(args, holes.Of(fr.Args[i]))
	}
	r.leave(r.head, append(args, r.seal(fr.Held[0], fr.ctor))...)
}

// holesIn gives the fields of a frame that stand for its slots.
func (r *reverser) holesIn(cell *store.Value, fr *frame) store.Renaming {
	holes := store.Renaming{}
	for i, slot := range fr.slots {
		holes[slot] = r.holeAt(cell, fr.ctor, len(fr.saved)+i)
	}
	return holes
}

// unwind returns from the function or pops a frame. It gives the values that each pop defines anew.
func (r *reverser) unwind(block *store.Block, frames []*frame) map[*store.Block]store.Renaming {
	params := r.enter(block)
	results, link := params[:len(params)-1], params[len(params)-1]
	r.span = r.f.Span
	keys, targets := []int64{0}, []*store.Block{r.newBlock("unwound")}
	for _, fr := range frames {
		keys, targets = append(keys, int64(fr.ctor.Index)), append(targets, r.newBlock(fr.ctor.Name))
	}
	r.dispatch(link, keys, targets, nil)
	r.enter(targets[0])
	r.leave(nil, results...)

	restored := map[*store.Block]store.Renaming{}
	for n, fr := range frames {
		r.enter(targets[n+1])
		r.span = fr.Span
		cell := r.open(link, fr.ctor)
		cell.Name = fr.Held[0].Name
		names := r.holesIn(cell, fr)
		names[fr.Held[0]] = cell
		for i, v := range fr.saved {
			names[v] = r.load(cell, fr.ctor, i)
			names[v].Name = v.Name
		}
		r.leave(fr.after, results...)
		restored[r.block] = names
	}
	return restored
}
