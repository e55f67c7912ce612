package format

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
	"github.com/matcat/matcat/matroid/named"
)

const symbols = "0123456789abcdefghijklmnopqrstuvwxyz"

var (
	idLike     = regexp.MustCompile(`^(?i)n\d+r\d+-`)
	matrixLike = regexp.MustCompile(`^(?i)(gf[(\d]\S*|\d+|qq?):\S|^(?i)gf\S*:$`)
)

// A Parser reads one-line forms without allocating much, for loops that read
// millions. Each Matroid that it returns lasts until its next use. The zero
// Parser is ready.
type Parser struct {
	builder matroid.Builder
	bases   []matroid.Set
}

// Matroid reads a one-line form or a name, of at most matroid.MaxSize elements.
func (p *Parser) Matroid(line string) (*matroid.Matroid, error) {
	it, err := p.item(line, &Options{})
	if err != nil {
		return nil, err
	}
	if a, ok := it.Matroid.(*linear.Matrix); ok {
		return p.builder.FromMatrix(a)
	}
	return matroid.Tabulate(it.Matroid)
}

// ParseLine reads a matroid on one line: a name, an id, the hex form, the
// matrix form, or a graph in graph6 or sparse6.
func ParseLine(line string, o Options) (*Item, error) {
	it, err := new(Parser).item(strings.TrimSpace(plain(line)), &o)
	if err != nil {
		return nil, err
	}
	return it, o.relabel(it)
}

func (p *Parser) item(line string, o *Options) (*Item, error) {
	var m matroid.Oracle
	var err error
	abstract := false
	switch size, rank, digits, isHex := cutHex(line); {
	case isHex:
		m, err = p.hex(size, rank, digits)
	case isMatrixLine(line):
		m, err = parseMatrixLine(line)
	case idLike.MatchString(line):
		m, err = o.resolve(line)
		abstract = true
	case isSparse6(line):
		m, err = parseSparse6(line)
	default:
		m, err = named.Lookup(line)
		abstract = true
		if unknown := new(named.UnknownError); errors.As(err, &unknown) {
			// A mistyped name can be a valid graph6 string.
			if unknown.Name = abridge(line); isGraph6(line) && unknown.Nearest == "" {
				o.note("%s is no name, and is read as graph6", unknown.Name)
				m, err = parseGraph6(line)
			}
		}
	}
	if err != nil {
		return nil, err
	}
	return &Item{Matroid: m, Abstract: abstract}, nil
}

func (o *Options) resolve(line string) (matroid.Oracle, error) {
	id, ok := canon.ParseID(line)
	if !ok {
		return nil, fmt.Errorf("%q is not a whole id: 24 hexadecimal digits follow the hyphen", abridge(line))
	}
	if o.Resolve == nil {
		return nil, fmt.Errorf("the id %s cannot be looked up here: give the matroid itself", id)
	}
	return o.Resolve(id)
}

// cutHex splits r2n4_1f.
func cutHex(line string) (size, rank int, digits string, ok bool) {
	head, digits, found := strings.Cut(line, "_")
	if !found || len(head) > 12 {
		return 0, 0, "", false
	}
	r, n, _ := strings.Cut(strings.ToLower(head), "n")
	r, found = strings.CutPrefix(r, "r")
	ranks, errRank := strconv.ParseUint(r, 10, 20)
	sizes, errSize := strconv.ParseUint(n, 10, 20)
	return int(sizes), int(ranks), digits, found && errRank == nil && errSize == nil
}

// subsetCount returns the length of the basis string of the given shape.
func subsetCount(size, rank int) (int, error) {
	switch {
	case rank < 0 || rank > size:
		return 0, fmt.Errorf("a matroid on %d elements cannot have rank %d", size, rank)
	case size > matroid.MaxListedSize || matroid.Binomial(size, rank) > 1<<22:
		return 0, fmt.Errorf("rank %d on %d elements is too large for a list of bases, which is limited to %d elements "+
			"and %d possible bases: use a matrix or a graph", rank, size, matroid.MaxListedSize, 1<<22)
	}
	return int(matroid.Binomial(size, rank)), nil
}

func (p *Parser) hex(size, rank int, digits string) (matroid.Oracle, error) {
	count, err := subsetCount(size, rank)
	if err != nil {
		return nil, err
	}
	digits = strings.ToLower(digits)
	for _, c := range digits {
		if (c < '0' || c > '9') && (c < 'a' || c > 'f') {
			return nil, fmt.Errorf("%q is not a hexadecimal digit", c)
		}
	}
	want := (count + 3) / 4
	if len(digits) == want+1 && digits[0] == '0' {
		digits = digits[1:] // older versions of OSCAR pad once more
	}
	if len(digits) != want {
		return nil, fmt.Errorf("rank %d on %d elements takes %d hexadecimal digits, but there are %d", rank, size, want, len(digits))
	}
	value := func(i int) uint8 { return digits[i]&15 + digits[i]>>6*9 }
	at := 4*want - count
	if value(0)>>(4-at) != 0 {
		return nil, fmt.Errorf("rank %d on %d elements takes %d bits, but the first digit sets more", rank, size, count)
	}
	p.bases = slices.Grow(p.bases[:0], count)[:count]
	found := 0
	for s := range matroid.Subsets(size, rank) {
		p.bases[found] = s
		found += int(value(at/4) >> (3 - at%4) & 1)
		at++
	}
	return p.fromBases(size, p.bases[:found])
}

func (p *Parser) fromBases(size int, bases []matroid.Set) (matroid.Oracle, error) {
	if size > matroid.MaxSize {
		return matroid.ListedBases(size, bases)
	}
	return p.builder.FromBases(size, bases)
}

// AppendHex appends the hex form of m, such as r2n4_1f.
func AppendHex(dst []byte, m *matroid.Matroid) []byte {
	rank := m.Rank()
	return appendHex(dst, m.Size(), rank, func(s matroid.Set) byte { return byte(m.RankOf(s)-rank+64) >> 6 })
}

// appendHex writes the sets for which isBasis gives 1.
func appendHex(dst []byte, size, rank int, isBasis func(matroid.Set) byte) []byte {
	dst = strconv.AppendInt(append(dst, 'r'), int64(rank), 10)
	dst = append(strconv.AppendInt(append(dst, 'n'), int64(size), 10), '_')
	left, digit := matroid.Binomial(size, rank), byte(0)
	for s := range matroid.Subsets(size, rank) {
		digit = digit<<1 | isBasis(s)
		if left--; left%4 == 0 {
			dst, digit = append(dst, symbols[digit&15]), 0
		}
	}
	return dst
}

func isMatrixLine(line string) bool {
	name, rows, found := strings.Cut(line, ":")
	if !found || len(name) > 20 {
		return false
	}
	if _, err := field.Parse(name); err == nil || isRationals(name) {
		return !strings.HasPrefix(rows, " ") || strings.ContainsAny(rows, "/,") || !strings.Contains(rows[1:], " ")
	}
	return matrixLike.MatchString(line)
}

func isRationals(name string) bool {
	return strings.EqualFold(name, "q") || strings.EqualFold(name, "qq")
}

// SetField sets Field or Rational from a field's name, of which Q is one.
func (o *Options) SetField(name string) (err error) {
	o.Field, o.Rational = nil, isRationals(name) || strings.HasPrefix(strings.ToLower(name), "rational")
	if !o.Rational {
		o.Field, err = field.Parse(name)
	}
	return err
}

// parseMatrixLine reads GF3:1011/0112.
func parseMatrixLine(line string) (matroid.Oracle, error) {
	name, body, _ := strings.Cut(line, ":")
	var o Options
	if err := o.SetField(name); err != nil {
		return nil, err
	}
	body = strings.TrimSpace(body)
	finite, commas := o.Field != nil && o.Field.Partial() == nil, strings.Contains(body, ",")
	if finite && !commas {
		return parseSymbols(o.Field, body)
	}
	g := grid{where: "row", digitsAreSymbols: true}
	for i, row := range splitOutside(body, '/') {
		var cells []string
		switch {
		case commas || strings.Trim(row, "0123456789") != "":
			cells = splitOutside(row, ',')
		case row != "":
			cells = strings.Split(row, "")
		}
		if err := g.add(i+1, cells); err != nil {
			return nil, err
		}
	}
	return g.matrix(&o)
}

func parseSymbols(f *field.Field, body string) (*linear.Matrix, error) {
	width := strings.IndexByte(body+"/", '/')
	if err := checkSize(max(width, strings.Count(body, "/"))); err != nil {
		return nil, err
	}
	a := &linear.Matrix{Field: f, Cols: width, Entries: make([]field.Element, 0, len(body))}
	for row := range strings.SplitSeq(strings.ToLower(body), "/") {
		a.Rows++
		for _, c := range row {
			x := strings.IndexRune(symbols[:f.Order()], c)
			if x < 0 {
				return nil, fmt.Errorf("row %d: %q is not a symbol of %s, whose symbols run from 0 to %c; "+
					"separate longer entries by commas", a.Rows, c, f, symbols[f.Order()-1])
			}
			a.Entries = append(a.Entries, field.Element(x))
		}
		if len(row) != width {
			return nil, fmt.Errorf("row %d has %d entries, but row 1 has %d", a.Rows, len(row), width)
		}
	}
	return a, nil
}

// splitOutside splits at the separators that are in no parentheses.
func splitOutside(s string, separator byte) []string {
	var parts []string
	depth, start := 0, 0
	for i := range len(s) {
		switch c := s[i]; {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == separator && depth == 0 && len(parts) <= matroid.MaxOracleSize:
			parts, start = append(parts, s[start:i]), i+1
		}
	}
	return append(parts, s[start:])
}

// AppendMatrix appends the matrix form of a, such as GF3:1011/0112. A matrix
// over a partial field is written in its normal form.
func AppendMatrix(dst []byte, a *linear.Matrix) ([]byte, error) {
	dst = append(append(dst, a.Field.String()...), ':')
	if a.Field.Partial() != nil {
		cells, err := partialCells(a)
		return appendCells(dst, cells, a.Cols), err
	}
	if a.Rows == 0 {
		return appendCells(dst, nil, a.Cols), nil
	}
	for i := range a.Rows {
		if i > 0 {
			dst = append(dst, '/')
		}
		for _, x := range a.Row(i) {
			dst = append(dst, symbols[x])
		}
	}
	return dst, nil
}

// appendCells writes rows with commas. With no row, one of zeros keeps the size.
func appendCells(dst []byte, cells [][]string, cols int) []byte {
	if len(cells) == 0 {
		return append(dst, strings.Repeat("0", cols)...)
	}
	for i, row := range cells {
		if i > 0 {
			dst = append(dst, '/')
		}
		dst = append(dst, strings.Join(row, ",")...)
	}
	return dst
}

func partialCells(a *linear.Matrix) ([][]string, error) {
	values, err := linear.Lift(a)
	cells := make([][]string, len(values))
	for i, row := range values {
		for _, x := range row {
			cells[i] = append(cells[i], a.Field.Partial().Format(x))
		}
	}
	return cells, err
}
