package linear

import "github.com/matcat/matcat/matroid/field"

// Eliminate clears column j in rows from..Rows-1, other than i, by adding
// multiples of row i. The entry (i, j) must be nonzero.
func (a *Dense[T, F]) Eliminate(i, j, from int) {
	f := a.Field
	pivot := a.Row(i)
	factor := f.Neg(f.Inv(pivot[j]))
	for k := from; k < a.Rows; k++ {
		if row := a.Row(k); k != i && !f.IsZero(row[j]) {
			f.AddMultiple(row, pivot, f.Mul(row[j], factor))
		}
	}
}

// Pivot makes column j the i-th unit vector by row operations. The entry
// (i, j) must be nonzero.
func (a *Dense[T, F]) Pivot(i, j int) {
	a.Field.Scale(a.Row(i), a.Field.Inv(a.At(i, j)))
	a.Eliminate(i, j, 0)
}

// Raise swaps rows so that the entry (i, j) is nonzero, taking the first such
// row from i on. It reports whether there was one.
func (a *Dense[T, F]) Raise(i, j int) bool {
	for k := i; k < a.Rows; k++ {
		if a.Field.IsZero(a.At(k, j)) {
			continue
		}
		if k != i {
			upper, lower := a.Row(i), a.Row(k)
			for c := range upper {
				upper[c], lower[c] = lower[c], upper[c]
			}
		}
		return true
	}
	return false
}

// Echelon brings a to row echelon form by Gaussian elimination, scaling no
// row, and drops the zero rows. It returns the columns of the leading
// entries, in buf's memory if there is room.
func (a *Dense[T, F]) Echelon(buf []int) []int { return a.echelon(buf, false) }

// Reduce is like Echelon for the reduced row echelon form.
func (a *Dense[T, F]) Reduce(buf []int) []int { return a.echelon(buf, true) }

func (a *Dense[T, F]) echelon(pivots []int, reduced bool) []int {
	pivots = pivots[:0]
	for j := 0; j < a.Cols && len(pivots) < a.Rows; j++ {
		i := len(pivots)
		if !a.Raise(i, j) {
			continue
		}
		if reduced {
			a.Pivot(i, j)
		} else {
			a.Eliminate(i, j, i)
		}
		pivots = append(pivots, j)
	}
	a.Rows, a.Entries = len(pivots), a.Entries[:len(pivots)*a.Cols]
	return pivots
}

// Normalise brings a to the one form shared by all matrices that differ from
// it by row operations and column scaling, and returns its pivot columns as
// Reduce does. The form is the reduced row echelon form in which, reading
// column by column from the top, an entry is 1 whenever no earlier nonzero
// entries connect its row to its column.
func Normalise(a *Matrix, buf []int) []int {
	pivots := a.Reduce(buf)
	f := a.Field
	if f.Order() == 2 {
		return pivots
	}
	var scaleBuf [32]field.Element
	var partBuf [32]int
	scale, part := scaleBuf[:0], partBuf[:0]
	for i := range a.Rows {
		scale, part = append(scale, 1), append(part, i)
	}
	for j, parts := 0, a.Rows; j < a.Cols && parts > 1; j++ {
		top := -1
		for i := range a.Rows {
			switch x := a.At(i, j); {
			case x == 0:
			case top < 0:
				top = i
			case part[i] != part[top]:
				by, joined := f.Div(f.Mul(a.At(top, j), scale[top]), f.Mul(x, scale[i])), part[i]
				for k := range part {
					if part[k] == joined {
						scale[k], part[k] = f.Mul(scale[k], by), part[top]
					}
				}
				parts--
			}
		}
	}
	for j := range a.Cols {
		var by field.Element
		for i, s := range scale {
			x := f.Mul(a.At(i, j), s)
			if by == 0 {
				by = f.Inv(x)
			}
			a.Set(i, j, f.Mul(x, by))
		}
	}
	return pivots
}
