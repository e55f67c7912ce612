package field

import (
	"fmt"
	"strings"
)

// A Value of a partial field is Sign · g^I · h^J, for the partial field's
// generators g and h. The zero Value is 0.
type Value struct {
	Sign int8
	I, J int32
}

// A Partial field is a multiplicative group with 0, in which only some sums exist.
type Partial struct {
	host       *Field
	generators []generator
	// sixthRoot says that the first generator has g^3 = -1.
	sixthRoot bool
	// oneMinus maps each fundamental element x, other than 0 and 1, to 1-x.
	oneMinus  map[Value]Value
	lifts     [MaxOrder]Value
	witnesses []*Field
}

type generator struct {
	name  string
	image Element
}

// The partial fields. The generator a is an indeterminate for NearRegular,
// has a² = a-1 for SixthRoot, and has a² = a+1 for GoldenMean.
var (
	Regular = newPartial("regular", 3, &Partial{}, nil, 2, 3)

	NearRegular = newPartial("near-regular", 23,
		&Partial{generators: []generator{{"a", 5}, {"(a-1)", 4}}},
		[][2]Value{{{1, 1, 0}, {-1, 0, 1}}}, 3, 4, 5)

	Dyadic = newPartial("dyadic", 11,
		&Partial{generators: []generator{{"2", 2}}},
		[][2]Value{{{1, 1, 0}, {-1, 0, 0}}}, 3, 5)

	SixthRoot = newPartial("sixth-root", 7,
		&Partial{generators: []generator{{"a", 3}}, sixthRoot: true},
		[][2]Value{{{1, 1, 0}, {-1, 2, 0}}}, 3, 4)

	GoldenMean = newPartial("golden-mean", 19,
		&Partial{generators: []generator{{"a", 5}}},
		[][2]Value{{{1, 1, 0}, {-1, -1, 0}}}, 4, 5)
)

// aliases includes the names that MACEK uses.
var aliases = map[string]*Field{
	"binary": finite[2], "ternary": finite[3], "quaternary": finite[4],
	"regular": Regular, "reg": Regular,
	"nearregular": NearRegular, "nearreg": NearRegular, "nreg": NearRegular,
	"dyadic":    Dyadic,
	"sixthroot": SixthRoot, "sqrt6": SixthRoot, "root6": SixthRoot, "6root": SixthRoot, "6sqrt": SixthRoot,
	"goldenmean": GoldenMean, "gmean": GoldenMean, "goldm": GoldenMean,
}

// newPartial completes p, given one pair x + y = 1 from each class of
// fundamental elements.
func newPartial(name string, prime int, p *Partial, sums [][2]Value, witnesses ...int) *Field {
	f := *finite[prime]
	f.name, f.partial, p.host = name, p, &f
	for _, q := range witnesses {
		p.witnesses = append(p.witnesses, finite[q])
	}
	p.oneMinus = map[Value]Value{}
	p.lifts[1] = Value{Sign: 1}
	for len(sums) > 0 {
		x, y := sums[0][0], sums[0][1]
		sums = sums[1:]
		if _, seen := p.oneMinus[x]; !seen {
			p.oneMinus[x], p.lifts[p.Image(x)] = y, x
			sums = append(sums, [2]Value{y, x}, [2]Value{p.Inv(x), p.Neg(p.Mul(y, p.Inv(x)))})
		}
	}
	return &f
}

// Witnesses returns finite fields, smallest first, such that a matroid is
// representable over p exactly when it is representable over them all. These
// are theorems of Tutte, Whittle and Vertigan.
func (p *Partial) Witnesses() []*Field { return append([]*Field(nil), p.witnesses...) }

// Generators returns the names of g and h, as far as p has them.
func (p *Partial) Generators() []string {
	names := make([]string, len(p.generators))
	for i, g := range p.generators {
		names[i] = g.name
	}
	return names
}

// Neg returns -x.
func (*Partial) Neg(x Value) Value { return Value{-x.Sign, x.I, x.J} }

// Mul returns x·y.
func (p *Partial) Mul(x, y Value) Value {
	z := Value{x.Sign * y.Sign, x.I + y.I, x.J + y.J}
	if z.Sign == 0 {
		return Value{}
	}
	if p.sixthRoot {
		if z.I = (z.I%6 + 6) % 6; z.I >= 3 {
			z.Sign, z.I = -z.Sign, z.I-3
		}
	}
	return z
}

// Inv returns 1/x, for a nonzero x.
func (p *Partial) Inv(x Value) Value { return p.Mul(Value{x.Sign, -x.I, -x.J}, Value{Sign: 1}) }

// Add returns x+y, if the partial field has that sum.
func (p *Partial) Add(x, y Value) (sum Value, ok bool) {
	switch {
	case x.Sign == 0:
		return y, true
	case y.Sign == 0:
		return x, true
	case x == p.Neg(y):
		return Value{}, true
	}
	rest, ok := p.oneMinus[p.Neg(p.Mul(y, p.Inv(x)))]
	return p.Mul(x, rest), ok
}

// Image returns the Element that stands for x in a matrix.
func (p *Partial) Image(x Value) Element {
	f := p.host
	e := f.Int(int(x.Sign))
	for i, g := range p.generators {
		e = f.Mul(e, f.Pow(g.image, int([]int32{x.I, x.J}[i])))
	}
	return e
}

// CrossRatio returns the nonzero fundamental element, 1 included, whose image is e.
func (p *Partial) CrossRatio(e Element) (x Value, ok bool) {
	x = p.lifts[e%MaxOrder]
	return x, x.Sign != 0
}

// Format writes x as a product, such as -a^2*(a-1)^-1.
func (p *Partial) Format(x Value) string {
	var factors []string
	for i, g := range p.generators {
		switch n := []int32{x.I, x.J}[i]; n {
		case 0:
		case 1:
			factors = append(factors, g.name)
		default:
			if g.name == "2" && 0 < n && n < 30 {
				factors = append(factors, fmt.Sprint(1<<n))
				break
			}
			factors = append(factors, fmt.Sprintf("%s^%d", g.name, n))
		}
	}
	switch {
	case len(factors) == 0:
		return fmt.Sprint(x.Sign)
	case x.Sign < 0:
		return "-" + strings.Join(factors, "*")
	}
	return strings.Join(factors, "*")
}
