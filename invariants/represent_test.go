package invariants_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
	"github.com/matcat/matcat/matroid/named"
)

// independent hides a matrix's type, so that its matroid comes from elimination alone.
type independent struct{ matroid.Oracle }

// The search through matrices of one matroid and the generation of all point sets share no code.
func TestRepresentationsAgreeWithGeneration(t *testing.T) {
	for _, c := range []struct {
		class  generate.Class
		size   int
		orders []int
	}{{generate.All, 7, []int{2, 3, 4, 5, 7}}, {generate.ThreeConnected, 8, []int{2, 3, 4, 5, 7, 8}}} {
		abstract := allMatroids(t, c.class, 0, c.size)
		for _, q := range c.orders {
			f := field.MustGF(q)
			unlabeled, labelled := map[canon.ID]int{}, map[canon.ID]int64{}
			must(generate.Each(t.Context(), generate.Spec{Field: f, Class: c.class, Sizes: generate.Range{Max: c.size}}, func(o matroid.Oracle) error {
				m := must(matroid.Tabulate(o))
				var l canon.Labeller
				id := l.ID(m)
				unlabeled[id]++
				symmetries := l.Labelling().SmallAutomorphisms()
				labelled[id] += symmetries / l.Represented(o.(*linear.Matrix), m).SmallAutomorphisms()
				return nil
			}))
			for _, m := range abstract {
				id := canon.IDOf(m)
				found, count, err := invariants.Representations(t.Context(), m, f)
				if err != nil || len(found) != unlabeled[id] || count != labelled[id] || must(new(invariants.Analyser).Representable(t.Context(), m, f)) != (count > 0) {
					t.Fatalf("%s over %s: got %d/%d, want %d/%d (%v)", hex(m), f, count, len(found), labelled[id], unlabeled[id], err)
				}
				if count > 0 && !must(matroid.Tabulate(independent{found[len(found)-1]})).Equal(m) {
					t.Fatalf("%s over %s: the matrix is wrong", hex(m), f)
				}
				delete(unlabeled, id)
			}
			if len(unlabeled) > 0 {
				t.Errorf("GF(%d) has matroids that abstract generation lacks: %v", q, unlabeled)
			}
		}
	}
}

// Representable rests on theorems about finite fields, and Represent on exact subdeterminants.
func TestPartialFieldsHaveMatricesWhereTheTheoremsSay(t *testing.T) {
	for _, f := range []*field.Field{field.Regular, field.NearRegular, field.Dyadic, field.SixthRoot, field.GoldenMean} {
		for _, m := range allMatroids(t, generate.All, 0, 8) {
			a := must(invariants.Represent(t.Context(), m, f))
			if (a != nil) != must(new(invariants.Analyser).Representable(t.Context(), m, f)) {
				t.Fatalf("%s over %s: got %v", hex(m), f, a)
			}
			if a != nil && !must(new(format.Parser).Matroid(string(must(format.AppendMatrix(nil, a))))).Equal(m) {
				t.Fatalf("%s over %s: the matrix is wrong", hex(m), f)
			}
		}
	}
}

func TestKnownFieldChangesNoProfile(t *testing.T) {
	var with, without invariants.Analyser
	for q, size := range map[int]int{2: 12, 3: 10, 4: 9, 5: 8, 8: 7} {
		f := field.MustGF(q)
		must(generate.Each(t.Context(), generate.Spec{Field: f, Class: generate.ThreeConnected, Sizes: generate.Range{Max: size}}, func(o matroid.Oracle) error {
			m := must(matroid.Tabulate(o))
			p := must(with.Profile(t.Context(), m, f))
			if diff := gocmp.Diff(must(without.Profile(t.Context(), m, nil)), p); diff != "" {
				return errors.New(diff)
			}
			for order, want := range map[int]bool{2: p.Binary, 3: p.Ternary, 4: p.Quaternary} {
				if must(without.Representable(t.Context(), m, field.MustGF(order))) != want {
					return fmt.Errorf("%s: the excluded minors and the search disagree over GF(%d)", hex(m), order)
				}
			}
			return nil
		}))
	}
}

func TestLongSearchesStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := invariants.Representations(ctx, named.Must("U(4,12)"), field.MustGF(31)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
