// Package invariants computes properties of matroids: counts, polynomials,
// connectivity, minors, isomorphism and representability. A yes-or-no question
// comes with a certificate where it has a short one.
package invariants

import (
	"context"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
)

// Infinite is the girth of a matroid with no circuit, and the connectivity of
// one with no separation.
const Infinite = 99

// A Profile holds the invariants that the catalogue stores for every matroid.
type Profile struct {
	Counts
	Binary, Ternary, Quaternary, Regular, Graphic, Cographic bool
	Minors                                                   StandardMinors
}

// Counts is the part of a Profile that takes no search.
type Counts struct {
	Size, Rank int

	Bases, Circuits, Cocircuits, Flats, CyclicFlats, IndependentSets int
	FlatsByRank                                                      []int

	Tutte Polynomial
	// Beta is Crapo's invariant, the coefficient of x in the Tutte polynomial.
	Beta int64

	Loops, Coloops, Components   int
	Connectivity, Girth, Cogirth int

	SelfDual bool
}

// Simple reports that there are no loops and no parallel elements.
func (p *Counts) Simple() bool { return p.Girth > 2 }

// Cosimple reports that the dual is simple.
func (p *Counts) Cosimple() bool { return p.Cogirth > 2 }

// Connected reports that there is no 1-separation.
func (p *Counts) Connected() bool { return p.Connectivity >= 2 }

// ThreeConnected reports that there is no 1- or 2-separation.
func (p *Counts) ThreeConnected() bool { return p.Connectivity >= 3 }

// Paving reports that no circuit has fewer elements than the rank.
func (p *Counts) Paving() bool { return p.Girth >= p.Rank }

// SparsePaving reports that the matroid and its dual are both paving.
func (p *Counts) SparsePaving() bool { return p.Paving() && p.Cogirth >= p.Size-p.Rank }

// An Analyser answers questions about many matroids, keeping its memory and
// what it has learnt from one to the next. Each goroutine needs its own. The
// zero Analyser is ready.
type Analyser struct {
	profile  Profile
	dual     matroid.Builder
	labeller canon.Labeller
	standard [len(standardNames)]*MinorFinder
	bases    basisString
	search   representer
}

// ProfileOf returns the profile of m.
func ProfileOf(ctx context.Context, m *matroid.Matroid) (*Profile, error) {
	return new(Analyser).Profile(ctx, m, nil)
}

// Profile returns the profile of m, which lasts until the next call. If m is
// known to be representable over a field, passing it saves work; else pass nil.
func (a *Analyser) Profile(ctx context.Context, m *matroid.Matroid, over *field.Field) (*Profile, error) {
	a.profile = Profile{Counts: *a.Counts(m)}
	if err := a.classify(ctx, m, over); err != nil {
		return nil, err
	}
	return &a.profile, nil
}

// Counts returns the counts of m, which last until the next call of Counts or Profile.
func (a *Analyser) Counts(m *matroid.Matroid) *Counts {
	p := &a.profile.Counts
	*p = Counts{Size: m.Size(), Rank: m.Rank(), FlatsByRank: p.FlatsByRank[:0], Tutte: p.Tutte}
	p.count(m)
	p.Loops, p.Coloops, p.Components = m.Loops().Len(), m.Coloops().Len(), countComponents(m)
	p.Connectivity, _ = LeastSeparation(m)
	if 2*p.Rank == p.Size && p.Circuits == p.Cocircuits && p.Tutte.symmetric() {
		p.SelfDual = a.labeller.ID(m) == a.labeller.ID(a.dual.Dual(m))
	}
	return p
}

func (p *Counts) count(m *matroid.Matroid) {
	var subsets rankSizes
	subsets.tally(m)
	p.Bases = int(subsets[p.Rank][p.Rank])
	for k := range p.Rank + 1 {
		p.IndependentSets += int(subsets[k][k])
		p.FlatsByRank = append(p.FlatsByRank, 0)
	}
	p.Tutte = subsets.tutte(p.Tutte, p.Size, p.Rank)
	p.Beta = p.Tutte.Coefficient(1, 0)

	p.Girth, p.Cogirth = Infinite, Infinite
	for k := p.Size; k > 0; k-- {
		if int64(subsets[k][k]) < matroid.Binomial(p.Size, k) {
			p.Girth = k
		}
		if int64(subsets[p.Rank][p.Size-k]) < matroid.Binomial(p.Size, k) {
			p.Cogirth = k
		}
	}
	for flat := range m.Flats() {
		p.Flats++
		p.FlatsByRank[m.RankOf(flat)]++
	}
	if p.Rank > 0 {
		p.Cocircuits = p.FlatsByRank[p.Rank-1]
	}
	for range m.Circuits() {
		p.Circuits++
	}
	for range m.CyclicFlats() {
		p.CyclicFlats++
	}
}
