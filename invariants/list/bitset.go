package list

import "math/bits"

// A bitset is a set of up to matroid.MaxOracleSize elements, or more.
type bitset []uint64

func newBitset(size int) bitset { return make(bitset, size/64+1) }

func (s bitset) has(e int) bool { return s[e>>6]>>(e&63)&1 != 0 }
func (s bitset) flip(e int)     { s[e>>6] ^= 1 << (e & 63) }

func (s bitset) or(t bitset) {
	for i := range s {
		s[i] |= t[i]
	}
}

// fillBelow adds all elements below e.
func (s bitset) fillBelow(e int) {
	for i := range e >> 6 {
		s[i] = ^uint64(0)
	}
	s[e>>6] |= 1<<(e&63) - 1
}

// next returns the least place from the given one on whose bit differs from
// those of skip, which is 0 or all ones; or a place beyond the end.
func (s bitset) next(from int, skip uint64) int {
	for i, mask := from>>6, ^uint64(0)<<(from&63); i < len(s); i, mask = i+1, ^uint64(0) {
		if w := (s[i] ^ skip) & mask; w != 0 {
			return i<<6 + bits.TrailingZeros64(w)
		}
	}
	return len(s) << 6
}

// previous is like next for the greatest place below the given one, or -1.
func (s bitset) previous(below int, skip uint64) int {
	for i, mask := below>>6, uint64(1)<<(below&63)-1; i >= 0; i, mask = i-1, ^uint64(0) {
		if w := (s[i] ^ skip) & mask; w != 0 {
			return i<<6 + bits.Len64(w) - 1
		}
	}
	return -1
}

// like returns the skip that passes over the places that are as e is.
func (s bitset) like(e int) uint64 { return -(s[e>>6] >> (e & 63) & 1) }

func (s bitset) appendTo(dst []int) []int {
	for i, w := range s {
		for ; w != 0; w &= w - 1 {
			dst = append(dst, i<<6+bits.TrailingZeros64(w))
		}
	}
	return dst
}
