package store

import (
	"fmt"
	"slices"
)

// This file says which kinds of word each instruction takes and gives.

func cellOf(values []*Value) int {
	if len(values) == 0 {
		return 0
	}
	return values[0].Type.Cell
}

func hasType(v *Value, t Type) bool { return v.Type == t }
func sameType(a, b *Value) bool     { return a.Type == b.Type }

// selects reports whether the keys of a Switch or a Case fit its edges, and differ.
func selects(in *Instr) bool {
	keys := slices.Clone(in.Keys)
	slices.Sort(keys)
	if in.Op == Case && len(keys) > 0 && (keys[0] < 0 || keys[len(keys)-1] >= int64(len(in.Args[0].Type.Data.Ctors))) {
		return false
	}
	return len(in.Edges) > 0 && (len(in.Edges) == len(keys) || len(in.Edges) == len(keys)+1) && len(slices.Compact(keys)) == len(in.Keys)
}

func wellTyped(f *Func, in *Instr) bool {
	for _, e := range in.Edges {
		if !slices.EqualFunc(e.Args, e.To.Params, sameType) {
			return false
		}
	}
	args, results := in.Args, in.Results
	takes := func(types ...Type) bool { return slices.EqualFunc(args, types, hasType) }
	gives := func(types ...Type) bool { return slices.EqualFunc(results, types, hasType) }
	unary := len(args) == 1 && len(results) == 1
	number, diamond := Type{Kind: Int}, Type{Kind: Diamond}
	if in.Op == Open || in.Op == New { // the alias types see to it that the size is right
		diamond.Cell = cellOf(results)
	} else {
		diamond.Cell = cellOf(args)
	}
	if in.Op.Arithmetic() {
		return takes(number, number) && gives(number)
	}
	switch in.Op {
	case Select:
		return len(results) == 1 && takes(number, results[0].Type, results[0].Type)
	case Item:
		return takes(number) && gives(number) && len(in.Table) > 0
	case Cast:
		return unary && args[0].Type.Hole == results[0].Type.Hole && (args[0].Type.Kind == Int) != (results[0].Type.Kind == Int)
	case Renew:
		return unary && args[0].Type.Kind == Whole && !args[0].Type.Hole && gives(args[0].Type)
	case Open:
		return in.Ctor.Cell && takes(WholeOf(in.Ctor.Data)) && gives(diamond)
	case Seal:
		return in.Ctor.Cell && takes(diamond) && gives(WholeOf(in.Ctor.Data))
	case Load:
		return takes(diamond) && gives(in.Ctor.Fields[in.Field].Type)
	case Store:
		return takes(diamond, in.Ctor.Fields[in.Field].Type) && gives()
	case New:
		return takes() && gives(diamond)
	case Free:
		return takes(diamond) && gives()
	case Slot:
		return takes() && len(results) == 1 && results[0].Type.Hole
	case HoleAt:
		return takes(diamond) && !in.Ctor.Fields[in.Field].Type.Hole && gives(HoleFor(in.Ctor.Fields[in.Field].Type))
	case Fill:
		return len(args) == 2 && !args[1].Type.Hole && takes(HoleFor(args[1].Type), args[1].Type) && gives()
	case Peek:
		return unary && args[0].Type.Hole && gives(args[0].Type.Awaited())
	case Follow:
		return len(results) == 1 && results[0].Type.Kind == Whole && !results[0].Type.Hole && takes(results[0].Type, results[0].Type)
	case Prefetch:
		return len(args) == 1 && args[0].Type.Kind == Whole && !args[0].Type.Hole && gives()
	case Call:
		return slices.EqualFunc(args, in.Callee.Params(), sameType) && gives(in.Callee.Results...)
	case Jump:
		return takes() && len(in.Edges) == 1
	case Branch:
		return takes(number) && len(in.Edges) == 2
	case Switch:
		return takes(number) && selects(in)
	case Case:
		return len(args) == 1 && args[0].Type.Kind == Whole && !args[0].Type.Hole && selects(in) &&
			(len(in.Edges) > len(in.Keys) || len(in.Keys) == len(args[0].Type.Data.Ctors))
	case Return:
		return takes(f.Results...)
	case Fail, Unreachable:
		return takes()
	}
	panic(fmt.Sprintf("store: unknown operation %d", in.Op))
}
