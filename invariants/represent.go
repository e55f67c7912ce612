package invariants

import (
	"context"
	"math/big"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// Representable reports whether m is representable over the field or partial field f.
func (a *Analyser) Representable(ctx context.Context, m *matroid.Matroid, f *field.Field) (bool, error) {
	if p := f.Partial(); p != nil {
		for _, witness := range p.Witnesses() {
			if ok, err := a.Representable(ctx, m, witness); !ok {
				return false, err
			}
		}
		return true, nil
	}
	// One search over all components would redo the early ones for each failure of a later one.
	var buf [matroid.MaxSize]matroid.Set
	for _, part := range appendComponents(buf[:0], m) {
		if part.Len() < 4 {
			continue
		}
		if found, err := a.search.run(ctx, m, part, f, nil); !found {
			return false, err
		}
	}
	return true, nil
}

// labelled calls visit with each labelled representation until it returns true.
func labelled(ctx context.Context, m *matroid.Matroid, f *field.Field, visit func(*representer) bool) error {
	var a Analyser
	if ok, err := a.Representable(ctx, m, f); !ok {
		return err
	}
	_, err := a.search.run(ctx, m, m.Ground(), f, func() bool { return visit(&a.search) })
	return err
}

// Represent returns a matrix over f whose matroid is m, or nil if there is none.
func Represent(ctx context.Context, m *matroid.Matroid, f *field.Field) (*linear.Matrix, error) {
	var found *linear.Matrix
	err := labelled(ctx, m, f, func(s *representer) bool {
		found = s.matrix()
		return true
	})
	return found, err
}

// RepresentOracle is like Represent for an oracle. A graph, or a matrix over f,
// may have any size, and gives the matrix that it has.
func RepresentOracle(ctx context.Context, o matroid.Oracle, f *field.Field) (*linear.Matrix, error) {
	if g, ok := o.(*matroid.Graph); ok {
		return g.Matrix(f), nil
	}
	if a, ok := o.(*linear.Matrix); ok && a.Field == f {
		return a, nil
	}
	m, err := matroid.Tabulate(o)
	if err != nil {
		return nil, err
	}
	return Represent(ctx, m, f)
}

// Representations returns one matrix, with m's labels, for each unlabeled
// represented matroid of m over f, and the number of labelled ones. Field
// automorphisms do not count as equivalences.
func Representations(ctx context.Context, m *matroid.Matroid, f *field.Field) (unlabeled []*linear.Matrix, count int64, err error) {
	err = labelled(ctx, m, f, func(s *representer) bool {
		if count++; count == 1 {
			unlabeled = append(unlabeled, s.matrix())
		}
		return false
	})
	if err != nil {
		return nil, 0, err
	}
	if count <= 1 {
		return unlabeled, count, nil
	}
	// A class holds |Aut m|/|Aut A| labelled ones, so the count tells when all are found.
	symmetries := new(canon.Labeller).Abstract(m).Automorphisms()
	var l labelledMatrix
	unlabeled, seen, missing := nil, map[string]bool{}, count
	err = labelled(ctx, m, f, func(s *representer) bool {
		a := s.matrix()
		l.set(a, m)
		key := make([]byte, len(l.form.Entries))
		for i, x := range l.form.Entries {
			key[i] = byte(x)
		}
		if !seen[string(key)] {
			seen[string(key)] = true
			unlabeled = append(unlabeled, a)
			missing -= new(big.Int).Quo(symmetries, l.Automorphisms()).Int64()
		}
		return missing == 0
	})
	if err != nil {
		return nil, 0, err
	}
	return unlabeled, count, nil
}
