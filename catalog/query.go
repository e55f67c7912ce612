package catalog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A Query selects rows of the view matroids, or of representations.
type Query struct {
	// Where is an SQL condition. If it is empty, all rows match.
	Where string
	// Columns and GroupBy are SQL expressions parted by commas. With GroupBy, a
	// row holds the group, then its count, then any Columns, which may aggregate.
	// Otherwise no Columns means all.
	Columns, GroupBy string
	Represented      bool
	// Limit, if positive, bounds the rows.
	Limit int64
	// MaxSize, if set, leaves out the larger matroids without reading them.
	MaxSize *int
}

// A Result takes the names of the columns, and then the rows. A value is nil,
// a bool, an int64, a float64, a string, a []byte, an Unbounded, a Terms or a json.RawMessage.
type Result interface {
	Header(columns []string) error
	Row(values []any) error
}

var errEnough = errors.New("enough rows")

// Query gives the matching rows by size, rank and id, or the groups in their
// order. It uses all cores, unless the SQL looks beyond one row at a time.
func (c *Catalog) Query(ctx context.Context, q Query, result Result) error {
	s, err := c.prepare(ctx, q)
	if err != nil {
		return err
	}
	if err := result.Header(slices.Clone(s.names)); err != nil {
		return err
	}
	converters := make([]func(any) any, len(s.names))
	for i, name := range s.names {
		converters[i] = converter(name)
	}
	left := q.Limit
	emit := func(values []any) error {
		for i, convert := range converters {
			if convert != nil {
				values[i] = convert(values[i])
			}
		}
		if err := result.Row(values); err != nil {
			return err
		}
		if left--; left == 0 {
			return errEnough
		}
		return nil
	}
	if q.GroupBy != "" && s.inPieces {
		err = c.mergeGroups(ctx, s, emit)
	} else {
		err = c.scan(ctx, s, emit)
	}
	if errors.Is(err, errEnough) {
		return nil
	}
	return explain(ctx, err)
}

// Count returns the number of rows, or of groups, that Query would give.
func (c *Catalog) Count(ctx context.Context, q Query) (count int64, err error) {
	if q.GroupBy != "" || q.Limit > 0 {
		q.Columns = map[bool]string{true: "1"}[q.GroupBy == ""]
		err = c.Query(ctx, q, rowFunc(func([]any) error {
			count++
			return nil
		}))
		return count, err
	}
	q.Columns = ""
	s, err := c.prepare(ctx, q)
	if err != nil {
		return 0, err
	}
	s.columns, s.tail = "count(*)", ""
	err = c.scan(ctx, s, func(values []any) error {
		count += values[0].(int64)
		return nil
	})
	return count, explain(ctx, err)
}

type rowFunc func([]any) error

func (rowFunc) Header([]string) error    { return nil }
func (f rowFunc) Row(values []any) error { return f(values) }

// A statement is a checked Query.
type statement struct {
	view, columns, where, tail string
	names                      []string
	maxSize                    int
	// inPieces says that each range of ids can be asked by itself.
	inPieces bool
}

// text returns the SQL for the rows of the view that pass a test of ours.
func (s *statement) text(test string) string {
	return fmt.Sprintf("SELECT %s FROM %s WHERE %s AND (%s) %s", s.columns, s.view, test, s.where, s.tail)
}

func (c *Catalog) prepare(ctx context.Context, q Query) (*statement, error) {
	for _, text := range []*string{&q.Where, &q.Columns, &q.GroupBy} {
		var err error
		if *text, err = expression(*text); err != nil {
			return nil, err
		}
	}
	s := &statement{view: "matroids", columns: cmp.Or(q.Columns, "*"), where: cmp.Or(q.Where, "1"), maxSize: MaxSize}
	if q.Represented {
		s.view = "representations"
	}
	if q.MaxSize != nil {
		s.maxSize = min(*q.MaxSize, MaxSize)
	}
	session, err := c.newSession(ctx)
	if err != nil {
		return nil, err
	}
	defer session.Close() //nolint:errcheck // it only read
	if q.GroupBy != "" {
		s.columns = strings.TrimSuffix(q.GroupBy+", count(*) AS count, "+q.Columns, ", ")
		s.tail = "GROUP BY " + q.GroupBy + " ORDER BY " + q.GroupBy
	}
	// With no rows this costs nothing, finds the mistakes, and shows an aggregate by its one row.
	rows, err := session.QueryContext(ctx, s.text("0"))
	if err == nil {
		s.names, err = rows.Columns()
	}
	aggregates := q.GroupBy != "" && q.Columns != ""
	if err = eachRow(rows, err, func([]any) error { aggregates = true; return nil }); err != nil {
		return nil, explain(ctx, err)
	}
	everything := bare(q.Where + "\n" + q.Columns + "\n" + q.GroupBy)
	s.inPieces = !aggregates && !wholeTable.MatchString(everything)
	if q.GroupBy == "" {
		s.tail = "ORDER BY " + s.order()
	}
	return s, nil
}

// order names its columns in full, so that no alias of the user's can stand in for them.
func (s *statement) order() string {
	columns := []string{"size", "rank", "id"}
	if s.inPieces {
		columns = columns[2:]
	}
	if s.view == "representations" {
		columns = append(columns, "field", "matrix")
	}
	return s.view + "." + strings.Join(columns, ", "+s.view+".")
}

// mergeGroups adds up the counts, which stand last, over the pieces.
func (c *Catalog) mergeGroups(ctx context.Context, s *statement, emit func([]any) error) error {
	groups, last := map[string][]any{}, len(s.names)-1
	err := c.scan(ctx, s, func(values []any) error {
		key := fmt.Sprintf("%#v", values[:last])
		if earlier, ok := groups[key]; ok {
			values[last] = values[last].(int64) + earlier[last].(int64)
		}
		groups[key] = values
		return nil
	})
	for _, values := range slices.SortedFunc(maps.Values(groups), func(a, b []any) int { return slices.CompareFunc(a, b, compareValues) }) {
		if err == nil {
			err = emit(values)
		}
	}
	return err
}

// compareValues is SQLite's order: NULL, numbers, text, blobs.
func compareValues(a, b any) int {
	split := func(v any) (kind int, number float64, integer int64, text string) {
		switch v := v.(type) {
		case int64:
			return 1, float64(v), v, ""
		case float64:
			return 1, v, int64(v), ""
		case string:
			return 2, 0, 0, v
		case []byte:
			return 3, 0, 0, string(v)
		}
		return 0, 0, 0, ""
	}
	kindA, numberA, integerA, textA := split(a)
	kindB, numberB, integerB, textB := split(b)
	return cmp.Or(kindA-kindB, cmp.Compare(numberA, numberB), cmp.Compare(integerA, integerB), strings.Compare(textA, textB))
}
