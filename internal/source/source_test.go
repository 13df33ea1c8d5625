package source

import (
	"strings"
	"testing"
)

func TestPositionCountsCharactersOnLongLines(t *testing.T) {
	f := NewFile("f", strings.Repeat(strings.Repeat("aé◇𝑥", 100)+"\n", 3)+strings.Repeat("x", 69))
	line, column := 1, 1
	for offset, c := range f.Text + "$" {
		if l, col := f.Position(offset); l != line || col != column {
			t.Fatalf("offset %d is at %d:%d, want %d:%d", offset, l, col, line, column)
		}
		if column++; c == '\n' {
			line, column = line+1, 1
		}
	}
}
