package toolchain

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFilesArePutBackIfALaterOneCannotBeReplaced(t *testing.T) {
	dir := t.TempDir()
	old, absent, tooLong := filepath.Join(dir, "old"), filepath.Join(dir, "absent"), filepath.Join(dir, strings.Repeat("x", 300))
	if err := os.WriteFile(old, []byte("earlier"), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := WriteFiles(t.Context(), File{Path: old}, File{Path: absent}, File{Path: tooLong}); err == nil {
		t.Error("a name that is too long was written")
	}
	entries, _ := os.ReadDir(dir)
	if text, _ := os.ReadFile(old); string(text) != "earlier" || len(entries) != 1 {
		t.Errorf("the folder holds %v, and the old file %q", entries, text)
	}
}
