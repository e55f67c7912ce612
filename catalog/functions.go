package catalog

import (
	"context"
	"database/sql/driver"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"modernc.org/sqlite"

	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
)

// functions holds what the SQL functions of one connection share.
type functions struct {
	ctx context.Context
	// catalog, if set, resolves ids.
	catalog *Catalog

	parser   format.Parser
	lastText string
	last     *matroid.Matroid
	analyser invariants.Analyser
	labeller canon.Labeller
	finders  map[string]*invariants.MinorFinder
	fields   map[string]*field.Field
}

// A function takes a matroid and some more arguments, none of them NULL.
type function struct {
	name  string
	more  int
	yesNo bool
	call  func(f *functions, m *matroid.Matroid, args []driver.Value) (any, error)
}

var withArguments = []function{
	{"has_minor", 1, true, (*functions).hasMinor},
	{"representable", 1, true, (*functions).representable},
	{"tutte", 2, false, func(_ *functions, m *matroid.Matroid, args []driver.Value) (any, error) {
		return valueAt(invariants.Tutte(m), args)
	}},
	{"characteristic", 1, false, func(_ *functions, m *matroid.Matroid, args []driver.Value) (any, error) {
		return valueAt(invariants.Characteristic(m), args)
	}},
	{"matroid_id", 0, false, func(f *functions, m *matroid.Matroid, _ []driver.Value) (any, error) {
		return f.labeller.ID(m).String(), nil
	}},
	{"dual", 0, false, func(_ *functions, m *matroid.Matroid, _ []driver.Value) (any, error) {
		return string(format.AppendHex(nil, m.Dual())), nil
	}},
}

func allFunctions() []function {
	all := slices.Clone(withArguments)
	for _, p := range properties {
		all = append(all, function{p.name, 0, p.yesNo, func(f *functions, m *matroid.Matroid, _ []driver.Value) (any, error) {
			value, err := p.compute(f.ctx, &f.labeller, m)
			if err != nil || !p.isJSON {
				return value, err
			}
			text, err := json.Marshal(value)
			return string(text), err
		}})
	}
	return all
}

func (f *functions) register(d *sqlite.Driver) error {
	f.finders, f.fields = map[string]*invariants.MinorFinder{}, map[string]*field.Field{}
	for _, fn := range allFunctions() {
		err := d.RegisterDeterministicScalarFunction(fn.name, int32(1+fn.more), func(_ *sqlite.FunctionContext, args []driver.Value) (driver.Value, error) {
			value, err := f.call(fn, args)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", fn.name, err)
			}
			return value, nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *functions) call(fn function, args []driver.Value) (any, error) {
	if err := f.ctx.Err(); err != nil || slices.ContainsFunc(args, func(v driver.Value) bool { return v == nil }) {
		return nil, err
	}
	// Several functions of one row parse its matroid once.
	if text := fmt.Sprint(args[0]); f.last == nil || text != f.lastText {
		var err error
		if f.last, err = f.matroid(&f.parser, text); err != nil {
			return nil, err
		}
		f.lastText = text
	}
	return fn.call(f, f.last, args[1:])
}

func (f *functions) matroid(parser *format.Parser, text string) (*matroid.Matroid, error) {
	if len(text) > 24 && (text[0] == 'n' || text[0] == 'N') && f.catalog != nil {
		if id, ok := canon.ParseID(text); ok {
			return f.catalog.Matroid(f.ctx, id)
		}
	}
	return parser.Matroid(text)
}

func (f *functions) hasMinor(m *matroid.Matroid, args []driver.Value) (any, error) {
	text := fmt.Sprint(args[0])
	finder := f.finders[text]
	if finder == nil {
		n, err := f.matroid(new(format.Parser), text)
		if err != nil {
			return nil, err
		}
		if len(f.finders) >= 256 {
			clear(f.finders)
		}
		finder = invariants.NewMinorFinder(n)
		f.finders[text] = finder
	}
	return finder.In(f.ctx, m)
}

func (f *functions) representable(m *matroid.Matroid, args []driver.Value) (any, error) {
	text := fmt.Sprint(args[0])
	if f.fields[text] == nil {
		over, err := field.Parse(text)
		if err != nil {
			return nil, err
		}
		f.fields[text] = over
	}
	return f.analyser.Representable(f.ctx, m, f.fields[text])
}

// valueAt is exact or fails, since SQLite would round a large value silently.
func valueAt(p invariants.Polynomial, args []driver.Value) (any, error) {
	var point [2]int64
	for i, arg := range args {
		if x, ok := arg.(float64); ok && x == math.Trunc(x) && math.Abs(x) < 1<<53 {
			arg = int64(x)
		}
		var ok bool
		if point[i], ok = arg.(int64); !ok {
			return nil, fmt.Errorf("%v is not an integer, and only exact values are computed", arg)
		}
	}
	if value := p.At(point[0], point[1]); value.IsInt64() {
		return value.Int64(), nil
	}
	return nil, errors.New("the value does not fit SQLite's 64-bit integers")
}
