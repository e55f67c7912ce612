package format

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"
)

// ErrEmpty says that a text holds no matroid.
var ErrEmpty = errors.New("the input holds no matroid")

// errStop unwinds a reader when its caller wants no more.
var errStop = errors.New("stop")

// Read yields the matroids of a text, which may be compressed with gzip or xz.
// It streams the formats that hold many. An error ends the sequence, and a text
// with no matroid gives ErrEmpty.
func Read(r io.Reader, o Options) iter.Seq2[*Item, error] {
	return func(yield func(*Item, error) bool) {
		found := false
		err := o.read(r, func(it *Item) error {
			if err := o.relabel(it); err != nil {
				return err
			}
			if found = true; !yield(it, nil) {
				return errStop
			}
			return nil
		})
		if err == nil && !found {
			err = ErrEmpty
		}
		if err != nil && !errors.Is(err, errStop) {
			yield(nil, err)
		}
	}
}

func (o *Options) read(r io.Reader, emit func(*Item) error) error {
	s, err := newSource(r)
	if err != nil {
		return err
	}
	macek := &macekReader{options: o, emit: emit}
	s.comment = macek.comment
	if len(s.peek(1)) == 0 {
		return s.err
	}
	f, err := o.detect(s, macek.written != nil)
	if s.err != nil {
		return s.err
	}
	if err != nil {
		return err
	}
	switch f {
	case Macek:
		return macek.read(s)
	case Polymake, Oscar:
		return readJSON(s, emit)
	case Bases, NonBases, Circuits:
		return o.readSets(s, f, emit)
	case Matrix, Edges:
		lines, err := s.rest()
		if err != nil {
			return err
		}
		read := o.typedMatrix
		if f == Edges {
			read = edgeList
		}
		it, err := read(lines)
		if err != nil {
			return err
		}
		return emit(it)
	}
	for l, ok := s.next(); ok; l, ok = s.next() {
		it, err := o.lineItem(l.text, f)
		if err == nil {
			err = emit(it)
		}
		if err != nil {
			return l.wrap(err)
		}
	}
	return s.err
}

// lineItem reads a line of a format that has one matroid a line.
func (o *Options) lineItem(text string, f Format) (it *Item, err error) {
	it = new(Item)
	switch f {
	case Revlex:
		it.Matroid, err = o.revlex(text)
	case Ranks:
		it.Matroid, err = rankLine(text)
	case Graph6:
		it.Matroid, err = parseGraph6(text)
	case Sparse6:
		it.Matroid, err = parseSparse6(text)
	default:
		return new(Parser).item(text, o)
	}
	return it, err
}

// relabel applies Elements, and checks the labels.
func (o *Options) relabel(it *Item) error {
	if o.Elements != nil {
		it.Labels = o.Elements
	}
	if it.Labels == nil {
		return nil
	}
	if len(it.Labels) != it.Matroid.Size() {
		return fmt.Errorf("there are %d labels for %d elements", len(it.Labels), it.Matroid.Size())
	}
	for i, label := range it.Labels {
		switch {
		case !utf8.ValidString(label):
			return fmt.Errorf("the label %q is not UTF-8: save the file as UTF-8", abridge(label))
		case label == "" || strings.ContainsFunc(label, func(c rune) bool { return c < ' ' }):
			return fmt.Errorf("the label %q is empty or has a control character", abridge(label))
		case slices.Contains(it.Labels[:i], label):
			return fmt.Errorf("two elements have the label %q", abridge(label))
		}
	}
	return nil
}
