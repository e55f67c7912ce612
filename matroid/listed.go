package matroid

import (
	"fmt"
	"maps"
	"slices"
)

// Limits of a matroid that is given by a list of sets.
const (
	// MaxListedSize is the most elements.
	MaxListedSize = 63
	// MaxListedSets is the most independent sets, above MaxSize elements.
	MaxListedSets = 1 << 21
)

var errTooManySets = fmt.Errorf("a matroid on more than %d elements that is given by a list "+
	"may have at most %d independent sets: give it as a matrix or a graph", MaxSize, MaxListedSets)

// listed is a matroid too large for a rank table, held by its independent sets.
type listed struct {
	size int
	// extensions maps an independent set to the elements that keep it independent.
	extensions map[Set]Set
}

func (l *listed) Size() int { return l.size }

func (l *listed) Independent(elements []int) bool {
	_, ok := l.extensions[SetOf(elements...)]
	return ok
}

// ListedBases is like FromBases for up to MaxListedSize elements.
func ListedBases(size int, bases []Set) (Oracle, error) {
	if size <= MaxSize {
		return FromBases(size, bases)
	}
	if err := checkBasisSizes(size, bases); err != nil {
		return nil, err
	}
	l := &listed{size, map[Set]Set{}}
	queue := slices.Clone(bases)
	for _, basis := range bases {
		l.extensions[basis] = 0
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for e := range queue[0].All() {
			s := queue[0].Without(e)
			if l.extensions[s] == 0 {
				queue = append(queue, s)
			}
			l.extensions[s] = l.extensions[s].With(e)
		}
		if len(l.extensions) > MaxListedSets {
			return nil, errTooManySets
		}
	}
	cocircuits := map[Set]Set{}
	for _, basis := range bases {
		for e := range basis.All() {
			cocircuits[l.extensions[basis.Without(e)]] = basis.Without(e)
		}
	}
	for _, cocircuit := range slices.Sorted(maps.Keys(cocircuits)) {
		if basis, found := l.basisWithin(0, Full(size)&^cocircuit, bases[0].Len()); found {
			return nil, exchangeError(cocircuits[cocircuit], cocircuit, basis)
		}
	}
	return l, nil
}

// basisWithin searches for missing more elements of allowed that extend s.
func (l *listed) basisWithin(s, allowed Set, missing int) (Set, bool) {
	if missing == 0 {
		return s, true
	}
	for allowed &= l.extensions[s]; allowed.Len() >= missing; allowed &= allowed - 1 {
		if basis, found := l.basisWithin(s.With(allowed.Min()), allowed, missing-1); found {
			return basis, true
		}
	}
	return 0, false
}

// ListedNonBases is like FromNonBases for up to MaxListedSize elements.
func ListedNonBases(size, rank int, nonBases []Set) (Oracle, error) {
	if err := checkSets(size, MaxListedSize, nonBases); err != nil {
		return nil, err
	}
	if size > MaxSize && Binomial(size, rank) > MaxListedSets {
		return nil, errTooManySets
	}
	bases, err := complementary(size, rank, nonBases)
	if err != nil {
		return nil, err
	}
	return ListedBases(size, bases)
}

// ListedCircuits is like FromCircuits for up to MaxListedSize elements.
func ListedCircuits(size int, circuits []Set) (Oracle, error) {
	if size <= MaxSize {
		return FromCircuits(size, circuits)
	}
	if err := checkSets(size, MaxListedSize, circuits); err != nil {
		return nil, err
	}
	unseen := map[Set]bool{}
	for _, c := range circuits {
		unseen[c] = true
	}
	if unseen[0] {
		return FromCircuits(0, []Set{0})
	}
	independent := map[Set]bool{0: true}
	levels := [][]Set{{0}}
	for len(levels[len(levels)-1]) > 0 {
		var next []Set
		for _, s := range levels[len(levels)-1] {
			for e := size - 1; e >= 0 && !s.Has(e); e-- {
				t := s.With(e)
				if slices.ContainsFunc(s.Elements(), func(f int) bool { return !independent[t.Without(f)] }) {
					continue
				}
				if independent[t] = !unseen[t]; independent[t] {
					next = append(next, t)
				}
				delete(unseen, t)
			}
			if len(independent) > MaxListedSets {
				return nil, errTooManySets
			}
		}
		levels = append(levels, next)
	}
	if len(unseen) > 0 {
		return nil, &AxiomError{"circuit (C2)", []Set{slices.Min(slices.Collect(maps.Keys(unseen)))},
			"the circuit %s contains another"}
	}
	o, err := ListedBases(size, levels[len(levels)-2])
	if err != nil {
		return nil, err
	}
	for _, s := range slices.Concat(levels...) {
		if !o.Independent(s.Elements()) {
			return nil, &AxiomError{"augmentation (I3)", []Set{s}, "%s holds no circuit, but lies in no basis"}
		}
	}
	return o, nil
}
