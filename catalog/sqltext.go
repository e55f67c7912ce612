package catalog

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/matcat/matcat/matroid/field"
)

// This file looks at the SQL that users write. It only keeps an expression in
// its place and explains errors: SQLite does the parsing.

var (
	quoted     = regexp.MustCompile(`(?s)'[^']*'|"[^"]*"|` + "`[^`]*`" + `|\[[^\]]*\]|--[^\n]*|/\*.*?\*/`)
	wholeTable = regexp.MustCompile(`(?i)\b(select|over|distinct|collate)\b`)
	fieldTest  = regexp.MustCompile(`(?i)\bfield\s*(?:==?|!=|<>)\s*(\d+|'[^']*')`)
	noSuch     = regexp.MustCompile(`no such (column|function): "?([^\s"]+)`)
	sqlNoise   = regexp.MustCompile(`^SQL logic error: | \(1\)$`)
)

// bare returns the text without its strings, quoted names and comments.
func bare(text string) string { return quoted.ReplaceAllString(text, " ") }

// expression checks that text cannot reach beyond its parentheses, and returns it ready to go in them.
func expression(text string) (string, error) {
	text = strings.TrimRight(text, "; \t\r\n")
	code, depth := bare(text), 0
	for _, c := range code {
		if depth += map[rune]int{'(': 1, ')': -1}[c]; depth < 0 {
			break
		}
	}
	switch {
	case strings.ContainsAny(code, "'\"`[") || strings.Contains(code, "/*"):
		return "", fmt.Errorf("a quote, bracket or comment is not closed in: %s", text)
	case depth != 0:
		return "", fmt.Errorf("the parentheses do not match in: %s", text)
	case strings.ContainsAny(code, ";?$@:\x00") || strings.Contains(text, "\x00"):
		return "", fmt.Errorf("this must be one SQL expression, with no semicolon and no parameter: %s", text)
	}
	// Comparing field with another spelling would be false everywhere, without a word.
	for _, test := range fieldTest.FindAllStringSubmatch(text, -1) {
		if f, err := field.Parse(strings.Trim(test[1], "'")); err == nil && test[1] != "'"+f.String()+"'" {
			return "", fmt.Errorf("the column field spells %s as '%s'", test[1], f)
		}
	}
	if strings.Contains(text, "--") {
		text += "\n"
	}
	return text, nil
}

// explain turns SQLite's complaint about a user's text into advice.
func explain(ctx context.Context, err error) error {
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	}
	parts := noSuch.FindStringSubmatch(err.Error())
	if parts == nil {
		if hasCode(err, 1) {
			return errors.New("in the SQL: " + sqlNoise.ReplaceAllString(err.Error(), ""))
		}
		return err
	}
	kind, name := parts[1], parts[2]
	columns := Columns(true)
	var calls []string
	for _, f := range allFunctions() {
		calls = append(calls, f.name)
	}
	candidates := slices.Concat(columns, calls)
	if kind == "function" {
		candidates = slices.Concat(calls, columns)
	}
	best := nearest(name, candidates)
	switch {
	case kind == "column" && best == name && (name == "field" || name == "matrix"):
		return fmt.Errorf("no such column: %s; only represented matroids have it, so give --represented", name)
	case slices.Contains(calls, best) && (kind == "function" || !slices.Contains(columns, best)):
		return fmt.Errorf("no such %s: %s; did you mean the function %s(matroid%s)?", kind, name, best,
			strings.Repeat(", …", allFunctions()[slices.Index(calls, best)].more))
	case kind == "column" && levenshtein.ComputeDistance(strings.ToLower(name), best) > len(name)/2:
		return fmt.Errorf("no such column: %s; the nearest is %s, and text goes in single quotes", name, best)
	}
	return fmt.Errorf("no such %s: %s; did you mean the column %s?", kind, name, best)
}

func nearest(name string, candidates []string) string {
	name = strings.ToLower(name[:min(len(name), 100)])
	return slices.MinFunc(candidates, func(a, b string) int {
		return levenshtein.ComputeDistance(name, a) - levenshtein.ComputeDistance(name, b)
	})
}
