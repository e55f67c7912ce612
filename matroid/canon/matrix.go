package canon

import (
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// matrixScratch is the memory that labelling a represented matroid reuses.
type matrixScratch struct {
	work       linear.Matrix
	pivots     []int
	columns    []int
	slicedRows []slicedRow
}

// parallelTo returns the columns among the given ones that are multiples of
// column e, and of which column e is a multiple.
func (l *Labeller) parallelTo(e int, among matroid.Set) matroid.Set {
	a := l.s.Matrix
	for other := range among.Without(e).All() {
		var ratio field.Element
		for i := range a.Rows {
			x, y := a.At(i, e), a.At(i, other)
			if ratio == 0 {
				ratio = a.Field.Div(y, x)
			}
			if (x == 0) != (y == 0) || a.Field.Mul(x, ratio) != y {
				among = among.Without(other)
				break
			}
		}
	}
	return among
}

// matrixKey returns the normal form of the reordered matrix, four entries a word.
func (l *Labeller) matrixKey(key []uint32, order []int) []uint32 {
	if l.sliced() {
		return l.slicedKey(key, order)
	}
	l.work.CopyColumns(l.s.Matrix, order)
	l.pivots = linear.Normalise(&l.work, l.pivots)
	var word uint32
	for i, x := range l.work.Entries {
		if word = word<<8 | uint32(x); i%4 == 3 {
			key = append(key, word)
		}
	}
	return append(key, word)
}

// refineByCoordinates splits cells by coordinates in the frame of the settled
// elements, those whose cell is one class of twins. It acts once they span and
// fix the scaling, when it tells all distinct points apart.
func (l *Labeller) refineByCoordinates(p *partition) bool {
	size, f := l.s.Size, l.s.Matrix.Field
	var unsettled matroid.Set
	for start := range p.large(size).All() {
		if cell := p.cell(start); cell != l.result.twins[cell.Min()] {
			unsettled |= cell
		}
	}
	l.columns = l.columns[:0]
	for _, e := range p.order[:size] {
		if !unsettled.Has(int(e)) {
			l.columns = append(l.columns, int(e))
		}
	}
	settled := len(l.columns)
	// Sliced leaves are so cheap that only a deep search is worth cutting short.
	if settled < 3 || (l.sliced() && (settled <= l.s.Matrix.Rows || unsettled.Len() < 8)) {
		return false
	}
	for e := range unsettled.All() {
		l.columns = append(l.columns, e)
	}
	w := &l.work
	w.CopyColumns(l.s.Matrix, l.columns)
	l.pivots = linear.Normalise(w, l.pivots)
	if w.Rows == 0 || l.pivots[w.Rows-1] >= settled || (f.Order() > 2 && !connectsRows(w, settled)) {
		return false
	}
	var sig signatures
	for j := settled; j < size; j++ {
		var h uint64
		for i := range w.Rows {
			h = mix(h + uint64(w.At(i, j)) + 1)
		}
		sig[l.columns[j]] = h
	}
	return p.split(size, &sig)
}

// connectsRows reports whether the nonzero entries of the first columns link all rows.
func connectsRows(a *linear.Matrix, columns int) bool {
	linked := matroid.SetOf(0)
	for grown := true; grown; {
		grown = false
		for j := range columns {
			var support matroid.Set
			for i := range a.Rows {
				if a.At(i, j) != 0 {
					support = support.With(i)
				}
			}
			if support&linked != 0 && support&^linked != 0 {
				linked, grown = linked|support, true
			}
		}
	}
	return linked == matroid.Full(a.Rows)
}
