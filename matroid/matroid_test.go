package matroid_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// plain hides an oracle's type, and so its fast paths.
type plain struct{ matroid.Oracle }

func randomOracle(random *rand.Rand) matroid.Oracle {
	n := random.IntN(8)
	switch random.IntN(4) {
	case 0:
		return matroid.Uniform{R: random.IntN(n + 1), N: n}
	case 1:
		g := &matroid.Graph{Vertices: 1 + random.IntN(6)}
		for range n {
			g.Edges = append(g.Edges, [2]int{random.IntN(g.Vertices), random.IntN(g.Vertices)})
		}
		return g
	case 2:
		a := linear.New(field.Rationals{}, random.IntN(6), n)
		for i := range a.Entries {
			a.Entries[i] = big.NewRat(random.Int64N(4)-1, 1+random.Int64N(2))
		}
		return a
	}
	a := linear.New(field.MustGF(2+random.IntN(4)), random.IntN(6), n)
	for i := range a.Entries {
		a.Entries[i] = field.Element(random.IntN(a.Field.Order()))
	}
	return a
}

func TestSeparationFindsTheFirstSet(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		m, lambda, least := must(matroid.Tabulate(randomOracle(random))), random.IntN(5)-1, 1+random.IntN(3)
		var want matroid.Set
		for s := m.Ground(); s > 0; s-- {
			if m.Lambda(s) <= lambda && s.Len() >= least && m.Size()-s.Len() >= least {
				want = s
			}
		}
		if got := m.Separation(lambda, least); got != want {
			t.Fatalf("%v, λ ≤ %d, sides of %d: got %v, want %v", m, lambda, least, got, want)
		}
	}
}

func TestOperationsAgreeWithTheRankFormulas(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		o := randomOracle(random)
		m := must(matroid.Tabulate(o))
		contract := matroid.Set(random.Uint64()&random.Uint64()) & m.Ground()
		remove := matroid.Set(random.Uint64()&random.Uint64()) & m.Ground() &^ contract
		kept, order := (m.Ground() &^ contract &^ remove).Elements(), random.Perm(m.Size())
		dual, minor, relabelled := m.Dual(), m.Minor(contract, remove), m.Relabel(order)
		for s := range m.Ground() + 1 {
			if m.RankOf(s) != len(matroid.FirstBasis(plain{o}, s.Elements())) || relabelled.RankOf(s) != m.RankOf(s.Map(order)) ||
				dual.RankOf(s) != s.Len()+m.RankOf(m.Ground()^s)-m.Rank() || m.IsFlat(s) != (m.Closure(s) == s) ||
				(s <= minor.Ground() && minor.RankOf(s) != m.RankOf(s.Map(kept)|contract)-m.RankOf(contract)) {
				t.Fatalf("%v is wrong at %v", o, s)
			}
		}
		for _, x := range []matroid.Oracle{o, plain{o}, m} {
			if !must(matroid.Tabulate(matroid.DualOf(x))).Equal(dual) ||
				!must(matroid.Tabulate(matroid.MinorOf(x, contract.Elements(), remove.Elements()))).Equal(minor) {
				t.Fatalf("%T %v has a wrong dual or minor", x, o)
			}
		}
		sum := must(m.DirectSum(minor))
		if !must(matroid.FromCircuits(m.Size(), slices.Collect(m.Circuits()))).Equal(m) || dual.Loops() != m.Coloops() ||
			!sum.Contract(m.Ground()).Equal(minor) || !sum.Delete(sum.Ground()^m.Ground()).Equal(m) {
			t.Fatalf("%v has wrong circuits, coloops or sums", o)
		}
	}
}

func exchangeHolds(bases []matroid.Set) bool {
	for _, a := range bases {
		for _, b := range bases {
			for e := range (a &^ b).All() {
				if !slices.ContainsFunc((b &^ a).Elements(), func(f int) bool { return slices.Contains(bases, a.Without(e).With(f)) }) {
					return false
				}
			}
		}
	}
	return len(bases) > 0
}

func eliminationHolds(circuits []matroid.Set) bool {
	for i, a := range circuits {
		for _, b := range circuits[:i] {
			if a&b == a || a&b == b {
				return false
			}
			for e := range (a & b).All() {
				if !slices.ContainsFunc(circuits, func(c matroid.Set) bool { return c&^(a|b).Without(e) == 0 }) {
					return false
				}
			}
		}
	}
	return true
}

// On 30 elements, the same sets go through the constructors for large lists.
func TestConstructorsAcceptExactlyTheMatroids(t *testing.T) {
	random, accepted := rand.New(rand.NewPCG(1, 2)), 0
	for range 3000 {
		var bases, circuits []matroid.Set
		density := random.Float64()
		for s := range matroid.Subsets(5, 2+random.IntN(2)) {
			if random.Float64() < density {
				bases = append(bases, s)
			}
		}
		for _, s := range random.Perm(31)[:random.IntN(5)] {
			circuits = append(circuits, matroid.Set(s+1))
		}
		loops := slices.Clone(circuits)
		for e := 5; e < 30; e++ {
			loops = append(loops, matroid.SetOf(e))
		}
		for _, c := range []struct {
			want bool
			make func() (matroid.Oracle, error)
		}{
			{exchangeHolds(bases), func() (matroid.Oracle, error) { return matroid.FromBases(5, bases) }},
			{exchangeHolds(bases), func() (matroid.Oracle, error) { return matroid.ListedBases(30, bases) }},
			{eliminationHolds(circuits), func() (matroid.Oracle, error) { return matroid.FromCircuits(5, circuits) }},
			{eliminationHolds(circuits), func() (matroid.Oracle, error) { return matroid.ListedCircuits(30, loops) }},
		} {
			if _, err := c.make(); (err == nil) != c.want || (err != nil && !errors.As(err, new(*matroid.AxiomError))) {
				t.Fatalf("bases %v, circuits %v: got %v", bases, circuits, err)
			} else if err == nil {
				accepted++
			}
		}
	}
	if accepted < 2000 {
		t.Errorf("only %d were matroids", accepted)
	}
}

// There are 68 labelled matroids on 4 elements (OEIS A058673).
func TestFromRanksAcceptsExactlyTheRankFunctions(t *testing.T) {
	ranks, count := make([]uint8, 16), 0
	var fill func(s int)
	fill = func(s int) {
		if s == len(ranks) {
			if _, err := matroid.FromRanks(ranks); err == nil {
				count++
			}
			return
		}
		for step := range uint8(2) {
			ranks[s] = ranks[s&(s-1)] + step
			fill(s + 1)
		}
	}
	if fill(1); count != 68 {
		t.Errorf("%d rank functions were accepted", count)
	}
}

func Example() {
	m, _ := matroid.FromNonBases(4, 2, []matroid.Set{matroid.SetOf(0, 1)})
	fmt.Println(slices.Collect(m.Circuits()), m.Contract(matroid.SetOf(0)).Loops())
	_, err := matroid.FromBases(4, []matroid.Set{0b0011, 0b0101, 0b0110, 0b1100})
	fmt.Println(err)
	// Output:
	// [{0,1} {0,2,3} {1,2,3}] {0}
	// not a matroid: the basis exchange (B2) axiom fails: in the basis {2,3}, no replacement for {2} can be taken from the basis {0,1}
}
