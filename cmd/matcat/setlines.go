package main

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/matcat/matcat/matroid/format"
)

// setLines prints sets, one a line, without the cost of a table.
type setLines struct {
	*call
	// tokens has each element's label, as the format writes it.
	tokens   []string
	line     []byte
	matroids int
	lines    int
	flushed  time.Time
}

// begin parts the lists of several matroids by a blank line.
func (s *setLines) begin(it *format.Item) {
	s.tokens = s.tokens[:0]
	for e := range it.Matroid.Size() {
		token, _ := appendJSON(nil, jsonLabel(it, e)) // a number or a string
		switch s.format {
		case "table":
			token = []byte(word(it, e))
		case "csv":
			token = []byte(strings.ReplaceAll(string(token), `"`, `""`))
		}
		s.tokens = append(s.tokens, string(token))
	}
	if s.matroids++; s.matroids > 1 {
		s.printf("\n")
	} else if s.format == "csv" {
		s.printf("%s\n", map[bool]string{false: "set", true: "out,in"}[s.Bool("changes")])
	}
}

// append writes the elements, each after the prefix.
func (s *setLines) append(prefix string, elements []int) {
	separator := byte(',')
	if s.format == "table" {
		separator = ' '
	}
	for i, e := range elements {
		if i > 0 {
			s.line = append(s.line, separator)
		}
		s.line = append(append(s.line, prefix...), s.tokens[e]...)
	}
}

func (s *setLines) between(before string, elements []int, after string) {
	s.line = append(s.line, before...)
	s.append("", elements)
	s.line = append(s.line, after...)
}

func (s *setLines) set(elements []int) error {
	switch {
	case s.format == "json":
		s.between(`{"set":[`, elements, "]}")
	case s.format == "csv":
		s.between(`"[`, elements, `]"`)
	case len(elements) == 0:
		s.line = append(s.line, "{}"...)
	default:
		s.append("", elements)
	}
	return s.endLine()
}

func (s *setLines) change(left, entered []int) error {
	switch {
	case s.format == "json":
		s.between(`{"out":[`, left, "],")
		s.between(`"in":[`, entered, "]}")
	case s.format == "csv":
		s.between(`"[`, left, `]",`)
		s.between(`"[`, entered, `]"`)
	case len(left) == 0:
		return s.set(entered)
	default:
		s.append("-", left)
		s.line = append(s.line, ' ')
		s.append("+", entered)
	}
	return s.endLine()
}

// endLine flushes now and then, so that a slow list still streams.
func (s *setLines) endLine() error {
	_, err := s.out.Write(append(s.line, '\n'))
	s.line = slices.Grow(s.line[:0], 2*len(s.line)+1)
	if s.lines++; (s.lines < 4096 || s.lines%256 == 0) && time.Since(s.flushed) > 20*time.Millisecond {
		s.flushed, err = time.Now(), cmp.Or(err, s.out.Flush(), s.ctx.Err())
	}
	return err
}
