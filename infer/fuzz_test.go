package infer_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lfplc/infer"
	"lfplc/lfpl"
)

// FuzzCheck asks that any text is judged without a panic, as the rules judge
// it, and that all that can then be printed about it can be printed.
func FuzzCheck(f *testing.F) {
	lists, err := os.ReadFile(cases + "/parts/lists.lfpl")
	if err != nil {
		f.Fatal(err)
	}
	own, _ := filepath.Glob(cases + "/*/*.lfpl")
	conformance, _ := filepath.Glob("../testdata/conformance/*/*.lfpl")
	for _, path := range append(own, conformance...) {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var o outcome
		o.program, o.errors = lfpl.Load("fuzz.lfpl", func(path string) ([]byte, error) {
			if path == "fuzz.lfpl" {
				return text, nil
			} else if strings.HasSuffix(path, "lists.lfpl") {
				return lists, nil
			}
			return nil, fs.ErrNotExist
		})
		if o.program != nil {
			result, ds := infer.Program(o.program)
			o.Result, o.errors = result, append(o.errors, ds...)
		}
		if strings.Contains(o.rendered(), "\x1b") {
			t.Error("an escape character reached the terminal")
		}
		if !o.wellTyped() {
			return
		}
		if err := agreesWithReference(o); err != nil {
			t.Error(err)
		}
		if len(o.errors) == 0 {
			for _, f := range o.program.Main.Funcs {
				if d := o.Describe(f); strings.Contains(o.Explain(f), "(aspect 1)") != strings.Contains(d.Signature, "^1") {
					t.Errorf("%s is explained by\n%s", d.Signature, o.Explain(f))
				}
			}
		}
	})
}
