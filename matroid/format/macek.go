package format

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

var writtenIn = regexp.MustCompile(`Written in the \(p\)field (\S+)\.\)`)

// A macekReader reads a tree of frames, and gives each matrix when its rows end.
type macekReader struct {
	options *Options
	emit    func(*Item) error
	// written is the field of the comment that MACEK puts at the top.
	written *field.Field
	// fields has the @inputpf of each open frame, the outermost first.
	fields []*field.Field
	rows   grid
	// rowField is the field in force at the first row.
	rowField *field.Field
}

func (r *macekReader) comment(text string) {
	if parts := writtenIn.FindStringSubmatch(text); parts != nil {
		r.written, _ = field.Parse(parts[1]) // an unknown one leaves the field open
	}
}

func (r *macekReader) read(s *source) error {
	r.fields = []*field.Field{nil}
	for l, ok := s.next(); ok; l, ok = s.next() {
		for strings.HasSuffix(l.text, `\`) && len(s.peek(1)) > 0 && len(l.text) < 1<<16 {
			more, _ := s.next()
			l.text = l.text[:len(l.text)-1] + " " + more.text
		}
		if err := r.line(l); err != nil {
			return err
		}
	}
	switch {
	case s.err != nil:
		return s.err
	case len(r.fields) > 1:
		return errors.New("the file ends inside a frame: it may be cut short")
	}
	return r.flush()
}

func (r *macekReader) line(l line) error {
	words := strings.FieldsFunc(l.text, func(c rune) bool { return strings.ContainsRune(" \t,\"", c) })
	switch c := l.text[0]; {
	case c == '{' || c == '}' || strings.HasSuffix(l.text, "FRAME") && len(words) == 1:
		return r.frames(l)
	case c == '<':
		return l.wrap(fmt.Errorf("the include %q is not supported: let MACEK write the file out with !writetreeto", abridge(l.text)))
	case c == '!' || c == '&':
		return l.wrap(fmt.Errorf("the command %q is not supported: only matrices are read", abridge(l.text)))
	case c == '@':
		if err := r.option(words); err != nil {
			return l.wrap(err)
		}
		return nil
	}
	if len(r.rows.cells) == 0 {
		r.rows, r.rowField = grid{where: "line", digitsAreSymbols: true}, r.written
		for _, f := range r.fields {
			if f != nil {
				r.rowField = f
			}
		}
	}
	if c := l.text[0]; c == '=' {
		words = strings.FieldsFunc(l.text[1:], func(c rune) bool { return strings.ContainsRune(" \t,", c) })
	}
	return r.rows.add(l.number, words)
}

func (r *macekReader) frames(l line) error {
	if err := r.flush(); err != nil {
		return err
	}
	for _, c := range strings.NewReplacer("SUBFRAME", "{", "EOFRAME", "}", " ", "").Replace(l.text) {
		switch {
		case c == '{' && len(r.fields) <= MaxNesting:
			r.fields = append(r.fields, nil)
		case c == '{':
			return l.wrap(fmt.Errorf("frames nest deeper than the limit of %d", MaxNesting))
		case c == '}' && len(r.fields) > 1:
			r.fields = r.fields[:len(r.fields)-1]
		default:
			return l.wrap(fmt.Errorf("%q neither opens a frame nor closes an open one", abridge(l.text)))
		}
	}
	return nil
}

func (r *macekReader) option(words []string) (err error) {
	switch name := strings.ToLower(words[0]); {
	case name == "@inputpf":
		r.fields[len(r.fields)-1], err = field.Parse(strings.Join(words[1:], ""))
	case strings.HasPrefix(name, "@repl") || strings.HasPrefix(name, "@sub"):
		err = fmt.Errorf("the macro %q is not supported: let MACEK write the file out with !writetreeto", abridge(strings.Join(words, " ")))
	case name == "@transpose" && len(r.rows.cells) > 0:
		r.pad()
		turned := grid{where: "line", digitsAreSymbols: true}
		for j := 0; j < r.rows.cols() && err == nil; j++ {
			var column []string
			for _, row := range r.rows.cells {
				column = append(column, row[j])
			}
			err = turned.add(r.rows.places[0], column)
		}
		r.rows = turned
	}
	return err
}

// pad fills short rows with zeros, as MACEK does.
func (r *macekReader) pad() {
	width := len(slices.MaxFunc(r.rows.cells, func(a, b []string) int { return len(a) - len(b) }))
	for i, row := range r.rows.cells {
		r.rows.cells[i] = append(row, slices.Repeat([]string{"0"}, width-len(row))...)
	}
}

func (r *macekReader) flush() error {
	if len(r.rows.cells) == 0 {
		return nil
	}
	r.pad()
	o := Options{Field: r.rowField, Reduced: true}
	if o.Field == nil {
		o.Field, o.Rational = r.options.Field, r.options.Rational
	}
	m, err := r.rows.matrix(&o)
	r.rows.cells = nil
	if err != nil {
		return err
	}
	return r.emit(&Item{Matroid: m})
}

// appendMacek writes one frame. MACEK cannot name elements: the first basis
// becomes its rows, and the others its columns.
func appendMacek(dst []byte, a *linear.Matrix) ([]byte, error) {
	name, known := map[*field.Field]string{field.Regular: "regular", field.NearRegular: "near-reg", field.Dyadic: "dyadic",
		field.SixthRoot: "sqrt-6", field.GoldenMean: "gmean"}[a.Field]
	if !known {
		if name = "GF(" + strconv.Itoa(a.Field.Order()) + ")"; a.Field.Order() > 9 {
			return nil, fmt.Errorf("MACEK has no field %s", name)
		}
	}
	a = a.Clone()
	pivots := a.Reduce(nil)
	if len(pivots) == 0 || len(pivots) == a.Cols {
		return nil, fmt.Errorf("MACEK cannot hold a matroid of rank %d on %d elements", len(pivots), a.Cols)
	}
	cells, err := cellsOfMatrix(a)
	if err != nil {
		return nil, err
	}
	dst = fmt.Appendf(dst, "{\n@inputpf %q\n", name)
	for _, row := range cells {
		for _, j := range matroid.Complement(a, pivots) {
			dst = append(append(dst, ' '), row[j]...)
		}
		dst = append(dst, '\n')
	}
	return append(dst, "}\n"...), nil
}
