package lower

import (
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A queue is two words: the list of its elements, and that list's last cell.
// The second word means nothing while the first is nil.

// nilOrCons ends the block with a test of a list.
func (b *builder) nilOrCons(list flat) (empty, full *store.Block) {
	blocks := b.distinguish(list, list.Variants, nil)
	return blocks[0], blocks[1]
}

// uncons takes apart a list that is not empty.
func (b *builder) uncons(list flat) (cell *store.Value, elem, tail flat) {
	cell, fields := b.unpack(list, list.Variants[1])
	return cell, fields[0], fields[1]
}

// queueOf looks at the first cell itself, so that a list of one needs no loop.
func (d deriver) queueOf(list flat) []*store.Value {
	done := d.newBlock("queue", list.Words[0])
	empty, full := d.nilOrCons(list)
	d.enter(empty)
	d.leave(done, store.Junk(list.Words[0]))
	d.enter(full)
	_, _, tail := d.uncons(list)
	d.leave(done, d.call(d.lastCell(list.Shape), concat([]flat{list, tail}), nil)...)
	return []*store.Value{list.head(), d.enter(done)[0]}
}

// lastCell takes a cell of a list and the list after it.
func (d deriver) lastCell(list *store.Shape) *store.Func {
	return d.derive(derivation{"last", list}, []*store.Shape{list, list}, core.Shared, list.Words, func(d deriver, args []flat) {
		empty, full := d.nilOrCons(args[1])
		d.enter(empty)
		d.leave(nil, args[0].head())
		d.enter(full)
		_, _, tail := d.uncons(args[1])
		d.leave(nil, d.call(d.f, concat([]flat{args[1], tail}), nil)...)
	})
}

func (b *builder) appendQueues(front, back flat) []*store.Value {
	done := b.newBlock("queue", front.Words...)
	for _, pair := range [][2]flat{{front, back}, {back, front}} {
		empty, full := b.nilOrCons(pair[0].elements())
		b.enter(empty)
		b.leave(done, pair[1].words...)
		b.enter(full)
	}
	cons := front.Parts[0].Variants[1].Ctor
	b.store(b.open(front.words[1], cons), cons, len(cons.Fields)-1, back.head())
	// What was loaded from the first cell is out of date if that is also the last.
	b.leave(done, b.op(store.Renew, front.Words[0], front.head()), back.words[1])
	return b.enter(done)
}

func (b *builder) pushFront(cell *store.Value, elem, queue flat) []*store.Value {
	list := queue.elements()
	first := b.pack(list.Shape, list.Variants[1], cell, append(slices.Clip(elem.words), list.head()))[0]
	done := b.newBlock("queue", first.Type)
	empty, full := b.nilOrCons(list)
	b.enter(empty)
	b.leave(done, first)
	b.enter(full)
	b.leave(done, queue.words[1])
	return []*store.Value{first, b.enter(done)[0]}
}

func (b *builder) pop(queue flat, option *store.Shape) []*store.Value {
	done := b.newBlock("popped", option.Words...)
	empty, full := b.nilOrCons(queue.elements())
	b.enter(empty)
	b.leave(done, b.pack(option, option.Variants[0], nil, nil)...)
	b.enter(full)
	cell, elem, tail := b.uncons(queue.elements())
	b.leave(done, b.pack(option, option.Variants[1], nil, slices.Concat(one(cell), elem.words, tail.words, queue.words[1:]))...)
	return b.enter(done)
}
