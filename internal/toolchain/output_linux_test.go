package toolchain

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContents(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func wantType(t *testing.T, path string, want fs.FileMode) {
	t.Helper()
	if info, err := os.Lstat(path); err != nil || info.Mode().Type() != want {
		t.Errorf("%s is no longer of type %v (%v)", path, want, err)
	}
}

func TestWriteFileReplacesAndNeverRewrites(t *testing.T) {
	t.Chdir(t.TempDir())
	longest := strings.Repeat("x", 255)
	must(t, os.WriteFile(longest, []byte("old"), 0o666))
	must(t, os.Link(longest, "held"))
	must(t, WriteFile(t.Context(), longest, []byte("new"), 0o777))
	wantContents(t, longest, "new")
	wantContents(t, "held", "old")
	if got := names(t, "."); !slices.Equal(got, []string{"held", longest}) {
		t.Errorf("the folder holds %q", got)
	}
}

func TestWriteFileFollowsLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("bin", 0o777))
	must(t, os.Symlink("../target", "bin/link"))
	for _, text := range []string{"dangling at first", "then not"} {
		must(t, WriteFile(t.Context(), "bin/link", []byte(text), 0o666))
		wantContents(t, "target", text)
		wantType(t, "bin/link", fs.ModeSymlink)
	}
}

func TestWriteFileWritesThroughDescriptors(t *testing.T) {
	t.Chdir(t.TempDir())
	log, err := os.Create("log")
	must(t, err)
	defer log.Close()
	fmt.Fprint(log, "one ")
	must(t, WriteFile(t.Context(), fmt.Sprint("/dev/fd/", log.Fd()), []byte("two"), 0o666))
	wantContents(t, "log", "one two")
}

func TestWriteFileKeepsAPipe(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o666))
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	if err := WriteFile(ctx, "pipe", []byte("text"), 0o666); !errors.Is(err, context.DeadlineExceeded) {
		t.Fatalf("a pipe without a reader gave %v, want the end of the context", err)
	}
	wantType(t, "pipe", fs.ModeNamedPipe)

	must(t, syscall.Mkfifo("read", 0o666))
	done := make(chan error)
	go func() { done <- WriteFile(t.Context(), "read", []byte("text"), 0o666) }()
	wantContents(t, "read", "text")
	must(t, <-done)
}

func TestWriteFileErrors(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("folder", 0o777))
	must(t, os.Symlink("loop", "loop"))
	for path, want := range map[string]error{"folder": syscall.EISDIR, "absent/file": syscall.ENOENT, "loop": syscall.ELOOP} {
		if err := WriteFile(t.Context(), path, []byte("x"), 0o666); !errors.Is(err, want) || !strings.Contains(err.Error(), path) {
			t.Errorf("%s: got %v, want its name and %v", path, err, want)
		}
	}
	if got := names(t, "."); !slices.Equal(got, []string{"folder", "loop"}) {
		t.Errorf("the folder holds %q", got)
	}
}
