package list_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/invariants/list"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
	"github.com/matcat/matcat/matroid/named"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// plain hides an oracle's type, and so its fast paths.
type plain struct{ matroid.Oracle }

func randomGraph(random *rand.Rand, vertices, edges int) *matroid.Graph {
	g := &matroid.Graph{Vertices: vertices}
	for range edges {
		g.Edges = append(g.Edges, [2]int{random.IntN(vertices), random.IntN(vertices)})
	}
	return g
}

func randomOracle(random *rand.Rand) matroid.Oracle {
	n := random.IntN(11)
	switch random.IntN(6) {
	case 0:
		return matroid.Uniform{R: random.IntN(n + 1), N: n}
	case 1:
		return randomGraph(random, 1+random.IntN(7), n)
	case 2:
		a := linear.New(field.Rationals{}, random.IntN(5), min(n, 8))
		for i := range a.Entries {
			a.Entries[i] = big.NewRat(random.Int64N(4)-1, 1+random.Int64N(2))
		}
		return a
	case 3:
		return named.Must([]string{"Vamos", "NonPappus", "P8", "R6"}[n%4]).Contract(matroid.Set(n / 4))
	}
	a := linear.New(field.MustGF(2+random.IntN(3)), random.IntN(7), n)
	for i := range a.Entries {
		a.Entries[i] = field.Element(random.IntN(a.Field.Order()))
	}
	return a
}

func setsOf(t *testing.T, o matroid.Oracle, kind list.Kind, filter list.Filter) (sets []matroid.Set) {
	t.Helper()
	must(0, list.Each(t.Context(), o, kind, filter, func(set []int) error {
		if sets = append(sets, matroid.SetOf(set...)); !slices.IsSorted(set) {
			return errors.New("the elements are out of order")
		}
		return nil
	}))
	slices.Sort(sets)
	return sets
}

func TestEveryKindAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 700 {
		o := randomOracle(random)
		m := must(matroid.Tabulate(o))
		if trial%5 == 0 {
			o = plain{o}
		}
		must := matroid.Set(random.Uint64()&random.Uint64()&random.Uint64()) & m.Ground()
		for kind, all := range map[list.Kind]iter.Seq[matroid.Set]{
			list.AllBases: m.Bases(), list.Flats: m.Flats(), list.Hyperplanes: m.FlatsOfRank(m.Rank() - 1), list.CyclicFlats: m.CyclicFlats(),
			list.Circuits: m.Circuits(), list.Cocircuits: m.Dual().Circuits(), list.IndependentSets: nil,
		} {
			filter := list.Filter{Containing: must.Elements()}
			if trial%2 == 0 && (all == nil || strings.HasSuffix(string(kind), "flats")) {
				filter.Rank = new(random.IntN(m.Rank() + 2))
			}
			var want []matroid.Set
			for s := range m.Ground() + 1 {
				if all == nil && m.RankOf(s) == s.Len() {
					want = append(want, s)
				}
			}
			if all != nil {
				want = slices.Collect(all)
			}
			want = slices.DeleteFunc(want, func(s matroid.Set) bool { return must&^s != 0 || (filter.Rank != nil && m.RankOf(s) != *filter.Rank) })
			if count, err := list.Count(t.Context(), o, kind, filter); err != nil || count != int64(len(want)) || !slices.Equal(setsOf(t, o, kind, filter), want) {
				t.Fatalf("%s of %T %v, %+v: got %v, want %v (%v)", kind, o, o, filter, setsOf(t, o, kind, filter), want, err)
			}
		}
		c := new(invariants.Analyser).Counts(m)
		if want := (list.Summary{c.Rank, c.Loops, c.Coloops, c.Components, c.Simple(), c.Cosimple()}); list.Outline(o) != want { //nolint:govet // all fields, in order
			t.Fatalf("%T %v: got %+v, want %+v", o, o, list.Outline(o), want)
		}
	}
}

// The fast path for binary flats keeps the plain order, also with loops and parallel elements.
func TestBinaryFlatsComeInThePlainOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 40 {
		a := linear.New(field.MustGF(2), random.IntN(7), []int{9, 20, 63, 64}[random.IntN(4)])
		for i := range a.Entries {
			a.Entries[i] = field.Element(random.IntN(2))
		}
		var lists [2][]string
		for i, o := range []matroid.Oracle{a, plain{a}} {
			must(0, list.Each(t.Context(), o, list.Flats, list.Filter{}, func(flat []int) error {
				lists[i] = append(lists[i], fmt.Sprint(flat))
				return nil
			}))
		}
		if !slices.Equal(lists[0], lists[1]) {
			t.Fatalf("%v: got %v, want %v", a, lists[0], lists[1])
		}
	}
}

func TestLargeCounts(t *testing.T) {
	for _, c := range []struct {
		name string
		kind list.Kind
		want int64
	}{
		{"K10", list.Flats, 115975}, {"K9", list.AllBases, 4782969}, {"K14", list.Cocircuits, 1<<13 - 1}, {"K8", list.Circuits, 8018},
		{"PG(2,31)", list.Flats, 1988}, {"U(2,1024)", list.AllBases, 1024 * 1023 / 2}, {"U(99,100)", list.Circuits, 1}, {"U(500,1000)", list.CyclicFlats, 2},
		{"PG(6,2)", list.Hyperplanes, 127}, {"K(2,40)", list.Circuits, 780}, {"Wheel70", list.Circuits, 70*69 + 1},
		{"Whirl40", list.Cocircuits, 40*39 + 40},
	} {
		if got, err := list.Count(t.Context(), must(named.Lookup(c.name)), c.kind, list.Filter{}); got != c.want {
			t.Errorf("%s of %s: got %d, %v", c.kind, c.name, got, err)
		}
	}
}

func TestHopelessCountsAreRefused(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for _, name := range []string{"U(30,60)", "K(40)", "U(512,1024)"} {
		for _, kind := range []list.Kind{list.AllBases, list.Flats, list.IndependentSets, list.Circuits} {
			if _, err := list.Count(ctx, must(named.Lookup(name)), kind, list.Filter{}); err == nil || !strings.Contains(err.Error(), "hopeless") {
				t.Errorf("%s of %s: got %v", kind, name, err)
			}
		}
	}
}

func BenchmarkList(b *testing.B) {
	binary, random := linear.New(field.MustGF(2), 12, 24), rand.New(rand.NewPCG(1, 1))
	for i := range binary.Entries {
		binary.Entries[i] = field.Element(random.IntN(2))
	}
	run := func(name string, o matroid.Oracle, kind list.Kind) {
		b.Run(name, func(b *testing.B) {
			var sets int64
			for b.Loop() {
				sets += must(list.Count(b.Context(), o, kind, list.Filter{}))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(sets), "ns/set")
		})
	}
	run("bases-K9", must(named.Lookup("K9")), list.AllBases)
	run("bases-12x24", binary, list.AllBases)
	for n := 8; n <= 12; n++ { // the time for a flat stays level as the output grows
		run(fmt.Sprint("flats-K", n), must(named.Lookup(fmt.Sprint("K", n))), list.Flats)
	}
	for _, k := range []int{16, 64, 256, 512} {
		b.Run(fmt.Sprintf("bases-U(%d,%d)", k, 2*k), func(b *testing.B) {
			bases := must(list.NewBases(matroid.Uniform{R: k, N: 2 * k}, list.BasisOptions{}))
			for b.Loop() {
				bases.Next()
			}
		})
	}
}

func ExampleEach() {
	_ = list.Each(context.Background(), matroid.Uniform{R: 2, N: 3}, list.Flats, list.Filter{}, func(flat []int) error {
		fmt.Print(flat)
		return nil
	})
	// Output: [][0][0 1 2][1][2]
}
