// Package stdlib holds the source of LFPL's standard library, one file a module.
package stdlib

import (
	"embed"
	"strings"
)

const extension = ".lfpl"

//go:embed *.lfpl
var files embed.FS

// Source returns the text of the module that `import module` names, if the library has it.
func Source(module string) (text string, ok bool) {
	data, err := files.ReadFile(module + extension)
	return string(data), err == nil
}

// Modules returns the names of the library's modules in alphabetical order.
func Modules() []string {
	entries, err := files.ReadDir(".")
	if err != nil {
		panic("stdlib: an embedded file system has no root: " + err.Error())
	}
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), extension)
	}
	return names
}
