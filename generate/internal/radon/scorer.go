package radon

import (
	"math/bits"
	"math/rand/v2"
	"unsafe"
)

// PlaneSize is the number of old elements that one pass scores.
const PlaneSize = 15

// lanes holds the scores of PlaneSize old elements, and last that of the new one.
type lanes [PlaneSize + 1]int16

// Scores has a score for each element.
type Scores [32]int16

// A Heavy hyperplane holds enough elements to count towards a child's scores:
// at least Rank−1. Every hyperplane of the matroid is one.
type Heavy struct {
	Index    int32
	Elements uint32
}

// A Candidate is a point whose score no compared element beats.
type Candidate struct {
	Point int32
	// Ties has the compared elements with an equal score.
	Ties uint32
}

// weights[w] is what a hyperplane with w elements adds to the score of each, if
// w is at least the rank. They are even, for the sake of the binary transform.
//
// Any values give the same matroids, but they decide which shard finds which:
// a change here must raise generate.SplitRule.
var weights = func() (w [33]int16) {
	random := rand.NewPCG(1, 2)
	for i := range w {
		w[i] = int16(random.Uint64()<<2 | 2)
	}
	return w
}()

// A Scorer holds the scores of all extensions of one point set.
type Scorer struct {
	g *Geometry
	// steps[w] is what the lanes gain when the new point joins w elements on a hyperplane.
	steps  [32]lanes
	planes [2][]lanes
	middle []lanes
	size   int
	found  []Candidate
}

// NewScorer returns a Scorer for one goroutine.
func NewScorer(g *Geometry) *Scorer {
	s := &Scorer{g: g, found: make([]Candidate, g.Points+1)}
	if g.middle > 0 {
		s.middle = aligned(g.middle)
	}
	for w := g.Rank - 1; w < len(s.steps); w++ {
		old, added := weights[w+1]-s.weight(w), weights[w+1]
		if s.binary() {
			old, added = old/2, added/2
		}
		for i := range PlaneSize {
			s.steps[w][i] = old
		}
		s.steps[w][PlaneSize] = added
	}
	return s
}

func (s *Scorer) binary() bool { return s.g.Field.Order() == 2 }

func (s *Scorer) weight(w int) int16 {
	if w < s.g.Rank {
		return 0
	}
	return weights[w]
}

// AddPoint sets masks to before with the element e, at the point p, added to
// the hyperplanes through p. It returns the heavy ones, in heavy's memory,
// which must have room for one more than all.
func (g *Geometry) AddPoint(masks, before []uint32, heavy []Heavy, e int, p int32) []Heavy {
	on := g.On[p:][:len(masks)]
	before, heavy = before[:len(masks)], heavy[:cap(heavy)]
	count, light := 0, g.Rank-2
	for h := range masks {
		mask := before[h] | uint32(on[h])<<(e&31)
		masks[h], heavy[count] = mask, Heavy{int32(h), mask}
		count += int(uint(light-bits.OnesCount32(mask)) >> (bits.UintSize - 1))
	}
	return heavy[:count]
}

// Plain returns the scores of a point set by their definition.
func (s *Scorer) Plain(heavy []Heavy) (scores Scores) {
	for _, h := range heavy {
		w := s.weight(bits.OnesCount32(h.Elements))
		for rest := h.Elements; rest != 0; rest &= rest - 1 {
			scores[bits.TrailingZeros32(rest)&31] += w
		}
	}
	return scores
}

// Extend scores every extension of a set of size points with the given heavy
// hyperplanes and scores. It returns the points at which no element in compared
// beats the new one. The result lasts until the next call.
func (s *Scorer) Extend(size int, heavy []Heavy, scores *Scores, compared uint32) []Candidate {
	s.size = size
	for plane := range (size + PlaneSize - 1) / PlaneSize {
		if s.planes[plane] == nil {
			s.planes[plane] = aligned(s.g.Points + 1)
		}
		var base lanes
		copy(base[:PlaneSize], scores[plane*PlaneSize:])
		if s.binary() {
			s.walsh(s.planes[plane], heavy, &base, plane*PlaneSize)
		} else {
			s.transform(s.planes[plane][:s.g.Points], heavy, &base, plane*PlaneSize)
		}
	}
	all := s.planes[0][:s.g.Points]
	if s.binary() {
		all = s.planes[0][1:]
	}
	found := s.found[:choose(all, compared&(1<<PlaneSize-1), s.found)]
	if s.binary() {
		for i := range found {
			found[i].Point = s.g.FromBits(found[i].Point + 1)
		}
	}
	if later := compared >> PlaneSize << PlaneSize; later != 0 {
		kept := found[:0]
		for _, c := range found {
			if above, ties := s.Compare(c.Point, later); above == 0 {
				kept = append(kept, Candidate{c.Point, c.Ties | ties})
			}
		}
		found = kept
	}
	return found
}

// aligned keeps each vector within one cache line.
func aligned(n int) []lanes {
	raw := make([]int16, 16*(n+1))
	skip := -uintptr(unsafe.Pointer(&raw[0])) % 32 / 2
	return unsafe.Slice((*lanes)(unsafe.Pointer(&raw[skip])), n)
}

func (s *Scorer) slot(p int32) int32 {
	if s.binary() {
		return s.g.Bits(p)
	}
	return p
}

// Compare returns those of the given elements that beat, and that tie with, a new point at p.
func (s *Scorer) Compare(p int32, elements uint32) (above, ties uint32) {
	at := s.slot(p)
	own := s.planes[0][at][PlaneSize]
	for ; elements != 0; elements &= elements - 1 {
		e := bits.TrailingZeros32(elements)
		if score := s.planes[e/PlaneSize][at][e%PlaneSize]; score > own {
			above |= 1 << e
		} else if score == own {
			ties |= 1 << e
		}
	}
	return above, ties
}

// Child gives the scores of the extension by p.
func (s *Scorer) Child(p int32, scores *Scores) {
	at := s.slot(p)
	*(*lanes)(scores[:]) = s.planes[0][at]
	if s.size > PlaneSize {
		*(*lanes)(scores[PlaneSize:]) = s.planes[1][at]
	}
	scores[s.size] = s.planes[0][at][PlaneSize]
}
