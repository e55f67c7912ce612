// Package random builds matroids rank by rank, as in Knuth's "Random matroids":
// it takes the covers of the flats so far, enlarges some, and merges those that
// overlap too much. Every matroid can arise, but the distribution is not uniform.
package random

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/matcat/matcat/matroid"
)

// MaxSize is the most elements.
const MaxSize = 20

// A Recipe says how to build a matroid. With only a size, it gives the free one.
type Recipe struct {
	Size int
	// Coarsen[i] is Knuth's p_(i+1): how often a random flat of rank i+2 gets a random element.
	Coarsen []int
	// Enlarge lists, by rank, sets that must have at most that rank.
	Enlarge map[int][]matroid.Set
	// Truncate, if set, bounds the rank.
	Truncate *int
}

// Completion returns the recipe of m's free completion above a rank: the
// matroid with m's flats up to that rank, and as many as can be above it.
func Completion(m *matroid.Matroid, above int) Recipe {
	r := Recipe{Size: m.Size(), Enlarge: map[int][]matroid.Set{}}
	for flat := range m.CyclicFlats() {
		if rank := m.RankOf(flat); rank <= above && flat != 0 {
			r.Enlarge[rank] = append(r.Enlarge[rank], flat)
		}
	}
	return r
}

func (r Recipe) check() error {
	if r.Size < 0 || r.Size > MaxSize {
		return fmt.Errorf("random matroids have 0 to %d elements, not %d", MaxSize, r.Size)
	}
	if slices.ContainsFunc(r.Coarsen, func(p int) bool { return p < 0 }) || (r.Truncate != nil && *r.Truncate < 0) {
		return errors.New("a number of enlargements, or the rank to truncate to, is negative")
	}
	for rank, sets := range r.Enlarge {
		for _, s := range sets {
			if rank < 0 || s > matroid.Full(r.Size) {
				return fmt.Errorf("the set %v of rank %d does not fit a matroid on %d elements", s, rank, r.Size)
			}
			if s.Len() < rank {
				return fmt.Errorf("the set %v is too small to enlarge a flat of rank %d", s, rank)
			}
		}
	}
	return nil
}

// Build returns the matroid of one trial. It depends on the seed and the trial's number alone.
func (r Recipe) Build(ctx context.Context, seed, trial uint64) (*matroid.Matroid, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	var key [32]byte
	for i := range 8 {
		key[i], key[8+i] = byte(seed>>(8*i)), byte(trial>>(8*i))
	}
	random, l := rand.New(rand.NewChaCha8(key)), newLattice(r.Size)
	for rank := 0; !l.finished(); rank++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		l.cover(rank)
		for _, s := range r.Enlarge[rank] {
			l.insert(s)
		}
		if r.Truncate != nil && rank == *r.Truncate {
			l.insert(l.ground)
		}
		for i := 0; rank >= 2 && rank-2 < len(r.Coarsen) && i < r.Coarsen[rank-2]; i++ {
			flats := l.flats()
			flat := flats[random.IntN(len(flats))]
			if flat == l.ground {
				break
			}
			outside := (l.ground &^ flat).Elements()
			l.insert(flat.With(outside[random.IntN(len(outside))]))
		}
		l.seal()
	}
	return matroid.FromRanks(l.ranks)
}

// Each builds trials 0 to trials−1 on up to jobs goroutines, or on all cores
// if jobs is 0, and visits them in order.
func (r Recipe) Each(ctx context.Context, seed uint64, trials, jobs int, visit func(*matroid.Matroid) error) error {
	jobs = min(cmp.Or(max(jobs, 0), runtime.GOMAXPROCS(0)), 64)
	round := make([]*matroid.Matroid, jobs*max(1, 1<<17>>max(r.Size, 10)))
	for first := 0; first < trials; first += len(round) {
		round = round[:min(len(round), trials-first)]
		group, ctx := errgroup.WithContext(ctx)
		for job := range jobs {
			group.Go(func() (err error) {
				for i := job; i < len(round) && err == nil; i += jobs {
					round[i], err = r.Build(ctx, seed, uint64(first+i))
				}
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return err
		}
		for _, m := range round {
			if err := visit(m); err != nil {
				return err
			}
		}
	}
	return nil
}
