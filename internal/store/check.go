package store

import (
	"errors"
	"fmt"
	"slices"
)

// Check reports the first way in which p is malformed: a block that does not
// end, a value that is used where it may not be defined, a call of a function
// that p lacks, or an operand of the wrong type.
func Check(p *Program) error {
	present := map[*Func]bool{}
	for _, f := range p.Funcs {
		present[f] = true
	}
	for _, f := range p.Funcs {
		if err := checkBlocks(f); err != nil {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
		for _, in := range f.Instrs {
			if in.Op == Call && !present[in.Callee] {
				return fmt.Errorf("%s: it calls %s, which is not in the program", f.Name, in.Callee.Name)
			}
			if !wellTyped(f, in) {
				return fmt.Errorf("%s: `%s` is ill-typed", f.Name, in)
			}
		}
	}
	return nil
}

func checkBlocks(f *Func) error {
	for _, b := range f.Blocks {
		if len(b.Instrs) == 0 || slices.IndexFunc(b.Instrs, func(in *Instr) bool { return in.Op.Ends() }) != len(b.Instrs)-1 {
			return fmt.Errorf("block %s is not left by its last instruction alone", b.Name)
		}
	}
	if len(f.Order()) != len(f.Blocks) || len(f.Arrivals()[f.Blocks[0]]) > 0 {
		return errors.New("its blocks are not just those that follow its first")
	}
	if len(f.Blocks[0].Signatures) == 0 {
		return errors.New("it has no signature")
	}
	// A definition dominates its uses just if no value is live at the start.
	if live := f.LiveIn()[f.Blocks[0]]; len(live) > 0 {
		return fmt.Errorf("%%%s is used on a path that does not define it", live[0].Label())
	}
	homes, defined := f.Homes(), map[*Value]bool{}
	define := func(values []*Value, by *Instr) error {
		for _, v := range values {
			if defined[v] || v.Const || v.Def != by {
				return fmt.Errorf("%%%s does not have exactly one definition", v.Label())
			}
			defined[v] = true
		}
		return nil
	}
	for _, b := range f.Blocks {
		if err := define(b.Params, nil); err != nil {
			return err
		}
		for _, in := range b.Instrs {
			for use := range in.Uses {
				if homes[*use] == b && !defined[*use] {
					return fmt.Errorf("%%%s is used before it is defined", (*use).Label())
				}
			}
			if err := define(in.Results, in); err != nil {
				return err
			}
		}
	}
	return nil
}

func cellOf(types []Type) int {
	if len(types) == 0 {
		return 0
	}
	return types[0].Cell
}

func wellTyped(f *Func, in *Instr) bool {
	for _, e := range in.Edges {
		if !slices.Equal(TypesOf(e.Args), TypesOf(e.To.Params)) {
			return false
		}
	}
	args, results := TypesOf(in.Args), TypesOf(in.Results)
	takes := func(types ...Type) bool { return slices.Equal(args, types) }
	gives := func(types ...Type) bool { return slices.Equal(results, types) }
	unary := len(args) == 1 && len(results) == 1
	number, diamond := Type{Kind: Int}, Type{Kind: Diamond}
	if in.Op == Open || in.Op == New { // the alias types see to it that the size is right
		diamond.Cell = cellOf(results)
	} else {
		diamond.Cell = cellOf(args)
	}
	selects := len(in.Edges) > 0 && (len(in.Edges) == len(in.Keys) || len(in.Edges) == len(in.Keys)+1)
	if in.Op.Arithmetic() {
		return takes(number, number) && gives(number)
	}
	switch in.Op {
	case Select:
		return len(results) == 1 && takes(number, results[0], results[0])
	case Item:
		return takes(number) && gives(number)
	case Cast:
		return unary && args[0].Hole == results[0].Hole && (args[0].Kind == Int) != (results[0].Kind == Int)
	case Renew:
		return unary && args[0].Kind == Whole && results[0].Kind == Whole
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
		return takes() && len(results) == 1 && results[0].Hole
	case HoleAt:
		return takes(diamond) && gives(HoleFor(in.Ctor.Fields[in.Field].Type))
	case Fill:
		return len(args) == 2 && !args[1].Hole && takes(HoleFor(args[1]), args[1]) && gives()
	case Peek:
		return unary && args[0].Hole && gives(args[0].Awaited())
	case Follow:
		return len(results) == 1 && results[0].Kind == Whole && !results[0].Hole && takes(results[0], results[0])
	case Prefetch:
		return len(args) == 1 && args[0].Kind == Whole && !args[0].Hole && gives()
	case Call:
		return takes(TypesOf(in.Callee.Params())...) && gives(in.Callee.Results...)
	case Jump:
		return takes() && len(in.Edges) == 1
	case Branch:
		return takes(number) && len(in.Edges) == 2
	case Switch:
		return takes(number) && selects
	case Case:
		return len(args) == 1 && args[0].Kind == Whole && !args[0].Hole && selects &&
			(len(in.Edges) > len(in.Keys) || len(in.Keys) == len(args[0].Data.Ctors))
	case Return:
		return takes(f.Results...)
	case Fail, Unreachable:
		return takes()
	}
	panic(fmt.Sprintf("store: unknown operation %d", in.Op))
}
