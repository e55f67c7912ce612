package list

import (
	"math/bits"
	"slices"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// An exchanger is an incremental oracle that follows a lister's basis.
type exchanger interface {
	// adjacent reports whether e and f, one in the basis and one not, can be exchanged.
	adjacent(e, f int) bool
	// partner returns the smaller element to exchange with e under the order's rule, or -1.
	partner(e int) int
	// least returns a bound below which no element has a partner.
	least() int
	// exchange comes before the lister changes its basis.
	exchange(e, f int)
}

func newExchanger(o matroid.Oracle, b *Bases) exchanger {
	switch o := o.(type) {
	case matroid.Uniform:
		if b.class == nil {
			return uniformExchanger{b}
		}
	case *matroid.Graph:
		return newExchanger(o.Matrix(field.MustGF(2)), b)
	case *linear.Matrix:
		if o.Field.Order() == 2 {
			return newBinaryTableau(b, newTableau(b, o))
		}
		return newTableau(b, o)
	case *linear.Rational:
		return newTableau(b, o)
	}
	return &plainExchanger{Bases: b, o: o, set: b.basis.appendTo(nil)}
}

// search is partner by trying each element in turn.
func (b *Bases) search(x exchanger, e int) int {
	for i := range e {
		f := i
		if b.order == Closest {
			f = e - 1 - i
		}
		if b.basis.has(e) != b.basis.has(f) && (b.class == nil || b.class[e] == b.class[f]) && x.adjacent(e, f) {
			return f
		}
	}
	return -1
}

// A plainExchanger asks the independence oracle.
type plainExchanger struct {
	*Bases
	o   matroid.Oracle
	set []int
}

func (x *plainExchanger) least() int        { return 1 }
func (x *plainExchanger) partner(e int) int { return x.search(x, e) }

func (x *plainExchanger) adjacent(e, f int) bool {
	x.exchange(e, f)
	defer x.exchange(e, f)
	return x.o.Independent(x.set)
}

func (x *plainExchanger) exchange(e, f int) {
	i := slices.IndexFunc(x.set, func(g int) bool { return g == e || g == f })
	x.set[i] ^= e ^ f
}

// A uniformExchanger needs only the runs of the basis.
type uniformExchanger struct{ *Bases }

func (uniformExchanger) adjacent(_, _ int) bool { return true }
func (uniformExchanger) exchange(_, _ int)      {}
func (x uniformExchanger) least() int           { return x.basis.next(0, x.basis.like(0)) }

func (x uniformExchanger) partner(e int) int {
	like := x.basis.like(e)
	switch {
	case x.order == Closest || (x.order == Homogeneous && like == 0):
		return x.basis.previous(e, like)
	case x.order == Homogeneous:
		if f := x.basis.previous(e, 0) + 1; f < e {
			return f
		}
	default:
		if f := x.basis.next(0, like); f < e {
			return f
		}
	}
	return -1
}

// A tableau is a matrix in which the basis is the identity.
type tableau[T any, F field.Arithmetic[T]] struct {
	*Bases
	a *linear.Dense[T, F]
	// row has the row of each element of the basis.
	row []int
}

func newTableau[T any, F field.Arithmetic[T]](b *Bases, a *linear.Dense[T, F]) *tableau[T, F] {
	t := &tableau[T, F]{b, a.Clone(), make([]int, a.Cols)}
	for i, e := range b.basis.appendTo(nil) {
		t.a.Raise(i, e)
		t.a.Pivot(i, e)
		t.row[e] = i
	}
	return t
}

func (t *tableau[T, F]) least() int        { return 1 }
func (t *tableau[T, F]) partner(e int) int { return t.search(t, e) }

func (t *tableau[T, F]) adjacent(e, f int) bool {
	if t.basis.has(f) {
		e, f = f, e
	}
	return !t.a.Field.IsZero(t.a.At(t.row[e], f))
}

func (t *tableau[T, F]) exchange(e, f int) {
	if t.basis.has(f) {
		e, f = f, e
	}
	t.row[f] = t.row[e]
	t.a.Eliminate(t.row[f], f, 0) // only the zeros matter, so the row needs no scaling
}

// A binaryTableau has the rest of each element's fundamental circuit or
// cocircuit. Over GF(2), an exchange changes those by symmetric differences.
type binaryTableau struct {
	*Bases
	neighbours []bitset
	// allowed has the smaller elements of each element's class.
	allowed []bitset
}

func newBinaryTableau(b *Bases, from exchanger) *binaryTableau {
	t := &binaryTableau{b, make([]bitset, b.size), make([]bitset, b.size)}
	for e := range b.size {
		t.neighbours[e], t.allowed[e] = newBitset(b.size), newBitset(b.size)
		for f := range e {
			if b.basis.has(e) != b.basis.has(f) && from.adjacent(e, f) {
				t.neighbours[e].flip(f)
				t.neighbours[f].flip(e)
			}
			if b.class == nil || b.class[e] == b.class[f] {
				t.allowed[e].flip(f)
			}
		}
	}
	return t
}

func (t *binaryTableau) least() int             { return 1 }
func (t *binaryTableau) adjacent(e, f int) bool { return t.neighbours[e].has(f) }

func (t *binaryTableau) partner(e int) int {
	f := -1
	for i, allowed := range t.allowed[e][:e>>6+1] {
		if w := t.neighbours[e][i] & allowed; w != 0 && t.order != Closest {
			return i<<6 + bits.TrailingZeros64(w)
		} else if w != 0 {
			f = i<<6 + bits.Len64(w) - 1
		}
	}
	return f
}

func (t *binaryTableau) exchange(e, f int) {
	ofE, ofF := t.neighbours[e], t.neighbours[f]
	ofE.flip(e)
	ofF.flip(f)
	for _, pair := range [2][2]bitset{{ofE, ofF}, {ofF, ofE}} {
		for g := pair[0].next(0, 0); g < t.size; g = pair[0].next(g+1, 0) {
			for i := 0; g != e && g != f && i < len(ofE); i++ {
				t.neighbours[g][i] ^= pair[1][i]
			}
		}
	}
	ofE.flip(f)
	ofF.flip(e)
	t.neighbours[e], t.neighbours[f] = ofF, ofE
}
