package linear

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/matcat/matcat/matroid/field"
)

// maxPartialSteps bounds the work of checking a matrix over a partial field.
// It allows any matrix of rank 12 on 24 elements in standard form.
const maxPartialSteps = 1 << 27

// A SubdeterminantError says that a matrix is not valid over a partial field.
type SubdeterminantError struct {
	Field      *field.Field
	Rows, Cols []int
	// Value is the subdeterminant, as a sum that the partial field lacks.
	Value string
}

func (e *SubdeterminantError) Error() string {
	return fmt.Sprintf("the matrix is not valid over the %s partial field: the subdeterminant "+
		"in rows %v and columns %v (counting from 0) is %s", e.Field, e.Rows, e.Cols, e.Value)
}

// FromPartial returns the matrix over the partial field f with the given rows,
// each of cols entries. It checks every subdeterminant exactly, and returns a
// *SubdeterminantError for one that f lacks.
func FromPartial(f *field.Field, rows [][]field.Value, cols int) (*Matrix, error) {
	a := New(f, len(rows), cols)
	for i, row := range rows {
		for j, x := range row {
			a.Set(i, j, f.Partial().Image(x))
		}
	}
	c := checker{field: f, budget: maxPartialSteps}
	if err := c.check(rows, others(len(rows), nil), 0, field.Value{Sign: 1}); err != nil {
		return nil, err
	}
	return a, nil
}

// A checker eliminates within every square submatrix at once. An entry after
// some pivots is a ratio of subdeterminants, and takes one sum to compute, so
// a missing sum is a missing subdeterminant.
type checker struct {
	field      *field.Field
	rows, cols []int // the pivots so far
	budget     int
}

// check takes what is left of the rows with the given names, from the column
// offset on, after pivots whose product is det.
func (c *checker) check(rest [][]field.Value, names []int, offset int, det field.Value) error {
	p := c.field.Partial()
	for j := 0; len(rest) > 1 && j+1 < len(rest[0]); j++ {
		for i, pivot := range rest {
			if pivot[j].Sign == 0 {
				continue
			}
			c.rows, c.cols = append(c.rows, names[i]), append(c.cols, offset+j)
			over, nextDet := p.Neg(p.Inv(pivot[j])), p.Mul(det, pivot[j])
			var next [][]field.Value
			var nextNames []int
			for k, row := range rest {
				if k <= i && row[j].Sign != 0 {
					continue // a submatrix with this row would have had it as the pivot
				}
				if c.budget -= len(row) - j; c.budget < 0 {
					return fmt.Errorf("the matrix has too many subdeterminants to check over the %s partial field", c.field)
				}
				reduced := make([]field.Value, len(row)-j-1)
				for l := range reduced {
					x, y := row[j+1+l], p.Mul(p.Mul(row[j], over), pivot[j+1+l])
					var ok bool
					if reduced[l], ok = p.Add(x, y); !ok {
						return c.missing(names[k], offset+j+1+l, p.Mul(x, nextDet), p.Mul(y, nextDet))
					}
				}
				next, nextNames = append(next, reduced), append(nextNames, names[k])
			}
			if err := c.check(next, nextNames, offset+j+1, nextDet); err != nil {
				return err
			}
			c.rows, c.cols = c.rows[:len(c.rows)-1], c.cols[:len(c.cols)-1]
		}
	}
	return nil
}

// missing reports the subdeterminant ±(x+y) of the pivots with one more row and column.
func (c *checker) missing(row, col int, x, y field.Value) error {
	p := c.field.Partial()
	rows := append(slices.Clone(c.rows), row)
	for i, r := range rows {
		for _, earlier := range rows[:i] {
			if earlier > r {
				x, y = p.Neg(x), p.Neg(y)
			}
		}
	}
	slices.Sort(rows)
	value := p.Format(x) + " + " + p.Format(y)
	if y.Sign < 0 {
		value = p.Format(x) + " - " + p.Format(p.Neg(y))
	}
	m, errX := strconv.Atoi(p.Format(x))
	if n, errY := strconv.Atoi(p.Format(y)); errX == nil && errY == nil {
		value += " = " + strconv.Itoa(m+n)
	}
	return &SubdeterminantError{c.field, rows, append(slices.Clone(c.cols), col), value}
}

// Lift returns the entries, in the partial field itself, of the normal form of
// a matrix over a partial field. It fails if a is the image of no such matrix,
// which cannot happen to one that FromPartial accepted, nor to its duals and minors.
func Lift(a *Matrix) ([][]field.Value, error) {
	a = a.Clone()
	Normalise(a, nil)
	l := lifter{a: a, p: a.Field.Partial(), values: make([][]field.Value, a.Rows)}
	for i := range l.values {
		l.values[i] = make([]field.Value, a.Cols)
	}
	for j := range a.Cols {
		for top := true; ; top = false {
			i, x, ok := l.nearest(j, top)
			if !ok {
				return nil, fmt.Errorf("the matrix is not the image of one over the %s partial field", a.Field)
			}
			if i < 0 {
				break
			}
			l.values[i][j] = x
		}
	}
	return l.values, nil
}

type lifter struct {
	a      *Matrix
	p      *field.Partial
	values [][]field.Value
}

// nearest lifts one more entry of column j and returns its row, or -1 when
// none is left. The entry that closes a shortest cycle of lifted entries
// closes an induced one, and the alternating product round that is a cross ratio.
func (l *lifter) nearest(j int, top bool) (row int, x field.Value, ok bool) {
	a, p := l.a, l.p
	// reach[i] is the value at (i, j) that would make the cycle's determinant 0.
	reach := make([]field.Value, a.Rows)
	var queue []int
	for i := range a.Rows {
		if reach[i] = l.values[i][j]; reach[i].Sign != 0 {
			queue = append(queue, i)
		}
	}
	for ; !top && len(queue) > 0; queue = queue[1:] {
		i := queue[0]
		if a.At(i, j) != 0 && l.values[i][j].Sign == 0 {
			ratio, ok := p.CrossRatio(a.Field.Div(a.At(i, j), p.Image(reach[i])))
			return i, p.Mul(reach[i], ratio), ok
		}
		from := reach[i]
		if a.At(i, j) == 0 {
			from = p.Neg(from) // each longer step flips the sign of the permutation
		}
		for c, via := range l.values[i][:j] {
			for k := range a.Rows {
				if via.Sign != 0 && a.At(k, c) != 0 && reach[k].Sign == 0 {
					reach[k] = p.Mul(from, p.Mul(l.values[k][c], p.Inv(via)))
					queue = append(queue, k)
				}
			}
		}
	}
	for i := range a.Rows {
		if a.At(i, j) != 0 && l.values[i][j].Sign == 0 {
			return i, field.Value{Sign: 1}, true // the normal form has a 1 here
		}
	}
	return -1, field.Value{}, true
}
