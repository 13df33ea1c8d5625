package lfpl

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"lfplc/internal/diag"
)

// The layout matters here, and the last line has an error whose place must not move.
const clean = `# Größe: café
def f(a, b) =
  match a with
  | 0 => match b with
    | 0 => "x"
    | _ => nil
  | _ => [1]
def g() = unknown
`

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	saved, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return saved
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	meaning := func(text string) string {
		program, errors := files{mainFile: text}.load(t)
		if program == nil || len(errors) != 1 {
			return render(t, errors)
		}
		return program.Main.String() + program.Main.Funcs[0].Doc + errors[0].Span.String()
	}
	crlf, hardSpaces := strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "  ", "\u00a0\u202f")
	for name, saved := range map[string]string{
		"UTF-8 with a mark":       "\ufeff" + clean,
		"CRLF":                    crlf,
		"CR":                      strings.ReplaceAll(clean, "\n", "\r"),
		"no last line end":        strings.TrimSuffix(clean, "\n"),
		"DOS's end mark":          crlf + "\x1a",
		"no-break spaces":         hardSpaces,
		"Latin-1":                 encoded(t, charmap.ISO8859_1, clean),
		"Latin-1 no-break spaces": encoded(t, charmap.ISO8859_1, strings.ReplaceAll(clean, " = ", "\u00a0=\u00a0")),
		"UTF-16LE with a mark":    encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf),
		"UTF-16BE with a mark":    encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"UTF-16LE":                encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), crlf),
		"UTF-16BE":                encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"UTF-16LE, mostly CJK":    encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean+"#"+strings.Repeat("列表", 500)),
		"UTF-32LE with a mark":    encoded(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
	} {
		if got, want := meaning(saved), meaning(clean); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestWhatIsNotText(t *testing.T) {
	for name, saved := range map[string]string{
		"an executable":        "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x03\x00>\x00",
		"a picture":            "\x89PNG\r\n\x1a\n",
		"zeros":                strings.Repeat("\x00", 64),
		"small numbers":        "\x01\x00\x02\x00\x03\x00",
		"a zero after code":    "def f() = 1\x00",
		"high bytes":           "\x80\x81\xfe\xfd",
		"a control character":  "def f() = \x01 1",
		"Latin-1 in a string":  "def f() = \"caf\xe9\"",
		"Latin-1 in a name":    "def caf\xe9() = 1",
		"after a syntax error": "def f( = ) \"caf\xe9\"",
		"half of UTF-16":       "\xff\xfed\x00e\x00f",
	} {
		program, errors := files{mainFile: saved}.load(t)
		if program != nil || len(errors) != 1 || errors[0].Code != diag.Encoding {
			t.Errorf("%s:\n%s", name, render(t, errors))
		}
	}
}

func TestAnImportThatIsNotTextIsItsOnlyError(t *testing.T) {
	program, errors := files{mainFile: `import "./a.lfpl" def f() = a.g()`, "a.lfpl": "\x00\x00\x00"}.load(t)
	if program == nil || len(errors) != 1 || errors[0].Code != diag.Encoding || errors[0].Span.File.Name != "a.lfpl" {
		t.Error(render(t, errors))
	}
}
