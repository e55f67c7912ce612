package matroid

import (
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// A Graph stands for its cycle matroid, whose elements are the edges. Loops
// and parallel edges are allowed.
type Graph struct {
	Vertices int
	// Edges holds the two ends of each edge, counting vertices from 0.
	Edges [][2]int
}

// Size returns the number of edges.
func (g *Graph) Size() int { return len(g.Edges) }

// Independent reports whether the given edges form a forest.
func (g *Graph) Independent(edges []int) bool {
	parent := make([]int, g.Vertices) // 1 + the parent, or 0 at a root
	root := func(v int) int {
		for parent[v] != 0 {
			v = parent[v] - 1
		}
		return v
	}
	for _, e := range edges {
		u, v := root(g.Edges[e][0]), root(g.Edges[e][1])
		if u == v {
			return false
		}
		parent[max(u, v)] = min(u, v) + 1
	}
	return true
}

// Matrix returns a signed incidence matrix of full row rank, which represents
// the cycle matroid over every field and partial field.
func (g *Graph) Matrix(f *field.Field) *linear.Matrix {
	a := linear.New(f, g.Vertices, len(g.Edges))
	for e, ends := range g.Edges {
		if ends[0] != ends[1] {
			a.Set(ends[0], e, 1)
			a.Set(ends[1], e, f.Neg(1))
		}
	}
	a.Reduce(nil)
	return a
}
