// Package list streams the bases, flats, circuits and other sets of a matroid
// that is given by an oracle. Matrices, graphs and uniform matroids have fast paths.
package list

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/matcat/matcat/matroid"
)

// An Order of bases. All but Colex are the Gray codes of Merino, Mütze and
// Williams: each step is the exchange that leads to a new basis and whose
// larger element is least. They differ in the choice of the smaller element.
type Order string

// The orders.
const (
	// Closest takes the greatest smaller element, and Furthest the least.
	Closest  Order = "closest"
	Furthest Order = "furthest"
	// Homogeneous takes the least one with no element of the basis in between. It
	// is for uniform matroids, from a basis of consecutive elements.
	Homogeneous Order = "homogeneous"
	// Colex is the order of the bases as binary numbers, and is no Gray code.
	Colex Order = "colex"
)

// BasisOptions choose the bases and their order. The zero value lists all, in the order Closest.
type BasisOptions struct {
	Order Order
	// Stack keeps a stack of the branches still to take, in place of the array of
	// active elements. The list is the same.
	Stack bool
	// Start, if set, is the first basis.
	Start []int
	// Weights, if set, restrict the list to the bases of least total weight, or
	// with Maximise of greatest.
	Weights  []*big.Rat
	Maximise bool
	// Containing restricts the list to the bases with these elements.
	Containing []int
}

// Bases steps through bases with no memory of those before: beside the oracle's
// own state, it keeps a few bits for each element.
type Bases struct {
	size     int
	order    Order
	useStack bool
	// Only elements of one class are exchanged. It is nil if there is one class.
	class  []int
	basis  bitset
	oracle exchanger
	// word, if set, does all the work instead.
	word *wordBases

	active         bitset
	stack          []int
	started, ended bool
	before         bitset // for Colex
	exchanged      [2]int
	buf            []int
}

// NewBases returns a lister that stands before the first basis.
func NewBases(o matroid.Oracle, opt BasisOptions) (*Bases, error) {
	b := &Bases{size: o.Size(), order: opt.Order, useStack: opt.Stack, basis: newBitset(o.Size()), active: newBitset(o.Size())}
	switch opt.Order {
	case "":
		b.order = Closest
	case Closest, Furthest, Homogeneous, Colex:
	default:
		return nil, fmt.Errorf("unknown order %q: the orders are closest, furthest, homogeneous and colex", opt.Order)
	}
	start, err := b.choose(o, opt)
	if err != nil {
		return nil, err
	}
	if o, err = b.checkOrder(o, opt, start); err != nil {
		return nil, err
	}
	for _, e := range start {
		b.basis.flip(e)
	}
	b.oracle = newExchanger(o, b)
	b.active.fillBelow(b.size)
	if t, ok := b.oracle.(*binaryTableau); ok && b.size <= 64 && !opt.Stack && b.order != Colex {
		b.word = newWordBases(t)
	}
	if opt.Stack {
		b.pushBranches(b.size)
	}
	return b, nil
}

func checkElements(o matroid.Oracle, sets ...[]int) error {
	for _, set := range sets {
		for i, e := range set {
			if e < 0 || e >= o.Size() || slices.Contains(set[:i], e) {
				return fmt.Errorf("%v is not a set of elements below %d", set, o.Size())
			}
		}
	}
	return nil
}

// choose sets the classes, and returns the first basis.
func (b *Bases) choose(o matroid.Oracle, opt BasisOptions) ([]int, error) {
	if err := checkElements(o, opt.Start, opt.Containing); err != nil {
		return nil, err
	}
	if opt.Weights != nil && len(opt.Weights) != b.size {
		return nil, fmt.Errorf("there are %d weights for %d elements", len(opt.Weights), b.size)
	}
	better := func(e, f int) int {
		if opt.Weights == nil {
			return 0
		}
		if opt.Maximise {
			e, f = f, e
		}
		return opt.Weights[e].Cmp(opt.Weights[f])
	}
	greedy := func(first []int) (order, basis []int) {
		order = slices.Concat(first, matroid.Complement(o, first))
		slices.SortStableFunc(order, better)
		return order, matroid.FirstBasis(o, order)
	}
	lacks := func(basis, set []int) bool {
		return slices.ContainsFunc(set, func(e int) bool { return !slices.Contains(basis, e) })
	}
	order, start := greedy(opt.Containing)
	b.ended = lacks(start, opt.Containing)
	if opt.Weights != nil || opt.Containing != nil {
		// The optimal bases form a matroid, whose exchanges are those of equal weight.
		b.class = make([]int, b.size)
		for i := 1; i < b.size; i++ {
			b.class[order[i]] = b.class[order[i-1]] - better(order[i-1], order[i])
		}
		for _, e := range opt.Containing {
			b.class[e] = -1 - e
		}
	}
	if opt.Start == nil {
		return start, nil
	}
	if len(opt.Start) != len(start) || !o.Independent(opt.Start) {
		return nil, fmt.Errorf("the start is not a basis, which has %d independent elements", len(start))
	}
	if _, nearest := greedy(opt.Start); lacks(nearest, opt.Start) || lacks(opt.Start, opt.Containing) {
		return nil, errors.New("the start is a basis, but not one of those asked for")
	}
	return opt.Start, nil
}

// checkOrder refuses what would leave bases out, and returns the oracle to use.
func (b *Bases) checkOrder(o matroid.Oracle, opt BasisOptions, start []int) (matroid.Oracle, error) {
	if b.order == Colex && (opt.Start != nil || opt.Stack) {
		return nil, errors.New("the colex order has a start and an algorithm of its own")
	}
	if b.order != Homogeneous {
		return o, nil
	}
	uniform := matroid.Uniform{R: len(start), N: b.size}
	if o != matroid.Oracle(uniform) {
		m, err := matroid.Tabulate(o)
		if all, _ := matroid.Tabulate(uniform); err != nil || !m.Equal(all) {
			return nil, errors.New("the homogeneous order is for uniform matroids only")
		}
	}
	if b.class != nil || (len(start) > 0 && slices.Max(start)-slices.Min(start) >= len(start)) {
		return nil, errors.New("the homogeneous order lists all bases, from a start of consecutive elements")
	}
	return uniform, nil
}

// Next moves to the next basis, and reports whether there is one.
func (b *Bases) Next() bool {
	switch {
	case !b.started || b.ended:
		b.started = true
	case b.word != nil:
		b.ended = !b.word.next(&b.exchanged)
	case b.order == Colex:
		b.ended = !b.nextColex()
	case b.useStack:
		b.ended = !b.nextFromStack()
	default:
		b.ended = !b.nextActive()
	}
	return !b.ended
}

func (b *Bases) exchange(e, f int) {
	b.oracle.exchange(e, f)
	b.basis.flip(e)
	b.basis.flip(f)
	b.exchanged = [2]int{e, f}
}

// nextActive is the paper's Algorithm 1. An element is active while the bases
// so far have agreed on it, since the larger elements last changed.
func (b *Bases) nextActive() bool {
	for e := b.active.next(b.oracle.least(), 0); e < b.size; e = b.active.next(e+1, 0) {
		if f := b.oracle.partner(e); f >= 0 {
			b.exchange(e, f)
			b.active.flip(e)
			b.active.fillBelow(e)
			return true
		}
	}
	return false
}

// nextFromStack is the paper's Algorithm 2.
func (b *Bases) nextFromStack() bool {
	if len(b.stack) == 0 {
		return false
	}
	e := b.stack[len(b.stack)-1]
	b.stack = b.stack[:len(b.stack)-1]
	b.exchange(e, b.oracle.partner(e))
	b.pushBranches(e)
	return true
}

// pushBranches pushes the elements below the given one that are neither loops
// nor coloops once all larger ones are fixed. Those are the ones with a partner.
func (b *Bases) pushBranches(below int) {
	for e, least := below-1, b.oracle.least(); e >= least; e-- {
		// A homogeneous partner may only appear once the smaller elements have moved.
		if b.order == Homogeneous || b.oracle.partner(e) >= 0 {
			b.stack = append(b.stack, e)
		}
	}
}

// nextColex brings in the least element that can come in, and then moves all smaller ones down.
func (b *Bases) nextColex() bool {
	b.before = append(b.before[:0], b.basis...)
	for e := b.oracle.least(); e < b.size; e++ {
		if b.basis.has(e) || b.oracle.partner(e) < 0 {
			continue
		}
		b.exchange(e, b.oracle.partner(e))
		for g := b.basis.previous(e, 0); g > 0; g = b.basis.previous(g, 0) {
			if f := b.oracle.partner(g); f >= 0 {
				b.exchange(g, f)
			}
		}
		return true
	}
	return false
}

func (b *Bases) sync() {
	if b.word != nil {
		b.basis[0] = b.word.basis
	}
}

// Basis returns the elements of the basis in increasing order. They last until the next call.
func (b *Bases) Basis() []int {
	b.sync()
	b.buf = b.basis.appendTo(b.buf[:0])
	return b.buf
}

// Change returns the elements that left and entered in the last step, from the
// second basis on. They last until the next call.
func (b *Bases) Change() (left, entered []int) {
	b.sync()
	if b.order != Colex {
		if b.basis.has(b.exchanged[0]) {
			return b.exchanged[1:], b.exchanged[:1]
		}
		return b.exchanged[:1], b.exchanged[1:]
	}
	for e := range b.size {
		if was, is := b.before.has(e), b.basis.has(e); was && !is {
			left = append(left, e)
		} else if is && !was {
			entered = append(entered, e)
		}
	}
	return left, entered
}
