package named

import "github.com/matcat/matcat/matroid"

// A freeSpike has the legs {i, rank+i}, and then the tip if the size is odd.
type freeSpike struct{ rank, size int }

func (s freeSpike) Size() int { return s.size }

// Independent allows one whole leg or the tip, since each spans the tip.
func (s freeSpike) Independent(elements []int) bool {
	touched, spanningTip := make([]bool, s.rank), 0
	for _, e := range elements {
		if e == 2*s.rank || touched[e%s.rank] {
			spanningTip++
		} else {
			touched[e%s.rank] = true
		}
	}
	return len(elements) <= s.rank && spanningTip <= 1
}

// A frame is the frame matroid of a graph with gains in a cyclic group. Its
// loops are unbalanced, and if order is 0 so is every cycle.
type frame struct {
	vertices, order int
	edges           []gainEdge
}

type gainEdge struct{ from, to, gain int }

func (f *frame) Size() int { return len(f.edges) }

// Independent allows each component one cycle, which must be unbalanced.
func (f *frame) Independent(elements []int) bool {
	nodes := make([]struct {
		parent, gain int // parent is 0 at a root, else 1 + the vertex
		cyclic       bool
	}, f.vertices)
	root := func(v int) (r, gain int) {
		for ; nodes[v].parent != 0; v = nodes[v].parent - 1 {
			gain += nodes[v].gain
		}
		return v, gain
	}
	for _, e := range elements {
		edge := f.edges[e]
		u, up := root(edge.from)
		v, down := root(edge.to)
		gain := edge.gain + down - up
		if u != v {
			if nodes[u].cyclic && nodes[v].cyclic {
				return false
			}
			nodes[u].parent, nodes[u].gain = v+1, gain
			nodes[v].cyclic = nodes[v].cyclic || nodes[u].cyclic
			continue
		}
		if balanced := edge.from != edge.to && f.order > 0 && gain%f.order == 0; balanced || nodes[u].cyclic {
			return false
		}
		nodes[u].cyclic = true
	}
	return true
}

func dowling(r, k int) (matroid.Oracle, error) {
	f := &frame{vertices: r, order: k}
	for v := range r {
		f.edges = append(f.edges, gainEdge{v, v, 0})
	}
	for v := range r {
		for i := range v * k {
			f.edges = append(f.edges, gainEdge{i / k, v, i % k})
		}
	}
	return f, nil
}

// swirl is the bicircular matroid of a cycle with every edge doubled.
func swirl(r, _ int) (matroid.Oracle, error) {
	f := &frame{vertices: r}
	for e := range 2 * r {
		f.edges = append(f.edges, gainEdge{e / 2, (e/2 + 1) % r, 0})
	}
	return f, nil
}
