package syntax

// This file lists habits from other languages. They are looked up only once the
// parser is stuck, so none of them can change what a valid program means.

type advice struct{ message, hint string }

const (
	// FirstOrder is the hint for any attempt to use a function as a value.
	FirstOrder = "LFPL is first-order: define a function with `def`, and call it by name where it is needed"

	oneDefinition  = "define the function once, and take its argument apart with `match … with`"
	signatureAbove = "types are inferred; to state them, put a signature such as `f : L(A), N -> N` above the definition"
	importForms    = "write `import list` for the library and `import \"./shapes.lfpl\"` for a file, and qualify each use, as in `list.sort(l)`"
	pairType       = "give it a constructor, as in `type Point = point(N, N)`"
	NoAliases      = "there are no type aliases: write the type out where it is needed, or wrap it in a constructor"
	typeForm       = "a type lists its constructors with their fields, as in `type Tree(A) = tip | fork(<>, Tree(A), A, Tree(A))`"
	pairTypes      = "write `A ** B` for a pair whose sides share no cell, or `A & B` for one whose sides may"
	takeApart      = "take a value apart with a pattern, as in `let a ** b = p in …`"
	consing        = "write `cons(d, h, t)`, where the diamond `d` is the cell: a pattern yields one, and so does `new()`"
	appending      = "write `list.append(a, b)`, after `import list`"
	matchForm      = "write `match l with | nil => … | cons(d, h, t) => …`"
)

var (
	lambda     = advice{"there are no anonymous functions", FirstOrder}
	braces     = advice{"braces have no meaning in LFPL", "group with parentheses; the forms are `def f(x) = …`, `if c then … else …` and `match e with | p => …`"}
	assignment = advice{"variables cannot be assigned to", "bind a new one, as in `let x = x + 1 in …`"}
	caseOf     = advice{"case analysis is written with `match` and `with`", matchForm}
	loop       = advice{"there are no loops", "write a recursive function; a call in tail position takes no stack"}
	quotes     = advice{"these are typographic quotes", "write strings in `\"` and characters in `'`"}
)

// symbolHabits applies to a symbol or keyword that the parser is stuck at.
var symbolHabits = map[string]advice{
	"::":  {"`::` does not build or match a list", consing},
	":":   {"`:` does not build or match a list", consing},
	"++":  {"`++` is not an operator", appending},
	"@":   {"`@` is not an operator", appending},
	"/=":  {"`/=` is not an operator", "inequality is `!=`"},
	"!==": {"`!==` is not an operator", "inequality is `!=`"},
	"===": {"`===` is not an operator", "equality is `==`"},
	"!":   {"`!` is not an operator", "negation is `not`"},
	"<<":  {"`<<` is not an operator", "write `shl(a, b)`"},
	">>":  {"`>>` is not an operator", "write `shr(a, b)`"},
	"|>":  {"`|>` is not an operator", "nest the calls, as in `g(f(x))`"},
	"$":   {"`$` is not an operator", "nest the calls, as in `g(f(x))`"},
	"`":   {"a function cannot stand between its arguments", "write `f(a, b)`"},
	"?":   {"`?` is not an operator", "write `if c then … else …`, or use `match`"},
	"..":  {"`..` makes no range, and matches no rest of a list", "write `list.range(a, b)` after `import list`, or match `cons(d, h, t)`"},
	";":   {"`;` has no meaning in LFPL", "a `let` ends in `in`, a sequence is `let _ = a in b`, list elements are separated by `,`, and a declaration needs no ending"},
	"{":   braces, "}": braces, `\`: lambda, ":=": assignment, "+=": assignment, "-=": assignment,
	"“": quotes, "”": quotes, "‘": quotes, "’": quotes,
}

// infixHabits applies to what stands after a whole expression.
var infixHabits = map[string]advice{
	"<>":      {"`<>` is the type of diamonds, not an operator", "inequality is `!=`"},
	"=":       {"`=` only defines and binds", "equality is `==`"},
	"&":       {"`&` is not an operator on values", "write `a && b` for both, `band(a, b)` for bits, or `(a, b)` for a pair"},
	"^":       {"`^` is not an operator", "write `bxor(a, b)` for bits; there is no power"},
	".":       {"a value has no fields or methods", "call a function as `f(x)`; " + takeApart},
	"[":       {"a list cannot be indexed with brackets", "write `list.nth(i, l)`, after `import list`"},
	"(":       {"only a function's name can be called", "pass all arguments at once, as in `f(a, b)`"},
	"and":     {"`and` only joins the bindings of a `let`", "conjunction is `&&`"},
	"andalso": {"`andalso` is not an operator", "conjunction is `&&`"},
	"or":      {"`or` is not an operator", "disjunction is `||`"},
	"orelse":  {"`orelse` is not an operator", "disjunction is `||`"},
	"mod":     {"`mod` is not an operator", "the remainder is `%`"},
	"div":     {"`div` is not an operator", "division is `/`"},
	"elif":    {"`elif` is not a keyword", "write `else if`"},
	"end":     {"`end` is not a keyword", "remove it; parentheses close a `match` early"},
	"where":   {"a definition has no `where` clause", "bind values first with `let x = … in`, and define functions at the top level"},
	"of":      caseOf, "->": lambda, "=>": lambda,
}

// prefixHabits applies to a name that is followed by an operand.
var prefixHabits = map[string]advice{
	"case": caseOf, "switch": caseOf, "for": loop, "while": loop,
	"fun": lambda, "fn": lambda, "function": lambda, "lambda": lambda, "λ": lambda,
	"return": {"`return` is not a keyword", "remove it: a function's body is its result"},
}

var (
	definer  = advice{"a function is defined with `def`", "write `def f(x, y) = …`; every function may be recursive"}
	typer    = advice{"a type is declared with `type`", typeForm}
	importer = advice{"a module is brought in with `import`", importForms}
	exporter = advice{"a file is a module without saying so", "remove this; every name is public unless it begins with `_`"}
)

// declarers holds the words with which other languages begin a declaration.
var declarers = map[string]advice{
	"fun": definer, "fn": definer, "func": definer, "function": definer, "let": definer, "val": definer, "const": definer,
	"data": typer, "datatype": typer, "newtype": typer, "enum": typer, "struct": typer,
	"open": importer, "use": importer, "from": importer, "module": exporter, "pub": exporter,
}
