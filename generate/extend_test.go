package generate_test

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(line string) matroid.Oracle {
	it := must(format.ParseLine(line, format.Options{}))
	if it.Abstract {
		return must(matroid.Tabulate(it.Matroid))
	}
	return it.Matroid
}

func forbidding(spec generate.Spec, names string) generate.Spec {
	for _, name := range strings.Fields(names) {
		spec.Forbid = append(spec.Forbid, must(matroid.Tabulate(parse(name))))
	}
	return spec
}

func extensions(seed, fieldName string, steps int) generate.Spec {
	return generate.Extensions(parse(seed), must(field.Parse(fieldName)), steps)
}

// key is the canonical matrix of a represented matroid, and the id of an abstract one.
func key(o matroid.Oracle) string {
	if a, ok := o.(*linear.Matrix); ok {
		return string(must(format.AppendMatrix(nil, must(canon.Form(a)))))
	}
	return canon.IDOf(must(matroid.Tabulate(o))).String()
}

// keys returns, in order, the keys of a spec's matroids that pass the test, which may be nil.
func keys(t *testing.T, spec generate.Spec, test func(matroid.Oracle) bool) (all []string) {
	t.Helper()
	must(generate.Each(t.Context(), spec, func(o matroid.Oracle) error {
		if test == nil || test(o) {
			all = append(all, key(o))
		}
		return nil
	}))
	slices.Sort(all)
	return all
}

// ids returns the distinct abstract matroids behind keys that pass the test.
func ids(keys []string, test func(*matroid.Matroid) bool) (all []string) {
	for _, k := range keys {
		if m := must(matroid.Tabulate(parse(k))); test == nil || test(m) {
			all = append(all, key(m))
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func same(t *testing.T, what any, got, want []string) {
	t.Helper()
	if !slices.Equal(got, want) || len(want) == 0 {
		t.Errorf("%v: got %d matroids, want %d:\n%.600s", what, len(got), len(want), gocmp.Diff(want, got))
	}
}

// The counts are those of MACEK 1.2.12.
func TestExtensionCounts(t *testing.T) {
	for _, c := range []struct {
		field, seed string
		steps       int
		forbid      string
		want        int64
	}{
		{"3", "W3", 1, "", 4}, {"3", "P7", 1, "", 12}, {"3", "Whirl3", 4, "", 1192}, {"2", "F7", 3, "", 23}, {"2", "F7", 1, "F7*", 0},
		{"2", "K5", 1, "", 6}, {"2", "K5", 3, "K33 K33*", 2}, {"4", "U25", 4, "", 1128}, {"5", "U25", 2, "", 33}, {"5", "U25", 4, "", 9570},
		{"regular", "R10", 1, "", 0}, {"near-regular", "R10", 1, "", 0}, {"regular", "K33", 3, "", 16}, {"near-regular", "P7", 1, "", 8}, {"dyadic", "F7-", 2, "", 48},
	} {
		spec := forbidding(extensions(c.seed, c.field, c.steps), c.forbid)
		if spec.ChainsOnly = true; count(t, spec).Count() != c.want {
			t.Errorf("%+v: got %d", c, count(t, spec).Count())
		}
	}
	iso := extensions("P7", "near-regular", 1)
	iso.Iso = true
	got := []int64{count(t, extensions("Whirl3", "3", 4)).Count(), count(t, ofRank(extensions("W3", "3", 1), 3)).Count(), count(t, iso).Count()}
	if !slices.Equal(got, []int64{1194, 2, 4}) {
		t.Errorf("with the whirls, by a column, and non-isomorphic: got %v", got)
	}
}

func TestExtensionsAreTheCensusFilteredByMinor(t *testing.T) {
	for _, c := range []struct {
		field, seed string
		steps       int
	}{
		{"2", "W3", 6}, {"2", "W4", 4}, {"2", "F7", 5}, {"3", "F7-", 4}, {"4", "Q6", 3}, {"4", "U25", 5}, {"7", "U36", 2}, {"2", "R10", 3}, {"3", "U24", 6}, {"3", "W3", 4}, {"3", "Whirl4", 3}, {"3", "P8", 3}, {"4", "U24", 5}, {"4", "W3", 4},
		{"5", "GF5:100101/010110/001011", 3}, {"5", "GF5:100101/010110/001012", 3}, {"5", "Whirl3", 2}, {"7", "GF7:1011/0112", 4}, {"7", "GF7:1011/0113", 4},
		{"8", "GF8:1011/0112", 3}, {"9", "GF9:10111/01123", 2}, {"dyadic", "U24", 5}, {"golden-mean", "golden-mean:1,0,1,1/0,1,1,a", 4},
		{"near-regular", "near-regular:1,0,0,1,0,a/0,1,0,-1,1,0/0,0,1,0,-1,-1", 3}, {"sixth-root", "W3", 4},
	} {
		spec := extensions(c.seed, c.field, c.steps)
		want := keys(t, generate.Spec{Field: spec.Field, Class: spec.Class, Sizes: spec.Sizes}, func(o matroid.Oracle) bool {
			if seed, ok := spec.Seed.(*linear.Matrix); ok {
				return must(invariants.FindRepresentedMinor(t.Context(), o.(*linear.Matrix), seed)) != nil
			}
			return must(invariants.FindMinor(t.Context(), must(matroid.Tabulate(o)), spec.Seed.(*matroid.Matroid))) != nil
		})
		same(t, c, keys(t, spec, nil), want)
		if spec.Iso = true; len(want) < 3000 {
			got := keys(t, spec, nil)
			if same(t, c, ids(got, nil), ids(want, nil)); len(got) != len(ids(want, nil)) {
				t.Errorf("%v: Iso repeats a matroid", c)
			}
		}
	}
}

// A breadth-first search through the census is the plain definition of a chain.
func TestChainsOnly(t *testing.T) {
	for _, c := range [][2]string{{"4", "U24"}, {"5", "U24"}, {"2", "W3"}, {"3", "W3"}, {"5", "GF5:100101/010110/001012"}} {
		spec := extensions(c[1], c[0], 4-len(c[1])/10)
		reached := map[string]bool{}
		if _, ok := spec.Seed.(*linear.Matrix); ok {
			reached[key(spec.Seed)] = true
		} else {
			roots, _, err := invariants.Representations(t.Context(), spec.Seed.(*matroid.Matroid), spec.Field)
			for _, a := range must(roots, err) {
				reached[key(a)] = true
			}
		}
		want := keys(t, generate.Spec{Field: spec.Field, Class: spec.Class, Sizes: spec.Sizes}, func(o matroid.Oracle) bool {
			for e := range o.Size() {
				if reached[key(matroid.MinorOf(o, []int{e}, nil))] || reached[key(matroid.MinorOf(o, nil, []int{e}))] {
					reached[key(o)] = true
				}
			}
			return reached[key(o)]
		})
		spec.ChainsOnly = true
		same(t, c, keys(t, spec, nil), want)
	}
}

// These are the two schemes of Hliněný's section "Reliability of Computation".
func TestThePapersSelfTests(t *testing.T) {
	spec := extensions("GF5:10111/01123", "5", 3)
	list, again := keys(t, spec, nil), map[string]bool{}
	for _, k := range list {
		all, _, err := invariants.Representations(t.Context(), must(matroid.Tabulate(parse(k))), spec.Field)
		for _, a := range must(all, err) {
			if must(invariants.FindRepresentedMinor(t.Context(), a, spec.Seed.(*linear.Matrix))) != nil {
				again[key(a)] = true
			}
		}
	}
	same(t, "first scheme", slices.Sorted(maps.Keys(again)), list)

	alsoOver := func(q, other int, seed string, steps int) []string {
		return ids(keys(t, extensions(seed, fmt.Sprint(q), steps), nil), func(m *matroid.Matroid) bool {
			return must(new(invariants.Analyser).Representable(t.Context(), m, field.MustGF(other)))
		})
	}
	same(t, "second scheme", alsoOver(3, 4, "W3", 3), alsoOver(4, 3, "W3", 3))
	same(t, "second scheme", alsoOver(2, 5, "W3", 3), alsoOver(5, 2, "W3", 3))
	same(t, "second scheme, regular", alsoOver(2, 5, "K33", 3), ids(keys(t, extensions("K33", "regular", 3), nil), nil))
}

func TestPartialFieldCounts(t *testing.T) {
	for f, want := range map[*field.Field][]int64{
		field.Regular: {0, 0, 1, 0, 1, 4, 7}, field.NearRegular: {1, 0, 2, 4, 11, 34, 145}, field.SixthRoot: {1, 0, 2, 4, 14, 42, 181},
		field.Dyadic: {1, 0, 2, 6, 20, 84, 472}, field.GoldenMean: {1, 2, 4, 12, 68, 486, 4686},
	} {
		got := make([]int64, 7)
		for _, total := range count(t, generate.Spec{Field: f, Class: generate.ThreeConnected, Sizes: generate.Range{Min: 4, Max: 10}, Iso: true}) {
			got[total.Size-4] += total.Count
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", f, got, want)
		}
	}
}

func TestPruningEqualsFiltering(t *testing.T) {
	for _, class := range []generate.Class{generate.All, generate.Simple, generate.Connected, generate.ThreeConnected} {
		for _, q := range []int{0, 3, 4} {
			for _, names := range []string{"U25", "K4 U36", "U03", "U44", "r1n3_3", "F7- F7-*"} {
				spec := over(q, class, 0, 7)
				pruned := forbidding(spec, names)
				got, want := keys(t, pruned, nil), keys(t, spec, func(o matroid.Oracle) bool {
					return !slices.ContainsFunc(pruned.Forbid, func(n *matroid.Matroid) bool {
						return must(invariants.FindMinor(t.Context(), must(matroid.Tabulate(o)), n)) != nil
					})
				})
				if !slices.Equal(got, want) {
					t.Errorf("q = %d, %s, without %s: got %d, want %d", q, class, names, len(got), len(want))
				}
			}
		}
	}
}

// Every matrix [I|A] is tried, and sorted into classes by their definitions.
func TestSmallCasesAgreeWithBruteForce(t *testing.T) {
	for q, size := range map[int]int{2: 7, 3: 6, 4: 5, 5: 5} {
		found := map[generate.Class]map[string]bool{generate.All: {}, generate.Simple: {}, generate.Connected: {}, generate.ThreeConnected: {}}
		for rank := range size + 1 {
			a := linear.New(field.MustGF(q), rank, size)
			for code := range int(math.Pow(float64(q), float64(rank*(size-rank)))) {
				for i := range rank {
					a.Set(i, i, 1)
					for j := rank; j < size; j, code = j+1, code/q {
						a.Set(i, j, field.Element(code%q))
					}
				}
				c, k := new(invariants.Analyser).Counts(must(matroid.Tabulate(a))), key(a)
				for class, in := range map[generate.Class]bool{generate.All: true, generate.Simple: c.Simple(), generate.Connected: c.Connected(), generate.ThreeConnected: c.ThreeConnected()} {
					if in {
						found[class][k] = true
					}
				}
			}
		}
		for class, want := range found {
			same(t, fmt.Sprint(q, class), keys(t, over(q, class, size, size), nil), slices.Sorted(maps.Keys(want)))
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, spec := range map[string]generate.Spec{
		"not 3-connected": extensions("R6", "3", 1), "not representable over GF3": extensions("F7", "3", 1), "at least 4": extensions("U23", "3", 1),
		"memory": over(32, generate.All, 20, 20), "reaches 20": over(2, generate.All, 4, 21), "far too many": over(0, generate.All, 14, 14),
		"unknown class": over(2, "4-connected", 4, 5), "has rank 9": ofRank(over(2, generate.All, 4, 5), 9),
	} {
		if _, err := generate.NewPlan(t.Context(), spec); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func ExampleCount() {
	totals, _ := generate.Count(context.Background(), generate.Spec{Field: field.MustGF(3), Class: generate.ThreeConnected, Sizes: generate.Range{Min: 8, Max: 8}})
	fmt.Println(totals.Count(), totals[4].Rank, totals[4].Labelled)
	// Output: 24 4 162750
}
