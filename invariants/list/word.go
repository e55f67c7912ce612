package list

import "math/bits"

// wordBases is nextActive for a binary matroid on at most 64 elements.
//
// Most exchanges are among the first few elements, and while the others stand
// still only the tableau of the first ones matters. So the tableau is kept at
// several widths, and a wider one catches up only when an exchange needs it.
type wordBases struct {
	closest       bool
	basis, active uint64
	allowed       [64]uint64
	// The narrowest tableau has a byte for each of the first eight elements.
	first, firstAllowed uint64
	wider               []window
}

// A window is the tableau of the elements in span, as of some earlier basis
// that agrees with the present one outside the next narrower window.
type window struct {
	span, basis uint64
	neighbours  [64]uint64
}

const byteOnes = 0x0101010101010101

func newWordBases(t *binaryTableau) *wordBases {
	w := &wordBases{closest: t.order == Closest, basis: t.basis[0], active: t.active[0]}
	whole := window{span: t.active[0], basis: w.basis}
	for e := range t.size {
		whole.neighbours[e], w.allowed[e] = t.neighbours[e][0], t.allowed[e][0]
	}
	w.firstAllowed = packBytes(&w.allowed)
	for width := 14; width+3 < t.size; width += width / 2 {
		w.wider = append(w.wider, window{span: 1<<width - 1})
	}
	w.wider = append(w.wider, whole)
	w.narrow(len(w.wider) - 1)
	return w
}

func packBytes(rows *[64]uint64) (packed uint64) {
	for e, row := range rows[:8] {
		packed |= row & 0xff << (8 * e)
	}
	return packed
}

// narrow copies a window that is up to date into the narrower ones.
func (w *wordBases) narrow(level int) {
	from := &w.wider[level]
	for i := range level {
		to := &w.wider[i]
		to.basis = w.basis
		copy(to.neighbours[:bits.Len64(to.span)], from.neighbours[:])
	}
	w.first = packBytes(&from.neighbours)
}

func (x *window) exchange(e, f int) {
	pair := uint64(1)<<(e&63) | 1<<(f&63)
	ofE, ofF := x.neighbours[e&63]|pair, x.neighbours[f&63]|pair
	for rest := ofE & x.span &^ pair; rest != 0; rest &= rest - 1 {
		x.neighbours[bits.TrailingZeros64(rest)&63] ^= ofF
	}
	for rest := ofF & x.span &^ pair; rest != 0; rest &= rest - 1 {
		x.neighbours[bits.TrailingZeros64(rest)&63] ^= ofE
	}
	x.neighbours[e&63], x.neighbours[f&63] = ofF&^(1<<(e&63)), ofE&^(1<<(f&63))
	x.basis ^= pair
}

// spread moves bit i of a byte to the bottom of byte i.
func spread(b uint64) uint64 { return (b*byteOnes&0x8040201008040201 + 0x7f*byteOnes) >> 7 & byteOnes }

func (w *wordBases) step(e int, partners uint64, exchanged *[2]int) (f int) {
	if f = bits.TrailingZeros64(partners); w.closest {
		f = bits.Len64(partners) - 1
	}
	bit := uint64(1) << (e & 63)
	w.basis ^= bit | 1<<(f&63)
	w.active = w.active&^bit | (bit - 1)
	*exchanged = [2]int{e, f}
	return f
}

func (w *wordBases) next(exchanged *[2]int) bool {
	if options := w.first & w.firstAllowed & (spread(w.active&0xff) * 0xff); options != 0 {
		atE := bits.TrailingZeros64(options) & 56
		f := w.step(atE/8, options>>atE&0xff, exchanged)
		atF, bitE, bitF := 8*f&56, uint64(1)<<(atE/8), uint64(1)<<(f&7)
		ofE, ofF := w.first>>atE&0xff|bitE, w.first>>atF&0xff|bitF
		// Two outer products settle all rows but those of e and f.
		changed := (w.first ^ spread(ofE)*ofF ^ spread(ofF)*ofE) &^ (0xff<<atE | 0xff<<atF)
		w.first = changed | ofF&^bitE<<atE | ofE&^bitF<<atF
		return true
	}
	searched := uint64(0xff)
	for level := range w.wider {
		x := &w.wider[level]
		for differ := x.basis ^ w.basis; differ != 0; differ = x.basis ^ w.basis {
			e := bits.TrailingZeros64(differ)
			x.exchange(e, bits.TrailingZeros64(x.neighbours[e]&differ))
		}
		for rest := w.active & x.span &^ searched; rest != 0; rest &= rest - 1 {
			e := bits.TrailingZeros64(rest) & 63
			if partners := x.neighbours[e] & w.allowed[e]; partners != 0 {
				x.exchange(e, w.step(e, partners, exchanged))
				w.narrow(level)
				return true
			}
		}
		searched = x.span
	}
	return false
}
