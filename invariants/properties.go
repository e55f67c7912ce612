package invariants

import (
	"context"
	"slices"

	"github.com/matcat/matcat/matroid"
)

// Transversal reports whether m is a transversal matroid. It builds the only
// possible maximal presentation, whose sets are complements of cyclic flats,
// and checks that no flat lies outside more sets than its corank allows
// (Brualdi and Dinolt's form of Mason's criterion).
func Transversal(m *matroid.Matroid) bool {
	var complements []matroid.Set
	slack := func(flat matroid.Set) int {
		n := m.Rank() - m.RankOf(flat)
		for _, c := range complements {
			if flat&^c == 0 {
				n--
			}
		}
		return n
	}
	for _, flat := range slices.Backward(slices.Collect(m.CyclicFlats())) {
		for range slack(flat) {
			complements = append(complements, flat)
		}
		if len(complements) > m.Rank() {
			return false
		}
	}
	for flat := range m.Flats() {
		if slack(flat) < 0 {
			return false
		}
	}
	return true
}

// BaseOrderable reports whether any two bases can be matched so that each
// matched pair is a symmetric exchange.
func BaseOrderable(ctx context.Context, m *matroid.Matroid) (bool, error) {
	bases := slices.Collect(m.Bases())
	for i, a := range bases {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		for _, b := range bases[:i] {
			// Symmetric exchange settles bases that differ in at most two elements.
			if (a&^b).Len() > 2 && !exchangesMatch(m, a, b) {
				return false, nil
			}
		}
	}
	return true, nil
}

func exchangesMatch(m *matroid.Matroid, a, b matroid.Set) bool {
	var partner [matroid.MaxSize]int
	var matched, seen matroid.Set
	var augment func(e int) bool
	augment = func(e int) bool {
		for _, among := range [2]matroid.Set{^matched, matched} {
			for f := range (b &^ a & among).All() {
				pair := matroid.SetOf(e, f)
				if seen.Has(f) || m.RankOf(a^pair) < m.Rank() || m.RankOf(b^pair) < m.Rank() {
					continue
				}
				if seen = seen.With(f); !matched.Has(f) || augment(partner[f]) {
					partner[f], matched = e, matched.With(f)
					return true
				}
			}
		}
		return false
	}
	for e := range (a &^ b).All() {
		if seen = 0; !augment(e) {
			return false
		}
	}
	return true
}

// IngletonViolation returns flats A, B, C, D with
//
//	r(A) + r(B) + r(C∪D) + r(A∪B∪C) + r(A∪B∪D) > r(A∪B) + r(A∪C) + r(A∪D) + r(B∪C) + r(B∪D),
//
// or nil if m satisfies Ingleton's inequality.
func IngletonViolation(ctx context.Context, m *matroid.Matroid) ([]matroid.Set, error) {
	// With local(X, Y, Z) for the local connectivity of X and Y in m/Z, the inequality
	// says local(A,B,∅) ≤ local(A,B,C) + local(A,B,D) + local(C,D,∅).
	local := func(x, y, z matroid.Set) int { return m.RankOf(x|z) + m.RankOf(y|z) - m.RankOf(x|y|z) - m.RankOf(z) }
	var flats []matroid.Set
	for flat := range m.Flats() {
		// The inequality holds if A or B forms a modular pair with one of the other
		// three, and a point forms one with any flat.
		if rank := m.RankOf(flat); rank > 1 && rank < m.Rank() {
			flats = append(flats, flat)
		}
	}
	var cheap []matroid.Set
	for i, a := range flats {
		for _, b := range flats[:i] {
			shared := local(a, b, 0)
			if shared == m.RankOf(a&b) {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			cheap = cheap[:0]
			for _, c := range flats {
				left := shared - local(a, b, c)
				if left <= 0 || local(a, c, 0) == m.RankOf(a&c) || local(b, c, 0) == m.RankOf(b&c) {
					continue
				}
				for _, d := range cheap {
					if local(c, d, 0) < left && local(a, b, d)+local(c, d, 0) < left {
						return []matroid.Set{a, b, c, d}, nil
					}
				}
				cheap = append(cheap, c)
			}
		}
	}
	return nil, nil
}
