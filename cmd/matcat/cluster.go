package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/catalog/cluster"
	"github.com/matcat/matcat/generate"
)

// sbatchFlags are passed on under their own names.
var sbatchFlags = []string{"partition", "time", "account", "mem", "cpus-per-task"}

func clusterCommand() command {
	dir := func() cli.Flag {
		return &cli.StringFlag{Name: "dir", Value: "matcat-run", Usage: "the run's `FOLDER`, which all nodes must see"}
	}
	submitFlags := []cli.Flag{dir(), numberFlag("shards", "cut the run into `M` tasks", "none"),
		listFlag("sbatch", "pass `OPTION` to sbatch, such as --qos=long; may be repeated"),
		switchFlag("dry-run", "print the script, and submit nothing")}
	for _, name := range sbatchFlags {
		submitFlags = append(submitFlags, textFlag(name, "sbatch's --"+name+" `VALUE`"))
	}
	const example = "cluster submit --shards 100 --time 2:00:00 generate --field GF3 --size 15 --count"
	return command{
		name: "cluster", summary: "run a generation as a Slurm job array",
		examples: []string{example, "cluster status", "cluster collect"},
		subs: []command{{
			name: "submit", args: "[generate ... | extend ...]", summary: "submit the shards that are neither done nor queued",
			details:  "Its own flags come before the generation. To submit what is missing, the generation may be left out.",
			examples: []string{example, "cluster submit --time 8:00:00"}, flags: submitFlags, action: submit,
		}, {
			name: "status", summary: "say which shards are done, running, pending or failed", uses: "format",
			details: "It exits 1 if a shard has failed.", examples: []string{"cluster status --dir gf3"},
			flags: []cli.Flag{dir()}, action: status,
		}, {
			name: "collect", summary: "merge the shards, and verify the result", uses: "db jobs format",
			details: "It exits 1, and merges nothing, if a shard is not done.", examples: []string{"cluster collect --dir gf3 --db gf3.db"},
			flags: []cli.Flag{dir()}, action: collect,
		}},
	}
}

// innerPlan reads the generation that follows submit's flags, without running it.
func (c *call) innerPlan() (plan *generate.Plan, counting bool, err error) {
	args := c.Args().Slice()
	inner, specOf := generateCommand(), generateSpec
	if args[0] == "extend" {
		inner, specOf = extendCommand(), extendSpec
	} else if args[0] != "generate" {
		return nil, false, fmt.Errorf("a cluster runs generate or extend, not %q", args[0])
	}
	inner.action = func(c *call) (err error) {
		if i := slices.IndexFunc([]string{"print", "shard", "checkpoint", "estimate"}, c.IsSet); i >= 0 {
			return errors.New("the generation takes no --print, --shard, --checkpoint or --estimate here: each task has its own shard and file")
		}
		plan, _, err = c.plan(specOf)
		counting = c.Bool("count")
		return err
	}
	app := newApp(c.console)
	app.Commands = []*cli.Command{inner.build(c.console)}
	err = app.RunContext(c.ctx, flagsFirst(app, slices.Concat([]string{"matcat"}, args)))
	return plan, counting, err
}

func (c *call) clusterRun() (*cluster.Run, error) {
	if c.NArg() == 0 {
		return cluster.Open(c.String("dir"))
	}
	plan, counting, err := c.innerPlan()
	if plan == nil {
		return nil, cmp.Or(err, errors.New("nothing was submitted"))
	}
	if err := c.require("shards"); err != nil {
		return nil, err
	}
	return cluster.New(c.String("dir"), plan.Settings(), c.Int("shards"), counting)
}

func submit(c *call) error {
	run, err := c.clusterRun()
	if err != nil {
		return err
	}
	if c.IsSet("shards") && c.Int("shards") != run.Shards {
		return fmt.Errorf("the run has %d shards, and that cannot change", run.Shards)
	}
	if run.Binary, err = os.Executable(); err != nil {
		return err
	}
	// Later options override earlier ones, so a new time limit can follow the old.
	var options []string
	for _, name := range sbatchFlags {
		if c.IsSet(name) {
			options = append(options, "--"+name+"="+c.String(name))
		}
	}
	for _, option := range c.StringSlice("sbatch") {
		if options = append(options, option); !strings.HasPrefix(option, "-") {
			return fmt.Errorf("--sbatch takes one whole option, such as --qos=long, not %q", option)
		}
	}
	run.Options = append(slices.DeleteFunc(run.Options, func(o string) bool { return slices.Contains(options, o) }), options...)
	if c.Bool("dry-run") {
		c.printf("%s", run.Script())
		return nil
	}
	if strings.Contains(run.Binary, "go-build") {
		return errors.New("the tasks need a matcat that stays in place: use `go install` or `go build`, not `go run`")
	}
	submitted, err := run.Submit(c.ctx)
	if err != nil {
		return err
	}
	return c.record([]string{"submitted", "shards"}, submitted, run.Shards)
}

func status(c *call) error {
	run, err := cluster.Open(c.String("dir"))
	if err := cmp.Or(c.arguments(0, 0), err); err != nil {
		return err
	}
	states, problems, err := run.Status(c.ctx)
	if err != nil {
		return err
	}
	t := c.table("state", "count", "shards")
	for _, state := range []cluster.State{cluster.Done, cluster.Running, cluster.Pending, cluster.Failed, cluster.Unsubmitted} {
		shards, count := cluster.Select(states, state)
		err = cmp.Or(err, t.add(string(state), count, shards))
	}
	err = cmp.Or(err, t.end())
	for _, problem := range problems {
		c.note("%v", problem)
	}
	if slices.Contains(states, cluster.Failed) {
		c.note("`matcat cluster submit` runs the failed shards again, from where they stopped")
		return cmp.Or(err, errNo)
	}
	return err
}

func collect(c *call) error {
	run, err := cluster.Open(c.String("dir"))
	if err := cmp.Or(c.arguments(0, 0), err); err != nil {
		return err
	}
	grace.Store(int64(30 * time.Second))
	merged, err := run.Collect(c.ctx, c.path(), c.options())
	if err != nil {
		return err
	}
	if err := c.reportMerge(merged); err != nil || !merged.Wrote {
		return err
	}
	return c.verify(true)
}
