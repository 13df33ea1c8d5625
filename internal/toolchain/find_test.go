package toolchain

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFind(t *testing.T) {
	for _, c := range []struct {
		name      string
		installed string // a plain name is followed by the version that it prints
		override  string
		want      string
	}{
		{"plain clang first", "clang:15 clang-22", "", "clang"},
		{"newest version", "clang-14 clang-100 clang-22 clang-format", "", "clang-100"},
		{"plain clang too old", "clang:11 clang-14", "", "clang-14"},
		{"clang before llc", "clang-14 opt:22 llc:22 cc", "", "clang-14"},
		{"opt and llc", "clang-13 opt:16 llc:16 cc", "", "opt llc cc"},
		{"opt and llc of one version", "opt-14 llc-14 llc-22 opt-19 gcc", "", "opt-14 llc-14 gcc"},
		{"override", "clang:22 mine", "mine", "mine"},
		{"wrong override", "clang:22", "mine", "error: LFPLC_CLANG"},
		{"nothing", "cc", "", "missing: install clang"},
		{"all too old", "clang-13 opt:13 llc:13 cc", "", "missing: 14 or later"},
		{"no C compiler", "opt-14 llc-14", "", "missing: install gcc"},
	} {
		t.Run(c.name, func(t *testing.T) {
			folder := t.TempDir()
			for tool := range strings.FieldsSeq(c.installed) {
				name, version, _ := strings.Cut(tool, ":")
				script := "#!/bin/sh\necho 'Some LLVM version " + version + ".0.1'\n"
				if err := os.WriteFile(filepath.Join(folder, name), []byte(script), 0o777); err != nil {
					t.Fatal(err)
				}
			}
			t.Setenv("PATH", folder)
			t.Setenv("LFPLC_CLANG", c.override)
			tools, err := Find()
			if kind, text, fails := strings.Cut(c.want, ": "); fails {
				if err == nil || !strings.Contains(err.Error(), text) || errors.Is(err, ErrMissing) != (kind == "missing") {
					t.Errorf("got %v and %v, want %s", tools, err, c.want)
				}
				return
			}
			paths := strings.Join([]string{tools.Clang, tools.Opt, tools.LLC, tools.CC}, " ")
			if got := strings.TrimSpace(strings.ReplaceAll(paths, folder+"/", "")); err != nil || got != c.want {
				t.Errorf("got %q and %v, want %q", got, err, c.want)
			}
		})
	}
}
