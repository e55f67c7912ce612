package invariants_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/named"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// allMatroids returns those of a class with minSize to maxSize elements.
func allMatroids(t testing.TB, class generate.Class, minSize, maxSize int) (all []*matroid.Matroid) {
	t.Helper()
	must(generate.Each(t.Context(), generate.Spec{Class: class, Sizes: generate.Range{Min: minSize, Max: maxSize}}, func(o matroid.Oracle) error {
		all = append(all, o.(*matroid.Matroid).Delete(0))
		return nil
	}))
	return all
}

func hex(m *matroid.Matroid) string { return string(format.AppendHex(nil, m)) }

func TestProfilesAgreeWithSageMath(t *testing.T) {
	type record struct {
		Revlex                                                                                  string
		Size, Rank, Bases, Circuits, Cocircuits, Flats, Hyperplanes, Loops, Coloops, Components int
		Automorphisms                                                                           int64
		Simple, Binary, Ternary, Regular, Graphic                                               bool
		ThreeConnected                                                                          bool `json:"three_connected"`
		SelfDual                                                                                bool `json:"self_dual"`
		Tutte                                                                                   [][3]int64
		Minors                                                                                  []string
	}
	decoder, count := json.NewDecoder(bytes.NewReader(must(os.ReadFile("testdata/invariants.jsonl")))), 0
	decoder.DisallowUnknownFields()
	var analyser invariants.Analyser
	for ; decoder.More(); count++ {
		var want record
		must(0, decoder.Decode(&want))
		for it, err := range format.Read(strings.NewReader(want.Revlex), format.Options{From: format.Revlex, Size: &want.Size, Rank: &want.Rank}) {
			m := must(it, err).Matroid.(*matroid.Matroid)
			p := must(analyser.Profile(t.Context(), m, nil))
			got := record{want.Revlex, p.Size, p.Rank, p.Bases, p.Circuits, p.Cocircuits, p.Flats, p.Cocircuits, p.Loops, p.Coloops, p.Components,
				new(canon.Labeller).Abstract(m).SmallAutomorphisms(), p.Simple(), p.Binary, p.Ternary, p.Regular, p.Graphic,
				p.ThreeConnected(), p.SelfDual, nil, p.Minors.Names()}
			for _, term := range p.Tutte {
				got.Tutte = append(got.Tutte, [3]int64{int64(term.I), int64(term.J), term.Coefficient})
			}
			if diff := gocmp.Diff(want, got); diff != "" {
				t.Error(diff)
			}
		}
	}
	if count != 200 {
		t.Errorf("read %d records", count)
	}
}

// The counts, for sizes 4 to 8, are SageMath's over Matsumoto's database.
func TestCountsOfClasses(t *testing.T) {
	got := map[string][5]int{}
	for _, m := range allMatroids(t, generate.All, 4, 8) {
		p := must(invariants.ProfileOf(t.Context(), m))
		for name, in := range map[string]bool{"connected": p.Connected(), "3-connected": p.ThreeConnected(), "self-dual": p.SelfDual,
			"paving": p.Paving(), "sparse paving": p.SparsePaving(), "regular": p.Regular} {
			if counts := got[name]; in {
				counts[p.Size-4]++
				got[name] = counts
			}
		}
	}
	want := map[string][5]int{"connected": {4, 10, 31, 128, 1141}, "3-connected": {1, 2, 7, 38, 636}, "self-dual": {5, 0, 18, 0, 266},
		"paving": {12, 19, 34, 71, 468}, "sparse paving": {9, 12, 20, 42, 350}, "regular": {16, 32, 68, 146, 332}}
	if diff := gocmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

// Mayhew and Royle found 39 on 8 elements, and none on fewer.
func TestIngletonViolators(t *testing.T) {
	count := 0
	for _, m := range allMatroids(t, generate.All, 7, 8) {
		v := must(invariants.IngletonViolation(t.Context(), m))
		if v == nil {
			continue
		}
		count++
		r, a, b, c, d := m.RankOf, v[0], v[1], v[2], v[3]
		if r(a)+r(b)+r(c|d)+r(a|b|c)+r(a|b|d) <= r(a|b)+r(a|c)+r(a|d)+r(b|c)+r(b|d) {
			t.Errorf("%s: %v is no violation", hex(m), v)
		}
	}
	if count != 39 {
		t.Errorf("%d matroids violate the inequality", count)
	}
}

func Example() {
	m := named.Must("K4")
	a, _ := invariants.Represent(context.Background(), m, field.MustGF(5))
	fmt.Printf("%v %d\n", invariants.Tutte(m), a.Row(0))
	// Output: x^3 + 3*x^2 + 4*x*y + 2*x + y^3 + 3*y^2 + 2*y [1 0 1 0 1 0]
}
