package canon

import (
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// refineByCrossRatios splits cells by the cross ratios of the U(2,4) minors
// that an element lies in or is contracted for, and by the cells of the others.
// A nearly uniform matroid has few blocks, and the search would otherwise try every ordered frame.
func (l *Labeller) refineByCrossRatios(p *partition) bool {
	size, f := l.s.Size, l.s.Matrix.Field
	if q := f.Order(); q < 7 || q == 8 {
		return false // all cross ratios are one up to reordering
	}
	worthwhile := false
	for start := range p.large(size).All() {
		worthwhile = worthwhile || p.end(start)-start >= 4+l.result.twins[p.order[start]].Len()
	}
	if !worthwhile {
		return false
	}
	a := l.s.Matrix.Clone()
	if a.Reduce(nil); a.Rows < 2 {
		return false
	}
	c := crossRatios{levels: make([]linear.Matrix, a.Rows-1)}
	for x := field.Element(2); int(x) < f.Order(); x++ {
		// The j-invariant is the same for all orders of the four points.
		y := f.Mul(x, f.Sub(x, 1))
		c.weights[x] = uint64(f.Div(f.Pow(f.Add(y, 1), 3), f.Mul(y, y))) + 1
	}
	c.levels[0] = *a
	p.weigh(size, &c.cells)
	c.contract(0, 0, 0)
	return p.split(size, &c.sig)
}

type crossRatios struct {
	levels     []linear.Matrix
	weights    [field.MaxOrder]uint64
	cells, sig signatures
}

// contract goes through the independent sets whose contraction has rank 2.
func (c *crossRatios) contract(depth, from int, contracted matroid.Set) {
	a := &c.levels[depth]
	if a.Rows == 2 {
		c.line(a, contracted)
		return
	}
	for e := from; e < a.Cols; e++ {
		next := &c.levels[depth+1]
		next.Reshape(a.Field, a.Rows, a.Cols)
		copy(next.Entries, a.Entries)
		if next.Raise(0, e) {
			next.Eliminate(0, e, 0)
			copy(next.Row(0), next.Row(a.Rows-1))
			next.Reshape(a.Field, a.Rows-1, a.Cols)
			c.contract(depth+1, e+1, contracted.With(e))
		}
	}
}

func (c *crossRatios) line(a *linear.Matrix, contracted matroid.Set) {
	f := a.Field
	var det [matroid.MaxSize][matroid.MaxSize]field.Element
	var apart [matroid.MaxSize]matroid.Set // the later elements that are not parallel
	for i := range a.Cols {
		for j := i + 1; j < a.Cols; j++ {
			if det[i][j] = f.Sub(f.Mul(a.At(0, i), a.At(1, j)), f.Mul(a.At(1, i), a.At(0, j))); det[i][j] != 0 {
				apart[i] = apart[i].With(j)
			}
		}
	}
	var base, total uint64
	for e := range contracted.All() {
		base += 2 * c.cells[e]
	}
	for i := range a.Cols {
		for j := range apart[i].All() {
			for k := range (apart[i] & apart[j]).All() {
				ratio, three := f.Div(det[i][k], det[j][k]), base+c.cells[i]+c.cells[j]+c.cells[k]
				for m := range (apart[i] & apart[j] & apart[k]).All() {
					w := mix(three + c.cells[m] + c.weights[f.Mul(ratio, f.Div(det[j][m], det[i][m]))])
					c.sig[i] += w
					c.sig[j] += w
					c.sig[k] += w
					c.sig[m] += w
					total += w
				}
			}
		}
	}
	for e := range contracted.All() {
		c.sig[e] += mix(total)
	}
}
