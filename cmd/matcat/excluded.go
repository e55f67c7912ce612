package main

import (
	"cmp"

	"github.com/urfave/cli/v2"
)

func excludedCommand() command {
	return command{
		name: "excluded-minors", summary: "list the minor-minimal stored matroids outside a class", uses: "db jobs format",
		details: "The list is complete only within the families that the catalogue covers, which it names.\n" +
			"It exits 1 if it meets a matroid in the class with a minor outside it.",
		examples: []string{"excluded-minors --class ternary --max-size 8", `excluded-minors --class "branch_width(matroid) <= 3" --within binary --max-size 10`},
		flags: []cli.Flag{
			textFlag("class", "a minor-closed class, as an SQL `CONDITION`"),
			textFlag("within", "look only among the matroids that satisfy `CONDITION`"),
			numberFlag("max-size", "search up to `N` elements", "none"),
			switchFlag("count", "print their number"),
		},
		action: excluded,
	}
}

func excluded(c *call) error {
	if err := cmp.Or(c.arguments(0, 0), c.require("class", "max-size")); err != nil {
		return err
	}
	cat, err := c.open()
	if err != nil {
		return err
	}
	size := c.Int("max-size")
	found, err := cat.ExcludedMinors(c.ctx, c.String("class"), c.String("within"), size)
	if err != nil {
		return err
	}
	if c.Bool("count") {
		c.printf("%d\n", len(found.Minors))
	} else if err := c.examples(found.Minors, false); err != nil {
		return err
	}
	c.searched(found.Searched)
	if complete := found.Searched.AllUpTo(); complete < size {
		c.note("warning: from %d elements on the catalogue does not hold all matroids, so an excluded minor outside those families is missed", complete+1)
	}
	if found.Member != "" {
		c.note("warning: the class is not minor-closed: %s is in it, but its minor %s is not", found.Member, found.Outsider)
		return errNo
	}
	return nil
}
