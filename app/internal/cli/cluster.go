package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"lseries/app/internal/batch/cluster"
	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/batch/shard"
	"lseries/app/internal/cli/console"
	"lseries/app/internal/results/duration"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

type clusterRun struct {
	Curve   string   `arg:"" help:"A curve, or @FILE for a list, written as for lpoly."`
	Options []string `arg:"" optional:"" name:"option" sep:"none" help:"After --, options for sbatch or for parallel."`

	rangeFlags `embed:"" group:"Primes:"`
	degreeFlag `embed:"" group:"Primes:"`

	Engine    string `group:"Cluster:" required:"" enum:"slurm,parallel" placeholder:"NAME" help:"slurm or parallel."`
	Dir       string `group:"Cluster:" required:"" placeholder:"DIR" help:"The folder for the plan, the shards and the logs of this one job. For Slurm, every node must see it."`
	Shards    *int   `group:"Cluster:" placeholder:"N" help:"Cut the job into N shards (default: an hour each, but from 16 to 1000)."`
	Retries   int    `group:"Cluster:" placeholder:"N" default:"3" help:"Give up a task after N retries that get no further (default: 3)."`
	Program   string `group:"Cluster:" placeholder:"PATH" help:"Where lseries is on the nodes (default: this program)."`
	DryRun    bool   `group:"Cluster:" help:"Print the script and the command that would submit it, and change nothing."`
	MaxQueued int    `group:"Cluster:" placeholder:"N" help:"Slurm: have at most N tasks in the queue at a time."`
	Hosts     string `group:"Cluster:" name:"sshloginfile" placeholder:"FILE" help:"parallel: the hosts (default: this machine)."`
	Shared    bool   `group:"Cluster:" help:"parallel: the hosts all see DIR and the program, so copy nothing. Only then can the shards share a forest."`

	statsOutputFlags `embed:"" group:"Output:"`
	Stats            bool `group:"Output:" help:"Keep no rows, only what lseries stats prints."`

	engineFlags `embed:"" group:"Each shard:" set:"threads=1"`
}

// Help is the text that kong puts before the flags.
func (*clusterRun) Help() string {
	return `Cuts the job into shards, runs them, resumes those that stop, and merges them. Run again, with or without --resume, it does only what is missing.

Examples:

    lseries cluster '[0,0,1,-1,0]' --to 2^36 --engine slurm --dir run -o all.csv -- --partition=long --time=4:00:00
    lseries cluster 'x^5 - x + 1' --to 2^26 --engine parallel --sshloginfile hosts --dir run -o all.csv`
}

func (c *clusterRun) Run(ctx context.Context, messages *console.Console) error {
	if err := cmp.Or(c.check(rowFormats()), c.checkFlags()); err != nil {
		return err
	}
	if c.Stats {
		if err := c.checkStats(); err != nil {
			return err
		}
	}
	job, err := c.job()
	threads, flagsErr := c.apply(&job)
	if err := cmp.Or(err, flagsErr); err != nil {
		return err
	}
	job.DegreeOne = c.DegreeOne
	from := source{text: c.Curve, job: job, quiet: c.Quiet, outputs: []*string{c.Output}, stdin: c.streams.In}
	from.fields = rangeField
	if strings.HasPrefix(c.Curve, "@") {
		from.fields = fieldRule{reason: "a cluster takes only lists over Q"}
	}
	in, err := from.read(ctx, messages)
	if err != nil {
		return err
	}
	defer in.close()
	plan, err := c.plan(messages, in, threads)
	if err != nil {
		return err
	}
	return in.outcome(c.carryOut(ctx, messages, plan))
}

func (c *clusterRun) carryOut(ctx context.Context, messages *console.Console, plan *cluster.Plan) error {
	scheduler, err := c.scheduler(ctx, plan)
	if err != nil {
		return badInput(err)
	}
	if c.DryRun {
		if ready := plan.Ready(ctx); len(ready) > 0 {
			_, err = c.streams.Out.WriteString(scheduler.Script(ctx, ready))
		} else {
			messages.Say("every shard is done")
		}
		return err
	}
	if done, err := c.checkOutput(ctx, plan.Job); err != nil {
		return err
	} else if done {
		c.say(messages, "%s is complete; there is nothing to do", *c.Output)
		return c.addMissingHTML()
	}
	if err := plan.Claim(); err != nil {
		return creationError("--dir", c.Dir, err)
	}
	defer plan.Release()
	if plan.Unlocked() {
		c.noteNoLocks(messages, c.Dir)
	}
	// A refusal of --html must not wait for the merge.
	if err := c.withHTML(func(*htmlFile) error { return nil }); err != nil {
		return err
	}
	watch := cluster.Watch{
		Plan:      plan,
		Scheduler: scheduler,
		Retries:   c.Retries,
		MaxQueued: c.MaxQueued,
		Say:       func(line string) { c.say(messages, "%s", line) },
	}
	if err := watch.Run(ctx); err != nil {
		return err
	}
	return c.merge(ctx, messages, plan)
}

// merge joins the shards, whose checksums the watch has checked.
func (c *clusterRun) merge(ctx context.Context, messages *console.Console, plan *cluster.Plan) error {
	names := make([]string, plan.Shards)
	for i := range names {
		names[i] = plan.File(i)
	}
	files, err := openToMerge(names)
	if err != nil {
		return err
	}
	c.Resume = c.isFile()
	joining := mergeCommand{statsOutputFlags: c.statsOutputFlags}
	return joining.join(ctx, messages, files, false)
}

func (c *clusterRun) checkFlags() error {
	var fault string
	switch slurm := c.Engine == "slurm"; {
	case c.HTML != nil && !c.Stats:
		fault = "--html is for --stats"
	case c.Stats && strings.HasPrefix(c.Curve, "@"):
		fault = "--stats is for one curve, not a list"
	case len(c.Options) > 0 && !strings.HasPrefix(c.Options[0], "-"):
		fault = fmt.Sprintf("unexpected argument %s; put the curve in quotes, and the engine's options after --", c.Options[0])
	case c.Dir == "":
		fault = "--dir: the name of the folder is empty"
	case c.Shards != nil && (*c.Shards < 1 || *c.Shards > shard.MaxCount):
		fault = fmt.Sprintf("--shards must be from 1 to %d", shard.MaxCount)
	case slurm && (c.Hosts != "" || c.Shared):
		fault = "--sshloginfile and --shared are for --engine parallel"
	case !slurm && c.MaxQueued > 0:
		fault = "--max-queued is for --engine slurm; for parallel, end the command with -- --jobs N"
	default:
		return nil
	}
	return badInput(errors.New(fault))
}

func (c *clusterRun) plan(messages *console.Console, in input, threads int) (_ *cluster.Plan, err error) {
	t := in.first()
	request := cluster.Request{
		Dir:      c.Dir,
		Job:      t.Job,
		Entry:    c.entry(t.Job),
		Shards:   *cmp.Or(c.Shards, new(int)),
		Command:  cluster.Command{Threads: max(threads, 1), Flags: taskFlags(t.Job)},
		Isolated: c.isolated(),
	}
	if in.list != nil {
		request.List = &cluster.List{Text: in.list.file.Text(), Columns: in.layout.Columns, Seconds: in.seconds}
		if c.A1Only {
			request.List.Columns = 1
		}
		request.Entry = in.manifestJob(manifest.LPoly)
		request.Entry.Format = listShardFormat(c.Format)
	}
	if request.Command.Program, err = c.program(); err != nil {
		return nil, err
	}
	plan, err := cluster.NewPlan(request)
	if err != nil {
		return nil, badInput(fmt.Errorf("--dir %s: %w", c.Dir, err))
	}
	if !c.Quiet && in.list == nil {
		messages.Say(t.introduction()...)
	}
	c.say(messages, "%s", describePlan(plan))
	return plan, nil
}

// isolated reports whether the hosts do not see the folder.
func (c *clusterRun) isolated() bool { return c.Hosts != "" && !c.Shared }

// entry describes the job in the format of its shards.
func (c *clusterRun) entry(job engine.Job) manifest.Job {
	if c.Stats {
		entry := manifest.NewJob(manifest.Stats, job)
		entry.Format = format.JSON
		return entry
	}
	entry := manifest.NewJob(manifest.LPoly, job)
	entry.Format = format.CSV
	return entry
}

// program returns the path of lseries on the nodes.
func (c *clusterRun) program() (string, error) {
	switch {
	case c.Program == "":
		return os.Executable()
	case strings.Contains(c.Program, "/") && !c.isolated():
		return filepath.Abs(c.Program) // the tasks run in another folder
	}
	return c.Program, nil
}

func describePlan(plan *cluster.Plan) string {
	seconds := plan.Seconds()
	if plan.SharesForest() {
		return fmt.Sprintf("%d shards share a forest, in %d tasks; about %s on one core in all",
			plan.Shards, plan.Tasks(), duration.Roughly(seconds))
	}
	return fmt.Sprintf("%d shards of about %s each on one core, %s in all",
		plan.Shards, duration.Roughly(seconds/float64(plan.Shards)), duration.Roughly(seconds))
}

func taskFlags(job engine.Job) (flags []string) {
	if job.Method != engine.Auto {
		flags = append(flags, "--method", string(job.Method))
	}
	if job.DegreeOne {
		flags = append(flags, "--degree-one")
	}
	if job.Memory != 0 {
		flags = append(flags, "--memory", fmt.Sprint(job.Memory))
	}
	return flags
}

func (c *clusterRun) scheduler(ctx context.Context, plan *cluster.Plan) (cluster.Scheduler, error) {
	program := map[string]string{"slurm": "sbatch", "parallel": "parallel"}[c.Engine]
	if _, err := exec.LookPath(program); err != nil && !c.DryRun {
		return nil, fmt.Errorf("--engine %s: %s is not installed here, or is not on PATH", c.Engine, program)
	}
	if c.Engine == "slurm" {
		e := &cluster.Slurm{Plan: plan, Options: c.Options}
		return e, e.Check()
	}
	if !c.DryRun {
		if err := cluster.CheckParallel(ctx); err != nil {
			return nil, fmt.Errorf("--engine parallel: %w", err)
		}
	}
	e := &cluster.Parallel{Plan: plan, Options: c.Options, Shared: c.Shared, Send: c.Program == ""}
	if c.Hosts == "" {
		return e, nil
	}
	if _, err := os.Stat(c.Hosts); err != nil {
		return nil, fmt.Errorf("--sshloginfile %s: %w", c.Hosts, outfile.Cause(err))
	}
	var err error
	e.Hosts, err = filepath.Abs(c.Hosts)
	return e, err
}

// checkOutput finds, before days of work, whether the merge would be refused or is done.
func (c *clusterRun) checkOutput(ctx context.Context, job manifest.Job) (done bool, err error) {
	if !c.isFile() {
		return false, nil
	}
	job.Format = cmp.Or(c.Format, job.Format)
	// The result may be meant for the folder that is yet to be made.
	if dir, _ := filepath.Abs(c.Dir); dir != "" {
		if name, _ := filepath.Abs(*c.Output); filepath.Dir(name) == dir {
			_ = os.MkdirAll(dir, 0o777)
		}
	}
	run, err := outfile.Begin(ctx, *c.Output, job, outfile.Options{Resume: true, Replace: c.Force})
	if errors.Is(err, outfile.ErrDone) {
		return true, nil
	} else if err != nil {
		return false, creationError("-o", *c.Output, err)
	}
	if run.Abandon() != "" {
		return false, badInput(fmt.Errorf("-o %s: an unfinished run has this name; give another", *c.Output))
	}
	return false, nil
}
