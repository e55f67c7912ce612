package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/invariants/draw"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/format"
)

func drawCommand() command {
	return command{
		name: "draw", args: "M", summary: "draw a matroid, as SVG or DOT",
		details: "By default it draws a geometric diagram up to rank 3, above that the graph of a graphic\n" +
			"matroid, and otherwise the lattice of flats.\n" + matroidHelp,
		examples: []string{"draw F7 --output fano.svg", "draw K4 --kind lattice --dot", "draw W4 --kind graph"},
		flags: slices.Concat([]cli.Flag{
			textFlag("kind", "the `KIND` of picture: geometric, lattice or graph"),
			switchFlag("dot", "write Graphviz DOT, as --format dot and an output file ending in .dot do"),
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `FILE`", DefaultText: "standard output"},
		}, inputFlags()),
		action: drawPicture,
	}
}

func drawPicture(c *call) error {
	if err := c.arguments(1, 1); err != nil {
		return err
	}
	it, err := c.item(c.Args().First())
	if err != nil {
		return err
	}
	picture, err := c.picture(it, strings.ToLower(c.String("kind")))
	if err != nil {
		return err
	}
	image, path := picture.SVG(), c.String("output")
	if c.Bool("dot") || c.format == "dot" || filepath.Ext(path) == ".dot" || filepath.Ext(path) == ".gv" {
		image = picture.DOT()
	}
	if cmp.Or(path, "-") != "-" {
		return os.WriteFile(path, image, 0o666)
	}
	_, err = c.out.Write(image)
	return err
}

func (c *call) picture(it *format.Item, kind string) (*draw.Picture, error) {
	if !slices.Contains([]string{"", "geometric", "lattice", "graph"}, kind) {
		return nil, fmt.Errorf("unknown --kind %q: it is geometric, lattice or graph", kind)
	}
	_, isGraph := it.Matroid.(*matroid.Graph)
	low := matroid.RankOf(it.Matroid) <= 3
	if kind == "graph" || (kind == "" && (!low || (isGraph && !it.Abstract))) {
		if picture, err := draw.Graph(c.ctx, it.Matroid, it.Labels); err == nil || kind == "graph" || isGraph {
			return picture, err
		}
	}
	m, err := matroid.Tabulate(it.Matroid)
	if err != nil {
		return nil, err
	}
	if kind == "geometric" || (kind == "" && low) {
		return draw.Geometric(c.ctx, m, it.Labels)
	}
	return draw.Lattice(m, it.Labels)
}
