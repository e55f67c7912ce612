package format

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

// A domain gives meaning to the parts of a matrix entry.
type domain[T any] interface {
	integer(n *big.Int) (T, error)
	generator(name string) (T, error)
	// gapRoot is GAP's Z(q).
	gapRoot(q int) (T, error)
	add(x, y T) (T, error)
	neg(x T) T
	mul(x, y T) (T, error)
	pow(x T, n int) (T, error)
}

var (
	errDivision = errors.New("it divides by zero")
	errFloat    = errors.New("floating-point numbers are not exact: write an integer or a fraction")

	floating   = regexp.MustCompile(`\d\.|^[-+]?\.\d|\d[eE][-+]?\d|^(?i)[-+]?(nan|inf)`)
	gapRoot    = regexp.MustCompile(`^Z\((\d{1,4})(?:\^(\d))?\)`)
	symbolName = regexp.MustCompile(`^(?:[A-Za-z$]\.1|z\d|alpha|omega|tau|zeta|\pL)`)
)

// An expression is an entry being read: sums of products of powers.
type expression[T any] struct {
	rest  string
	in    domain[T]
	depth int
}

func evaluate[T any](text string, in domain[T]) (x T, err error) {
	switch {
	case len(text) > 4*MaxDigits:
		return x, fmt.Errorf("it is longer than the limit of %d characters", 4*MaxDigits)
	case strings.ContainsAny(text, ".eEnN") && floating.MatchString(text):
		return x, errFloat
	case text == ".": // GAP's Display
		text = "0"
	}
	e := &expression[T]{rest: strings.TrimSpace(text), in: in}
	if x, err = e.sum(); err == nil && e.rest != "" {
		err = fmt.Errorf("%q is unexpected", abridge(e.rest))
	}
	return x, err
}

// take consumes one of the operators, with the blanks round it.
func (e *expression[T]) take(operators ...string) bool {
	for _, op := range operators {
		if rest, ok := strings.CutPrefix(strings.TrimLeft(e.rest, " "), op); ok {
			e.rest = strings.TrimLeft(rest, " ")
			return true
		}
	}
	return false
}

func (e *expression[T]) sum() (T, error) {
	x, err := e.product()
	for err == nil {
		minus := e.take("-")
		if !minus && !e.take("+") {
			break
		}
		var y T
		if y, err = e.product(); err == nil {
			if minus {
				y = e.in.neg(y)
			}
			x, err = e.in.add(x, y)
		}
	}
	return x, err
}

func (e *expression[T]) product() (T, error) {
	minus := e.take("-")
	if !minus {
		e.take("+")
	}
	x, err := e.power()
	for err == nil {
		divide := e.take("/", ":")
		implied := e.rest != "" && (strings.ContainsAny(e.rest[:1], "([") || symbolName.MatchString(e.rest))
		if !divide && !implied && !e.take("*", ".") {
			break
		}
		minus = minus != e.take("-")
		var y T
		if y, err = e.power(); err == nil && divide {
			y, err = e.in.pow(y, -1)
		}
		if err == nil {
			x, err = e.in.mul(x, y)
		}
	}
	if err == nil && minus {
		x = e.in.neg(x)
	}
	return x, err
}

func (e *expression[T]) power() (T, error) {
	x, err := e.atom()
	if err != nil || !e.take("^", "**") {
		return x, err
	}
	bracketed := e.take("(", "{")
	sign := ""
	if e.take("-") {
		sign = "-"
	}
	n, err := strconv.ParseInt(sign+e.digits(), 10, 16)
	if err != nil || (bracketed && !e.take(")", "}")) {
		return x, errors.New("an exponent must be a whole number below 32768")
	}
	return e.in.pow(x, int(n))
}

func (e *expression[T]) digits() string {
	rest := strings.TrimLeft(e.rest, "0123456789")
	digits := e.rest[:len(e.rest)-len(rest)]
	e.rest = rest
	return digits
}

func (e *expression[T]) atom() (x T, err error) {
	if digits := e.digits(); len(digits) > MaxDigits {
		return x, fmt.Errorf("a number may have at most %d digits", MaxDigits)
	} else if n, ok := new(big.Int).SetString(digits, 10); ok {
		return e.in.integer(n)
	}
	if e.take("(", "[") {
		if e.depth++; e.depth > MaxNesting {
			return x, fmt.Errorf("brackets nest deeper than the limit of %d", MaxNesting)
		}
		if x, err = e.sum(); err == nil && !e.take(")", "]") {
			err = errors.New("a bracket is not closed")
		}
		e.depth--
		return x, err
	}
	if parts := gapRoot.FindStringSubmatch(e.rest); parts != nil {
		e.rest = e.rest[len(parts[0]):]
		return e.in.gapRoot(gapOrder(parts))
	}
	if name := symbolName.FindString(e.rest); name != "" {
		e.rest = e.rest[len(name):]
		return e.in.generator(name)
	}
	if e.rest == "" {
		return x, errors.New("a number is missing")
	}
	return x, fmt.Errorf("%q is unexpected", abridge(e.rest))
}

// gapOrder returns the q of a match of gapRoot, or some number above every field's order.
func gapOrder(parts []string) int {
	p, _ := strconv.Atoi(parts[1])
	k, err := strconv.Atoi(parts[2])
	if err != nil {
		return p
	}
	q := 1
	for ; k > 0 && q < 1<<16; k-- {
		q *= p
	}
	return q
}
