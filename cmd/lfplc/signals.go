package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// killed says that a signal ended the work.
type killed struct{ signal syscall.Signal }

func (k killed) Error() string { return k.signal.String() }

// die ends this process by the signal, so that a shell's loop stops too. Go
// would ignore the other signals or print a trace, so they get a shell's status.
func (k killed) die() {
	switch k.signal {
	case syscall.SIGHUP, syscall.SIGINT, syscall.SIGKILL, syscall.SIGTERM:
		signal.Reset(k.signal)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(k.signal) == nil {
			time.Sleep(time.Second) // another thread may be the one to take it
		}
	}
	os.Exit(128 + int(k.signal))
}

// interruptible runs work that has files or processes to clear away. A signal
// ends its context, with killed as the cause. At other times a signal simply kills lfplc.
func interruptible(work func(context.Context) error) error {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	go func() {
		if s, ok := <-signals; ok {
			cancel(killed{s.(syscall.Signal)})
		}
		cancel(nil)
	}()
	err := work(ctx)
	signal.Stop(signals)
	close(signals)
	<-ctx.Done()
	if k, ok := context.Cause(ctx).(killed); ok {
		return k
	}
	return err
}

// survivePipes makes a write to a closed pipe an error. Ignoring the signal
// would do that too, but children would inherit it.
func survivePipes() { signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) }
