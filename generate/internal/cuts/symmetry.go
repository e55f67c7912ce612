package cuts

import (
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
)

// maxListed bounds the groups whose elements are listed. With a larger one, a
// parent tells its children apart by their canonical forms.
const maxListed = 20000

// symmetry is a parent's automorphism group as it acts on the hyperplanes.
type symmetry struct {
	order int64
	// actions is the number of distinct permutations of the hyperplanes.
	actions    int64
	generators []string
	// elements lists those permutations once one is needed, the identity first.
	elements []string

	seen       map[string]bool
	relabelled []matroid.Set
	key        []byte
}

func (p *parent) listed() bool { return p.actions <= maxListed }

func (p *parent) loadSymmetry(m *matroid.Matroid, labelling *canon.Labelling) {
	p.order = labelling.SmallAutomorphisms()
	// Permuting loops, or parallel elements, moves no hyperplane.
	p.actions = p.order
	for e, loops := 0, m.Loops(); e < p.size; e++ {
		class := loops
		if !loops.Has(e) {
			class = m.Closure(matroid.SetOf(e)) &^ loops
		}
		p.actions /= int64((class & matroid.Full(e+1)).Len())
	}
	p.generators, p.elements = p.generators[:0], p.elements[:0]
	if !p.listed() {
		p.seen = map[string]bool{}
		return
	}
	for _, image := range labelling.Generators() {
		p.key = p.key[:0]
		for _, set := range p.sets {
			p.key = append(p.key, byte(p.place(set.Map(image))))
		}
		p.generators = append(p.generators, string(p.key))
	}
}

func (p *parent) listElements() {
	p.key = p.key[:0]
	for h := range p.sets {
		p.key = append(p.key, byte(h))
	}
	p.elements = append(p.elements, string(p.key))
	known := map[string]bool{p.elements[0]: true}
	for next := 0; int64(len(p.elements)) < p.actions; next++ {
		for _, g := range p.generators {
			for h := range p.key {
				p.key[h] = g[p.elements[next][h]]
			}
			if !known[string(p.key)] {
				product := string(p.key)
				known[product], p.elements = true, append(p.elements, product)
			}
		}
	}
}

// stabiliserIfLeast returns the order of p.cut's stabiliser, or 0 if the cut is
// not the least of its orbit.
func (p *parent) stabiliserIfLeast() int64 {
	if p.actions == 1 {
		return p.order
	}
	if len(p.elements) == 0 {
		p.listElements()
	}
	members := p.key[:0]
	for rest := p.cut; !rest.empty(); rest = rest.minus(only(rest.first())) {
		members = append(members, byte(rest.first()))
	}
	p.key = members
	fixing := int64(1)
	for i, g := range p.elements[1:] {
		var image subclass
		for _, h := range members {
			image = image.or(only(int(g[h])))
		}
		if image == p.cut {
			fixing++
		} else if image.less(p.cut) {
			// What rejects one cut tends to reject the next.
			p.elements[1+i], p.elements[1+i/2] = p.elements[1+i/2], g
			return 0
		}
	}
	return p.order / p.actions * fixing
}
