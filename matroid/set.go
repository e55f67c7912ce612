package matroid

import (
	"iter"
	"math/bits"
	"strconv"
	"strings"
)

// A Set of elements has bit e set for each element e.
type Set uint64

// SetOf returns the set of the given elements, each below 64.
func SetOf(elements ...int) Set {
	var s Set
	for _, e := range elements {
		s |= 1 << e
	}
	return s
}

// Full returns the set of the elements below n.
func Full(n int) Set { return 1<<n - 1 }

// Len returns the number of elements.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// Has reports whether e is in s.
func (s Set) Has(e int) bool { return s>>(e&63)&1 != 0 }

// With returns s ∪ {e}.
func (s Set) With(e int) Set { return s | 1<<(e&63) }

// Without returns s − {e}.
func (s Set) Without(e int) Set { return s &^ (1 << (e & 63)) }

// Min returns the least element of a nonempty set.
func (s Set) Min() int { return bits.TrailingZeros64(uint64(s)) }

// All yields the elements in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for t := s; t != 0; t &= t - 1 {
			if !yield(t.Min()) {
				return
			}
		}
	}
}

// Elements returns the elements in increasing order.
func (s Set) Elements() []int {
	list := make([]int, 0, s.Len())
	for e := range s.All() {
		list = append(list, e)
	}
	return list
}

// Map returns the image of s under e ↦ image[e].
func (s Set) Map(image []int) Set {
	var t Set
	for e := range s.All() {
		t = t.With(image[e])
	}
	return t
}

// String writes s as {0,2,5}.
func (s Set) String() string {
	names := make([]string, 0, s.Len())
	for e := range s.All() {
		names = append(names, strconv.Itoa(e))
	}
	return "{" + strings.Join(names, ",") + "}"
}

// Subsets yields the k-element subsets of the elements below n ≤ 63 in colex
// order, which is the order of the Sets as numbers.
func Subsets(n, k int) iter.Seq[Set] {
	return func(yield func(Set) bool) {
		for s := Full(k); s <= Full(n) && yield(s) && s != 0; {
			t := s | (s - 1)
			s = (t + 1) | (^t&(t+1)-1)>>((s.Min()+1)&63)
		}
	}
}

// Binomial returns the number of k-element subsets of n ≤ 63 elements.
func Binomial(n, k int) int64 {
	if k < 0 || k > n {
		return 0
	}
	return pascal[n][k]
}

var pascal = func() (t [64][64]int64) {
	for n := range t {
		t[n][0] = 1
		for k := 1; k <= n; k++ {
			t[n][k] = t[n-1][k-1] + t[n-1][k]
		}
	}
	return t
}()
