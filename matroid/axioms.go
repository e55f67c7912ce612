package matroid

import (
	"errors"
	"fmt"
	"slices"

	"github.com/matcat/matcat/matroid/linear"
)

// An AxiomError says that a set system is not a matroid, with a witness.
type AxiomError struct {
	// Axiom names the axiom that fails.
	Axiom string
	// Witness holds the sets that break it. An element is a set of one.
	Witness []Set
	// story has a %s for each witness.
	story string
}

func (e *AxiomError) Error() string { return e.Explain(Set.String) }

// Explain returns the message with each set written by show, which can use the
// user's own labels.
func (e *AxiomError) Explain(show func(Set) string) string {
	args := make([]any, len(e.Witness))
	for i, s := range e.Witness {
		args[i] = show(s)
	}
	return "not a matroid: the " + e.Axiom + " axiom fails: " + fmt.Sprintf(e.story, args...)
}

// FromMatrix returns the matroid of the columns of a.
func FromMatrix(a *linear.Matrix) (*Matroid, error) { return new(Builder).FromMatrix(a) }

// FromBases returns the matroid with the given bases, or an *AxiomError.
func FromBases(size int, bases []Set) (*Matroid, error) { return new(Builder).FromBases(size, bases) }

// FromNonBases returns the matroid whose bases are the sets of rank elements
// other than the given ones, or an *AxiomError.
func FromNonBases(size, rank int, nonBases []Set) (*Matroid, error) {
	if err := checkSets(size, MaxSize, nonBases); err != nil {
		return nil, err
	}
	bases, err := complementary(size, rank, nonBases)
	if err != nil {
		return nil, err
	}
	return FromBases(size, bases)
}

// complementary returns the sets of rank elements that are not listed.
func complementary(size, rank int, listed []Set) ([]Set, error) {
	if rank < 0 || rank > size {
		return nil, fmt.Errorf("a matroid on %d elements cannot have rank %d", size, rank)
	}
	for _, s := range listed {
		if s.Len() != rank {
			return nil, &AxiomError{"equal size", []Set{s}, fmt.Sprintf("the non-basis %%s does not have %d elements", rank)}
		}
	}
	listed = slices.Sorted(slices.Values(listed))
	var rest []Set
	for s := range Subsets(size, rank) {
		if _, found := slices.BinarySearch(listed, s); !found {
			rest = append(rest, s)
		}
	}
	return rest, nil
}

// FromCircuits returns the matroid with the given circuits, or an *AxiomError.
func FromCircuits(size int, circuits []Set) (*Matroid, error) {
	if err := checkSets(size, MaxSize, circuits); err != nil {
		return nil, err
	}
	if slices.Contains(circuits, 0) {
		return nil, &AxiomError{"circuit (C1)", nil, "the empty set is listed as a circuit"}
	}
	// inside[s] is a listed circuit within s, or 0.
	inside := make([]uint32, 1<<size)
	for _, c := range circuits {
		inside[c] = uint32(c)
	}
	var b Builder
	ranks := b.start(size)
	ranks[0] = 0
	for s := Set(1); s <= Full(size); s++ {
		listed, rank := inside[s] != 0, uint8(0)
		for e := range s.All() {
			rank = max(rank, ranks[s.Without(e)])
			c := inside[s.Without(e)]
			if c != 0 && listed {
				return nil, &AxiomError{"circuit (C2)", []Set{Set(c), s}, "the circuit %s lies inside the circuit %s"}
			}
			inside[s] = max(inside[s], c)
		}
		if inside[s] == 0 {
			rank++
		}
		ranks[s] = rank
		if inside[s] == 0 || listed {
			continue
		}
		// If s holds two circuits, no deletion of one element may leave none.
		var other, breaker Set
		for e := range Set(inside[s]).All() {
			if c := inside[s.Without(e)]; c != 0 {
				other = Set(c)
			} else {
				breaker = SetOf(e)
			}
		}
		if other != 0 && breaker != 0 {
			return nil, &AxiomError{"circuit elimination (C3)", []Set{Set(inside[s]), other, breaker},
				"the circuits %s and %s share %s, but their union without it holds no circuit"}
		}
	}
	return b.finish(), nil
}

// FromRanks returns the matroid in which the set s has rank ranks[s], or an *AxiomError.
func FromRanks(ranks []uint8) (*Matroid, error) {
	size := Set(len(ranks)).Min()
	switch {
	case Set(len(ranks)).Len() != 1:
		return nil, fmt.Errorf("%d ranks are given, which is not a power of 2", len(ranks))
	case size > MaxSize:
		return nil, &SizeError{size, MaxSize}
	case ranks[0] != 0:
		return nil, &AxiomError{"rank (R1)", nil, "the empty set does not have rank 0"}
	}
	for i, rank := range ranks {
		s, spanned := Set(i), Set(i)
		for e := range (Full(size) &^ s).All() {
			switch t := s.With(e); int(ranks[t]) - int(rank) {
			case 1:
			case 0:
				if ranks[spanned|t] != rank {
					return nil, &AxiomError{"submodularity (R3)", []Set{spanned, t, s},
						"%s and %s have the same rank as %s, but their union does not"}
				}
				spanned |= t
			default:
				return nil, &AxiomError{"unit increase (R2)", []Set{s, t}, "from %s to %s the rank does not rise by 0 or 1"}
			}
		}
	}
	var b Builder
	copy(b.start(size), ranks)
	return b.finish(), nil
}

func checkSets(size, limit int, sets []Set) error {
	if size < 0 {
		return errors.New("the number of elements is negative")
	}
	if size > limit {
		return &SizeError{size, limit}
	}
	for _, s := range sets {
		if s > Full(size) {
			return fmt.Errorf("the set %v does not lie within the %d elements", s, size)
		}
	}
	return nil
}

func checkBasisSizes(size int, bases []Set) error {
	if len(bases) == 0 {
		return &AxiomError{"basis (B1)", nil, "there is no basis"}
	}
	for _, basis := range bases {
		if basis.Len() != bases[0].Len() {
			return &AxiomError{"equal size", []Set{bases[0], basis}, "the bases %s and %s differ in size"}
		}
	}
	return checkSets(size, MaxListedSize, bases)
}

// checkExchange tests a table of largest intersections with the bases. The
// exchange axiom holds when the elements that complete no basis with a given
// near-basis never contain a basis.
func checkExchange(m *Matroid) error {
	rank := m.Rank()
	if rank == 0 {
		return nil
	}
	for s := range Subsets(m.size, rank-1) {
		if m.RankOf(s) < rank-1 {
			continue
		}
		closure := m.Closure(s)
		if m.RankOf(closure) < rank {
			continue
		}
		for other := range m.Bases() {
			if other&^closure == 0 {
				return exchangeError(s, m.Ground()&^closure, other)
			}
		}
	}
	return nil
}

// exchangeError is for a basis, other, that avoids all of near's completions.
func exchangeError(near, completions, other Set) error {
	e := completions.Min()
	return &AxiomError{"basis exchange (B2)", []Set{near.With(e), SetOf(e), other},
		"in the basis %s, no replacement for %s can be taken from the basis %s"}
}
