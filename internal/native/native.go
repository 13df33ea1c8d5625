// Package native holds the run-time system of executables, which is written in C.
package native

import (
	"embed"
	"regexp"
)

//go:embed c/*.c c/*.h
var files embed.FS

var include = regexp.MustCompile(`(?m)^#include "(.+)"\n`)

// Source returns the run-time system as one translation unit. It defines main
// and all that c/program.h promises to generated code, and needs POSIX threads.
func Source() string {
	return include.ReplaceAllStringFunc(file("runtime.c"), func(line string) string {
		return file(include.FindStringSubmatch(line)[1])
	})
}

func file(name string) string {
	text, err := files.ReadFile("c/" + name)
	if err != nil {
		panic(err)
	}
	return string(text)
}
