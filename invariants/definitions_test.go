package invariants_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/named"
)

// This file checks each fast path against the plain definition, on all small matroids.

func subsetsOf(s matroid.Set) (all []matroid.Set) {
	for part := range s + 1 {
		if part&^s == 0 {
			all = append(all, part)
		}
	}
	return all
}

func isCircuit(m *matroid.Matroid, s matroid.Set) bool {
	return m.RankOf(s) < s.Len() && !slices.ContainsFunc(s.Elements(), func(e int) bool { return m.RankOf(s.Without(e)) < s.Len()-1 })
}

func plainCounts(m *matroid.Matroid) invariants.Counts {
	c := invariants.Counts{Size: m.Size(), Rank: m.Rank(), FlatsByRank: make([]int, m.Rank()+1), Girth: 99, Cogirth: 99, Connectivity: 99}
	dual, separators, one := m.Dual(), 0, map[bool]int{true: 1}
	for s := range m.Ground() + 1 {
		rank, flat := m.RankOf(s), m.Closure(s) == s
		c.IndependentSets += one[rank == s.Len()]
		c.Bases += one[rank == s.Len() && rank == m.Rank()]
		c.Flats += one[flat]
		c.FlatsByRank[rank] += one[flat]
		c.CyclicFlats += one[flat && dual.Closure(m.Ground()^s) == m.Ground()^s]
		c.Beta += int64(rank * (1 - (m.Rank()+s.Len())%2*2))
		separators += one[m.Lambda(s) == 0]
		if isCircuit(m, s) {
			c.Circuits, c.Loops, c.Girth = c.Circuits+1, c.Loops+one[s.Len() == 1], min(c.Girth, s.Len())
		}
		if isCircuit(dual, s) {
			c.Cocircuits, c.Coloops, c.Cogirth = c.Cocircuits+1, c.Coloops+one[s.Len() == 1], min(c.Cogirth, s.Len())
		}
		for k := m.Lambda(s) + 1; k <= min(s.Len(), m.Size()-s.Len()); k++ {
			c.Connectivity = min(c.Connectivity, k)
		}
	}
	c.Components, c.SelfDual = matroid.Set(separators).Min(), canon.IDOf(m) == canon.IDOf(dual)
	return c
}

func TestCounts(t *testing.T) {
	var analyser invariants.Analyser
	for _, m := range allMatroids(t, generate.All, 0, 7) {
		got, want := *analyser.Counts(m), plainCounts(m)
		var tutte, characteristic float64
		for s := range m.Ground() + 1 {
			tutte += math.Pow(2, float64(m.Rank()-m.RankOf(s))) * math.Pow(-5, float64(s.Len()-m.RankOf(s)))
			characteristic += math.Pow(-1, float64(s.Len())) * math.Pow(7, float64(m.Rank()-m.RankOf(s)))
		}
		if got.Tutte.At(3, -4).Int64() != int64(tutte) || invariants.Characteristic(m).At(7, 0).Int64() != int64(characteristic) {
			t.Errorf("%s has a wrong polynomial", hex(m))
		}
		want.Tutte = got.Tutte
		if diff := gocmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", hex(m), diff)
		}
		k, side := invariants.LeastSeparation(m)
		if invariants.ThreeConnected(m) != (k >= 3) || (k < 99 && (m.Lambda(side) >= k || min(side.Len(), m.Size()-side.Len()) < k)) {
			t.Errorf("%s: %v is no %d-separation", hex(m), side, k)
		}
	}
}

func plainBranchWidth(m *matroid.Matroid) int {
	widths := make([]int, m.Ground()+1) // of the best rooted tree for each set
	for s := range m.Ground() + 1 {
		best := 99 * min(s.Len()/2, 1)
		for _, part := range subsetsOf(s) {
			if part != 0 && part != s {
				best = min(best, max(widths[part], widths[s^part]))
			}
		}
		widths[s] = max(best, m.Lambda(s)+1)
	}
	return widths[m.Ground()]
}

// matches reports whether the elements of a can be paired with distinct ones of b.
func matches(a []int, b matroid.Set, allowed func(e, f int) bool) bool {
	return len(a) == 0 || slices.ContainsFunc(b.Elements(), func(f int) bool { return allowed(a[0], f) && matches(a[1:], b.Without(f), allowed) })
}

func plainBaseOrderable(m *matroid.Matroid) bool {
	for a := range m.Bases() {
		for b := range m.Bases() {
			if !matches(a.Elements(), b, func(e, f int) bool {
				return m.RankOf(a.Without(e).With(f))+m.RankOf(b.Without(f).With(e)) == 2*m.Rank()
			}) {
				return false
			}
		}
	}
	return true
}

func isFan(m, dual *matroid.Matroid, fan []int) bool {
	return slices.ContainsFunc([]int{0, 1}, func(first int) bool {
		for i := 2; i < len(fan); i++ {
			if !isCircuit([]*matroid.Matroid{m, dual}[(first+i)%2], matroid.SetOf(fan[i-2:i+1]...)) {
				return false
			}
		}
		return matroid.SetOf(fan...).Len() == len(fan)
	})
}

func plainLongestFan(m, dual *matroid.Matroid, start []int) (longest int) {
	if len(start) >= 3 {
		longest = len(start)
	}
	for e := range m.Size() {
		if longer := append(start, e); isFan(m, dual, longer) {
			longest = max(longest, plainLongestFan(m, dual, longer))
		}
	}
	return longest
}

func TestStructure(t *testing.T) {
	for _, m := range append(allMatroids(t, generate.All, 0, 7), named.Must("Wheel4"), named.Must("K33"), named.Must("AG32"), named.Must("S8"), named.Must("R10")) {
		internally := invariants.ThreeConnected(m) && !slices.ContainsFunc(subsetsOf(m.Ground()), func(s matroid.Set) bool {
			return m.Lambda(s) <= 2 && s.Len() > 3 && m.Size()-s.Len() > 3
		})
		fan := invariants.LongestFan(m)
		got := fmt.Sprint(must(invariants.BranchWidth(t.Context(), m)), must(invariants.BaseOrderable(t.Context(), m)),
			invariants.InternallyFourConnected(m), len(fan), isFan(m, m.Dual(), fan))
		if want := fmt.Sprint(plainBranchWidth(m), plainBaseOrderable(m), internally, plainLongestFan(m, m.Dual(), nil), true); got != want {
			t.Errorf("%s: got %s, want %s", hex(m), got, want)
		}
	}
}

// It builds the matroid of every presentation on 6 elements with up to 4 sets.
func TestTransversal(t *testing.T) {
	const size = 6
	presented := map[canon.ID]bool{}
	var labeller canon.Labeller
	var extend func(bases []matroid.Set, least matroid.Set)
	extend = func(bases []matroid.Set, least matroid.Set) {
		presented[labeller.ID(must(matroid.FromBases(size, bases)))] = true
		for set := least; set < 1<<size && bases[0].Len() < 4; set++ {
			var larger []matroid.Set
			for _, basis := range bases {
				for e := range (set &^ basis).All() {
					larger = append(larger, basis.With(e))
				}
			}
			if slices.Sort(larger); larger != nil && (bases[0] != 0 || set&(set+1) == 0) {
				extend(slices.Compact(larger), set*matroid.Set(min(bases[0].Len(), 1)))
			}
		}
	}
	extend([]matroid.Set{0}, 1)
	for _, m := range allMatroids(t, generate.All, size, size) {
		if got := invariants.Transversal(m); got != (presented[canon.IDOf(m)] || m.Rank() > 4) {
			t.Errorf("%s: got %v", hex(m), got)
		}
	}
	for name, want := range map[string]bool{"Vamos": false, "P7": false, "Swirl5": true, "Whirl5": true} {
		if invariants.Transversal(named.Must(name)) != want {
			t.Errorf("%s: want %v", name, want)
		}
	}
}

func TestGraphOf(t *testing.T) {
	all, random := allMatroids(t, generate.All, 0, 8), rand.New(rand.NewPCG(1, 1))
	for range 60 {
		g := &matroid.Graph{Vertices: 4 + random.IntN(10)}
		for range 12 + random.IntN(7) {
			g.Edges = append(g.Edges, [2]int{random.IntN(g.Vertices), random.IntN(g.Vertices)})
		}
		all = append(all, must(matroid.Tabulate(g)))
	}
	for _, m := range all {
		g := must(invariants.GraphOf(t.Context(), m))
		p := must(invariants.ProfileOf(t.Context(), m))
		if (g != nil) != p.Graphic || (g != nil && !must(matroid.Tabulate(g)).Equal(m)) || p.Cographic != must(invariants.ProfileOf(t.Context(), m.Dual())).Graphic {
			t.Errorf("%s: got the graph %v", hex(m), g)
		}
	}
}
