package main

import (
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/named"
)

func namesCommand() command {
	return command{
		name: "names", summary: "list the named matroids and families", uses: "format",
		details:  "Letter case does not matter, and a trailing * takes the dual.",
		examples: []string{"names"},
		action:   names,
	}
}

func names(c *call) error {
	if err := c.arguments(0, 0); err != nil {
		return err
	}
	t := c.table("name", "aliases", "size", "rank", "description")
	for _, entry := range named.All() {
		var size, rank any
		if !entry.Family {
			o, err := named.Lookup(entry.Names[0])
			if err != nil {
				return err
			}
			size, rank = o.Size(), matroid.RankOf(o)
		}
		if err := t.add(entry.Names[0], entry.Names[1:], size, rank, entry.Description); err != nil {
			return err
		}
	}
	return t.end()
}
