package lower

import (
	"slices"

	"lfplc/internal/store"
)

// A flat is one source value: its shape and its words.
type flat struct {
	*store.Shape
	words []*store.Value
}

func (v flat) head() *store.Value { return v.words[0] }

// carve divides words among shapes.
func carve(shapes []*store.Shape, words []*store.Value) []flat {
	parts := make([]flat, len(shapes))
	for i, s := range shapes {
		n := len(s.Words)
		parts[i], words = flat{s, words[:n:n]}, words[n:]
	}
	return parts
}

func (v flat) sides() []flat { return carve(v.Parts, v.words) }

// elements returns a queue as a list.
func (v flat) elements() flat { return flat{v.Parts[0], v.words[:1:1]} }

func concat(values []flat) []*store.Value {
	var words []*store.Value
	for _, v := range values {
		words = append(words, v.words...)
	}
	return words
}

func headOf(variant *store.Variant) *store.Value {
	if variant.Ctor != nil {
		return store.Immediate(variant.Ctor)
	}
	return store.Number(variant.Head())
}

// unpack returns the fields of v, whose constructor is known, and its cell if it has one.
// It loads every field now, so they outlive a later write to the cell.
func (b *builder) unpack(v flat, variant *store.Variant) (cell *store.Value, fields []flat) {
	var words []*store.Value
	if variant.InCell() {
		cell = b.open(v.head(), variant.Ctor)
		for i := range variant.Ctor.Fields {
			words = append(words, b.load(cell, variant.Ctor, i))
		}
		return cell, carve(variant.Fields, words)
	}
	payload := v.words
	if v.Headed {
		payload = payload[1:]
	}
	for _, field := range variant.Fields {
		for _, t := range field.Words {
			words = append(words, b.cast(payload[len(words)], t))
		}
	}
	return nil, carve(variant.Fields, words)
}

// pack builds a value of shape s from the words of its fields, in cell if the variant has one.
func (b *builder) pack(s *store.Shape, variant *store.Variant, cell *store.Value, fields []*store.Value) []*store.Value {
	if !s.Headed {
		return fields
	}
	words := junk(s.Words)
	if variant.InCell() {
		for i, w := range fields {
			b.store(cell, variant.Ctor, i, w)
		}
		words[0] = b.seal(cell, variant.Ctor)
		return words
	}
	words[0] = headOf(variant)
	for i, w := range fields {
		words[1+i] = b.cast(w, s.Words[1+i])
	}
	return words
}

// distinguish ends the block with a test of v's constructor, and returns a
// block for each of the variants. Any other goes to otherwise.
func (b *builder) distinguish(v flat, variants []*store.Variant, otherwise *store.Block) []*store.Block {
	var keys []int64
	var targets []*store.Block
	for _, variant := range variants {
		keys, targets = append(keys, int64(variant.Index)), append(targets, b.newBlock(variant.Name))
	}
	switch missing := len(v.Variants) - len(variants); {
	case len(v.Variants) == 1 && missing == 0:
		b.leave(targets[0])
	case len(variants) == 0:
		b.leave(otherwise)
	case missing == 0:
		b.dispatch(v.head(), keys, targets, nil)
	case missing == 1: // naming the last one tells later passes what the value is
		last := slices.IndexFunc(v.Variants, func(other *store.Variant) bool { return !slices.Contains(variants, other) })
		b.dispatch(v.head(), append(keys, int64(last)), append(slices.Clip(targets), otherwise), nil)
	default:
		b.dispatch(v.head(), keys, targets, otherwise)
	}
	return targets
}

// eachVariant is distinguish with the code for each variant.
func (b *builder) eachVariant(v flat, variants []*store.Variant, otherwise *store.Block, code func(*store.Variant)) {
	for i, block := range b.distinguish(v, variants, otherwise) {
		b.enter(block)
		code(variants[i])
	}
}

// variantsWhere returns the variants of s that pass a test.
func variantsWhere(s *store.Shape, test func(*store.Variant) bool) []*store.Variant {
	return slices.DeleteFunc(slices.Clone(s.Variants), func(v *store.Variant) bool { return !test(v) })
}
