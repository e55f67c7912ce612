// Package format reads and writes matroids as text: matcat's one-line forms,
// and the files of other tools. docs/formats.md describes each format.
package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
)

// A Format is a way to write matroids as text.
type Format string

// The formats.
const (
	Hex       Format = "hex"
	Matrix    Format = "matrix"
	Revlex    Format = "revlex"
	Ranks     Format = "ranks"
	Bases     Format = "bases"
	NonBases  Format = "nonbases"
	Circuits  Format = "circuits"
	Macek     Format = "macek"
	Oscar     Format = "oscar"
	Polymake  Format = "polymake"
	Edges     Format = "edges"
	Graph6    Format = "graph6"
	Sparse6   Format = "sparse6"
	Sage      Format = "sage"
	Macaulay2 Format = "macaulay2"
	LaTeX     Format = "latex"
)

var (
	bothWays = []Format{Hex, Matrix, Revlex, Ranks, Bases, NonBases, Circuits, Macek, Oscar, Polymake}
	synonyms = map[string]Format{"sagemath": Sage, "m2": Macaulay2, "tex": LaTeX, "mck": Macek, "colex": Revlex,
		"graph": Edges, "edgelist": Edges, "g6": Graph6, "s6": Sparse6, "rank": Ranks, "rankline": Ranks,
		"ranklines": Ranks, "mayhewroyle": Ranks, "mrdi": Oscar, "json": Polymake}
)

// Readable returns the formats that Read accepts.
func Readable() []Format { return slices.Concat(bothWays, []Format{Edges, Graph6, Sparse6}) }

// Writable returns the formats that Append accepts.
func Writable() []Format { return slices.Concat(bothWays, []Format{Sage, Macaulay2, LaTeX}) }

// Named returns the format with the given name, in any letter case, if it is among those allowed.
func Named(name string, allowed []Format) (Format, error) {
	key := strings.ToLower(strings.ReplaceAll(name, "-", ""))
	f, ok := synonyms[key]
	if !ok {
		f = Format(key)
	}
	if !slices.Contains(allowed, f) {
		return "", fmt.Errorf("%q is not one of the formats %s", name, strings.Trim(fmt.Sprint(allowed), "[]"))
	}
	return f, nil
}

// Limits on input. Elements are limited by matroid.MaxOracleSize.
const (
	// MaxLine bounds the bytes of a line, of one matroid's text, and of a
	// stretch of blank lines and comments.
	MaxLine = 32 << 20
	// MaxDecompressed bounds the bytes that a compressed file expands to.
	MaxDecompressed = 16 << 30
	// MaxNesting bounds the depth of brackets and frames.
	MaxNesting = 64
	// MaxDigits bounds the digits of a number.
	MaxDigits = 1000
)

// An Item is a matroid with what its text said about it.
type Item struct {
	Matroid matroid.Oracle
	// Labels has the user's name for each element, or is nil for 0, 1, 2, ….
	Labels []string
	// Abstract says that a matrix in Matroid only defines the matroid, as for a
	// name, and is no representation that the user chose.
	Abstract bool
}

// Label returns the user's name for element e.
func (it *Item) Label(e int) string {
	if it.Labels == nil {
		return strconv.Itoa(e)
	}
	return it.Labels[e]
}

// LabelsOf returns the user's names for the elements.
func (it *Item) LabelsOf(elements []int) []string {
	labels := make([]string, len(elements))
	for i, e := range elements {
		labels[i] = it.Label(e)
	}
	return labels
}

// Elements reads a set of the user's labels, such as "a,b,c", "{1 2 10}" or,
// when every label is one character, "abc".
func (it *Item) Elements(text string) ([]int, error) {
	all := it.LabelsOf(matroid.Complement(it.Matroid, nil))
	words := []string{text}
	if !slices.Contains(all, text) {
		words = labelsIn(text)
	}
	if len(words) == 1 && !slices.ContainsFunc(all, isLong) {
		words = strings.Split(words[0], "")
	}
	elements := []int{}
	for _, word := range words {
		e := slices.Index(all, word)
		if e < 0 {
			return nil, fmt.Errorf("the matroid has no element %q: its elements are %s", word, abridge(strings.Join(all, " ")))
		}
		if slices.Contains(elements, e) {
			return nil, fmt.Errorf("the element %q is given twice", word)
		}
		elements = append(elements, e)
	}
	return elements, nil
}

// Options say what a text leaves open. The zero Options detect the format.
type Options struct {
	From Format
	// Field is the field of a matrix that names none. Rational stands for Q.
	Field    *field.Field
	Rational bool
	// FieldIsTarget says that Field was given for another purpose too, so it is
	// no sign that the text is a matrix, and the text may name another.
	FieldIsTarget bool
	// Reduced reads a typed matrix A as [I|A].
	Reduced bool
	// Size and Rank, if set, are for revlex strings and lists of sets.
	Size, Rank *int
	// Elements, if set, labels the whole ground set.
	Elements []string
	// FileName can tell the format, the size and the rank.
	FileName string
	// Resolve, if set, returns the matroid of an id.
	Resolve func(canon.ID) (matroid.Oracle, error)
	// Note, if set, is told what the reader skipped or took by default.
	Note func(message string)
}

func (o *Options) note(format string, args ...any) {
	if o.Note != nil {
		o.Note(fmt.Sprintf(format, args...))
	}
}

// abridge keeps a message short when it quotes input.
func abridge(s string) string {
	if len(s) > 80 {
		return strings.ToValidUTF8(s[:77], "") + "..."
	}
	return s
}

func checkSize(size int) error {
	if size > matroid.MaxOracleSize {
		return fmt.Errorf("there are %d elements, and the limit is %d", size, matroid.MaxOracleSize)
	}
	return nil
}
