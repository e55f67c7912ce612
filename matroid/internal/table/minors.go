package table

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"

	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// maxSide is the shorter side of the largest reduced matrix.
const maxSide = 12

// Minors finds the bases of a matrix. They are the nonzero subdeterminants of
// its reduced matrix, and Laplace expansion gets each from those one smaller.
type Minors struct {
	reduced linear.Matrix
	pivots  []int
	// The reduced matrix, turned so that it has no more rows than columns, or than a vector takes.
	rows, cols int
	columns    [2 * maxSide][maxSide]field.Element
	colBit     [2 * maxSide]uint32
	// swapped[R] is the first basis with the elements of the rows R flipped.
	swapped []uint32
	dets    []field.Element
	planes  []uint64
	vectors [vectorRows + 1][1 << vectorRows]uint8
	marks   []uint8
}

// MarkBases sets t to 1 at the bases of a, and returns a's rank.
func (m *Minors) MarkBases(t []uint8, a *linear.Matrix) int {
	f := vectorFields[a.Field.Order()]
	vectors := useAVX2 && f != nil
	m.load(a, vectors)
	m.marks = t
	t[m.swapped[0]] = 1
	if vectors && m.rows <= vectorRows {
		m.startVector(f)
	} else if planes := planesOf(a.Field); planes > 0 {
		m.startSliced(planes)
	} else {
		m.startScalar()
	}
	return len(m.pivots)
}

func (m *Minors) load(a *linear.Matrix, vectors bool) {
	r := &m.reduced
	r.Reshape(a.Field, a.Rows, a.Cols)
	copy(r.Entries, a.Entries)
	if m.pivots = leadingIdentity(r, m.pivots); len(m.pivots) < r.Rows {
		m.pivots = r.Reduce(m.pivots)
	}
	clear(m.columns[:a.Cols])
	var basis uint32
	for _, p := range m.pivots {
		basis |= 1 << p
	}
	rowSet, colSet := basis, (1<<a.Cols-1)&^basis
	turned := 2*len(m.pivots) > a.Cols && (!vectors || len(m.pivots) > vectorRows)
	for j, s := 0, colSet; s != 0; j, s = j+1, s&(s-1) {
		for i := range m.pivots {
			if x := r.At(i, bits.TrailingZeros32(s)); turned {
				m.columns[i][j] = x
			} else {
				m.columns[j][i] = x
			}
		}
	}
	if turned {
		rowSet, colSet = colSet, rowSet
	}
	m.rows, m.cols = bits.OnesCount32(rowSet), bits.OnesCount32(colSet)
	for j := 0; colSet != 0; j, colSet = j+1, colSet&(colSet-1) {
		m.colBit[j] = colSet & -colSet
	}
	m.swapped = slices.Grow(m.swapped[:0], 1<<m.rows)[:1<<m.rows]
	var s uint32
	for i := range m.swapped {
		m.swapped[i] = basis ^ s
		s = (s - rowSet) & rowSet
	}
}

// mark marks the bases of the chosen columns with the sets of rows whose bits,
// counted from first, are set.
func (m *Minors) mark(first int, nonzero uint64, chosen uint32) {
	n := len(m.swapped)
	if n < 8 || m.swapped[0] != uint32(n-1) || m.swapped[n-1] != 0 {
		for ; nonzero != 0; nonzero &= nonzero - 1 {
			m.marks[m.swapped[first+bits.TrailingZeros64(nonzero)]^chosen] = 1
		}
		return
	}
	// The rows are the first elements, so the marks lie side by side, in reverse.
	for end := int(chosen) + n - first; nonzero != 0; end, nonzero = end-8, nonzero>>8 {
		spread := nonzero & 0xff * ones & 0x0102040810204080
		binary.LittleEndian.PutUint64(m.marks[end-8:], (spread+0x7f*ones)>>7&ones)
	}
}

// leadingIdentity returns as many first columns as are the unit vectors in order.
func leadingIdentity(a *linear.Matrix, buf []int) []int {
	buf = buf[:0]
	for j := range min(a.Rows, a.Cols) {
		sum := 0
		for i := range a.Rows {
			sum += int(a.At(i, j))
		}
		if sum != 1 || a.At(j, j) != 1 {
			break
		}
		buf = append(buf, j)
	}
	return buf
}

// A term of an expansion takes one row out of a set of rows.
type term struct{ row, rest uint16 }

// expansions[k] lists, for the sets of k rows in colex order, their k terms.
var expansions = sync.OnceValue(func() (bySize [maxSide + 1][]term) {
	for s := uint16(1); s < 1<<maxSide; s++ {
		k := bits.OnesCount16(s)
		for t := s; t != 0; t &= t - 1 {
			bySize[k] = append(bySize[k], term{uint16(bits.TrailingZeros16(t)), s &^ (t & -t)})
		}
	}
	return bySize
})

func (m *Minors) startScalar() {
	m.dets = slices.Grow(m.dets[:0], 1<<m.rows)[:1<<m.rows]
	m.dets[0] = 1
	terms := expansions()
	for k, count := 1, 1; k <= m.rows; k++ {
		count = count * (m.rows - k + 1) / k
		terms[k] = terms[k][:count*k]
	}
	m.scalar(&terms, 1, 0, 0)
}

// scalar adds each column from the given one on as the k-th chosen column.
func (m *Minors) scalar(terms *[maxSide + 1][]term, k, from int, chosen uint32) {
	f, dets := m.reduced.Field, m.dets
	for j := from; j < m.cols && k <= m.rows; j++ {
		column, with := &m.columns[j], chosen|m.colBit[j]
		for rest := terms[k]; len(rest) > 0; rest = rest[k:] {
			var det field.Element
			for _, t := range rest[:k] {
				det = f.Sub(f.Mul(column[t.row], dets[t.rest]), det)
			}
			rows := rest[0].rest | 1<<(rest[0].row&15)
			dets[rows] = det
			m.marks[m.swapped[rows]^with] = (uint8(det) + 127) >> 7
		}
		m.scalar(terms, k+1, j+1, with)
	}
}
