package canon

import (
	"math/bits"

	"github.com/matcat/matcat/matroid"
)

// A partition is an ordered list of cells. Within a cell, elements increase.
type partition struct {
	order [matroid.MaxSize]uint8
	// starts has the position in order at which each cell begins, and the size.
	starts matroid.Set
}

// signatures holds a value for each element, padded to whole groups of four.
type signatures [32]uint64

func (p *partition) isDiscrete(size int) bool { return p.starts == matroid.Full(size+1) }

// large returns the starts of the cells with more than one element.
func (p *partition) large(size int) matroid.Set {
	return p.starts &^ (p.starts >> 1) & matroid.Full(size)
}

// end returns the position after the cell that begins at start.
func (p *partition) end(start int) int { return start + 1 + (p.starts >> (start + 1)).Min() }

func (p *partition) cell(start int) matroid.Set {
	var s matroid.Set
	for _, e := range p.order[start:p.end(start)] {
		s = s.With(int(e))
	}
	return s
}

// weigh gives each element a weight that depends on where its cell starts.
func (p *partition) weigh(size int, weights *signatures) {
	start := 0
	for i, e := range p.order[:size] {
		if p.starts.Has(i) {
			start = i
		}
		weights[e&31] = cellWeights[start&31]
	}
}

// split divides each cell by increasing signature, and reports whether any divided.
func (p *partition) split(size int, sig *signatures) bool {
	before := p.starts
	var keys [matroid.MaxSize]uint64
	var sorted [32]uint8
	for start := range p.large(size).All() {
		cell := p.order[start:p.end(start)]
		var differences uint64
		for i, e := range cell {
			keys[i] = sig[e&31]
			differences |= keys[i] ^ keys[0]
		}
		if differences == 0 {
			continue
		}
		// Counting the smaller ones sorts stably with no branch to mispredict.
		var taken matroid.Set
		for i, e := range cell {
			own, count := keys[i], uint64(0)
			for _, key := range keys[:len(cell)] {
				_, borrow := bits.Sub64(key, own, 0)
				count += borrow
			}
			smaller := int(count)
			p.starts = p.starts.With(start + smaller)
			at := (^taken &^ matroid.Full(smaller&31)).Min()
			sorted[at&31], taken = e, taken.With(at)
		}
		copy(cell, sorted[:])
	}
	return p.starts != before
}

// individualise moves a proper subset of the cell at start into a cell before the rest.
func (p *partition) individualise(start int, subset matroid.Set) {
	rest, at := p.cell(start)&^subset, start
	for _, part := range [2]matroid.Set{subset, rest} {
		p.starts = p.starts.With(at)
		for e := range part.All() {
			p.order[at] = uint8(e)
			at++
		}
	}
}
