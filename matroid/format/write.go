package format

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// ErrNeedsMatrix says that a format holds matrices only, and the item has none.
var ErrNeedsMatrix = errors.New("this format needs a matrix")

// Append appends the item's text in the given format, and a newline. The texts
// of several items can follow each other in one file.
func Append(dst []byte, it *Item, f Format) ([]byte, error) {
	var err error
	switch f {
	case Hex, Revlex, Ranks:
		dst, err = appendString(dst, it.Matroid, f)
	case Matrix:
		dst, err = appendAnyMatrix(dst, it.Matroid)
	case Macek:
		if a, ok := it.Matroid.(*linear.Matrix); ok {
			return appendMacek(dst, a)
		}
		err = ErrNeedsMatrix
	case Bases, NonBases, Circuits:
		dst, err = appendSets(dst, it, f)
	case Polymake, Oscar:
		dst, err = appendJSON(dst, it, f)
	case Sage, Macaulay2, LaTeX:
		dst, err = appendCode(dst, it, f)
	default:
		err = fmt.Errorf("the format %s cannot be written", f)
	}
	if err != nil {
		return nil, err
	}
	return append(dst, '\n'), nil
}

// basisTest returns the rank, and a test that gives 1 for a basis and 0 for
// another set of that size.
func basisTest(o matroid.Oracle) (int, func(matroid.Set) byte, error) {
	if m, err := matroid.Tabulate(o); err == nil {
		return m.Rank(), func(s matroid.Set) byte { return byte(m.RankOf(s)-m.Rank()+64) >> 6 }, nil
	}
	rank := matroid.RankOf(o)
	_, err := subsetCount(o.Size(), rank)
	return rank, func(s matroid.Set) byte {
		if o.Independent(s.Elements()) {
			return 1
		}
		return 0
	}, err
}

func appendString(dst []byte, o matroid.Oracle, f Format) ([]byte, error) {
	if f == Ranks {
		m, err := matroid.Tabulate(o)
		switch {
		case err != nil:
			return nil, err
		case m.Size() == 0:
			return append(dst, "NULL"...), nil
		case m.Rank() > 9:
			return nil, errors.New("a rank line cannot hold a rank above 9")
		}
		for s := range m.Ground() + 1 {
			dst = append(dst, symbols[m.RankOf(s)])
		}
		return dst, nil
	}
	rank, isBasis, err := basisTest(o)
	if err != nil {
		return nil, err
	}
	if f == Hex {
		return appendHex(dst, o.Size(), rank, isBasis), nil
	}
	for s := range matroid.Subsets(o.Size(), rank) {
		dst = append(dst, "0*"[isBasis(s)])
	}
	return dst, nil
}

func appendAnyMatrix(dst []byte, o matroid.Oracle) ([]byte, error) {
	switch a := o.(type) {
	case *linear.Matrix:
		return AppendMatrix(dst, a)
	case *linear.Rational:
		cells := rationalCells(a)
		for _, row := range cells {
			for j, cell := range row {
				if strings.Contains(cell, "/") || (a.Cols == 1 && len(cell) > 1) {
					row[j] = "(" + cell + ")"
				}
			}
		}
		return appendCells(append(dst, "Q:"...), cells, a.Cols), nil
	}
	return nil, ErrNeedsMatrix
}

// setsOf lists the bases, the non-bases or the circuits.
func setsOf(o matroid.Oracle, kind Format) ([][]int, error) {
	sets := [][]int{}
	if kind == Circuits {
		m, err := matroid.Tabulate(o)
		if err != nil {
			return nil, err
		}
		for c := range m.Circuits() {
			sets = append(sets, c.Elements())
		}
		return sets, nil
	}
	rank, isBasis, err := basisTest(o)
	if err != nil {
		return nil, err
	}
	for s := range matroid.Subsets(o.Size(), rank) {
		if (isBasis(s) == 1) == (kind == Bases) {
			sets = append(sets, s.Elements())
		}
	}
	return sets, nil
}

func appendSets(dst []byte, it *Item, kind Format) ([]byte, error) {
	sets, err := setsOf(it.Matroid, kind)
	dst = fmt.Appendf(dst, "elements: %s\nrank: %d\n%s:", it.Braces(matroid.Complement(it.Matroid, nil)), matroid.RankOf(it.Matroid), kind)
	for _, set := range sets {
		dst = append(append(dst, ' '), it.Braces(set)...)
	}
	return dst, err
}

func appendJSON(dst []byte, it *Item, f Format) ([]byte, error) {
	bases, err := setsOf(it.Matroid, Bases)
	if err != nil {
		return nil, err
	}
	object := polymakeObject
	if f == Oscar {
		object = oscarObject
	}
	text, err := json.Marshal(object(it, bases))
	return append(dst, text...), err
}

func (it *Item) hasIntegerLabels() bool {
	return !slices.ContainsFunc(it.Labels, func(label string) bool {
		n, err := strconv.Atoi(label)
		return err != nil || strconv.Itoa(n) != label
	})
}

// Entry writes an element of GF(q) as an integer or a polynomial in w.
func Entry(f *field.Field, x field.Element) string {
	p := field.Element(f.Characteristic())
	var terms []string
	for degree := 0; x > 0; x, degree = x/p, degree+1 {
		var factors []string
		if x%p > 1 || degree == 0 {
			factors = append(factors, strconv.Itoa(int(x%p)))
		}
		if degree > 0 {
			factors = append(factors, strings.TrimSuffix("w^"+strconv.Itoa(degree), "^1"))
		}
		if x%p != 0 {
			terms = slices.Insert(terms, 0, strings.Join(factors, "*"))
		}
	}
	if terms == nil {
		return "0"
	}
	return strings.Join(terms, "+")
}

func cellsOfMatrix(a *linear.Matrix) ([][]string, error) {
	if a.Field.Partial() != nil {
		return partialCells(a)
	}
	cells := make([][]string, a.Rows)
	for i := range cells {
		for _, x := range a.Row(i) {
			cells[i] = append(cells[i], Entry(a.Field, x))
		}
	}
	return cells, nil
}

func rationalCells(a *linear.Rational) [][]string {
	cells := make([][]string, a.Rows)
	for i := range cells {
		for _, x := range a.Row(i) {
			cells[i] = append(cells[i], x.RatString())
		}
	}
	return cells
}
