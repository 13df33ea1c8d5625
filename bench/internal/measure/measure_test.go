package measure

import (
	"os"
	"runtime"
	"strings"
	"testing"

	"lfplc/internal/testtool"
)

func TestRunReportsTheProgramsOwnMemory(t *testing.T) {
	testtool.Need(t, "cc")
	b, err := New()
	if err != nil {
		t.Fatal(err)
	}
	defer b.Close()
	ballast := strings.Repeat("x", 64<<20)
	printed, small, err := b.Run(testtool.Need(t, "echo"), "hello")
	if err != nil || printed != "hello" || small.MiB > 32 {
		t.Errorf("echo printed %q and took %v (%v)", printed, small, err)
	}
	runtime.KeepAlive(ballast)
	_, large, err := b.Run(testtool.Need(t, "dd"), "if=/dev/zero", "of=/dev/null", "bs=40M", "count=1")
	if err != nil || large.MiB < 40 {
		t.Errorf("a buffer of 40 MiB took %v (%v)", large, err)
	}
	if _, _, err := b.Run(testtool.Need(t, "false")); err == nil {
		t.Error("a failed run counts")
	}
}

func TestPublishReplacesOneSection(t *testing.T) {
	page := t.TempDir() + "/page.md"
	if err := os.WriteFile(page, []byte("a\n<!-- x -->\nold\n<!-- /x -->\nb\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	if Publish(page, "y", "new\n") == nil {
		t.Error("a missing section is no error")
	}
	err := Publish(page, "x", "new\n")
	if got, _ := os.ReadFile(page); err != nil || string(got) != "a\n<!-- x -->\nnew\n<!-- /x -->\nb\n" {
		t.Errorf("got %q (%v)", got, err)
	}
}
