package check

import (
	"iter"
	"slices"
	"strings"

	"lfplc/internal/source"
	"lfplc/lfpl/internal/syntax"
	"lfplc/stdlib"
)

// An adviser searches for the names that a writer may have meant.
type adviser struct {
	compared int
	library  map[string][]string // the modules that have each public name
}

// mostCompared ends the suggestions, so that a program with as many errors as
// names does not take quadratic time.
const mostCompared = 300_000

// Nearest returns the candidate that name is most likely a misspelling of, or "" if none is close.
func Nearest(name string, candidates []string) string {
	return new(adviser).nearest(name, slices.Values(candidates))
}

func (a *adviser) nearest(name string, candidates ...iter.Seq[string]) string {
	const longest = 100
	written := []rune(strings.ToLower(name))
	if a.compared > mostCompared || len(written) > longest {
		return ""
	}
	best, least := "", min(len(written)/3, 3)
	for _, names := range candidates {
		for candidate := range names {
			a.compared++
			other := []rune(strings.ToLower(candidate))
			if candidate == name || max(len(other)-len(written), len(written)-len(other)) > least {
				continue
			}
			if d := distance(written, other); d < least || d == least && (best == "" || candidate < best) {
				best, least = candidate, d
			}
		}
	}
	return best
}

// distance counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(old[j+1], row[j], old[j]) + 1
			if a[i] == b[j] {
				row[j+1] = min(row[j+1], old[j])
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// libraryModules returns the library's modules that have a public function or type of that name, `list` first.
func (a *adviser) libraryModules(name string) []string {
	if a.library != nil {
		return a.library[name]
	}
	a.library = map[string][]string{"Queue": {"queue"}}
	for _, module := range stdlib.Modules() {
		add := func(name syntax.Name) {
			if modules := a.library[name.Text]; module == "list" && !isPrivate(name.Text) {
				a.library[name.Text] = slices.Insert(modules, 0, module)
			} else if !isPrivate(name.Text) {
				a.library[name.Text] = append(modules, module)
			}
		}
		text, _ := stdlib.Source(module)
		file, _ := syntax.Parse(source.NewFile(module, text), nil)
		for _, def := range file.Defs {
			add(def.Name)
		}
		for _, def := range file.Types {
			add(def.Name)
		}
	}
	return a.library[name]
}
