package matroid

import (
	"slices"

	"github.com/matcat/matcat/matroid/internal/table"
	"github.com/matcat/matcat/matroid/linear"
)

// A Builder makes matroids without allocating, for loops that handle millions.
// Each result lasts until the Builder's next use, and must not be an argument
// of that use. The zero Builder is ready.
type Builder struct {
	m      *Matroid
	minors *table.Minors
}

// start returns the rank table of the next matroid, with unspecified content.
func (b *Builder) start(size int) []uint8 {
	if b.m == nil {
		b.m = new(Matroid)
	}
	m, words := b.m, (1<<size+63)/64
	m.size = size
	m.ranks = slices.Grow(m.ranks[:0], 1<<size)[:1<<size]
	m.flats = slices.Grow(m.flats[:0], words)[:words]
	m.cyclic = slices.Grow(m.cyclic[:0], words)[:words]
	return m.ranks
}

func (b *Builder) finish() *Matroid {
	table.Classify(b.m.ranks, b.m.flats, b.m.cyclic)
	return b.m
}

// FromMatrix returns the matroid of the columns of a.
func (b *Builder) FromMatrix(a *linear.Matrix) (*Matroid, error) {
	if a.Cols > MaxSize {
		return nil, &SizeError{a.Cols, MaxSize}
	}
	if b.minors == nil {
		b.minors = new(table.Minors)
	}
	ranks := b.start(a.Cols)
	clear(ranks)
	table.Ranks(ranks, b.minors.MarkBases(ranks, a))
	return b.finish(), nil
}

// FromBases returns the matroid with the given bases, or an *AxiomError.
func (b *Builder) FromBases(size int, bases []Set) (*Matroid, error) {
	if size > MaxSize {
		return nil, &SizeError{size, MaxSize}
	}
	if err := checkBasisSizes(size, bases); err != nil {
		return nil, err
	}
	ranks := b.start(size)
	clear(ranks)
	for _, basis := range bases {
		ranks[basis] = 1
	}
	table.Ranks(ranks, bases[0].Len())
	if err := checkExchange(b.m); err != nil {
		return nil, err
	}
	return b.finish(), nil
}

// Dual returns the dual of m.
func (b *Builder) Dual(m *Matroid) *Matroid {
	ranks, last, rank := b.start(m.size), len(m.ranks)-1, uint8(m.Rank())
	for s := range ranks {
		ranks[s] = uint8(Set(s).Len()) + m.ranks[last-s] - rank
	}
	return b.finish()
}

// Minor returns m/contract\remove, for disjoint sets.
func (b *Builder) Minor(m *Matroid, contract, remove Set) *Matroid {
	keep := m.Ground() &^ (contract | remove)
	ranks, base := b.start(keep.Len()), m.ranks[contract]
	// The first three elements that stay give each block of eight sets the same offsets.
	var low [8]Set
	block := min(len(ranks), len(low))
	for i := 1; i < block; i++ {
		low[i] = (low[i-1] - keep) & keep
	}
	high, s := keep&^low[block-1], Set(0)
	for ; len(ranks) >= len(low); ranks, s = ranks[len(low):], (s-high)&high {
		from := m.ranks[s|contract:]
		ranks[0], ranks[1], ranks[2], ranks[3] = from[0]-base, from[low[1]]-base, from[low[2]]-base, from[low[3]]-base
		ranks[4], ranks[5], ranks[6], ranks[7] = from[low[4]]-base, from[low[5]]-base, from[low[6]]-base, from[low[7]]-base
	}
	for i := range ranks {
		ranks[i] = m.ranks[low[i]|contract] - base
	}
	return b.finish()
}

// Relabel returns the matroid whose element i is m's element order[i].
func (b *Builder) Relabel(m *Matroid, order []int) *Matroid {
	ranks := b.start(m.size)
	low := min(m.size, 5)
	var images [32]uint32
	for s := 1; s < 1<<low; s++ {
		images[s] = images[s&(s-1)] | 1<<order[Set(s).Min()]
	}
	for start := 0; start < len(ranks); start += 1 << low {
		high, block := uint32(Set(start).Map(order)), ranks[start:start+1<<low]
		for s := range block {
			block[s] = m.ranks[high|images[s&31]]
		}
	}
	return b.finish()
}
