package toolchain

import (
	"os/exec"
	"syscall"
)

// killAsGroup makes the end of cmd's context kill the assembler and linker that cmd starts, too.
func killAsGroup(cmd *exec.Cmd) {
	dieWithParent(cmd)
	cmd.SysProcAttr.Setpgid = true
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

// dieWithParent covers SIGKILL, which cannot be passed on.
func dieWithParent(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
}
