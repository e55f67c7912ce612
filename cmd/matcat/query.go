package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/catalog"
	"github.com/matcat/matcat/matroid/format"
)

func queryCommand() command {
	return command{
		name: "query", args: "[SQL-CONDITION]", summary: "list or count the stored matroids that satisfy a condition", uses: "db jobs format",
		details: "The condition is SQL, over the columns and functions of docs/schema.md. The families\nthat were searched are named on standard error.",
		examples: []string{`query "size = 8 AND regular AND three_connected"`, "query --group-by size,rank",
			`query "size = 9 AND has_minor(matroid, 'P7')" --count`, `query "field = 'GF4' AND size = 6" --represented --print matrix`},
		flags: []cli.Flag{
			switchFlag("count", "print the number of rows"),
			textFlag("group-by", "count the rows for each value of `COLUMNS`"),
			textFlag("columns", "print `COLUMNS`, which may be SQL expressions, or * for all"),
			numberFlag("limit", "print at most `N` rows", "all"),
			switchFlag("represented", "search represented matroids, which add the columns field and matrix"),
			printFlag("print"),
		},
		action: query,
	}
}

func query(c *call) error {
	err := cmp.Or(c.arguments(0, 1), c.exclusive("print", "count"), c.exclusive("print", "group-by"), c.exclusive("print", "columns"))
	if err != nil {
		return err
	}
	q := catalog.Query{Where: c.Args().First(), Columns: c.String("columns"), GroupBy: c.String("group-by"),
		Represented: c.Bool("represented"), Limit: int64(c.Int("limit"))}
	if c.IsSet("limit") && q.Limit == 0 {
		return errors.New("--limit must be at least 1")
	}
	cat, err := c.open()
	if err != nil {
		return err
	}
	coverage, err := cat.Coverage(c.ctx)
	if err != nil {
		return err
	}
	var rows int64
	switch {
	case c.Bool("count") && q.GroupBy == "":
		if rows, err = cat.Count(c.ctx, q); err == nil {
			c.printf("%d\n", rows)
		}
	case c.IsSet("print"):
		rows, err = c.printMatches(cat, q)
	default:
		if q.Columns == "" && q.GroupBy == "" && c.format == "table" {
			q.Columns = "id, name, size, rank, bases, automorphisms, " + definitionColumn(q)
		}
		t := c.table()
		if err = cat.Query(c.ctx, q, t); err == nil {
			rows, err = t.rows, t.end()
		}
	}
	if err != nil {
		return err
	}
	if rows == q.Limit && rows > 0 {
		c.note("stopped at --limit %d: there may be more", rows)
	}
	c.searched(coverage.ReadBy(q))
	return nil
}

func definitionColumn(q catalog.Query) string {
	if q.Represented {
		return "matrix"
	}
	return "matroid"
}

// searched says what an answer rests on.
func (c *call) searched(coverage catalog.Coverage) {
	c.note("searched the stored rows, which hold these families whole: %v", coverage)
}

// matches prints the matroid in each row.
type matches struct {
	*printer
	represented bool
	rows        int64
}

func (*matches) Header([]string) error { return nil }

func (m *matches) Row(values []any) error {
	line := fmt.Sprint(values[0])
	if m.rows++; m.to == idFormat || (m.to == format.Hex && strings.HasPrefix(line, "r")) {
		m.printf("%s\n", line)
		return nil
	}
	it, err := format.ParseLine(line, format.Options{})
	if err != nil {
		return err
	}
	it.Abstract = !m.represented
	return cmp.Or(m.print(it), m.Flush())
}

func (c *call) printMatches(cat *catalog.Catalog, q catalog.Query) (int64, error) {
	p, err := c.printer("print")
	if err != nil {
		return 0, err
	}
	if q.Columns = definitionColumn(q); p.to == idFormat {
		q.Columns = "id"
	}
	m := &matches{printer: p, represented: q.Represented}
	err = cat.Query(c.ctx, q, m)
	return m.rows, err
}
