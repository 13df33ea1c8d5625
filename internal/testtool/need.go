// Package testtool finds the outside programs that tests need.
package testtool

import (
	"os"
	"os/exec"
	"testing"
)

// Need returns the path of the first of names that is on the PATH. If there
// is none it skips the test, except under CI, where no test may skip.
func Need(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("this test needs one of %q on the PATH", names)
	}
	t.Skipf("needs one of %q on the PATH", names)
	return ""
}
