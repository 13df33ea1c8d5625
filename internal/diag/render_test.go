package diag

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"lfplc/internal/source"
)

// find returns the span of the first occurrence of text.
func find(f *source.File, text string) source.Span {
	start := strings.Index(f.Text, text)
	return source.Span{File: f, Start: int32(start), End: int32(start + len(text))}
}

func render(t *testing.T, colour bool, ds ...Diagnostic) string {
	t.Helper()
	var out strings.Builder
	if err := Render(&out, ds, colour); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func acrossFiles() Diagnostic {
	main := source.NewFile("main.lfpl", strings.Repeat("\n", 8)+"let r = m.clear(s) in\nsize(s) + 1\n")
	other := source.NewFile("m.lfpl", "def clear(s) = drop(s)")
	return Diagnostic{
		Code: Aspect, Message: "too late", Span: find(main, "size(s)"), Label: "read", Hint: "copy <it>",
		Notes: []Note{{find(other, "drop"), "freed"}, {find(main, "m.clear"), "destroyed"}, {find(main, "r"), "bound"}},
	}
}

func TestRender(t *testing.T) {
	at := func(text, marked string) Diagnostic {
		return Diagnostic{Code: Name, Message: "m", Span: find(source.NewFile("f", text), marked)}
	}
	end := source.NewFile("f", "def\n")
	long := strings.Repeat("a", 500) + "X" + strings.Repeat("b", 500) + "Y"
	twoWindows := at(long, "X")
	twoWindows.Notes = []Note{{find(twoWindows.Span.File, "Y"), "y"}}

	for name, c := range map[string]struct {
		d    Diagnostic
		want string
	}{
		"source order, file by file": {acrossFiles(), `
main.lfpl:10:1: error[aspect]: too late
   9 | let r = m.clear(s) in
     |     ^ bound
     |         ^^^^^^^ destroyed
  10 | size(s) + 1
     | ^^^^^^^ read
   --> m.lfpl:1:16
   1 | def clear(s) = drop(s)
     |                ^^^^ freed
hint: copy <it>
`},
		"tabs": {at("\tab\tx", "x"), `
f:1:5: error[name]: m
  1 |         ab      x
    |                 ^
`},
		"wide and combining characters": {at("長さ e\u0301 + 値", "値"), `
f:1:9: error[name]: m
  1 | 長さ e` + "\u0301" + ` + 値
    |          ^^
`},
		"control characters": {at("\x1b[2J\u202e x", "x"), `
f:1:7: error[name]: m
  1 | \x1b[2J\u202e x
    |               ^
`},
		"a span of several lines": {at("a bc\nd", "bc\nd"), `
f:1:3: error[name]: m
  1 | a bc
    |   ^^
`},
		"the end of the file": {Diagnostic{Code: Syntax, Message: "m", Span: source.Span{File: end, Start: 4, End: 4}}, `
f:2:1: error[syntax]: m
  2 |
    | ^
`},
		"no place": {Diagnostic{Code: Limit, Message: "a\nb", Notes: []Note{{Message: "c"}}}, `
lfplc: error[limit]: a\nb
note: c
`},
		"a long line": {twoWindows, `
f:1:501: error[name]: m
  1 | …` + long[460:560] + `…
    | ` + strings.Repeat(" ", 41) + `^
  1 | …` + long[961:] + `
    | ` + strings.Repeat(" ", 41) + `^ y
`},
	} {
		if got := render(t, false, c.d); got != c.want[1:] {
			t.Errorf("%s: got\n%s\nwant%s", name, got, c.want)
		}
	}
}

func TestColourAddsOnlyEscapes(t *testing.T) {
	plain, coloured := render(t, false, acrossFiles()), render(t, true, acrossFiles())
	if coloured == plain || regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(coloured, "") != plain {
		t.Errorf("in colour: %q\nplain: %q", coloured, plain)
	}
}

func TestManyErrorsOnOneLineStayShort(t *testing.T) {
	const count = 2000
	f := source.NewFile("f", strings.Repeat("x", 500*count))
	var ds []Diagnostic
	for i := range int32(count) {
		ds = append(ds, Diagnostic{Code: Name, Message: "m", Span: source.Span{File: f, Start: 500 * i, End: 500 * count}})
	}
	if size := len(render(t, false, ds...)); size > 300*count {
		t.Errorf("%d errors take %d bytes", count, size)
	}
}

func TestRenderJSON(t *testing.T) {
	var out strings.Builder
	if err := RenderJSON(&out, []Diagnostic{acrossFiles(), {Code: Limit, Message: "m"}}); err != nil {
		t.Fatal(err)
	}
	want := `{"severity":"error","code":"aspect","message":"too late","file":"main.lfpl","line":10,"column":1,` +
		`"end_line":10,"end_column":8,"label":"read","hint":"copy <it>","notes":[` +
		`{"message":"freed","file":"m.lfpl","line":1,"column":16},` +
		`{"message":"destroyed","file":"main.lfpl","line":9,"column":9},` +
		`{"message":"bound","file":"main.lfpl","line":9,"column":5}]}` + "\n" +
		`{"severity":"error","code":"limit","message":"m","file":"","line":0,"column":0,` +
		`"end_line":0,"end_column":0,"label":"","hint":"","notes":[]}` + "\n"
	if out.String() != want {
		t.Errorf("got\n%swant\n%s", out.String(), want)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestFailedWritesAreReported(t *testing.T) {
	ds := []Diagnostic{acrossFiles()}
	if Render(fullDisk{}, ds, false) == nil || RenderJSON(fullDisk{}, ds) == nil {
		t.Error("a failed write went unnoticed")
	}
}

func TestSort(t *testing.T) {
	a, b := source.NewFile("a", "xy"), source.NewFile("b", "xy")
	ds := []Diagnostic{
		{Message: "5", Span: find(b, "x")}, {Message: "3", Span: find(a, "y")},
		{Message: "4", Span: find(a, "y")}, {Message: "2", Span: find(a, "x")}, {Message: "1"},
	}
	Sort(ds)
	order := ""
	for _, d := range ds {
		order += d.Message
	}
	if order != "12345" {
		t.Errorf("the order is %s", order)
	}
}
