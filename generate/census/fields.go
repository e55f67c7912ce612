package census

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/matcat/matcat/data"
	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/generate/census/internal/spill"
	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// This file counts the 3-connected matroids of a field that no smaller field represents.

// A survey sorts the ids of all matroids of one size over a rising list of
// fields, and so learns each matroid's smallest field with no representability test.
type survey struct {
	fields []*field.Field
	counts []spill.Count // by field, once done
}

// expect notes a cell that will be asked for, so that one survey serves its whole column.
func (c *counter) expect(d Definition, size int) {
	if d.Excluding == nil || (d.Field.Order() <= 4 && !d.Iso) {
		return
	}
	if s := c.surveys[size]; s == nil || len(s.fields) <= len(d.Excluding) {
		c.surveys[size] = &survey{fields: append(slices.Clone(d.Excluding), d.Field)}
	}
}

func (c *counter) excluding(ctx context.Context, d Definition, size int) (int64, error) {
	s := c.surveys[size]
	if s == nil || d.Field.Order() <= 3 {
		return c.bySubtraction(ctx, d, size)
	}
	if s.counts == nil {
		if err := c.conduct(ctx, s, size); err != nil {
			return 0, err
		}
	}
	count := s.counts[slices.Index(s.fields, d.Field)]
	if d.Iso {
		return count.Distinct, nil
	}
	return count.Records, nil
}

func (c *counter) conduct(ctx context.Context, s *survey, size int) error {
	counts := make([]spill.Count, len(s.fields))
	for rank := 2; 2*rank <= size; rank++ {
		ofRank, err := c.surveyRank(ctx, s.fields, size, rank)
		if err != nil {
			return err
		}
		copies := int64(min(size-2*rank+1, 2)) // the duals, unless they have this rank too
		for i := range counts {
			counts[i].Records += copies * ofRank[i].Records
			counts[i].Distinct += copies * ofRank[i].Distinct
		}
	}
	s.counts = counts
	return nil
}

func (c *counter) surveyRank(ctx context.Context, fields []*field.Field, size, rank int) (counts []spill.Count, err error) {
	store := spill.New(c.TempDir)
	defer func() { err = errors.Join(err, store.Close()) }()
	var listed int64
	for i, f := range fields {
		totals, err := c.run(ctx, Definition{Field: f, Class: generate.ThreeConnected}.spec(size, rank), func() generate.Sink {
			return &idSink{store: store, tag: uint8(i)}
		})
		if err != nil {
			return nil, err
		}
		listed += totals.Count()
	}
	return store.CountByLeastTag(ctx, len(fields), listed, c.Jobs)
}

// An idSink records the id of each matroid under its field's tag.
type idSink struct {
	store    *spill.Store
	tag      uint8
	builder  matroid.Builder
	labeller canon.Labeller
	records  []spill.Record
}

func (s *idSink) Put(o matroid.Oracle) error {
	m, err := s.builder.FromMatrix(o.(*linear.Matrix))
	if err == nil {
		s.records = append(s.records, spill.Record{Hash: s.labeller.ID(m).Hash, Tag: s.tag})
	}
	return err
}

func (s *idSink) Flush() error {
	err := s.store.Add(s.records)
	s.records = s.records[:0]
	return err
}

// bySubtraction serves GF(2), GF(3) and GF(4): it counts everything, and takes
// off the few that another field represents.
func (c *counter) bySubtraction(ctx context.Context, d Definition, size int) (int64, error) {
	all, err := c.run(ctx, d.spec(size, data.AllRanks), nil)
	if err != nil {
		return 0, err
	}
	if d.Field.Order() <= 3 {
		regular, err := c.regular(ctx, Regular, size)
		return all.Count() - regular, err
	}
	// A binary matroid has one representation over GF(4).
	binary, err := c.run(ctx, Definition{Field: gf2, Class: d.Class}.spec(size, data.AllRanks), nil)
	if err != nil {
		return 0, err
	}
	regular, err := c.regular(ctx, Regular, size)
	if err != nil {
		return 0, err
	}
	var ternary atomic.Int64
	_, err = c.run(ctx, Definition{Field: gf3, Class: d.Class}.spec(size, data.AllRanks), func() generate.Sink {
		var builder matroid.Builder
		var analyser invariants.Analyser
		return generate.SinkFunc(func(o matroid.Oracle) error {
			m, err := builder.FromMatrix(o.(*linear.Matrix))
			if err != nil {
				return err
			}
			if ok, err := analyser.Representable(ctx, m, d.Field); !ok {
				return err
			}
			found, _, err := invariants.Representations(ctx, m, d.Field)
			ternary.Add(int64(len(found)))
			return err
		})
	})
	return all.Count() - (binary.Count() + ternary.Load() - regular), err
}
