package toolchain

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// WriteFile gives path the contents data, all at once or not at all; mode is
// subject to the umask. A symbolic link keeps pointing at the new file, and
// a device or a pipe is written to and never replaced.
func WriteFile(ctx context.Context, path string, data []byte, mode fs.FileMode) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	target, replaceable := follow(path)
	var err error
	if replaceable {
		err = replace(target, data, mode)
	} else {
		err = writeThrough(ctx, path, data)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, Cause(err))
	}
	return nil
}

// follow returns the end of a chain of symbolic links, and whether a regular
// file, or nothing, is there. Paths are not cleaned, since `link/..` is not `.`.
func follow(path string) (target string, replaceable bool) {
	const mostLinks = 40
	for range mostLinks {
		info, err := os.Lstat(path)
		if err != nil || info.Mode().IsRegular() {
			return path, true
		}
		link, err := os.Readlink(path)
		folder, _ := filepath.Split(path)
		if err != nil || namesDescriptors(folder) {
			break
		}
		if path = link; !filepath.IsAbs(link) {
			path = folder + link
		}
	}
	return "", false
}

// namesDescriptors reports whether the links in a folder stand for open files,
// as /dev/stdout does. Whoever opened such a file would not see a new one.
func namesDescriptors(folder string) bool {
	resolved, _ := filepath.EvalSymlinks(folder)
	return strings.HasPrefix(resolved, "/proc/")
}

func replace(path string, data []byte, mode fs.FileMode) error {
	folder, _ := filepath.Split(path)
	temporary := folder + ".lfplc-" + rand.Text()
	err := create(temporary, data, mode)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		os.Remove(temporary)
	}
	return err
}

func create(path string, data []byte, mode fs.FileMode) error {
	// A child forked meanwhile would hold the file open for writing, and it could not be run.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	return write(path, os.O_CREATE|os.O_EXCL, data, mode)
}

// writeThrough gives up when ctx ends, since a pipe can block for ever.
func writeThrough(ctx context.Context, path string, data []byte) error {
	done := make(chan error, 1)
	go func() { done <- write(path, os.O_APPEND, data, 0) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

func write(path string, flags int, data []byte, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, mode)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return cmp.Or(err, file.Close())
}
