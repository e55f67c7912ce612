package list

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// A quotient holds a stack of simplified contractions. Depth 0 has all
// elements, in the walk's order; each later depth has the points that are left
// after contracting one of the depth before.
type quotient interface {
	// contract makes depth+1 by contracting point i of depth, or nothing if i is -1.
	// It sets into[j] to the new number of point j, or to -1 if that has become a
	// loop, and returns how many points there are. They keep the order of their first members.
	contract(depth, i int, into []int32) int
	// lastStart returns the last i for which the points from i on have the given rank, or -1.
	lastStart(depth, rank int) int
}

func newQuotient(o matroid.Oracle, order []int) quotient {
	switch o := o.(type) {
	case *matroid.Graph:
		return newQuotient(o.Matrix(field.MustGF(2)), order)
	case *linear.Rational:
		return newDenseQuotient(o, order, func(key []byte, x *big.Rat) []byte {
			key, _ = x.AppendText(key) // it cannot fail
			return append(key, ',')
		})
	case *linear.Matrix:
		q := newDenseQuotient(o, order, func(key []byte, x field.Element) []byte { return append(key, byte(x)) })
		if points := q.levels[0]; o.Field.Order() == 2 && points.Cols <= 64 {
			words := make([]uint64, points.Rows)
			for i, x := range points.Entries {
				words[i/points.Cols] |= uint64(x) << (i % points.Cols)
			}
			return &binaryQuotient{levels: [][]uint64{words}}
		}
		return q
	}
	return &plainQuotient{o: o, levels: [][]int{order}}
}

// level returns the stack's entry for depth+1, adding it on first use.
func level[T any](levels *[]T, depth int) *T {
	if depth+1 == len(*levels) {
		*levels = append(*levels, *new(T))
	}
	return &(*levels)[depth+1]
}

// A plainQuotient asks the independence oracle.
type plainQuotient struct {
	o      matroid.Oracle
	levels [][]int
	// pointer[d-1] is the element that was contracted at depth d.
	pointer []int
}

func (q *plainQuotient) contract(depth, i int, into []int32) int {
	next := level(&q.levels, depth)
	if *next, q.pointer = (*next)[:0], q.pointer[:max(depth-1, 0)]; i >= 0 {
		q.pointer = append(q.pointer, q.levels[depth][i])
	}
	set := append(slices.Clip(q.pointer), 0, 0)
	uniform, isUniform := q.o.(matroid.Uniform)
	for j, e := range q.levels[depth] {
		if set[len(set)-2] = e; j == i || (i < 0 && !q.o.Independent(set[:1])) {
			into[j] = -1
			continue
		}
		k := -1
		if !isUniform || len(set) > uniform.R {
			k = slices.IndexFunc(*next, func(f int) bool {
				set[len(set)-1] = f
				return !q.o.Independent(set)
			})
		}
		if k < 0 {
			k, *next = len(*next), append(*next, e)
		}
		into[j] = int32(k)
	}
	return len(*next)
}

func (q *plainQuotient) lastStart(depth, rank int) int {
	set := slices.Clone(q.pointer[:depth-1])
	for i, e := range slices.Backward(q.levels[depth]) {
		if larger := append(set, e); q.o.Independent(larger) {
			if set, rank = larger, rank-1; rank == 0 {
				return i
			}
		}
	}
	return -1
}

// A denseQuotient has the points as rows. A contraction is one step of
// elimination, so all flats above a flat share its echelon form.
type denseQuotient[T any, F field.Arithmetic[T]] struct {
	levels    []*linear.Dense[T, F]
	appendKey func([]byte, T) []byte
	key       []byte
	numbers   map[string]int32
}

func newDenseQuotient[T any, F field.Arithmetic[T]](a *linear.Dense[T, F], order []int, appendKey func([]byte, T) []byte) *denseQuotient[T, F] {
	a = a.Columns(order)
	a.Reduce(nil)
	return &denseQuotient[T, F]{levels: []*linear.Dense[T, F]{a.Transpose()}, appendKey: appendKey, numbers: map[string]int32{}}
}

func (q *denseQuotient[T, F]) contract(depth, i int, into []int32) int {
	from, next := q.levels[depth], level(&q.levels, depth)
	if *next == nil {
		*next = new(linear.Dense[T, F])
	}
	a, f := *next, from.Field
	a.Reshape(f, from.Rows, from.Cols)
	copy(a.Entries, from.Entries)
	leading := func(row []T) int { return slices.IndexFunc(row, func(x T) bool { return !f.IsZero(x) }) }
	if i >= 0 {
		a.Eliminate(i, leading(a.Row(i)), 0)
	}
	clear(q.numbers)
	for j := range a.Rows {
		row := a.Row(j)
		lead := leading(row)
		if into[j] = -1; j == i || lead < 0 {
			continue
		}
		f.Scale(row, f.Inv(row[lead]))
		q.key = q.key[:0]
		for _, x := range row[lead:] {
			q.key = q.appendKey(q.key, x)
		}
		number, known := q.numbers[string(q.key)]
		if !known {
			number = int32(len(q.numbers))
			q.numbers[string(q.key)] = number
			copy(a.Row(int(number)), row)
		}
		into[j] = number
	}
	a.Reshape(f, len(q.numbers), a.Cols)
	return a.Rows
}

func (q *denseQuotient[T, F]) lastStart(depth, rank int) int {
	a := q.levels[depth].Transpose()
	for i := range a.Rows {
		slices.Reverse(a.Row(i))
	}
	if pivots := a.Echelon(nil); len(pivots) >= rank {
		return a.Cols - 1 - pivots[rank-1]
	}
	return -1
}

// A binaryQuotient has each point as a word.
type binaryQuotient struct {
	levels [][]uint64
	// slots is a hash table of 1 + the numbers of the new points.
	slots []uint16
}

func (q *binaryQuotient) contract(depth, i int, into []int32) int {
	next, from := level(&q.levels, depth), q.levels[depth]
	var pivot uint64
	if i >= 0 {
		pivot = from[i]
	}
	width := bits.Len(uint(4 * len(from)))
	q.slots = slices.Grow(q.slots[:0], 1<<width)[:1<<width]
	clear(q.slots)
	points, slots, at := (*next)[:0], q.slots, bits.TrailingZeros64(pivot)&63
	for j, v := range from {
		if v ^= pivot & -(v >> at & 1); v == 0 {
			into[j] = -1
			continue
		}
		slot := int(v * 0x9e3779b97f4a7c15 >> (64 - width))
		for slots[slot] != 0 && points[slots[slot]-1] != v {
			slot = (slot + 1) & (len(slots) - 1)
		}
		if slots[slot] == 0 {
			points = append(points, v)
			slots[slot] = uint16(len(points))
		}
		into[j] = int32(slots[slot]) - 1
	}
	*next = points
	return len(points)
}

func (q *binaryQuotient) lastStart(depth, rank int) int {
	var byLeading [65]uint64
	for i, v := range slices.Backward(q.levels[depth]) {
		for byLeading[bits.Len64(v)] != 0 {
			v ^= byLeading[bits.Len64(v)]
		}
		if byLeading[bits.Len64(v)] = v; v != 0 {
			if rank--; rank == 0 {
				return i
			}
		}
	}
	return -1
}

// avoidable returns how many of the first points one hyperplane can miss
// together. Over GF(2), it can unless they hold a circuit of odd size.
func (q *binaryQuotient) avoidable(depth int) int {
	var byLeading [65]uint64
	var odd [65]bool
	for i, v := range q.levels[depth] {
		isOdd := true
		for at := bits.Len64(v); byLeading[at] != 0; at = bits.Len64(v) {
			v, isOdd = v^byLeading[at], isOdd != odd[at]
		}
		if v == 0 && isOdd {
			return i
		}
		byLeading[bits.Len64(v)], odd[bits.Len64(v)] = v, isOdd
	}
	return len(q.levels[depth])
}
