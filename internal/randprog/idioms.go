package randprog

import "strings"

// In these forms of tangles, CALL is a recursive call on variables, and COPIES one
// on copies of them, which leaves the whole argument there to be read afterwards.
var (
	// Something may look at a cell while the call runs, or after it, by a longer and longer way.
	heldIdioms = []form{
		{3, "(let @N = total(fst((!L, COPIES))) in cons(#D, #N, #L))"},
		{2, "(let @L = COPIES in let @N = total(!L) in cons(#D, #N, #L))"},
		{2, "(let @L = COPIES in if #N < #N then cons(#D, total(!L), #L) else cons(#D, #N, #L))"},
		{2, "(let @L = COPIES in cons(#D, if #N < #N then total(!L) else 1, #L))"},
		{2, "(let @L = !L in let @N = COPIES == nil in cons(#D, #N + total(#L), nil))"},
		{2, "(let @L = !L in let @L = #L in let @N = COPIES == nil in cons(#D, #N + total(#L), nil))"},
		{2, "(let @L = pick(!L, !L) in let @N = COPIES == nil in cons(#D, #N + total(#L), nil))"},
		{2, "(let @L = join(bump(!L), nil) in cons(new(), !N, #L))"},
		{2, "cons(#D, total(CALL), CALL)"},
	}
	listIdioms = []form{
		{4, "(if !N < 30 then cons(#D, #N, CALL) else cons(#D, $N, CALL))"},
		{3, "(if !N < 30 then cons(#D, 2, CALL) else cons(#D, !N + 1, CALL))"},
		{2, "(if !N < 30 then cons(#D, #N, CALL) else $L)"},
	}
	treeIdioms = []form{
		{3, "(if !N < 30 then bin(#D, CALL, !N, tip) else bin(#D, tip, !N, CALL))"},
		{2, "(if !N < 30 then bin(#D, CALL, !N, #B) else nib(#D, #B, !N, CALL))"},
		{2, "bin(#D, CALL, $N, CALL)"},
		{2, "(let @B = COPIES in let @B = COPIES in bin(#D, #B, weigh(!B), #B))"},
		{2, "(let @B = COPIES in let @B = COPIES in let @N = weigh(!B) in bin(#D, #B, 1, tip))"},
	}
	numberIdioms = []form{
		{2, "(if !N < 30 then #N + CALL else #N * CALL)"},
		{1, "(if !N < 30 then CALL - #N else #N - CALL)"},
		{1, "(#N + #N * CALL)"},
		{1, "(if !N < 30 then #N && CALL else CALL)"},
		{1, "(match !N with 1 => $N | 2 => $N | @N => if !N then CALL else 7)"},
	}
)

// loopForms returns the idioms that suit a group of functions.
func (g *tangler) loopForms(names []string, params string) (forms []form) {
	idioms := map[byte][][]form{'L': {heldIdioms, listIdioms}, 'B': {treeIdioms}, 'N': {numberIdioms}}[g.result]
	for _, name := range names {
		copies := strings.NewReplacer("?L", "copy(#L)", "?B", "copy(#B)").Replace(callForm(name, params, "?"))
		calls := strings.NewReplacer("CALL", callForm(name, params, "#"), "COPIES", copies)
		for _, family := range idioms {
			for _, f := range family {
				forms = append(forms, form{f.weight, calls.Replace(f.text)})
			}
		}
	}
	return forms
}
