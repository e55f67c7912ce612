package main

import (
	"iter"

	"github.com/matcat/matcat/catalog"
	"github.com/matcat/matcat/matroid/format"
)

func importCommand() command {
	return command{
		name: "import", args: "FILE...", summary: "add the matroids of files to the catalogue", uses: "db jobs format",
		details:  "If any is faulty, none is added. Imported matroids never count as coverage.\n" + matroidHelp,
		examples: []string{"import n07r03.txt", "import code.txt --field GF4 --reduced"},
		flags:    inputFlags(),
		action: func(c *call) error {
			if err := c.arguments(1, -1); err != nil {
				return err
			}
			return c.store(c.items(c.Args().Slice()...))
		},
	}
}

// store adds matroids to the catalogue, and reports how many were new.
func (c *call) store(items iter.Seq2[*format.Item, error]) error {
	var stored catalog.Stored
	err := c.write(c.options(), func(w *catalog.Writer) (err error) {
		stored, err = w.Import(c.ctx, items)
		return err
	})
	if err != nil {
		return err
	}
	return c.record([]string{"read", "new", "known", "new_representations"},
		stored.Listed, stored.NewMatroids, stored.Listed-stored.NewMatroids, stored.NewRepresentations)
}
