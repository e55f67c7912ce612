package main

import (
	"cmp"
	"time"

	"github.com/matcat/matcat/catalog"
)

func mergeCommand() command {
	return command{
		name: "merge", args: "FILE...", summary: "join catalogues and shards, or sum up the tallies of counting shards", uses: "db format",
		details: "It is all or nothing, and can be repeated. A family is covered once all its shards are in\n" +
			"and the mass formula holds. It exits 1 if a shard is still missing.",
		examples: []string{"merge shard-0.db shard-1.db --db all.db", "merge tally-0.json tally-1.json"},
		action: func(c *call) error {
			if err := c.arguments(1, -1); err != nil {
				return err
			}
			grace.Store(int64(30 * time.Second))
			merged, err := catalog.Merge(c.ctx, c.path(), c.Args().Slice(), c.options())
			if err != nil {
				return err
			}
			return c.reportMerge(merged)
		},
	}
}

func (c *call) reportMerge(merged *catalog.Merged) (err error) {
	var answer error
	for _, run := range merged.Runs {
		switch {
		case run.Missing != nil:
			c.note("%v is incomplete: shard %s is missing or unfinished", run, run.MissingShards())
			answer = errNo
		case run.Counting:
			err = cmp.Or(err, c.printTotals(run.Totals))
			fallthrough
		default:
			c.note("%v is complete, with %d matroids", run, run.Totals.Count())
		}
	}
	if merged.Wrote {
		err = cmp.Or(err, c.record([]string{"new_matroids", "new_representations"}, merged.NewMatroids, merged.NewRepresentations))
	}
	return cmp.Or(err, answer)
}
