// Package cli is the lseries command: its flags, its commands and its exit statuses.
package cli

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
)

// The exit statuses. The last two are those that a shell gives to a program
// that SIGINT or SIGPIPE has ended.
const (
	exitDone        = 0
	exitFailed      = 1
	exitBadInput    = 2
	exitInterrupted = 130
	exitReaderGone  = 141
)

// sigpipe is given by number, since package syscall has no name for it in WASM.
const sigpipe = syscall.Signal(13)

// grace is how long an interrupted run has to write what it holds. One that is
// blocked on a pipe never would.
const grace = 2 * time.Second

// A badInput is an error that the user can put right. Its lines follow the message.
type badInput struct {
	error
	lines []string
}

func refuse(err error, lines ...string) error { return badInput{err, lines} }

// Main runs the command with the arguments and the standard files of the process, and returns the exit status.
func Main() int {
	signal.Ignore(sigpipe) // so that the bar is cleared before the end
	// A second signal must not cut the grace short: timeout(1) sends two at once.
	ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		time.Sleep(grace)
		os.Exit(exitInterrupted)
	})
	messages := console.New(os.Stderr)
	return report(ctx, messages, run(ctx, messages, os.Args[1:]))
}

// report says how the run ended, and returns the exit status.
func report(ctx context.Context, messages *console.Console, err error) int {
	switch {
	case err == nil:
		return exitDone
	case ctx.Err() != nil:
		messages.Say("lseries: interrupted")
		return exitInterrupted
	case outfile.IsClosedPipe(err):
		return exitReaderGone
	}
	messages.Sayf("lseries: %v", err)
	if bad, ok := errors.AsType[badInput](err); ok {
		messages.Say(bad.lines...)
		return exitBadInput
	}
	return exitFailed
}
