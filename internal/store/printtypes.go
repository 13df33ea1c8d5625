package store

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// An inventory holds the types that a file has to declare, in order of first mention.
type inventory struct {
	found     []any // a *Shape, or the *Data of frames
	seen      map[any]bool
	types     Names[any]
	ctorNames map[string]int
}

// mostInlineParts bounds the pairs that are written out. Pairs share their sides, so their text could be exponential.
const mostInlineParts = 32

// fitsInline reports whether the text of s has no more than that many parts.
func fitsInline(s *Shape, parts *int) bool {
	*parts--
	return *parts >= 0 && (!s.isPair() || fitsInline(s.Parts[0], parts) && fitsInline(s.Parts[1], parts))
}

func (s *Shape) isPair() bool { return s.Form == TensorForm || s.Form == CartesianForm }
func (s *Shape) inline() bool { return s.isPair() && fitsInline(s, new(mostInlineParts)) }

func (v *inventory) add(thing any) {
	if !v.seen[thing] {
		v.seen[thing], v.found = true, append(v.found, thing)
	}
}

func (v *inventory) addShapes(shapes ...*Shape) {
	for _, s := range shapes {
		if s.inline() {
			v.addShapes(s.Parts...)
		} else if s.Form != NumberForm && s.Form != DiamondForm && s.Form != AliasForm {
			v.add(s)
		}
	}
}

func (v *inventory) addData(d *Data) {
	if d != nil && d.Shape != nil {
		v.add(d.Shape)
	} else if d != nil {
		v.add(d)
	}
}

func (v *inventory) addClaims(claims []Claim) {
	for _, c := range claims {
		if c.Lacks != nil {
			v.addShapes(c.Lacks.Shape)
		}
		v.addShapes(c.Shape)
	}
}

func (v *inventory) addCode(b *Block) {
	for _, param := range b.Params {
		v.addData(param.Type.Data)
	}
	for _, s := range b.Signatures {
		v.addClaims(s.Needs.Claims)
		v.addClaims(s.Gives.Claims)
	}
	if len(b.Signatures) == 0 {
		v.addClaims(b.Joins)
	}
	for _, in := range b.Instrs {
		for _, value := range slices.Concat(in.Args, in.Results) {
			v.addData(value.Type.Data)
		}
		if in.Ctor != nil {
			v.addData(in.Ctor.Data)
		}
	}
}

func (v *inventory) survey(p *Program) {
	v.seen, v.ctorNames = map[any]bool{}, map[string]int{}
	for _, e := range p.Entries {
		v.addShapes(e.Params...)
		v.addShapes(e.Result)
	}
	for _, f := range p.Funcs {
		for _, t := range f.Results {
			v.addData(t.Data)
		}
		for _, b := range f.Blocks {
			v.addCode(b)
		}
	}
	for i := 0; i < len(v.found); i++ {
		data, _ := v.found[i].(*Data)
		if s, ok := v.found[i].(*Shape); ok {
			v.addShapes(s.Parts...)
			for _, variant := range s.Variants {
				v.addShapes(variant.Fields...)
			}
			for _, t := range s.Words {
				v.addData(t.Data)
			}
			if s.Of == nil {
				data = s.Data
			}
		}
		if data == nil {
			continue
		}
		for _, c := range data.Ctors {
			v.ctorNames[c.Name]++
			for _, field := range c.Fields {
				v.addData(field.Type.Data)
			}
		}
	}
}

// StartsName reports whether a name without quotes may begin with r.
func StartsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

// ContinuesName reports whether such a name may have r further on.
func ContinuesName(r rune) bool {
	return StartsName(r) || unicode.IsDigit(r) || unicode.IsMark(r) || strings.ContainsRune(".'’′", r)
}

// IsName reports whether text has the form of a name without quotes.
func IsName(text string) bool {
	return strings.IndexFunc(text, StartsName) == 0 && !strings.ContainsFunc(text, func(r rune) bool { return !ContinuesName(r) })
}

// quoted puts quotes round a name that would otherwise be taken for something else.
func quoted(name string) string {
	if IsName(name) && name != "junk" && name != "_" && name != "with" {
		return name
	}
	return strconv.Quote(name)
}

// quotedType also leaves a name such as `Map(N, N ** N)` as it is.
func quotedType(name string) string {
	head, rest, applied := strings.Cut(name, "(")
	plain, depth := quoted(head) == head && head != "N" && head != "hole", 1
	for i, r := range rest {
		if r == '(' {
			depth++
		} else if r == ')' {
			depth--
		}
		plain = plain && (depth == 0) == (i == len(rest)-1)
	}
	for _, part := range strings.FieldsFunc(rest, func(r rune) bool { return strings.ContainsRune("(), ", r) }) {
		plain = plain && (IsName(part) || part == "**" || part == "&" || part == "<>")
	}
	if plain && (!applied || depth == 0) {
		return name
	}
	return strconv.Quote(name)
}

func (w *printer) dataName(d *Data) string {
	if d.Shape != nil {
		return w.shape(d.Shape)
	}
	return quotedType(w.types.Of(d, d.Name))
}

func (w *printer) ctor(c *Ctor) string {
	if w.ctorNames[c.Name] > 1 {
		return w.dataName(c.Data) + ":" + quoted(c.Name)
	}
	return quoted(c.Name)
}

func sized(size, usual int) string {
	if size == usual || size == 0 {
		return "<>"
	}
	return "<" + strconv.Itoa(size) + ">"
}

func (w *printer) typ(t Type) string {
	switch {
	case t.Hole:
		return "hole " + w.typ(t.Awaited())
	case t.Kind == Diamond:
		return sized(t.Cell, w.diamondSize)
	case t.Kind == Whole:
		return w.dataName(t.Data)
	}
	return "N"
}

func (w *printer) shape(s *Shape) string {
	switch {
	case s.Form == NumberForm || s.Form == DiamondForm:
		return s.Name
	case s.inline():
		return w.pair(s)
	case s.isPair():
		return quotedType(w.types.Of(s, "Pair"))
	}
	return quotedType(w.types.Of(s, s.Name))
}

func (w *printer) atom(s *Shape) string {
	if s.inline() {
		return "(" + w.pair(s) + ")"
	}
	return w.shape(s)
}

func (w *printer) pair(s *Shape) string {
	right := w.atom
	if s.Parts[1].Form == s.Form {
		right = w.shape
	}
	if s.Form == TensorForm {
		return w.atom(s.Parts[0]) + " ** " + right(s.Parts[1])
	}
	return w.atom(s.Parts[0]) + " & " + right(s.Parts[1])
}

func (w *printer) entryType(e *Entry, withAspects bool) string {
	var params []string
	for i, aspect := range e.Aspects() {
		if params = append(params, w.atom(e.Params[i])); withAspects {
			params[i] += "^" + strconv.Itoa(int(aspect))
		}
	}
	return spaced(strings.Join(params, ", "), "-> "+w.shape(e.Result))
}

func (w *printer) declarations() {
	for _, thing := range w.found {
		switch s, _ := thing.(*Shape); {
		case s == nil:
			w.frames(thing.(*Data))
		case s.isPair():
			w.printf("pair %s = %s\n", w.shape(s), w.pair(s))
		case s.Form == QueueForm:
			w.printf("queue %s = %s\n", w.shape(s), w.shape(s.Parts[0]))
		case s.Of != nil:
			w.printf("view %s%s of %s", w.shape(s), w.ghosts(s), w.shape(s.Of))
			w.variants(s)
		case s.List:
			w.printf("list %s", w.shape(s))
			w.variants(s)
		default:
			w.printf("type %s", w.shape(s))
			w.variants(s)
		}
	}
	if len(w.found) > 0 {
		w.printf("\n")
	}
}

func ghostName(index int) string {
	if index == 0 {
		return "self"
	}
	return "g" + strconv.Itoa(index)
}

func (w *printer) ghosts(s *Shape) string {
	var ghosts []string
	for i, t := range s.Words[1:] {
		ghosts = append(ghosts, ghostName(i+1)+": "+w.typ(t))
	}
	if ghosts == nil {
		return ""
	}
	return "[" + strings.Join(ghosts, ", ") + "]"
}

func (w *printer) variants(s *Shape) {
	var texts []string
	for _, v := range s.Variants {
		var fields []string
		if v.InCell() && s.Of != nil {
			fields = []string{"<>"}
		} else if v.InCell() {
			fields = []string{sized(v.Ctor.CellSize, v.Ctor.Size)}
		}
		for i, field := range v.Fields {
			switch {
			case field.Form == AliasForm:
				fields = append(fields, "="+ghostName(v.Wires[i][0]))
			case field.Ghosts > 0:
				fields = append(fields, w.shape(field)+"["+list(v.Wires[i], ghostName)+"]")
			case field.Form == DiamondForm && fields == nil: // which is not the constructor's own cell
				fields = append(fields, "(<>)")
			default:
				fields = append(fields, w.shape(field))
			}
		}
		texts = append(texts, applied(v.Name, fields))
	}
	w.alternatives(texts)
}

func (w *printer) frames(d *Data) {
	var texts []string
	for _, c := range d.Ctors {
		var fields []string
		if c.Cell {
			fields = []string{sized(c.CellSize, c.Size)}
		}
		for _, field := range c.Fields {
			fields = append(fields, w.typ(field.Type)+" at "+strconv.Itoa(field.Offset))
		}
		texts = append(texts, applied(c.Name, fields))
	}
	w.printf("frames %s", w.dataName(d))
	w.alternatives(texts)
}

func applied(name string, fields []string) string {
	if fields == nil {
		return quoted(name)
	}
	return quoted(name) + "(" + strings.Join(fields, ", ") + ")"
}

func (w *printer) alternatives(texts []string) {
	const longestLine = 80
	if line := strings.Join(texts, " | "); len(line) <= longestLine {
		w.printf(" = %s\n", line)
	} else {
		w.printf(" =\n  | %s\n", strings.Join(texts, "\n  | "))
	}
}
