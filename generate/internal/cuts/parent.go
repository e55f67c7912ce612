package cuts

import (
	"math/bits"
	"slices"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
)

// A subclass is a set of hyperplanes, by their places in a parent's list.
type subclass struct{ low, high uint64 }

func only(h int) subclass                    { return subclass{1 << uint(h), 1 << uint(h-64)} }
func (s subclass) or(t subclass) subclass    { return subclass{s.low | t.low, s.high | t.high} }
func (s subclass) minus(t subclass) subclass { return subclass{s.low &^ t.low, s.high &^ t.high} }
func (s subclass) meets(t subclass) bool     { return s.low&t.low|s.high&t.high != 0 }
func (s subclass) has(h int) bool            { return s.meets(only(h)) }
func (s subclass) empty() bool               { return s.low|s.high == 0 }
func (s subclass) less(t subclass) bool      { return s.high < t.high || s.high == t.high && s.low < t.low }

// first returns the least member of a nonempty subclass.
func (s subclass) first() int {
	if s.low != 0 {
		return bits.TrailingZeros64(s.low)
	}
	return 64 + bits.TrailingZeros64(s.high)
}

// A budget has a byte for each old element: 128 plus how many more non-bases it
// is in than the new element. The top bits show at once if any is overdrawn.
type budget struct{ a, b, c uint64 }

func (x budget) minus(y budget) budget  { return budget{x.a - y.a, x.b - y.b, x.c - y.c} }
func (x budget) covers(top budget) bool { return top.a&^x.a|top.b&^x.b|top.c&^x.c == 0 }
func (x *budget) word(e int) *uint64    { return [3]*uint64{&x.a, &x.b, &x.c}[e/8] }
func (x *budget) add(e, n int)          { *x.word(e) += uint64(n) << (e % 8 * 8) }
func (x *budget) of(e int) int          { return int(*x.word(e)>>(e%8*8)&255) - 128 }

type hyperplane struct {
	set matroid.Set
	// cost is what putting the new element on it takes from the budget.
	cost budget
	// pencils has, for each coline in it, all the hyperplanes on that coline.
	pencils []subclass
	// completed has its bases, each with the new element.
	completed []matroid.Set
}

// A parent is a matroid prepared for extending.
type parent struct {
	size, rank  int
	bases       []matroid.Set
	hyperplanes []hyperplane
	sets        []matroid.Set // of the hyperplanes, increasing
	all         subclass
	// longColines are those with which the new element would form a dependent hyperplane.
	longColines []coline
	// stars has the hyperplanes through each element, if parallel ones are unwanted.
	stars   []subclass
	coloops matroid.Set
	without [matroid.MaxSize]int // the hyperplane that lacks a coloop
	// guarded has the top bits of the elements that are sure to be eligible.
	guarded budget

	// The subclass being visited, and its budget.
	cut  subclass
	left budget
	symmetry
}

type coline struct {
	set    matroid.Set
	pencil subclass
}

// load prepares m, and returns the budget of its free extension and whether that is in credit.
func (p *parent) load(m *matroid.Matroid, simple bool) (start budget, fertile bool) {
	p.size, p.rank, p.coloops, p.cut = m.Size(), m.Rank(), m.Coloops(), subclass{}
	p.bases = slices.AppendSeq(p.bases[:0], m.Bases())
	p.loadFlats(m, simple)

	// credit[e] = the non-bases with e, less the dependent (r−1)-sets without it.
	var credit [matroid.MaxSize]int
	for e := range p.size {
		credit[e] = int(matroid.Binomial(p.size-1, p.rank-1))
	}
	for _, basis := range p.bases {
		for e := range basis.All() {
			credit[e]--
		}
	}
	for s := range matroid.Subsets(p.size, p.rank-1) {
		outside := m.Ground() &^ s
		if m.RankOf(s) < p.rank-1 {
			for e := range outside.All() {
				credit[e]--
			}
			continue
		}
		h := &p.hyperplanes[p.place(m.Closure(s))]
		h.completed = append(h.completed, s.With(p.size))
		for e := range outside.All() {
			h.cost.add(e, 1)
		}
	}
	p.guarded = budget{}
	for e := range p.size {
		// All hyperplanes together cost less than 127, so clamping changes no sign.
		start.add(e, 128+min(max(credit[e], -1), 127))
		if p.coloops.Has(e) {
			p.without[e] = p.place(m.Ground().Without(e))
		} else {
			p.guarded.add(e, 128)
		}
	}
	return start, start.covers(p.guarded) && !p.parallel(subclass{})
}

func (p *parent) place(hyperplane matroid.Set) int {
	h, _ := slices.BinarySearch(p.sets, hyperplane)
	return h
}

func (p *parent) above(s matroid.Set) (all subclass) {
	for h, set := range p.sets {
		if s&^set == 0 {
			all = all.or(only(h))
		}
	}
	return all
}

func (p *parent) loadFlats(m *matroid.Matroid, simple bool) {
	p.sets = slices.AppendSeq(p.sets[:0], m.FlatsOfRank(p.rank-1))
	p.hyperplanes = slices.Grow(p.hyperplanes[:0], len(p.sets))[:len(p.sets)]
	for i, set := range p.sets {
		h := &p.hyperplanes[i]
		*h = hyperplane{set: set, pencils: h.pencils[:0], completed: h.completed[:0]}
	}
	p.all, p.longColines, p.stars = p.above(0), p.longColines[:0], p.stars[:0]
	for set := range m.FlatsOfRank(p.rank - 2) {
		pencil := p.above(set)
		if set.Len() >= p.rank-1 {
			p.longColines = append(p.longColines, coline{set, pencil})
		}
		for rest := pencil; !rest.empty(); rest = rest.minus(only(rest.first())) {
			h := &p.hyperplanes[rest.first()]
			h.pencils = append(h.pencils, pencil)
		}
	}
	for e := 0; e < p.size && simple; e++ {
		p.stars = append(p.stars, p.above(matroid.SetOf(e)))
	}
}

// parallel reports whether the cut puts the new element on an old one, when that is unwanted.
func (p *parent) parallel(cut subclass) bool {
	for _, star := range p.stars {
		if star.minus(cut).empty() {
			return true
		}
	}
	return false
}

// search visits p.cut and each larger subclass within open that the budget allows.
func (p *parent) search(left budget, open subclass, visit func(*budget) error) error {
	cut := p.cut
	p.left = left
	if err := visit(&p.left); err != nil {
		return err
	}
	for rest := open; !rest.empty(); {
		h := rest.first()
		if rest = rest.minus(only(h)); !left.minus(p.hyperplanes[h].cost).covers(p.guarded) {
			open = open.minus(only(h))
		}
	}
	for !open.empty() {
		h := open.first()
		if larger, after, ok := p.close(cut, h, open, left); ok {
			p.cut = larger
			if err := p.search(after, open.minus(larger), visit); err != nil {
				return err
			}
		}
		open = open.minus(only(h))
	}
	return nil
}

// close returns the least linear subclass with cut and h: two hyperplanes on a
// coline bring in the others. It fails if that leaves open or the budget.
func (p *parent) close(cut subclass, h int, open subclass, left budget) (subclass, budget, bool) {
	allowed := open.or(cut)
	for todo := only(h); !todo.empty(); {
		h := todo.first()
		added := &p.hyperplanes[h]
		if left = left.minus(added.cost); !left.covers(p.guarded) {
			return cut, left, false
		}
		for _, pencil := range added.pencils {
			if pencil.meets(cut) {
				todo = todo.or(pencil)
			}
		}
		cut = cut.or(only(h))
		if todo = todo.minus(cut); !todo.minus(allowed).empty() {
			return cut, left, false
		}
	}
	return cut, left, !p.parallel(cut)
}

// appendDependentHyperplanes appends those of the extension by p.cut. With the
// size and the rank, they determine it.
func (p *parent) appendDependentHyperplanes(blocks []canon.Block) []canon.Block {
	for h, set := range p.sets {
		if p.cut.has(h) {
			blocks = append(blocks, canon.Block{Set: set.With(p.size)})
		} else if set.Len() >= p.rank {
			blocks = append(blocks, canon.Block{Set: set})
		}
	}
	for _, c := range p.longColines {
		if !c.pencil.meets(p.cut) {
			blocks = append(blocks, canon.Block{Set: c.set.With(p.size)})
		}
	}
	return blocks
}
