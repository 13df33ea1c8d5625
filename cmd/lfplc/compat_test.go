package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const compatFolder = "../../testdata/compat"

// TestCompatibility replays the transcripts that testdata/compat/README.md describes.
func TestCompatibility(t *testing.T) {
	transcripts, _ := filepath.Glob(compatFolder + "/*.txt")
	if len(transcripts) == 0 {
		t.Fatal("no transcripts")
	}
	for _, transcript := range transcripts {
		t.Run(stem(transcript), func(t *testing.T) {
			t.Parallel()
			s := nativeSandbox(t)
			s.must(os.Remove(s.path("sort.lfpl")))
			s.must(os.CopyFS(s.dir, os.DirFS(compatFolder)))
			text := s.read(filepath.Base(transcript))
			if !strings.Contains(text, "$ENGINE") {
				s.replay(text)
				return
			}
			for _, engine := range []string{"pure", "heap", "native"} {
				s.with("ENGINE=" + engine).replay(text)
			}
		})
	}
}

func (s sandbox) replay(transcript string) {
	entries := strings.Split("\n"+strings.TrimSuffix(transcript, "\n"), "\n$ ")[1:]
	if len(entries) == 0 {
		s.t.Error("the transcript has no command")
	}
	for _, entry := range entries {
		lines := strings.Split(entry, "\n")
		command, want, status := lines[0], lines[1:], 0
		if _, err := fmt.Sscanf(lines[len(lines)-1], "[status %d]", &status); err == nil {
			want = want[:len(want)-1]
		}
		r := s.shell(command)
		got := strings.Split(r.stdout, "\n")
		same := r.status == status && len(got) == len(want)+1 && got[len(want)] == ""
		for i := 0; same && i < len(want); i++ {
			same = lineMatches(want[i], got[i])
		}
		r.expect(same, "status %d and\n%s", status, strings.Join(want, "\n"))
	}
}

func lineMatches(want, got string) bool {
	if !strings.HasPrefix(want, "{") {
		return regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(want), "…", ".*") + "$").MatchString(got)
	}
	var wanted, found any
	return json.Unmarshal([]byte(want), &wanted) == nil && json.Unmarshal([]byte(got), &found) == nil && covers(found, wanted)
}

// covers reports whether got has all that want has.
func covers(got, want any) bool {
	if want == "…" {
		return true
	}
	switch want := want.(type) {
	case map[string]any:
		fields, ok := got.(map[string]any)
		for name, wanted := range want {
			field, present := fields[name]
			ok = ok && present && covers(field, wanted)
		}
		return ok
	case []any:
		items, ok := got.([]any)
		for i, wanted := range want {
			ok = ok && i < len(items) && covers(items[i], wanted)
		}
		return ok
	}
	return got == want
}

func TestTranscriptsCanFail(t *testing.T) {
	for want, got := range map[string]string{
		`[1, 2]`:            `[1, 2] `,
		`a: …`:              `b: text`,
		`{"line": 1}`:       `{"line": 2}`,
		`{"hint": "…"}`:     `{"line": 2}`,
		`{"notes": [{}]}`:   `{"notes": []}`,
		`{"notes": []}`:     `{"notes": null}`,
		`{"a": {"b": "c"}}`: `{"a": {"b": "d"}}`,
	} {
		if lineMatches(want, got) {
			t.Errorf("%s passes for %s", got, want)
		}
	}
}
