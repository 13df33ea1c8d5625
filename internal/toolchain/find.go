// Package toolchain turns LLVM IR into assembly, objects and executables with
// the tools of the machine, and puts outputs in place atomically.
package toolchain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// OldestLLVM is the first major version of LLVM that is supported.
const OldestLLVM = 14

// ErrMissing is wrapped by the error that says which tools to install.
var ErrMissing = errors.New("native code needs LLVM")

// Tools are the absolute paths of one route from IR to an executable: Clang
// alone or, if that is empty, the other three.
type Tools struct {
	Clang        string
	Opt, LLC, CC string
}

// Find returns the clang that $LFPLC_CLANG names, else a clang on the PATH,
// else opt and llc of one version together with a C compiler. A plain name is
// preferred to a versioned one such as clang-14, and a newer version to an older.
func Find() (Tools, error) {
	if name := os.Getenv("LFPLC_CLANG"); name != "" {
		clang := look(name)
		if clang == "" {
			return Tools{}, fmt.Errorf("LFPLC_CLANG names %q, which is not a program; correct it or unset it", name)
		}
		return Tools{Clang: clang}, nil
	}
	for _, suffix := range suffixes("clang") {
		if clang := look("clang" + suffix); supported(clang) {
			return Tools{Clang: clang}, nil
		}
	}
	for _, suffix := range suffixes("llc") {
		opt, llc := look("opt"+suffix), look("llc"+suffix)
		if opt == "" || !supported(llc) {
			continue
		}
		if cc := cmp.Or(look("cc"), look("gcc")); cc != "" {
			return Tools{Opt: opt, LLC: llc, CC: cc}, nil
		}
		return Tools{}, fmt.Errorf("%w and a C compiler: found opt and llc on the PATH, but no cc; "+
			"install gcc or clang (on Debian or Ubuntu: apt install clang)", ErrMissing)
	}
	return Tools{}, fmt.Errorf("%w %d or later: found neither clang nor opt and llc of such a version on the PATH; "+
		"install clang (on Debian or Ubuntu: apt install clang), or name one in LFPLC_CLANG", ErrMissing, OldestLLVM)
}

// Versions returns each supported NN for which tool-NN is on the PATH, newest first.
func Versions(tool string) []int {
	var versions []int
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		entries, _ := os.ReadDir(folder) // a folder that cannot be listed offers nothing
		for _, entry := range entries {
			if suffix, ok := strings.CutPrefix(entry.Name(), tool+"-"); ok {
				if version, err := strconv.Atoi(suffix); err == nil && version >= OldestLLVM {
					versions = append(versions, version)
				}
			}
		}
	}
	slices.Sort(versions)
	slices.Reverse(versions)
	return slices.Compact(versions)
}

func suffixes(tool string) []string {
	all := []string{""}
	for _, version := range Versions(tool) {
		all = append(all, "-"+strconv.Itoa(version))
	}
	return all
}

// look returns the absolute path of a program, or "". Tools run in a scratch
// folder, where a relative path would mean something else.
func look(name string) string {
	path, err := exec.LookPath(name)
	if err == nil {
		path, err = filepath.Abs(path)
	}
	if err != nil {
		return ""
	}
	return path
}

var (
	versionInPath   = regexp.MustCompile(`(?:clang|llc)-(\d+)$|/llvm-(\d+)/bin/[^/]+$`)
	versionInBanner = regexp.MustCompile(`(?:clang|LLVM) version (\d+)`)
)

// supported reports whether an LLVM tool is not known to be too old. Starting
// one costs a tenth of a small build, so it is asked only if its path does not tell.
func supported(tool string) bool {
	if tool == "" {
		return false
	}
	target, _ := filepath.EvalSymlinks(tool)
	found := versionInPath.FindStringSubmatch(target)
	if found == nil {
		ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
		defer cancel()
		banner, err := exec.CommandContext(ctx, tool, "--version").Output()
		if err != nil {
			return false
		}
		if found = versionInBanner.FindStringSubmatch(string(banner)); found == nil {
			return true
		}
	}
	version, _ := strconv.Atoi(strings.Join(found[1:], ""))
	return version >= OldestLLVM
}
