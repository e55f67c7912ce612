package main

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"github.com/urfave/cli/v2"
	"golang.org/x/sync/errgroup"

	"github.com/matcat/matcat/catalog"
	"github.com/matcat/matcat/matroid/format"
)

func showCommand() command {
	return command{
		name: "show", args: "M...", summary: "print a matroid's names, id and invariants", uses: "db jobs format",
		details:  "It needs no catalogue, except to look up an id.\n" + matroidHelp,
		examples: []string{"show F7", "show GF3:1011/0112 'K5*' --columns name,id,tutte --format json"},
		flags: slices.Concat([]cli.Flag{
			textFlag("columns", "compute only these `FIELDS`"),
			&cli.DurationFlag{Name: "timeout", Value: 3 * time.Second, Usage: "skip a field that takes longer than `TIME`; 0 waits for all"},
		}, inputFlags()),
		action: show,
	}
}

// A shower describes matroids on all cores, and prints them in order.
type shower struct {
	*table
	describers []*catalog.Describer
	waiting    []*format.Item
}

func show(c *call) error {
	if err := c.arguments(1, -1); err != nil {
		return err
	}
	s := new(shower)
	for range min(cmp.Or(c.Int("jobs"), runtime.GOMAXPROCS(0)), 64) {
		d, err := catalog.NewDescriber(words(c.String("columns")))
		if err != nil {
			return err
		}
		d.Patience, s.describers = c.Duration("timeout"), append(s.describers, d)
	}
	s.table = c.table(s.describers[0].Fields()...)
	for it, err := range c.items(c.Args().Slice()...) {
		if err != nil {
			return cmp.Or(s.finish(), err)
		}
		if s.waiting = append(s.waiting, it); len(s.waiting) == 256 || it.Matroid.Size() > 16 {
			if err := s.drain(); err != nil {
				return err
			}
		}
	}
	return s.finish()
}

func (s *shower) finish() error {
	if err := s.drain(); err != nil || s.format == "table" || s.rows == 0 {
		return err
	}
	return s.end()
}

func (s *shower) drain() error {
	rows := make([][]any, len(s.waiting))
	group, ctx := errgroup.WithContext(s.ctx)
	var next atomic.Int64
	for _, d := range s.describers {
		group.Go(func() error {
			for i := int(next.Add(1)) - 1; i < len(rows); i = int(next.Add(1)) - 1 {
				values, skipped, err := d.Describe(ctx, s.waiting[i].Matroid)
				if err != nil {
					return err
				}
				for _, reason := range skipped {
					s.aside(fmt.Sprintf("skipped for matroid %d: %s", s.rows+int64(i)+1, reason))
				}
				for j := range values {
					values[j] = withLabels(s.waiting[i], values[j])
				}
				rows[i] = values
			}
			return nil
		})
	}
	err := group.Wait()
	for i := 0; i < len(rows) && err == nil; i++ {
		if s.format != "table" {
			err = s.Row(rows[i])
			continue
		}
		if s.rows++; s.rows > 1 {
			s.printf("\n")
		}
		err = s.record(s.columns, rows[i]...)
	}
	s.waiting = s.waiting[:0]
	return err
}
