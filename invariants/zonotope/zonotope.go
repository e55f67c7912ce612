// Package zonotope finds the facets of a Minkowski sum of segments, exactly.
// As in Montina's paper, each hyperplane of the generators' matroid gives two.
package zonotope

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/matcat/matcat/invariants/list"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// A Constraint is Normal·x ≤ Bound or, for an Equation, Normal·x = Bound.
type Constraint struct {
	// Normal has integers with no common factor.
	Normal   []*big.Int
	Bound    *big.Rat
	Equation bool
}

// Each visits the H-representation of the sum of the segments from 0 to each
// column: first the equations of its span, if that is not the whole space, and
// then one inequality for each facet, with its normal in the span.
func Each(ctx context.Context, generators *linear.Rational, visit func(Constraint) error) error {
	vectors := generators.Transpose()
	equations := vectors.Dual()
	for i := range equations.Rows {
		if err := visit(Constraint{linear.Primitive(equations.Row(i)), new(big.Rat), true}); err != nil {
			return err
		}
	}
	return list.Each(ctx, generators, list.Hyperplanes, list.Filter{}, func(flat []int) error {
		orthogonal := generators.Columns(flat).Transpose()
		orthogonal.Rows, orthogonal.Entries = orthogonal.Rows+equations.Rows, append(orthogonal.Entries, equations.Entries...)
		normal := orthogonal.Dual().Row(0)
		for range 2 {
			if err := visit(support(vectors, linear.Primitive(normal))); err != nil {
				return err
			}
			field.Rationals{}.Scale(normal, big.NewRat(-1, 1))
		}
		return nil
	})
}

// support returns the tight inequality with a normal: each segment goes as far along it as it can.
func support(vectors *linear.Rational, normal []*big.Int) Constraint {
	c := Constraint{Normal: normal, Bound: new(big.Rat)}
	var product, term big.Rat
	for j := range vectors.Rows {
		product.SetInt64(0)
		for i, x := range vectors.Row(j) {
			if x.Sign() != 0 {
				product.Add(&product, term.Mul(term.SetInt(normal[i]), x))
			}
		}
		if product.Sign() > 0 {
			c.Bound.Add(c.Bound, &product)
		}
	}
	return c
}

// Facets returns the number of facets.
func Facets(ctx context.Context, generators *linear.Rational) (int64, error) {
	hyperplanes, err := list.Count(ctx, generators, list.Hyperplanes, list.Filter{})
	return 2 * hyperplanes, err
}

// WriteIne writes the H-representation in the .ine format of cdd and lrs.
func WriteIne(ctx context.Context, w io.Writer, generators *linear.Rational) error {
	facets, err := Facets(ctx, generators)
	if err != nil {
		return err
	}
	equations := generators.Rows - generators.Rank()
	text := []byte("zonotope\nH-representation\n")
	if equations > 0 {
		text = fmt.Append(text, "linearity ", equations)
		for i := range equations {
			text = fmt.Append(text, " ", i+1)
		}
		text = append(text, '\n')
	}
	out := bufio.NewWriter(w) // it keeps its first error for Flush
	_, _ = out.Write(fmt.Appendf(text, "begin\n%d %d rational\n", facets+int64(equations), generators.Rows+1))
	err = Each(ctx, generators, func(c Constraint) error {
		text = append(text[:0], c.Bound.RatString()...) // a row b a means b + a·x ≥ 0
		for _, x := range c.Normal {
			text = new(big.Int).Neg(x).Append(append(text, ' '), 10)
		}
		_, err := out.Write(append(text, '\n'))
		return err
	})
	if err != nil {
		return err
	}
	_, _ = out.WriteString("end\n")
	return out.Flush()
}
