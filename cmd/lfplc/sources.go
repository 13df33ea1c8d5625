package main

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"lfplc/internal/toolchain"
)

// mostBytes ends the reading of an endless file. It is past the front end's
// limit on size, which therefore is the one that gets reported.
const mostBytes = 1 << 27

// sources holds the files of one program by path. Each is read once, since it may be a pipe.
type sources map[string]sourceFile

type sourceFile struct {
	data []byte
	info fs.FileInfo
}

func (s sources) read(path string) ([]byte, error) {
	if known, ok := s[path]; ok {
		return known.data, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, mostBytes))
	if err != nil {
		return nil, err
	}
	s[path] = sourceFile{data, info}
	return data, nil
}

// protect refuses an output that is one of the sources, under any name.
func (s sources) protect(output string) error {
	info, err := os.Stat(output)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	for path, source := range s {
		if os.SameFile(info, source.info) {
			return fmt.Errorf("the output would overwrite the source file %s; name another with -o", path)
		}
	}
	return nil
}

func unreadable(path string, err error) error {
	hint := ""
	if _, err := os.Stat(path + ".lfpl"); err == nil {
		hint = fmt.Sprintf("; did you mean %s.lfpl?", path)
	}
	return fmt.Errorf("cannot read %s: %w%s", path, toolchain.Cause(err), hint)
}

// stem returns a file's name without its folder and its extension.
func stem(path string) string {
	name := filepath.Base(path)
	if short := strings.TrimSuffix(name, filepath.Ext(name)); short != "" {
		return short
	}
	return name
}
