package invariants

import (
	"context"
	"slices"

	"github.com/matcat/matcat/matroid"
)

// in is In with a string that other finders may have made for m already.
func (f *MinorFinder) in(ctx context.Context, m *matroid.Matroid, whole *basisString) (bool, error) {
	if f.found = nil; !f.suitsMasks(m) {
		return f.search(ctx, m)
	}
	if err := f.cancelled(ctx); err != nil {
		return false, err
	}
	bases, steps := whole.of(m), m.Size()-f.size
	f.m, f.containing, f.points = m, whole.containing, f.points[:0]
	for e := range m.Size() {
		f.points = append(f.points, 1<<e)
	}
	f.stack = append(slices.Grow(f.stack[:0], len(bases)*(steps+1)), bases...)
	return f.mask(whole, f.stack[:cap(f.stack)], len(bases), 0, m.Size()), nil
}

// suitsMasks reports whether longer strings cost less than writing one for each flat.
func (f *MinorFinder) suitsMasks(m *matroid.Matroid) bool {
	left := m.Size() - (m.Rank() - f.rank)
	if m.Size() > maxStringSize || left > m.Size() || left < f.size {
		return false
	}
	longer := int64(stringWords(m.Size(), m.Rank()) - stringWords(left, f.rank))
	return longer*matroid.Binomial(left, f.size) <= 100+matroid.Binomial(left, f.rank)
}

// mask tries to contract more elements, below the given one. The first words of
// stack mark the bases that contain those contracted.
func (f *MinorFinder) mask(whole *basisString, stack []uint64, words int, contract matroid.Set, below int) bool {
	bases, more := stack[:words], f.m.Rank()-f.rank-contract.Len()
	if more == 0 {
		if f.contract = contract; f.m.Size()-contract.Len() == f.size+1 {
			return f.removeOne(whole, stack, words)
		}
		return f.remove(stack, words, popcount(bases), f.m.Ground()&^contract, f.m.Size())
	}
	for e := below - 1; e >= more-1; e-- {
		if f.m.RankOf(contract.With(e)) == contract.Len() {
			continue
		}
		for w, has := range f.containing[e][:words] {
			stack[words+w] = bases[w] & has
		}
		if f.mask(whole, stack[words:], words, contract.With(e), e) {
			return true
		}
	}
	return false
}

// removeOne is remove for a single deletion. The bases that it loses contain one
// more element than is contracted, and other contractions lose the same ones.
func (f *MinorFinder) removeOne(whole *basisString, stack []uint64, words int) bool {
	bases, kept := stack[:words], f.m.Ground()&^f.contract
	surplus := popcount(bases) - f.bases
	for rest := kept; rest != 0 && surplus >= 0; rest &= rest - 1 {
		e := rest.Min()
		lost := &whole.through[f.contract.With(e)]
		if *lost == 0 {
			*lost = uint16(common(bases, f.containing[e]) + 1)
		}
		if int(*lost)-1 != surplus {
			continue
		}
		for w, has := range f.containing[e][:words] {
			stack[words+w] = bases[w] &^ has
		}
		if f.matches(stack[words:2*words], kept.Without(e)) {
			return true
		}
	}
	return false
}
