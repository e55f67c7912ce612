package generate_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/matroid/field"
)

func count(t testing.TB, spec generate.Spec) generate.Totals {
	t.Helper()
	totals, err := generate.Count(t.Context(), spec)
	if err != nil {
		t.Fatalf("%+v: %v", spec, err)
	}
	return totals
}

func over(q int, class generate.Class, minSize, maxSize int) generate.Spec {
	spec := generate.Spec{Class: class, Sizes: generate.Range{Min: minSize, Max: maxSize}}
	if q > 0 {
		spec.Field = field.MustGF(q)
	}
	return spec
}

func ofRank(spec generate.Spec, rank int) generate.Spec {
	spec.Ranks = &generate.Range{Min: rank, Max: rank}
	return spec
}

func TestReferenceCensus(t *testing.T) {
	text, err := os.ReadFile("testdata/census.tsv")
	if err != nil {
		t.Fatal(err)
	}
	want, largest := map[string]bool{}, map[int]int{}
	for line := range strings.Lines(string(text)) {
		var q, size int
		if _, err := fmt.Sscan(line, &q, &size); err == nil {
			want[strings.TrimSpace(line)], largest[q] = true, max(largest[q], size)
		}
	}
	for q, size := range largest {
		for _, total := range count(t, over(q, generate.ThreeConnected, 0, size)) {
			line := fmt.Sprintf("%d\t%d\t%d\t%d\t%v", q, total.Size, total.Rank, total.Count, total.Labelled)
			if total.Count > 0 && !want[line] {
				t.Errorf("found %q, which the reference lacks", line)
			}
			delete(want, line)
		}
	}
	if len(want) > 0 || len(largest) != 7 {
		t.Errorf("read %d fields; missing lines: %v", len(largest), want)
	}
}

// The counts are by size, from the first size on. Those over GF(q) are by
// Burnside's lemma, and the abstract ones by SageMath over Matsumoto's database.
func TestKnownCounts(t *testing.T) {
	for _, c := range []struct {
		q     int
		class generate.Class
		first int
		want  []int64
	}{
		{4, generate.All, 0, []int64{1, 2, 4, 8, 17, 38, 95, 268, 981, 5646, 70116, 2139460}},
		{5, generate.All, 0, []int64{1, 2, 4, 8, 17, 38, 103, 336, 1784, 21634}},
		{7, generate.All, 0, []int64{1, 2, 4, 8, 18, 42, 131, 612, 8018, 387990}},
		{0, generate.All, 0, []int64{1, 2, 4, 8, 17, 38, 98, 306, 1724, 383172}},
		{0, generate.Simple, 0, []int64{1, 1, 1, 2, 4, 9, 26, 101, 950}},
		{0, generate.Connected, 4, []int64{4, 10, 31, 128, 1141}},
		{0, generate.ThreeConnected, 3, []int64{0, 1, 2, 7, 38, 636}},
	} {
		for i, want := range c.want {
			if got := count(t, over(c.q, c.class, c.first+i, c.first+i)).Count(); got != want {
				t.Errorf("q = %d, %s, size %d: got %d, want %d", c.q, c.class, c.first+i, got, want)
			}
		}
	}
}

// Count fails if the mass formula does, so this checks each generator against each formula.
func TestMassFormulasHoldForEveryFieldAndClass(t *testing.T) {
	for q := 2; q <= field.MaxOrder; q++ {
		if _, err := field.GF(q); err != nil {
			continue
		}
		size := max(6, map[int]int{2: 13, 3: 10, 4: 9, 5: 8, 7: 8, 8: 7, 9: 7, 11: 7, 13: 7}[q])
		for _, class := range []generate.Class{generate.All, generate.Simple, generate.Connected, generate.ThreeConnected} {
			if count(t, over(q, class, 0, size)).Count() == 0 {
				t.Errorf("GF(%d) %s: no matroids", q, class)
			}
		}
	}
}

func TestTwentyElements(t *testing.T) {
	for _, c := range []struct {
		q, rank int
		class   generate.Class
	}{
		{2, 0, generate.All}, {2, 1, generate.All}, {2, 3, generate.All}, {2, 5, generate.ThreeConnected}, {3, 2, generate.Connected},
		{2, 17, generate.Simple}, {4, 3, generate.Simple}, {19, 2, generate.ThreeConnected}, {2, 20, generate.Simple},
	} {
		if count(t, ofRank(over(c.q, c.class, 20, 20), c.rank)).Count() == 0 {
			t.Errorf("%+v: no matroids", c)
		}
	}
	// A matroid of rank 2 is a partition of its non-loops into two parts or more.
	if got := count(t, ofRank(over(0, generate.All, 20, 20), 2)).Count(); got != 2714-21 {
		t.Errorf("rank 2 on 20 elements: got %d", got)
	}
}
