package census

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/matcat/matcat/data"
	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid/named"
)

// Options choose the cells to compute.
type Options struct {
	// Rows, if set, picks rows by name. A name also picks the rows that start with it and a blank.
	Rows []string
	// MaxSize, if set, replaces the table's default.
	MaxSize *int
	// Open computes the cells with no published value too. With Rows and
	// MaxSize, Table 2 then goes on beyond its printed columns.
	Open bool
	Jobs int
	// TempDir takes what does not fit in memory. The default is the system's.
	TempDir string
	// Progress, if set, hears of each search.
	Progress func(what string, p generate.Progress)
}

// A Result is a cell with its computed value, which is nil if it was left out.
type Result struct {
	Cell
	Computed *int64
	Status   Status
}

// openByDefault bounds the represented matroids behind an open cell that is
// computed without a MaxSize, to keep to about a minute.
const openByDefault = 2e7

// Compute regenerates a table's cells, and returns those of the chosen rows.
// It uses what the cells count, and never their values.
func (t Table) Compute(ctx context.Context, o Options) ([]Result, error) {
	cells, err := t.choose(o)
	if err != nil {
		return nil, err
	}
	results := make([]Result, len(cells))
	c := &counter{Options: o, totals: map[generate.Settings]generate.Totals{}, surveys: map[int]*survey{}}
	for i, cell := range cells {
		results[i].Cell = cell
		if wanted, err := t.wants(ctx, cell, o); err != nil {
			return nil, fmt.Errorf("row %s, size %d: %w", cell.Row, cell.Size, err)
		} else if wanted {
			results[i].Computed = new(int64)
			c.expect(cell.Definition, cell.Size)
		}
	}
	for i := range results {
		r := &results[i]
		if r.Computed != nil {
			if *r.Computed, err = c.count(ctx, r.Definition, r.Size, r.Rank); err != nil {
				return nil, err
			}
		}
		r.Status = r.Judge(r.Computed)
	}
	return results, nil
}

func (t Table) choose(o Options) ([]Cell, error) {
	picks := func(name, row string) bool {
		return strings.HasPrefix(strings.ToLower(row)+" ", strings.ToLower(name)+" ")
	}
	for _, name := range o.Rows {
		if !slices.ContainsFunc(t.Rows(), func(row string) bool { return picks(name, row) }) {
			return nil, fmt.Errorf("%s has no row %q: its rows are %s", t.Name, name, strings.Join(t.Rows(), ", "))
		}
	}
	t.Cells = slices.DeleteFunc(slices.Clone(t.Cells), func(c Cell) bool {
		return !c.Printed || o.Rows != nil && !slices.ContainsFunc(o.Rows, func(name string) bool { return picks(name, c.Row) })
	})
	if o.MaxSize == nil {
		return t.Cells, nil
	}
	if *o.MaxSize < 0 || *o.MaxSize > generate.MaxSize {
		return nil, fmt.Errorf("the largest size must lie between 0 and %d", generate.MaxSize)
	}
	whole := Tables()[1] // it has matcat's own counts beyond the printed columns
	for _, row := range t.Rows() {
		for size := 4; o.Open && o.Rows != nil && t.Name == "hlineny-2" && size <= *o.MaxSize; size++ {
			*t.cell(row, size) = *whole.cell(row, size)
		}
	}
	return slices.DeleteFunc(t.Cells, func(c Cell) bool { return c.Size > *o.MaxSize }), nil
}

func (t Table) wants(ctx context.Context, c Cell, o Options) (bool, error) {
	if (c.Published == nil && !o.Open) || (o.MaxSize == nil && c.Size > t.DefaultMaxSize) {
		return false, nil
	}
	if c.Matroid != "" {
		return true, nil
	}
	plan, err := generate.NewPlan(ctx, c.spec(c.Size, c.Rank))
	if err != nil {
		return false, err
	}
	return c.Published != nil || o.MaxSize != nil || plan.Expected() < openByDefault, nil
}

// spec returns the search for the definition's class, with no restriction.
func (d Definition) spec(size, rank int) generate.Spec {
	spec := generate.Spec{Field: d.Field, Class: d.Class, Sizes: generate.Range{Min: size, Max: size}}
	if rank != data.AllRanks {
		spec.Ranks = &generate.Range{Min: rank, Max: rank}
	}
	return spec
}

// A counter computes cells, and keeps what several need.
type counter struct {
	Options
	totals  map[generate.Settings]generate.Totals
	surveys map[int]*survey
}

func (c *counter) run(ctx context.Context, spec generate.Spec, newSink func() generate.Sink) (generate.Totals, error) {
	plan, err := generate.NewPlan(ctx, spec)
	if err != nil {
		return nil, err
	}
	if totals, known := c.totals[plan.Settings()]; known && newSink == nil {
		return totals, nil
	}
	o := generate.Options{Jobs: c.Jobs, NewSink: newSink}
	if c.Progress != nil {
		o.Progress = func(p generate.Progress) { c.Progress(fmt.Sprintf("%s, size %d", plan.Settings().Field, p.Size), p) }
	}
	totals, err := plan.Run(ctx, o)
	c.totals[plan.Settings()] = totals
	return totals, err
}

func (c *counter) count(ctx context.Context, d Definition, size, rank int) (int64, error) {
	switch {
	case d.Matroid != "":
		unlabeled, labelled, err := invariants.Representations(ctx, named.Must(d.Matroid), d.Field)
		if d.Labelled {
			return labelled, err
		}
		return int64(len(unlabeled)), err
	case d.Only == Loopless:
		// A matroid with a loop is one on an element fewer, with a loop added.
		d.Only = Unrestricted
		all, err := c.count(ctx, d, size, rank)
		if err != nil || size == 0 {
			return all, err
		}
		withLoop, err := c.count(ctx, d, size-1, rank)
		return all - withLoop, err
	case d.Only != Unrestricted:
		return c.regular(ctx, d.Only, size)
	case d.Excluding != nil:
		return c.excluding(ctx, d, size)
	}
	totals, err := c.run(ctx, d.spec(size, rank), nil)
	if err != nil || !d.Labelled {
		return totals.Count(), err
	}
	if labelled := totals[0].Labelled; len(totals) == 1 && labelled.IsInt64() {
		return labelled.Int64(), nil
	}
	return 0, errors.New("the labelled count is out of range")
}

// regular counts a class of regular matroids, pruning the binary search by Tutte's excluded minors.
func (c *counter) regular(ctx context.Context, only Restriction, size int) (int64, error) {
	spec := Definition{Field: gf2, Class: generate.ThreeConnected}.spec(size, data.AllRanks)
	names := map[Restriction]string{Graphic: "F7 F7* K5* K33*", Planar: "F7 F7* K5* K33* K5 K33"}[only]
	for _, name := range strings.Fields(cmp.Or(names, "F7 F7*")) {
		spec.Forbid = append(spec.Forbid, named.Must(name))
	}
	totals, err := c.run(ctx, spec, nil)
	return totals.Count(), err
}
