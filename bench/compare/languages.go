package main

import (
	"os/exec"
	"regexp"
	"strings"

	"lfplc/internal/toolchain"
)

// yardstick is the key of the language that all ratios refer to.
const yardstick = "c"

// A language is one column of the comparison.
type language struct {
	key, title, colour string
	bits               int      // of a result that its integers get right
	folder             string   // under bench/, where its commands run
	compilers          []string // the best of their builds counts
	script             string   // a command a line
}

func languages(lfplc string) []language {
	cc := []string{"gcc"}
	if tools, _ := toolchain.Find(); tools.Clang != "" {
		cc = append(cc, tools.Clang)
	}
	return []language{
		{"lfpl", "LFPL", "#d55e00", 64, ".", []string{lfplc}, "COMPILER build NAME.lfpl -o OUT"},
		{yardstick, "C in place", "#333333", 64, ".", cc, "COMPILER -O2 NAME.c -o OUT"},
		{"malloc", "C malloc", "#999999", 64, ".", cc, "COMPILER -O2 -DMALLOC NAME.c -o OUT"},
		{"rust", "Rust", "#009e73", 64, "rust", []string{"rustc"},
			"COMPILER --edition=2021 -Copt-level=3 -Cpanic=abort --crate-type=rlib common.rs\n" +
				"COMPILER --edition=2021 -Copt-level=3 -Cpanic=abort -Clto --extern=common=libcommon.rlib NAME.rs -o OUT"},
		{"ocaml", "OCaml", "#0072b2", 63, "ocaml", []string{"ocamlopt"}, "COMPILER -O3 -inline 200 common.ml NAME.ml -o OUT"},
		{"ghc", "GHC", "#cc79a7", 64, "haskell", []string{"ghc"},
			"COMPILER -O2 -with-rtsopts=-A4m -outputdir NAME.build NAME.hs -o OUT"},
	}
}

func (l language) commands(compiler, program, output string) [][]string {
	fill := strings.NewReplacer("COMPILER", compiler, "NAME", program, "OUT", output)
	var commands [][]string
	for line := range strings.Lines(l.script) {
		words := strings.Fields(line)
		for i, word := range words {
			words[i] = fill.Replace(word)
		}
		commands = append(commands, words)
	}
	return commands
}

func version(compiler string) string {
	banner, _ := exec.Command(compiler, "--version").Output()
	return string(regexp.MustCompile(`\d+\.\d+\.\d+`).Find(banner))
}
