package list

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/matcat/matcat/matroid"
)

// hopeless is the binary logarithm of a number of steps that would take days.
const hopeless = 43

// Count counts the sets that Each would visit, by going through them. It
// refuses at once if that would take days.
func Count(ctx context.Context, o matroid.Oracle, kind Kind, filter Filter) (int64, error) {
	if kind == AllBases && filter.Rank == nil {
		return CountBases(ctx, o, BasisOptions{Containing: filter.Containing})
	}
	s, err := newSearch(ctx, o, kind, filter)
	if s == nil {
		return 0, err
	}
	if _, isUniform := o.(matroid.Uniform); !isUniform || kind != CyclicFlats {
		if err := feasible(kind, o.Size(), s.probe); err != nil {
			return 0, err
		}
		if s.circuits != nil && o.Size() > hopeless {
			s, _ = newSearch(ctx, o, kind, filter) // it has just succeeded
		}
	}
	var count int64
	err = s.run(func(bitset) error {
		count++
		return nil
	})
	return count, err
}

// CountBases is like Count for the bases that NewBases would list.
func CountBases(ctx context.Context, o matroid.Oracle, opt BasisOptions) (int64, error) {
	b, err := NewBases(o, opt)
	if err != nil || b.ended {
		return 0, err
	}
	if b.size > hopeless {
		trial, _ := NewBases(o, opt) // it has just succeeded
		if err := feasible(AllBases, b.size, trial.probe); err != nil {
			return 0, err
		}
	}
	var count int64
	for ; b.Next(); count++ {
		if count%1024 == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
	}
	return count, nil
}

// feasible takes random paths down a search tree. The mean number of bits of
// choice on one is at most the logarithm of the number of leaves.
func feasible(kind Kind, size int, probe func(*rand.Rand) float64) error {
	if size <= hopeless {
		return nil
	}
	const paths = 8
	random, bits := rand.New(rand.NewPCG(1, 1)), 0.0
	for i := 0; i < paths && bits < 2*hopeless; i++ {
		path := probe(random)
		if bits += path / paths; path > 3*hopeless {
			bits = path
		}
	}
	if bits > hopeless {
		return fmt.Errorf("counting the %s means going through more than 10^%d sets, which is hopeless; "+
			"they can still be listed, as far as they are wanted", kind, int(hopeless*math.Log10(2)))
	}
	return nil
}

func (b *Bases) probe(random *rand.Rand) (bits float64) {
	for e := b.size - 1; e > 0 && bits <= 3*hopeless; e-- {
		if f := b.oracle.partner(e); f >= 0 {
			if bits++; random.IntN(2) == 0 {
				b.exchange(e, f)
			}
		}
	}
	return bits
}

// probe prefers early points, which have the most flats above them.
func (s *search) probe(random *rand.Rand) (bits float64) {
	if s.circuits != nil {
		return s.circuits.probe(random, s.containing)
	}
	if s.rank < 0 && s.walk.rank > hopeless {
		return math.Inf(1) // each subset of a basis spans a flat of its own
	}
	for depth := 1; depth-1 != s.rank && bits <= 3*hopeless; depth++ {
		from, missing := s.nodes[depth].from, max(s.rank, s.walk.rank*min(-s.rank, 1))-(depth-1)
		choices := s.end(depth, s.rank) - from
		if choices <= 0 {
			break
		}
		spread := min(choices, 2*choices/(missing+1)+2)
		i := from + random.IntN(spread)
		s.descend(depth, i, i)
		bits += math.Log2(float64(spread))
	}
	return bits
}
