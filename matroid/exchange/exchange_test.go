package exchange_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/matcat/matcat/matroid/exchange"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func rational(rows string) *linear.Rational {
	return must(format.ParseLine("Q:"+rows, format.Options{})).Matroid.(*linear.Rational)
}

func TestThePapersExamples(t *testing.T) {
	first := must(exchange.FromCoefficients(rational("-1,-1,1,1,1/1,-1,-1,1,1/1,1,-1,-1,1"), rational("1,0,0,0/0,1,0,0/0,0,1,0/0,0,0,1/0,0,0,-1")))
	third := must(exchange.FromCoefficients(rational("-1,-1,1,1/1,-1,-1,1/0,1,0,-1/1,0,-1,0"), nil))
	for method, want := range map[exchange.Method]string{
		exchange.Echelon:     "[0 1 2] [2 3] 4 Q:-1,-1,1,0/1,-1,-1,0/1,1,-1,-2/0,0,1,0/0,0,0,1",
		exchange.BasicMinor:  "[0 1 2] [0 1] 4 Q:-1,-1,1,0/1,-1,-1,0/1,1,-1,-2/1,0,0,0/0,1,0,0",
		exchange.AlgorithmI:  "[] [2 3] 2 Q:-1,-1,1,1/0,-2,0,2/0,0,1,0/0,0,0,1",
		exchange.AlgorithmII: "[2 3] [0 1] -1 Q:0,1,0,-1/1,0,-1,0/1,0,0,0/0,1,0,0",
	} {
		problem := first
		if method[0] == 'I' {
			problem = third
		}
		c := must(problem.Complete(method))
		if got := fmt.Sprintf("%v %v %s %s", c.Kept, c.Added, c.Minor.RatString(), must(format.Append(nil, &format.Item{Matroid: c.C}, format.Matrix))); got != want+"\n" {
			t.Errorf("%s: got %s", method, got)
		}
	}
	second := must(exchange.FromCoefficients(rational("1,-1,0,0/1,1,0,0"), rational("1,0,0/0,1,0/0,0,1/0,0,-1")))
	if spans, minor, err := second.Test([]int{1, 3}); !spans || minor.Sign() != 0 || err != nil {
		t.Errorf("Example 2: got %v, %v, %v", spans, minor, err)
	}
}

func TestTheSpanIsKept(t *testing.T) {
	random, completed := rand.New(rand.NewPCG(1, 1)), map[exchange.Method]int{}
	for range 3000 {
		f, dimension := field.MustGF(2+random.IntN(4)), random.IntN(5)
		a, b := linear.New(f, random.IntN(4), dimension), linear.New(f, random.IntN(6), dimension)
		for _, x := range []*linear.Matrix{a, b} {
			for i := range x.Entries {
				x.Entries[i] = field.Element(random.IntN(f.Order()))
			}
		}
		within := func(x *linear.Matrix) bool {
			return (&linear.Matrix{Field: f, Rows: x.Rows + b.Rows, Cols: dimension, Entries: slices.Concat(x.Entries, b.Entries)}).Rank() == b.Rank()
		}
		problem, err := exchange.FromSystems(a, b)
		if (err == nil) != within(a) {
			t.Fatalf("%v in %v: got %v", a, b, err)
		}
		for method, independent := range map[exchange.Method]*linear.Matrix{exchange.Echelon: a, exchange.BasicMinor: a, exchange.AlgorithmI: b, exchange.AlgorithmII: b} {
			if problem == nil {
				break
			}
			c, err := problem.Complete(method)
			if independent.Rank() < independent.Rows {
				if err == nil || !strings.Contains(err.Error(), "linearly independent") {
					t.Fatalf("%s for %v in %v: got %v", method, a, b, err)
				}
				continue
			}
			if completed[method]++; err != nil || c.C.Rows != b.Rows || !within(c.C) || c.C.Rank() != b.Rank() || c.Minor == 0 || c.C.Rows-len(c.Added) != a.Rank() {
				t.Fatalf("%s for %v in %v: got %+v, %v", method, a, b, c, err)
			}
			for i, k := range c.Kept {
				if !slices.Equal(c.C.Row(i), a.Row(k)) {
					t.Fatalf("%s changed a vector of A", method)
				}
			}
		}
	}
	if len(completed) < 4 {
		t.Error(completed)
	}
}

func Example() {
	problem, _ := exchange.FromSystems(rational("1,1,0"), rational("1,0,0/0,1,0/0,0,1"))
	completion, _ := problem.Complete(exchange.Echelon)
	fmt.Println(completion.Added)
	// Output: [1 2]
}
