package generate

import (
	"context"
	"errors"
	"fmt"

	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
	"github.com/matcat/matcat/matroid/named"
)

// A seed is the minor that extensions must have, canonically labelled so that
// shards agree however it was written.
type seed struct {
	matroid *matroid.Matroid
	// matrix is nil if any representation will do.
	matrix *linear.Matrix
	text   string
	// kind is "Wheel" or "Whirl" for the Splitter Theorem's exceptions.
	kind       string
	chainsOnly bool
	// over is the field of the search.
	over *field.Field
}

func newSeed(ctx context.Context, spec Spec, over *field.Field) (*seed, error) {
	m, err := matroid.Tabulate(spec.Seed)
	if err != nil {
		return nil, err
	}
	if k, side := invariants.LeastSeparation(m); k < 3 {
		return nil, fmt.Errorf("the seed is not 3-connected: the elements at positions %v are one side of a %d-separation", side, k)
	}
	if m.Size() < 4 {
		return nil, errors.New("the seed is not 3-connected in the sense needed here, which takes at least 4 elements")
	}
	if ok, err := new(invariants.Analyser).Representable(ctx, m, spec.Field); err != nil {
		return nil, err
	} else if !ok {
		return nil, fmt.Errorf("the seed is not representable over %s", spec.Field)
	}
	s := &seed{matroid: m.Relabel(new(canon.Labeller).Abstract(m).Order), over: over}
	text := format.AppendHex(nil, s.matroid)
	if a, ok := spec.Seed.(*linear.Matrix); ok && a.Field == spec.Field && manyRepresentations(a.Field) {
		if s.matrix, err = canon.Form(a); err != nil {
			return nil, err
		}
		if text, err = format.AppendMatrix(nil, s.matrix); err != nil {
			return nil, err
		}
	}
	s.text = string(text)
	for _, kind := range []string{"Wheel", "Whirl"} {
		if m.Size() == 2*m.Rank() && canon.IDOf(named.Must(fmt.Sprint(kind, m.Rank()))) == canon.IDOf(m) {
			s.kind, s.chainsOnly = kind, spec.ChainsOnly
		}
	}
	return s, nil
}

// majors is the points.Class of the 3-connected matrices over one field that
// have the seed as a minor. By the Splitter Theorem, each one other than the
// seed and the wheels and whirls has a single-element minor in the class.
type majors struct {
	*seed
	abstract *invariants.MinorFinder
	// represented is nil if an abstract minor is enough.
	represented *invariants.RepresentedFinder
	builders    [MaxSize + 1]matroid.Builder
	reachable   map[string]bool
}

func (s *seed) majorsOver(f *field.Field) (*majors, error) {
	c := &majors{seed: s, abstract: invariants.NewMinorFinder(s.matroid), reachable: map[string]bool{}}
	var err error
	if s.matrix != nil && s.matrix.Field == f {
		c.represented, err = invariants.NewRepresentedFinder(s.matrix)
	}
	return c, err
}

func (c *majors) Roots(ctx context.Context, size int) ([]*linear.Matrix, error) {
	shapes := []*matroid.Matroid{c.matroid}
	for rank := c.matroid.Rank() + 1; c.kind != "" && !c.chainsOnly && 2*rank <= size; rank++ {
		shapes = append(shapes, named.Must(fmt.Sprint(c.kind, rank)))
	}
	var roots []*linear.Matrix
	for _, m := range shapes {
		all := []*linear.Matrix{c.matrix}
		if c.represented == nil || m != c.matroid {
			var err error
			if all, _, err = invariants.Representations(ctx, m, c.over); err != nil {
				return nil, err
			}
		}
		for _, a := range all {
			if ok, err := c.Contains(ctx, a, m, 0, 0); err != nil {
				return nil, err
			} else if ok && m.Size() <= size {
				roots = append(roots, a.Clone())
			}
		}
	}
	return roots, nil
}

func (c *majors) Suspects(ctx context.Context, m *matroid.Matroid) (deletions, contractions matroid.Set, err error) {
	if m.Size() > c.matroid.Size()+3 || m.Size() < 10 {
		return m.Ground(), m.Ground(), nil // testing them one by one is quicker
	}
	return c.abstract.Removable(ctx, m)
}

func (c *majors) Contains(ctx context.Context, a *linear.Matrix, m *matroid.Matroid, contract, remove matroid.Set) (bool, error) {
	size := m.Size() - (contract | remove).Len()
	if size < c.matroid.Size() {
		return false, nil
	}
	if size < m.Size() {
		m = c.builders[size].Minor(m, contract, remove)
	}
	if !invariants.ThreeConnected(m) {
		return false, nil
	}
	if ok, err := c.abstract.In(ctx, m); !ok || (c.represented == nil && !c.chainsOnly) {
		return ok, err
	}
	a = a.Minor(contract.Elements(), remove.Elements())
	if c.represented != nil {
		if minor, err := c.represented.Find(ctx, a); minor == nil {
			return false, err
		}
	}
	if !c.chainsOnly || size == c.matroid.Size() {
		return true, nil
	}
	return c.onChain(ctx, a, m)
}

// onChain reports whether single-element steps lead from the seed to a.
func (c *majors) onChain(ctx context.Context, a *linear.Matrix, m *matroid.Matroid) (bool, error) {
	key, err := formKey(a)
	if err != nil {
		return false, err
	}
	found, known := c.reachable[key]
	for e := 0; e < m.Size() && !known && !found; e++ {
		if found, err = c.Contains(ctx, a, m, 0, 1<<e); err == nil && !found {
			found, err = c.Contains(ctx, a, m, 1<<e, 0)
		}
		if err != nil {
			return false, err
		}
	}
	remember(c.reachable, key, found)
	return found, nil
}

// formKey returns a string that only equivalent matrices over one field share.
func formKey(a *linear.Matrix) (string, error) {
	form, err := canon.Form(a)
	if err != nil {
		return "", err
	}
	key := []byte{byte(form.Cols)}
	for _, x := range form.Entries {
		key = append(key, byte(x))
	}
	return string(key), nil
}

// remember keeps a cache small by starting it afresh.
func remember[K comparable, V any](cache map[K]V, key K, value V) {
	if len(cache) >= 1<<15 {
		clear(cache)
	}
	cache[key] = value
}
