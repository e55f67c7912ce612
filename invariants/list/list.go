package list

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/matcat/matcat/matroid"
)

// A Kind of set.
type Kind string

// The kinds.
const (
	AllBases        Kind = "bases"
	Flats           Kind = "flats"
	Hyperplanes     Kind = "hyperplanes"
	CyclicFlats     Kind = "cyclic-flats"
	Circuits        Kind = "circuits"
	Cocircuits      Kind = "cocircuits"
	IndependentSets Kind = "independent-sets"
)

// Kinds returns all kinds.
func Kinds() []Kind {
	return []Kind{AllBases, Circuits, Cocircuits, Flats, Hyperplanes, CyclicFlats, IndependentSets}
}

// A Filter narrows a list. The zero Filter passes all.
type Filter struct {
	// Rank, if set, is the rank of the flats, cyclic flats or independent sets.
	Rank *int
	// Containing lists elements that each set must have.
	Containing []int
}

// Each calls visit with each set of a kind, once, until it returns an error. The
// elements are in increasing order, and last for the call only.
//
// The time for a basis, a flat or an independent set is polynomial in the size.
// Flats of one rank are reached through smaller ones, and cyclic flats are picked
// from all flats. Circuits, cocircuits and hyperplanes come from a search that
// can meet dead ends.
func Each(ctx context.Context, o matroid.Oracle, kind Kind, filter Filter, visit func(set []int) error) error {
	s, err := newSearch(ctx, o, kind, filter)
	if s == nil {
		return err
	}
	var set []int
	return s.run(func(found bitset) error {
		set = s.translate(set[:0], found)
		return visit(set)
	})
}

// A ticker looks at a context now and then.
type ticker struct {
	ctx   context.Context
	steps uint
}

func (t *ticker) cancelled() error {
	if t.steps++; t.steps%64 != 0 {
		return nil
	}
	return t.ctx.Err()
}

// A search has one of a walk through a contraction, a circuitSearch and Bases.
type search struct {
	*walk
	circuits *circuitSearch
	bases    *Bases

	ctx   context.Context
	kind  Kind
	whole matroid.Oracle
	// rank is that of the sets sought in the contraction, or negative for all.
	rank int
	// The contraction's element i is kept[i].
	kept, containing []int
	// complement says that the sets are the complements of what is found.
	complement bool
	scratch    bitset
}

// newSearch returns nil if there is surely nothing to find.
func newSearch(ctx context.Context, o matroid.Oracle, kind Kind, filter Filter) (*search, error) {
	s := &search{ctx: ctx, kind: kind, whole: o, rank: -1, containing: filter.Containing, scratch: newBitset(o.Size())}
	switch err := checkElements(o, s.containing); {
	case err != nil:
		return nil, err
	case !slices.Contains(Kinds(), kind):
		return nil, fmt.Errorf("unknown kind of set %q: the kinds are %v", kind, Kinds())
	case filter.Rank != nil && (*filter.Rank < 0 || (kind != Flats && kind != CyclicFlats && kind != IndependentSets)):
		return nil, errors.New("a rank, which is 0 or more, can be given for flats, cyclic flats and independent sets only")
	case kind == AllBases:
		s.bases, err = NewBases(o, BasisOptions{Containing: s.containing})
		return s, err
	case (kind == Circuits || kind == Cocircuits || kind == Hyperplanes) && !suitsWalk(o, kind):
		if kind == Hyperplanes { // the complements of cocircuits
			s.circuits, s.containing, s.complement = newCircuitSearch(ticker{ctx: ctx}, o, true, s.containing), nil, true
		} else {
			s.circuits = newCircuitSearch(ticker{ctx: ctx}, o, kind == Cocircuits, nil)
		}
		return s, nil
	case kind == Circuits || kind == Cocircuits: // the complements of hyperplanes
		if kind == Circuits {
			o = matroid.DualOf(o)
		}
		s.walk, s.complement = newWalk(ticker{ctx: ctx}, o, s.containing), true
		if s.rank = s.walk.rank - 1; s.rank < 0 || slices.ContainsFunc(s.containing, s.nodes[1].flat.has) {
			return nil, nil
		}
		return s, nil
	}
	spanned := len(matroid.FirstBasis(o, s.containing))
	if len(s.containing) > 0 {
		s.kept, o = matroid.Complement(o, s.containing), matroid.MinorOf(o, s.containing, nil)
	}
	switch s.walk = newWalk(ticker{ctx: ctx}, o, nil); {
	case kind == IndependentSets && spanned < len(s.containing):
		return nil, nil
	case kind == Hyperplanes:
		s.rank = s.walk.rank - 1
	case filter.Rank != nil:
		s.rank = *filter.Rank - spanned
	default:
		return s, nil
	}
	if s.rank < 0 || s.rank > s.walk.rank {
		return nil, nil
	}
	return s, nil
}

// suitsWalk reports whether the flats are a shorter way to the hyperplanes, of
// the matroid or for circuits of its dual, than growing their complements is.
// Either search goes as deep as a rank, and the walk meets more dead ends for its depth.
func suitsWalk(o matroid.Oracle, kind Kind) bool {
	depth := matroid.RankOf(o)
	if kind == Circuits {
		depth = o.Size() - depth
	}
	return 5*depth <= 2*o.Size() && (kind != Circuits || isLinear(o)) // a plain dual oracle is slow
}

func (s *search) run(visit func(bitset) error) error {
	switch {
	case s.kind == AllBases:
		for t := (ticker{ctx: s.ctx}); s.bases.Next(); {
			s.bases.sync()
			if err := errors.Join(t.cancelled(), visit(s.bases.basis)); err != nil {
				return err
			}
		}
		return nil
	case s.kind == IndependentSets:
		return s.independent(1, s.rank, newBitset(len(s.into)), 0, visit)
	case s.kind == CyclicFlats:
		return s.cyclicFlats(visit)
	case s.walk == nil:
		return s.circuits.run(s.containing, visit)
	case s.rank < 0:
		return s.allFlats(visit)
	}
	return s.flats(1, s.rank, visit)
}

func (s *search) cyclicFlats(visit func(bitset) error) error {
	var set []int
	ifCyclic := func(flat bitset) error {
		if set = s.translate(set[:0], flat); !isCyclic(s.whole, set) {
			return nil
		}
		return visit(flat)
	}
	if _, isUniform := s.whole.(matroid.Uniform); !isUniform || s.walk.rank == 0 {
		return s.flats(1, s.rank, ifCyclic)
	}
	// Only the least and the greatest flat can be cyclic.
	all := newBitset(len(s.into))
	all.fillBelow(len(s.into))
	for i, flat := range []bitset{s.nodes[1].flat, all} {
		if s.rank < 0 || s.rank == i*s.walk.rank {
			if err := ifCyclic(flat); err != nil {
				return err
			}
		}
	}
	return nil
}

// isCyclic reports whether every element of a basis of the set can be replaced.
func isCyclic(o matroid.Oracle, set []int) bool {
	basis := matroid.FirstBasis(o, set)
	others := slices.DeleteFunc(slices.Clone(set), func(e int) bool { return slices.Contains(basis, e) })
	for i, e := range basis {
		replaceable := slices.ContainsFunc(others, func(f int) bool {
			basis[i] = f
			return o.Independent(basis)
		})
		if basis[i] = e; !replaceable {
			return false
		}
	}
	return true
}

// translate appends the elements of the set that a find stands for.
func (s *search) translate(dst []int, found bitset) []int {
	switch {
	case s.complement:
		clear(s.scratch)
		s.scratch.fillBelow(s.whole.Size())
		for i, w := range found {
			s.scratch[i] &^= w
		}
	case s.kept != nil:
		clear(s.scratch)
		for _, i := range found.appendTo(dst) {
			s.scratch.flip(s.kept[i])
		}
		for _, e := range s.containing {
			s.scratch.flip(e)
		}
	default:
		return found.appendTo(dst)
	}
	return s.scratch.appendTo(dst)
}
