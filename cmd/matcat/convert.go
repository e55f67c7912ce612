package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/format"
)

func convertCommand() command {
	return command{
		name: "convert", args: "M...", summary: "write matroids in another format, or take minors and duals",
		details: "It contracts and deletes, then simplifies, then dualises. A format that needs a matrix gets\n" +
			"one over --field, or else over the smallest field up to GF(9) that has one.\n" + matroidHelp,
		examples: []string{"convert F7 --to sage", "convert R10 --contract 0 --dual --to circuits", "convert P8 --to macek --field GF5"},
		flags: slices.Concat([]cli.Flag{
			printFlag("to"),
			textFlag("delete", "delete the elements of `SET`"),
			textFlag("contract", "contract the elements of `SET`"),
			switchFlag("simplify", "delete loops, and all but the first of parallel elements"),
			switchFlag("dual", "take the dual"),
			switchFlag("unique", "leave out a matroid that is isomorphic to an earlier one"),
		}, inputFlags()),
		action: convert,
	}
}

func convert(c *call) error {
	p, err := c.printer("to")
	if err := cmp.Or(c.arguments(1, -1), err); err != nil {
		return err
	}
	if p.over, err = c.field(); err != nil {
		return err
	}
	seen, warned := map[canon.ID]bool{}, false
	for it, err := range c.items(c.Args().Slice()...) {
		if err != nil {
			return cmp.Or(p.Flush(), err)
		}
		hadLabels := it.Labels != nil
		if err := c.transform(it); err != nil {
			return cmp.Or(p.Flush(), err)
		}
		if c.Bool("unique") {
			m, err := matroid.Tabulate(it.Matroid)
			if err != nil {
				return cmp.Or(p.Flush(), fmt.Errorf("--unique: %w", err))
			}
			id := p.labeller.ID(m)
			if seen[id] {
				continue
			}
			seen[id] = true
		}
		if hadLabels && !warned && slices.Contains([]format.Format{format.Hex, format.Matrix, format.Revlex, format.Ranks, format.Macek}, p.to) {
			c.note("the %s format has no labels; the elements were, in order, %s", p.to, it.Braces(matroid.Complement(it.Matroid, nil)))
			warned = true
		}
		if err := p.print(it); err != nil {
			return cmp.Or(p.Flush(), err)
		}
	}
	return p.Flush()
}

func (c *call) transform(it *format.Item) error {
	if _, isGraph := it.Matroid.(*matroid.Graph); isGraph {
		it.Abstract = true // its minors and its dual become binary matrices
	}
	var sets [2][]int
	for i, flag := range []string{"contract", "delete"} {
		if c.IsSet(flag) {
			var err error
			if sets[i], err = it.Elements(c.String(flag)); err != nil {
				return fmt.Errorf("--%s: %w", flag, err)
			}
		}
	}
	if slices.ContainsFunc(sets[0], func(e int) bool { return slices.Contains(sets[1], e) }) {
		return errors.New("an element cannot be both contracted and deleted")
	}
	takeMinor(it, sets[0], sets[1])
	if c.Bool("simplify") {
		takeMinor(it, nil, matroid.Redundant(it.Matroid))
	}
	if c.Bool("dual") {
		it.Matroid = matroid.DualOf(it.Matroid)
	}
	return nil
}

// takeMinor lets the elements that stay keep their labels.
func takeMinor(it *format.Item, contract, remove []int) {
	if len(contract)+len(remove) > 0 {
		it.Labels = it.LabelsOf(matroid.Complement(it.Matroid, slices.Concat(contract, remove)))
		it.Matroid = matroid.MinorOf(it.Matroid, contract, remove)
	}
}
