package invariants

import (
	"context"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/linear"
)

// FindRepresentedMinor returns a minor of the matrix a that row operations and
// scaling turn into b, or nil. Both must be over one field.
func FindRepresentedMinor(ctx context.Context, a, b *linear.Matrix) (*Minor, error) {
	finder, err := NewRepresentedFinder(b)
	if err != nil {
		return nil, err
	}
	return finder.Find(ctx, a)
}

// A RepresentedFinder looks for one represented minor in many matrices. Each
// goroutine needs its own.
type RepresentedFinder struct {
	abstract     *MinorFinder
	want, have   labelledMatrix
	whole, minor matroid.Builder
}

// NewRepresentedFinder prepares to look for b.
func NewRepresentedFinder(b *linear.Matrix) (*RepresentedFinder, error) {
	n, err := matroid.FromMatrix(b)
	if err != nil {
		return nil, err
	}
	f := &RepresentedFinder{abstract: NewMinorFinder(n)}
	f.want.set(b, n)
	return f, nil
}

// Find is FindRepresentedMinor for the prepared minor.
func (f *RepresentedFinder) Find(ctx context.Context, a *linear.Matrix) (*Minor, error) {
	if err := sameField(a, &f.want.form); err != nil {
		return nil, err
	}
	m, err := f.whole.FromMatrix(a)
	if err != nil {
		return nil, err
	}
	var found *Minor
	err = f.abstract.each(ctx, m, func(contract, remove matroid.Set) bool {
		f.have.set(a.Minor(contract.Elements(), remove.Elements()), f.minor.Minor(m, contract, remove))
		if image := f.want.onto(&f.have); image != nil {
			found = newMinor(m, contract, remove, image)
		}
		return found != nil
	})
	return found, err
}
