package main

import (
	"bytes"
	"encoding/csv"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/matcat/matcat/catalog"
	"github.com/matcat/matcat/invariants"
)

// alignRows is how many rows a table holds back to find its columns' widths.
const alignRows = 2000

// A table prints rows in the call's format. It is a catalog.Result.
type table struct {
	*call
	columns []string
	csv     *csv.Writer
	held    [][]string
	widths  []int
	// right marks the columns of numbers.
	right []bool
	rows  int64
}

func (c *call) table(columns ...string) *table {
	t := &table{call: c}
	_ = t.Header(columns)
	return t
}

// Header sets the columns. They are printed with the first row, or at the end,
// so that a failure before that prints nothing.
func (t *table) Header(columns []string) error {
	t.columns, t.held = columns, [][]string{columns}
	t.widths, t.right = make([]int, len(columns)), make([]bool, len(columns))
	return nil
}

func (t *table) add(values ...any) error { return t.Row(values) }

func (t *table) Row(values []any) error {
	if t.rows++; t.format == "json" {
		return t.object(t.columns, values)
	}
	cells := make([]string, len(values))
	for i, v := range values {
		if t.format == "csv" {
			cells[i] = csvText(v)
			continue
		}
		switch cells[i] = text(v); v.(type) {
		case int, int64, float64, *big.Int, *big.Rat, catalog.Unbounded:
			t.right[i] = true
		}
	}
	if t.held = append(t.held, cells); len(t.held) < alignRows {
		return nil
	}
	return t.end()
}

// end prints the rows that are held back.
func (t *table) end() (err error) {
	t.endProgress()
	held := t.held
	switch t.held = nil; t.format {
	case "json":
		return nil
	case "csv":
		if t.csv == nil && len(held) > 0 {
			t.csv = csv.NewWriter(t.out)
			for i, name := range held[0] {
				held[0][i] = asText(name)
			}
		}
		return t.csv.WriteAll(held)
	}
	for _, cells := range held {
		for i, cell := range cells {
			t.widths[i] = max(t.widths[i], utf8.RuneCountInString(cell))
		}
	}
	var line []byte
	for _, cells := range held {
		line = line[:0]
		for i, cell := range cells {
			if padding := strings.Repeat(" ", t.widths[i]-utf8.RuneCountInString(cell)); t.right[i] {
				line = append(append(append(line, padding...), cell...), "  "...)
			} else {
				line = append(append(append(line, cell...), padding...), "  "...)
			}
		}
		_, err = t.out.Write(append(bytes.TrimRight(line, " "), '\n'))
	}
	return err
}

// object prints one line of JSON, with the keys in order.
func (c *call) object(keys []string, values []any) error {
	c.endProgress()
	line, err := jsonObject(keys, values)
	if err == nil {
		_, err = c.out.Write(append(line, '\n'))
	}
	return err
}

func jsonObject(keys []string, values []any) (line []byte, err error) {
	line = []byte{'{'}
	for i := 0; i < len(keys) && err == nil; i++ {
		if line, err = appendJSON(append(line, ","[:min(i, 1)]...), keys[i]); err == nil {
			line, err = appendJSON(append(line, ':'), values[i])
		}
	}
	return append(line, '}'), err
}

func appendJSON(dst []byte, value any) ([]byte, error) {
	switch v := value.(type) {
	case int64:
		return strconv.AppendInt(dst, v, 10), nil
	case bool:
		return strconv.AppendBool(dst, v), nil
	case string:
		if !strings.ContainsFunc(v, func(c rune) bool { return c < ' ' || c > '~' || c == '"' || c == '\\' }) {
			return append(append(append(dst, '"'), v...), '"'), nil
		}
	case []byte:
		value = hex.EncodeToString(v)
	case *big.Rat:
		if value = v.RatString(); v.IsInt() {
			value = v.Num()
		}
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			value = nil
		}
	}
	encoded, err := json.Marshal(value)
	return append(dst, encoded...), err
}

// record prints one object: in a table, a line for each field.
func (c *call) record(keys []string, values ...any) error {
	if c.format != "table" {
		t := c.table(keys...)
		if err := t.Row(values); err != nil {
			return err
		}
		return t.end()
	}
	width := 0
	for _, key := range keys {
		width = max(width, len(key))
	}
	for i, key := range keys {
		c.printf("%s\n", strings.TrimRight(fmt.Sprintf("%-*s  %s", width, key, text(values[i])), " "))
	}
	return nil
}

var withoutJSONMarks = strings.NewReplacer(`","`, " ", `["`, "", `"]`, "", "[]", "")

// text writes a value for people.
func text(value any) string {
	switch v := value.(type) {
	case nil:
		return "-"
	case bool:
		return map[bool]string{true: "yes", false: "no"}[v]
	case catalog.Unbounded:
		if v == invariants.Infinite {
			return "∞"
		}
	case json.RawMessage:
		return withoutJSONMarks.Replace(string(v))
	case []string:
		return strings.Join(v, " ")
	case []int:
		return strings.ReplaceAll(fmt.Sprint(v), " ", ",")
	case []byte:
		return hex.EncodeToString(v)
	case *big.Rat:
		return v.RatString()
	case *big.Int:
		if v == nil {
			return "-"
		}
	}
	return fmt.Sprint(value)
}

// csvText writes a value for a spreadsheet or a data frame: lists as JSON, and NULL as nothing.
func csvText(value any) string {
	if s, ok := value.(string); ok {
		return asText(s)
	}
	encoded, err := appendJSON(nil, value)
	if err != nil || string(encoded) == "null" {
		return ""
	}
	return strings.Trim(string(encoded), `"`)
}

// asText keeps a spreadsheet from reading a cell as a formula.
func asText(s string) string {
	if trimmed := strings.TrimLeft(s, " "); trimmed != "" && strings.ContainsAny(trimmed[:1], "=+-@\t\r") {
		return "'" + s
	}
	return s
}
