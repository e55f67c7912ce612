package matroid

import (
	"math/big"

	"github.com/matcat/matcat/matroid/linear"
)

// rationalBases returns the bases of a matrix with at most MaxSize columns. It
// expands all subdeterminants of the reduced matrix in integers, sharing the
// smaller ones, which is far quicker than an elimination for each subset.
func rationalBases(a *linear.Rational) []Set {
	a = a.Clone()
	pivots := a.Reduce(nil)
	if 2*len(pivots) > a.Cols {
		bases := rationalBases(a.Dual())
		for i := range bases {
			bases[i] ^= Full(a.Cols)
		}
		return bases
	}
	first := SetOf(pivots...)
	bases := []Set{first}
	dets := make([]big.Int, 1<<a.Rows) // by set of rows, for the columns chosen so far
	dets[0].SetInt64(1)
	columns := make([][]*big.Int, a.Cols)
	for j, t := 0, a.Transpose(); j < a.Cols; j++ {
		columns[j] = linear.Primitive(t.Row(j))
	}
	var term big.Int
	var extend func(chosen, later Set)
	extend = func(chosen, later Set) {
		for ; later != 0 && chosen.Len() < a.Rows; later &= later - 1 {
			j := later.Min()
			for rows := range Subsets(a.Rows, chosen.Len()+1) {
				det := dets[rows].SetInt64(0)
				for i := range rows.All() {
					det.Sub(term.Mul(columns[j][i], &dets[rows.Without(i)]), det)
				}
				if det.Sign() != 0 {
					bases = append(bases, first^rows.Map(pivots)^chosen.With(j))
				}
			}
			extend(chosen.With(j), later&(later-1))
		}
	}
	extend(0, Full(a.Cols)&^first)
	return bases
}
