package invariants_test

import (
	"fmt"
	"testing"

	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
)

// BenchmarkProfile times the stored invariants of one matroid, over a spread of a family.
func BenchmarkProfile(b *testing.B) {
	for _, c := range [][2]int{{0, 9}, {2, 14}, {3, 11}, {3, 12}, {3, 13}, {4, 10}, {5, 10}} {
		spec, name := generate.Spec{Class: generate.All, Sizes: generate.Range{Min: c[1], Max: c[1]}}, "abstract"
		if c[0] > 0 {
			spec.Field, spec.Class, name = field.MustGF(c[0]), generate.ThreeConnected, fmt.Sprint("GF", c[0])
		}
		b.Run(fmt.Sprintf("%s-%d", name, c[1]), func(b *testing.B) {
			var sample []*matroid.Matroid
			every, met := int(max(must(generate.Count(b.Context(), spec)).Count()/500, 1))|1, 0
			must(generate.Each(b.Context(), spec, func(o matroid.Oracle) error {
				if met++; met%every == 0 {
					sample = append(sample, must(matroid.Tabulate(o)).Delete(0)) // a copy, since o lasts for the call only
				}
				return nil
			}))
			var a invariants.Analyser
			for i := 0; b.Loop(); i++ {
				must(a.Profile(b.Context(), sample[i%len(sample)], spec.Field))
			}
		})
	}
}
