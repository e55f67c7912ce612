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
	return f.mask(f.stack[:cap(f.stack)], len(bases), 0, m.Size()), nil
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
func (f *MinorFinder) mask(stack []uint64, words int, contract matroid.Set, below int) bool {
	bases, more := stack[:words], f.m.Rank()-f.rank-contract.Len()
	if more == 0 {
		f.contract = contract
		return f.remove(stack, words, popcount(bases), f.m.Ground()&^contract, f.m.Size())
	}
	for e := below - 1; e >= more-1; e-- {
		if f.m.RankOf(contract.With(e)) == contract.Len() {
			continue
		}
		for w, has := range f.containing[e][:words] {
			stack[words+w] = bases[w] & has
		}
		if f.mask(stack[words:], words, contract.With(e), e) {
			return true
		}
	}
	return false
}
