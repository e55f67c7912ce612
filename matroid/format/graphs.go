package format

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/encoding/graph6"

	"github.com/matcat/matcat/matroid"
)

// A graphBuilder numbers the vertices that have an edge, in order of appearance.
type graphBuilder[V comparable] struct {
	graph   matroid.Graph
	numbers map[V]int
}

func (b *graphBuilder[V]) add(u, v V) error {
	if b.numbers == nil {
		b.numbers = map[V]int{}
	}
	var edge [2]int
	for i, end := range [2]V{u, v} {
		if _, ok := b.numbers[end]; !ok {
			b.numbers[end] = b.graph.Vertices
			b.graph.Vertices++
		}
		edge[i] = b.numbers[end]
	}
	b.graph.Edges = append(b.graph.Edges, edge)
	if len(b.graph.Edges) > matroid.MaxOracleSize {
		return fmt.Errorf("the graph has more than the limit of %d edges", matroid.MaxOracleSize)
	}
	return nil
}

// edgeList reads one edge a line, as two vertices and perhaps a label, or pairs in brackets.
func edgeList(lines []line) (*Item, error) {
	text := joined(lines)
	groups, err := innermost(text, "[{(", "]})", lines)
	if err != nil {
		return nil, err
	}
	// NetworkX ends each line with {}, which is no edge.
	if groups = slices.DeleteFunc(groups, func(g group) bool { return g.start == g.end }); len(groups) > 0 {
		lines = nil
		for _, g := range groups {
			lines = append(lines, line{g.line, text[g.start:g.end]})
		}
	}
	var b graphBuilder[string]
	var labels []string
	labelled := false
	for i, l := range lines {
		words := slices.DeleteFunc(labelsIn(l.text), func(w string) bool { return w == "--" || w == "->" || w == "-" })
		if len(words) == 1 {
			words = strings.FieldsFunc(words[0], func(c rune) bool { return c == '-' })
		}
		if len(words) != 2 && len(words) != 3 {
			return nil, l.wrap(errors.New("an edge is two vertices and perhaps a label"))
		}
		if err := b.add(words[0], words[1]); err != nil {
			return nil, l.wrap(err)
		}
		labelled = labelled || len(words) == 3
		labels = append(labels, append(words, strconv.Itoa(i))[2])
	}
	if !labelled {
		labels = nil
	}
	return &Item{Matroid: &b.graph, Labels: labels}, nil
}

func sixBitText(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(c rune) bool { return c < 63 || c > 126 })
}

// vertexCount reads the number that starts a graph6 or sparse6 string.
func vertexCount(s string) (n int, rest string, ok bool) {
	switch {
	case !sixBitText(s):
		return 0, "", false
	case s[0] != '~':
		return int(s[0] - 63), s[1:], true
	case len(s) < 4 || s[1] == '~':
		return 0, "", false
	}
	return int(s[1]-63)<<12 | int(s[2]-63)<<6 | int(s[3]-63), s[4:], true
}

func isGraph6(line string) bool {
	line = strings.TrimPrefix(line, ">>graph6<<")
	n, rest, ok := vertexCount(line)
	pairs := n * (n - 1) / 2
	return ok && len(rest) == (pairs+5)/6 && (rest == "" || (rest[len(rest)-1]-63)&(1<<(6*len(rest)-pairs)-1) == 0)
}

// parseGraph6 numbers the edges by their larger end, and then by their smaller.
func parseGraph6(line string) (matroid.Oracle, error) {
	g := graph6.Graph(strings.TrimPrefix(line, ">>graph6<<"))
	n, _, _ := vertexCount(string(g))
	if !isGraph6(line) {
		return nil, fmt.Errorf("%q is not a graph6 string", abridge(line))
	}
	var b graphBuilder[int64]
	for v := range int64(n) {
		for u := range v {
			if !g.HasEdgeBetween(u, v) {
				continue
			}
			if err := b.add(u, v); err != nil {
				return nil, err
			}
		}
	}
	return &b.graph, nil
}

func isSparse6(line string) bool {
	body, ok := strings.CutPrefix(strings.TrimPrefix(line, ">>sparse6<<"), ":")
	return ok && sixBitText(body)
}

// parseSparse6 follows McKay's formats.txt, keeping the edges in their order.
func parseSparse6(line string) (matroid.Oracle, error) {
	n, data, ok := vertexCount(line[strings.IndexByte(line, ':')+1:])
	if !ok || !isSparse6(line) {
		return nil, fmt.Errorf("%q is not a sparse6 string", abridge(line))
	}
	width := bits.Len(uint(max(n, 1) - 1))
	bit := func(i int) int { return int(data[i/6]-63) >> (5 - i%6) & 1 }
	var b graphBuilder[int]
	for at, v := 0, 0; at+width < 6*len(data); at += width + 1 {
		x := 0
		for i := range width {
			x = x<<1 | bit(at+1+i)
		}
		if v += bit(at); x > v {
			v = x
		} else if v < n {
			if err := b.add(x, v); err != nil {
				return nil, err
			}
		}
	}
	return &b.graph, nil
}
