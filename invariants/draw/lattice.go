package draw

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/matcat/matcat/matroid"
)

// MaxFlats bounds the lattices that are drawn.
const MaxFlats = 2000

// Lattice draws the Hasse diagram of the lattice of flats. The labels may be nil.
func Lattice(m *matroid.Matroid, labels []string) (*Picture, error) {
	separator := ""
	if utf8.RuneCountInString(namesOf(m.Ground().Elements(), labels, "")) > m.Size() {
		separator = ","
	}
	levels, count := make([][]matroid.Set, m.Rank()+1), 0
	for flat := range m.Flats() {
		if count++; count > MaxFlats {
			return nil, fmt.Errorf("a picture of more than %d flats could not be read", MaxFlats)
		}
		levels[m.RankOf(flat)] = append(levels[m.RankOf(flat)], flat)
	}
	name := func(flat matroid.Set) string { return cmp.Or(namesOf(flat.Elements(), labels, separator), "∅") }
	widths := make([]float64, len(levels))
	for rank, level := range levels {
		for _, flat := range level {
			widths[rank] += 2*real(textSize(name(flat))) + 12
		}
	}
	widest := max(slices.Max(widths), 200)
	p, numbers := new(Picture), map[matroid.Set]int{}
	for rank, level := range levels {
		// Each flat goes above the middle of those that it covers, which keeps the lines short.
		covered, middle := map[matroid.Set][]int{}, map[matroid.Set]float64{}
		for _, flat := range level {
			for _, lower := range levels[max(rank-1, 0)] {
				if lower&^flat == 0 && rank > 0 {
					covered[flat] = append(covered[flat], numbers[lower])
					middle[flat] += (real(p.marks[numbers[lower]].at) - middle[flat]) / float64(len(covered[flat]))
				}
			}
		}
		slices.SortStableFunc(level, func(a, b matroid.Set) int { return cmp.Compare(middle[a], middle[b]) })
		x, spare := -widest/2, (widest-widths[rank])/float64(len(level))
		for _, flat := range level {
			width := 2*real(textSize(name(flat))) + 12 + spare
			at := complex(x+width/2, float64(rank)*max(70, widest/7))
			numbers[flat], x = len(p.marks), x+width
			p.marks = append(p.marks, mark{at: at, label: name(flat)})
			for _, lower := range covered[flat] {
				p.strokes = append(p.strokes, stroke{through: []int{lower, numbers[flat]}, path: []complex128{p.marks[lower].at, at}})
			}
		}
	}
	return p, nil
}
