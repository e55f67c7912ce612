package table

import "github.com/matcat/matcat/matroid/field"

// This file expands determinants with one byte of an AVX2 vector for each set
// of up to five rows. Other processors, and other shapes, use the other forms.

// vectorRows is the most rows whose sets fit a vector.
const vectorRows = 5

// A vectorField is a field's arithmetic as byte shuffles.
type vectorField struct {
	times [16][16]field.Element
	minus [16]field.Element
	// modulus is the order of a field of odd prime order, or 0 in characteristic 2.
	modulus uint8
}

var vectorFields = func() (all [field.MaxOrder + 1]*vectorField) {
	for _, q := range []int{2, 3, 4, 5, 7, 8, 11, 13, 16} {
		f, v := field.MustGF(q), &vectorField{modulus: uint8(q % 2 * q)}
		for a := range field.Element(q) {
			v.minus[a] = f.Neg(a)
			for b := range field.Element(q) {
				v.times[a][b] = f.Mul(a, b)
			}
		}
		all[q] = v
	}
	return all
}()

func (m *Minors) startVector(f *vectorField) {
	m.vectors[0] = [32]uint8{1}
	m.vector(f, 0, 0, 0)
}

// vector adds each column from the given one on, to k chosen ones.
func (m *Minors) vector(f *vectorField, k, from int, chosen uint32) {
	for j := from; j < m.cols; j++ {
		nonzero, with := expandAVX2(&m.vectors[k+1], &m.vectors[k], &m.columns[j], f), chosen|m.colBit[j]
		m.mark(0, uint64(nonzero), with)
		if nonzero != 0 && j+1 < m.cols && k+1 < m.rows {
			m.vector(f, k+1, j+1, with)
		}
	}
}
