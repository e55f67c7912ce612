package catalog

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"github.com/matcat/matcat/invariants"
)

var (
	yesNoColumns = strings.Fields("simple cosimple connected three_connected paving sparse_paving self_dual " +
		"binary ternary quaternary regular graphic cographic")
	matroidColumns = slices.Concat(strings.Fields("id name matroid size rank bases circuits cocircuits flats hyperplanes "+
		"cyclic_flats independent_sets flats_by_rank tutte beta loops coloops components connectivity girth cogirth automorphisms"),
		yesNoColumns, []string{"minors"})
	singleCall = regexp.MustCompile(`^(\w+)\([^()]*\)$`)
)

// Columns returns the columns of the view matroids, or of representations.
func Columns(represented bool) []string {
	if represented {
		return slices.Concat(matroidColumns, []string{"field", "matrix"})
	}
	return slices.Clone(matroidColumns)
}

// Unbounded is a girth or a connectivity, in which invariants.Infinite stands for infinity.
type Unbounded int64

// Terms is a polynomial, whose JSON is that of the column tutte.
type Terms struct{ invariants.Polynomial }

// MarshalJSON writes an array of [i, j, coefficient].
func (t Terms) MarshalJSON() ([]byte, error) { return appendTerms(nil, t.Polynomial), nil }

// converter returns what gives a result column's values their precise type, or nil.
func converter(name string) func(any) any {
	name = strings.ToLower(name)
	yesNo, isJSON := slices.Contains(yesNoColumns, name), name == "flats_by_rank" || name == "minors"
	if call := singleCall.FindStringSubmatch(bare(name)); call != nil {
		yesNo = slices.ContainsFunc(allFunctions(), func(f function) bool { return f.name == call[1] && f.yesNo })
		isJSON = slices.ContainsFunc(properties, func(p property) bool { return p.name == call[1] && p.isJSON })
	}
	switch {
	case yesNo:
		return when(func(n int64) (any, bool) { return n == 1, n == 0 || n == 1 })
	case isJSON:
		return when(func(text string) (any, bool) { return json.RawMessage(text), json.Valid([]byte(text)) })
	case name == "girth" || name == "cogirth" || name == "connectivity":
		return when(func(n int64) (any, bool) { return Unbounded(n), true })
	case name == "tutte":
		return when(func(text string) (any, bool) {
			var triples [][3]int64
			var t Terms
			err := json.Unmarshal([]byte(text), &triples)
			for _, x := range triples {
				t.Polynomial = append(t.Polynomial, invariants.Term{I: int(x[0]), J: int(x[1]), Coefficient: x[2]})
			}
			return t, err == nil
		})
	}
	return nil
}

// when converts values of one type, and leaves alone what a user has put under the same name.
func when[T any](convert func(T) (any, bool)) func(any) any {
	return func(value any) any {
		if typed, ok := value.(T); ok {
			if converted, ok := convert(typed); ok {
				return converted
			}
		}
		return value
	}
}
