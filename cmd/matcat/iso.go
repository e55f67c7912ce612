package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
)

func isoCommand() command {
	return command{
		name: "iso", args: "M N", summary: "find an isomorphism, or an invariant that tells two matroids apart", uses: "format",
		details:  matroidHelp,
		examples: []string{"iso K4 W3", "iso F7 F7-", "iso GF7:1011/0112 GF7:1011/0113 --equivalent"},
		flags: slices.Concat([]cli.Flag{switchFlag("equivalent", "compare matrices, up to row operations and the scaling and order of columns")},
			inputFlags()),
		action: iso,
	}
}

func iso(c *call) error {
	pair, err := c.pair()
	if err != nil {
		return err
	}
	m, err := tables(pair...)
	if err != nil {
		return err
	}
	question, image := "isomorphic", invariants.Isomorphism(m[0], m[1])
	var a []*linear.Matrix
	if c.Bool("equivalent") {
		if a, err = c.matrices(pair); err == nil {
			image, err = invariants.Equivalence(a[0], a[1])
		}
		if question = "equivalent"; err != nil {
			return err
		}
	}
	if image != nil {
		bijection, err := labelledMap(pair[0], pair[1], image)
		return cmp.Or(err, c.record([]string{question, "bijection"}, true, bijection))
	}
	d, err := invariants.Distinguish(c.ctx, m[0], m[1])
	if d == nil && err == nil {
		d, err = invariants.DistinguishMatrices(a[0], a[1])
	}
	if err != nil {
		return err
	}
	return cmp.Or(c.record([]string{question, "invariant", "first", "second"}, false, d.Invariant, d.First, d.Second), errNo)
}

// matrices returns the represented matroids of the items. One that is abstract
// must have exactly one over the field of the others, or of --field.
func (c *call) matrices(items []*format.Item) ([]*linear.Matrix, error) {
	over, err := c.field()
	all := make([]*linear.Matrix, len(items))
	for i, it := range items {
		if a, ok := it.Matroid.(*linear.Matrix); ok && !it.Abstract {
			all[i], over = a, a.Field
		}
	}
	if over == nil {
		return nil, cmp.Or(err, errors.New("this needs matrices over a finite or partial field: give them, or give --field"))
	}
	for i, it := range items {
		if all[i] != nil {
			continue
		}
		m, err := tables(it)
		if err != nil {
			return nil, err
		}
		found, _, err := invariants.Representations(c.ctx, m[0], over)
		if len(found) != 1 {
			return nil, cmp.Or(err, fmt.Errorf("%s has %d represented matroids over %s, and exactly one is needed: "+
				"give a matrix, such as one that `matcat represent --all` prints", c.Args().Get(i), len(found), over))
		}
		all[i] = found[0]
	}
	return all, nil
}
