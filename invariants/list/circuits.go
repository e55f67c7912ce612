package list

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/matcat/matcat/matroid"
)

// A circuitSearch lists circuits, or with the two sides of the tableau swapped,
// cocircuits. It grows an independent set within the basis. A circuit through
// that set cannot meet a cocircuit in one element, so it must take one more from
// the fundamental cocircuit of each member, and the search branches on the smallest.
type circuitSearch struct {
	ticker
	*Bases
	dual bool
	// set has the elements that are taken, and members lists them.
	set, banned bitset
	members     []int
	// choices is a stack of the elements that are being branched on.
	choices []int
	visit   func(bitset) error
}

func newCircuitSearch(t ticker, o matroid.Oracle, dual bool, avoid []int) *circuitSearch {
	b, _ := NewBases(o, BasisOptions{}) // the default options are always valid
	c := &circuitSearch{ticker: t, Bases: b, dual: dual, set: newBitset(o.Size()), banned: newBitset(o.Size())}
	for _, e := range avoid {
		c.ban(e)
	}
	return c
}

// outside returns the skip with which a bitset's next finds elements outside the basis, or the cobasis.
func (c *circuitSearch) outside() uint64 {
	if c.dual {
		return 0
	}
	return ^uint64(0)
}

func (c *circuitSearch) inside(e int) bool { return c.basis.has(e) != c.dual }

// appendOptions appends up to most elements that are not banned and can replace e.
func (c *circuitSearch) appendOptions(dst []int, e, most int) []int {
	for f := c.basis.next(0, c.outside()); f < c.size && most > 0; f = c.basis.next(f+1, c.outside()) {
		if !c.banned.has(f) && c.oracle.adjacent(e, f) {
			dst, most = append(dst, f), most-1
		}
	}
	return dst
}

// ban excludes e for good, and takes it out of the basis, so that cocircuits shrink.
func (c *circuitSearch) ban(e int) {
	c.banned.flip(e)
	if !c.inside(e) {
		return
	}
	if options := c.appendOptions(nil, e, 1); options != nil {
		c.exchange(e, options[0])
	}
}

// run visits the circuits that contain the given elements.
func (c *circuitSearch) run(containing []int, visit func(bitset) error) error {
	if c.visit = visit; len(containing) > 0 {
		return c.take(containing[0], containing[1:])
	}
	for e := range c.size {
		if !c.banned.has(e) {
			if err := c.take(e, nil); err != nil {
				return err
			}
			c.ban(e)
		}
	}
	return nil
}

// replaceable returns an element of the basis, other than the members, that f can replace, or -1.
func (c *circuitSearch) replaceable(f int) int {
	for g := c.basis.next(0, ^c.outside()); g < c.size; g = c.basis.next(g+1, ^c.outside()) {
		if !c.set.has(g) && c.oracle.adjacent(g, f) {
			return g
		}
	}
	return -1
}

// take visits the circuits that contain the members, f and the required elements.
func (c *circuitSearch) take(f int, required []int) (err error) {
	c.set.flip(f)
	defer c.set.flip(f)
	if !c.inside(f) {
		g := c.replaceable(f)
		if g < 0 { // f closes a circuit, which must use them all
			if len(required) > 0 || slices.ContainsFunc(c.members, func(e int) bool { return !c.oracle.adjacent(e, f) }) {
				return nil
			}
			return c.visit(c.set)
		}
		c.exchange(g, f)
		defer c.exchange(g, f)
	}
	c.members = append(c.members, f)
	if len(required) > 0 {
		err = c.take(required[0], required[1:])
	} else {
		err = c.branch()
	}
	c.members = c.members[:len(c.members)-1]
	return err
}

// pushChoices pushes the options of the member that has fewest, and returns where they start.
func (c *circuitSearch) pushChoices() int {
	start, fewest := len(c.choices), c.size
	for _, e := range slices.Backward(c.members) {
		end := len(c.choices)
		if c.choices = c.appendOptions(c.choices, e, fewest); len(c.choices)-end < fewest {
			fewest = copy(c.choices[start:], c.choices[end:])
		}
		if c.choices = c.choices[:start+fewest]; fewest == 0 {
			break
		}
	}
	return start
}

func (c *circuitSearch) branch() error {
	start, err := c.pushChoices(), c.cancelled()
	end := len(c.choices)
	for i := start; i < end; i++ {
		if err == nil {
			err = c.take(c.choices[i], nil)
		}
		c.banned.flip(c.choices[i])
	}
	for _, f := range c.choices[start:] {
		c.banned.flip(f)
	}
	c.choices = c.choices[:start]
	return err
}

// probe follows one random path, and leaves the search fit for nothing else.
func (c *circuitSearch) probe(random *rand.Rand, containing []int) (bits float64) {
	clear(c.set)
	c.members = c.members[:0]
	banned, path := slices.Clone(c.banned), slices.Clone(containing)
	defer copy(c.banned, banned)
	if len(path) == 0 {
		path = append(path, c.banned.next(0, ^uint64(0)))
	}
	for i := 0; i < len(path) && path[i] < c.size && bits <= 3*hopeless; i++ {
		f := path[i]
		if !c.inside(f) {
			g := c.replaceable(f)
			if g < 0 {
				break
			}
			c.exchange(g, f)
		}
		c.set.flip(f)
		if c.members, c.choices = append(c.members, f), c.choices[:0]; i+1 < len(path) {
			continue
		}
		// Early choices that close no circuit have the most below them.
		c.pushChoices()
		c.choices = slices.DeleteFunc(c.choices, func(f int) bool { return c.replaceable(f) < 0 })
		if spread := min(len(c.choices), 3); spread > 0 {
			choice := random.IntN(spread)
			for _, skipped := range c.choices[:choice] {
				c.banned.flip(skipped)
			}
			path, bits = append(path, c.choices[choice]), bits+math.Log2(float64(spread))
		}
	}
	return bits
}
