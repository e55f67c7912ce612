package main

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/data"
	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/generate/census"
	"github.com/matcat/matcat/generate/census/chart"
)

func censusCommand() command {
	return command{
		name: "census", args: "[TABLE]", summary: "recompute a published table, beside the printed one", uses: "jobs format",
		details:  "With no argument it lists the tables. It needs no catalogue, and exits 1 on a mismatch.\n--format may also be latex.",
		examples: []string{"census", "census hlineny-2 --max-size 9", "census hlineny-2 --open --row GF5-iso --max-size 10", "census A076766 --max-size 10 --plot binary.svg"},
		flags: []cli.Flag{
			numberFlag("max-size", "go up to `N` elements", "as far as about a minute goes"),
			listFlag("row", "only these `ROWS`, such as GF4,GF4-iso; may be repeated"),
			switchFlag("open", "compute the cells that have no published value too"),
			textFlag("plot", "also draw the table's growth in `FILE`, which ends in .svg, .png or .pdf"),
		},
		action: runCensus,
	}
}

func runCensus(c *call) error {
	if err := c.arguments(0, 1); err != nil {
		return err
	}
	if c.NArg() == 0 {
		return c.listTables()
	}
	table, err := census.Lookup(c.Args().First())
	if err != nil {
		return err
	}
	plot := c.String("plot")
	kind := strings.ToLower(strings.TrimPrefix(cmp.Or(filepath.Ext(plot), "svg"), "."))
	if err := chart.Check(kind); err != nil {
		return err
	}
	o := census.Options{MaxSize: c.optional("max-size"), Open: c.Bool("open"), Jobs: c.Int("jobs"),
		Progress: func(what string, p generate.Progress) { c.progress(what, p.Fraction, p.Found) }}
	for _, rows := range c.StringSlice("row") {
		o.Rows = append(o.Rows, strings.Split(rows, ",")...)
	}
	grace.Store(int64(10 * time.Second)) // to remove what it has spilled
	results, err := table.Compute(c.ctx, o)
	if err != nil {
		return err
	}
	if err := c.printCensus(table, results); err != nil {
		return err
	}
	if plot != "" {
		var image bytes.Buffer
		if err := chart.Write(&image, kind, table, results); err != nil {
			return err
		}
		if err := os.WriteFile(plot, image.Bytes(), 0o666); err != nil {
			return err
		}
	}
	return c.censusNotes(results)
}

func (c *call) listTables() error {
	t := c.table("table", "counts", "cells", "source")
	for _, table := range census.Tables() {
		printed := slices.DeleteFunc(table.Cells, func(cell census.Cell) bool { return !cell.Printed })
		if err := t.add(table.Name, table.Title, len(printed), table.Source); err != nil {
			return err
		}
	}
	return t.end()
}

func (c *call) printCensus(table census.Table, results []census.Result) error {
	switch c.format {
	case "table":
		return c.printGrid(newGrid(results))
	case "latex":
		c.printLaTeX(table, newGrid(results))
		return nil
	}
	columns := []string{"row", "size", "published", "computed", "status", "rank"}
	if table.Cells[0].Rank == data.AllRanks {
		columns = columns[:5]
	}
	t := c.table(columns...)
	for _, r := range results {
		if err := t.Row([]any{r.Row, r.Size, r.Published, r.Computed, string(r.Status), r.Rank}[:len(columns)]); err != nil {
			return err
		}
	}
	return t.end()
}

func (c *call) censusNotes(results []census.Result) error {
	counts, firstSkipped := map[census.Status]int{}, generate.MaxSize
	for _, r := range results {
		switch counts[r.Status]++; r.Status {
		case census.Erratum:
			c.note("erratum at size %d: the source prints %d, but %s", r.Size, *r.Published, r.Reason)
		case census.Mismatch:
			c.note("MISMATCH in row %s at size %d: computed %d, expected %d", r.Row, r.Size, *r.Computed, *cmp.Or(r.Correction, r.Published, r.Own))
		case census.Skipped:
			firstSkipped = min(firstSkipped, r.Size)
		}
	}
	c.note("%d cells agree with the source", counts[census.Agrees])
	if n := counts[census.New]; n > 0 {
		c.note("%d cells have no published value, and are matcat's own", n)
	}
	if counts[census.Skipped] > 0 {
		c.note("stopped before size %d, which would take more than about a minute: give --max-size to go on", firstSkipped)
	}
	if n := counts[census.Open]; n > 0 && c.Bool("open") {
		c.note("stopped before %d open cells, which would take more than about a minute: give --row and --max-size to go on", n)
	} else if n > 0 {
		c.note("%d cells are open in the source: give --open to compute them", n)
	}
	if counts[census.Mismatch] > 0 {
		return errNo
	}
	return nil
}
