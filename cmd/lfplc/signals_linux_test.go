package main

import (
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"
	"time"

	"lfplc/internal/lfplctest"
)

// start starts lfplc with the default action for SIGINT, even if this process ignores it.
func (s sandbox) start(args ...string) *exec.Cmd {
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, syscall.SIGINT, syscall.SIGHUP)
	defer signal.Stop(caught)
	cmd := s.command(compiler.Path(s.t), args...)
	s.must(cmd.Start())
	return cmd
}

func (s sandbox) await(what string, done func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(lfplctest.Patience); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("waited in vain for %s", what)
		}
	}
}

// processes returns the live processes whose working folder lies in folder.
func processes(folder string) (names map[int]string) {
	names = map[int]string{}
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		var pid int
		fmt.Sscan(entry.Name(), &pid)
		if cwd, _ := os.Readlink(fmt.Sprintf("/proc/%d/cwd", pid)); strings.HasPrefix(cwd, folder) {
			line, _ := os.ReadFile(fmt.Sprintf("/proc/%d/cmdline", pid))
			names[pid], _, _ = strings.Cut(string(line), "\x00")
		}
	}
	return names
}

func (s sandbox) awaitProcess(folder, name string) (found int) {
	s.t.Helper()
	s.await(name+" to start", func() bool {
		for pid, running := range processes(folder) {
			if running == name {
				found = pid
			}
		}
		return found != 0
	})
	return found
}

func (s sandbox) wantKilled(cmd *exec.Cmd, want syscall.Signal) {
	s.t.Helper()
	cmd.Wait()
	if got := cmd.ProcessState.Sys().(syscall.WaitStatus); got.Signal() != want {
		s.t.Errorf("lfplc ended with %v, want the signal %v", cmd.ProcessState, want)
	}
	s.await("its children to end", func() bool { return len(processes(s.dir))+len(processes(s.temporary)) == 0 })
}

func TestInterruptedBuildLeavesNothing(t *testing.T) {
	for _, command := range []string{"build", "run"} {
		for _, sig := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
			t.Run(fmt.Sprint(command, "/", sig), func(t *testing.T) {
				cache := t.TempDir()
				s := newSandbox(t).with("LFPLC_CLANG=./slow", "XDG_CACHE_HOME="+cache)
				// Like clang, it has a child and temporary files of its own.
				s.write("slow", "#!/bin/sh\ntrap '' INT TERM HUP\nmktemp\nsleep 600 &\nwait\n")
				s.write("sort", "earlier")
				cmd := s.start(command, "sort.lfpl")
				s.awaitProcess(s.temporary, "sleep")
				s.must(cmd.Process.Signal(sig))
				s.wantKilled(cmd, sig)
				s.wantFiles(s.dir, "slow", "sort", "sort.lfpl")
				s.wantFiles(cache)
				if s.read("sort") != "earlier" {
					t.Error("the earlier output has changed")
				}
			})
		}
	}
}

func TestNativeRunPassesOnSignals(t *testing.T) {
	spin := func(t *testing.T) (s sandbox, cmd *exec.Cmd, child int) {
		s = nativeSandbox(t)
		s.write("spin.lfpl", "def spin(x) = if x == 1 then 0 else spin(x + 2)")
		cmd = s.start("run", "spin.lfpl", "--engine", "native", "-O0", "0")
		child = s.awaitProcess(s.dir, "spin")
		s.await("the executable to be removed", func() bool {
			left, _ := os.ReadDir(s.temporary)
			return len(left) == 0
		})
		return s, cmd, child
	}
	for _, sig := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
		t.Run(fmt.Sprint("to lfplc/", sig), func(t *testing.T) {
			s, cmd, _ := spin(t)
			s.must(cmd.Process.Signal(sig))
			s.wantKilled(cmd, sig)
		})
	}
	t.Run("to the program", func(t *testing.T) {
		s, cmd, child := spin(t)
		s.must(syscall.Kill(child, syscall.SIGTERM))
		s.wantKilled(cmd, syscall.SIGTERM)
	})
	t.Run("a crash is a bug", func(t *testing.T) {
		s, cmd, child := spin(t)
		s.must(syscall.Kill(child, syscall.SIGILL))
		if cmd.Wait(); cmd.ProcessState.ExitCode() != 70 {
			t.Errorf("lfplc ended with %v, want status 70", cmd.ProcessState)
		}
	})
}
