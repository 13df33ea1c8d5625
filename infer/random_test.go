package infer_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"lfplc/internal/diag"
)

// The random functions use five types, each known by a letter: N, the diamond
// D, the list L, the tensor T of two lists and the cartesian pair C of two.
const randomPrelude = `def total(l) = match l with nil => 0 | cons(_, h, t) => h + total(t)
def rest(l) = match l with nil => nil | cons(_, _, t) => t
def bump(l) = match l with nil => nil | cons(d, h, t) => cons(d, h + 1, bump(t))
def join(l, m) = match l with nil => m | cons(d, h, t) => cons(d, h, join(t, m))
def pick(l, m) = if total(m) then l else nil
f : L(N), L(N), L(N) ** L(N), L(N) & L(N), <> -> L(N)
`

// In a form, $L is an expression of type L, and @L binds a variable for all that follows. $$ is the form's own type.
var (
	formsByType = map[byte][]string{
		'N': {"0", "total($L)", "drop($L)", "dispose($D)", "($L == $L)", "($N + $N)", "drop($C)"},
		'D': {"new()"},
		'L': {"nil", "rest($L)", "bump($L)", "join($L, $L)", "pick($L, $L)", "copy($L)", "cons($D, $N, $L)", "fst($C)", "snd($C)", "f($L, $L, $T, $C, $D)"},
		'T': {"(nil ** nil)", "($L ** $L)"},
		'C': {"(nil, nil)", "($L, $L)"},
	}
	formsOfAnyType = []string{
		"(if $N then $$ else $$)",
		"(let @L = $L in $$)", "(let @N = $N in $$)", "(let @T = $T in $$)", "(let @C = $C in $$)",
		"(let @L ** @L = $T in $$)", "(let (@L, @L) = fst(($C, 0)) in $$)",
		"(match $L with nil => $$ | cons(@D, _, @L) => $$)",
		"(match $L with cons(_, _, cons(@D, _, @L)) => $$ | _ => fail(\"short\"))",
		"(match $C with (cons(@D, _, @L), @L) => $$ | _ => fail(\"empty\"))",
	}
	hole = regexp.MustCompile(`[$@][NDLTC$]| = | in `)
)

func randomProgram(t *rapid.T) string {
	names := 0
	var expr func(kind byte, depth int, scope []string) string
	expr = func(kind byte, depth int, scope []string) string {
		vars := slices.DeleteFunc(slices.Clone(scope), func(v string) bool { return v[0] != kind+'a'-'A' })
		forms := formsByType[kind]
		if depth == 0 || rapid.IntRange(0, 3).Draw(t, "leaf") == 3 {
			slices.Reverse(vars)
			return rapid.SampledFrom(append(vars, forms[0])).Draw(t, "variable")
		}
		if rapid.Bool().Draw(t, "any type") {
			forms = formsOfAnyType
		}
		outer, inner := slices.Clip(scope), slices.Clip(scope)
		inValue := false
		return hole.ReplaceAllStringFunc(rapid.SampledFrom(forms).Draw(t, "form"), func(h string) string {
			switch {
			case h[0] == ' ':
				inValue = h == " = "
				return h
			case h[0] == '@':
				names++
				inner = append(inner, fmt.Sprintf("%s%d", strings.ToLower(h[1:]), names))
				return inner[len(inner)-1]
			case inValue:
				return expr(h[1], depth-1, outer)
			case h[1] == '$':
				return expr(kind, depth-1, inner)
			}
			return expr(h[1], depth-1, inner)
		})
	}
	body := expr('L', rapid.IntRange(2, 5).Draw(t, "depth"), []string{"l", "l0", "t", "c", "d"})
	return randomPrelude + "def f(l, l0, t, c, d) = " + body + "\n"
}

func fromFrontEnd(d diag.Diagnostic) bool { return d.Code != diag.Aspect && d.Code != diag.Signature }
