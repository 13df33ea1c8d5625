package round

import (
	"fmt"
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/eval/lowered"
	"lfplc/internal/value"
	"lfplc/lower"
)

// markInplace puts `inplace` before the functions that can keep that promise, since
// it changes how they are lowered. No failure moves, because a body starts on a line of its own.
func (t *trial) markInplace() (found *Finding) {
	defer t.recover(&found)
	if len(t.program.Frugal) == 0 {
		return nil
	}
	for _, f := range t.core.Main.Funcs {
		f.Inplace = slices.Contains(t.program.Frugal, f.Name)
	}
	needs, _ := lower.Space(t.core, t.aspects, true)
	var marked []*core.Func
	for _, f := range t.core.Main.Funcs {
		if f.Inplace = f.Inplace && needs[f] == (lower.Needs{}); f.Inplace {
			marked = append(marked, f)
		}
	}
	// The needs are those at N, and the promise covers the other instances too.
	kept := true
	if slices.ContainsFunc(marked, func(f *core.Func) bool { return len(f.TypeParams) > 0 }) {
		_, ds := lower.Space(t.core, t.aspects, false)
		kept = len(ds) == 0
	}
	var names []string
	for _, f := range marked {
		if f.Inplace = kept; kept {
			names = append(names, f.Name)
		}
	}
	t.program = t.program.Inplace(names)
	return nil
}

// runLowered lowers the program on its own, so that its cells are as small as
// they can be, and runs the store code. Every other seed gets 32-bit pointers.
func (t *trial) runLowered() (found *Finding) {
	defer t.recover(&found)
	o := lower.Options{Verify: true, PointerSize: 4 << (t.seed % 2)}
	for _, r := range t.runs {
		if !slices.Contains(o.Entries, r.entry) {
			o.Entries = append(o.Entries, r.entry)
		}
	}
	code, ds := lower.Program(t.core, t.aspects, o)
	if len(ds) > 0 {
		return t.finding(Crash, "%s", rendered(ds))
	}
	for _, r := range t.runs {
		var keep []bool
		for _, aspect := range r.aspects {
			keep = append(keep, aspect != core.Destroyed)
		}
		freed := 0
		result, kept, err := lowered.RunCounting(code, code.Entries[slices.Index(o.Entries, r.entry)], r.values, keep, 1000*mostSteps, &freed)
		var got outcome
		if err != nil {
			got = outcome{true, err.Error()}
		} else {
			params, shape := value.Shapes(t.core, r.entry)
			got.text = text(shape, result)
			for i, param := range params {
				if keep[i] {
					got.text, kept = got.text+", "+text(param, kept[0]), kept[1:]
				}
			}
		}
		if got != r.afterwards() {
			return t.mismatch(StoreDiffers, r, fmt.Sprintf("store code with pointers of %d bytes", o.PointerSize), got)
		}
		if !got.failed && freed != r.freed { // a leak changes no result
			return t.finding(StoreDiffers, "run %v\nthe heap machine frees %d cells, and the store code %d", r, r.freed, freed)
		}
	}
	return nil
}
