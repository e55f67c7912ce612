package invariants

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/matcat/matcat/matroid"
)

// maxStringSize is the most elements of a matroid whose basisString is worth making.
const maxStringSize = 14

// A shape has what the strings of one size and rank share.
type shape struct {
	once       sync.Once
	sets       []matroid.Set
	containing [][]uint64
}

var shapes [maxStringSize + 1][maxStringSize + 1]shape

// A basisString has the bases of a matroid as bits, one for each set of their size in
// colex order. Several searches can share it.
type basisString struct {
	// shape is nil until the string is made.
	*shape
	words []uint64
	// through[s] is one more than the number of bases that contain s, or 0 until that is counted.
	through []uint16
}

// forget must be called when the matroid changes.
func (b *basisString) forget() { b.shape = nil }

func (b *basisString) of(m *matroid.Matroid) []uint64 {
	if b.shape != nil {
		return b.words
	}
	size, rank := m.Size(), m.Rank()
	b.shape, b.words = &shapes[size][rank], b.words[:0]
	b.once.Do(func() { b.sets, b.containing = slices.Collect(matroid.Subsets(size, rank)), containingOf(size, rank) })
	b.through = slices.Grow(b.through[:0], 1<<size)[:1<<size]
	clear(b.through)
	for sets := range slices.Chunk(b.sets, 64) {
		b.words = append(b.words, shiftIn(0, m, rank-1, 0, sets)>>(64-len(sets)))
	}
	return b.words
}

func stringWords(points, k int) int { return int(matroid.Binomial(points, k)+63) / 64 }

// containingOf marks, for each point, the k-sets that have it. The marks for
// fewer points are a prefix of these.
func containingOf(points, k int) [][]uint64 {
	containing := make([][]uint64, points)
	for i := range containing {
		containing[i] = make([]uint64, stringWords(points, k))
	}
	at := 0
	for s := range matroid.Subsets(points, k) {
		for i := range s.All() {
			containing[i][at/64] |= 1 << (at % 64)
		}
		at++
	}
	return containing
}

func popcount(words []uint64) int {
	n := 0
	for _, w := range words {
		n += bits.OnesCount64(w)
	}
	return n
}

// common counts the bits of a that b, which is no shorter, has too.
func common(a, b []uint64) int {
	n := 0
	for w, has := range b[:len(a)] {
		n += bits.OnesCount64(a[w] & has)
	}
	return n
}

// shiftIn shifts a bit into the top of word for each set: whether with point its rank exceeds below.
// Inlined, it would run out of registers.
//
//go:noinline
func shiftIn(word uint64, m *matroid.Matroid, below int, point matroid.Set, sets []matroid.Set) uint64 {
	for _, s := range sets {
		word = word>>1 | uint64(below-m.RankOf(s|point))&(1<<63)
	}
	return word
}
