// Library compares a sort that C calls in a library with the same sort as an executable.
package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"strconv"

	"lfplc/bench/internal/measure"
)

var (
	//go:embed sort.lfpl
	program []byte
	//go:embed c/host.c
	host []byte
)

func main() {
	lfplc := flag.String("lfplc", "", "the compiler; by default one built from this tree")
	count := flag.Int("count", 2_000_000, "how many numbers to sort")
	runs := flag.Int("runs", 9, "how often to run each; the least time counts")
	page := flag.String("publish", "", "a page whose table to replace, such as docs/embedding.md")
	flag.Parse()
	log.SetFlags(0)
	report, err := compare(*lfplc, *count, max(*runs, 1))
	if fmt.Print(report); err == nil && *page != "" {
		err = measure.Publish(*page, "library", report)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func build(b *measure.Bench, lfplc string) error {
	lfplc, err := b.Compiler(lfplc)
	err = errors.Join(err, os.WriteFile(b.Path("sort.lfpl"), program, 0o666), os.WriteFile(b.Path("host.c"), host, 0o666))
	for _, command := range [][]string{
		{lfplc, "build", "sort.lfpl"},
		{lfplc, "build", "sort.lfpl", "--emit", "lib"},
		{"cc", "-O2", "-Wall", "-Wextra", "-Werror", "host.c", "sort.o", "-o", "host"},
	} {
		if err == nil {
			err = measure.Do(b.Folder, command...)
		}
	}
	return err
}

func compare(lfplc string, count, runs int) (string, error) {
	b, err := measure.New()
	if err != nil {
		return "", err
	}
	defer b.Close()
	if err := build(b, lfplc); err != nil {
		return "", err
	}
	n := strconv.Itoa(count)
	sides := []struct {
		name    string
		command []string
		least   measure.Usage
	}{
		{name: "executable", command: []string{b.Path("sort"), n}},
		{name: "library, block in huge pages", command: []string{b.Path("host"), n, "huge"}},
		{name: "library, block in ordinary pages", command: []string{b.Path("host"), n}},
	}
	var first string
	for range runs { // in turn, so that a busy spell slows all alike
		for i, side := range sides {
			digest, usage, err := b.Run(side.command...)
			if err != nil {
				return "", err
			}
			if first == "" {
				first = digest
			} else if digest != first {
				return "", fmt.Errorf("%s gives %s, and the executable %s", side.name, digest, first)
			}
			sides[i].least = side.least.Least(usage)
		}
	}
	rows := [][]string{{"", "seconds", "ratio"}}
	for _, side := range sides {
		rows = append(rows, []string{side.name, fmt.Sprintf("%.3f", side.least.Seconds), fmt.Sprintf("%.2f", side.least.Seconds/sides[0].least.Seconds)})
	}
	return fmt.Sprintf("%s\n%d numbers, the least processor time of %d runs; %s.\n", measure.Table(rows), count, runs, measure.Machine()), nil
}
