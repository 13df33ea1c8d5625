package main

import (
	"embed"
	"fmt"
	"strings"
)

//go:embed mutants
var lists embed.FS

// A mutant is one small change to one file. The lists under mutants/ give them as
//
//	file lower/tail.go
//
//	tail: x - f() is a sum
//	- in.Op == store.Sub && at == 0
//	+ in.Op == store.Sub
//
// The text after `-` must occur once in the file, in a function's body or a
// variable's value, and any white space matches any other. A mutant may have
// several such pairs. A line `harmless REASON` marks one that must not be caught.
type mutant struct {
	name     string
	file     string // from the module's root
	edits    []edit
	harmless string
	stage    *stage
}

type edit struct{ old, new string }

// mutants returns the mutants of all stages.
func mutants() ([]*mutant, error) {
	var all []*mutant
	for _, s := range stages {
		text, err := lists.ReadFile("mutants/" + s.list)
		if err != nil {
			return nil, err
		}
		some, err := parse(string(text), s)
		if err != nil {
			return nil, err
		}
		all = append(all, some...)
	}
	return all, nil
}

func parse(text string, s *stage) ([]*mutant, error) {
	var all []*mutant
	var file string
	var m *mutant
	for n, line := range strings.Split(text, "\n") {
		switch word, rest, _ := strings.Cut(line, " "); {
		case word == "" || word == "#":
		case word == "file":
			file, m = rest, nil
		case strings.Contains(line, ": ") && word != "-" && word != "+" && word != "harmless" && file != "":
			m = &mutant{name: line, file: file, stage: s}
			all = append(all, m)
		case word == "harmless" && m != nil:
			m.harmless = rest
		case word == "-" && m != nil:
			m.edits = append(m.edits, edit{old: rest})
		case word == "+" && m != nil && len(m.edits) > 0:
			m.edits[len(m.edits)-1].new = rest
		default:
			return nil, fmt.Errorf("mutants/%s:%d: %q is out of place", s.list, n+1, line)
		}
	}
	return all, nil
}
