// Package points generates represented matroids as sets of points in a
// projective space, by McKay's canonical construction path: a point may be
// added only if it is, up to symmetry, the one that the result would delete.
package points

import (
	"math/bits"
	"slices"

	"github.com/matcat/matcat/generate/internal/radon"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/linear"
)

// A space holds a list of points that starts with the unit vectors, and what is
// known of each of its prefixes.
type space struct {
	*radon.Geometry
	scorer *radon.Scorer
	path   []int32
	levels [matroid.MaxSize + 1]level

	labeller canon.Labeller
	matrix   linear.Matrix
	blocks   []canon.Block
	colours  []uint64
	symmetryScratch
}

// A level describes the first size points of the path.
type level struct {
	size int
	// masks has the elements on each hyperplane.
	masks []uint32
	heavy []radon.Heavy
	// sorted is heavy by falling weight, once ends is set: the hyperplanes with
	// w elements or more are sorted[:ends[w]].
	sorted   []radon.Heavy
	ends     [34]int32
	isSorted bool
	scores   radon.Scores
	// order is the order of the group of projectivities that keep the points.
	order      int64
	generators []projectivity
}

func newSpace(g *radon.Geometry) *space {
	s := &space{Geometry: g, scorer: radon.NewScorer(g)}
	s.levels[0].masks = make([]uint32, g.Points)
	s.visited = make([]uint32, g.Points)
	return s
}

// WorkerBytes estimates what one goroutine needs for a geometry with so many points.
func WorkerBytes(points float64, size int) float64 { return points * float64(80+12*size) }

// push puts p after the first size points, and returns the new level with its
// scores and group still to be set.
func (s *space) push(size int, p int32) *level {
	s.path = append(s.path[:size], p)
	l := &s.levels[size+1]
	if l.masks == nil {
		l.masks, l.heavy = make([]uint32, s.Points), make([]radon.Heavy, s.Points+1)
	}
	l.size, l.isSorted = size+1, false
	l.heavy = s.AddPoint(l.masks, s.levels[size].masks, l.heavy, size, p)
	return l
}

// enter makes path the list of points, keeping the levels of a shared prefix,
// and scores its last level from scratch.
func (s *space) enter(path []int32) *level {
	for size, p := range path {
		// Only the last point of the old path can have been put there without its level.
		if size >= len(s.path)-1 || s.path[size] != p {
			s.push(size, p)
		}
	}
	s.path = s.path[:len(path)]
	l := &s.levels[len(path)]
	l.scores = s.scorer.Plain(l.heavy)
	return l
}

// columns returns the matrix of the path, which lasts until the next call.
func (s *space) columns() *linear.Matrix {
	a, cols := &s.matrix, len(s.path)
	a.Reshape(s.Field, s.Rank, cols)
	for j, p := range s.path {
		for i, x := range s.Coordinates(p) {
			a.Entries[i*cols+j] = x
		}
	}
	return a
}

func (l *level) sort() {
	l.isSorted, l.ends = true, [34]int32{}
	for _, h := range l.heavy {
		l.ends[bits.OnesCount32(h.Elements)]++
	}
	next := [33]int32{}
	for w := l.size; w >= 0; w-- {
		next[w] = l.ends[w+1]
		l.ends[w] += l.ends[w+1]
	}
	l.sorted = slices.Grow(l.sorted[:0], len(l.heavy))[:len(l.heavy)]
	for _, h := range l.heavy {
		w := bits.OnesCount32(h.Elements)
		l.sorted[next[w]] = h
		next[w]++
	}
}

// refine starts to label the path, whose last point extends the level parent.
// The elements in eligible come first, by falling score. It returns those that
// may yet be the very first.
func (s *space) refine(parent *level, scores *radon.Scores, eligible uint32) matroid.Set {
	if !parent.isSorted {
		parent.sort()
	}
	size, p := len(s.path), s.path[parent.size]
	// The fullest hyperplanes tell most, and whole weights keep the choice invariant.
	blocks, on := slices.Grow(s.blocks[:0], len(parent.heavy)+1), s.On[p:]
	blocks = blocks[:cap(blocks)]
	count := 0
	for w := parent.size; w >= s.Rank && count < size; w-- {
		for _, h := range parent.sorted[parent.ends[w+1]:parent.ends[w-1]] {
			elements := h.Elements | uint32(on[h.Index])<<(parent.size&31)
			blocks[count] = canon.Block{Set: matroid.Set(elements)}
			if bits.OnesCount32(elements) == w {
				count++
			}
		}
	}
	s.blocks, s.colours = blocks[:count], s.colours[:0]
	for e, score := range scores[:size] {
		s.colours = append(s.colours, uint64(1<<15-int(score))+uint64(^eligible>>e&1)<<20)
	}
	return s.labeller.Refine(canon.Structure{Size: size, Blocks: s.blocks, Matrix: s.columns(), Colours: s.colours})
}

// label finds the automorphisms of the last level of the path.
func (s *space) label(l *level) *canon.Labelling {
	s.refine(&s.levels[l.size-1], &l.scores, 0)
	return s.labeller.Search()
}

// breakTie reports whether the last point of the path is in the canonical
// orbit among the best eligible ones. It returns the labelling too, unless
// refining alone shows that every automorphism fixes the point.
func (s *space) breakTie(parent *level, scores *radon.Scores, eligible uint32) (bool, *canon.Labelling) {
	first := s.refine(parent, scores, eligible)
	if !first.Has(parent.size) || first.Len() == 1 {
		return first.Has(parent.size), nil
	}
	labelling := s.labeller.Search()
	return labelling.Orbit(labelling.Order[0]).Has(parent.size), labelling
}
