package toolchain

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
)

// placeRuntime puts the compiled run-time system in s. The cache only saves
// time: an entry that is missing, damaged or cannot be written is no error.
// Builds side by side may each compile it, and then replace the entry whole.
func placeRuntime(ctx context.Context, s scratch, compiler, source string, flags ...string) error {
	args := append([]string{"-O2", "-fPIC", "-pthread", "-c", runtimeSourceFile, "-o", runtimeObjectFile}, flags...)
	entry, cacheErr := cacheEntry(compiler, args, source)
	if cacheErr == nil {
		if object, ok := readEntry(entry); ok {
			return s.write(runtimeObjectFile, object)
		}
	}
	if err := s.write(runtimeSourceFile, []byte(source)); err != nil {
		return err
	}
	if err := s.run(ctx, compiler, args...); err != nil {
		return err
	}
	object, err := s.read(runtimeObjectFile)
	if err == nil && cacheErr == nil {
		writeEntry(entry, object)
	}
	return err
}

// cacheEntry names a file after all that the object depends on. The compiler
// counts by its name, file, size and time, since asking for its version is slow.
func cacheEntry(compiler string, args []string, source string) (string, error) {
	folder, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	target, err := filepath.EvalSymlinks(compiler)
	if err != nil {
		return "", err
	}
	info, err := os.Stat(target)
	if err != nil {
		return "", err
	}
	key := sha256.Sum256(fmt.Appendf(nil, "%s %q %q %d %d %q\n%s",
		runtime.GOARCH, filepath.Base(compiler), target, info.Size(), info.ModTime().UnixNano(), args, source))
	return filepath.Join(folder, "lfplc", fmt.Sprintf("runtime-%x", key[:16])), nil
}

// An entry is the object's SHA-256 sum and then the object.

func readEntry(path string) (object []byte, ok bool) {
	data, err := os.ReadFile(path)
	if err != nil || len(data) < sha256.Size {
		return nil, false
	}
	object = data[sha256.Size:]
	sum := sha256.Sum256(object)
	return object, bytes.Equal(sum[:], data[:sha256.Size])
}

func writeEntry(path string, object []byte) {
	sum := sha256.Sum256(object)
	if os.MkdirAll(filepath.Dir(path), 0o700) == nil {
		_ = replace(path, append(sum[:], object...), 0o666)
	}
}
