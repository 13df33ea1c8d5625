package randprog

import (
	"embed"
	"strings"
)

// The generators write some forms too seldom for a short round to meet them.
// Each file here is one of them, with the entry f. Those that the rules must
// refuse are named refused_….
//
//go:embed rare
var rare embed.FS

// RareCount returns how many rare programs there are, and how many of them obey the rules.
func RareCount() (all, careful int) {
	files, _ := rare.ReadDir("rare") // it is embedded
	for i := range files {
		if Rare(2 * uint64(i)).Careful {
			careful++
		}
	}
	return len(files), careful
}

// Rare returns the rare programs in turn, each for an even and an odd seed.
func Rare(seed uint64) *Program {
	files, _ := rare.ReadDir("rare")
	name := files[seed/2%uint64(len(files))].Name()
	source, _ := rare.ReadFile("rare/" + name)
	return &Program{
		Careful: !strings.HasPrefix(name, "refused_"), Functions: []string{"f"}, Entries: []string{"f"}, root: text(string(source)),
	}
}
