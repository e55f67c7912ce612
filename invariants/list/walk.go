package list

import (
	"slices"

	"github.com/matcat/matcat/matroid"
)

// A walk goes through flats by Montina's pointers. The pointer of a flat is its
// first basis, and without its last element it is the pointer of a smaller
// flat. So a flat's children add the points of its contraction that begin after
// its pointer ends, and each flat is met once, with no memory of the others.
type walk struct {
	ticker
	quotient quotient
	rank     int // of the matroid
	nodes    []walkNode
	into     []int32
}

// A walkNode is a flat of rank one less than its depth.
type walkNode struct {
	flat bitset
	// members has the elements of each point of the contraction, side by side.
	members bitset
	points  int
	// from is the first point that a child may add.
	from int
}

func (n *walkNode) point(i int) bitset { return n.members[i*len(n.flat):][:len(n.flat)] }

// newWalk stands at the least flat. No child will add an element of avoid.
func newWalk(t ticker, o matroid.Oracle, avoid []int) *walk {
	order := slices.Concat(avoid, matroid.Complement(o, avoid))
	w := &walk{ticker: t, quotient: newQuotient(o, order), rank: matroid.RankOf(o), into: make([]int32, o.Size())}
	w.nodes = make([]walkNode, w.rank+2)
	all := &w.nodes[0]
	all.flat, all.points = newBitset(o.Size()), o.Size()
	all.members = make(bitset, o.Size()*len(all.flat))
	for i, e := range order {
		all.point(i).flip(e)
	}
	w.descend(0, -1, len(avoid))
	return w
}

// descend adds point i to the flat at depth, after passing over the first points.
func (w *walk) descend(depth, i, passed int) {
	n, child := &w.nodes[depth], &w.nodes[depth+1]
	into, words := w.into[:n.points], len(n.flat)
	child.points, child.from = w.quotient.contract(depth, i, into), 0
	child.flat = append(child.flat[:0], n.flat...)
	child.members = slices.Grow(child.members[:0], child.points*words)[:child.points*words]
	clear(child.members)
	for _, k := range into[:passed] {
		child.from = max(child.from, int(k)+1)
	}
	for j, k := range into {
		switch {
		case k < 0:
			child.flat.or(n.point(j))
		case words == 1:
			child.members[k] |= n.members[j]
		default:
			child.point(int(k)).or(n.point(j))
		}
	}
}

// end returns the point after the last that a child may add, on the way to
// flats of the given rank, or of any rank if it is negative.
func (w *walk) end(depth, rank int) int {
	end, missing := w.nodes[depth].points, rank-(depth-1)
	if missing > 1 {
		end = w.quotient.lastStart(depth, missing) + 1
	}
	if q, ok := w.quotient.(*binaryQuotient); ok && missing > 1 && rank == w.rank-1 {
		end = min(end, q.avoidable(depth)+1)
	}
	return end
}

// flats visits the flat at depth and those above it, of one rank or, if that is negative, of all.
func (w *walk) flats(depth, rank int, visit func(bitset) error) error {
	n := &w.nodes[depth]
	if rank < 0 || rank == depth-1 {
		if err := visit(n.flat); err != nil || rank >= 0 {
			return err
		}
	}
	err := w.cancelled()
	for i, end := n.from, w.end(depth, rank); i < end && err == nil; i++ {
		if child := &w.nodes[depth+1]; rank == depth || (rank < 0 && i == n.points-1) {
			// The child has no children to find, so it needs no contraction.
			child.flat = append(child.flat[:0], n.flat...)
			child.flat.or(n.point(i))
			err = visit(child.flat)
			continue
		}
		w.descend(depth, i, i)
		err = w.flats(depth+1, rank, visit)
	}
	return err
}

// independent visits set, which spans the flat at depth, and its independent
// supersets by elements from the given one on: of one size or, if that is negative, of all.
func (w *walk) independent(depth, size int, set bitset, from int, visit func(bitset) error) error {
	if size < 0 || size == depth-1 {
		if err := visit(set); err != nil || size >= 0 {
			return err
		}
	}
	n, err := &w.nodes[depth], w.cancelled()
	for i := 0; i < n.points && err == nil; i++ {
		point := n.point(i)
		e := point.next(from, 0)
		if e < len(w.into) && size != depth {
			w.descend(depth, i, 0)
		}
		for ; e < len(w.into) && err == nil; e = point.next(e+1, 0) {
			set.flip(e)
			err = w.independent(depth+1, size, set, e+1, visit)
			set.flip(e)
		}
	}
	return err
}
