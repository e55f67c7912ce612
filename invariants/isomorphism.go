package invariants

import (
	"context"
	"fmt"
	"slices"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
)

// Isomorphism returns the images in n of m's elements under an isomorphism,
// or nil if there is none.
func Isomorphism(m, n *matroid.Matroid) []int {
	from, to := new(canon.Labeller).Abstract(m).Order, new(canon.Labeller).Abstract(n).Order
	if !m.Relabel(from).Equal(n.Relabel(to)) {
		return nil
	}
	return pairUp(from, to)
}

func pairUp(from, to []int) []int {
	image := make([]int, len(from))
	for i, e := range from {
		image[e] = to[i]
	}
	return image
}

// Equivalence returns the images in b of a's columns under a permutation that
// row operations and scaling complete to an equality, or nil if there is none.
func Equivalence(a, b *linear.Matrix) ([]int, error) {
	if err := sameField(a, b); err != nil {
		return nil, err
	}
	m, err := matroid.FromMatrix(a)
	if err != nil {
		return nil, err
	}
	n, err := matroid.FromMatrix(b)
	if err != nil {
		return nil, err
	}
	return new(labelledMatrix).set(a, m).onto(new(labelledMatrix).set(b, n)), nil
}

func sameField(a, b *linear.Matrix) error {
	if a.Field != b.Field {
		return fmt.Errorf("the matrices are over different fields, %s and %s", a.Field, b.Field)
	}
	return nil
}

// A labelledMatrix is a canonical matrix with the labelling that gave it.
type labelledMatrix struct {
	form linear.Matrix
	*canon.Labelling
	labeller canon.Labeller
	pivots   []int
}

// set labels a, whose matroid is m.
func (l *labelledMatrix) set(a *linear.Matrix, m *matroid.Matroid) *labelledMatrix {
	l.Labelling = l.labeller.Represented(a, m)
	l.form.CopyColumns(a, l.Order)
	l.pivots = linear.Normalise(&l.form, l.pivots)
	return l
}

func (l *labelledMatrix) onto(other *labelledMatrix) []int {
	if l.form.Cols != other.form.Cols || !slices.Equal(l.form.Entries, other.form.Entries) {
		return nil
	}
	return pairUp(l.Order, other.Order)
}

// A Difference is an invariant with its values on two matroids.
type Difference struct{ Invariant, First, Second string }

// Distinguish returns the plainest invariant that tells m from n, or nil if
// they are isomorphic. The last resort is the id.
func Distinguish(ctx context.Context, m, n *matroid.Matroid) (*Difference, error) {
	counts := map[*matroid.Matroid]*Counts{}
	for _, x := range []*matroid.Matroid{m, n} {
		counts[x] = &Counts{Size: x.Size(), Rank: x.Rank()}
		counts[x].count(x)
	}
	type of = *matroid.Matroid
	for _, invariant := range []struct {
		name  string
		value func(of) any
	}{
		{"size", func(x of) any { return x.Size() }},
		{"rank", func(x of) any { return x.Rank() }},
		{"bases", func(x of) any { return counts[x].Bases }},
		{"circuits", func(x of) any { return counts[x].Circuits }},
		{"cocircuits", func(x of) any { return counts[x].Cocircuits }},
		{"flats_by_rank", func(x of) any { return counts[x].FlatsByRank }},
		{"cyclic_flats", func(x of) any { return counts[x].CyclicFlats }},
		{"components", func(x of) any { return countComponents(x) }},
		{"tutte", func(x of) any { return counts[x].Tutte }},
		{"automorphisms", func(x of) any { return new(canon.Labeller).Abstract(x).Automorphisms() }},
		{"bases through each element", func(x of) any { return basesThrough(x) }},
		{"id", func(x of) any { return canon.IDOf(x) }},
	} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if a, b := fmt.Sprint(invariant.value(m)), fmt.Sprint(invariant.value(n)); a != b {
			return &Difference{invariant.name, a, b}, nil
		}
	}
	return nil, nil
}

// DistinguishMatrices returns the canonical matrices of two represented
// matroids, or nil if they are the same.
func DistinguishMatrices(a, b *linear.Matrix) (*Difference, error) {
	var texts [2][]byte
	for i, x := range []*linear.Matrix{a, b} {
		form, err := canon.Form(x)
		if err == nil {
			texts[i], err = format.AppendMatrix(nil, form)
		}
		if err != nil {
			return nil, err
		}
	}
	if slices.Equal(texts[0], texts[1]) {
		return nil, nil
	}
	return &Difference{"canonical matrix", string(texts[0]), string(texts[1])}, nil
}

func basesThrough(m *matroid.Matroid) []int {
	counts := make([]int, m.Size())
	for basis := range m.Bases() {
		for e := range basis.All() {
			counts[e]++
		}
	}
	slices.Sort(counts)
	return counts
}
