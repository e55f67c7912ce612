package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/catalog"
	"github.com/matcat/matcat/generate"
)

// This file has what generate and extend share.

func runFlags() []cli.Flag {
	return []cli.Flag{
		textFlag("rank", "the rank, or a `RANGE` of ranks"),
		listFlag("forbid", "leave out matroids with the minor `N`; may be repeated"),
		switchFlag("iso", "keep one represented matroid for each abstract one"),
		switchFlag("count", "count them, and store nothing"),
		printFlag("print"),
		textFlag("shard", "do part `I/M` of the work, I counting from 0"),
		textFlag("checkpoint", "with --count, keep the tally in `FILE` and go on from it"),
		switchFlag("estimate", "predict the count, the core-hours and the disk space, in a few seconds"),
	}
}

// plan completes a command's Spec with the shared flags.
func (c *call) plan(specOf func(*call) (generate.Spec, error)) (*generate.Plan, generate.Spec, error) {
	spec, err := specOf(c)
	if err := cmp.Or(err, c.exclusive("count", "print"), c.exclusive("estimate", "print"), c.exclusive("estimate", "checkpoint")); err != nil {
		return nil, spec, err
	}
	if c.IsSet("checkpoint") && !c.Bool("count") {
		return nil, spec, errors.New("--checkpoint goes with --count; a run that stores goes on from its catalogue")
	}
	spec.Iso = c.Bool("iso")
	if c.IsSet("rank") {
		ranks, err := generate.ParseRange(c.String("rank"), generate.MaxSize)
		if spec.Ranks = &ranks; err != nil {
			return nil, spec, fmt.Errorf("--rank: %w", err)
		}
	}
	if c.IsSet("shard") {
		if spec.Shard, err = generate.ParseShard(c.String("shard")); err != nil {
			return nil, spec, err
		}
	}
	for it, err := range c.items(c.StringSlice("forbid")...) {
		if err != nil {
			return nil, spec, fmt.Errorf("--forbid: %w", err)
		}
		minor, err := tables(it)
		if err != nil {
			return nil, spec, fmt.Errorf("--forbid: %w", err)
		}
		spec.Forbid = append(spec.Forbid, minor...)
	}
	plan, err := generate.NewPlan(c.ctx, spec)
	return plan, spec, err
}

func (c *call) runSpec(specOf func(*call) (generate.Spec, error)) error {
	plan, spec, err := c.plan(specOf)
	if err != nil {
		return err
	}
	if c.Bool("estimate") {
		return c.estimate(plan, spec)
	}
	c.announce(plan)
	o := generate.Options{Jobs: c.Int("jobs"), Progress: c.generationProgress(plan.Settings().Field)}
	switch {
	case c.IsSet("print"):
		p, err := c.printer("print")
		if err != nil {
			return err
		}
		if spec.Field == nil && p.needsMatrix() {
			return fmt.Errorf("--print %s needs matrices, and --abstract gives none", p.to)
		}
		o.NewSink = func() generate.Sink { return p.copy() }
		_, err = plan.Run(c.ctx, o)
		return err
	case c.Bool("count"):
		return c.count(plan, o)
	}
	options := c.options()
	options.Shared = spec.Shard.Count > 0
	var stored catalog.Stored
	err = c.write(options, func(w *catalog.Writer) (err error) {
		stored, err = w.Generate(c.ctx, plan, o.Progress)
		return err
	})
	if err != nil {
		return err
	}
	return c.record([]string{"listed", "new_matroids", "new_representations"}, stored.Listed, stored.NewMatroids, stored.NewRepresentations)
}

func (c *call) announce(plan *generate.Plan) {
	if expected := plan.Expected(); expected >= 5000 && plan.Settings().Iso {
		c.note("expect to go through %s represented matroids or more, by the mass formula", roughly(expected))
	} else if expected >= 5000 {
		c.note("expect about %s matroids by the mass formula, and more for those with symmetries", roughly(expected))
	}
}

// roughly keeps three digits.
func roughly(x float64) string {
	if x >= 1e12 {
		return fmt.Sprintf("%.2e", x)
	}
	return fmt.Sprintf("%.0f", threeDigits(x))
}

func threeDigits(x float64) (rounded float64) {
	_, _ = fmt.Sscan(fmt.Sprintf("%.3g", x), &rounded)
	return rounded
}

func (c *call) count(plan *generate.Plan, o generate.Options) (err error) {
	var totals generate.Totals
	if c.IsSet("checkpoint") {
		grace.Store(int64(10 * time.Second))
		totals, err = catalog.CountWithTally(c.ctx, plan, c.String("checkpoint"), o)
	} else {
		totals, err = plan.Run(c.ctx, o)
	}
	if err != nil {
		return err
	}
	return c.printTotals(totals)
}

// printTotals prints one number or, for programs, a row for each size and rank that has a matroid.
func (c *call) printTotals(totals generate.Totals) error {
	if c.format == "table" {
		c.printf("%d\n", totals.Count())
		return nil
	}
	t := c.table("size", "rank", "count", "labelled")
	for _, total := range totals {
		if total.Count == 0 {
			continue
		}
		if err := t.add(total.Size, total.Rank, total.Count, total.Labelled.String()); err != nil {
			return err
		}
	}
	return t.end()
}

func (c *call) estimate(plan *generate.Plan, spec generate.Spec) error {
	var sink generate.Sink
	if !c.Bool("count") {
		sink = catalog.NewTrialSink(c.ctx)
	}
	estimates, err := plan.Estimate(c.ctx, 5*time.Second, sink)
	if err != nil {
		return err
	}
	var count, seconds, disk float64
	exact := true
	for _, e := range estimates {
		count, seconds, exact = count+e.Count, seconds+e.Seconds, exact && e.Exact
		if e.Count > 0 {
			disk += e.Count * catalog.RowBytes(spec.Field, e.Size, e.Ranks[len(e.Ranks)/2])
		}
	}
	if !exact {
		count = threeDigits(count)
	}
	whole := func(x float64) any {
		if x >= 1e15 {
			return x
		}
		return int64(math.Round(x))
	}
	if sink == nil {
		c.note("the time is for counting, which needs no disk; disk_bytes is what storing would take")
	} else {
		c.note("the time is for the search and the invariants, without SQLite's; give --count for the time to count")
	}
	return c.record([]string{"count", "core_hours", "disk_bytes"}, whole(count), threeDigits(seconds/3600), whole(threeDigits(disk)))
}
