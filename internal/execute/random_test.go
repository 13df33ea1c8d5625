package execute_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"
)

// A sample is one value, as a user might write it and as it must be printed.
type sample struct{ written, printed string }

// A writer makes samples of the types in testdata/values.lfpl. It knows them
// by heart, and so owes nothing to the code that it judges.
type writer struct {
	*rapid.T
	spaces []string
	depth  int
}

func (w *writer) pick(count int) int { return rapid.IntRange(0, count-1).Draw(w.T, "choice") }

func (w *writer) oneOf(makers ...func() sample) sample { return makers[w.pick(len(makers))]() }

// smaller picks among makers, of which only the first is sure to end.
func (w *writer) smaller(makers ...func() sample) sample {
	w.depth++
	defer func() { w.depth-- }()
	if w.depth > 4 {
		return makers[0]()
	}
	return w.oneOf(makers...)
}

func (w *writer) pad(s sample) sample {
	if w.pick(10) == 9 {
		s.written = "(" + s.written + ")"
	}
	s.written = w.spaces[w.pick(len(w.spaces))] + s.written + w.spaces[w.pick(len(w.spaces))]
	return s
}

func (w *writer) join(opening string, parts []sample, closing string) sample {
	var written, printed []string
	for _, part := range parts {
		written, printed = append(written, w.pad(part).written), append(printed, part.printed)
	}
	if len(parts) > 0 && w.pick(5) == 4 {
		written = append(written, "")
	}
	return sample{opening + strings.Join(written, ",") + closing, opening + strings.Join(printed, ", ") + closing}
}

func (w *writer) ctor(name string, fields ...func() sample) func() sample {
	return func() sample {
		if len(fields) == 0 {
			return sample{strings.Replace(name, "'", "′", w.pick(2)), name}
		}
		var parts []sample
		for _, field := range fields {
			parts = append(parts, field())
		}
		return w.join(name+"(", parts, ")")
	}
}

func (w *writer) tuple(sides ...func() sample) func() sample {
	return func() sample {
		if len(sides) == 2 || w.pick(2) == 0 {
			return w.ctor("", sides...)()
		}
		first, rest := sides[0](), w.tuple(sides[1:]...)()
		return sample{w.join("(", []sample{first, rest}, ")").written, "(" + first.printed + ", " + rest.printed[1:]}
	}
}

func (w *writer) list(element func() sample) func() sample {
	return func() sample {
		return w.smaller(func() sample { return sample{"nil", "[]"} }, func() sample {
			parts := make([]sample, w.pick(5))
			for i := range parts {
				parts[i] = element()
			}
			whole := w.join("[", parts, "]")
			if len(parts) > 0 && w.pick(4) == 3 {
				whole.written = w.join("cons(", []sample{parts[0], w.join("[", parts[1:], "]")}, ")").written
			}
			return whole
		})
	}
}

func (w *writer) number() sample {
	n := rapid.Int64().Draw(w.T, "number")
	printed := strconv.FormatInt(n, 10)
	spellings := []string{printed, printed, fmt.Sprintf("%+d", n), fmt.Sprintf("%024d", n), fmt.Sprintf("%#x", uint64(n))}
	return sample{spellings[w.pick(len(spellings))], printed}
}

func (w *writer) bytes() sample {
	return w.oneOf(w.list(w.number), func() sample {
		text := rapid.StringOfN(rapid.RuneFrom([]rune("a ,]é😀\n\"\\'")), 0, 8, -1).Draw(w.T, "text")
		return sample{strconv.Quote(text), strings.ReplaceAll(fmt.Sprint([]byte(text)), " ", ", ")}
	})
}

func (w *writer) colour() sample {
	return w.oneOf(w.ctor("red"), w.ctor("grün"), w.ctor("blue'"), w.ctor("blue''"))
}

func (w *writer) tree() sample {
	return w.smaller(w.ctor("leaf", w.number), w.ctor("node", w.number, w.tree, w.tree))
}

func (w *writer) rose() sample { return w.ctor("rose", w.number, w.list(w.rose))() }

func (w *writer) many() sample {
	return w.smaller(w.ctor(fmt.Sprint("m", w.pick(8)), w.number), w.ctor("m8", w.number, w.many),
		w.ctor("m9"), w.ctor("empty"), w.ctor("flat", w.number, w.colour))
}

func (w *writer) option(inner func() sample) func() sample {
	return func() sample { return w.oneOf(w.ctor("none"), w.ctor("some", inner)) }
}

func (w *writer) any() sample {
	n := w.number
	marker := func() sample { return w.oneOf(w.ctor("marker"), w.ctor("blank")) }
	return w.smaller(
		w.ctor("n", n),
		w.ctor("nested", w.any, w.list(w.any)),
		w.ctor("cell", n, w.ctor("<>")),
		w.ctor("bytes", w.bytes),
		w.ctor("right", w.tuple(n, n, n)),
		w.ctor("left", w.tuple(w.tuple(n, n), n)),
		w.ctor("middle", w.tuple(n, w.tuple(n, n), n)),
		w.ctor("tree", w.tree),
		w.ctor("option", w.option(w.option(w.colour))),
		w.ctor("small", w.ctor("unit"), w.ctor("point", n, n), marker, w.list(w.ctor("unit"))),
		w.ctor("roses", w.rose),
		w.ctor("many", w.many),
		w.ctor("line", w.tuple(w.bytes, w.list(w.tuple(w.bytes, n)))),
	)
}

// A route is a way in and out of an entry.
type route struct {
	entry string
	flags []string
}

func routes() []route {
	return []route{
		{"anys", nil},
		{"anys", words("--in=lines", "--out=lines")},
		{"numbers", words("--in=lines", "--out=lines")},
		{"numbers", words("--in=bytes", "--out=bytes")},
		{"queues", words("--in=text", "--out=text")},
		{"queues", words("--in=lines", "--out=text")},
		{"several", nil},
	}
}

// document returns input for one of the first three routes, which print what they read.
func document(t *rapid.T) (route, sample) {
	w := &writer{T: t, spaces: []string{"", "", "", " ", "\t", "\u00a0"}}
	choice := w.pick(3)
	var whole sample
	if choice == 0 {
		w.spaces = append(w.spaces, "\n", "\r\n")
		whole = w.join("[", []sample{w.any(), w.any(), w.any()}, "]")
		whole.printed += "\n"
	} else {
		element := []func() sample{w.any, w.number}[choice-1]
		for range w.pick(12) {
			line := w.pad(element())
			whole.written += line.written + []string{"\n", "\r\n", "\r", "\n\n"}[w.pick(4)]
			whole.printed += line.printed + "\n"
		}
	}
	if w.pick(2) == 1 { // put the end of the reader's buffer inside the text
		whole.written = strings.Repeat(" ", 1<<16-w.pick(len(whole.written)+1)) + whole.written
	}
	if w.pick(5) == 4 {
		whole.written, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(whole.written)
	}
	return routes()[choice], whole
}

func TestRandomValuesComeBack(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine func(string) runner) {
		rapid.Check(t, func(t *rapid.T) {
			for range 3 {
				r, s := document(t)
				if got := engine(r.entry).run(s.written, r.flags...); got != writes(s.printed) {
					t.Fatalf("%v < %s\n got %v\nwant %q", r, brief(s.written), got, s.printed)
				}
			}
		})
	})
}

func damage(t *rapid.T, text string) string {
	splinters := strings.Split("( ) [ ] , ' \" \\ - _ 0x 9 99999999999999999999 <> é ’ \n \r \x00 \xff \xe2\x80 \x00\xd8 ", " ")
	for range rapid.IntRange(1, 3).Draw(t, "faults") {
		at := len(text) - rapid.IntRange(0, min(len(text), 400)).Draw(t, "from the end")
		lost := rapid.IntRange(0, min(len(text)-at, 3)).Draw(t, "lost")
		text = text[:at] + rapid.SampledFrom(splinters).Draw(t, "splinter") + text[at+lost:]
	}
	return text
}

// A jury runs each entry of the routes in Go and in C, with and without the sanitizers.
type jury map[string][3]runner

func newJury(t testing.TB) jury {
	j := jury{}
	for _, r := range routes() {
		j[r.entry] = [3]runner{inGo(t, r.entry), inC(t, r.entry), sanitized(t, r.entry)}
	}
	return j
}

func (j jury) agree(r route, stdin string) error {
	want := j[r.entry][0].run(stdin, r.flags...)
	for _, other := range []runner{j[r.entry][1], j[r.entry][2]} {
		if got := other.run(stdin, r.flags...); got != want {
			return fmt.Errorf("%v < %s\n C: %v\nGo: %v", r, brief(stdin), got, want)
		}
	}
	return nil
}

func TestReadersAgreeOnDamagedInput(t *testing.T) {
	j := newJury(t)
	rapid.Check(t, func(t *rapid.T) {
		own, s := document(t)
		for _, r := range []route{own, rapid.SampledFrom(routes()).Draw(t, "route")} {
			if err := j.agree(r, damage(t, s.written)); err != nil {
				t.Fatal(err)
			}
		}
	})
}

// FuzzExecutable finds its way by the coverage of the Go reader, whose cases are those of the C one.
func FuzzExecutable(f *testing.F) {
	j := newJury(f)
	for i, seed := range []string{
		`[nested(line(("a\n", [(nil, 'é')])), [middle((1, (2, 0xf), -4)), cell(1_0, <>)]), many(m8(1, flat(2, blue′)))]`,
		"tree(node(1, leaf(2), leaf(3)))\r\nsmall(unit(), point(1, 2), marker, [unit,])\n",
		"1\n-22\r\n\n+333\n9223372036854775807\n-9223372036854775808\n123456789012\n1\n2\n3\n4\n",
		"\xff\xfea\x00",
		"\xff\xfea\x00\r\x00\n\x00\x3d\xd8\x00\xde",
		"\xef\xbb\xbf\"ab\"\ncons(1, [2])\n",
		"7 grün [true]",
	} {
		f.Add(uint8(i), seed)
	}
	f.Fuzz(func(t *testing.T, choice uint8, stdin string) {
		if err := j.agree(routes()[int(choice)%len(routes())], stdin); err != nil {
			t.Fatal(err)
		}
	})
}
