package points

import (
	"math/bits"

	"github.com/matcat/matcat/generate/internal/radon"
	"github.com/matcat/matcat/matroid"
)

// maxTreeRank is the highest rank of a Tree. Higher ranks come from duals.
const maxTreeRank = 10

// A separation is a partition of the points with connectivity λ of 0 or 1.
// Adding a point never lowers λ, so a child's come from its parent's, and a
// 3-connected parent has none to pass on.
type separation struct {
	lambda uint8
	sides  [2]side
}

// A side is the span of some points, as the meet of independent hyperplanes.
type side struct {
	corank      uint8
	single      bool // it has one element
	hyperplanes [maxTreeRank - 1]int32
}

func (x *side) spans(on []uint8) bool {
	for _, h := range x.hyperplanes[:x.corank] {
		if on[h] == 0 {
			return false
		}
	}
	return true
}

// grow adds a point that lies outside the span.
func (x *side) grow(g *radon.Geometry, p int32) {
	planes, i := x.hyperplanes[:x.corank], 0
	for g.On[p+planes[i]] != 0 {
		i++
	}
	off := planes[i]
	x.corank--
	for planes[i] = planes[x.corank]; i < int(x.corank); i++ {
		planes[i] = g.Through(p, planes[i], off)
	}
}

// basisSeparations returns all partitions of the unit vectors.
func basisSeparations(g *radon.Geometry) []separation {
	var all []separation
	for part := matroid.Set(1); part < 1<<(g.Rank-1); part++ {
		var sep separation
		for i := range g.Rank {
			var normal radon.Vector
			normal[i] = 1
			other := &sep.sides[part>>i&1]
			other.hyperplanes[other.corank] = g.Hyperplane(normal[:g.Rank])
			other.corank++
		}
		for i := range sep.sides {
			sep.sides[i].single = int(sep.sides[i].corank) == g.Rank-1
		}
		all = append(all, sep)
	}
	return all
}

// extendSeparations appends those with λ ≤ most after adding p. If most is 1
// the points are distinct, so a side of one element with λ = 1 never matters.
func extendSeparations(dst, seps []separation, g *radon.Geometry, p int32, most uint8) []separation {
	on := g.On[p:]
	for i := range seps {
		sep := &seps[i]
		for joined := range sep.sides {
			inside := sep.sides[joined].spans(on)
			if !inside && (sep.lambda == most || sep.sides[1-joined].single) {
				continue
			}
			dst = append(dst, *sep)
			added := &dst[len(dst)-1]
			if added.sides[joined].single = false; !inside {
				added.lambda++
				added.sides[joined].grow(g, p)
			}
		}
	}
	return dst
}

// componentsWith returns the number of components after adding p.
func componentsWith(seps []separation, on []uint8) int {
	count := uint(1)
	for i := range seps {
		if sep := &seps[i]; sep.lambda == 0 && (sep.sides[0].spans(on) || sep.sides[1].spans(on)) {
			count++
		}
	}
	return bits.Len(count)
}

// bridgesAll reports whether p, added to a connected simple matroid, makes it 3-connected.
func bridgesAll(seps []separation, on []uint8) bool {
	for i := range seps {
		if seps[i].sides[0].spans(on) || seps[i].sides[1].spans(on) {
			return false
		}
	}
	return true
}
