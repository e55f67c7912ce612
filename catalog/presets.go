package catalog

import (
	"fmt"
	"strings"

	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/matroid/field"
)

// Preset returns the runs that fill a catalogue. "standard" is quick to build,
// and "census" adds all that stands behind the printed cells of Hliněný's Table 2.
func Preset(name string) ([]generate.Spec, error) {
	largest, ok := map[string][]int{
		"standard": {2: 14, 3: 11, 4: 10, 5: 9, 7: 8, 8: 8, 9: 8},
		"census":   {2: 15, 3: 12, 4: 11, 5: 10, 7: 9, 8: 8, 9: 8},
	}[strings.ToLower(name)]
	if !ok {
		return nil, fmt.Errorf("there is no preset %q: the presets are standard and census", name)
	}
	specs := []generate.Spec{{Class: generate.All, Sizes: generate.Range{Max: 9}}}
	for q, size := range largest {
		if size > 0 {
			specs = append(specs, generate.Spec{Field: field.MustGF(q), Class: generate.ThreeConnected, Sizes: generate.Range{Min: 4, Max: size}})
		}
	}
	return specs, nil
}
