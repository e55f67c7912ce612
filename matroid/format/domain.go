package format

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/matcat/matcat/matroid/field"
)

// generatorNames are what matcat, MACEK, SageMath, Macaulay2 and Magma call a generator.
var generatorNames = []string{"w", "a", "x", "z", "z2", "z3", "z4", "z5", "F.1", "K.1", "$.1",
	"ω", "α", "τ", "ζ", "alpha", "omega", "tau", "zeta"}

// finiteDomain reads entries of GF(q).
type finiteDomain struct {
	f *field.Field
	// digitsAreSymbols reads 2 in GF(4) as w, and reduces no integer.
	digitsAreSymbols bool
}

func (d finiteDomain) integer(n *big.Int) (field.Element, error) {
	p, q := big.NewInt(int64(d.f.Characteristic())), big.NewInt(int64(d.f.Order()))
	switch {
	case n.Cmp(p) < 0 || (d.digitsAreSymbols && n.Cmp(q) < 0):
		return field.Element(n.Int64()), nil
	case d.digitsAreSymbols:
		return 0, fmt.Errorf("%s has no element %s", d.f, abridge(n.String()))
	case p.Cmp(q) != 0:
		return 0, fmt.Errorf("in %s some tools reduce an integer modulo %s and others read its digits as "+
			"coefficients of w: write a polynomial in w", d.f, p)
	}
	return field.Element(n.Mod(n, p).Int64()), nil
}

func (d finiteDomain) generator(name string) (field.Element, error) {
	if d.f.Order() == d.f.Characteristic() || !slices.Contains(generatorNames, name) {
		return 0, fmt.Errorf("%s has no element %s", d.f, name)
	}
	return d.f.Generator(), nil
}

func (d finiteDomain) gapRoot(q int) (field.Element, error) {
	sub, err := field.GF(q)
	if err != nil {
		return 0, err
	}
	if sub.Characteristic() != d.f.Characteristic() || (d.f.Order()-1)%(q-1) != 0 {
		return 0, fmt.Errorf("Z(%d) does not lie in %s", q, d.f)
	}
	return d.f.Pow(d.f.Generator(), (d.f.Order()-1)/(q-1)), nil
}

func (d finiteDomain) add(x, y field.Element) (field.Element, error) { return d.f.Add(x, y), nil }
func (d finiteDomain) mul(x, y field.Element) (field.Element, error) { return d.f.Mul(x, y), nil }
func (d finiteDomain) neg(x field.Element) field.Element             { return d.f.Neg(x) }

func (d finiteDomain) pow(x field.Element, n int) (field.Element, error) {
	if x == 0 && n < 0 {
		return 0, fmt.Errorf("%w in %s", errDivision, d.f)
	}
	return d.f.Pow(x, n), nil
}

// rationalDomain reads entries of Q.
type rationalDomain struct{}

var errTooLarge = fmt.Errorf("its value has more than the limit of %d digits", MaxDigits)

func bitLen(x *big.Rat) int { return max(x.Num().BitLen(), x.Denom().BitLen()) }

func bounded(x *big.Rat) (*big.Rat, error) {
	if bitLen(x) > MaxDigits*10/3 {
		return nil, errTooLarge
	}
	return x, nil
}

func (rationalDomain) integer(n *big.Int) (*big.Rat, error) { return new(big.Rat).SetInt(n), nil }
func (rationalDomain) add(x, y *big.Rat) (*big.Rat, error)  { return bounded(new(big.Rat).Add(x, y)) }
func (rationalDomain) mul(x, y *big.Rat) (*big.Rat, error)  { return bounded(new(big.Rat).Mul(x, y)) }
func (rationalDomain) neg(x *big.Rat) *big.Rat              { return new(big.Rat).Neg(x) }

func (rationalDomain) generator(name string) (*big.Rat, error) {
	return nil, fmt.Errorf("%s is not a rational number", name)
}

func (d rationalDomain) gapRoot(q int) (*big.Rat, error) { return d.generator(fmt.Sprintf("Z(%d)", q)) }

func (rationalDomain) pow(x *big.Rat, n int) (*big.Rat, error) {
	if n < 0 {
		if x.Sign() == 0 {
			return nil, errDivision
		}
		x, n = new(big.Rat).Inv(x), -n
	}
	if (bitLen(x)-1)*n > MaxDigits*10/3 {
		return nil, errTooLarge
	}
	power := func(base *big.Int) *big.Int { return new(big.Int).Exp(base, big.NewInt(int64(n)), nil) }
	return new(big.Rat).SetFrac(power(x.Num()), power(x.Denom())), nil
}

// partialDomain reads entries of a partial field.
type partialDomain struct{ f *field.Field }

func (d partialDomain) lacks(what string) (field.Value, error) {
	return field.Value{}, fmt.Errorf("the subdeterminant %s is not in the %s partial field", abridge(what), d.f)
}

func (d partialDomain) integer(n *big.Int) (field.Value, error) {
	twos := int(n.TrailingZeroBits())
	switch {
	case n.Sign() == 0:
		return field.Value{}, nil
	case n.BitLen() == twos+1 && (twos == 0 || d.f == field.Dyadic):
		return field.Value{Sign: 1, I: int32(twos)}, nil
	}
	return d.lacks(n.String())
}

func (d partialDomain) generator(name string) (field.Value, error) {
	if !slices.Contains(d.f.Partial().Generators(), "a") || !slices.Contains(generatorNames, name) {
		return d.lacks(name)
	}
	return field.Value{Sign: 1, I: 1}, nil
}

func (d partialDomain) gapRoot(q int) (field.Value, error) { return d.lacks(fmt.Sprintf("Z(%d)", q)) }
func (d partialDomain) neg(x field.Value) field.Value      { return d.f.Partial().Neg(x) }

func (d partialDomain) add(x, y field.Value) (field.Value, error) {
	p := d.f.Partial()
	if sum, ok := p.Add(x, y); ok {
		return sum, nil
	}
	return d.lacks(p.Format(x) + " + " + p.Format(y))
}

// mul keeps exponents so small that no subdeterminant's can overflow.
func (d partialDomain) mul(x, y field.Value) (field.Value, error) {
	z := d.f.Partial().Mul(x, y)
	if max(z.I, -z.I, z.J, -z.J) > 1<<15 {
		return z, errors.New("an exponent exceeds the limit of 32768")
	}
	return z, nil
}

func (d partialDomain) pow(x field.Value, n int) (field.Value, error) {
	if x.Sign == 0 && n < 0 {
		return x, errDivision
	}
	if n%2 == 0 && (x.Sign != 0 || n == 0) {
		x.Sign = 1
	}
	return d.mul(field.Value{Sign: x.Sign, I: x.I * int32(n), J: x.J * int32(n)}, field.Value{Sign: 1})
}
