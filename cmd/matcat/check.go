package main

import (
	"cmp"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/catalog"
)

func checkCommand() command {
	return command{
		name: "check", summary: "test a conjecture on the stored matroids", uses: "db jobs format",
		details: "It prints the smallest counterexamples and exits 1, or says what it searched and exits 0.\n" +
			"If the conclusion is NULL for some matroid, and false for none, it exits 2.",
		examples: []string{`check --if "binary AND ternary" --then "regular"`, `check --if "self_dual AND size <= 8" --then "representable(matroid, 'GF7')"`},
		flags: []cli.Flag{
			textFlag("if", "the premise, an SQL `CONDITION`; without it, all matroids are tested"),
			textFlag("then", "the conclusion, an SQL `CONDITION`"),
			numberFlag("max-size", "search up to `N` elements", "all"),
			numberFlag("limit", "print at most `N` counterexamples", "10"),
			switchFlag("represented", "test represented matroids"),
		},
		action: check,
	}
}

func check(c *call) error {
	if err := cmp.Or(c.arguments(0, 0), c.require("then")); err != nil {
		return err
	}
	cat, err := c.open()
	if err != nil {
		return err
	}
	claim := catalog.Conjecture{If: c.String("if"), Then: c.String("then"), Represented: c.Bool("represented"), MaxSize: c.optional("max-size")}
	o, err := cat.Check(c.ctx, claim, max(*cmp.Or(c.optional("limit"), new(10)), 1))
	if err != nil {
		return err
	}
	if o.NullIf > 0 {
		c.note("warning: --if is NULL for %d matroids, which were not tested", o.NullIf)
	}
	if o.NullThen > 0 {
		c.note("warning: --then is NULL for %d matroids that satisfy --if, the first being %s", o.NullThen, o.Undecided[0].ID)
	}
	switch {
	case o.Failed > 0:
		err = c.examples(o.Counterexamples, claim.Represented)
		c.note("the smallest counterexamples have %d elements; %d of that size are stored", o.Counterexamples[0].Size, o.Failed)
		c.searched(o.Searched)
		return cmp.Or(err, errNo)
	case o.NullThen > 0:
		c.searched(o.Searched)
		return fmt.Errorf("undecided: --then holds for %d matroids, but is NULL for %d", o.Satisfied-o.NullThen, o.NullThen)
	case o.Satisfied == 0:
		c.note("warning: no stored matroid satisfies --if, so nothing was tested")
	}
	return c.record([]string{"holds", "satisfied", "searched"}, true, o.Satisfied, o.Searched.String())
}

func (c *call) examples(examples []catalog.Example, represented bool) error {
	columns := []string{"id", "name", "size", "rank", "matroid", "matrix"}
	if !represented {
		columns = columns[:5]
	}
	t := c.table(columns...)
	for _, e := range examples {
		var name any
		if e.Name != "" {
			name = e.Name
		}
		if err := t.Row([]any{e.ID, name, e.Size, e.Rank, e.Matroid, e.Matrix}[:len(columns)]); err != nil {
			return err
		}
	}
	return t.end()
}
