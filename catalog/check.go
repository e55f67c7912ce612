package catalog

import (
	"cmp"
	"context"
	"fmt"
)

// A Conjecture says that every row that satisfies If satisfies Then. Both are SQL conditions.
type Conjecture struct {
	If, Then    string
	Represented bool
	// MaxSize, if set, leaves out the larger matroids.
	MaxSize *int
}

// An Example is a stored matroid.
type Example struct {
	// Name is empty if it has none.
	ID, Name, Matroid string
	Size, Rank        int
	// Matrix is set for a represented matroid.
	Matrix string
}

// An Outcome is what a search for counterexamples found. It stops after the least size that has one.
type Outcome struct {
	// Searched is the coverage that the outcome rests on.
	Searched Coverage
	// Satisfied counts the rows for which If holds, and Failed those of them for which Then is false.
	Satisfied, Failed int64
	Counterexamples   []Example
	// NullIf counts the rows for which If is NULL. NullThen counts those for which
	// If holds and Then is NULL, and Undecided has the first of them.
	NullIf, NullThen int64
	Undecided        []Example
}

// truth is SQL for 1 if the condition holds, 0 if not, and NULL if it is NULL. It evaluates it once.
func truth(condition string) (string, error) {
	text, err := expression(condition)
	return "(NOT NOT (" + cmp.Or(text, "1") + "))", err
}

// Check looks for the smallest counterexamples, and keeps at most limit examples of each kind.
func (c *Catalog) Check(ctx context.Context, claim Conjecture, limit int) (*Outcome, error) {
	premise, errIf := truth(claim.If)
	conclusion, errThen := truth(claim.Then)
	coverage, err := c.Coverage(ctx)
	if err := cmp.Or(errIf, errThen, err); err != nil {
		return nil, err
	}
	const idle, holds, fails, nullThen, nullIf = 0, 1, 2, 3, 4
	q := Query{Represented: claim.Represented, MaxSize: claim.MaxSize, Columns: fmt.Sprintf(
		"CASE %s WHEN 0 THEN %d WHEN 1 THEN CASE %s WHEN 1 THEN %d WHEN 0 THEN %d ELSE %d END ELSE %d END, size, id",
		premise, idle, conclusion, holds, fails, nullThen, nullIf)}
	if claim.Represented {
		q.Columns += ", matrix"
	}
	o, largest := &Outcome{}, MaxSize
	if claim.MaxSize != nil {
		largest = *claim.MaxSize
	}
	keep := func(examples *[]Example, values []any) error {
		if len(*examples) >= limit {
			return nil
		}
		e, err := c.example(ctx, values[2].(string))
		if claim.Represented {
			e.Matrix, _ = values[3].(string)
		}
		*examples = append(*examples, e)
		return err
	}
	err = c.Query(ctx, q, rowFunc(func(values []any) error {
		verdict, size := values[0].(int64), int(values[1].(int64))
		if size > largest {
			return errEnough
		}
		if verdict != idle && verdict != nullIf {
			o.Satisfied++
		}
		switch verdict {
		case nullIf:
			o.NullIf++
		case nullThen:
			o.NullThen++
			return keep(&o.Undecided, values)
		case fails:
			o.Failed, largest = o.Failed+1, size
			return keep(&o.Counterexamples, values)
		}
		return nil
	}))
	if err != nil {
		return nil, err
	}
	o.Searched = coverage.ReadBy(Query{Represented: claim.Represented, MaxSize: &largest})
	return o, nil
}

func (c *Catalog) example(ctx context.Context, id string) (Example, error) {
	e := Example{ID: id}
	err := c.db.QueryRowContext(ctx, "SELECT coalesce(name, ''), matroid, size, rank FROM matroids WHERE id = ?", id).
		Scan(&e.Name, &e.Matroid, &e.Size, &e.Rank)
	return e, err
}
