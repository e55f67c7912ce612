package random

import (
	"slices"

	"github.com/matcat/matcat/matroid"
)

// unknown is the rank of a set that lies in no flat so far.
const unknown = 255

// A lattice has the flats below some rank, and candidates for those of that rank.
//
// Two candidates must merge exactly when they share an independent set of that
// many elements. So each such set records its owner, and no pairs are compared.
type lattice struct {
	ground matroid.Set
	ranks  []uint8
	rank   int
	owner  []uint32
	// candidates has each set that was inserted. One stands while it owns its key.
	candidates []candidate
	below      []matroid.Set
}

type candidate struct{ set, key matroid.Set }

func newLattice(size int) *lattice {
	return &lattice{ground: matroid.Full(size), ranks: slices.Repeat([]uint8{unknown}, 1<<size), owner: make([]uint32, 1<<size)}
}

func (l *lattice) finished() bool { return l.ranks[l.ground] != unknown }

// cover starts a rank with each flat of the rank below and one more element.
func (l *lattice) cover(rank int) {
	l.rank, l.candidates = rank, l.candidates[:0]
	if rank == 0 {
		l.candidates = append(l.candidates, candidate{})
	}
	for _, flat := range l.below {
		basis := l.basis(flat)
		for rest := l.ground &^ flat; rest != 0; {
			owner := &l.owner[basis.With(rest.Min())]
			if flat&^matroid.Set(*owner) != 0 || *owner == 0 {
				l.insert(flat.With(rest.Min()))
			}
			rest &^= matroid.Set(*owner)
		}
	}
}

func (l *lattice) basis(flat matroid.Set) (basis matroid.Set) {
	for e := range flat.All() {
		if l.ranks[basis.With(e)] > l.ranks[basis] {
			basis = basis.With(e)
		}
	}
	return basis
}

// keys calls visit for the independent sets of l.rank elements that add to set
// from rest, until it returns false.
func (l *lattice) keys(set, rest matroid.Set, visit func(matroid.Set) bool) bool {
	missing := l.rank - set.Len()
	if missing == 0 {
		return visit(set)
	}
	for ; rest.Len() >= missing; rest &= rest - 1 {
		if larger := set.With(rest.Min()); l.ranks[larger] > l.ranks[set] && !l.keys(larger, rest&(rest-1), visit) {
			return false
		}
	}
	return true
}

// insert adds a candidate, merged with all that it overlaps too much. A set
// that lies in a lower flat has the rank that is asked for already.
func (l *lattice) insert(set matroid.Set) {
	if l.ranks[set] != unknown {
		return
	}
	for !l.keys(0, set, func(key matroid.Set) bool {
		before := set
		set |= matroid.Set(l.owner[key])
		return set == before
	}) {
		continue // it has grown, and has new keys
	}
	var last matroid.Set
	fresh := false
	l.keys(0, set, func(key matroid.Set) bool {
		last, fresh, l.owner[key] = key, fresh || l.owner[key] != uint32(set), uint32(set)
		return true
	})
	if fresh {
		l.candidates = append(l.candidates, candidate{set, last})
	}
}

// flats returns the candidates that stand.
func (l *lattice) flats() []matroid.Set {
	var flats []matroid.Set
	for _, c := range l.candidates {
		if matroid.Set(l.owner[c.key]) == c.set {
			flats = append(flats, c.set)
		}
	}
	return flats
}

// seal makes the candidates flats.
func (l *lattice) seal() {
	l.below = l.flats()
	for _, flat := range l.below {
		l.mark(flat)
	}
}

func (l *lattice) mark(s matroid.Set) {
	l.ranks[s] = uint8(l.rank)
	for e := range s.All() {
		if l.ranks[s.Without(e)] == unknown {
			l.mark(s.Without(e))
		}
	}
}
