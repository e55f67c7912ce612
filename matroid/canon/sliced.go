package canon

import (
	"math/bits"

	"github.com/matcat/matcat/matroid"
)

// Over GF(2) and GF(3) a row is two words, with a bit for each column that
// holds 1 and for each that holds −1. Stored forms never come this way, since
// there the matroid determines the matrix, so any normal form will do.
type slicedRow struct{ plus, minus uint32 }

func (r slicedRow) support() uint32 { return r.plus | r.minus }

// negate flips the signs in the given columns.
func (r slicedRow) negate(columns uint32) slicedRow {
	swap := r.support() & columns
	return slicedRow{r.plus ^ swap, r.minus ^ swap}
}

// sliced reports whether the structure's matrix is handled by this file.
func (l *Labeller) sliced() bool {
	return l.s.Matrix.Field.Order() <= 3 && l.s.Matrix.Rows <= matroid.MaxSize
}

// rows returns the matrix's rows, slicing it on first use.
func (l *Labeller) rows() []slicedRow {
	if a := l.s.Matrix; len(l.slicedRows) == 0 {
		for i := range a.Rows {
			var both uint64
			for j, x := range a.Row(i) {
				both |= (uint64(x) | uint64(x)<<31) & (1<<32 | 1) << (j & 31)
			}
			l.slicedRows = append(l.slicedRows, slicedRow{uint32(both), uint32(both >> 32)})
		}
	}
	return l.slicedRows
}

// slicedKey is matrixKey for GF(2) and GF(3).
func (l *Labeller) slicedKey(key []uint32, order []int) []uint32 {
	images := l.relabelling(order, 1)
	var buf [matroid.MaxSize]slicedRow
	rows := buf[:0]
	if l.s.Matrix.Field.Order() == 2 {
		key = key[:0]
		for _, r := range l.rows() {
			key = append(key, uint32(images.of(matroid.Set(r.plus))))
		}
		return reduceBinary(key)
	}
	for _, r := range l.rows() {
		rows = append(rows, slicedRow{uint32(images.of(matroid.Set(r.plus))), uint32(images.of(matroid.Set(r.minus)))})
	}
	for _, r := range normaliseTernary(rows) {
		key = append(key, r.plus, r.minus)
	}
	return key
}

// reduceBinary returns the reduced row echelon form.
func reduceBinary(rows []uint32) []uint32 {
	var pivots uint32
	var byPivot [33]uint32 // the last takes zero rows
	for i := range rows {
		row := rows[i]
		at := bits.TrailingZeros32(row) & 31
		for k, other := range rows {
			rows[k] = other ^ row&-(other>>at&1)
		}
		rows[i], pivots = row, pivots|row&-row
	}
	for _, row := range rows {
		byPivot[bits.TrailingZeros32(row)] = row
	}
	rows = rows[:0]
	for ; pivots != 0; pivots &= pivots - 1 {
		rows = append(rows, byPivot[bits.TrailingZeros32(pivots)&31])
	}
	return rows
}

// normaliseTernary reduces the rows, and then fixes the signs along a forest.
func normaliseTernary(rows []slicedRow) []slicedRow {
	var left uint32
	for i := range rows {
		row := rows[i]
		at := bits.TrailingZeros32(row.support()) & 31
		row = row.negate(-(row.minus >> at & 1))
		for k, other := range rows {
			isPlus, isMinus := -(other.plus >> at & 1), -(other.minus >> at & 1)
			plus, minus := row.minus&isPlus|row.plus&isMinus, row.plus&isPlus|row.minus&isMinus
			carry := (other.plus | minus) ^ (other.minus | plus)
			rows[k] = slicedRow{(other.minus | minus) ^ carry, (other.plus | plus) ^ carry}
		}
		rows[i], left = row, left|row.plus&-row.plus
	}
	var byPivot [33]slicedRow
	for _, row := range rows {
		byPivot[bits.TrailingZeros32(row.support())] = row
	}
	rows = rows[:0]
	for fixed, flipped := uint32(0), uint32(0); left != 0; {
		at := bits.TrailingZeros32(left) & 31
		for rest := left; rest != 0; rest &= rest - 1 {
			if i := bits.TrailingZeros32(rest) & 31; byPivot[i].support()&fixed != 0 {
				at = i
				break
			}
		}
		row := byPivot[at].negate(flipped)
		if shared := row.support() & fixed; row.minus&shared&-shared != 0 {
			row = row.negate(^uint32(0))
		}
		fresh := row.minus &^ fixed
		rows = append(rows, row.negate(fresh))
		fixed, flipped, left = fixed|row.support(), flipped|fresh, left&^(1<<at)
	}
	return rows
}
