package draw

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"

	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
)

// MaxEdges bounds the graphs that are drawn.
const MaxEdges = 200

// Graph draws a graph whose cycle matroid is o, with the elements on its edges.
// The labels may be nil.
func Graph(ctx context.Context, o matroid.Oracle, labels []string) (*Picture, error) {
	g, err := graphOf(ctx, o)
	if err != nil {
		return nil, err
	}
	var pairs [][]int
	copies := map[[2]int]int{}
	for _, edge := range g.Edges {
		ends := sorted(edge)
		if copies[ends]++; copies[ends] == 1 && ends[0] != ends[1] {
			pairs = append(pairs, ends[:])
		}
	}
	l, err := bestGraphLayout(ctx, g.Vertices, pairs)
	if err != nil {
		return nil, err
	}
	p, drawn := new(Picture), map[[2]int]int{}
	for _, at := range l.at {
		p.marks = append(p.marks, mark{at: at, dots: 1})
	}
	for e, edge := range g.Edges {
		ends := sorted(edge)
		path := edgePath(l.at[ends[0]], l.at[ends[1]], drawn[ends], copies[ends])
		p.strokes = append(p.strokes, stroke{through: ends[:], path: path, label: namesOf([]int{e}, labels, "")})
		drawn[ends]++
	}
	p.placeEdgeLabels()
	return p, nil
}

func sorted(edge [2]int) [2]int { return [2]int{min(edge[0], edge[1]), max(edge[0], edge[1])} }

func graphOf(ctx context.Context, o matroid.Oracle) (*matroid.Graph, error) {
	if o.Size() > MaxEdges {
		return nil, fmt.Errorf("a picture of %d edges could not be read: the limit is %d", o.Size(), MaxEdges)
	}
	if g, ok := o.(*matroid.Graph); ok {
		return g, nil
	}
	m, err := matroid.Tabulate(o)
	if err != nil {
		return nil, err
	}
	g, err := invariants.GraphOf(ctx, m)
	if g == nil && err == nil {
		err = errors.New("the matroid is not graphic")
	}
	return g, err
}

func bestGraphLayout(ctx context.Context, vertices int, edges [][]int) (best *layout, err error) {
	random, bestScore := rand.New(rand.NewPCG(1, 1)), math.Inf(-1)
	for range max(2, min(60, 10000/(1+vertices*len(edges)))) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		l := randomLayout(random, vertices, edges)
		l.relax(300, 0.8)
		l.normalise(85 * math.Sqrt(float64(vertices+len(edges))))
		_, room := l.strokes()
		if score := 3*min(room, 20) + min(room, 60)/10 - 8*float64(l.crossings()); score > bestScore || best == nil {
			best, bestScore = l, score
		}
	}
	return best, nil
}

// edgePath returns copy i of the edges from a to b: an arc, or for a loop a circle.
func edgePath(a, b complex128, i, copies int) []complex128 {
	path := make([]complex128, 25)
	for step := range path {
		t := float64(step) / 24
		if a == b {
			radius := scale(unit(a), 20+13*float64(i))
			path[step] = a + radius - radius*cmplx.Rect(1, 2*math.Pi*t)
		} else {
			path[step] = a + scale(b-a, t) + scale(1i*unit(b-a), 56*float64(2*i+1-copies)*t*(1-t))
		}
	}
	return path
}

// placeEdgeLabels slides each label from the middle of its edge to where no other edge passes.
func (p *Picture) placeEdgeLabels() {
	for i := range p.strokes {
		s, best := &p.strokes[i], -1.0
		for _, step := range []int{12, 10, 14, 8, 16, 6, 18} {
			room := 18.0
			for j, other := range p.strokes {
				if j != i {
					room = min(room, distanceToPath(s.path[step], other.path))
				}
			}
			if room > best {
				best, s.labelAt = room, s.path[step]
			}
		}
	}
}
