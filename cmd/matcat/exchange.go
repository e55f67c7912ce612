package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/exchange"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
)

func exchangeCommand() command {
	return command{
		name: "exchange", args: "M | A B", summary: "complete a system of vectors from one that spans it", uses: "format",
		details: "The arguments are matrices whose rows are vectors: the systems A and B, or the coefficients M\n" +
			"with A = M·B. Vectors are named a1, a2, … and b1, b2, …, as in the paper of Barańczuk and Szydło.",
		examples: []string{"exchange Q:-1,-1,1,1,1/1,-1,-1,1,1/1,1,-1,-1,1 --method minor", "exchange GF3:110/011 GF3:100/010/001/111"},
		flags: []cli.Flag{
			&cli.StringFlag{Name: "method", Value: "echelon", Usage: "the `METHOD`: echelon or minor for an independent A, and I or II for an independent B"},
			textFlag("system", "with M, the system B in `FILE`; without it, B is the standard basis"),
			textFlag("test", "say whether A with these `VECTORS` of B, such as 2,4, has B's span"),
			&cli.StringFlag{Name: "field", Usage: "the `FIELD` of a matrix that names none", DefaultText: "Q"},
		},
		action: exchangeVectors,
	}
}

func exchangeVectors(c *call) error {
	if err := cmp.Or(c.arguments(1, 2), c.exclusive("method", "test")); err != nil {
		return err
	}
	if c.NArg() == 2 && c.IsSet("system") {
		return errors.New("give either A and B, or M and --system")
	}
	first, err := c.rawMatrix(c.Args().First())
	var second matroid.Oracle
	if arg := cmp.Or(c.Args().Get(1), c.String("system")); arg != "" && err == nil {
		second, err = c.rawMatrix(arg)
	}
	if err != nil {
		return err
	}
	switch a := first.(type) {
	case *linear.Rational:
		return solve(c, a, second, (*big.Rat).RatString)
	case *linear.Matrix:
		if a.Field.Partial() == nil {
			return solve(c, a, second, func(x field.Element) string { return format.Entry(a.Field, x) })
		}
	}
	return errors.New("exchange works over Q and GF(q), not over a partial field")
}

func solve[T any, F field.Arithmetic[T]](c *call, first *linear.Dense[T, F], second matroid.Oracle, write func(T) string) error {
	b, ok := second.(*linear.Dense[T, F])
	if second != nil && (!ok || any(b.Field) != any(first.Field)) {
		return errors.New("the two matrices are over different fields")
	}
	pose := exchange.FromCoefficients[T, F]
	if c.NArg() == 2 {
		pose = exchange.FromSystems[T, F]
	}
	problem, err := pose(first, b)
	if err != nil {
		return err
	}
	if c.IsSet("test") {
		var added []int
		for _, w := range words(c.String("test")) {
			n, _ := strconv.Atoi(strings.TrimPrefix(w, "b")) // Test refuses the 0 of a bad number
			added = append(added, n-1)
		}
		spans, minor, err := problem.Test(added)
		if err != nil {
			return err
		}
		return cmp.Or(c.record([]string{"spans", "minor"}, spans, write(minor)), map[bool]error{false: errNo}[spans])
	}
	method := strings.ToLower(c.String("method"))
	done, err := problem.Complete(exchange.Method(cmp.Or(map[string]string{"i": "I", "1": "I", "ii": "II", "2": "II", "minors": "minor"}[method], method)))
	if err != nil {
		return err
	}
	t, start := c.table("name", "vector"), done.C.Rows-len(done.Added)
	for i := range done.C.Rows {
		name := fmt.Sprint("g", i+1)
		if i >= start {
			name = fmt.Sprint("b", done.Added[i-start]+1)
		} else if done.Kept != nil {
			name = fmt.Sprint("a", done.Kept[i]+1)
		}
		var vector []string
		for _, x := range done.C.Row(i) {
			vector = append(vector, write(x))
		}
		if err := t.add(name, vector); err != nil {
			return err
		}
	}
	err = t.end()
	c.note("the minor in the columns that were replaced is %s", write(done.Minor))
	return err
}
