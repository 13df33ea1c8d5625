package toolchain

import (
	"context"
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// A File is the contents for a path.
type File struct {
	Path string
	Data []byte
}

// WriteFiles is WriteFile for files that belong together. None is replaced
// until all are written, and if one then cannot be, the others are put back.
func WriteFiles(ctx context.Context, files ...File) error {
	var swaps []*swap
	defer func() {
		for _, s := range swaps {
			os.Remove(s.fresh)
			os.Remove(s.earlier)
		}
	}()
	var devices []File
	for _, f := range files {
		target, replaceable := follow(f.Path)
		if !replaceable {
			devices = append(devices, f)
			continue
		}
		folder, _ := filepath.Split(target)
		s := &swap{path: f.Path, target: target, fresh: folder + ".lfplc-" + rand.Text(), earlier: folder + ".lfplc-" + rand.Text()}
		swaps = append(swaps, s)
		if err := create(s.fresh, f.Data, 0o666); err != nil {
			return fmt.Errorf("cannot write %s: %w", f.Path, Cause(err))
		}
	}
	for _, f := range devices {
		if err := WriteFile(ctx, f.Path, f.Data, 0); err != nil {
			return err
		}
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	for i, s := range swaps {
		if err := s.do(); err != nil {
			for _, done := range slices.Backward(swaps[:i+1]) {
				done.undo()
			}
			return fmt.Errorf("cannot write %s: %w", s.path, Cause(err))
		}
	}
	return nil
}

// A swap puts a fresh file in the place of target, and keeps the earlier one meanwhile.
type swap struct {
	path, target, fresh, earlier string
	kept, placed                 bool
}

func (s *swap) do() error {
	// A link leaves no moment without the file, but not every file system has links.
	s.kept = os.Link(s.target, s.earlier) == nil || os.Rename(s.target, s.earlier) == nil
	err := os.Rename(s.fresh, s.target)
	s.placed = err == nil
	return err
}

func (s *swap) undo() {
	if s.kept {
		os.Rename(s.earlier, s.target)
	} else if s.placed {
		os.Remove(s.target)
	}
}
