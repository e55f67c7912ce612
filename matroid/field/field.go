// Package field does exact arithmetic in the finite fields up to GF(32), in
// the rationals, and in five partial fields.
package field

import (
	"fmt"
	"strconv"
	"strings"
)

// MaxOrder is the order of the largest finite field.
const MaxOrder = 32

// An Element of GF(p^k) is a polynomial in the generator w, its coefficients
// read as a number in base p. In GF(4), 2 is w and 3 is w+1.
type Element uint8

// Arithmetic is what linear algebra needs of a field. The row operations let
// generic code pay for one dynamic call a row, not one an entry.
type Arithmetic[T any] interface {
	Zero() T
	One() T
	IsZero(a T) bool
	Neg(a T) T
	Mul(a, b T) T
	// Inv returns 1/a, for a nonzero a.
	Inv(a T) T
	// Scale multiplies row by c.
	Scale(row []T, c T)
	// AddMultiple adds c times src to dst.
	AddMultiple(dst, src []T, c T)
}

// A Field is a finite field or a partial field. There is one value for each,
// so pointers can be compared.
//
// A matrix over a partial field is held as its image in a prime field, chosen
// so that distinct cross ratios stay distinct. The methods on Element compute
// in that prime field; those of [Partial] compute in the partial field itself.
type Field struct {
	name        string
	order, char int
	add, mul    [MaxOrder][MaxOrder]Element
	neg, inv    [MaxOrder]Element
	generator   Element
	partial     *Partial
}

// conway gives x^k modulo the Conway polynomial of GF(p^k), as an Element.
var conway = map[int]int{4: 3, 8: 3, 9: 4, 16: 3, 25: 8, 27: 5, 32: 5}

var finite = func() (all [MaxOrder + 1]*Field) {
	for _, p := range []int{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31} {
		for q := p; q <= MaxOrder; q *= p {
			all[q] = newFinite(p, q)
		}
	}
	return all
}()

func newFinite(p, q int) *Field {
	f := &Field{name: "GF" + strconv.Itoa(q), order: q, char: p}
	for a := range q {
		for b := range q {
			for d := 1; d < q; d *= p {
				f.add[a][b] += Element((a/d + b/d) % p * d)
			}
		}
	}
	for a := range q {
		for b := 1; b < q; b++ {
			if b%p != 0 {
				f.mul[a][b] = f.add[f.mul[a][b-1]][a]
				continue
			}
			// a·b is w times a·(b/w): shift, and reduce the overflowing digit.
			shifted := int(f.mul[a][b/p]) * p
			f.mul[a][b] = Element(shifted % q)
			for range shifted / q {
				f.mul[a][b] = f.add[f.mul[a][b]][conway[q]]
			}
		}
	}
	for a := range q {
		for b := range q {
			if f.add[a][b] == 0 {
				f.neg[a] = Element(b)
			}
			if f.mul[a][b] == 1 {
				f.inv[a] = Element(b)
			}
		}
	}
	f.generator = Element(p)
	if p == q {
		for f.generator = 1; f.period(f.generator) != q-1; {
			f.generator++
		}
	}
	return f
}

// period returns the multiplicative order of a nonzero element.
func (f *Field) period(a Element) int {
	n := 1
	for x := a; x != 1; x = f.Mul(x, a) {
		n++
	}
	return n
}

// GF returns the field with q elements.
func GF(q int) (*Field, error) {
	if q > MaxOrder {
		return nil, fmt.Errorf("GF(%d) is not supported: the largest field is GF(%d)", q, MaxOrder)
	}
	if q < 2 || finite[q] == nil {
		return nil, fmt.Errorf("there is no field GF(%d): %d is not a prime power", q, q)
	}
	return finite[q], nil
}

// MustGF is like [GF] for a constant q. It panics if there is no such field.
func MustGF(q int) *Field {
	f, err := GF(q)
	if err != nil {
		panic(err)
	}
	return f
}

// Parse reads GF4, GF(4), GF(2^2), 4 or a partial field's name, in any letter case.
func Parse(name string) (*Field, error) {
	s := strings.ToLower(strings.Join(strings.Fields(name), ""))
	if f := aliases[strings.ReplaceAll(strings.ReplaceAll(s, "-", ""), "_", "")]; f != nil {
		return f, nil
	}
	s = strings.TrimPrefix(s, "gf")
	if strings.HasPrefix(s, "(") && strings.HasSuffix(s, ")") {
		s = s[1 : len(s)-1]
	}
	base, power, hasPower := strings.Cut(s, "^")
	if !hasPower {
		power = "1"
	}
	p, errP := strconv.ParseUint(base, 10, 20)
	k, errK := strconv.ParseUint(power, 10, 3)
	if errP != nil || errK != nil || (hasPower && p > MaxOrder) {
		return nil, fmt.Errorf("unknown field %q: write GF4, GF(4) or 4, or one of "+
			"regular, near-regular, dyadic, sixth-root and golden-mean", name)
	}
	q := 1
	for range k {
		q *= int(p)
	}
	return GF(q)
}

// String returns the field's name, such as GF4 or dyadic.
func (f *Field) String() string { return f.name }

// Order returns the number of Elements.
func (f *Field) Order() int { return f.order }

// Characteristic returns the prime p of GF(p^k).
func (f *Field) Characteristic() int { return f.char }

// Generator returns the root w of the Conway polynomial, which for a prime
// field is the least primitive root.
func (f *Field) Generator() Element { return f.generator }

// Partial returns the exact arithmetic of a partial field, or nil for GF(q).
func (f *Field) Partial() *Partial { return f.partial }

// Int returns the integer n as an element of the prime subfield.
func (f *Field) Int(n int) Element { return Element((n%f.char + f.char) % f.char) }

// Zero returns 0.
func (*Field) Zero() Element { return 0 }

// One returns 1.
func (*Field) One() Element { return 1 }

// IsZero reports whether a is 0.
func (*Field) IsZero(a Element) bool { return a == 0 }

// Add returns a+b.
func (f *Field) Add(a, b Element) Element { return f.add[a%MaxOrder][b%MaxOrder] }

// Sub returns a-b.
func (f *Field) Sub(a, b Element) Element { return f.Add(a, f.Neg(b)) }

// Neg returns -a.
func (f *Field) Neg(a Element) Element { return f.neg[a%MaxOrder] }

// Mul returns a·b.
func (f *Field) Mul(a, b Element) Element { return f.mul[a%MaxOrder][b%MaxOrder] }

// Inv returns 1/a, for a nonzero a.
func (f *Field) Inv(a Element) Element { return f.inv[a%MaxOrder] }

// Div returns a/b, for a nonzero b.
func (f *Field) Div(a, b Element) Element { return f.Mul(a, f.Inv(b)) }

// Pow returns a^n. If n is negative, a must be nonzero.
func (f *Field) Pow(a Element, n int) Element {
	if a == 0 && n != 0 {
		return 0
	}
	x := Element(1)
	for range (n%(f.order-1) + f.order - 1) % (f.order - 1) {
		x = f.Mul(x, a)
	}
	return x
}

// Scale multiplies row by c.
func (f *Field) Scale(row []Element, c Element) {
	if c == 1 {
		return
	}
	times := &f.mul[c%MaxOrder]
	for i, a := range row {
		row[i] = times[a%MaxOrder]
	}
}

// AddMultiple adds c times src to dst.
func (f *Field) AddMultiple(dst, src []Element, c Element) {
	times := &f.mul[c%MaxOrder]
	dst = dst[:len(src)]
	if f.char == 2 {
		for i, a := range src {
			dst[i] ^= times[a%MaxOrder]
		}
		return
	}
	for i, a := range src {
		dst[i] = f.Add(dst[i], times[a%MaxOrder])
	}
}
