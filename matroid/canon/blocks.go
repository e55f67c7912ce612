package canon

import (
	"slices"

	"github.com/matcat/matcat/matroid"
)

// mix is the output function of the SplitMix64 generator.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

var cellWeights = func() (w [32]uint64) {
	for i := range w {
		w[i] = mix(uint64(i + 1))
	}
	return w
}()

// sums holds a value for each subset of each group of four elements. A sum
// over a set then takes a few look-ups, and no loop of varying length.
type sums [6][16]uint64

// fill makes t give sums of values, for the first groups.
func (t *sums) fill(groups int, values *signatures) {
	for g := range groups {
		a, b, c, d := values[4*g&31], values[(4*g+1)&31], values[(4*g+2)&31], values[(4*g+3)&31]
		ab, cd, row := a+b, c+d, &t[g]
		row[0], row[1], row[2], row[3] = 0, a, b, ab
		row[4], row[5], row[6], row[7] = c, c+a, c+b, c+ab
		row[8], row[9], row[10], row[11] = d, d+a, d+b, d+ab
		row[12], row[13], row[14], row[15] = cd, cd+a, cd+b, cd+ab
	}
}

// collect gives each element the total of the entries for sets that contain it.
func (t *sums) collect(groups int, values *signatures) {
	for g := range groups {
		r := &t[g]
		c, d, cd := r[4]+r[5]+r[6]+r[7], r[8]+r[9]+r[10]+r[11], r[12]+r[13]+r[14]+r[15]
		ab := r[3] + r[7] + r[11] + r[15]
		values[4*g&31] = r[1] + r[5] + r[9] + r[13] + ab
		values[(4*g+1)&31] = r[2] + r[6] + r[10] + r[14] + ab
		values[(4*g+2)&31], values[(4*g+3)&31] = c+cd, d+cd
	}
}

func (t *sums) low(s matroid.Set) uint64  { return t[0][s&15] + t[1][s>>4&15] + t[2][s>>8&15] }
func (t *sums) high(s matroid.Set) uint64 { return t[3][s>>12&15] + t[4][s>>16&15] + t[5][s>>20&15] }

func (t *sums) of(s matroid.Set) uint64 { return t.low(s) + t.high(s) }

// refineByBlocks splits cells until elements of one cell lie in blocks that
// look alike, as far as a hash can tell.
func (l *Labeller) refineByBlocks(p *partition) { l.refineUntil(p, matroid.Full(l.s.Size+1)) }

// refineUntil may stop as soon as cells begin at all the given positions.
func (l *Labeller) refineUntil(p *partition, starts matroid.Set) {
	size := l.s.Size
	groups := (size + 3) / 4
	sig, weights, totals := &l.sig, &l.weights, &l.totals
	for starts&^p.starts != 0 {
		p.weigh(size, sig)
		weights.fill(groups, sig)
		clear(totals[:groups])
		for _, b := range l.s.Blocks {
			s := b.Set
			h := weights.low(s) + uint64(b.Colour)
			if size > 12 {
				h = mix(h + weights.high(s))
				totals[3][s>>12&15] += h
				totals[4][s>>16&15] += h
				totals[5][s>>20&15] += h
			} else {
				h = mix(h)
			}
			totals[0][s&15] += h
			totals[1][s>>4&15] += h
			totals[2][s>>8&15] += h
		}
		totals.collect(groups, sig)
		if !p.split(size, sig) {
			return
		}
	}
}

// findTwins groups the elements that lie in the same blocks or, for a matrix,
// that are parallel. No refinement can part them.
func (l *Labeller) findTwins(p *partition) {
	for start := range p.large(l.s.Size).All() {
		for rest := p.cell(start); rest&(rest-1) != 0; {
			e, class := rest.Min(), rest
			if l.s.Matrix != nil {
				class = l.parallelTo(e, rest)
			} else {
				for _, b := range l.s.Blocks {
					if class &= b.Set ^ (b.Set>>(e&63)&1 - 1); class&(class-1) == 0 {
						break
					}
				}
			}
			for f := range class.All() {
				l.result.twins[f] = class
			}
			rest &^= class
		}
	}
}

// relabelling returns the sums that relabel a set, and multiply it by a power of 2.
func (l *Labeller) relabelling(order []int, times uint64) *sums {
	for i, e := range order {
		l.sig[e&31] = times << (i & 31)
	}
	l.weights.fill((len(order)+3)/4, &l.sig)
	return &l.weights
}

// blockKey returns the relabelled blocks, each as set·256 + colour, in increasing order.
func (l *Labeller) blockKey(key []uint32, order []int) []uint32 {
	images := l.relabelling(order, 256)
	key = key[:0]
	for _, b := range l.s.Blocks {
		key = append(key, uint32(images.of(b.Set))|uint32(b.Colour))
	}
	if len(order) > 12 || len(key) < 8 {
		slices.Sort(key)
		return key
	}
	// Few enough sets are possible to sort by marking them.
	var marks [64]matroid.Set
	var used matroid.Set
	colours := &l.colours
	for _, k := range key {
		s := k >> 8 & 4095
		marks[s>>6] |= 1 << (s & 63)
		used |= 1 << (s >> 6)
		colours[s] = uint8(k)
	}
	key = key[:0]
	for high := range used.All() {
		for low := range marks[high&63].All() {
			s := uint32(high<<6|low) & 4095
			key = append(key, s<<8|uint32(colours[s]))
		}
	}
	return key
}
