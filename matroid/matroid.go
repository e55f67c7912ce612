// Package matroid has the matroid types. Elements count from 0, and names
// follow Oxley's Matroid Theory.
//
// A [Matroid] holds the rank of every subset, so it answers at once but is
// limited to [MaxSize] elements. An [Oracle] only tests independence, and
// serves larger matrices, graphs and uniform matroids.
package matroid

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"iter"
	"math/bits"
)

// MaxSize is the most elements that a Matroid can have.
const MaxSize = 24

// A SizeError says that a matroid has too many elements for what was asked.
type SizeError struct{ Size, Limit int }

func (e *SizeError) Error() string {
	return fmt.Sprintf("the matroid has %d elements, and this needs at most %d", e.Size, e.Limit)
}

// A Matroid on the elements 0..Size()-1. No method changes it, so goroutines
// can share one.
type Matroid struct {
	size  int
	ranks []uint8
	// flats and cyclic have one bit for each subset.
	flats, cyclic []uint64
}

// Size returns the number of elements.
func (m *Matroid) Size() int { return m.size }

// Ground returns the set of all elements.
func (m *Matroid) Ground() Set { return Set(len(m.ranks) - 1) }

// Rank returns the rank of the matroid.
func (m *Matroid) Rank() int { return int(m.ranks[len(m.ranks)-1]) }

// RankOf returns the rank of a subset of the ground set.
func (m *Matroid) RankOf(s Set) int { return int(m.ranks[s]) }

// Independent reports whether the given distinct elements are independent.
func (m *Matroid) Independent(elements []int) bool {
	return m.RankOf(SetOf(elements...)) == len(elements)
}

// IsFlat reports whether s is a flat.
func (m *Matroid) IsFlat(s Set) bool { return m.flats[s>>6]>>(s&63)&1 != 0 }

// Closure returns the least flat that contains s.
func (m *Matroid) Closure(s Set) Set {
	closure, rank := s, m.ranks[s]
	for e := range (m.Ground() &^ s).All() {
		closure |= Set(1+rank-m.ranks[s.With(e)]) << (e & 63)
	}
	return closure
}

// Basis returns the lexicographically first basis of s.
func (m *Matroid) Basis(s Set) Set {
	var basis Set
	for e := range s.All() {
		if m.ranks[basis.With(e)] > m.ranks[basis] {
			basis = basis.With(e)
		}
	}
	return basis
}

// Loops returns the elements that are in no basis.
func (m *Matroid) Loops() Set { return m.Closure(0) }

// Coloops returns the elements that are in every basis.
func (m *Matroid) Coloops() Set {
	var coloops Set
	for e := range m.size {
		if m.RankOf(m.Ground().Without(e)) < m.Rank() {
			coloops = coloops.With(e)
		}
	}
	return coloops
}

// Lambda returns the connectivity function r(s) + r(E−s) − r(E).
func (m *Matroid) Lambda(s Set) int { return m.RankOf(s) + m.RankOf(m.Ground()&^s) - m.Rank() }

// Separation returns the first set with Lambda at most lambda such that it and its
// complement have at least least ≥ 1 elements, or the empty set if there is none.
func (m *Matroid) Separation(lambda, least int) Set {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	// Eight sets at a time: a byte's top bit survives where the two ranks are small enough.
	bound := tops + uint64(min(max(lambda, 0), MaxSize)+m.Rank())*ones
	for first, end := 0, len(m.ranks); first < end/2; first += 8 {
		low := uint64(tops) >> (8 * (8 - min(end, 8)))
		if end >= 8 {
			low &= bound - binary.LittleEndian.Uint64(m.ranks[first:]) - binary.BigEndian.Uint64(m.ranks[end-8-first:])
		}
		for ; low != 0; low &= low - 1 {
			if s := Set(first + bits.TrailingZeros64(low)/8); min(s.Len(), m.size-s.Len()) >= least && m.Lambda(s) <= lambda {
				return s
			}
		}
	}
	return 0
}

// Bases yields the bases in colex order.
func (m *Matroid) Bases() iter.Seq[Set] {
	return func(yield func(Set) bool) {
		rank := m.Rank()
		for s := range Subsets(m.size, rank) {
			if m.RankOf(s) == rank && !yield(s) {
				return
			}
		}
	}
}

// Flats yields the flats in colex order.
func (m *Matroid) Flats() iter.Seq[Set] { return members(m.flats, m.flats) }

// CyclicSets yields the unions of circuits in colex order.
func (m *Matroid) CyclicSets() iter.Seq[Set] { return members(m.cyclic, m.cyclic) }

// CyclicFlats yields the flats that are unions of circuits, in colex order.
// With their ranks, they determine the matroid.
func (m *Matroid) CyclicFlats() iter.Seq[Set] { return members(m.flats, m.cyclic) }

// Circuits yields the circuits in colex order.
func (m *Matroid) Circuits() iter.Seq[Set] {
	return func(yield func(Set) bool) {
		for s := range m.CyclicSets() {
			if m.RankOf(s) == s.Len()-1 && !yield(s) {
				return
			}
		}
	}
}

// FlatsOfRank yields the flats of one rank in colex order.
func (m *Matroid) FlatsOfRank(rank int) iter.Seq[Set] {
	return func(yield func(Set) bool) {
		for s := range m.Flats() {
			if m.RankOf(s) == rank && !yield(s) {
				return
			}
		}
	}
}

// members yields the sets that are in both families.
func members(a, b []uint64) iter.Seq[Set] {
	return func(yield func(Set) bool) {
		for i, word := range a {
			for word &= b[i]; word != 0; word &= word - 1 {
				if !yield(Set(i<<6 | bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Equal reports whether m and other are the same labelled matroid.
func (m *Matroid) Equal(other *Matroid) bool { return bytes.Equal(m.ranks, other.ranks) }

// Dual returns the dual matroid.
func (m *Matroid) Dual() *Matroid { return new(Builder).Dual(m) }

// Minor returns m/contract\remove, for disjoint sets. The other elements keep
// their order.
func (m *Matroid) Minor(contract, remove Set) *Matroid {
	return new(Builder).Minor(m, contract, remove)
}

// Delete returns m\s.
func (m *Matroid) Delete(s Set) *Matroid { return m.Minor(0, s) }

// Contract returns m/s.
func (m *Matroid) Contract(s Set) *Matroid { return m.Minor(s, 0) }

// Relabel returns the matroid whose element i is m's element order[i].
func (m *Matroid) Relabel(order []int) *Matroid { return new(Builder).Relabel(m, order) }

// DirectSum returns m ⊕ other, with m's elements first.
func (m *Matroid) DirectSum(other *Matroid) (*Matroid, error) {
	size := m.size + other.size
	if size > MaxSize {
		return nil, &SizeError{size, MaxSize}
	}
	var b Builder
	ranks := b.start(size)
	for s := range ranks {
		ranks[s] = m.ranks[Set(s)&m.Ground()] + other.ranks[s>>m.size]
	}
	return b.finish(), nil
}
