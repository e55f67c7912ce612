package invariants

import (
	"context"
	"slices"

	"github.com/matcat/matcat/matroid"
)

// Components returns the connected components, by least element.
func Components(m *matroid.Matroid) []matroid.Set { return appendComponents(nil, m) }

func countComponents(m *matroid.Matroid) int {
	var buf [matroid.MaxSize]matroid.Set
	return len(appendComponents(buf[:0], m))
}

// appendComponents joins the fundamental circuits of one basis.
func appendComponents(parts []matroid.Set, m *matroid.Matroid) []matroid.Set {
	basis := m.Basis(m.Ground())
	var circuits [matroid.MaxSize]matroid.Set
	for e := range (m.Ground() &^ basis).All() {
		circuits[e] = fundamentalCircuit(m, basis, e).With(e)
	}
	for rest := m.Ground(); rest != 0; {
		part := rest & -rest
		for before := matroid.Set(0); before != part; {
			before = part
			for _, c := range circuits[:m.Size()] {
				if c&part != 0 {
					part |= c
				}
			}
		}
		parts, rest = append(parts, part), rest&^part
	}
	return parts
}

// fundamentalCircuit returns the elements of the basis that e can replace.
func fundamentalCircuit(m *matroid.Matroid, basis matroid.Set, e int) matroid.Set {
	var circuit matroid.Set
	for b := range basis.All() {
		circuit |= matroid.Set(m.RankOf(basis.Without(b).With(e))-m.Rank()+1) << (b & 63)
	}
	return circuit
}

// LeastSeparation returns the Tutte connectivity k of m, with one side of a
// k-separation. If m has no separation, k is Infinite.
func LeastSeparation(m *matroid.Matroid) (k int, side matroid.Set) {
	for k = 1; 2*k <= m.Size(); k++ {
		if side = m.Separation(k-1, k); side != 0 {
			return k, side
		}
	}
	return Infinite, 0
}

// ThreeConnected reports whether m has no 1- or 2-separation.
func ThreeConnected(m *matroid.Matroid) bool {
	return m.Separation(1, 2) == 0 && countComponents(m) <= 1
}

// InternallyFourConnected reports whether m is 3-connected, and every
// 3-separation has a side of exactly three elements.
func InternallyFourConnected(m *matroid.Matroid) bool {
	return ThreeConnected(m) && m.Separation(2, 4) == 0
}

// BranchWidth returns the branch-width of m, in which an edge that displays X
// has width λ(X)+1. It is 1 if m has only loops and coloops.
func BranchWidth(ctx context.Context, m *matroid.Matroid) (int, error) {
	// A set is good if it has a rooted branch-decomposition of the width in hand.
	good := make([]bool, m.Ground()+1)
	for width := 1; ; width++ {
		var list []matroid.Set
		for s := matroid.Set(1); s <= m.Ground(); s++ {
			if !good[s] && m.Lambda(s) < width {
				if err := ctx.Err(); err != nil {
					return 0, err
				}
				good[s] = s.Len() == 1 || splitsWell(s, good, list)
			}
			if good[s] {
				if good[m.Ground()^s] {
					return width, nil
				}
				list = append(list, s)
			}
		}
		if m.Size() <= 1 {
			return width, nil
		}
	}
}

// splitsWell reports whether s is the disjoint union of two good sets, which
// list has in full below s.
func splitsWell(s matroid.Set, good []bool, list []matroid.Set) bool {
	for e := range s.All() {
		if good[s.Without(e)] && good[matroid.SetOf(e)] {
			return true
		}
	}
	if len(list) < 1<<s.Len() {
		return slices.ContainsFunc(list, func(part matroid.Set) bool { return part&^s == 0 && good[s^part] })
	}
	for rest, part := s&(s-1), s&(s-1); part != 0; part = (part - 1) & rest {
		if good[part] && good[s^part] {
			return true
		}
	}
	return false
}

// LongestFan returns a longest sequence of elements whose consecutive triples
// are alternately triangles and triads. It is empty if m has neither.
func LongestFan(m *matroid.Matroid) []int {
	sides := [2]*matroid.Matroid{m, m.Dual()}
	isTriangle := func(side int, s matroid.Set) bool {
		for e := range s.All() {
			if sides[side].RankOf(s.Without(e)) < 2 {
				return false
			}
		}
		return sides[side].RankOf(s) == 2
	}
	best := []int{}
	var grow func(fan []int, side int)
	grow = func(fan []int, side int) {
		if len(fan) > max(len(best), 2) {
			best = slices.Clone(fan)
		}
		for e := range (m.Ground() &^ matroid.SetOf(fan...)).All() {
			if n := len(fan); n < 2 {
				grow(append(fan, e), side)
			} else if isTriangle(side, matroid.SetOf(fan[n-2], fan[n-1], e)) {
				grow(append(fan, e), 1-side)
			}
		}
	}
	for side := range sides {
		grow(make([]int, 0, m.Size()), side)
	}
	return best
}
