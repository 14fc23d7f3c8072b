package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/kong"

	"lseries/app/internal/cli/console"
	"lseries/app/internal/input/bound"
	"lseries/app/internal/version"
	"lseries/engine"
)

const description = `L-polynomials of curves y^2 + h(x)y = f(x) over Q of genus 1, 2 and 3.

For example:

    lseries lpoly 'y^2 = x^5 - x + 1' --to 1000`

type command struct {
	name  string
	flags any // with a method Run
	help  string
}

func commands() []command {
	return []command{
		{"lpoly", new(lpoly), "Print the L-polynomial at each good prime in a range."},
		{"family", new(family), "Print a1 for each curve of a family y^2 = f(x) + k g(x)."},
		{"stats", new(statsCommand), "Print histograms and moments, and name the Sato-Tate group."},
		{"euler", new(euler), "Print the Euler factor at every prime in a range, the bad ones too."},
		{"dirichlet", new(dirichlet), "Print the coefficients of the L-series."},
		{"lfunction", new(lfunctionCommand), "Print the conductor, root number, analytic rank, values and zeros."},
		{"merge", new(merge), "Join the files of shards."},
		{"verify", new(verification), "Check a file of results."},
		{"cluster", new(clusterRun), "Run a job in shards on Slurm or GNU parallel."},
	}
}

// run carries out the command that the arguments name.
func run(ctx context.Context, messages *console.Console, args []string) error {
	options := []kong.Option{
		kong.Name("lseries"),
		kong.Description(description),
		kong.ConfigureHelp(kong.HelpOptions{WrapUpperBound: 100}),
		kong.Vars{"methods": names(engine.Methods()), "formats": names(rowFormats()), "version": "lseries " + version.String()},
		kong.KindMapper(reflect.String, kong.MapperFunc(decodeString)),
		kong.KindMapper(reflect.Int, kong.MapperFunc(decodeNumber)),
		kong.KindMapper(reflect.Uint64, kong.MapperFunc(decodeNumber)),
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.Bind(messages),
	}
	var known []string
	for _, c := range commands() {
		known = append(known, c.name)
	}
	// Reading the flags of every command would take longer than a small job does.
	named := len(args) > 0 && slices.Contains(known, args[0])
	for _, c := range commands() {
		if !named || c.name == args[0] {
			options = append(options, kong.DynamicCommand(c.name, c.help, "", c.flags))
		}
	}
	var general any = &struct{}{}
	if !named {
		general = &struct {
			Version kong.VersionFlag `help:"Print the version."`
		}{}
	}
	parser := kong.Must(general, options...)
	if len(args) == 0 {
		parser.Stdout = os.Stderr
		parser.Exit = func(int) { os.Exit(exitBadInput) }
		args = []string{"help"}
	}
	if args[0] == "help" {
		args = append(args[1:], "--help")
	}
	chosen, err := parser.Parse(shieldMinusSigns(args))
	if err != nil {
		return usageError(err, args[0], known)
	}
	return chosen.Run()
}

// flagOwners names the commands that have a flag which a user may expect of all.
var flagOwners = map[string]string{
	"--prime":  "lpoly and euler",
	"--shard":  "lpoly and stats",
	"--method": "lpoly, stats and cluster",
	"--memory": "lpoly, stats and cluster",
}

func usageError(err error, command string, known []string) error {
	message := strings.ReplaceAll(err.Error(), shield, "")
	flag, _, _ := strings.Cut(strings.TrimPrefix(message, "unknown flag "), ",")
	switch {
	case !slices.Contains(known, command):
		return refuse(errors.New(message), "The commands are "+names(known)+", as in: lseries lpoly 'x^3 - x + 1' --to 100")
	case flagOwners[flag] != "":
		return refuse(fmt.Errorf("%s is not a flag of %s, only of %s", flag, command, flagOwners[flag]))
	case strings.HasPrefix(message, "unexpected argument") && command == "verify":
		return refuse(errors.New(message), "verify checks one file at a time.")
	case strings.HasPrefix(message, "unexpected argument"):
		return refuse(errors.New(message), "Put the curve in quotes, and --to before the bound: lseries lpoly 'y^2 = x^3 + 1' --to 100")
	}
	return refuse(errors.New(message), "lseries "+command+" --help has examples.")
}

// shield hides a leading minus sign from kong. No real argument holds this byte.
const shield = "\x00"

// shieldMinusSigns marks the arguments, such as -x^5+1 and -5, that start with a
// minus sign but are no flags. Short flags are letters, and -o may have the name
// of a file joined to it.
func shieldMinusSigns(args []string) []string {
	args = slices.Clone(args)
	for i, arg := range args {
		rest, minus := strings.CutPrefix(arg, "-")
		isFlag := strings.HasPrefix(rest, "-") || strings.TrimFunc(rest, unicode.IsLetter) == "" ||
			strings.HasPrefix(strings.TrimPrefix(rest, "q"), "o") && !strings.Contains(rest, "^")
		if minus && !isFlag {
			args[i] = shield + arg
		}
	}
	return args
}

func decodeString(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("a")
	if err != nil {
		return errors.New("a value is missing")
	}
	target.SetString(strings.TrimPrefix(fmt.Sprint(token.Value), shield))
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
