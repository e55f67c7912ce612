package format_test

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
)

func checkRoundTrips(t *testing.T, it *format.Item) {
	t.Helper()
	size, rank := it.Matroid.Size(), matroid.RankOf(it.Matroid)
	want, all := must(format.Append(nil, it, format.Hex)), matroid.Complement(it.Matroid, nil)
	for _, f := range format.Writable() {
		text, err := format.Append(nil, it, f)
		unfit := errors.Is(err, format.ErrNeedsMatrix) || (err != nil && (f == format.Macek || f == format.Ranks || size > matroid.MaxSize))
		if unfit || (err == nil && !slices.Contains(format.Readable(), f)) {
			continue
		}
		var o format.Options
		if f == format.Revlex {
			o = format.Options{Size: &size, Rank: &rank}
		}
		items, err := readAll(string(must(text, err))+string(text), o)
		if err != nil || len(items) != 2 {
			t.Fatalf("%s: %q gives %d matroids: %v", f, text, len(items), err)
		}
		got := items[1]
		if f == format.Macek { // it puts the first basis first
			basis := matroid.FirstBasis(it.Matroid, all)
			if a := it.Matroid.(*linear.Matrix).Columns(append(basis, matroid.Complement(it.Matroid, basis)...)); !bytes.Equal(
				must(format.Append(nil, got, format.Hex)), must(format.Append(nil, &format.Item{Matroid: a}, format.Hex))) {
				t.Fatalf("%q is another matroid", text)
			}
			continue
		}
		keepsLabels := !slices.Contains([]format.Format{format.Hex, format.Matrix, format.Revlex, format.Ranks}, f)
		if !bytes.Equal(must(format.Append(nil, got, format.Hex)), want) || (keepsLabels && got.Braces(all) != it.Braces(all)) {
			t.Fatalf("%s: %q comes back as another matroid, or with the labels %s", f, text, got.Braces(all))
		}
	}
}

var awkward = []string{`=1+1`, `a"b\`, `<x> & {y}`, `'); drop #`, `é%$_`, `-3`}

func TestEverythingRoundTrips(t *testing.T) {
	for _, name := range strings.Fields("2 4 9 25 regular dyadic near-regular sixth-root golden-mean") {
		spec := generate.Spec{Field: must(field.Parse(name)), Class: generate.All, Sizes: generate.Range{Max: 6}}
		if name == "25" {
			spec.Sizes.Max = 5
		}
		must(generate.Each(t.Context(), spec, func(o matroid.Oracle) error {
			checkRoundTrips(t, &format.Item{Matroid: o})
			checkRoundTrips(t, &format.Item{Matroid: must(matroid.Tabulate(o)), Labels: awkward[:o.Size()]})
			return nil
		}))
	}
	for _, line := range []string{"Q:1,(1/2),0/(-2/3),7,100", "Q:(12)", "Q:-1/5", "PG(2,5)", "U(2,40)"} {
		checkRoundTrips(t, must(format.ParseLine(line, format.Options{})))
	}
}

func TestLabelsStayTextInCode(t *testing.T) {
	it := &format.Item{Matroid: matroid.Uniform{R: 5, N: 5}, Labels: awkward[:5]}
	for f, want := range map[format.Format]string{
		format.Sage:      `groundset=["=1+1", "a\"b\\", "<x> & {y}", "'); drop #", "\u00e9%$_"]`,
		format.Macaulay2: `matroid({"=1+1", "a\"b\\", "<x> & {y}", "'); drop #", "é%$_"}`,
		format.LaTeX:     `\text{a\textquotedbl{}b\textbackslash{}}, \text{\textless{}x\textgreater{} \& \{y\}}, \text{'); drop \#}, \text{é\%\$\_}`,
	} {
		if got := string(must(format.Append(nil, it, f))); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", f, got)
		}
	}
}
