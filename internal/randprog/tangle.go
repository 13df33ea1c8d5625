package randprog

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"lfplc/internal/core"
)

// A tangle is a function or two of a few lines, over very few variables, and
// written with no account of the rules. Generate's programs seldom break just
// one rule in just one way, and then run the code that does. Tangles often do,
// and cost far less to try. Inference alone says which of them are accepted.

// A form is an expression. $L stands for one of the type whose letter is L, #L
// for a variable if there is one, and @L binds a variable from the next `in` or
// `=>` to the next `|`. !L prefers a variable that is used already. The letter X is the form's own type, and Y is any one type.
type form struct {
	weight int
	text   string
}

var tangleTypes = map[byte]string{
	'N': "N", 'D': "<>", 'L': "L(N)", 'B': "Tree", 'Q': "queue.Queue(N)", 'O': "Option(L(N))",
	'T': "(L(N) ** L(N))", 'C': "(L(N) & L(N))", 'P': "(N ** L(N))",
}

// The first form of each type is a constant.
var tangleForms = map[byte][]form{
	'N': {
		{1, "1"}, {8, "total($L)"}, {5, "drop($Y)"}, {2, "dispose($D)"}, {2, "(#Y == #Y)"}, {1, "(#Y < #Y)"}, {1, "weigh($B)"},
		{4, "($N + $N)"}, {2, "($N * $N)"}, {2, "($N - $N)"}, {1, "($N && $N)"}, {1, "($N || $N)"},
	},
	'D': {{1, "new()"}},
	'L': {
		{1, "nil"}, {3, "rest($L)"}, {6, "bump($L)"}, {5, "join($L, $L)"}, {2, "pick($L, $L)"}, {1, "copy($L)"},
		{10, "cons(#D, #N, $L)"}, {3, "cons(#D, $N, $L)"}, {1, "fst($C)"}, {1, "snd($C)"}, {1, "queue.to_list($Q)"}, {1, "first([$L, $L])"},
	},
	'B': {{1, "tip"}, {8, "bin(#D, $B, #N, $B)"}, {2, "nib(#D, $B, #N, $B)"}},
	'Q': {
		{1, "queue.empty()"}, {3, "queue.from_list($L)"}, {2, "queue.append($Q, $Q)"},
		{2, "queue.push(#D, #N, $Q)"}, {2, "queue.push_front(#D, #N, $Q)"},
	},
	'O': {{1, "none"}, {6, "some($L)"}},
	'T': {
		{1, "(nil ** nil)"}, {20, "($L ** $L)"},
		{1, "twice($L)"}, {1, "twice_free($L)"}, {1, "twice_any($L)"}, {1, "twice_second(0, $L)"}, {1, "relay($L)"},
	},
	'C': {{1, "(nil, nil)"}, {10, "($L, $L)"}},
	'P': {{1, "(0 ** nil)"}, {10, "($N ** $L)"}},
}

var (
	tangleAnyForms = []form{
		{8, "(let @L = $L in $X)"}, {3, "(let @N = $N in $X)"}, {4, "(let @Y = $Y in $X)"}, {3, "(let @X = $X in $X)"},
		{3, "(if #N < #N then $X else $X)"}, {2, "(if band($N, 1) then $X else $X)"},
		{1, "(match (#L, #L) with (cons(@D, @N, @L), cons(@D, @N, @L)) => $X | (_, @L) => $X)"},
		{1, "fst(($X, $Y))"}, {1, "snd(($Y, $X))"},
	}
	// Each takes apart a value of its type, which ? stands for.
	tangleMatches = map[byte]string{
		'L': "(match ? with cons(@D, @N, @L) => $X | nil => #X)",
		'B': "(match ? with bin(@D, @B, @N, @B) => $X | nib(@D, @B, @N, @B) => $X | tip => #X)",
		'Q': "(match queue.pop(?) with some(@D ** @N ** @Q) => $X | none => #X)",
		'O': "(match ? with some(@L) => $X | none => #X)",
		'T': "(let @L ** @L = ? in $X)",
		'C': "(let (@L, @L) = ? in $X)",
		'P': "(let @N ** @L = ? in $X)",
	}
)

// tangleLibrary has each declaration after those that it uses, by the text that shows a need for it.
var tangleLibrary = []struct{ need, text string }{
	{"queue.", "import queue"},
	{"Tree", "type Tree = tip | bin(<>, Tree, N, Tree) | nib(<>, Tree, N, Tree)"},
	{"total(", "def total(l) = match l with nil => 0 | cons(_, h, t) => h + total(t)"},
	{"rest(", "def rest(l) = match l with nil => nil | cons(_, _, t) => t"},
	{"bump(", "def bump(l) = match l with nil => nil | cons(d, h, t) => cons(d, h + 1, bump(t))"},
	{"join(", "def join(l, m) = match l with nil => m | cons(d, h, t) => cons(d, h, join(t, m))"},
	{"pick(", "def pick(l, m) = if m == nil then nil else l"},
	{"first(", "def first(l) = match l with nil => nil | cons(_, h, _) => h"},
	{"weigh(", "def weigh(b) = match b with tip => 1 | bin(_, l, x, r) => 3 * weigh(l) + x + weigh(r) | nib(_, _, x, _) => x"},
	{"twice(", "def twice(x) = x ** x"},
	{"twice_free(", "twice_free : A -> A ** A where A heapfree\ndef twice_free(x) = x ** x"},
	{"twice_any(", "twice_any : A -> A ** A\ndef twice_any(x) = x ** x"},
	{"twice_second(", "def twice_second(a, x) = x ** x"},
	{"relay(", "def relay(x) = twice(x)"},
}

var (
	tangleToken = regexp.MustCompile(`[$#@!][A-Z]| in | => | \| | else `)
	treeCtor    = regexp.MustCompile(`\b(tip|bin|nib)\b`)
)

type tangler struct {
	*generator
	typeOf map[byte]*core.Type
	others string // the letters that Y may be
	result byte
	calls  []form // of the functions of the group
	idioms []form // of a LoopTangle
}

// A local is a variable of a tangle.
type local struct {
	name string
	kind byte
	used bool
}

// Tangle returns the tangle of a seed.
func Tangle(seed uint64) *Program { return tangle(seed, false) }

// LoopTangle returns a tangle that recurs, in ways that lie near what lowering looks for.
func LoopTangle(seed uint64) *Program { return tangle(seed, true) }

func tangle(seed uint64, loops bool) *Program {
	g := &tangler{generator: &generator{Rand: rand.New(rand.NewPCG(seed, 0x7a61)), function: &function{}}}
	g.prelude()
	g.typeOf = map[byte]*core.Type{'N': g.number, 'D': g.diamond, 'L': g.types.Declared(g.list, g.number)}
	for _, letter := range slices.Sorted(maps.Keys(tangleTypes)) {
		if g.typeOf[letter] == nil { // shrinking only has to tell them apart
			g.typeOf[letter] = g.types.Variable(int(letter))
		}
	}
	g.others = oneOf(g.generator, "L", "L", "LN", "LD", "LT", "LC", "LC", "LO", "LP", "LQ", "Q", "B", "LB")
	if loops {
		g.others = oneOf(g.generator, "L", "L", "L", "B")
	}
	main, other := g.others[0], g.others[len(g.others)-1]
	g.result = oneOf(g.generator, main, main, main, main, other, other, 'N', 'N', 'T', 'C')
	params := string(main) + oneOf(g.generator, "", "", string(main), string(other), string(main)+string(main))

	p := &Program{Functions: []string{"f", "g"}[:oneOf(g.generator, 1, 1, 1, 2)], Entries: []string{"f"}}
	if len(p.Functions) > 1 || loops || g.chance(0.6) {
		for _, name := range p.Functions {
			g.calls = append(g.calls, form{24 / len(p.Functions), callForm(name, params, "#")})
		}
	}
	if loops {
		g.idioms = g.loopForms(p.Functions, params)
	}
	for _, name := range p.Functions {
		g.defineTangled(name, params)
	}
	needs := sequence(g.declarations).String()
	if treeCtor.MatchString(needs) || strings.Contains(needs, "weigh(") {
		needs += "Tree"
	}
	for _, d := range slices.Backward(tangleLibrary) {
		if strings.Contains(needs, d.need) {
			needs, g.declarations = needs+d.text, slices.Insert(g.declarations, 0, optional(d.text+"\n"))
		}
	}
	if p.root = sequence(g.declarations); g.calls != nil && g.chance(0.5) {
		p.Frugal = p.Functions
	}
	return p
}

// callForm marks each argument with $ or #.
func callForm(name, params, mark string) string {
	call := name + "(" + counter + " - 1"
	for _, kind := range params {
		call += ", " + mark + string(kind)
	}
	return call + ")"
}

func (g *tangler) defineTangled(name, params string) {
	var names, types []string
	if g.calls != nil {
		names, types = []string{counter}, []string{"N"}
	}
	var scope []*local
	for _, kind := range []byte(params) {
		scope = append(scope, g.local(kind))
		names = append(names, scope[len(scope)-1].name)
		types = append(types, tangleTypes[kind]+oneOf(g.generator, "", "", "", "", "", "", "", "", "", "", "", "", "", "", "^2", "^3"))
	}
	size := 2 + g.IntN(7)
	var body *node
	if g.calls == nil {
		body = g.tangled(scope, g.result, size)
	} else {
		base := g.atom(scope, g.result)
		for _, v := range scope {
			v.used = false
		}
		body = conditional(&node{format: counter + " <= 0", t: g.number}, base, g.takeApart(scope, scope[0], g.result, size+2))
	}
	g.addDefinition(name, fmt.Sprintf("%s : %s -> %s\n", name, strings.Join(types, ", "), tangleTypes[g.result]), names, body)
}

func (g *tangler) local(kind byte) *local {
	g.names++
	return &local{name: fmt.Sprintf("%c%d", kind-'A'+'a', g.names), kind: kind}
}

// variable favours those that nothing has used, or most tangles would break many rules at once.
func (g *tangler) variable(scope []*local, test func(*local) bool) *local {
	i := weighted(g.generator, scope, func(v *local) int { return when(test(v), 1+when(!v.used, 5)) })
	if i < 0 {
		return nil
	}
	scope[i].used = true
	return scope[i]
}

func (g *tangler) atom(scope []*local, kind byte) *node {
	if v := g.variable(scope, func(v *local) bool { return v.kind == kind }); v != nil && g.chance(0.93) {
		return &node{format: v.name, t: g.typeOf[kind]}
	}
	forms := tangleForms[kind]
	if len(forms) > 1 && kind != 'L' && kind != 'B' && g.chance(0.7) {
		return g.expand(scope, forms[1].text, kind, 0)
	}
	return g.expand(scope, forms[0].text, kind, 0)
}

func (g *tangler) tangled(scope []*local, kind byte, size int) *node {
	if size <= 0 {
		return g.atom(scope, kind)
	}
	if g.idioms != nil && kind == g.result && size > 2 && g.chance(0.7) {
		return g.expand(scope, g.idioms[weighted(g.generator, g.idioms, func(f form) int { return f.weight })].text, kind, 2)
	}
	if g.chance(0.3) {
		if v := g.variable(scope, func(v *local) bool { return tangleMatches[v.kind] != "" && (v.kind != 'L' || g.chance(0.3)) }); v != nil {
			return g.takeApart(scope, v, kind, size)
		}
	}
	forms := tangleForms[kind]
	if size > 1 && g.chance(0.5) {
		forms = tangleAnyForms
	} else if kind == g.result && size < 3 {
		forms = slices.Concat(forms, g.calls)
	}
	return g.expand(scope, forms[weighted(g.generator, forms, func(f form) int { return f.weight })].text, kind, size)
}

func (g *tangler) takeApart(scope []*local, v *local, kind byte, size int) *node {
	v.used = true
	return g.expand(scope, strings.Replace(tangleMatches[v.kind], "?", v.name, 1), kind, size)
}

// expand fills in a form. Each branch gets all that is left of size, and other parts share it.
func (g *tangler) expand(outer []*local, text string, kind byte, size int) *node {
	other := oneOf(g.generator, g.others[len(g.others)-1], g.others[len(g.others)-1], g.others[0])
	text = strings.NewReplacer("X", string(kind), "Y", string(other)).Replace(text)
	n, scope := &node{t: g.typeOf[kind]}, outer
	var bound []*local
	var before []local // in a LoopTangle, so that an else starts as its then did
	for _, v := range outer[:when(g.idioms != nil, len(outer))] {
		before = append(before, *v)
	}
	left, parts := size-1, strings.Count(text, "$")
	branches := strings.HasPrefix(text, "(if") || strings.HasPrefix(text, "(match")
	n.format = tangleToken.ReplaceAllStringFunc(text, func(token string) string {
		switch token[0] {
		case '@':
			bound = append(bound, g.local(token[1]))
			return bound[len(bound)-1].name
		case '#':
			n.children = append(n.children, g.atom(scope, token[1]))
		case '!':
			v := g.variable(scope, func(v *local) bool { return v.kind == token[1] && v.used })
			if v == nil {
				n.children = append(n.children, g.atom(scope, token[1]))
				break
			}
			return v.name
		case '$':
			share := left
			if parts--; parts > 0 && !branches && left > 0 {
				share = g.IntN(left/2 + 2)
				left -= share
			}
			n.children = append(n.children, g.tangled(scope, token[1], share))
		default:
			switch token {
			case " in ":
				scope, bound = slices.Concat(scope, bound), nil
			case " else ":
				for i, v := range before {
					*outer[i] = v
				}
			default:
				scope, bound = slices.Concat(outer, bound), nil
			}
			return token
		}
		return "$"
	})
	return n
}
