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
	// firstActive is firstAllowed without the bytes of the inactive elements.
	first, firstAllowed, firstActive uint64
	wider                            []window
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

func packBytes(r *[64]uint64) uint64 {
	return r[0]&0xff | r[1]&0xff<<8 | r[2]&0xff<<16 | r[3]&0xff<<24 | r[4]&0xff<<32 | r[5]&0xff<<40 | r[6]&0xff<<48 | r[7]<<56
}

// narrow copies a window that is up to date into the narrower ones.
func (w *wordBases) narrow(level int) {
	from := &w.wider[level]
	for i := range level {
		to := &w.wider[i]
		to.basis = w.basis
		copy(to.neighbours[:bits.Len64(to.span)], from.neighbours[:])
	}
	w.first, w.firstActive = packBytes(&from.neighbours), w.firstAllowed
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
	options := w.first & w.firstActive
	if options == 0 {
		return w.nextWider(exchanged)
	}
	atE := bits.TrailingZeros64(options) & 56
	partners := options >> atE & 0xff
	e, f := atE>>3, bits.TrailingZeros64(partners)&7
	if w.closest {
		f = (bits.Len64(partners|1) - 1) & 7
	}
	atF, bitE, bitF := f<<3, uint64(1)<<e, uint64(1)<<f
	// The tableau is symmetric, so a column is a row spread over the bytes, and two
	// outer products settle all rows but those of e and f.
	ofE, ofF := w.first>>atE&0xff|bitE, w.first>>atF&0xff|bitF
	changed := (w.first ^ (w.first>>e&byteOnes)*ofF ^ (w.first>>f&byteOnes)*ofE) &^ (0xff<<atE | 0xff<<atF)
	w.first = changed | ofF&^bitE<<atE | ofE&^bitF<<atF
	w.firstActive = w.firstActive&^(0xff<<atE) | w.firstAllowed&(1<<atE-1)
	w.basis ^= bitE | bitF
	*exchanged = [2]int{e, f}
	return true
}

func (w *wordBases) nextWider(exchanged *[2]int) bool {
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
