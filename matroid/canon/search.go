package canon

import (
	"slices"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/linear"
)

// A Block is a set of elements with a colour.
type Block struct {
	Set    matroid.Set
	Colour uint8
}

// A Structure is what a Labeller labels: distinct blocks on at most
// matroid.MaxSize elements, or a represented matroid.
type Structure struct {
	Size   int
	Blocks []Block
	// Matrix, if set, is the structure. Blocks then only guide the search, and
	// must be an invariant of the represented matroid.
	Matrix *linear.Matrix
	// Colours, if set, must be an invariant of the structure, one for each
	// element. Elements of lower colour get lower labels.
	Colours []uint64
}

// A Labeller finds canonical labellings by individualising and refining, as
// nauty does for graphs. It allocates only while it warms up, and each result
// lasts until its next use. The zero Labeller is ready.
type Labeller struct {
	s      Structure
	result Labelling
	stack  [matroid.MaxSize + 1]partition
	// The leaf being visited, the first one, and the least so far.
	now, first, best leaf
	leaves           int

	// rooted says that the root has had all its refining.
	rooted bool

	matrixScratch
	sig             signatures
	weights, totals sums
	blocks          []Block
	key             []uint32
	colours         [4096]uint8
	text            []byte
	second          *Labeller
}

type leaf struct {
	order []int
	path  [matroid.MaxSize]uint8 // the elements individualised on the way
	key   []uint32
}

func (a *leaf) set(b *leaf) {
	a.order, a.key, a.path = append(a.order[:0], b.order...), append(a.key[:0], b.key...), b.path
}

// Labelling returns the result of the last search.
func (l *Labeller) Labelling() *Labelling { return &l.result }

// Refine starts on s, and returns the elements that may yet get the label 0.
// That often settles a question without the cost of Search.
func (l *Labeller) Refine(s Structure) matroid.Set {
	l.s, l.rooted, l.slicedRows = s, s.Size == 0, l.slicedRows[:0]
	p := &l.stack[0]
	p.starts = matroid.SetOf(0, s.Size)
	for e := range s.Size {
		p.order[e], l.result.twins[e] = uint8(e), 1<<e
	}
	if s.Size == 0 {
		return 0
	}
	if s.Colours != nil {
		copy(l.sig[:], s.Colours)
		p.split(s.Size, &l.sig)
	}
	if l.refineUntil(p, matroid.SetOf(1)); !p.starts.Has(1) {
		l.finishRoot()
	}
	return p.cell(0)
}

// finishRoot follows refining by blocks, once that has come to rest.
func (l *Labeller) finishRoot() {
	p := &l.stack[0]
	l.findTwins(p)
	if l.s.Matrix != nil && l.refineByCrossRatios(p) {
		l.refineByBlocks(p)
	}
	l.rooted = true
}

// root returns the root, fully refined.
func (l *Labeller) root() *partition {
	if !l.rooted {
		l.refineByBlocks(&l.stack[0])
		l.finishRoot()
	}
	return &l.stack[0]
}

// Search finishes what Refine started.
func (l *Labeller) Search() *Labelling {
	g := &l.result
	g.generators, g.factors, l.leaves = g.generators[:0], g.factors[:0], 0
	l.root()
	l.search(0, 0)
	g.Order = l.best.order
	for e := range l.s.Size {
		if n := (g.twins[e] & matroid.Full(e+1)).Len(); n > 1 {
			g.factors = append(g.factors, uint8(n))
		}
	}
	return g
}

// target returns the start of the first cell that is not a class of twins, or -1.
func (l *Labeller) target(p *partition) int {
	for start := range p.large(l.s.Size).All() {
		if l.result.twins[p.order[start]].Len() < p.end(start)-start {
			return start
		}
	}
	return -1
}

// search explores the node at the given depth, whose path has individualised
// fixed. It returns the depth at which exploring should go on.
func (l *Labeller) search(depth int, fixed matroid.Set) int {
	p, g := &l.stack[depth], &l.result
	start := l.target(p)
	// At the root, coordinates would cost as much as the few leaves that they save.
	for start >= 0 && depth > 0 && l.s.Matrix != nil && (l.refineByCoordinates(p) || l.refineByCrossRatios(p)) {
		l.refineByBlocks(p)
		start = l.target(p)
	}
	if start < 0 {
		return l.visit(depth)
	}
	onFirstPath, cell := l.leaves == 0, p.cell(start)
	for done := matroid.Set(0); cell&^done != 0; {
		e := (cell &^ done).Min()
		child := &l.stack[depth+1]
		*child = *p
		child.individualise(start, g.twins[e])
		l.refineByBlocks(child)
		l.now.path[depth] = uint8(e)
		if resume := l.search(depth+1, fixed|g.twins[e]); resume < depth {
			return resume
		}
		done = g.orbits(done|g.twins[e], fixed)
	}
	if onFirstPath {
		class := g.twins[cell.Min()]
		g.factors = append(g.factors, uint8(g.orbits(class, fixed).Len()/class.Len()))
	}
	return depth
}

// visit compares a leaf with the first and the best. An equal one gives an
// automorphism, which maps a subtree already explored onto the present one.
func (l *Labeller) visit(depth int) int {
	now := &l.now
	now.order, now.key = now.order[:0], now.key[:0]
	for _, e := range l.stack[depth].order[:l.s.Size] {
		now.order = append(now.order, int(e))
	}
	switch {
	case depth == 0: // the only leaf
	case l.s.Matrix != nil:
		now.key = l.matrixKey(now.key, now.order)
	default:
		now.key = l.blockKey(now.key, now.order)
	}
	if l.leaves++; l.leaves == 1 {
		l.first.set(now)
		l.best.set(now)
		return depth
	}
	same := &l.first
	if !slices.Equal(now.key, same.key) {
		same = &l.best
		if c := slices.Compare(now.key, same.key); c != 0 {
			if c < 0 {
				same.set(now)
			}
			return depth
		}
	}
	var a automorphism
	for i, e := range same.order {
		if a.image[e] = uint8(now.order[i]); e != now.order[i] {
			a.moved = a.moved.With(e)
		}
	}
	l.result.generators = append(l.result.generators, a)
	shared := 0
	for now.path[shared] == same.path[shared] {
		shared++
	}
	return shared
}
