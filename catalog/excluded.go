package catalog

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/format"
)

// Excluded holds the minor-minimal stored matroids outside a class.
type Excluded struct {
	Minors []Example
	// Searched is the coverage that the list rests on.
	Searched Coverage
	// Member and Outsider, if set, are the ids of a matroid in the class and of a
	// minor of it that is not. The class is then not minor-closed.
	Member, Outsider string
}

// ExcludedMinors returns the stored matroids of at most maxSize elements that
// satisfy within and fail class, while all their single-element minors satisfy
// class. Both are SQL conditions, and within may be empty. A minor need not be stored.
func (c *Catalog) ExcludedMinors(ctx context.Context, class, within string, maxSize int) (*Excluded, error) {
	test, errClass := truth(class)
	coverage, err := c.Coverage(ctx)
	if err := cmp.Or(errClass, err); err != nil {
		return nil, err
	}
	q := Query{Where: within, Columns: "id, matroid, " + test, MaxSize: &maxSize}
	j := &judge{catalog: c, test: test, stored: map[canon.ID]bool{}, others: map[canon.ID]bool{}}
	defer j.close()
	var all []candidate
	err = c.Query(ctx, q, rowFunc(func(values []any) error {
		id, _ := canon.ParseID(values[0].(string))
		if values[2] == nil {
			return nullClass(id)
		}
		j.stored[id] = values[2] == int64(1)
		all = append(all, candidate{id, fmt.Sprint(values[1])})
		return nil
	}))
	if err != nil {
		return nil, err
	}
	result, groups := &Excluded{Searched: coverage.ReadBy(q)}, slices.Collect(slices.Chunk(all, 256))
	err = inOrder(ctx, c, len(groups), func(ctx context.Context, _ *sql.DB) (func(int) ([]finding, error), error) {
		examiner := &examiner{judge: j}
		return func(i int) ([]finding, error) { return examiner.all(ctx, groups[i]) }, nil
	}, func(findings []finding) error {
		for _, f := range findings {
			if f.outsider == nil {
				e, err := c.example(ctx, f.id.String())
				if result.Minors = append(result.Minors, e); err != nil {
					return err
				}
			} else if result.Member == "" {
				result.Member, result.Outsider = f.id.String(), f.outsider.String()
			}
		}
		return nil
	})
	return result, explain(ctx, err)
}

func nullClass(id canon.ID) error {
	return fmt.Errorf("the class condition is NULL for %v, which is so neither in the class nor outside it", id)
}

type candidate struct {
	id         canon.ID
	definition string
}

// A finding is an excluded minor or, with an outsider, a member with a minor outside the class.
type finding struct {
	id       canon.ID
	outsider *canon.ID
}

type examiner struct {
	*judge
	parser   format.Parser
	builder  matroid.Builder
	labeller canon.Labeller
}

func (x *examiner) all(ctx context.Context, group []candidate) (findings []finding, err error) {
	for _, c := range group {
		outsider, err := x.outsideMinor(ctx, c)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if x.stored[c.id] == (outsider != nil) {
			findings = append(findings, finding{c.id, outsider})
		}
	}
	return findings, nil
}

// outsideMinor returns a single-element minor outside the class, or nil. It
// looks first among the stored ones, and for a member only there.
func (x *examiner) outsideMinor(ctx context.Context, c candidate) (*canon.ID, error) {
	m, err := x.parser.Matroid(c.definition)
	if err != nil {
		return nil, err
	}
	minor := func(i int) *matroid.Matroid {
		contract := matroid.Set(i % 2)
		return x.builder.Minor(m, contract<<(i/2), (1-contract)<<(i/2))
	}
	ids := make([]canon.ID, 2*m.Size())
	for i := range ids {
		ids[i] = x.labeller.ID(minor(i))
		if member, known := x.stored[ids[i]]; known && !member {
			return &ids[i], nil
		}
	}
	for i, id := range ids {
		if _, known := x.stored[id]; known || x.stored[c.id] {
			continue
		}
		if member, err := x.member(ctx, id, minor(i)); !member {
			return &id, err
		}
	}
	return nil, nil
}

// A judge knows which matroids are in the class. For one that the first pass
// did not see, it asks a scratch catalogue in memory.
type judge struct {
	catalog *Catalog
	test    string
	stored  map[canon.ID]bool

	mu      sync.Mutex
	others  map[canon.ID]bool
	scratch *Writer
	rows    rowMaker
}

func (j *judge) member(ctx context.Context, id canon.ID, m *matroid.Matroid) (bool, error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if member, known := j.others[id]; known {
		return member, nil
	}
	var err error
	switch {
	case wholeTable.MatchString(bare(j.test)):
		return false, errors.New("the class condition has a subquery, so it cannot be tested on a minor that is " +
			"outside the search: leave out --within, or store all smaller matroids")
	case j.scratch == nil:
		if j.scratch, err = newWriter(ctx, "", ":memory:?_dqs=0", Options{}); err != nil {
			return false, err
		}
		j.scratch.functions.catalog = j.catalog
	}
	if err := j.rows.add(ctx, m, false); err != nil {
		return false, err
	}
	in := &inserter{w: j.scratch, pending: j.rows.batch}
	j.rows.batch = batch{}
	var member sql.NullBool
	if err = in.flush(); err == nil {
		err = j.scratch.conn.QueryRowContext(ctx, "SELECT "+j.test+" FROM matroids WHERE id = ?", id.String()).Scan(&member)
	}
	if err == nil && !member.Valid {
		err = nullClass(id)
	}
	if err == nil {
		j.others[id] = member.Bool
	}
	return member.Bool, err
}

func (j *judge) close() {
	if j.scratch != nil {
		_ = j.scratch.disconnect() // it lived in memory
	}
}
