package main

import (
	"fmt"
	"strings"

	"lfplc/internal/core"
)

// entry returns the function called name or, without a name: main, else the
// function named like the file, else the file's only function.
func (p *program) entry(name string) (*core.Func, error) {
	funcs := p.core.Main.Funcs
	candidates := []string{"main", stem(p.path)}
	if name != "" {
		// The primes of names are one character.
		candidates = []string{strings.NewReplacer("’", "'", "′", "'").Replace(name)}
	}
	for _, candidate := range candidates {
		for _, f := range funcs {
			if f.Name == candidate {
				return f, nil
			}
		}
	}
	switch {
	case len(funcs) == 0:
		return nil, fmt.Errorf("%s defines no function to run; add one, as in `def main(x) = x + 1`", p.path)
	case name != "":
		return nil, fmt.Errorf("%s has no function `%s`; it has %s", p.path, name, someNames(funcs))
	case len(funcs) > 1:
		return nil, fmt.Errorf("%s has no function `main`, nor one named like the file; choose among %s with --entry",
			p.path, someNames(funcs))
	}
	return funcs[0], nil
}

func someNames(funcs []*core.Func) string {
	const most = 12
	var names []string
	for _, f := range funcs[:min(most, len(funcs))] {
		names = append(names, "`"+f.Name+"`")
	}
	if len(funcs) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(funcs)-most)
	}
	return strings.Join(names, ", ")
}
