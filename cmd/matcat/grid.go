package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/matcat/matcat/data"
	"github.com/matcat/matcat/generate/census"
	"github.com/matcat/matcat/matroid/format"
)

// A grid is a census table in its source's shape. A place can hold two
// results, as Table 1 sets labelled and unlabeled counts side by side.
type grid struct {
	corner        string
	rows, columns []string
	places        map[[2]string][]census.Result
}

func newGrid(results []census.Result) *grid {
	g := &grid{corner: "size", places: map[[2]string][]census.Result{}}
	for _, r := range results {
		place := [2]string{r.Row, strconv.Itoa(r.Size)}
		if r.Matroid != "" {
			g.corner, place = "matroid", [2]string{r.Field.String(), r.Matroid}
		} else if r.Rank != data.AllRanks {
			place[0] = fmt.Sprint("rank ", r.Rank)
		}
		for i, names := range []*[]string{&g.rows, &g.columns} {
			if !slices.Contains(*names, place[i]) {
				*names = append(*names, place[i])
			}
		}
		g.places[place] = append(g.places[place], r)
	}
	return g
}

// line returns a row's entries, each result written by write.
func (g *grid) line(row string, write func(census.Result) string) []string {
	entries := make([]string, len(g.columns))
	for i, column := range g.columns {
		var parts []string
		for _, r := range g.places[[2]string{row, column}] {
			parts = append(parts, write(r))
		}
		entries[i] = strings.Join(parts, "/")
	}
	return entries
}

func numberOr(n *int64, otherwise string) string {
	if n == nil {
		return otherwise
	}
	return strconv.FormatInt(*n, 10)
}

func (c *call) printGrid(g *grid) error {
	t := c.table(slices.Concat([]string{g.corner, ""}, g.columns)...)
	for i := range g.columns {
		t.right[2+i] = true
	}
	for _, row := range g.rows {
		published := g.line(row, func(r census.Result) string { return numberOr(r.Published, map[bool]string{true: "?"}[r.Printed]) })
		computed := g.line(row, func(r census.Result) string {
			return numberOr(r.Computed, "-") + map[census.Status]string{census.Mismatch: "!", census.Erratum: "*"}[r.Status]
		})
		t.held = append(t.held, slices.Concat([]string{row, "published"}, published), slices.Concat([]string{"", "computed"}, computed))
	}
	return t.end()
}

// printLaTeX prints the computed values. Those that the source lacks or has otherwise are in italics.
func (c *call) printLaTeX(table census.Table, g *grid) {
	c.printf("%% %s. Computed by matcat; italic where %s has no value or another.\n", table.Title, table.Source)
	c.printf("\\begin{tabular}{l%s}\n\\hline\n%s & %s \\\\\n\\hline\n", strings.Repeat("r", len(g.columns)), g.corner, strings.Join(g.columns, " & "))
	for _, row := range g.rows {
		entries := g.line(row, func(r census.Result) string {
			if r.Computed != nil && r.Status != census.Agrees {
				return fmt.Sprintf(`\textit{%d}`, *r.Computed)
			}
			return numberOr(r.Computed, "?")
		})
		c.printf("%s & %s \\\\\n", format.EscapeLaTeX(row), strings.Join(entries, " & "))
	}
	c.printf("\\hline\n\\end{tabular}\n")
}
