package field

import "math/big"

// Rationals is the field Q. Its operations never change a *big.Rat that they
// are given, so matrices may share entries.
type Rationals struct{}

// String returns "Q".
func (Rationals) String() string { return "Q" }

// Zero returns 0.
func (Rationals) Zero() *big.Rat { return new(big.Rat) }

// One returns 1.
func (Rationals) One() *big.Rat { return big.NewRat(1, 1) }

// IsZero reports whether a is 0.
func (Rationals) IsZero(a *big.Rat) bool { return a.Sign() == 0 }

// Neg returns -a.
func (Rationals) Neg(a *big.Rat) *big.Rat { return new(big.Rat).Neg(a) }

// Mul returns a·b.
func (Rationals) Mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

// Inv returns 1/a, for a nonzero a.
func (Rationals) Inv(a *big.Rat) *big.Rat { return new(big.Rat).Inv(a) }

// Scale multiplies row by c.
func (q Rationals) Scale(row []*big.Rat, c *big.Rat) {
	for i, a := range row {
		if a.Sign() != 0 {
			row[i] = q.Mul(a, c)
		}
	}
}

// AddMultiple adds c times src to dst.
func (q Rationals) AddMultiple(dst, src []*big.Rat, c *big.Rat) {
	for i, a := range src {
		if a.Sign() != 0 {
			product := q.Mul(a, c)
			dst[i] = product.Add(product, dst[i])
		}
	}
}
