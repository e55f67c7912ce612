package invariants

import (
	"context"
	"slices"

	"github.com/matcat/matcat/matroid"
)

// GraphOf returns a connected graph whose cycle matroid is m, edge for element,
// or nil if m is not graphic.
func GraphOf(ctx context.Context, m *matroid.Matroid) (*matroid.Graph, error) {
	if p, err := ProfileOf(ctx, m); err != nil || !p.Graphic {
		return nil, err
	}
	// The components become blocks that share vertex 0. Loops stay there.
	g := &matroid.Graph{Vertices: 1, Edges: make([][2]int, m.Size())}
	cocircuits := slices.SortedStableFunc(m.Dual().Circuits(), func(a, b matroid.Set) int { return a.Len() - b.Len() })
	for _, part := range Components(m) {
		s := starSearch{ctx: ctx, part: part, rank: m.RankOf(part)}
		if !s.extend(slices.DeleteFunc(slices.Clone(cocircuits), func(c matroid.Set) bool { return c&part == 0 }), 0, 0) {
			return nil, ctx.Err()
		}
		for _, star := range s.stars {
			for e := range star.All() {
				g.Edges[e] = [2]int{g.Edges[e][1], g.Vertices}
			}
			g.Vertices++
		}
	}
	return g, nil
}

// A starSearch looks for the edges at all but one vertex of a block: independent
// cocircuits, as many as the rank, with no element in three.
type starSearch struct {
	ctx   context.Context
	part  matroid.Set
	rank  int
	stars []matroid.Set
}

// extend adds a star at the unfinished edge that has the fewest to choose from.
func (s *starSearch) extend(candidates []matroid.Set, once, twice matroid.Set) bool {
	if len(s.stars) == s.rank {
		return true
	}
	if s.ctx.Err() != nil {
		return false
	}
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(c matroid.Set) bool { return c&twice != 0 })
	open, fewest := matroid.Set(0), len(candidates)+1
	for e := range (s.part &^ twice).All() {
		count := 0
		for _, c := range candidates {
			count += int(c >> e & 1)
		}
		if count < fewest {
			open, fewest = matroid.SetOf(e), count
		}
	}
	for i := 0; i < len(candidates); i++ {
		c := candidates[i]
		if c&open == 0 {
			continue
		}
		if s.independent(c) {
			if s.stars = append(s.stars, c); s.extend(candidates, once^c, twice|once&c) {
				return true
			}
			s.stars = s.stars[:len(s.stars)-1]
		}
		candidates = slices.Delete(candidates, i, i+1) // it has been tried with all that can follow
		i--
	}
	return false
}

// independent reports whether c is no symmetric difference of the stars.
func (s *starSearch) independent(c matroid.Set) bool {
	rows := append(slices.Clone(s.stars), c)
	for i, row := range rows {
		for j := i + 1; j < len(rows); j++ {
			if rows[j]&row&-row != 0 {
				rows[j] ^= row
			}
		}
	}
	return rows[len(rows)-1] != 0
}
