package canon

import (
	"math/big"

	"github.com/matcat/matcat/matroid"
)

// A Labelling is a canonical order of a structure's elements, with the
// structure's automorphism group.
type Labelling struct {
	// Order lists the elements: Order[i] gets the label i.
	Order []int

	// twins[e] is the class of the elements that can trade places with e while
	// all others stay. The search permutes whole classes.
	twins      [matroid.MaxSize]matroid.Set
	generators []automorphism
	// factors are the orbit lengths along a chain of stabilisers.
	factors []uint8
}

type automorphism struct {
	image [matroid.MaxSize]uint8
	moved matroid.Set
}

// Automorphisms returns the order of the group.
func (g *Labelling) Automorphisms() *big.Int {
	order := big.NewInt(1)
	for _, n := range g.factors {
		order.Mul(order, big.NewInt(int64(n)))
	}
	return order
}

// SmallAutomorphisms is Automorphisms for at most 20 elements, where it fits.
func (g *Labelling) SmallAutomorphisms() int64 {
	order := int64(1)
	for _, n := range g.factors {
		order *= int64(n)
	}
	return order
}

// Generators returns generators of the group, each as the images of the elements.
func (g *Labelling) Generators() [][]int { return g.AppendGenerators(nil) }

// AppendGenerators appends generators to dst, reusing the slices beyond its length.
func (g *Labelling) AppendGenerators(dst [][]int) [][]int {
	identity := func() []int {
		var p []int
		if len(dst) < cap(dst) {
			p = dst[:len(dst)+1][len(dst)][:0]
		}
		for e := range g.Order {
			p = append(p, e)
		}
		dst = append(dst, p)
		return p
	}
	for i := range g.generators {
		p := identity()
		for e := range p {
			p[e] = int(g.generators[i].image[e])
		}
	}
	for e := range g.Order {
		if later := g.twins[e] &^ matroid.Full(e+1); later != 0 {
			p := identity()
			p[e], p[later.Min()] = later.Min(), e
		}
	}
	return dst
}

// Orbit returns the orbit of e under the group.
func (g *Labelling) Orbit(e int) matroid.Set { return g.orbits(g.twins[e], 0) }

// Orbits returns the orbits, by least element.
func (g *Labelling) Orbits() []matroid.Set {
	var orbits []matroid.Set
	for rest := matroid.Full(len(g.Order)); rest != 0; rest &^= orbits[len(orbits)-1] {
		orbits = append(orbits, g.Orbit(rest.Min()))
	}
	return orbits
}

// orbits closes s under the known automorphisms that move nothing in fixed.
func (g *Labelling) orbits(s, fixed matroid.Set) matroid.Set {
	for todo := s; todo != 0; {
		var images matroid.Set
		for i := range g.generators {
			if a := &g.generators[i]; a.moved&fixed == 0 {
				for e := range (todo & a.moved).All() {
					images = images.With(int(a.image[e]))
				}
			}
		}
		todo = images &^ s
		s |= images
	}
	return s
}
