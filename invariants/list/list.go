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
// Flats of one rank, and so circuits, are reached through smaller flats, pruned
// by rank. Cyclic flats are picked from all flats.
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

// A search lists the flats or the independent sets of a minor or of the dual.
type search struct {
	*walk
	bases *Bases
	kind  Kind
	whole matroid.Oracle
	// rank is that of the sets sought in the minor, or negative for all.
	rank int
	// The minor's element i is kept[i], and each set also has the contracted ones.
	kept, contracted []int
	scratch          bitset
}

// newSearch returns nil if there is surely nothing to find.
func newSearch(ctx context.Context, o matroid.Oracle, kind Kind, filter Filter) (*search, error) {
	s := &search{kind: kind, whole: o, rank: -1, scratch: newBitset(o.Size())}
	switch err := checkElements(o, filter.Containing); {
	case err != nil:
		return nil, err
	case !slices.Contains(Kinds(), kind):
		return nil, fmt.Errorf("unknown kind of set %q: the kinds are %v", kind, Kinds())
	case filter.Rank != nil && (*filter.Rank < 0 || (kind != Flats && kind != CyclicFlats && kind != IndependentSets)):
		return nil, errors.New("a rank, which is 0 or more, can be given for flats, cyclic flats and independent sets only")
	case kind == AllBases:
		s.walk = &walk{ctx: ctx}
		s.bases, err = NewBases(o, BasisOptions{Containing: filter.Containing})
		return s, err
	case kind == Circuits || kind == Cocircuits: // the complements of hyperplanes
		if kind == Circuits {
			o = dual(o)
		}
		s.walk = newWalk(ctx, o, filter.Containing)
		if s.rank = s.walk.rank - 1; s.rank < 0 || slices.ContainsFunc(filter.Containing, s.nodes[1].flat.has) {
			return nil, nil
		}
		return s, nil
	}
	spanned := len(matroid.FirstBasis(o, filter.Containing))
	if len(filter.Containing) > 0 {
		s.contracted, s.kept = filter.Containing, matroid.Complement(o, filter.Containing)
		o = matroid.MinorOf(o, filter.Containing, nil)
	}
	s.walk = newWalk(ctx, o, nil)
	switch {
	case kind == IndependentSets && spanned < len(filter.Containing):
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

// dual prefers a table to an oracle whose dual would be slow.
func dual(o matroid.Oracle) matroid.Oracle {
	if _, isUniform := o.(matroid.Uniform); !isUniform && !isLinear(o) {
		if m, err := matroid.Tabulate(o); err == nil {
			o = m
		}
	}
	return matroid.DualOf(o)
}

func (s *search) run(visit func(bitset) error) error {
	switch s.kind {
	case AllBases:
		for s.bases.Next() {
			s.bases.sync()
			if err := errors.Join(s.cancelled(), visit(s.bases.basis)); err != nil {
				return err
			}
		}
		return nil
	case IndependentSets:
		return s.independent(1, s.rank, newBitset(len(s.into)), 0, visit)
	case CyclicFlats:
		return s.cyclicFlats(visit)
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
	case s.kind == Circuits || s.kind == Cocircuits:
		clear(s.scratch)
		s.scratch.fillBelow(s.whole.Size())
		for i, w := range found {
			s.scratch[i] &^= w
		}
	case s.contracted != nil:
		clear(s.scratch)
		for _, i := range found.appendTo(dst) {
			s.scratch.flip(s.kept[i])
		}
		for _, e := range s.contracted {
			s.scratch.flip(e)
		}
	default:
		return found.appendTo(dst)
	}
	return s.scratch.appendTo(dst)
}
