package lfpl

import (
	"os"
	"testing"

	"lfplc/internal/encoding"
	"lfplc/internal/source"
	"lfplc/lfpl/internal/syntax"
)

// seeds returns the short programs of the project.
func seeds(t testing.TB) (texts []string) {
	for _, path := range caseFiles(t, ".cases") {
		for _, c := range readCases(t, path) {
			texts = append(texts, c.files[mainFile])
		}
	}
	const longestSeed = 1000 // bytes; longer ones slow the search
	for _, path := range projectPrograms(t) {
		if data, err := os.ReadFile(path); err == nil && len(data) <= longestSeed {
			texts = append(texts, string(data))
		}
	}
	return texts
}

func addSeeds(f *testing.F) {
	for _, text := range seeds(f) {
		f.Add([]byte(text))
	}
}

// FuzzParse requires that a file either parses whole or has an error with a place in it.
func FuzzParse(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		text, ok := encoding.Decode(data)
		if !ok {
			return
		}
		file, errors := syntax.Parse(source.NewFile(mainFile, text.Content), text.Guessed)
		if len(errors) > 0 {
			checkResult(t, nil, errors)
			render(t, errors)
			return
		}
		for _, def := range file.Defs {
			if def.Body == nil {
				t.Fatalf("%s has no body and no error", def.Name.Text)
			}
		}
	})
}

// FuzzLoad requires well-typed core, with or without errors, and the same answer each time.
func FuzzLoad(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		answer := func() string {
			program, errors := files{mainFile: string(data), "other.lfpl": "type U(A) = u | v(<>, A) def f(x) = x"}.load(t)
			if program == nil {
				return render(t, errors)
			}
			return render(t, errors) + program.Main.String()
		}
		if first, second := answer(), answer(); first != second {
			t.Fatalf("two answers:\n%s\n%s", first, second)
		}
	})
}
