package draw

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/matcat/matcat/matroid"
)

// Geometric draws a matroid of rank at most 3 as Oxley's book does: a dot for
// each element, touching dots for parallel ones, loops in a box, and a line
// through each three or more collinear points. A line that it cannot make
// straight is a curve. The labels may be nil.
func Geometric(ctx context.Context, m *matroid.Matroid, labels []string) (*Picture, error) {
	if m.Rank() > 3 {
		return nil, fmt.Errorf("a geometric diagram needs rank at most 3, and this matroid has rank %d", m.Rank())
	}
	points, loops := slices.Collect(m.FlatsOfRank(1)), m.Loops()
	var lines [][]int
	for flat := range m.FlatsOfRank(2) {
		line := slices.DeleteFunc(indices(len(points)), func(p int) bool { return points[p]&^flat != 0 })
		if len(line) > 2 || m.Rank() == 2 {
			lines = append(lines, line)
		}
	}
	l, strokes, err := bestDiagram(ctx, len(points), lines)
	if err != nil {
		return nil, err
	}
	p, bottom := &Picture{strokes: strokes}, 0.0
	for i, point := range points {
		p.marks = append(p.marks, mark{at: l.at[i], label: namesOf((point &^ loops).Elements(), labels, ","), dots: (point &^ loops).Len()})
	}
	p.placeLabels()
	for _, z := range l.at {
		bottom = min(bottom, imag(z))
	}
	if loops != 0 {
		p.marks = append(p.marks, mark{at: complex(0, bottom-60), label: "loops: " + namesOf(loops.Elements(), labels, ", ")})
	}
	return p, nil
}

// bestDiagram tries many starts. It wants no point near a line that it is not
// on, then few curves, and then much room and few crossings.
func bestDiagram(ctx context.Context, points int, lines [][]int) (best *layout, strokes []stroke, err error) {
	random, bestScore := rand.New(rand.NewPCG(1, 1)), math.Inf(-1)
	for range max(12, min(120, 8000/(1+points*len(lines)))) {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		l := randomLayout(random, points, lines)
		for !l.settle() {
			worst, _ := l.straighten()
			l.straight--
			l.lines[worst], l.lines[l.straight] = l.lines[l.straight], l.lines[worst]
			l.at = randomLayout(random, points, nil).at
		}
		l.normalise(min(110*math.Sqrt(float64(points))+8*float64(len(lines)), 60*float64(points)))
		drawn, room := l.strokes()
		score := min(room, 12)*100 - 60*float64(len(lines)-l.straight) + min(room, 60) - 3*float64(l.crossings())
		if score > bestScore || best == nil {
			best, strokes, bestScore = l, drawn, score
		}
	}
	return best, strokes, nil
}

// settle reports whether the straight lines can be straight with the points apart.
func (l *layout) settle() bool {
	l.relax(240, 0.15)
	tried := slices.Clone(l.at)
	for range 400 {
		if _, off := l.straighten(); off < 1e-4 {
			apart := true
			for _, line := range l.lines[:l.straight] {
				order := l.along(line)
				apart = apart && l.clearance(line, []complex128{l.at[order[0]], l.at[order[len(order)-1]]}) > 0.07
			}
			if apart {
				return true
			}
			break
		}
	}
	l.at = tried // which still shows the line under most strain
	return false
}

// strokes returns the lines as drawn, and their least clearance.
func (l *layout) strokes() (strokes []stroke, room float64) {
	room = l.clearance(indices(len(l.at)), nil)
	for i, line := range l.lines {
		order := l.along(line)
		s := stroke{through: order, path: []complex128{l.at[order[0]], l.at[order[len(order)-1]]}}
		if i >= l.straight {
			s.path = slices.MaxFunc(l.curves(order), func(a, b []complex128) int {
				return cmp.Compare(min(l.clearance(line, a), 16), min(l.clearance(line, b), 16))
			})
		}
		strokes, room = append(strokes, s), min(room, l.clearance(line, s.path))
	}
	return strokes, room
}

// curves returns smooth paths through the points, the plainest first.
func (l *layout) curves(order []int) (paths [][]complex128) {
	if len(order) == 3 {
		a, b, c := l.at[order[0]], l.at[order[1]], l.at[order[2]]
		w := (c - a) / (b - a)
		centre := a + (b-a)*(w-w*cmplx.Conj(w))/complex(0, 2*imag(w))
		reach := cmplx.Abs(slices.MaxFunc(l.at, func(y, z complex128) int { return cmp.Compare(cmplx.Abs(y), cmplx.Abs(z)) }))
		if cmplx.Abs(centre)+cmplx.Abs(a-centre) < 0.8*reach {
			circle := make([]complex128, 73)
			for i := range circle {
				circle[i] = centre + (a-centre)*cmplx.Rect(1, float64(i)*math.Pi/36)
			}
			paths = append(paths, circle)
		}
	}
	for _, bend := range []float64{0, 0.5, -0.5, 1, -1} {
		for first := range order {
			paths = append(paths, l.spline(slices.Concat(order[first:], order[:first]), bend))
		}
	}
	return paths
}

// spline is a cubic through the points, with its tangents at the two ends turned by bend.
func (l *layout) spline(order []int, bend float64) (path []complex128) {
	last := len(order) - 1
	chord := func(i int) complex128 { return l.at[order[i+1]] - l.at[order[i]] }
	tangent := func(i int) complex128 { return unit(unit(chord(i-1)) + unit(chord(i))) }
	mirrored := func(c, t complex128, turn float64) complex128 { return unit(c) * unit(c) / t * cmplx.Rect(1, turn) }
	for i := range last {
		var from, to complex128
		switch i {
		case 0:
			from, to = mirrored(chord(0), tangent(1), bend), tangent(1)
		case last - 1:
			from, to = tangent(i), mirrored(chord(i), tangent(i), -bend)
		default:
			from, to = tangent(i), tangent(i+1)
		}
		a, d, reach := l.at[order[i]], l.at[order[i+1]], 0.38*cmplx.Abs(chord(i))
		b, c := a+scale(from, reach), d-scale(to, reach)
		for step := range 17 {
			t := float64(step) / 16
			u := 1 - t
			path = append(path, scale(a, u*u*u)+scale(b, 3*u*u*t)+scale(c, 3*u*t*t)+scale(d, t*t*t))
		}
	}
	return path
}
