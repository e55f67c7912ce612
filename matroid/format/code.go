package format

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// This file writes code for SageMath, Macaulay2 and LaTeX. Labels become string
// literals or escaped text, so none can act as code.

// A codeMatrix is a matrix's entries as text. Its field is nil for Q.
type codeMatrix struct {
	field *field.Field
	cells [][]string
}

// matrixOf returns the matrix to write, or nil to write the bases.
func matrixOf(it *Item, f Format) (*codeMatrix, error) {
	if it.Matroid.Size() == 0 || (it.Abstract && f == LaTeX && it.Matroid.Size() <= matroid.MaxSize) {
		return nil, nil
	}
	switch a := it.Matroid.(type) {
	case *linear.Rational:
		return &codeMatrix{nil, rationalCells(a)}, nil
	case *matroid.Graph:
		return matrixOf(&Item{Matroid: a.Matrix(field.MustGF(2))}, f)
	case *linear.Matrix:
		if a.Field.Partial() != nil && f != LaTeX {
			a = &linear.Matrix{Field: field.MustGF(a.Field.Order()), Rows: a.Rows, Cols: a.Cols, Entries: a.Entries}
		}
		cells, err := cellsOfMatrix(a)
		return &codeMatrix{a.Field, cells}, err
	}
	return nil, nil
}

func appendCode(dst []byte, it *Item, f Format) ([]byte, error) {
	a, err := matrixOf(it, f)
	if err != nil {
		return nil, err
	}
	if a != nil && len(a.cells) == 0 {
		a.cells = [][]string{strings.Split(strings.Repeat("0", it.Matroid.Size()), "")}
	}
	labels, integers := it.LabelsOf(matroid.Complement(it.Matroid, nil)), it.hasIntegerLabels()
	for e, label := range labels {
		switch {
		case integers:
		case f == Sage:
			labels[e] = strconv.QuoteToASCII(label)
		case f == Macaulay2:
			labels[e] = `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(label) + `"`
		default:
			labels[e] = `\text{` + EscapeLaTeX(label) + `}`
		}
	}
	var sets [][]string
	if a == nil {
		kind := Bases
		if f == LaTeX {
			kind = NonBases
		}
		all, err := setsOf(it.Matroid, kind)
		if err != nil {
			return nil, err
		}
		for _, set := range all {
			sets = append(sets, (&Item{Labels: labels}).LabelsOf(set))
		}
	}
	switch f {
	case Sage:
		return append(dst, sage(labels, a, sets)...), nil
	case Macaulay2:
		return append(dst, macaulay2(labels, a, sets)...), nil
	}
	return append(dst, latex(labels, a, sets, matroid.RankOf(it.Matroid))...), nil
}

// nested joins rows, each between open and shut.
func nested(rows [][]string, open, shut string) string {
	texts := make([]string, len(rows))
	for i, row := range rows {
		texts[i] = open + strings.Join(row, ", ") + shut
	}
	return strings.Join(texts, ", ")
}

func sage(labels []string, a *codeMatrix, bases [][]string) string {
	ground := nested([][]string{labels}, "[", "]")
	if a == nil {
		return fmt.Sprintf("Matroid(groundset=%s, bases=[%s])", ground, nested(bases, "[", "]"))
	}
	// ** is a power both in Sage and in plain Python, where 1/2 would be inexact.
	rows := strings.ReplaceAll(nested(a.cells, "[", "]"), "^", "**")
	matrix := fmt.Sprintf("Matrix(QQ, [%s])", fraction.ReplaceAllString(rows, "QQ($1)/$2"))
	if f := a.field; f != nil && f.Order() == f.Characteristic() {
		matrix = fmt.Sprintf("Matrix(GF(%d), [%s])", f.Order(), rows)
	} else if f != nil {
		matrix = fmt.Sprintf("(lambda w: Matrix(w.parent(), [%s]))(GF(%d, 'w').gen())", rows, f.Order())
	}
	return fmt.Sprintf("Matroid(groundset=%s, matrix=%s)", ground, matrix)
}

func macaulay2(labels []string, a *codeMatrix, bases [][]string) string {
	const load = `needsPackage "Matroids"; `
	if a == nil {
		return fmt.Sprintf("%smatroid(%s, {%s})", load, nested([][]string{labels}, "{", "}"), nested(bases, "{", "}"))
	}
	setup, ring := "", "QQ"
	if f := a.field; f != nil && f.Order() == f.Characteristic() {
		ring = fmt.Sprintf("ZZ/%d", f.Order())
	} else if f != nil {
		// The polynomial is spelt out, so nothing rests on Macaulay2's choice of one.
		degree := len(strconv.FormatInt(int64(f.Order()), f.Characteristic())) - 1
		setup = fmt.Sprintf(`w = symbol w; R = ZZ/%d[w]; F = GF(R/(w^%d-(%s))); w = F_0; `,
			f.Characteristic(), degree, Entry(f, f.Pow(f.Generator(), degree)))
		ring = "F"
	}
	return fmt.Sprintf("%s%smatroid(matrix(%s, {%s})) -- columns: %s", load, setup, ring, nested(a.cells, "{", "}"), strings.Join(labels, ", "))
}

var (
	fraction = regexp.MustCompile(`(\d+)/(\d+)`)
	exponent = regexp.MustCompile(`\^(-?\d+)`)
	escapes  = strings.NewReplacer(`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`,
		"_", `\_`, "^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`,
		"|", `\textbar{}`, `"`, `\textquotedbl{}`)
)

// EscapeLaTeX returns LaTeX that prints the text as it is.
func EscapeLaTeX(text string) string { return escapes.Replace(text) }

func latex(labels []string, a *codeMatrix, nonBases [][]string, rank int) string {
	if a == nil {
		text := fmt.Sprintf(`The matroid of rank $%d$ on $%s$ `, rank, nested([][]string{labels}, `\{`, `\}`))
		if nonBases == nil {
			return text + "with no non-basis."
		}
		return text + "with the non-bases " + nested(nonBases, `$\{`, `\}$`) + "."
	}
	over := `\mathbb{Q}`
	if a.field != nil && a.field.Partial() != nil {
		over = `\text{the ` + a.field.String() + ` partial field}`
	} else if a.field != nil {
		over = fmt.Sprintf(`\mathrm{GF}(%d)`, a.field.Order())
	}
	var b strings.Builder
	fmt.Fprintf(&b, "\\[\n\\begin{array}{%s}\n%s \\\\\n\\hline\n", strings.Repeat("c", len(labels)), strings.Join(labels, " & "))
	for _, row := range a.cells {
		text := exponent.ReplaceAllString(strings.ReplaceAll(strings.Join(row, " & "), "*", ""), "^{$1}")
		fmt.Fprintf(&b, "%s \\\\\n", fraction.ReplaceAllString(text, `\frac{$1}{$2}`))
	}
	fmt.Fprintf(&b, "\\end{array}\n\\quad\\text{over } %s\n\\]", over)
	return b.String()
}
