// Package table has the kernels that fill rank tables. A table has one byte
// for each subset, at the index whose bits are the subset.
package table

import (
	"encoding/binary"
	"math/bits"
)

const (
	ones  = 0x0101010101010101
	highs = 0x8080808080808080
	// far exceeds every distance between two subsets.
	far = 64
)

// lacking[e] selects the bytes of a word whose subsets lack the element e.
var lacking = [3]uint64{0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff}

// across moves each byte of a word to the subset that differs in e < 3.
func across(w uint64, e int) uint64 { return w&lacking[e]<<(8<<e) | w>>(8<<e)&lacking[e] }

// least takes the smaller of each pair of bytes, all below 128.
func least(a, b uint64) uint64 {
	takeB := ((a | highs) - b) & highs >> 7 * 0xff
	return a ^ (a^b)&takeB
}

// ranksGo is Ranks for every processor, eight subsets at a time.
//
// If d is the Hamming distance from X to the nearest basis, r(X) is
// (|X| + r − d)/2, and distances spread along one element at a time.
func ranksGo(t []uint8, rank int) {
	if len(t) < 8 {
		var padded [8]uint8 // the added elements are loops
		copy(padded[:], t)
		ranksGo(padded[:], rank)
		copy(t, padded[:])
		return
	}
	le := binary.LittleEndian
	for i := 0; i < len(t); i += 8 {
		d := (ones - le.Uint64(t[i:])) * far
		for e := range 3 {
			d = least(d, across(d, e)+ones)
		}
		le.PutUint64(t[i:], d)
	}
	for step := 8; step < len(t); step *= 2 {
		for i := 0; i < len(t); i = (i + 8 + step) &^ step {
			a, b := le.Uint64(t[i:]), le.Uint64(t[i+step:])
			le.PutUint64(t[i:], least(a, b+ones))
			le.PutUint64(t[i+step:], least(b, a+ones))
		}
	}
	const sizes = 0x0302020102010100
	for i := 0; i < len(t); i += 8 {
		le.PutUint64(t[i:], (sizes+ones*uint64(rank+bits.OnesCount(uint(i)))-le.Uint64(t[i:]))>>1)
	}
}

// classifyGo is Classify for every processor. Neighbouring ranks differ by at
// most 1, so their lowest bits tell whether they differ.
func classifyGo(t []uint8, flats, cyclic []uint64) {
	clear(flats)
	clear(cyclic)
	n := bits.TrailingZeros(uint(len(t)))
	if n < 3 {
		var padded [8]uint8
		copy(padded[:], t)
		t = padded[:]
	}
	le := binary.LittleEndian
	gather := func(w uint64) uint64 { return w & ones * 0x0102040810204080 >> 56 }
	for i := 0; i < len(t); i += 8 {
		w := le.Uint64(t[i:])
		flat, acyclic := ^uint64(0), uint64(0)
		for e := range min(n, 3) {
			differs := w ^ across(w, e)
			flat &= differs | ^lacking[e]
			acyclic |= differs &^ lacking[e]
		}
		for step := 8; step < len(t); step *= 2 {
			if differs := w ^ le.Uint64(t[i^step:]); i&step == 0 {
				flat &= differs
			} else {
				acyclic |= differs
			}
		}
		flats[i/64] |= gather(flat) << (i % 64)
		cyclic[i/64] |= gather(^acyclic) << (i % 64)
	}
	if n < 3 {
		flats[0] &= 1<<(1<<n) - 1
		cyclic[0] &= 1<<(1<<n) - 1
	}
}

// Ranks turns a table with 1 at the bases, each of rank elements, and 0
// elsewhere, into the table of each set's largest intersection with a basis.
func Ranks(t []uint8, rank int) {
	if useAVX2 && len(t) >= 64 {
		ranksAVX2(&t[0], len(t), rank)
		return
	}
	ranksGo(t, rank)
}

// Classify sets, from a rank table, the bits of the flats and of the cyclic sets.
func Classify(t []uint8, flats, cyclic []uint64) {
	if useAVX2 && len(t) >= 64 {
		classifyAVX2(&t[0], len(t), &flats[0], &cyclic[0])
		return
	}
	classifyGo(t, flats, cyclic)
}
