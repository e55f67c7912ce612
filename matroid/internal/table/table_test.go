package table

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

func randomMatrix(random *rand.Rand, q, rows, cols int) *linear.Matrix {
	a, density := linear.New(field.MustGF(q), rows, cols), 0.3+random.Float64()
	for i := range a.Entries {
		if random.Float64() < density {
			a.Entries[i] = field.Element(random.IntN(q))
		}
	}
	return a
}

// plainRanks eliminates afresh for every subset.
func plainRanks(a *linear.Matrix) []uint8 {
	ranks := make([]uint8, 1<<a.Cols)
	for s := range ranks {
		var cols []int
		for rest := uint(s); rest != 0; rest &= rest - 1 {
			cols = append(cols, bits.TrailingZeros(rest))
		}
		ranks[s] = uint8(a.Columns(cols).Rank())
	}
	return ranks
}

func TestEveryKernelAgreesWithTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var m Minors
	for trial := range 600 {
		orders := []int{2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27, 31, 32}
		cols := random.IntN(12)
		rows := random.IntN(cols + 2)
		if trial < 8 {
			cols, rows = 14+trial/4*2, 7+trial/4 // several words a plane
			orders = []int{2, 3, 4, 5}[trial%4:][:1]
		}
		a := randomMatrix(random, orders[random.IntN(len(orders))], rows, cols)
		want := plainRanks(a)
		rank := want[len(want)-1]
		wantBases := make([]uint8, len(want))
		for s := range want {
			if want[s] == rank && bits.OnesCount(uint(s)) == int(rank) {
				wantBases[s] = 1
			}
		}
		for name, mark := range map[string]func([]uint8){
			"chosen": func(t []uint8) { m.MarkBases(t, a) },
			"scalar": func(t []uint8) { m.load(a, false); m.marks, t[m.swapped[0]] = t, 1; m.startScalar() },
			"sliced": func(t []uint8) {
				if m.load(a, false); planesOf(a.Field) == 0 {
					copy(t, wantBases)
					return
				}
				m.marks, t[m.swapped[0]] = t, 1
				m.startSliced(planesOf(a.Field))
			},
		} {
			got := make([]uint8, len(want))
			if mark(got); !slices.Equal(got, wantBases) {
				t.Fatalf("%s: wrong bases for %v", name, a)
			}
		}
		for _, ranks := range []func([]uint8, int){Ranks, ranksGo} {
			got := slices.Clone(wantBases)
			if ranks(got, int(rank)); !slices.Equal(got, want) {
				t.Fatalf("wrong ranks for %v", a)
			}
		}
		checkClassify(t, want, cols)
	}
}

func checkClassify(t *testing.T, ranks []uint8, n int) {
	t.Helper()
	var want [2][]uint64
	for i := range want {
		want[i] = make([]uint64, (len(ranks)+63)/64)
	}
	for s := range ranks {
		flat, cyclic := uint64(1), uint64(1)
		for e := range n {
			if same := ranks[s^1<<e] == ranks[s]; s>>e&1 == 0 && same {
				flat = 0
			} else if s>>e&1 == 1 && !same {
				cyclic = 0
			}
		}
		want[0][s/64] |= flat << (s % 64)
		want[1][s/64] |= cyclic << (s % 64)
	}
	for _, classify := range []func([]uint8, []uint64, []uint64){Classify, classifyGo} {
		flats, cyclic := make([]uint64, len(want[0])), make([]uint64, len(want[0]))
		if classify(ranks, flats, cyclic); !slices.Equal(flats, want[0]) || !slices.Equal(cyclic, want[1]) {
			t.Fatalf("wrong flats or cyclic sets for %v", ranks)
		}
	}
}

// BenchmarkKernels sets each chosen kernel beside its twin, for rank 5 on 10 elements.
func BenchmarkKernels(b *testing.B) {
	a := randomMatrix(rand.New(rand.NewPCG(1, 2)), 7, 5, 10)
	a.Reduce(nil)
	var m Minors
	bases, ranks, work, words := make([]uint8, 1024), plainRanks(a), make([]uint8, 1024), make([]uint64, 32)
	m.MarkBases(bases, a)
	for _, k := range []struct {
		name string
		run  func()
	}{
		{"bases/chosen", func() { m.MarkBases(bases, a) }},
		{"bases/go", func() { m.load(a, false); m.startScalar() }},
		{"ranks/chosen", func() { copy(work, bases); Ranks(work, 5) }},
		{"ranks/go", func() { copy(work, bases); ranksGo(work, 5) }},
		{"classify/chosen", func() { Classify(ranks, words[:16], words[16:]) }},
		{"classify/go", func() { classifyGo(ranks, words[:16], words[16:]) }},
	} {
		b.Run(k.name, func(b *testing.B) {
			for b.Loop() {
				k.run()
			}
		})
	}
}
