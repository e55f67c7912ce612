package points

import (
	"math/bits"

	"github.com/matcat/matcat/generate/internal/radon"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// A projectivity is a linear map, by the images of the unit vectors: as bits
// over GF(2), and as vectors otherwise.
type projectivity struct {
	bits    [radon.MaxRank]int32
	vectors *[radon.MaxRank]radon.Vector
}

type symmetryScratch struct {
	// visited[p] is stamp once p's orbit has been walked.
	visited      []uint32
	stamp        uint32
	queue        []int32
	permutations [][]int
	moved        linear.Matrix
	pivots       []int
}

// addGenerator appends to l's generators, reusing the memory of earlier ones.
func (s *space) addGenerator(l *level) *projectivity {
	if len(l.generators) == cap(l.generators) {
		l.generators = append(l.generators, projectivity{})
	} else {
		l.generators = l.generators[:len(l.generators)+1]
	}
	g := &l.generators[len(l.generators)-1]
	if g.vectors == nil && s.Field.Order() > 2 {
		g.vectors = new([radon.MaxRank]radon.Vector)
	}
	return g
}

// inherit gives l the generators of its parent.
func (s *space) inherit(l, parent *level) {
	l.generators = l.generators[:0]
	for i := range parent.generators {
		g, from := s.addGenerator(l), &parent.generators[i]
		if g.bits = from.bits; from.vectors != nil {
			copy(g.vectors[:s.Rank], from.vectors[:])
		}
	}
}

// setGenerators turns the automorphisms of the path into projectivities, and
// adds those that scale one component.
func (s *space) setGenerators(l *level, labelling *canon.Labelling) {
	l.generators = l.generators[:0]
	s.permutations = labelling.AppendGenerators(s.permutations[:0])
	if s.Field.Order() == 2 {
		for _, image := range s.permutations {
			g := s.addGenerator(l)
			for i := range s.Rank {
				g.bits[i] = s.Bits(s.path[image[i]])
			}
		}
		return
	}
	for _, image := range s.permutations {
		s.realise(s.addGenerator(l), image)
	}
	for rest := matroid.Full(s.Rank); ; {
		part := s.component(rest&-rest, nil)
		if rest &^= part; rest == 0 {
			return // scaling the last one too would scale everything
		}
		g := s.addGenerator(l)
		for i := range s.Rank {
			g.vectors[i] = radon.Vector{}
			if g.vectors[i][i] = 1; part.Has(i) {
				g.vectors[i][i] = s.Field.Generator()
			}
		}
	}
}

// component grows a set of coordinates until no point links it to another. If
// link is set, it hears that the element j ties the new coordinate i to from.
func (s *space) component(part matroid.Set, link func(j, from, i int)) matroid.Set {
	for before := matroid.Set(0); before != part && part != matroid.Full(s.Rank); {
		before = part
		for j := s.Rank; j < len(s.path); j++ {
			support := matroid.Set(s.support(s.path[j]))
			if support&part == 0 {
				continue
			}
			for i := range (support &^ part).All() {
				if link != nil {
					link(j, (support & part).Min(), i)
				}
			}
			part |= support
		}
	}
	return part
}

// support returns the coordinates in which p is nonzero.
func (s *space) support(p int32) (support uint32) {
	if s.Field.Order() == 2 {
		return uint32(s.Bits(p))
	}
	for i, x := range s.Coordinates(p) {
		support |= uint32(min(x, 1)) << (i & 31)
	}
	return support
}

// realise sets g to a projectivity that moves the points as image moves the elements.
func (s *space) realise(g *projectivity, image []int) {
	// In the basis that the unit vectors go to, the images are the points
	// themselves, up to a scale for each row.
	f := s.Field
	s.moved.CopyColumns(s.columns(), image)
	s.pivots = s.moved.Reduce(s.pivots)
	var scale radon.Vector
	for rest := matroid.Full(s.Rank); rest != 0; {
		scale[rest.Min()] = 1
		rest &^= s.component(rest&-rest, func(j, from, i int) {
			v := s.Coordinates(s.path[j])
			scale[i] = f.Div(f.Mul(f.Mul(scale[from], v[from]), s.moved.At(i, j)), f.Mul(v[i], s.moved.At(from, j)))
		})
	}
	for i := range s.Rank {
		copy(g.vectors[i][:], s.Coordinates(s.path[image[i]]))
		f.Scale(g.vectors[i][:s.Rank], scale[i])
	}
}

func (s *space) apply(g *projectivity, p int32) int32 {
	if g.vectors == nil {
		var image int32
		for rest := uint32(s.Bits(p)); rest != 0; rest &= rest - 1 {
			image ^= g.bits[bits.TrailingZeros32(rest)]
		}
		return s.FromBits(image)
	}
	var image [radon.MaxRank]field.Element
	for i, x := range s.Coordinates(p) {
		if x != 0 {
			s.Field.AddMultiple(image[:], g.vectors[i][:s.Rank], x)
		}
	}
	return s.Point(image[:s.Rank])
}

// forget starts a new round of orbits.
func (s *space) forget() {
	if s.stamp++; s.stamp == 0 {
		clear(s.visited)
		s.stamp++
	}
}

// orbit returns the length of p's orbit under l's group, or 0 if this round
// has met the orbit before.
func (s *space) orbit(l *level, p int32) int64 {
	if l.order == 1 {
		return 1
	}
	if s.visited[p] == s.stamp {
		return 0
	}
	s.visited[p], s.queue = s.stamp, append(s.queue[:0], p)
	for next := 0; next < len(s.queue) && int64(len(s.queue)) < l.order; next++ {
		for i := range l.generators {
			if image := s.apply(&l.generators[i], s.queue[next]); s.visited[image] != s.stamp {
				s.visited[image], s.queue = s.stamp, append(s.queue, image)
			}
		}
	}
	return int64(len(s.queue))
}
