package lower

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A queue is two words: the list of its elements, and that list's last cell.
// The second word means nothing while the first is nil.

// ifNil writes the code for an empty list, and goes on where the list has a cell.
func (b *builder) ifNil(list flat, empty func()) {
	blocks := b.distinguish(list, list.Variants, nil)
	b.enter(blocks[0])
	empty()
	b.enter(blocks[1])
}

// uncons takes apart a list that is not empty.
func (b *builder) uncons(list flat) (cell *store.Value, elem, tail flat) {
	cell, fields := b.unpack(list, list.Variants[1])
	return cell, fields[0], fields[1]
}

func (d deriver) queueOf(list flat, queue *store.Shape) []*store.Value {
	return d.apply(derivation{"queue", queue}, []flat{list}, core.QueueFromList.Aspects(), queue, func(d deriver, args []flat) {
		d.leave(nil, args[0].head(), d.call(d.lastCell(args[0], queue), args[0].words, nil)[0])
	})
}

// lastCell gives the word that makes a queue of its argument.
func (d deriver) lastCell(list flat, queue *store.Shape) *store.Func {
	f := d.derive("last."+list.Name, []flat{list}, core.QueueFromList.Aspects(), list.Shape, func(d deriver, args []flat) {
		d.ifNil(args[0], func() { d.leave(nil, junk(list.Words)...) })
		_, _, tail := d.uncons(args[0])
		d.ifNil(tail, func() { d.leave(nil, args[0].head()) })
		d.leave(nil, d.call(d.f, tail.words, nil)...)
	})
	s := f.Signature()
	s.Gives.Claims = []store.Claim{{Shape: queue, Words: slices.Concat(f.Params(), s.Results)}}
	return f
}

func (d deriver) appendQueues(front, back flat) []*store.Value {
	return d.apply(derivation{"append", front.Shape}, []flat{front, back}, core.QueueAppend.Aspects(), front.Shape, func(d deriver, args []flat) {
		front, back := args[0], args[1]
		d.ifNil(front.elements(), func() { d.leave(nil, back.words...) })
		d.ifNil(back.elements(), func() { d.leave(nil, front.words...) })
		cons := front.Parts[0].Variants[1].Ctor
		d.store(d.open(front.words[1], cons), cons, len(cons.Fields)-1, back.head())
		d.leave(nil, front.head(), back.words[1])
	})
}

func (d deriver) pushFront(args []flat) []*store.Value {
	queue := args[2].Shape
	return d.apply(derivation{"push_front", queue}, args, core.QueuePushFront.Aspects(), queue, func(d deriver, args []flat) {
		list := args[2].elements()
		first := d.prepend(args[0].head(), args[1].words, list)[0]
		d.ifNil(list, func() { d.leave(nil, first, first) })
		d.leave(nil, first, args[2].words[1])
	})
}

func (d deriver) pop(queue flat, option *store.Shape) []*store.Value {
	return d.apply(derivation{"pop", queue.Shape}, []flat{queue}, core.QueuePop.Aspects(), option, func(d deriver, args []flat) {
		d.ifNil(args[0].elements(), func() { d.leave(nil, d.pack(option, option.Variants[0], nil, nil)...) })
		cell, elem, tail := d.uncons(args[0].elements())
		d.leave(nil, d.pack(option, option.Variants[1], nil, slices.Concat(one(cell), elem.words, tail.words, args[0].words[1:]))...)
	})
}
