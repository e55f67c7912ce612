package radon

import (
	"math"

	"github.com/matcat/matcat/matroid/field"
)

// A route pairs each hyperplane, or each point, with some lanes of a table. The
// lanes of i are at the byte offsets origins[i].base + offsets[origins[i].run+j],
// for j below length.
type route struct {
	origins []origin
	offsets []int32
	length  int
}

type origin struct{ base, run int32 }

const laneBytes = 32

// planRoutes chooses how a hyperplane's step reaches its points.
//
// Directly, it is added at each of them. In two legs, vectors are cut into a
// head and a tail. The step is added once for each direction of a point's tail,
// under the hyperplane's head and the product of the tails; each point then
// gathers, for each head, the entry that cancels its own product with that head.
// Over small fields that is several times less work.
func (g *Geometry) planRoutes() {
	q, r := g.Field.Order(), g.Rank
	heavy := min(float64(g.Points)/2, math.Pow(2.6, float64(r))/2) // typical, for 2r elements
	least, head := heavy*CountPoints(q, r-1), 0
	for k := 1; k < r; k++ {
		heads, tails := CountPoints(q, k)+1, CountPoints(q, r-k)+1
		if cost := heavy*tails + heads*(float64(g.Points)+tails*float64(q))*0.7; cost < least && g.Points < 1<<16 {
			least, head = cost, k
		}
	}
	if head > 0 {
		g.routeInTwoLegs(head)
		return
	}
	g.scatter.origins = make([]origin, g.Points)
	for i, on := range g.On {
		if i < g.Points {
			g.scatter.origins[i] = origin{int32(-laneBytes * i), int32(len(g.scatter.offsets))}
		}
		if on != 0 {
			g.scatter.offsets = append(g.scatter.offsets, int32(laneBytes*i))
		}
	}
	g.scatter.length = len(g.scatter.offsets) / 2
}

func (g *Geometry) routeInTwoLegs(k int) {
	f, r := g.Field, g.Rank
	heads, tails := g.directions(k), g.directions(r-k)
	// The table is indexed by tail, then head, then the value of a product.
	perHead := int32(laneBytes * f.Order())
	perTail := perHead * int32(len(heads))
	g.middle = len(tails) * int(perTail) / laneBytes
	g.scatter = g.leg(g.normals.vectors, 0, k, perHead, tails, perTail, 1)
	g.gather = g.leg(g.points.vectors, k, r, perTail, heads, perHead, f.Neg(1))
}

// directions returns the zero vector and then one vector of each code.
func (g *Geometry) directions(length int) [][]field.Element {
	q := g.Field.Order()
	all := make([][]field.Element, int(CountPoints(q, length))+1)
	for code := range all {
		all[code] = make([]field.Element, length)
		for i, rest := 0, code; rest > 0; i++ {
			if rest--; rest == 0 {
				all[code][i] = 1
			} else {
				all[code][i], rest = field.Element((rest-1)%q), (rest-1)/q+1
			}
		}
	}
	return all
}

// leg routes each vector by the direction of its part from..to, and by the
// products of its other part with the given directions.
func (g *Geometry) leg(vectors []field.Element, from, to int, perOwn int32, others [][]field.Element, perOther int32, sign field.Element) route {
	f := g.Field
	rt, runs := route{length: len(others)}, map[Vector]int32{}
	for i := range g.Points {
		v := vectors[i*g.Rank:][:g.Rank]
		var rest Vector
		copy(rest[copy(rest[:], v[:from]):], v[to:])
		own, scale := int32(0), sign
		for _, x := range v[from:to] {
			if x != 0 {
				own, scale = g.code(v[from:to]), f.Div(sign, x)
			}
		}
		f.Scale(rest[:], scale)
		if _, known := runs[rest]; !known {
			runs[rest] = int32(len(rt.offsets))
			for j, other := range others {
				rt.offsets = append(rt.offsets, int32(j)*perOther+laneBytes*int32(g.product(other, rest[:])))
			}
		}
		rt.origins = append(rt.origins, origin{own * perOwn, runs[rest]})
	}
	return rt
}

// product returns the dot product, over a's length.
func (g *Geometry) product(a, b []field.Element) (sum field.Element) {
	for i, x := range a {
		sum = g.Field.Add(sum, g.Field.Mul(x, b[i]))
	}
	return sum
}
