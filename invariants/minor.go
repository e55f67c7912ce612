package invariants

import (
	"context"
	"math/bits"
	"slices"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
)

// A Minor certifies that M/Contract\Delete is isomorphic to N.
type Minor struct {
	Contract, Delete matroid.Set
	// Map[e] is the element of M that plays N's element e.
	Map []int
}

// FindMinor returns a minor of m that is isomorphic to n, or nil.
func FindMinor(ctx context.Context, m, n *matroid.Matroid) (*Minor, error) {
	var found *Minor
	err := NewMinorFinder(n).each(ctx, m, func(contract, remove matroid.Set) bool {
		found = newMinor(m, contract, remove, Isomorphism(n, m.Minor(contract, remove)))
		return true
	})
	return found, err
}

func newMinor(m *matroid.Matroid, contract, remove matroid.Set, image []int) *Minor {
	kept := (m.Ground() &^ contract &^ remove).Elements()
	for e := range image {
		image[e] = kept[image[e]]
	}
	return &Minor{contract, remove, image}
}

// A MinorFinder looks for one minor in many matroids. Each goroutine needs its own.
//
// It contracts each flat of the right rank, writes the bases of the result as
// a bit string, and deletes elements while enough bases and non-bases remain.
// Where the matroid's own string is short, it contracts by masking that instead.
type MinorFinder struct {
	size, rank      int
	bases, nonBases int
	// degrees is a hash of how many bases each element lies in, and residues has those numbers modulo 64.
	degrees, residues uint64
	id                canon.ID
	loops             int
	parallel          int // the size of the largest parallel class

	// ofPoints[i] marks the sets of rank points, in colex order, that have point i.
	ofPoints [][]uint64
	// verdicts remembers the isomorphism tests of small labelled minors.
	verdicts map[[4]uint64]bool

	m        *matroid.Matroid
	contract matroid.Set
	points   []matroid.Set // single elements of m
	// containing[i] marks the bits of the string in hand whose sets have point i.
	containing [][]uint64
	whole      basisString
	found      func(contract, remove matroid.Set) bool
	stack      []uint64
	key        []uint64
	subsets    [2][]matroid.Set
	builder    matroid.Builder
	labeller   canon.Labeller
	steps      uint
}

// NewMinorFinder prepares to look for n.
func NewMinorFinder(n *matroid.Matroid) *MinorFinder {
	f := &MinorFinder{size: n.Size(), rank: n.Rank(), id: canon.IDOf(n), loops: n.Loops().Len(), verdicts: map[[4]uint64]bool{}}
	for range n.Bases() {
		f.bases++
	}
	for e, d := range basesThrough(n) {
		f.degrees, f.residues = f.degrees+hashDegree(d), f.residues|1<<(d&63)
		f.parallel = max(f.parallel, n.Closure(matroid.SetOf(e)).Len()-f.loops)
	}
	f.nonBases = int(matroid.Binomial(f.size, f.rank)) - f.bases
	return f
}

func hashDegree(d int) uint64 { return uint64(d) * uint64(d) * (uint64(d) + 1<<20) }

// In reports whether m has the minor.
func (f *MinorFinder) In(ctx context.Context, m *matroid.Matroid) (bool, error) {
	f.whole.forget()
	return f.in(ctx, m, &f.whole)
}

// cancelled looks at the context now and then.
func (f *MinorFinder) cancelled(ctx context.Context) error {
	if f.steps++; f.steps%16 != 0 {
		return nil
	}
	return ctx.Err()
}

// Removable returns the elements that can be deleted from m, and those that can
// be contracted, with the minor still there. Neither m nor the minor may have
// a loop or a coloop. It goes through all its
// occurrences, so it suits an m that is not much larger.
func (f *MinorFinder) Removable(ctx context.Context, m *matroid.Matroid) (deletable, contractible matroid.Set, err error) {
	err = f.each(ctx, m, func(contract, remove matroid.Set) bool {
		flat := m.Closure(contract)
		deletable, contractible = deletable|remove, contractible|flat
		// Whatever a deleted element can stand in for is deletable too.
		for e := range remove.All() {
			if !flat.Has(e) {
				deletable |= m.Closure(flat.With(e)) &^ flat
				continue
			}
			for c := range contract.All() {
				if m.RankOf(contract.Without(c).With(e)) == contract.Len() {
					deletable = deletable.With(c)
				}
			}
		}
		return deletable&contractible == m.Ground()
	})
	return deletable, contractible, err
}

// each calls found with ways to get the minor until it returns true. Ways that
// differ only in a basis of the contracted flat or in parallel elements count as one.
func (f *MinorFinder) each(ctx context.Context, m *matroid.Matroid, found func(contract, remove matroid.Set) bool) error {
	f.found = found
	_, err := f.search(ctx, m)
	return err
}

func (f *MinorFinder) search(ctx context.Context, m *matroid.Matroid) (bool, error) {
	if f.rank > m.Rank() || f.size-f.rank > m.Size()-m.Rank() {
		return false, nil
	}
	f.m = m
	for flat := range m.FlatsOfRank(m.Rank() - f.rank) {
		if m.Size()-flat.Len() < f.size-f.loops || !f.choosePoints(flat) {
			continue
		}
		if err := f.cancelled(ctx); err != nil {
			return false, err
		}
		words := stringWords(len(f.points), f.rank)
		f.stack = slices.Grow(f.stack[:0], words*(len(f.points)-f.size+1))
		f.stack = f.appendBases(f.stack, f.points)
		if len(f.points) > len(f.ofPoints) {
			f.ofPoints = containingOf(len(f.points), f.rank)
		}
		f.containing = f.ofPoints
		if f.remove(f.stack[:cap(f.stack)], words, popcount(f.stack), matroid.Full(len(f.points)), len(f.points)) {
			return true, nil
		}
	}
	return false, nil
}

// choosePoints lists the elements of m/flat, without the loops and parallel
// elements that the minor could not use, and reports whether they are enough.
func (f *MinorFinder) choosePoints(flat matroid.Set) bool {
	m, rank := f.m, f.m.RankOf(flat)
	if f.contract = flat; flat.Len() > rank {
		f.contract = m.Basis(flat)
	}
	f.points = f.points[:0]
	take := func(class matroid.Set, most int) {
		for ; class != 0 && most > 0; class, most = class&(class-1), most-1 {
			f.points = append(f.points, class&-class)
		}
	}
	take(flat&^f.contract, f.loops)
	for rest := m.Ground() &^ flat; rest != 0; {
		class := rest & -rest
		if cover := flat | class; !m.IsFlat(cover) {
			class = m.Closure(cover) &^ flat
		}
		take(class, f.parallel)
		rest &^= class
	}
	return len(f.points) >= f.size
}

// appendBases appends the bit string, in colex order, of the bases among the points.
func (f *MinorFinder) appendBases(dst []uint64, points []matroid.Set) []uint64 {
	if f.rank == 0 {
		return append(dst, 1)
	}
	spare := len(points) - f.rank
	sets, next := append(f.subsets[0][:0], f.contract), f.subsets[1]
	for k := 1; k < f.rank; k++ {
		next = next[:0]
		for top := k - 1; top < k+spare; top++ {
			for _, s := range sets[:matroid.Binomial(top, k-1)] {
				next = append(next, s|points[top])
			}
		}
		sets, next = next, sets
	}
	f.subsets = [2][]matroid.Set{sets, next}

	m, below := f.m, f.m.Rank()-1
	var word uint64 // filled from the top
	room := 64
	for top := f.rank - 1; top < len(points); top++ {
		for rest := sets[:matroid.Binomial(top, f.rank-1)]; len(rest) > 0; {
			n := min(room, len(rest))
			word, rest = shiftIn(word, m, below, points[top], rest[:n]), rest[n:]
			if room -= n; room == 0 {
				dst, room = append(dst, word), 64
			}
		}
	}
	if room < 64 {
		dst = append(dst, word>>room)
	}
	return dst
}

// remove tries to delete points below the given one from kept. The first words
// of stack mark the bases within kept, of which there are count.
func (f *MinorFinder) remove(stack []uint64, words, count int, kept matroid.Set, below int) bool {
	spare := kept.Len() - f.size
	if count < f.bases || int(matroid.Binomial(kept.Len(), f.rank))-count < f.nonBases {
		return false
	}
	if spare == 0 {
		return f.matches(stack[:words], kept)
	}
	bases, next := stack[:words], stack[words:2*words]
	for rest := kept & matroid.Full(below); rest.Len() >= spare; {
		i, left := bits.Len64(uint64(rest))-1, 0
		rest = rest.Without(i)
		for w, has := range f.containing[i][:words] {
			next[w] = bases[w] &^ has
			left += bits.OnesCount64(next[w])
		}
		if (left == f.bases || spare > 1) && f.remove(stack[words:], words, left, kept.Without(i), i) {
			return true
		}
	}
	return false
}

// matches tests kept points that have the right number of bases.
func (f *MinorFinder) matches(bases []uint64, kept matroid.Set) bool {
	var degrees uint64
	for i := range kept.All() {
		d := common(bases, f.containing[i])
		if f.residues>>(d&63)&1 == 0 {
			return false
		}
		degrees += hashDegree(d)
	}
	if degrees != f.degrees {
		return false
	}
	var points [matroid.MaxSize]matroid.Set
	n, remove := 0, f.m.Ground()&^f.contract
	for i := range kept.All() {
		points[n], remove, n = f.points[i], remove&^f.points[i], n+1
	}
	return f.isomorphic(points[:n], remove) && (f.found == nil || f.found(f.contract, remove))
}

func (f *MinorFinder) isomorphic(points []matroid.Set, remove matroid.Set) bool {
	if f.nonBases <= 1 {
		return true // the number of non-bases determines such a matroid
	}
	var key [4]uint64
	small := f.bases+f.nonBases <= 64*len(key)
	if small {
		f.key = f.appendBases(f.key[:0], points)
		copy(key[:], f.key)
		if verdict, known := f.verdicts[key]; known {
			return verdict
		}
	}
	verdict := f.labeller.ID(f.builder.Minor(f.m, f.contract, remove)) == f.id
	if small && len(f.verdicts) < 1<<16 {
		f.verdicts[key] = verdict
	}
	return verdict
}
