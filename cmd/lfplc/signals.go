package main

import (
	"os"
	"os/signal"
	"syscall"
)

// survivePipes makes a write to a closed pipe an error. Ignoring the signal
// would do that too, but children would inherit it.
func survivePipes() { signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) }
