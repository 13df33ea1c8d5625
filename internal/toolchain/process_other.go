//go:build !linux

package toolchain

import "os/exec"

// Elsewhere the end of its context kills the command alone.

func killAsGroup(*exec.Cmd) {}

func dieWithParent(*exec.Cmd) {}
