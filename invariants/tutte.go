package invariants

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/matcat/matcat/matroid"
)

// A Term is Coefficient · x^I · y^J.
type Term struct {
	I, J        int
	Coefficient int64
}

// A Polynomial lists its nonzero terms by I, and then by J.
type Polynomial []Term

// Tutte returns the Tutte polynomial of m.
func Tutte(m *matroid.Matroid) Polynomial {
	var subsets rankSizes
	subsets.tally(m)
	return subsets.tutte(nil, m.Size(), m.Rank())
}

// Characteristic returns the characteristic polynomial of m, in x.
func Characteristic(m *matroid.Matroid) Polynomial {
	var subsets rankSizes
	subsets.tally(m)
	p := Polynomial{}
	for i := range m.Rank() + 1 {
		var c int64
		for size, count := range subsets[m.Rank()-i] {
			c += int64(count) * int64(1-size%2*2)
		}
		if c != 0 {
			p = append(p, Term{i, 0, c})
		}
	}
	return p
}

// rankSizes counts the subsets by rank and size.
type rankSizes [32][32]int32

func (t *rankSizes) tally(m *matroid.Matroid) {
	if m.Size() < 2 {
		for s := range m.Ground() + 1 {
			t[m.RankOf(s)][s.Len()]++
		}
		return
	}
	// Four sets in a row differ in two elements. With the first set contracted, these
	// are one of four matroids, so a quarter of the counting is enough.
	var pairs [32][32][4]int32
	for s := matroid.Set(0); s < m.Ground(); s += 4 {
		r := m.RankOf(s)
		pairs[s.Len()&31][r&31][(m.RankOf(s+1)+m.RankOf(s+2)+2*m.RankOf(s+3)-4*r)>>1&3]++
	}
	for size := range m.Size() - 1 {
		for r := range min(size, m.Rank()) + 1 {
			p := &pairs[size][r]
			loops, oneLoop, parallel, free := p[0], p[1], p[2], p[3]
			t[r][size] += loops + oneLoop + parallel + free
			t[r][size+1] += 2*loops + oneLoop
			t[r+1][size+1] += oneLoop + 2*parallel + 2*free
			t[r][size+2] += loops
			t[r+1][size+2] += oneLoop + parallel
			t[r+2][size+2] += free
		}
	}
}

// tutte expands the sum of (x−1)^corank · (y−1)^nullity, in p's memory.
func (t *rankSizes) tutte(p Polynomial, size, rank int) Polynomial {
	var c [matroid.MaxSize + 1][matroid.MaxSize + 1]int64
	corank := size - rank
	for i := range rank + 1 {
		row := &c[i]
		for j := range corank + 1 {
			row[j] = int64(t[rank-i][rank-i+j])
		}
		for done := range corank {
			for j := corank - 1; j >= done; j-- {
				row[j] -= row[j+1]
			}
		}
	}
	p = p[:0]
	for done := range rank + 1 {
		for j := range corank + 1 {
			for i := rank - 1; i >= done; i-- {
				c[i][j] -= c[i+1][j]
			}
			if c[done][j] != 0 {
				p = append(p, Term{done, j, c[done][j]})
			}
		}
	}
	return p
}

// Coefficient returns the coefficient of x^i · y^j.
func (p Polynomial) Coefficient(i, j int) int64 {
	for _, t := range p {
		if t.I == i && t.J == j {
			return t.Coefficient
		}
	}
	return 0
}

func (p Polynomial) symmetric() bool {
	return !slices.ContainsFunc(p, func(t Term) bool { return p.Coefficient(t.J, t.I) != t.Coefficient })
}

// At returns the value at (x, y).
func (p Polynomial) At(x, y int64) *big.Int {
	power := func(base int64, n int) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(n)), nil) }
	sum := new(big.Int)
	for _, t := range p {
		term := big.NewInt(t.Coefficient)
		sum.Add(sum, term.Mul(term, power(x, t.I)).Mul(term, power(y, t.J)))
	}
	return sum
}

// String writes p as x^2 + 2*x + y^2 + 2*y, which algebra systems can read.
func (p Polynomial) String() string {
	if len(p) == 0 {
		return "0"
	}
	terms := make([]string, 0, len(p))
	for _, t := range slices.Backward(p) {
		var factors []string
		if abs := max(t.Coefficient, -t.Coefficient); abs != 1 || t.I+t.J == 0 {
			factors = append(factors, fmt.Sprint(abs))
		}
		for v, n := range [2]int{t.I, t.J} {
			if name := "xy"[v : v+1]; n == 1 {
				factors = append(factors, name)
			} else if n > 1 {
				factors = append(factors, fmt.Sprintf("%s^%d", name, n))
			}
		}
		term := strings.Join(factors, "*")
		if t.Coefficient < 0 {
			term = "-" + term
		}
		terms = append(terms, term)
	}
	return strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- ")
}
