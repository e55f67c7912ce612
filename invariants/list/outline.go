package list

import (
	"slices"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/linear"
)

// A Summary has the invariants that an oracle gives in polynomial time.
type Summary struct {
	Rank, Loops, Coloops, Components int
	Simple, Cosimple                 bool
}

func isLinear(o matroid.Oracle) bool {
	switch o.(type) {
	case *matroid.Graph, *linear.Matrix, *linear.Rational:
		return true
	}
	return false
}

func isSimple(o matroid.Oracle) bool {
	return newWalk(ticker{}, o, nil).nodes[1].points == o.Size()
}

// Outline reads the summary off the fundamental circuits of one basis.
func Outline(o matroid.Oracle) Summary {
	b, _ := NewBases(o, BasisOptions{}) // the default options are always valid
	basis := slices.Clone(b.Basis())
	s := Summary{Rank: len(basis), Simple: isSimple(o)}
	graph := newBinaryTableau(b, b.oracle).neighbours
	reached := newBitset(o.Size())
	for e := range graph {
		if reached.has(e) {
			continue
		}
		reached.flip(e)
		queue := []int{e}
		for i := 0; i < len(queue); i++ {
			for _, f := range graph[queue[i]].appendTo(nil) {
				if !reached.has(f) {
					reached.flip(f)
					queue = append(queue, f)
				}
			}
		}
		if s.Components++; len(queue) == 1 && b.basis.has(e) {
			s.Coloops++
		} else if len(queue) == 1 {
			s.Loops++
		}
	}
	if isLinear(o) {
		s.Cosimple = isSimple(matroid.DualOf(o))
	} else {
		s.Cosimple = isCosimple(o, basis, graph)
	}
	return s
}

// isCosimple avoids the dual oracle, each of whose answers costs a rank.
func isCosimple(o matroid.Oracle, basis []int, graph []bitset) bool {
	for i, e := range basis {
		others := graph[e].appendTo(nil)
		if len(others) < 2 {
			return false
		}
		// Two elements with one fundamental cocircuit are in series unless both can be replaced.
		for j, f := range basis[:i] {
			basis[i] = others[0]
			apart := !slices.Equal(graph[e], graph[f]) || slices.ContainsFunc(others[1:], func(g int) bool {
				basis[j] = g
				return o.Independent(basis)
			})
			if basis[i], basis[j] = e, f; !apart {
				return false
			}
		}
	}
	return true
}
