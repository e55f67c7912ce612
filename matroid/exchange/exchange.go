// Package exchange completes a system of vectors A from a system B that spans
// it, by the algorithms of Barańczuk and Szydło for the Steinitz exchange
// lemma. The vectors of a system are the rows of a matrix.
package exchange

import (
	"errors"
	"fmt"
	"slices"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// A Method is one of the paper's four algorithms.
type Method string

// The methods. The first two need A to be independent, and the last two B.
const (
	// Echelon adds the vectors of B whose columns have no leading entry in a row echelon form.
	Echelon Method = "echelon"
	// BasicMinor adds those whose columns lie outside a basic minor.
	BasicMinor Method = "minor"
	// AlgorithmI is Echelon, with A replaced by a basis of its span.
	AlgorithmI Method = "I"
	// AlgorithmII is BasicMinor, with A cut down to a basis of its span.
	AlgorithmII Method = "II"
)

// A Problem has the systems A = Coefficients · B.
type Problem[T any, F field.Arithmetic[T]] struct{ Coefficients, B *linear.Dense[T, F] }

// FromCoefficients returns the problem for a matrix m. If b is nil, it is the standard basis.
func FromCoefficients[T any, F field.Arithmetic[T]](m, b *linear.Dense[T, F]) (*Problem[T, F], error) {
	if b == nil {
		b = linear.New(m.Field, 0, m.Cols).Dual()
	}
	if m.Cols != b.Rows {
		return nil, fmt.Errorf("the coefficient matrix has %d columns, but B has %d vectors", m.Cols, b.Rows)
	}
	return &Problem[T, F]{m, b}, nil
}

// FromSystems finds coefficients that express a in b.
func FromSystems[T any, F field.Arithmetic[T]](a, b *linear.Dense[T, F]) (*Problem[T, F], error) {
	if a.Cols != b.Cols {
		return nil, fmt.Errorf("the vectors of A have %d coordinates, but those of B have %d", a.Cols, b.Cols)
	}
	both, m := stack(b, a).Transpose(), linear.New(a.Field, a.Rows, b.Rows)
	for row, j := range both.Reduce(nil) {
		if j >= b.Rows {
			return nil, fmt.Errorf("the span of A must lie in the span of B, but a%d does not", j-b.Rows+1)
		}
		for i := range a.Rows {
			m.Set(i, j, both.At(row, b.Rows+i))
		}
	}
	return &Problem[T, F]{m, b}, nil
}

// A Completion is a system C with the same span as B.
type Completion[T any, F field.Arithmetic[T]] struct {
	// Kept lists the vectors of A that C starts with. It is nil for AlgorithmI,
	// which starts with combinations of them.
	Kept []int
	// Added lists the vectors of B that follow: the paper's R, from 0.
	Added []int
	C     *linear.Dense[T, F]
	// Minor is the determinant of the coefficients of C's first part, in the
	// columns that were not added. It is not zero.
	Minor T
}

// Complete runs a method, after checking its precondition.
func (p *Problem[T, F]) Complete(method Method) (*Completion[T, F], error) {
	switch method {
	case Echelon, BasicMinor:
		if i := firstDependent(product(p.Coefficients, p.B)); i >= 0 {
			return nil, fmt.Errorf("the system A must be linearly independent, but a%d lies in the span of those "+
				"before it; the methods I and II take a dependent A", i+1)
		}
	case AlgorithmI, AlgorithmII:
		if i := firstDependent(p.B); i >= 0 {
			return nil, fmt.Errorf("for the method %s the system B must be linearly independent, but b%d lies "+
				"in the span of those before it", method, i+1)
		}
	default:
		return nil, fmt.Errorf("unknown method %q: the methods are echelon, minor, I and II", method)
	}
	c, first := new(Completion[T, F]), p.Coefficients.Clone()
	var replaced []int
	if method == BasicMinor || method == AlgorithmII {
		c.Kept, replaced = basicMinor(first)
	} else if replaced = first.Echelon(nil); method == Echelon {
		c.Kept = matroid.Complement(first.Transpose(), nil)
	}
	if method != AlgorithmI {
		first = rows(p.Coefficients, c.Kept)
	}
	c.Added = matroid.Complement(first, replaced)
	c.C, c.Minor = stack(product(first, p.B), rows(p.B, c.Added)), determinant(first.Columns(replaced))
	return c, nil
}

// Test says, for A followed by the given vectors of B, whether the span is that
// of B, and gives the minor of the paper's criterion. A nonzero minor is enough
// for that, and is needed too if B is independent.
func (p *Problem[T, F]) Test(added []int) (spans bool, minor T, err error) {
	m := p.Coefficients
	outside := func(j int) bool { return j < 0 || j >= m.Cols }
	if len(added) != m.Cols-m.Rows || slices.ContainsFunc(added, outside) || len(matroid.Complement(m, added)) != m.Rows {
		return false, minor, errors.New("the criterion takes distinct vectors of B, as many as B has more than A")
	}
	spans = stack(product(m, p.B), rows(p.B, added)).Rank() == p.B.Rank()
	return spans, determinant(m.Columns(matroid.Complement(m, added))), nil
}

// basicMinor borders minors from the bottom right, as the paper's examples do,
// and changes m. After eliminating within a minor, the entries outside it are
// the bordering minors divided by it.
func basicMinor[T any, F field.Arithmetic[T]](m *linear.Dense[T, F]) (inRows, inCols []int) {
	inRows = []int{}
	for i := m.Rows - 1; i >= 0; i-- {
		for j, x := range slices.Backward(m.Row(i)) {
			if !m.Field.IsZero(x) {
				m.Eliminate(i, j, 0)
				inRows, inCols = append(inRows, i), append(inCols, j)
				break
			}
		}
	}
	slices.Sort(inRows)
	slices.Sort(inCols)
	return inRows, inCols
}

// determinant changes its square argument.
func determinant[T any, F field.Arithmetic[T]](a *linear.Dense[T, F]) T {
	f := a.Field
	det := f.One()
	for i := range a.Rows {
		if f.IsZero(a.At(i, i)) {
			det = f.Neg(det)
		}
		if !a.Raise(i, i) {
			return f.Zero()
		}
		a.Eliminate(i, i, i)
		det = f.Mul(det, a.At(i, i))
	}
	return det
}

// firstDependent returns the first row in the span of those before it, or -1.
func firstDependent[T any, F field.Arithmetic[T]](a *linear.Dense[T, F]) int {
	t := a.Transpose()
	return append(matroid.Complement(t, t.Echelon(nil)), -1)[0]
}

func rows[T any, F field.Arithmetic[T]](a *linear.Dense[T, F], which []int) *linear.Dense[T, F] {
	return a.Transpose().Columns(which).Transpose()
}

func stack[T any, F field.Arithmetic[T]](a, b *linear.Dense[T, F]) *linear.Dense[T, F] {
	return &linear.Dense[T, F]{Field: a.Field, Rows: a.Rows + b.Rows, Cols: a.Cols, Entries: slices.Concat(a.Entries, b.Entries)}
}

func product[T any, F field.Arithmetic[T]](a, b *linear.Dense[T, F]) *linear.Dense[T, F] {
	c := linear.New(a.Field, a.Rows, b.Cols)
	for i := range a.Rows {
		for k, x := range a.Row(i) {
			a.Field.AddMultiple(c.Row(i), b.Row(k), x)
		}
	}
	return c
}
