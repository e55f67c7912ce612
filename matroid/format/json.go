package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/linear"
)

// A document is a polymake matroid, or an OSCAR file round one. The keys
// matroid and matrix also let matcat's own JSON be read back.
type document struct {
	Size     *int              `json:"N_ELEMENTS"`
	Rank     *int              `json:"RANK"`
	Bases    json.RawMessage   `json:"BASES"`
	NonBases json.RawMessage   `json:"NON_BASES"`
	Circuits json.RawMessage   `json:"CIRCUITS"`
	Planes   json.RawMessage   `json:"MATROID_HYPERPLANES"`
	Revlex   *string           `json:"REVLEX_BASIS_ENCODING"`
	Vectors  json.RawMessage   `json:"VECTORS"`
	Binary   json.RawMessage   `json:"BINARY_VECTORS"`
	Ternary  json.RawMessage   `json:"TERNARY_VECTORS"`
	Labels   []json.RawMessage `json:"LABELS"`
	Line     string            `json:"matroid"`
	Matrix   string            `json:"matrix"`
	Data     *struct {
		Matroid   *document         `json:"matroid"`
		Groundset []json.RawMessage `json:"groundset"`
	} `json:"data"`
}

// lineStream feeds lines to a JSON decoder, and bounds what one value may take.
type lineStream struct {
	s       *source
	pending string
	number  int
	taken   int
}

func (r *lineStream) Read(p []byte) (int, error) {
	if r.pending == "" {
		l, ok := r.s.next()
		if !ok {
			return 0, io.EOF
		}
		r.pending, r.number = l.text+"\n", l.number
	}
	n := copy(p, r.pending)
	r.pending = r.pending[n:]
	if r.taken += n; r.taken > 2*MaxLine {
		return 0, fmt.Errorf("one matroid takes more than the limit of %d MiB", MaxLine>>20)
	}
	return n, nil
}

// readJSON reads objects one after another, or one array of them.
func readJSON(s *source, emit func(*Item) error) error {
	inArray := s.peek(1)[0].text[0] == '['
	stream := &lineStream{s: s}
	decoder := json.NewDecoder(stream)
	var err error
	if inArray {
		_, err = decoder.Token()
	}
	for err == nil && decoder.More() {
		var d document
		var it *Item
		stream.taken = 0
		if err = decoder.Decode(&d); err != nil {
			err = fmt.Errorf("this is not the JSON of a matroid: %w", err)
		} else if it, err = d.item(); err == nil {
			err = emit(it)
		}
	}
	if err == nil && inArray {
		_, err = decoder.Token()
	}
	if _, end := decoder.Token(); err == nil && !errors.Is(end, io.EOF) {
		err = errors.New("something follows the last matroid")
	}
	if s.err != nil || err == nil {
		return s.err
	}
	return line{number: stream.number}.wrap(err)
}

func texts(values []json.RawMessage) []string {
	var all []string
	for _, v := range values {
		var s string
		if json.Unmarshal(v, &s) != nil {
			s = string(v)
		}
		all = append(all, s)
	}
	return all
}

// rowsOf reads an array of arrays, without polymake's closing {"cols": n}.
func rowsOf[T any](raw json.RawMessage) ([][]T, error) {
	var all []json.RawMessage
	if err := json.Unmarshal(raw, &all); err != nil {
		return nil, errors.New("a list of lists was expected")
	}
	if n := len(all); n > 0 && bytes.HasPrefix(bytes.Join(bytes.Fields(all[n-1]), nil), []byte(`{"cols"`)) {
		all = all[:n-1]
	}
	rows := make([][]T, len(all))
	for i, row := range all {
		if err := json.Unmarshal(row, &rows[i]); err != nil || row[0] != '[' || bytes.Contains(row, []byte("null")) {
			return nil, fmt.Errorf("%s is not a list of whole numbers", abridge(string(row)))
		}
	}
	return rows, nil
}

func (d *document) item() (it *Item, err error) {
	if d.Data != nil && d.Data.Matroid != nil {
		inner := *d.Data.Matroid
		if inner.Data = nil; inner.Labels == nil {
			inner.Labels = d.Data.Groundset
		}
		return inner.item()
	}
	it = &Item{Labels: texts(d.Labels)}
	if d.Size != nil && it.Labels != nil && len(it.Labels) != *d.Size {
		return nil, fmt.Errorf("there are %d labels for %d elements", len(it.Labels), *d.Size)
	}
	switch {
	case d.Matrix != "":
		return new(Parser).item(d.Matrix, &Options{})
	case d.Line != "":
		return new(Parser).item(d.Line, &Options{})
	case d.Bases != nil || d.NonBases != nil || d.Circuits != nil || d.Planes != nil || d.Revlex != nil:
		it.Matroid, err = d.listed()
	default:
		it.Matroid, err = d.vectors()
	}
	if err != nil {
		return nil, it.explain(err)
	}
	if d.Size != nil && *d.Size != it.Matroid.Size() || d.Rank != nil && *d.Rank != matroid.RankOf(it.Matroid) {
		return nil, errors.New("N_ELEMENTS or RANK contradicts the rest of the matroid")
	}
	return it, nil
}

func (d *document) listed() (matroid.Oracle, error) {
	if d.Size == nil || (d.Revlex != nil && d.Bases == nil && d.Rank == nil) {
		return nil, errors.New("N_ELEMENTS or RANK is missing")
	}
	kind, raw := Bases, d.Bases
	switch {
	case raw != nil:
	case d.Revlex != nil:
		return (&Options{Size: d.Size, Rank: d.Rank}).revlex(strings.ReplaceAll(*d.Revlex, "1", "*"))
	case d.Circuits != nil:
		kind, raw = Circuits, d.Circuits
	case d.NonBases != nil:
		kind, raw = NonBases, d.NonBases
	default:
		kind, raw = "", d.Planes
	}
	rows, err := rowsOf[int](raw)
	if err != nil {
		return nil, err
	}
	size := *d.Size
	if size < 0 || size > matroid.MaxListedSize {
		return nil, fmt.Errorf("N_ELEMENTS must lie between 0 and the limit of %d", matroid.MaxListedSize)
	}
	sets := make([]matroid.Set, len(rows))
	for i, row := range rows {
		if slices.ContainsFunc(row, func(e int) bool { return e < 0 || e >= size }) || matroid.SetOf(row...).Len() < len(row) {
			return nil, fmt.Errorf("%s is not a set of elements below %d", abridge(fmt.Sprint(row)), size)
		}
		if sets[i] = matroid.SetOf(row...); kind == "" {
			sets[i] ^= matroid.Full(size)
		}
	}
	if kind != "" {
		return fromSets(kind, size, d.Rank, sets)
	}
	dual, err := matroid.ListedCircuits(size, sets)
	if err != nil {
		return nil, fmt.Errorf("the hyperplanes' complements are not the circuits of a dual: %s", err.Error())
	}
	return matroid.DualOf(dual), nil
}

func (d *document) vectors() (matroid.Oracle, error) {
	for i, raw := range []json.RawMessage{d.Vectors, d.Binary, d.Ternary} {
		if raw == nil {
			continue
		}
		rows, err := rowsOf[json.RawMessage](raw)
		var o Options
		if err == nil {
			err = o.SetField([]string{"Q", "2", "3"}[i])
		}
		g := grid{where: "vector"}
		for j := 0; err == nil && j < len(rows); j++ {
			err = g.add(j+1, texts(rows[j]))
		}
		if err != nil {
			return nil, err
		}
		byRows, err := g.matrix(&o)
		if err != nil {
			return nil, err
		}
		if a, ok := byRows.(*linear.Matrix); ok {
			return a.Transpose(), nil
		}
		return byRows.(*linear.Rational).Transpose(), nil
	}
	return nil, errors.New("the object has none of BASES, NON_BASES, CIRCUITS, MATROID_HYPERPLANES, REVLEX_BASIS_ENCODING and VECTORS")
}

// polymakeObject lists the bases, with the labels if they are not 0, 1, 2, ….
func polymakeObject(it *Item, bases [][]int) map[string]any {
	object := map[string]any{
		"_ns":   map[string]any{"polymake": []string{"https://polymake.org", "4.13"}},
		"_type": "matroid::Matroid", "N_ELEMENTS": it.Matroid.Size(), "RANK": len(bases[0]), "BASES": bases,
	}
	if it.Labels != nil {
		object["LABELS"] = it.Labels
	}
	return object
}

// oscarObject can only hold integer labels. Others stay in the polymake object.
func oscarObject(it *Item, bases [][]int) map[string]any {
	inner, ground := polymakeObject(it, bases), it.LabelsOf(matroid.Complement(it.Matroid, nil))
	integers := it.hasIntegerLabels()
	if integers {
		delete(inner, "LABELS")
	}
	positions := map[string]string{}
	for e := range ground {
		if !integers {
			ground[e] = strconv.Itoa(e + 1)
		}
		positions[ground[e]] = strconv.Itoa(e + 1)
	}
	return map[string]any{
		"_ns":   map[string]any{"Oscar": []string{"https://github.com/oscar-system/Oscar.jl", "1.3.0"}},
		"_type": "Matroid", "data": map[string]any{"matroid": inner, "groundset": ground, "gs2num": positions},
	}
}
