package draw

import (
	"cmp"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
)

// A layout places points so that some sets of them lie on straight lines.
type layout struct {
	at []complex128
	// A line of two points is an edge. The first straight ones are kept straight.
	lines    [][]int
	straight int
}

func randomLayout(random *rand.Rand, points int, lines [][]int) *layout {
	l := &layout{make([]complex128, points), slices.Clone(lines), len(lines)}
	for i := range l.at {
		l.at[i] = complex(random.NormFloat64(), random.NormFloat64())
	}
	return l
}

// axis returns the centre and direction of the straight line that fits some points best.
func (l *layout) axis(points []int) (centre, direction complex128) {
	for _, p := range points {
		centre += scale(l.at[p], 1/float64(len(points)))
	}
	for _, p := range points {
		direction += (l.at[p] - centre) * (l.at[p] - centre)
	}
	return centre, cmplx.Sqrt(unit(direction))
}

// along returns the points in their order along their axis.
func (l *layout) along(points []int) []int {
	_, direction := l.axis(points)
	return slices.SortedFunc(slices.Values(points), func(a, b int) int { return cmp.Compare(real(l.at[a]/direction), real(l.at[b]/direction)) })
}

// straighten moves each line's points onto its axis, and returns the line that was furthest off, and how far.
func (l *layout) straighten() (worst int, distance float64) {
	for i, line := range l.lines[:l.straight] {
		centre, direction := l.axis(line)
		for _, p := range line {
			off := imag((l.at[p] - centre) * cmplx.Conj(direction))
			if l.at[p] -= direction * complex(0, off); math.Abs(off) > distance {
				worst, distance = i, math.Abs(off)
			}
		}
	}
	return worst, distance
}

// relax lets points repel each other and the lines that they are not on, while
// springs along the lines and to the middle hold them together.
func (l *layout) relax(steps int, spring float64) {
	force := make([]complex128, len(l.at))
	push := func(apart complex128, strength float64) complex128 {
		square := real(apart)*real(apart) + imag(apart)*imag(apart) + 1e-4
		return scale(apart, strength/(square*math.Sqrt(square)))
	}
	for step := range steps {
		for p, z := range l.at {
			force[p] = scale(-z, 0.6)
			for _, other := range l.at {
				force[p] += push(z-other, 1)
			}
		}
		for _, line := range l.lines[:l.straight] {
			order := l.along(line)
			first, last := order[0], order[len(order)-1]
			pull := scale(l.at[last]-l.at[first], spring)
			force[first], force[last] = force[first]+pull, force[last]-pull
			for p, z := range l.at {
				if 3*step > steps && !slices.Contains(line, p) { // early on, points may cross lines
					f := push(z-foot(z, l.at[first], l.at[last]), 0.1)
					force[p], force[first], force[last] = force[p]+f, force[first]-f/2, force[last]-f/2
				}
			}
		}
		most := 0.3 * (1 - float64(step)/float64(steps))
		for p, f := range force {
			l.at[p] += scale(unit(f), min(0.1*cmplx.Abs(f), most))
		}
		l.straighten()
		l.straighten()
	}
}

// normalise turns the layout so that a long line lies along the bottom, and
// makes it about the given number of pixels across.
func (l *layout) normalise(pixels float64) {
	centre, direction := l.axis(indices(len(l.at)))
	best, radius := -1.0, 1e-9
	for _, line := range l.lines[:l.straight] {
		order := l.along(line)
		a, b := l.at[order[0]], l.at[order[len(order)-1]]
		if imag((centre-a)*cmplx.Conj(b-a)) < 0 {
			a, b = b, a
		}
		if area := imag((centre - a) * cmplx.Conj(b-a)); area > best {
			best, direction = area, unit(b-a)
		}
	}
	for _, z := range l.at {
		radius = max(radius, cmplx.Abs(z-centre))
	}
	for p, z := range l.at {
		l.at[p] = scale((z-centre)/direction, pixels/2/radius)
	}
}

func indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// clearance returns the least distance from a point to a path that it is not
// on, or half that to another point.
func (l *layout) clearance(on []int, path []complex128) float64 {
	least := math.Inf(1)
	for p, z := range l.at {
		if !slices.Contains(on, p) {
			least = min(least, distanceToPath(z, path))
		}
		for _, other := range l.at[:p] {
			least = min(least, cmplx.Abs(z-other)/2)
		}
	}
	return least
}

// crossings counts the pairs of straight lines that cross at no point.
func (l *layout) crossings() (count int) {
	ends := func(line []int) (a, b complex128) {
		order := l.along(line)
		return l.at[order[0]], l.at[order[len(order)-1]]
	}
	parts := func(a, b, c, d complex128) bool {
		return imag((c-a)*cmplx.Conj(b-a))*imag((d-a)*cmplx.Conj(b-a)) < 0
	}
	for i, line := range l.lines[:l.straight] {
		a, b := ends(line)
		for _, other := range l.lines[:i] {
			c, d := ends(other)
			if parts(a, b, c, d) && parts(c, d, a, b) && !slices.ContainsFunc(line, func(p int) bool { return slices.Contains(other, p) }) {
				count++
			}
		}
	}
	return count
}
