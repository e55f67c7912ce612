package table

import (
	"math/bits"
	"slices"

	"github.com/matcat/matcat/matroid/field"
)

// This file expands determinants bit-sliced: a word holds one bit of the
// determinants of 64 sets of rows. GF(2^k) takes a plane of words for each
// coefficient; GF(3) takes one for the value 1 and one for -1.

// planesOf returns the number of planes, or 0 if f is not sliced.
func planesOf(f *field.Field) int {
	if f.Order() == 3 {
		return 2
	}
	if f.Characteristic() == 2 {
		return bits.TrailingZeros(uint(f.Order()))
	}
	return 0
}

// without[i] has the bits of the sets below 64 that lack row i, and odd[i]
// those of the sets with an odd number of rows below i.
var without, odd = func() (without, odd [7]uint64) {
	for i := range odd {
		for s := range uint(64) {
			without[i] |= uint64(^s>>i&1) << s
			odd[i] |= uint64(bits.OnesCount(s&(1<<i-1))&1) << s
		}
	}
	return without, odd
}()

func (m *Minors) startSliced(planes int) {
	size := planes * ((1<<m.rows + 63) / 64)
	m.planes = slices.Grow(m.planes[:0], size*(m.rows+1))[:size*(m.rows+1)]
	clear(m.planes[:size])
	m.planes[0] = 1
	m.sliced(m.planes, size, planes, 0, 0)
}

// sliced adds each column from the given one on. The first size words of stack
// hold the determinants of the chosen columns, the planes of a word adjacent.
func (m *Minors) sliced(stack []uint64, size, planes, from int, chosen uint32) {
	if len(stack) == size {
		return
	}
	f, src, dst := m.reduced.Field, stack[:size], stack[size:2*size]
	for j := from; j < m.cols; j++ {
		clear(dst)
		for i, x := range m.columns[j][:m.rows] {
			switch {
			case x == 0:
			case f.Order() == 3:
				addRowTernary(dst, src, i, x)
			default:
				addRowEven(dst, src, i, x, f, planes)
			}
		}
		with, found := chosen|m.colBit[j], false
		for w := 0; w*planes < size; w++ {
			var nonzero uint64
			for _, plane := range dst[w*planes:][:planes] {
				nonzero |= plane
			}
			if nonzero != 0 {
				m.mark(w<<6, nonzero, with)
				found = true
			}
		}
		if found && j+1 < m.cols {
			m.sliced(stack[size:], size, planes, j+1, with)
		}
	}
}

// move says how a word's sets gain row i: which bits move, how far within the
// word, and how many words on.
func move(i int) (mask uint64, shift, words int) {
	if i < 6 {
		return without[i], 1 << i, 0
	}
	return ^uint64(0), 0, 1 << (i - 6)
}

// addRowEven adds x·src[R] to dst[R ∪ i] in characteristic 2.
func addRowEven(dst, src []uint64, i int, x field.Element, f *field.Field, planes int) {
	mask, shift, words := move(i)
	for w := 0; w*planes < len(src); w = (w + 1 + words) &^ words {
		out := dst[(w+words)*planes:][:planes]
		for p, word := range src[w*planes:][:planes] {
			moved, image := word&mask<<(shift&63), uint64(f.Mul(x, 1<<(p&7)))
			for k := range out {
				out[k] ^= moved & -(image & 1)
				image >>= 1
			}
		}
	}
}

// addRowTernary adds ±x·src[R] to dst[R ∪ i], with the sign of i's place in R.
func addRowTernary(dst, src []uint64, i int, x field.Element) {
	mask, shift, words := move(i)
	for w := 0; 2*w < len(src); w = (w + 1 + words) &^ words {
		flips := int(x) - 1
		if words > 0 {
			flips += bits.OnesCount(uint(w & (words - 1)))
		}
		plus, minus := src[2*w], src[2*w+1]
		swap := (plus | minus) & (odd[min(i, 6)] ^ -uint64(flips&1))
		plus, minus = (plus^swap)&mask<<(shift&63), (minus^swap)&mask<<(shift&63)
		out := dst[2*(w+words):][:2]
		carry := (out[0] | minus) ^ (out[1] | plus)
		out[0], out[1] = (out[1]|minus)^carry, (out[0]|plus)^carry
	}
}
