package random

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
)

// Stats gathers the figures of Knuth's Table 2. The zero Stats is ready.
type Stats struct {
	analyser invariants.Analyser
	// histograms has, for each final rank and each quantity, how often each value came.
	histograms map[key]map[int]float64
	trials     [MaxSize + 1]int
}

// A key's quantity is 0 for bases, 1 for circuits, and from 2 on the flats of that rank.
type key struct{ rank, quantity int }

// AllRanks is the Rank of a Mean over all trials.
const AllRanks = -1

// A Mean is one figure, over the trials that ended with one rank.
type Mean struct {
	Rank, Trials int
	Quantity     string
	// Deviation is the sample's standard deviation, and Error the mean's
	// standard error. Both are NaN for a single trial.
	Mean, Deviation, Error float64
}

// Add counts one matroid, of at most MaxSize elements.
func (s *Stats) Add(m *matroid.Matroid) {
	if s.histograms == nil {
		s.histograms = map[key]map[int]float64{}
	}
	c := s.analyser.Counts(m)
	values := make([]int, MaxSize+1)
	copy(values, c.FlatsByRank)
	values[0], values[1] = c.Bases, c.Circuits
	s.trials[c.Rank]++
	for quantity, value := range values {
		for _, k := range [2]key{{AllRanks, quantity}, {c.Rank, quantity}} {
			if s.histograms[k] == nil {
				s.histograms[k] = map[int]float64{}
			}
			s.histograms[k][value]++
		}
	}
}

// Means returns the figures over all trials and then, if the final ranks differ, for each.
func (s *Stats) Means() []Mean {
	var ranks []int
	for rank, trials := range s.trials {
		if trials > 0 {
			ranks = append(ranks, rank)
		}
	}
	if ranks == nil {
		return nil
	}
	means := s.meansOf(AllRanks, slices.Max(ranks))
	for i := 0; len(ranks) > 1 && i < len(ranks); i++ {
		means = append(means, s.meansOf(ranks[i], ranks[i])...)
	}
	return means
}

func (s *Stats) meansOf(rank, highest int) (means []Mean) {
	for quantity := range max(highest, 1) + 1 {
		histogram := s.histograms[key{rank, quantity}]
		m := Mean{Rank: rank, Quantity: []string{"bases", "circuits", fmt.Sprint("flats_", quantity)}[min(quantity, 2)]}
		var values, weights []float64
		for _, value := range slices.Sorted(maps.Keys(histogram)) {
			values, weights = append(values, float64(value)), append(weights, histogram[value])
			m.Trials += int(histogram[value])
		}
		if m.Mean, m.Deviation = stat.MeanStdDev(values, weights); m.Trials == 1 {
			m.Deviation = math.NaN()
		}
		m.Error = stat.StdErr(m.Deviation, float64(m.Trials))
		means = append(means, m)
	}
	return means
}
