package storefile_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"lfplc/internal/diag"
	"lfplc/internal/store"
	"lfplc/internal/storefile"
	"lfplc/llvmgen"
)

// handWritten returns the cases of testdata/store and the examples, by name.
func handWritten(t testing.TB) map[string]string {
	read := func(path string) string {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	files, parts := map[string]string{}, strings.Split(read("../../testdata/store/checker.txt"), "\n--- ")
	_, prelude, _ := strings.Cut(parts[0], "\nversion")
	for _, part := range parts[1:] {
		name, text, _ := strings.Cut(part, "\n")
		files[name] = "version" + prelude + "\n" + text
	}
	examples, _ := filepath.Glob("../../examples/store/*.store")
	for _, path := range examples {
		files[filepath.Base(path)] = read(path)
	}
	return files
}

var mark = regexp.MustCompile(`# error: (\w+) ?(.*)`)

func TestErrorsAreWhereTheyAreMarked(t *testing.T) {
	for name, text := range handWritten(t) {
		t.Run(name, func(t *testing.T) {
			code, errs := storefile.Load("case.store", []byte(text))
			marked := mark.FindStringSubmatch(text)
			switch {
			case marked == nil && errs != nil:
				t.Fatal(rendered(errs))
			case marked == nil:
				again, errs := storefile.Load("again.store", []byte(code.String()))
				if errs != nil {
					t.Fatal(rendered(errs))
				}
				compare(t, code.String(), again.String())
			case len(errs) != 1:
				t.Fatal("it is accepted")
			case errs[0].Code != diag.Code(marked[1]) || !strings.Contains(errs[0].Message, marked[2]) ||
				!strings.Contains(errs[0].Span.File.Line(errs[0].Span.Line()), marked[0]):
				t.Fatalf("want `%s`, got\n%s", marked[0], rendered(errs))
			}
		})
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	text := handWritten(t)["queue.store"]
	want, _ := storefile.Load("", []byte(text))
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	for _, saved := range []string{"\ufeff" + text, strings.ReplaceAll(text, "\n", "\r\n"), wide, text + "# caf\xe9", strings.ReplaceAll(text, " ", "\u00a0")} {
		code, errs := storefile.Load("", []byte(saved))
		if errs != nil {
			t.Fatal(rendered(errs))
		}
		compare(t, want.String(), code.String())
	}
	for saved, code := range map[string]diag.Code{
		"": diag.Syntax, "version 2\n": diag.Syntax, "\x7fELF\x00\x00\x01": diag.Encoding, "version 1\ntype \xe9 = a": diag.Encoding,
		"version 1\npair P = " + strings.Repeat("(", 5000): diag.Limit,
	} {
		if _, errs := storefile.Load("", []byte(saved)); len(errs) != 1 || errs[0].Code != code {
			t.Errorf("%.20q gives %q, want a %s error", saved, rendered(errs), code)
		}
	}
}

// FuzzStoreFile wants a file to be refused with a place, or else to be printed, read back, compiled, and run without a fault.
func FuzzStoreFile(f *testing.F) {
	for _, text := range handWritten(f) {
		f.Add(text)
	}
	lowered, _ := filepath.Glob("../../testdata/lowering/*.store")
	for _, path := range lowered {
		text, _ := os.ReadFile(path)
		f.Add(string(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		code, errs := storefile.Load("fuzz.store", []byte(text))
		if errs != nil {
			if !strings.HasPrefix(rendered(errs), "fuzz.store:") {
				t.Fatal(rendered(errs))
			}
			return
		}
		if _, errs := storefile.Load("again.store", []byte(code.String())); errs != nil {
			t.Fatal(rendered(errs))
		}
		if len(code.Entries) > 0 && code.PointerSize == store.IntSize {
			llvmgen.Module(code, llvmgen.Options{Debug: true})
			if fault := firstFault(code, 1); fault != nil {
				t.Fatal(fault)
			}
		}
	})
}
