package catalog

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"
	"modernc.org/sqlite"
)

// pieceRows is about how many matroids a worker asks about at once.
const pieceRows = 1024

// newSession returns a read-only connection with its own SQL functions, which ctx stops.
func (c *Catalog) newSession(ctx context.Context) (*sql.DB, error) {
	d := &sqlite.Driver{}
	if err := (&functions{ctx: ctx, catalog: c}).register(d); err != nil {
		return nil, err
	}
	db := connect(d, readOnly(c.path))
	db.SetMaxOpenConns(1)
	return db, nil
}

// A piece is the ids from low up to, but without, high.
type piece struct{ low, high string }

// pieces cuts the ids into ranges, in order of size, rank and id. Ids are
// hashes, so one look at a family tells how densely they lie.
func (c *Catalog) pieces(ctx context.Context, maxSize int) ([]piece, error) {
	probe, err := c.db.PrepareContext(ctx, "SELECT max(id), count(*) FROM (SELECT id FROM matroid_rows WHERE id BETWEEN ? AND ? ORDER BY id LIMIT 64)")
	if err != nil {
		return nil, err
	}
	defer probe.Close() //nolint:errcheck // it only read
	var all []piece
	for size := range maxSize + 1 {
		for rank := range size + 1 {
			prefix := shapePrefix(size, rank)
			low, high := idRange(prefix)
			var last sql.NullString
			var count int
			if err := probe.QueryRowContext(ctx, low, high).Scan(&last, &count); err != nil {
				return nil, err
			}
			// Costly functions take longer on more elements, so those get smaller pieces.
			digits := (strings.TrimPrefix(last.String, prefix) + "ffffffff")[:8]
			reached, _ := strconv.ParseUint(digits, 16, 32)
			step := max(reached*uint64(max(pieceRows>>max(size-11, 0), 16))/64, 1<<14)
			for at := step; count == 64 && at < 1<<32; at += step {
				cut := fmt.Sprintf("%s%08x", prefix, at)
				all, low = append(all, piece{low, cut}), cut
			}
			if count > 0 {
				all = append(all, piece{low, high})
			}
		}
	}
	return all, nil
}

// scan gives a statement's rows in order, or each piece's if it aggregates.
func (c *Catalog) scan(ctx context.Context, s *statement, emit func([]any) error) error {
	if !s.inPieces {
		session, err := c.newSession(ctx)
		if err != nil {
			return err
		}
		rows, err := session.QueryContext(ctx, s.text(fmt.Sprintf("+%s.size <= %d", s.view, s.maxSize)))
		return errors.Join(eachRow(rows, err, emit), session.Close())
	}
	pieces, err := c.pieces(ctx, s.maxSize)
	if err != nil {
		return err
	}
	text := s.text(s.view + ".id >= ? AND " + s.view + ".id < ?")
	return inOrder(ctx, c, len(pieces), func(ctx context.Context, session *sql.DB) (func(int) ([][]any, error), error) {
		statement, err := session.PrepareContext(ctx, text)
		return func(i int) (found [][]any, err error) {
			rows, err := statement.QueryContext(ctx, pieces[i].low, pieces[i].high)
			err = eachRow(rows, err, func(values []any) error {
				found = append(found, values)
				return nil
			})
			return found, err
		}, err
	}, func(found [][]any) error {
		for _, values := range found {
			if err := emit(values); err != nil {
				return err
			}
		}
		return nil
	})
}

// inOrder does count tasks on all cores, each worker with a session of its own,
// and gives their results to take in order. Only a few results wait at a time.
func inOrder[T any](ctx context.Context, c *Catalog, count int,
	newWorker func(context.Context, *sql.DB) (func(task int) (T, error), error), take func(T) error) error {
	type task struct {
		number int
		result chan T
	}
	jobs := min(c.options.jobs(), count)
	group, ctx := errgroup.WithContext(ctx)
	todo, waiting := make(chan task, 8*jobs+1), []chan T(nil)
	for range jobs {
		group.Go(func() error {
			session, err := c.newSession(ctx)
			if err != nil {
				return err
			}
			defer session.Close() //nolint:errcheck // it only read
			do, err := newWorker(ctx, session)
			for t := range todo {
				var result T
				if err == nil {
					result, err = do(t.number)
				}
				if err != nil {
					return err
				}
				t.result <- result
			}
			return nil
		})
	}
	group.Go(func() error {
		defer close(todo)
		for done := range count {
			for len(waiting) < cap(todo) && done+len(waiting) < count {
				t := task{done + len(waiting), make(chan T, 1)}
				todo <- t
				waiting = append(waiting, t.result)
			}
			select {
			case <-ctx.Done():
				return ctx.Err()
			case result := <-waiting[0]:
				if err := take(result); err != nil {
					return err
				}
			}
			if waiting = waiting[1:]; c.options.Progress != nil {
				c.options.Progress(float64(done+1) / float64(count))
			}
		}
		return nil
	})
	return group.Wait()
}
