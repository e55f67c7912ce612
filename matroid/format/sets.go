package format

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/matcat/matcat/matroid"
)

// This file reads lists of bases, non-bases and circuits.

var (
	heading    = regexp.MustCompile(`^(?i)(bases|non-?bases|circuits|elements|ground ?set|rank)\s*(:=|:|=|$)`)
	labelToken = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'[^'\s]*'|[^\s,;\[\]{}()"]+`)
	bareLabel  = regexp.MustCompile(`^[\pL\d_]+$`)
	betweenSet = regexp.MustCompile(`^([\s,;\[\]{}().]|\b(set|frozenset|Set)\b)*$`)
	compact    = regexp.MustCompile(`^(\d+|[a-zA-Z]+)$`)
)

// labelsIn splits text into labels, which quotes may protect.
func labelsIn(text string) []string {
	words := labelToken.FindAllString(text, -1)
	for i, w := range words {
		if unquoted, err := strconv.Unquote(w); err == nil && w[0] == '"' {
			words[i] = unquoted
		} else if len(w) >= 2 && w[0] == w[len(w)-1] && (w[0] == '\'' || w[0] == '"') {
			words[i] = w[1 : len(w)-1]
		}
	}
	return words
}

func isLong(label string) bool { return utf8.RuneCountInString(label) > 1 }

// isCompact reports whether word could be a set of one-character labels.
func isCompact(word string) bool {
	return len(word) <= 52 && compact.MatchString(word) && len(slices.Compact(slices.Sorted(slices.Values([]byte(word))))) == len(word)
}

// A setList is a matroid given by sets of labels.
type setList struct {
	kind   Format
	sets   [][]string
	ground []string
	size   *int
	rank   *int
}

func (o *Options) readSets(s *source, kind Format, emit func(*Item) error) error {
	for len(s.peek(1)) > 0 {
		list := &setList{kind: kind, ground: o.Elements, size: o.Size, rank: o.Rank}
		first := s.ahead[0]
		for listed := false; !listed && len(s.peek(1)) > 0; {
			lines, err := s.until(heading.MatchString)
			if err != nil {
				return err
			}
			if listed, err = list.section(lines, o.From); err != nil {
				return err
			}
			if !listed && len(s.peek(1)) == 0 {
				return lines[0].wrap(errors.New("no bases, nonbases or circuits follow this heading"))
			}
		}
		it, err := list.item(o)
		if err == nil {
			err = emit(it)
		}
		if err != nil {
			return fmt.Errorf("the list from line %d: %w", first.number, err)
		}
	}
	return s.err
}

// section reads a heading and what follows it, and reports whether that was the sets.
func (l *setList) section(lines []line, from Format) (listed bool, err error) {
	if parts := heading.FindStringSubmatch(lines[0].text); parts != nil {
		lines[0].text = lines[0].text[len(parts[0]):]
		switch word := strings.ReplaceAll(strings.ToLower(parts[1]), "-", ""); word[0] {
		case 'e', 'g':
			l.ground = append([]string{}, labelsIn(joined(lines))...)
			return false, nil
		case 'r':
			rank, err := strconv.Atoi(strings.TrimSpace(joined(lines)))
			if l.rank = &rank; err != nil {
				return false, lines[0].wrap(errors.New("the rank must be a number"))
			}
			return false, nil
		default:
			if l.kind = Format(word); from != "" && from != l.kind {
				return false, lines[0].wrap(fmt.Errorf("the text says %s, but --from says %s", word, from))
			}
		}
	}
	l.sets, err = l.parse(lines)
	return true, err
}

// parse reads sets in brackets, one a line, or as words like 013 and abd.
func (l *setList) parse(lines []line) ([][]string, error) {
	text := joined(lines)
	groups, err := innermost(text, "[{(", "]})", lines)
	if err != nil {
		return nil, err
	}
	var rows [][]string
	var places []int
	done := 0
	for _, g := range append(groups, group{start: len(text) + 1, line: lines[len(lines)-1].number}) {
		if outside := text[done : g.start-1]; groups != nil && !betweenSet.MatchString(outside) {
			return nil, fmt.Errorf("line %d: %q stands outside the brackets", g.line, abridge(strings.TrimSpace(outside)))
		}
		if g.start <= len(text) {
			rows, places, done = append(rows, labelsIn(text[g.start:g.end])), append(places, g.line), g.end+1
		}
	}
	for _, at := range lines {
		if words := labelsIn(at.text); groups == nil && words != nil {
			rows, places = append(rows, words), append(places, at.number)
		}
	}
	if len(groups) <= 1 {
		words, err := l.asWords(rows)
		if words != nil || err != nil {
			return words, err
		}
	}
	for i, row := range rows {
		if len(slices.Compact(slices.Sorted(slices.Values(row)))) < len(row) {
			return nil, fmt.Errorf("line %d: the set %s names an element twice", places[i], abridge(strings.Join(row, " ")))
		}
	}
	return rows, nil
}

// asWords returns the sets if each word is one, and nil if the words are labels.
func (l *setList) asWords(rows [][]string) ([][]string, error) {
	words := slices.Concat(rows...)
	isLabel := func(w string) bool { return !isCompact(w) || (isLong(w) && slices.Contains(l.ground, w)) }
	repeated := len(slices.Compact(slices.Sorted(slices.Values(words)))) < len(words)
	alone := len(words) == len(rows)
	if !slices.ContainsFunc(words, isLong) || slices.ContainsFunc(words, isLabel) || (repeated && !alone && len(rows) > 1) {
		return nil, nil
	}
	isDigit := func(w string) bool { return len(w) == 1 && w[0] <= '9' }
	if !alone && slices.ContainsFunc(words, isDigit) && l.ground == nil {
		return nil, errors.New("a number such as 12 could be one element or a set of two: put each set in braces, with commas")
	}
	sets := make([][]string, len(words))
	for i, w := range words {
		sets[i] = strings.Split(w, "")
	}
	return sets, nil
}

// groundSet returns the labels. Numbers count from 0 or 1 and letters from a,
// so one that no set mentions is an element too.
func (l *setList) groundSet(o *Options) ([]string, error) {
	if l.ground != nil {
		return l.ground, nil
	}
	seen := map[string]bool{}
	for _, set := range l.sets {
		for _, label := range set {
			seen[label] = true
		}
	}
	labels := slices.SortedFunc(maps.Keys(seen), func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	counting := countingLabels(labels)
	size := len(labels)
	if len(labels) > 0 && counting != nil {
		size = slices.Index(counting, labels[len(labels)-1]) + 1
	}
	switch {
	case l.size != nil && *l.size == len(labels):
		return labels, nil
	case l.size != nil && (*l.size < size || *l.size > len(counting)):
		return nil, fmt.Errorf("the sets name %d elements, which --size %d does not fit: name them all with --elements", size, *l.size)
	case l.size != nil:
		return counting[:*l.size], nil
	case size > 2*len(labels):
		return nil, errors.New("the labels leave wide gaps, which may or may not be elements: give --size or --elements")
	case counting != nil:
		labels = counting[:size]
	}
	if l.kind != Bases || size > len(seen) {
		o.note("the list is read as one on the %d elements %s; if they are others, give --size or --elements",
			size, abridge(strings.Join(labels, " ")))
	}
	return labels, nil
}

// countingLabels returns the sequence from 0, 1, a or A that has all the labels, or nil.
func countingLabels(labels []string) []string {
	var numbers []string
	for n := range matroid.MaxListedSize + 1 {
		numbers = append(numbers, strconv.Itoa(n))
	}
	letters := symbols[10:]
	sequences := [][]string{numbers[1:], numbers, strings.Split(letters, ""), strings.Split(strings.ToUpper(letters), "")}
	if len(labels) == 0 {
		return numbers
	}
	for _, sequence := range sequences {
		if !slices.ContainsFunc(labels, func(label string) bool { return !slices.Contains(sequence, label) }) {
			return sequence
		}
	}
	return nil
}

func (l *setList) item(o *Options) (*Item, error) {
	ground, err := l.groundSet(o)
	if err != nil {
		return nil, err
	}
	if len(ground) > matroid.MaxListedSize {
		return nil, fmt.Errorf("a list of sets may have at most %d elements, not %d: use a matrix or a graph", matroid.MaxListedSize, len(ground))
	}
	sets := make([]matroid.Set, len(l.sets))
	for i, set := range l.sets {
		for _, label := range set {
			e := slices.Index(ground, label)
			if e < 0 {
				return nil, fmt.Errorf("%q is not among the elements", abridge(label))
			}
			sets[i] = sets[i].With(e)
		}
	}
	it := &Item{Labels: ground}
	if it.Matroid, err = fromSets(l.kind, len(ground), l.rank, sets); err != nil {
		return nil, it.explain(err)
	}
	if rank := matroid.RankOf(it.Matroid); l.rank != nil && *l.rank != rank {
		return nil, fmt.Errorf("the matroid has rank %d, not %d", rank, *l.rank)
	}
	return it, nil
}

func fromSets(kind Format, size int, rank *int, sets []matroid.Set) (matroid.Oracle, error) {
	switch {
	case kind == Bases:
		return matroid.ListedBases(size, sets)
	case kind == Circuits:
		return matroid.ListedCircuits(size, sets)
	case rank != nil:
		return matroid.ListedNonBases(size, *rank, sets)
	case len(sets) == 0:
		return nil, errors.New("an empty list of non-bases does not tell the rank: give --rank")
	}
	return matroid.ListedNonBases(size, sets[0].Len(), sets)
}

// explain puts the user's labels into a message about the axioms.
func (it *Item) explain(err error) error {
	if axiom := new(matroid.AxiomError); errors.As(err, &axiom) {
		return errors.New(axiom.Explain(func(s matroid.Set) string { return it.Braces(s.Elements()) }))
	}
	return err
}

// Braces writes a set with the user's labels, as {a,b,c}. A label that is not
// a plain word gets quotes.
func (it *Item) Braces(elements []int) string {
	labels := it.LabelsOf(elements)
	for i, label := range labels {
		if !bareLabel.MatchString(strings.TrimPrefix(label, "-")) {
			labels[i] = strconv.Quote(label)
		}
	}
	return "{" + strings.Join(labels, ",") + "}"
}
