package named

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// A family has a member for each choice of one or two parameters.
type family struct {
	prefix      string
	aliases     string
	usage       string
	description string
	// least holds the least value of each parameter.
	least []int
	size  func(a, b int) int
	build func(a, b int) (matroid.Oracle, error)
}

var families = []family{
	{"U", "uniform", "U(r,n) Urn", "the uniform matroid of rank r on n elements",
		[]int{0, 0}, func(_, n int) int { return n }, uniform},
	{"K", "completegraphic", "Kn K(n)", "the cycle matroid of the complete graph",
		[]int{2}, func(n, _ int) int { return n * (n - 1) / 2 }, complete},
	{"Wheel", "w", "Wheel(r) Wr", "the wheel with r spokes",
		[]int{2}, func(r, _ int) int { return 2 * r }, wheel},
	{"Whirl", "wh w^", "Whirl(r) Whr W^r", "the wheel with its rim relaxed",
		[]int{2}, func(r, _ int) int { return 2 * r }, whirl},
	{"K", "", "K(m,n)", "the cycle matroid of the complete bipartite graph",
		[]int{1, 1}, func(m, n int) int { return m * n }, bipartite},
	{"PG", "", "PG(d,q)", "the projective geometry of rank d+1 over GF(q)",
		[]int{1, 2}, func(d, q int) int { return (power(q, d+1) - 1) / (q - 1) }, geometry(false)},
	{"AG", "", "AG(d,q)", "the affine geometry of rank d+1 over GF(q)",
		[]int{1, 2}, func(d, q int) int { return power(q, d) }, geometry(true)},
	{"Z", "binaryspike", "Z(r) BinarySpike(r)", "the binary spike of rank r, with its tip",
		[]int{3}, func(r, _ int) int { return 2*r + 1 }, binarySpike},
	{"Spike", "freespike", "Spike(r)", "the free spike of rank r, with its tip",
		[]int{3}, func(r, _ int) int { return 2*r + 1 },
		func(r, _ int) (matroid.Oracle, error) { return freeSpike{r, 2*r + 1}, nil }},
	{"TiplessSpike", "", "TiplessSpike(r)", "the free spike of rank r, without its tip",
		[]int{3}, func(r, _ int) int { return 2 * r },
		func(r, _ int) (matroid.Oracle, error) { return freeSpike{r, 2 * r}, nil }},
	{"Swirl", "psi", "Swirl(r) Psi(r)", "the free swirl of rank r",
		[]int{3}, func(r, _ int) int { return 2 * r }, swirl},
	{"Theta", "", "Theta(n)", "the matroid of the segment-cosegment exchange on n points",
		[]int{2}, func(n, _ int) int { return 2 * n }, theta},
	{"Dowling", "", "Dowling(r,k)", "the Dowling geometry of rank r over the cyclic group of order k",
		[]int{2, 1}, func(r, k int) int { return r + k*r*(r-1)/2 }, dowling},
}

var memberName = regexp.MustCompile(`^([a-z^]+)(?:(\d{1,9})(?:,(\d{1,9}))?|\((\d{1,9})(?:,(\d{1,9}))?\))$`)

// member returns the member of a family with a simplified name, or nil.
func member(key string) (matroid.Oracle, error) {
	parts := memberName.FindStringSubmatch(key)
	if parts == nil {
		return nil, nil
	}
	prefix, first, second := parts[1], parts[2]+parts[4], parts[3]+parts[5]
	if bare := parts[2]; second == "" && len(bare) >= 2 {
		switch {
		case prefix == "u" || prefix == "pg" || prefix == "ag":
			first, second = bare[:len(bare)/2], bare[len(bare)/2:]
		case prefix == "k" && len(bare) == 2 && bare[0] >= '2' && bare[1] >= '2':
			return nil, fmt.Errorf("write K(%c,%c) for the bipartite graph, or K(%s) for the complete one", bare[0], bare[1], bare)
		}
	}
	var args []int
	for _, text := range strings.Fields(first + " " + second) {
		n, _ := strconv.Atoi(text) // the pattern allows nine digits at most
		args = append(args, min(n, 1<<15))
	}
	for _, f := range families {
		if len(f.least) != len(args) || (prefix != simplify(f.prefix) && !slices.Contains(strings.Fields(f.aliases), prefix)) {
			continue
		}
		for i, least := range f.least {
			if args[i] < least {
				return nil, fmt.Errorf("parameter %d of %s must be at least %d", i+1, strings.Fields(f.usage)[0], least)
			}
		}
		args = append(args, 0)
		if f.size(args[0], args[1]) > matroid.MaxOracleSize {
			return nil, fmt.Errorf("it has more than %d elements, which is the limit", matroid.MaxOracleSize)
		}
		return f.build(args[0], args[1])
	}
	return nil, nil
}

// smallMembers returns the names of the members with the given size, leaving
// out uniform matroids and parameters that give them.
func smallMembers(size int) []string {
	var names []string
	for _, f := range families[1:] {
		for a := max(f.least[0], 2); a <= size; a++ {
			if len(f.least) == 1 && f.size(a, 0) == size && a > 2 {
				names = append(names, fmt.Sprint(f.prefix, a))
			}
			for b := 2; len(f.least) == 2 && b <= size; b++ {
				if f.size(a, b) == size && (f.prefix != "K" || a <= b) && (f.prefix != "Dowling" || a > 2) {
					names = append(names, fmt.Sprintf("%s(%d,%d)", f.prefix, a, b))
				}
			}
		}
	}
	return names
}

func uniformName(r, n int) string {
	if n < 10 {
		return fmt.Sprintf("U%d%d", r, n)
	}
	return fmt.Sprintf("U(%d,%d)", r, n)
}

// power returns q^d, or some number far above any size that is allowed.
func power(q, d int) int {
	n := 1
	for ; d > 0 && n < 1<<30; d-- {
		n *= q
	}
	return n
}

func uniform(r, n int) (matroid.Oracle, error) {
	if r > n {
		return nil, errors.New("the rank exceeds the size")
	}
	return matroid.Uniform{R: r, N: n}, nil
}

func complete(n, _ int) (matroid.Oracle, error) {
	g := &matroid.Graph{Vertices: n}
	for v := range n {
		for u := range v {
			g.Edges = append(g.Edges, [2]int{u, v})
		}
	}
	return g, nil
}

func bipartite(m, n int) (matroid.Oracle, error) {
	g := &matroid.Graph{Vertices: m + n}
	for e := range m * n {
		g.Edges = append(g.Edges, [2]int{e / n, m + e%n})
	}
	return g, nil
}

// wheel has the spokes first, and then the rim.
func wheel(r, _ int) (matroid.Oracle, error) {
	g := &matroid.Graph{Vertices: r + 1, Edges: make([][2]int, 2*r)}
	for v := range r {
		g.Edges[v], g.Edges[r+v] = [2]int{v, r}, [2]int{v, (v + 1) % r}
	}
	return g, nil
}

func whirl(r, _ int) (matroid.Oracle, error) {
	a := linear.New(field.MustGF(3), r, 2*r)
	for v := range r {
		a.Set(v, v, 1)
		a.Set(v, r+v, 1)
		a.Set((v+1)%r, r+v, 2)
	}
	a.Set(0, 2*r-1, 1) // the one sign that makes the rim independent
	return a, nil
}

// geometry takes the vectors whose last nonzero entry is 1, in counting order.
func geometry(affine bool) func(d, q int) (matroid.Oracle, error) {
	return func(d, q int) (matroid.Oracle, error) {
		f, err := field.GF(q)
		if err != nil {
			return nil, err
		}
		points := linear.New(f, 0, d+1)
		for last := range d + 1 {
			for v := power(q, last); v < 2*power(q, last) && (!affine || last == d); v++ {
				for i := range d + 1 {
					points.Entries = append(points.Entries, field.Element(v/power(q, i)%q))
				}
				points.Rows++
			}
		}
		return points.Transpose(), nil
	}
}

// binarySpike is [I | J−I | 1].
func binarySpike(r, _ int) (matroid.Oracle, error) {
	a := linear.New(field.MustGF(2), r, 2*r+1)
	for i := range r {
		for j := r; j <= 2*r; j++ {
			a.Set(i, j, 1)
		}
		a.Set(i, i, 1)
		a.Set(i, r+i, 0)
	}
	return a, nil
}

// theta is a basis with n points on a line, each in one of the basis's hyperplanes.
func theta(n, _ int) (matroid.Oracle, error) {
	a := linear.New(field.Rationals{}, n, 2*n)
	for i := range n {
		a.Set(i, i, big.NewRat(1, 1))
		for j := range n {
			a.Set(i, n+j, big.NewRat(int64(i-j), 1))
		}
	}
	return a, nil
}
