package format

import (
	"errors"
	"fmt"
	"slices"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// A grid is the entries of a matrix, as text.
type grid struct {
	cells [][]string
	// places has the number of each row for messages, and where says of what.
	places           []int
	where            string
	digitsAreSymbols bool
}

func (g *grid) add(place int, cells []string) error {
	if len(g.cells) >= matroid.MaxOracleSize || len(cells) > matroid.MaxOracleSize {
		return fmt.Errorf("%s %d: a matrix may have at most %d rows and %d elements",
			g.where, place, matroid.MaxOracleSize, matroid.MaxOracleSize)
	}
	g.cells, g.places = append(g.cells, cells), append(g.places, place)
	return nil
}

func (g *grid) cols() int {
	if len(g.cells) == 0 {
		return 0
	}
	return len(g.cells[0])
}

func (g *grid) checkShape() error {
	for i, row := range g.cells {
		if len(row) != g.cols() {
			return fmt.Errorf("%s %d has %d entries, but %s %d has %d: the rows must have one length",
				g.where, g.places[i], len(row), g.where, g.places[0], g.cols())
		}
	}
	return nil
}

// prependIdentity turns A into [I|A].
func (g *grid) prependIdentity() {
	for i, row := range g.cells {
		unit := slices.Repeat([]string{"0"}, len(g.cells))
		unit[i] = "1"
		g.cells[i] = append(unit, row...)
	}
}

// matrix reads the entries over the field that o gives.
func (g *grid) matrix(o *Options) (matroid.Oracle, error) {
	if err := g.checkShape(); err != nil {
		return nil, err
	}
	if o.Reduced {
		g.prependIdentity()
	}
	if err := checkSize(g.cols()); err != nil {
		return nil, err
	}
	switch f := o.Field; {
	case o.Rational:
		rows, err := entries(g, rationalDomain{})
		return &linear.Rational{Rows: len(rows), Cols: g.cols(), Entries: slices.Concat(rows...)}, err
	case f == nil:
		return nil, errors.New("the matrix does not say which field it is over: give --field, such as --field GF3 or --field Q")
	case f.Partial() != nil:
		rows, err := entries(g, partialDomain{f})
		if err != nil {
			return nil, err
		}
		return linear.FromPartial(f, rows, g.cols())
	default:
		rows, err := entries[field.Element](g, finiteDomain{f, g.digitsAreSymbols})
		return &linear.Matrix{Field: f, Rows: len(rows), Cols: g.cols(), Entries: slices.Concat(rows...)}, err
	}
}

func entries[T any](g *grid, in domain[T]) ([][]T, error) {
	known := map[string]T{}
	rows := make([][]T, len(g.cells))
	for i, row := range g.cells {
		for _, cell := range row {
			x, ok := known[cell]
			if !ok {
				var err error
				if x, err = evaluate(cell, in); err != nil {
					return nil, fmt.Errorf("%s %d: entry %q: %w", g.where, g.places[i], abridge(cell), err)
				}
				known[cell] = x
			}
			rows[i] = append(rows[i], x)
		}
	}
	return rows, nil
}
