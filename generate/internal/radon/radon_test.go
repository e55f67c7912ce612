package radon

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/matcat/matcat/matroid/field"
)

// grow returns the heavy hyperplanes of a list of points.
func grow(g *Geometry, path []int32) []Heavy {
	masks, heavy := make([]uint32, g.Points), make([]Heavy, g.Points+1)
	for e, p := range path {
		heavy = g.AddPoint(masks, masks, heavy, e, p)
	}
	return heavy
}

func TestIncidenceIsOrthogonality(t *testing.T) {
	for _, shape := range [][2]int{{2, 1}, {2, 5}, {3, 4}, {4, 3}, {9, 3}, {31, 2}} {
		g := newGeometry(field.MustGF(shape[0]), shape[1])
		for p := range int32(g.Points) {
			for h := range int32(g.Points) {
				normal := g.normals.vectors[int(h)*g.Rank:][:g.Rank]
				if (g.product(normal, g.Coordinates(p)) == 0) != (g.On[p+h] == 1) || g.Point(g.Coordinates(p)) != p || g.Hyperplane(normal) != h {
					t.Fatalf("%v: wrong at point %d and hyperplane %d", shape, p, h)
				}
			}
		}
	}
}

func TestEveryKernelAgreesWithTheDefinition(t *testing.T) {
	random, routes := rand.New(rand.NewPCG(1, 1)), map[bool]int{}
	for _, shape := range [][2]int{{2, 1}, {2, 2}, {2, 5}, {2, 6}, {3, 1}, {3, 3}, {3, 5}, {3, 6}, {4, 5}, {5, 4}, {7, 3}, {16, 3}} {
		g := newGeometry(field.MustGF(shape[0]), shape[1])
		routes[g.middle > 0]++
		for _, size := range []int{g.Rank, 11, 15, 16, 19} {
			path := make([]int32, size)
			for e := range path {
				path[e] = random.Int32N(int32(g.Points))
			}
			s, heavy, compared := NewScorer(g), grow(g, path), random.Uint32()&(1<<size-1)
			scores := s.Plain(heavy)
			got := slices.Clone(s.Extend(size, heavy, &scores, compared))
			var want []Candidate
			for p := range int32(g.Points) {
				var child Scores
				s.Child(p, &child)
				if plain := s.Plain(grow(g, append(path, p))); !slices.Equal(child[:size+1], plain[:size+1]) {
					t.Fatalf("%v, size %d: wrong scores at %d", shape, size, p)
				}
				if above, ties := s.Compare(p, compared); above == 0 {
					want = append(want, Candidate{p, ties})
				}
			}
			if slices.SortFunc(got, func(a, b Candidate) int { return int(a.Point - b.Point) }); !slices.Equal(got, want) {
				t.Fatalf("%v, size %d: wrong candidates", shape, size)
			}
			checkTwins(t, s, heavy, compared&(1<<PlaneSize-1))
		}
	}
	if routes[true] == 0 || routes[false] == 0 {
		t.Errorf("a kind of route went untested: %v", routes)
	}
}

func checkTwins(t *testing.T, s *Scorer, heavy []Heavy, compared uint32) {
	t.Helper()
	base, n := &lanes{1, 2, 3}, s.g.Points
	fast, slow := make([]lanes, n+1), make([]lanes, n+1)
	switch {
	case s.binary():
		s.walsh(fast, heavy, base, 0)
		s.walshGo(slow, heavy, base, 0)
	case s.middle != nil:
		s.transform(fast[:n], heavy, base, 0)
		clear(s.middle)
		s.scatterGo(s.middle, heavy, 0)
		s.gatherGo(slow[:n], base)
	default:
		s.scatter(fast, heavy, 0)
		s.scatterGo(slow, heavy, 0)
	}
	a, b := make([]Candidate, n+2), make([]Candidate, n+2)
	if !slices.Equal(fast, slow) || !slices.Equal(a[:choose(fast, compared, a)], b[:chooseGo(fast, compared, b)]) {
		t.Fatalf("%s, rank %d: a kernel differs from its twin", s.g.Field, s.g.Rank)
	}
}

func TestScoringAllocatesNothing(t *testing.T) {
	g := newGeometry(field.MustGF(3), 5)
	s, heavy := NewScorer(g), grow(g, []int32{0, 1, 2, 3, 4, 17, 50, 99})
	scores := s.Plain(heavy)
	if n := testing.AllocsPerRun(10, func() { s.Extend(8, heavy, &scores, 255) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

// BenchmarkExtend scores all extensions of one parent. With -tags purego it runs the twins.
func BenchmarkExtend(b *testing.B) {
	for _, shape := range [][3]int{{2, 8, 15}, {3, 6, 12}, {5, 5, 10}, {8, 5, 9}} {
		b.Run(fmt.Sprintf("GF%d", shape[0]), func(b *testing.B) {
			g, random := newGeometry(field.MustGF(shape[0]), shape[1]), rand.New(rand.NewPCG(1, 1))
			path := make([]int32, shape[2])
			for e := range path {
				path[e] = random.Int32N(int32(g.Points))
			}
			s, heavy := NewScorer(g), grow(g, path)
			for scores := s.Plain(heavy); b.Loop(); {
				s.Extend(len(path), heavy, &scores, 1<<len(path)-1)
			}
		})
	}
}
