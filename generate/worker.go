package generate

import (
	"context"
	"math/big"

	"github.com/matcat/matcat/generate/internal/cuts"
	"github.com/matcat/matcat/generate/internal/points"
	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/linear"
)

// A tree is a search whose subtrees are independent. A node's name holds all
// that is needed to search below it, and matroids are found at height 0.
type tree interface {
	Roots(ctx context.Context) ([][]byte, error)
	Height(node []byte) int
	// Children gives a node's children, always in the same order.
	Children(ctx context.Context, node []byte, each func([]byte)) error
	Walk(ctx context.Context, node []byte) error
}

// A worker walks subtrees of one stage on one goroutine, and turns their leaves
// into what the plan asks for.
type worker struct {
	*Plan
	stage *stage
	ctx   context.Context
	sink  Sink

	loops int // of the tree in hand
	tree  tree
	tally tally

	forbidden    []*invariants.MinorFinder
	analyser     invariants.Analyser
	labeller     canon.Labeller
	tables       [2]matroid.Builder
	search, goal *majors // over the field of the search, and the one asked for
	least        map[leastKey]string
}

func (p *Plan) newWorker(ctx context.Context, st *stage, sink Sink) (w *worker, err error) {
	w = &worker{Plan: p, stage: st, ctx: ctx, sink: sink, least: map[leastKey]string{}}
	for _, n := range p.spec.Forbid {
		if !st.primal {
			n = n.Dual()
		}
		w.forbidden = append(w.forbidden, invariants.NewMinorFinder(n))
	}
	if p.seed != nil {
		if w.search, err = p.seed.majorsOver(p.geometries.Field); err == nil {
			w.goal, err = p.seed.majorsOver(p.spec.Field)
		}
	}
	return w, err
}

// treeWith returns the tree whose leaves get the given number of loops.
func (w *worker) treeWith(loops int) tree {
	if w.tree == nil || w.loops != loops {
		w.loops = loops
		w.tree = w.newTree()
	}
	return w.tree
}

func (w *worker) newTree() tree {
	st, class := w.stage, w.spec.Class
	simple := class == ThreeConnected || (class == Simple && st.primal)
	var keep points.Keep
	if w.forbidden != nil || w.lifts() {
		keep = w.keepMatrix
	}
	switch {
	case w.seed != nil:
		var t *points.Chains
		t = points.NewChains(w.geometries, w.search, st.size, w.settings.Ranks.Max, keep,
			func(automorphisms int64, _ int) error { return w.represented(t.Matrix(), automorphisms, 1) })
		return t
	case st.rank == 0:
		return leaf(w.rankZero)
	case w.spec.Field == nil:
		goal := cuts.Goal{Size: st.size, Rank: st.rank, Simple: simple}
		if w.forbidden != nil {
			goal.Keep = w.keep
		}
		var t *cuts.Tree
		t = cuts.NewTree(goal, func(automorphisms int64) error { return w.abstract(t.Matroid, automorphisms) })
		return t
	}
	goal := points.Goal{Size: st.size - w.loops, Simple: simple, Cosimple: class == Simple && st.dual, Keep: keep,
		Connectivity: map[Class]int{All: 1, Simple: 1, Connected: 2, ThreeConnected: 3}[class]}
	var t *points.Tree
	onlyCount := w.sink == nil && keep == nil && !w.settings.Iso
	loops, shuffles := w.loops, factorial(w.loops)
	t = points.NewTree(w.geometries.OfRank(st.rank), goal, func(automorphisms int64, components int) error {
		if onlyCount {
			w.tally.add(st.rank, automorphisms*shuffles, components+loops, both)
			return nil
		}
		return w.represented(withLoops(t.Matrix(), loops), automorphisms*shuffles, components+loops)
	})
	return t
}

// A leaf is a tree of one node.
type leaf func() error

func (leaf) Roots(context.Context) ([][]byte, error)              { return [][]byte{nil}, nil }
func (leaf) Height([]byte) int                                    { return 0 }
func (leaf) Children(context.Context, []byte, func([]byte)) error { return nil }
func (l leaf) Walk(context.Context, []byte) error                 { return l() }

func factorial(n int) int64 { return new(big.Int).MulRange(1, int64(n)).Int64() }

func withLoops(a *linear.Matrix, loops int) *linear.Matrix {
	if loops == 0 {
		return a
	}
	wider := linear.New(a.Field, a.Rows, a.Cols+loops)
	for i := range a.Rows {
		copy(wider.Row(i), a.Row(i))
	}
	return wider
}

func (w *worker) rankZero() error {
	size := w.stage.size
	m, err := matroid.Tabulate(matroid.Uniform{R: 0, N: size})
	if err != nil {
		return err
	}
	if ok, err := w.keep(m); !ok {
		return err
	}
	if w.spec.Field == nil {
		return w.abstract(func() (*matroid.Matroid, error) { return m, nil }, factorial(size))
	}
	return w.represented(linear.New(w.geometries.Field, 0, size), factorial(size), size)
}

// keep reports whether m has no forbidden minor, and can be lifted.
func (w *worker) keep(m *matroid.Matroid) (bool, error) {
	for _, finder := range w.forbidden {
		if has, err := finder.In(w.ctx, m); has || err != nil {
			return false, err
		}
	}
	if w.lifts() {
		for _, f := range w.spec.Field.Partial().Witnesses()[1:] {
			if ok, err := w.analyser.Representable(w.ctx, m, f); !ok {
				return false, err
			}
		}
	}
	return true, nil
}

func (w *worker) keepMatrix(a *linear.Matrix) (bool, error) {
	m, err := w.tables[0].FromMatrix(a)
	if err != nil {
		return false, err
	}
	return w.keep(m)
}

// abstract takes a leaf of the search through all matroids, or all simple ones.
func (w *worker) abstract(build func() (*matroid.Matroid, error), automorphisms int64) error {
	st, class := w.stage, w.spec.Class
	if w.sink == nil && (class == All || (class == Simple && st.primal)) {
		w.tally.add(st.rank, automorphisms, 1, both)
		return nil
	}
	m, err := build()
	if err != nil {
		return err
	}
	if (class == Connected && len(invariants.Components(m)) > 1) || (class == ThreeConnected && !invariants.ThreeConnected(m)) ||
		(class == Simple && st.dual && !isCosimple(m)) {
		return nil
	}
	w.tally.add(st.rank, automorphisms, 1, both)
	if w.sink != nil && st.primal {
		err = w.sink.Put(m)
	}
	if w.sink != nil && st.dual && err == nil {
		err = w.sink.Put(w.tables[1].Dual(m))
	}
	return err
}

func isCosimple(m *matroid.Matroid) bool {
	for pair := range matroid.Subsets(m.Size(), min(2, m.Size())) {
		if m.RankOf(m.Ground()&^pair) < m.Rank() {
			return false
		}
	}
	return true
}
