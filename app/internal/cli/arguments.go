package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/kong"

	"lseries/app/internal/batch/cluster"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/input/bound"
	"lseries/app/internal/version"
	"lseries/engine"
)

const description = `L-polynomials of curves y^2 + h(x)y = f(x) of genus 1 to 10,
over Q, number fields and finite fields.

For example:

    lseries lpoly 'y^2 = x^5 - x + 1' --to 1000`

// A command is an entry in the table of commands.
type command struct {
	name  string
	flags any // with a method Run
	help  string
}

func commands() []command {
	return []command{
		{
			name:  "lpoly",
			flags: new(lpolyCommand),
			help:  "Print the L-polynomial at each good prime in a range.",
		},
		{
			name:  "group",
			flags: new(groupCommand),
			help:  "Print the structure of the Jacobian's group at each good prime.",
		},
		{
			name:  "family",
			flags: new(familyCommand),
			help:  "Print a1 for each curve of a family y^2 = f(x) + k g(x).",
		},
		{
			name:  "stats",
			flags: new(statsCommand),
			help:  "Print histograms and moments, and name the Sato-Tate group.",
		},
		{
			name:  "average",
			flags: new(averageCommand),
			help:  "Print the mean trace of a list's curves at each prime: murmurations.",
		},
		{
			name:  "nagao",
			flags: new(nagaoCommand),
			help:  "Print the Mestre-Nagao sum of each curve, which hints at its rank.",
		},
		{
			name:  "euler",
			flags: new(eulerCommand),
			help:  "Print the Euler factor at every prime in a range, the bad ones too.",
		},
		{
			name:  "dirichlet",
			flags: new(dirichletCommand),
			help:  "Print the coefficients of the L-series.",
		},
		{
			name:  "lfunction",
			flags: new(lfunctionCommand),
			help:  "Print the conductor, root number, analytic rank, values and zeros.",
		},
		{
			name:  "merge",
			flags: new(mergeCommand),
			help:  "Join the files of shards.",
		},
		{
			name:  "verify",
			flags: new(verifyCommand),
			help:  "Check a file of results.",
		},
		{
			name:  "cluster",
			flags: new(clusterRun),
			help:  "Run a job in shards on Slurm or GNU parallel.",
		},
	}
}

// scriptCommands are those that only the scripts of lseries run. The help does not list them.
func scriptCommands() []command {
	return []command{{name: cluster.TaskCommand, flags: new(clusterTask), help: "Run one task of lseries cluster."}}
}

// dispatch parses the arguments and calls the method Run of the command that they name. That method may
// ask for the context, the streams and the console as its parameters.
func dispatch(ctx context.Context, args []string, streams Streams, messages *console.Console) error {
	helpOutput := streams.Out
	var afterHelp error
	if len(args) == 0 {
		args = []string{"help"}
		helpOutput = streams.Err
		afterHelp = errNoCommand
	}
	parser := newParser(args[0],
		kong.Writers(helpOutput, streams.Err),
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.Bind(messages, streams))
	// Kong asks to exit when it has printed the help or the version. Since we do not, it goes on parsing.
	helped := false
	parser.Exit = func(int) {
		helped = true
		parser.Stdout = io.Discard
	}
	if args[0] == "help" {
		args = append(slices.Clone(args[1:]), "--help")
	}
	chosen, err := parser.Parse(escapeMinusSigns(args))
	switch {
	case helped:
		return afterHelp
	case err != nil:
		return usageError(err, args[0])
	}
	return chosen.Run()
}

// newParser returns a parser for a command line with the given first argument. If that is a command, the parser
// knows only that one, since reading the flags of every command would take longer than a small job does.
func newParser(first string, options ...kong.Option) *kong.Kong {
	options = append(options,
		kong.Name("lseries"),
		kong.Description(description),
		kong.ConfigureHelp(kong.HelpOptions{WrapUpperBound: 100}),
		kong.Vars{
			"methods": names(engine.Methods()),
			"formats": names(rowFormats()),
			"version": "lseries " + version.String(),
		},
		kong.KindMapper(reflect.String, kong.MapperFunc(decodeString)),
		kong.KindMapper(reflect.Int, kong.MapperFunc(decodeNumber)),
		kong.KindMapper(reflect.Uint64, kong.MapperFunc(decodeNumber)),
	)
	for _, c := range append(commands(), scriptCommands()...) {
		if c.name == first {
			return kong.Must(&struct{}{}, append(options, kong.DynamicCommand(c.name, c.help, "", c.flags))...)
		}
	}
	for _, c := range commands() {
		options = append(options, kong.DynamicCommand(c.name, c.help, "", c.flags))
	}
	var general struct {
		Version kong.VersionFlag `help:"Print the version."`
	}
	return kong.Must(&general, options...)
}

func commandNames() (known []string) {
	for _, c := range commands() {
		known = append(known, c.name)
	}
	return known
}

// flagOwners names the commands that have a flag which a user may expect of all.
var flagOwners = map[string]string{
	"--prime":  "lpoly, group and euler",
	"--shard":  "lpoly, group and stats",
	"--method": "lpoly, stats and cluster",
	"--memory": "lpoly, stats and cluster",
}

// usageError adds advice to an error of the parser.
func usageError(err error, command string) error {
	known := commandNames()
	message := strings.ReplaceAll(err.Error(), escapeByte, "")
	flag, _, _ := strings.Cut(strings.TrimPrefix(message, "unknown flag "), ",")
	switch {
	case !slices.Contains(known, command):
		return badInput(errors.New(message),
			"The commands are "+names(known)+", as in: lseries lpoly 'x^3 - x + 1' --to 100")
	case flagOwners[flag] != "":
		return badInputf("%s is not a flag of %s, only of %s", flag, command, flagOwners[flag])
	case strings.HasPrefix(message, "unexpected argument") && command == "verify":
		return badInput(errors.New(message), "verify checks one file at a time.")
	case strings.HasPrefix(message, "unexpected argument"):
		return badInput(errors.New(message),
			"Put the curve in quotes, and --to before the bound: lseries lpoly 'y^2 = x^3 + 1' --to 100")
	}
	return badInput(errors.New(message), "lseries "+command+" --help has examples.")
}

// escapeByte, put before a minus sign, keeps kong from taking an argument for a flag. No real argument holds it.
const escapeByte = "\x00"

// escapeMinusSigns escapes the arguments, such as -x^5+1 and -5, that start with a
// minus sign but are no flags. Short flags are letters, and -o may have the name
// of a file joined to it.
func escapeMinusSigns(args []string) []string {
	args = slices.Clone(args)
	for i, arg := range args {
		rest, minus := strings.CutPrefix(arg, "-")
		isFlag := strings.HasPrefix(rest, "-") || strings.TrimFunc(rest, unicode.IsLetter) == "" ||
			strings.HasPrefix(strings.TrimPrefix(rest, "q"), "o") && !strings.Contains(rest, "^")
		if minus && !isFlag {
			args[i] = escapeByte + arg
		}
	}
	return args
}

// decodeString reads the value of a string, and undoes escapeMinusSigns.
func decodeString(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("a")
	if err != nil {
		return errors.New("a value is missing")
	}
	target.SetString(strings.TrimPrefix(fmt.Sprint(token.Value), escapeByte))
	return nil
}

// decodeNumber reads every whole number as a bound is read.
func decodeNumber(ctx *kong.DecodeContext, target reflect.Value) error {
	var text string
	if err := decodeString(ctx, reflect.ValueOf(&text).Elem()); err != nil {
		return err
	}
	n, err := bound.Parse(text)
	switch {
	case err != nil && strings.HasPrefix(text, "-"):
		return fmt.Errorf("%q: the number cannot be negative", text)
	case err != nil:
		return err
	case target.CanUint():
		target.SetUint(n)
	case n > math.MaxInt32:
		return fmt.Errorf("%q is too large", text)
	default:
		target.SetInt(int64(n))
	}
	return nil
}

func names[Name ~string](all []Name) string {
	texts := make([]string, len(all))
	for i, name := range all {
		texts[i] = string(name)
	}
	return strings.Join(texts, ", ")
}
