// Package draw makes pictures of matroids, as SVG and as Graphviz DOT.
package draw

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"math/cmplx"
	"strings"
	"unicode/utf8"
)

// A Picture is marks joined by strokes. A place is x + iy, in pixels, with y upwards.
type Picture struct {
	marks   []mark
	strokes []stroke
}

type mark struct {
	at    complex128
	label string
	// dots is the number of dots side by side. With none, the label stands in a box.
	dots int
	// away is the direction in which the label stands.
	away complex128
}

// A stroke joins marks in order, along a path.
type stroke struct {
	through []int
	path    []complex128
	label   string
	labelAt complex128
}

const (
	fontSize  = 15.0
	dotRadius = 6.0
)

// unit returns the direction of z, or upwards if it has none.
func unit(z complex128) complex128 {
	if cmplx.Abs(z) < 1e-9 {
		return 1i
	}
	return z / complex(cmplx.Abs(z), 0)
}

func scale(z complex128, by float64) complex128 { return z * complex(by, 0) }

// textSize returns half the width and height of a label.
func textSize(label string) complex128 {
	return complex(0.3*fontSize*float64(utf8.RuneCountInString(label))+3, 0.6*fontSize)
}

func (m mark) labelAt() complex128 {
	if m.dots == 0 {
		return m.at
	}
	half := textSize(m.label)
	return m.at + complex(real(m.away)*(real(half)+dotRadius*float64(m.dots)+3), imag(m.away)*(imag(half)+dotRadius+4))
}

// SVG returns the picture as an SVG document.
func (p *Picture) SVG() []byte {
	var body bytes.Buffer
	low, high := complex(math.Inf(1), math.Inf(1)), complex(math.Inf(-1), math.Inf(-1))
	// put notes the room that something takes, and returns its coordinates in SVG's terms.
	put := func(at, half complex128) (x, y float64) {
		at = cmplx.Conj(at)
		low = complex(min(real(low), real(at-half)), min(imag(low), imag(at-half)))
		high = complex(max(real(high), real(at+half)), max(imag(high), imag(at+half)))
		return real(at), imag(at)
	}
	text := func(at complex128, label string, boxed bool) {
		half := textSize(label)
		x, y := put(at, half)
		if boxed {
			fmt.Fprintf(&body, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="4" fill="white" stroke="gray"/>`+"\n",
				x-real(half), y-imag(half), 2*real(half), 2*imag(half))
		}
		fmt.Fprintf(&body, `<text x="%.1f" y="%.1f">%s</text>`+"\n", x, y+0.35*fontSize, html.EscapeString(label))
	}
	for _, s := range p.strokes {
		points := make([]string, len(s.path))
		for i, at := range s.path {
			x, y := put(at, 0)
			points[i] = fmt.Sprintf("%.1f,%.1f", x, y)
		}
		fmt.Fprintf(&body, `<polyline points="%s" fill="none" stroke="black" stroke-width="1.4"/>`+"\n", strings.Join(points, " "))
	}
	for _, s := range p.strokes {
		if s.label != "" {
			text(s.labelAt, s.label, true)
		}
	}
	for _, m := range p.marks {
		for i := range m.dots {
			x, y := put(m.at+complex(dotRadius*float64(2*i+1-m.dots), 0), complex(dotRadius, dotRadius))
			fmt.Fprintf(&body, `<circle cx="%.1f" cy="%.1f" r="%g"/>`+"\n", x, y, dotRadius)
		}
		if m.label != "" {
			text(m.labelAt(), m.label, m.dots == 0)
		}
	}
	if body.Len() == 0 {
		put(0, 0)
	}
	corner, size := low-(15+15i), high-low+(30+30i)
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="%.0[1]f %.0[2]f %.0[3]f %.0[4]f" width="%.0[3]f" height="%.0[4]f" `+
		`font-family="sans-serif" font-size="%[5]g" text-anchor="middle">`+"\n"+
		`<rect x="%.0[1]f" y="%.0[2]f" width="%.0[3]f" height="%.0[4]f" fill="white"/>`+"\n%[6]s</svg>\n",
		real(corner), imag(corner), real(size), imag(size), fontSize, body.Bytes())
}

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// DOT returns the picture for Graphviz, with its places for `neato -n`. The
// edges of one line of three or more points share a colour.
func (p *Picture) DOT() []byte {
	out := []byte("graph matroid {\n  rankdir=BT;\n")
	for i, m := range p.marks {
		style := `shape=point, width=0.15, xlabel="%s"`
		if m.dots == 0 {
			style = `shape=box, height=0.25, width=0.25, label="%s"`
		}
		out = fmt.Appendf(out, "  %d ["+style+", pos=\"%.0f,%.0f\"];\n", i, dotEscapes.Replace(m.label), real(m.at), imag(m.at))
	}
	for i, s := range p.strokes {
		attributes := fmt.Sprintf(` [label="%s"]`, dotEscapes.Replace(s.label))
		if len(s.through) > 2 {
			attributes = fmt.Sprintf(` [color="%.3f 0.8 0.7"]`, float64(i)/float64(len(p.strokes)))
		} else if s.label == "" {
			attributes = ""
		}
		out = fmt.Appendf(out, "  %s%s;\n", strings.ReplaceAll(strings.Trim(fmt.Sprint(s.through), "[]"), " ", " -- "), attributes)
	}
	return append(out, "}\n"...)
}

// placeLabels turns each label away from the strokes and the other marks.
func (p *Picture) placeLabels() {
	for i := range p.marks {
		m, best, chosen := &p.marks[i], -1.0, complex128(1i)
		for turn := range 16 {
			m.away = cmplx.Rect(1, math.Pi/2+float64(turn)*math.Pi/8)
			at, room := m.at+scale(m.away, 20), math.Inf(1)
			for _, s := range p.strokes {
				room = min(room, distanceToPath(at, s.path))
			}
			for j, other := range p.marks {
				if j != i {
					room = min(room, cmplx.Abs(at-other.at)-dotRadius)
				}
			}
			if room > best+0.01 {
				best, chosen = room, m.away
			}
		}
		m.away = chosen
	}
}

// foot returns the point of the segment from a to b that is nearest to z.
func foot(z, a, b complex128) complex128 {
	if a == b {
		return a
	}
	return a + scale(b-a, min(max(real((z-a)/(b-a)), 0), 1))
}

func distanceToPath(z complex128, path []complex128) float64 {
	least := math.Inf(1)
	for i := 1; i < len(path); i++ {
		least = min(least, cmplx.Abs(z-foot(z, path[i-1], path[i])))
	}
	return least
}

// namesOf joins the labels of elements. Without labels, elements go by their numbers.
func namesOf(elements []int, labels []string, separator string) string {
	names := make([]string, len(elements))
	for i, e := range elements {
		if names[i] = fmt.Sprint(e); labels != nil {
			names[i] = labels[e]
		}
	}
	return strings.Join(names, separator)
}
