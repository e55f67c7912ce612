package list

import "math/bits"

// maxWordRank keeps the tables of a wordFlats within the processor's cache.
const maxWordRank = 16

// wordFlats is walk.flats, for all ranks, in a binary matroid whose sets fit a word.
//
// Contracting the point p merges v with v+p and with nothing else, so one
// look-up in a table of vectors stands in for hashing.
type wordFlats struct {
	*ticker
	levels []wordLevel
	flat   bitset
	visit  func(bitset) error
}

// A wordLevel has the points of a contraction. Those that a child may add lie in order from
// firstOpen on. The others lie just below, and only close the points that merge with them.
type wordLevel struct {
	points [256]wordPoint
	// places has the complement of each vector's place. So an absent vector comes
	// after all others, at a point with no members.
	places []uint8
}

type wordPoint struct{ vector, members uint64 }

const firstOpen = 64

// allFlats visits every flat, in the order of flats. The walk must avoid no element.
func (w *walk) allFlats(visit func(bitset) error) error {
	q, isBinary := w.quotient.(*binaryQuotient)
	least := &w.nodes[1]
	if !isBinary || len(least.flat) > 1 || w.rank > maxWordRank {
		return w.flats(1, -1, visit)
	}
	x := wordFlats{&w.ticker, make([]wordLevel, w.rank+1), bitset{least.flat[0]}, visit}
	for i := range x.levels {
		x.levels[i].places = make([]uint8, 1<<w.rank)
	}
	for i, v := range q.levels[1] {
		x.levels[0].points[firstOpen+i] = wordPoint{v, least.members[i]}
	}
	if err := visit(x.flat); err != nil {
		return err
	}
	return x.above(0, least.flat[0], firstOpen, uint8(firstOpen+least.points))
}

// above visits the descendants of a flat whose contraction has the points from begin to end.
func (x *wordFlats) above(depth int, flat uint64, begin, end uint8) error {
	l, err := &x.levels[depth], x.cancelled()
	for j := begin; j < end; j++ {
		l.places[l.points[j].vector] = ^j
	}
	for i := uint8(firstOpen); i < end && err == nil; i++ {
		child, next := flat|l.points[i].members, &x.levels[depth+1]
		x.flat[0] = child
		if err = x.visit(x.flat); err != nil || i+1 == end {
			break
		}
		switch last := l.contract(next, i, i+1, end, firstOpen, 1); last - firstOpen {
		case 0:
		case 1:
			x.flat[0] = child | next.points[firstOpen].members
			err = x.visit(x.flat)
		default:
			err = x.above(depth+1, child, l.contract(next, i, begin, i, firstOpen-1, ^uint8(0))+1, last)
		}
	}
	for j := begin; j < end; j++ {
		l.places[l.points[j].vector] = 0
	}
	return err
}

// contract writes the images, on contracting the point i, of those from begin to end that
// merge with no earlier one. It starts at the place to, moves by step, and returns where it stops.
func (l *wordLevel) contract(next *wordLevel, i, begin, end, to, step uint8) uint8 {
	pivot, places := l.points[i].vector, l.places
	at := bits.TrailingZeros64(pivot) & 63
	for j := begin; j < end; j++ {
		p := l.points[j]
		partner := ^places[p.vector^pivot]
		next.points[to] = wordPoint{p.vector ^ pivot&-(p.vector>>at&1), p.members | l.points[partner].members}
		to += step & uint8((int(j)-int(partner))>>8)
	}
	return to
}
