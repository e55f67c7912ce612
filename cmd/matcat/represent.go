package main

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
)

func representCommand() command {
	return command{
		name: "represent", args: "M", summary: "find a matrix for a matroid over a field, or all of them", uses: "format",
		details: "The columns are M's elements, in order. It exits 1 if there is no matrix, unless it is counting.\n" +
			"Field automorphisms do not count as equivalences.\n" + matroidHelp,
		examples: []string{"represent P8 --field GF5", "represent U36 --field GF7 --all", "represent U36 --field GF7 --count --labelled"},
		flags: slices.Concat([]cli.Flag{
			textFlag("field", "the `FIELD` or partial field"),
			switchFlag("all", "print a matrix for each unlabeled represented matroid"),
			switchFlag("count", "print the number of unlabeled represented matroids"),
			&cli.BoolFlag{Name: "labelled", Aliases: []string{"labeled"}, Usage: "print the number of labelled ones", DisableDefaultText: true},
		}, inputFlags("field")),
		action: represent,
	}
}

func represent(c *call) error {
	f, err := c.field()
	if err := cmp.Or(c.arguments(1, 1), c.require("field"), err); err != nil {
		return err
	}
	counting := c.Bool("count") || c.Bool("labelled")
	t := c.table([]string{"representable", "field", "elements", "matrix", "unlabeled", "labelled"}[:map[bool]int{false: 4, true: 6}[c.Bool("all")]]...)
	var answer error
	for it, err := range c.items(c.Args().First()) {
		if err != nil {
			return err
		}
		found, labelled, err := c.representations(it, f, counting || c.Bool("all"))
		switch {
		case err != nil:
		case c.Bool("labelled"):
			c.printf("%d\n", labelled)
		case counting:
			c.printf("%d\n", len(found))
		default:
			err = printMatrices(t, it, f, found, labelled)
		}
		if err != nil {
			return err
		}
		if len(found) == 0 && !counting {
			answer = errNo
		}
	}
	if counting || c.format == "table" {
		return answer
	}
	return cmp.Or(t.end(), answer)
}

func (c *call) representations(it *format.Item, f *field.Field, all bool) ([]*linear.Matrix, int64, error) {
	if all {
		m, err := tables(it)
		if err != nil {
			return nil, 0, err
		}
		return invariants.Representations(c.ctx, m[0], f)
	}
	a, err := invariants.RepresentOracle(c.ctx, it.Matroid, f)
	if a == nil {
		return nil, 0, err
	}
	return []*linear.Matrix{a}, 0, nil
}

func printMatrices(t *table, it *format.Item, f *field.Field, found []*linear.Matrix, labelled int64) error {
	elements := labelledSet(it, matroid.Complement(it.Matroid, nil))
	row := func(matrix any) error {
		if t.format == "table" {
			t.printf("%v\n", cmp.Or(matrix, any("not representable over "+f.String())))
			return nil
		}
		return t.Row([]any{matrix != nil, f.String(), elements, matrix, len(found), labelled}[:len(t.columns)])
	}
	if len(found) == 0 {
		return row(nil)
	}
	if t.format == "table" && it.Labels != nil {
		t.printf("# columns: %v\n", elements)
	}
	for _, a := range found {
		text, err := format.AppendMatrix(nil, a)
		if err := cmp.Or(err, row(string(text))); err != nil {
			return err
		}
	}
	if t.format == "table" && t.Bool("all") {
		t.note("%d unlabeled and %d labelled represented matroids", len(found), labelled)
	}
	return nil
}
