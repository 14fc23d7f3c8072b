// Package cli is the lseries command.
//
// Each command is a struct of flags with a method Run, in the file that has its name: lpoly.go, group.go, family.go,
// stats.go, euler.go and so on. A larger command goes on in files that begin with its name, such as
// stats_input.go. The other files are shared:
//
//	arguments.go  the table of commands, and the parsing of the command line
//	flags.go      groups of flags that several commands embed
//	input*.go     the argument CURVE: one curve, or a list
//	list_*.go     how a list is stored, and computed in blocks
//	output.go     the flags that say where results go
//	resumable.go  output with checkpoints and a manifest
//	rowloop.go    the loop over the primes, with its progress bar and checkpoints
//	series*.go    what euler, dirichlet and lfunction have in common
//	errors.go     errors in the user's input
//	memory*.go    the flag --memory
//	wildcard.go   patterns in the names of files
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
	"lseries/app/internal/input/curvetext"
	"lseries/app/internal/input/elldata"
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

// gracePeriod is how long an interrupted run has to write its checkpoint. After that the process exits
// regardless, since a run that is blocked on a pipe would never finish.
const gracePeriod = 2 * time.Second

// Streams are the standard input, output and error of a command. They are files, because a command asks
// whether they are terminals, and whether -o names one of them.
type Streams struct{ In, Out, Err *os.File }

// errNoCommand ends a run without arguments, after the help has been printed.
var errNoCommand = errors.New("no command was given")

func init() { curvetext.Cremona = elldata.Find }

// Main runs the command with the arguments and the standard files of the process, and returns the exit status.
func Main() int {
	signal.Ignore(sigpipe) // so that the bar is cleared before the end
	// A second signal must not cut the grace period short: timeout(1) sends two at once.
	ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		time.Sleep(gracePeriod)
		os.Exit(exitInterrupted)
	})
	return Run(ctx, os.Args[1:], Streams{In: os.Stdin, Out: os.Stdout, Err: os.Stderr})
}

// Run runs the command that the arguments name, and returns the exit status. Cancelling the context interrupts it.
func Run(ctx context.Context, args []string, streams Streams) int {
	messages := console.New(streams.Err)
	return exitStatus(ctx, messages, dispatch(ctx, args, streams, messages))
}

// exitStatus says how the run ended, and returns the exit status.
func exitStatus(ctx context.Context, messages *console.Console, err error) int {
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errNoCommand):
		return exitBadInput
	case ctx.Err() != nil:
		messages.Say("lseries: interrupted")
		return exitInterrupted
	case outfile.IsClosedPipe(err):
		return exitReaderGone
	}
	messages.Sayf("lseries: %v", err)
	if bad, ok := errors.AsType[inputError](err); ok {
		messages.Say(bad.hints...)
		return exitBadInput
	}
	return exitFailed
}
