package catalog

import (
	"context"

	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/named"
)

// Sets is a value that lists sets of elements. A front end can put the user's labels on them.
type Sets [][]int

// Permutations is a value that lists permutations, each as the images of the elements.
type Permutations [][]int

// A property is something too costly to store. It is both an SQL function of
// one matroid and a field of Describe.
type property struct {
	name    string
	yesNo   bool
	isJSON  bool
	compute func(ctx context.Context, l *canon.Labeller, m *matroid.Matroid) (any, error)
}

func quick(f func(*canon.Labeller, *matroid.Matroid) any) func(context.Context, *canon.Labeller, *matroid.Matroid) (any, error) {
	return func(_ context.Context, l *canon.Labeller, m *matroid.Matroid) (any, error) { return f(l, m), nil }
}

var properties = []property{
	{name: "names", isJSON: true, compute: quick(func(l *canon.Labeller, m *matroid.Matroid) any {
		return append([]string{}, named.Names(l.ID(m))...)
	})},
	{name: "branch_width", compute: func(ctx context.Context, _ *canon.Labeller, m *matroid.Matroid) (any, error) {
		width, err := invariants.BranchWidth(ctx, m)
		return int64(width), err
	}},
	{name: "internally_4_connected", yesNo: true, compute: quick(func(_ *canon.Labeller, m *matroid.Matroid) any {
		return invariants.InternallyFourConnected(m)
	})},
	{name: "longest_fan", compute: quick(func(_ *canon.Labeller, m *matroid.Matroid) any {
		return int64(len(invariants.LongestFan(m)))
	})},
	{name: "transversal", yesNo: true, compute: quick(func(_ *canon.Labeller, m *matroid.Matroid) any {
		return invariants.Transversal(m)
	})},
	{name: "base_orderable", yesNo: true, compute: func(ctx context.Context, _ *canon.Labeller, m *matroid.Matroid) (any, error) {
		return invariants.BaseOrderable(ctx, m)
	}},
	{name: "ingleton", yesNo: true, compute: func(ctx context.Context, _ *canon.Labeller, m *matroid.Matroid) (any, error) {
		violation, err := invariants.IngletonViolation(ctx, m)
		return violation == nil, err
	}},
	{name: "characteristic_polynomial", compute: quick(func(_ *canon.Labeller, m *matroid.Matroid) any {
		return invariants.Characteristic(m).String()
	})},
	{name: "automorphism_generators", isJSON: true, compute: quick(func(l *canon.Labeller, m *matroid.Matroid) any {
		return append(Permutations{}, l.Abstract(m).Generators()...)
	})},
	{name: "orbits", isJSON: true, compute: quick(func(l *canon.Labeller, m *matroid.Matroid) any {
		orbits := Sets{}
		for _, orbit := range l.Abstract(m).Orbits() {
			orbits = append(orbits, orbit.Elements())
		}
		return orbits
	})},
	{name: "least_separation", isJSON: true, compute: quick(func(_ *canon.Labeller, m *matroid.Matroid) any {
		if _, side := invariants.LeastSeparation(m); side != 0 {
			return Sets{side.Elements(), (m.Ground() &^ side).Elements()}
		}
		return Sets{}
	})},
	{name: "dual_id", compute: quick(func(l *canon.Labeller, m *matroid.Matroid) any { return l.ID(m.Dual()).String() })},
	{name: "deletion_ids", isJSON: true, compute: minorIDs(0)},
	{name: "contraction_ids", isJSON: true, compute: minorIDs(1)},
}

// minorIDs lists an id for each element: of its deletion, or with contract 1 of its contraction.
func minorIDs(contract matroid.Set) func(context.Context, *canon.Labeller, *matroid.Matroid) (any, error) {
	return func(ctx context.Context, l *canon.Labeller, m *matroid.Matroid) (any, error) {
		var builder matroid.Builder
		ids := make([]string, m.Size())
		for _, orbit := range l.Abstract(m).Orbits() {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			id := l.ID(builder.Minor(m, contract<<orbit.Min(), (1-contract)<<orbit.Min())).String()
			for e := range orbit.All() {
				ids[e] = id
			}
		}
		return ids, nil
	}
}
