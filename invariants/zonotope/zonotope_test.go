package zonotope_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/matcat/matcat/invariants/zonotope"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

func constraints(t *testing.T, a *linear.Rational) (all []zonotope.Constraint) {
	t.Helper()
	err := zonotope.Each(t.Context(), a, func(c zonotope.Constraint) error {
		all = append(all, c)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestCubeAndPermutohedra(t *testing.T) {
	cube := linear.New(field.Rationals{}, 0, 3).Dual()
	var got []string
	for _, c := range constraints(t, cube) {
		got = append(got, fmt.Sprint(c.Normal, c.Bound.RatString()))
	}
	if slices.Sort(got); !slices.Equal(got, []string{"[-1 0 0]0", "[0 -1 0]0", "[0 0 -1]0", "[0 0 1]1", "[0 1 0]1", "[1 0 0]1"}) {
		t.Error(got)
	}
	for n := 2; n <= 7; n++ {
		a := linear.New(field.Rationals{}, n, n*(n-1)/2)
		for j, pair := range slices.Collect(matroid.Subsets(n, 2)) {
			a.Set(pair.Elements()[0], j, big.NewRat(1, 1))
			a.Set(pair.Elements()[1], j, big.NewRat(-1, 1))
		}
		if all := constraints(t, a); len(all) != 1+1<<n-2 || !all[0].Equation || all[1].Equation {
			t.Errorf("order %d has %d constraints", n, len(all))
		}
	}
}

func TestEveryInequalityIsValidAndTightOnAFacet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 150 {
		a := linear.New(field.Rationals{}, 1+random.IntN(4), random.IntN(7))
		for i := range a.Entries {
			a.Entries[i] = big.NewRat(random.Int64N(4)-1, 1+random.Int64N(3))
		}
		seen, equations := map[string]bool{}, 0
		for _, c := range constraints(t, a) {
			// The corners on which it is tight, each after a 1, span the face.
			tight, divisor := linear.New(field.Rationals{}, 0, 1+a.Rows), new(big.Int)
			for corner := range matroid.Full(a.Cols) + 1 {
				point, value := []*big.Rat{big.NewRat(1, 1)}, new(big.Rat)
				for i, n := range c.Normal {
					x := new(big.Rat)
					for j := range corner.All() {
						x.Add(x, a.At(i, j))
					}
					point = append(point, x)
					value.Add(value, new(big.Rat).Mul(x, new(big.Rat).SetInt(n)))
					divisor.GCD(nil, nil, divisor, n)
				}
				if value.Cmp(c.Bound) > 0 {
					t.Fatalf("%v: %v is not valid", a, c)
				} else if value.Cmp(c.Bound) == 0 {
					tight.Rows, tight.Entries = tight.Rows+1, append(tight.Entries, point...)
				}
			}
			want := a.Rank()
			if c.Equation {
				want, equations = want+1, equations+1
			}
			if tight.Rank() != want || divisor.Int64() != 1 || seen[fmt.Sprint(c.Normal)] {
				t.Fatalf("%v: %v is no facet, is not primitive, or is repeated", a, c)
			}
			seen[fmt.Sprint(c.Normal)] = true
		}
		m, _ := matroid.Tabulate(a)
		if facets := 2 * len(slices.Collect(m.FlatsOfRank(m.Rank()-1))); equations != a.Rows-a.Rank() || len(seen) != equations+facets {
			t.Fatalf("%v has %d constraints", a, len(seen))
		}
	}
}

func ExampleWriteIne() {
	segment := &linear.Rational{Rows: 2, Cols: 1, Entries: []*big.Rat{big.NewRat(1, 2), big.NewRat(1, 1)}}
	_ = zonotope.WriteIne(context.Background(), os.Stdout, segment)
	// Output:
	// zonotope
	// H-representation
	// linearity 1 1
	// begin
	// 3 3 rational
	// 0 2 -1
	// 5/2 -1 -2
	// 0 1 2
	// end
}
