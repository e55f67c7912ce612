// Package radon scores the elements of every single-point extension of a point
// set at once. An element's score is a sum over the hyperplanes through it, so
// the scores for all new points are a Radon transform of the projective space.
package radon

import (
	"math"
	"sync"

	"github.com/matcat/matcat/matroid/field"
)

// Limits of a geometry.
const (
	MaxPoints = 1_200_000
	MaxRank   = 20
)

// A Vector has its coordinates first, and zeros after them.
type Vector [MaxRank]field.Element

// A Geometry is PG(Rank−1, q), numbered along a Singer cycle: the point p lies
// on the hyperplane h exactly when On[p+h] is 1. So incidence takes memory in
// step with the points, not with their square. The first points are the unit vectors.
type Geometry struct {
	Field  *field.Field
	Rank   int
	Points int
	On     []uint8

	points, normals numbering
	// Steps scatter to the points, or to a middle table from which points gather.
	scatter, gather route
	middle          int
}

// A numbering pairs numbers with vectors up to scaling.
type numbering struct {
	vectors []field.Element
	// codes[i] is the place of vector i in counting order, from 1, among the
	// vectors whose last nonzero entry is 1. Over GF(2) that is the vector's bits.
	codes, byCode []int32
}

// CountPoints returns the number of points of PG(rank−1, q), which may be vast.
func CountPoints(q, rank int) float64 {
	return math.Round((math.Pow(float64(q), float64(rank)) - 1) / float64(q-1))
}

// Geometries makes each geometry of one field on first use, for goroutines to share.
type Geometries struct {
	Field *field.Field
	made  [MaxRank + 1]struct {
		once sync.Once
		*Geometry
	}
}

// OfRank returns the geometry of a rank from 1 on, which must be within the limits.
func (all *Geometries) OfRank(rank int) *Geometry {
	slot := &all.made[rank]
	slot.once.Do(func() { slot.Geometry = newGeometry(all.Field, rank) })
	return slot.Geometry
}

func newGeometry(f *field.Field, rank int) *Geometry {
	n := int(CountPoints(f.Order(), rank))
	g := &Geometry{Field: f, Rank: rank, Points: n, On: make([]uint8, 2*n)}
	powers := g.singerCycle()
	g.points = g.number(powers[:n*rank])
	// The hyperplane h is the kernel of v ↦ the constant term of x^h·v.
	normals := make([]field.Element, n*rank)
	for h := range n {
		for i := range rank {
			normals[h*rank+i] = powers[(h+i)*rank]
		}
	}
	g.normals = g.number(normals)
	for i := range g.On {
		if powers[i%n*rank] == 0 {
			g.On[i] = 1
		}
	}
	if f.Order() > 2 {
		g.planRoutes()
	}
	return g
}

// singerCycle returns the powers of x, to Points+Rank, modulo the first
// polynomial for which they run through all points.
func (g *Geometry) singerCycle() []field.Element {
	f, r := g.Field, g.Rank
	powers := make([]field.Element, (g.Points+r)*r)
	powers[0] = 1
candidates:
	for candidate := 1; ; candidate++ {
		var reduction Vector // x^r
		for i, rest := 0, candidate; rest > 0; i, rest = i+1, rest/f.Order() {
			reduction[i] = field.Element(rest % f.Order())
		}
		if reduction[0] == 0 {
			continue
		}
		for p := 1; p < g.Points+r; p++ {
			before, power := powers[(p-1)*r:p*r], powers[p*r:(p+1)*r]
			power[0] = 0
			copy(power[1:], before)
			f.AddMultiple(power, reduction[:r], before[r-1])
			if p < g.Points && g.code(power) == 1 {
				continue candidates
			}
		}
		return powers
	}
}

func (g *Geometry) number(vectors []field.Element) numbering {
	n := numbering{vectors, make([]int32, g.Points), make([]int32, g.Points+1)}
	for i := range g.Points {
		n.codes[i] = g.code(vectors[i*g.Rank:][:g.Rank])
		n.byCode[n.codes[i]] = int32(i)
	}
	return n
}

func (g *Geometry) code(v []field.Element) int32 {
	last := len(v) - 1
	for v[last] == 0 {
		last--
	}
	f, code := g.Field, int32(0)
	q, by := int32(f.Order()), f.Inv(v[last])
	for i := last - 1; i >= 0; i-- {
		code = code*q + int32(f.Mul(v[i], by)) + 1
	}
	return code + 1
}

// Coordinates returns a vector of the point p, which the caller must not change.
func (g *Geometry) Coordinates(p int32) []field.Element {
	return g.points.vectors[int(p)*g.Rank:][:g.Rank]
}

// Point returns the point of a nonzero vector.
func (g *Geometry) Point(v []field.Element) int32 { return g.points.byCode[g.code(v)] }

// Hyperplane returns the hyperplane with a nonzero normal.
func (g *Geometry) Hyperplane(normal []field.Element) int32 { return g.normals.byCode[g.code(normal)] }

// Bits returns the coordinates of a point over GF(2), and FromBits undoes it.
func (g *Geometry) Bits(p int32) int32 { return g.points.codes[p] }

// FromBits returns the point over GF(2) with the given coordinates.
func (g *Geometry) FromBits(bits int32) int32 { return g.points.byCode[bits] }

// Through returns the hyperplane that contains p and the meet of the
// hyperplanes h and off, of which off must miss p.
func (g *Geometry) Through(p, h, off int32) int32 {
	if g.On[p+h] != 0 {
		return h
	}
	f, n := g.Field, &g.normals
	if f.Order() == 2 {
		return n.byCode[n.codes[h]^n.codes[off]]
	}
	a, b := n.vectors[int(h)*g.Rank:][:g.Rank], n.vectors[int(off)*g.Rank:][:g.Rank]
	atA, atB := g.product(a, g.Coordinates(p)), g.product(b, g.Coordinates(p))
	var normal Vector
	copy(normal[:], a)
	f.AddMultiple(normal[:], b, f.Neg(f.Div(atA, atB)))
	return g.Hyperplane(normal[:g.Rank])
}
