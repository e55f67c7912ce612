package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/generate"
)

func generateCommand() command {
	return command{
		name: "generate", summary: "list every matroid of a class once: store, count or print them", uses: "db jobs format",
		details: "Over a finite field, the list is checked against the mass formula. An interrupted run\ngoes on when the same command is given again.",
		examples: []string{"generate --field GF3 --size 4:10", "generate --field GF5 --size 9 --count",
			"generate --abstract --size 7 --rank 3 --class simple --print hex", "generate --field GF2 --size 10 --forbid F7 --forbid 'F7*' --count"},
		flags: slices.Concat([]cli.Flag{
			textFlag("field", "list represented matroids over `FIELD`: GF(q) up to 32, regular, near-regular, dyadic, sixth-root or golden-mean"),
			switchFlag("abstract", "list abstract matroids, representable or not"),
			textFlag("size", "the number of elements, or a `RANGE` such as 4:12"),
			&cli.StringFlag{Name: "class", Usage: "the `CLASS`: 3-connected, simple, connected or all", DefaultText: "3-connected with --field, all with --abstract"},
		}, runFlags(), inputFlags("field", "size", "rank")),
		action: func(c *call) error { return c.runSpec(generateSpec) },
	}
}

func generateSpec(c *call) (spec generate.Spec, err error) {
	if err := cmp.Or(c.arguments(0, 0), c.exclusive("field", "abstract"), c.require("size")); err != nil {
		return spec, err
	}
	if spec.Field, err = c.field(); err != nil {
		return spec, err
	}
	class := generate.ThreeConnected
	if c.Bool("abstract") {
		class = generate.All
	} else if spec.Field == nil {
		return spec, errors.New("say what to generate: --field GF3, say, or --abstract")
	}
	if spec.Class, err = generate.ParseClass(cmp.Or(c.String("class"), string(class))); err != nil {
		return spec, err
	}
	if spec.Sizes, err = generate.ParseRange(c.String("size"), generate.MaxSize); err != nil {
		return spec, fmt.Errorf("--size: %w", err)
	}
	return spec, nil
}
