package format

import (
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/matcat/matcat/matroid/named"
)

var (
	jsonStart   = regexp.MustCompile(`^(\[\s*)?\{\s*"(?:[^"\\]|\\.)*"\s*:`)
	macekLine   = regexp.MustCompile(`^(@|SUBFRAME|EOFRAME|\}\{|<\s*[\w./-]+$|[!&]\w)`)
	declaration = regexp.MustCompile(`\b(?:[mM]atrix|LinearCode)\s*[(<]|\bZ\(\d|GF\([\d^]+\)\s*;|Code over GF|reduced_matrix`)
	longWord    = regexp.MustCompile(`\pL{3}`)
	capitalised = regexp.MustCompile(`^\p{Lu}`)
	negative    = regexp.MustCompile(`(?:^|[ ,;[\n\t])-`)
	arrowEdge   = regexp.MustCompile(`^\S+\s+(--|->)\s+\S+`)
)

func every(lines []line, test func(string) bool) bool {
	return !slices.ContainsFunc(lines, func(l line) bool { return !test(l.text) })
}

func joined(lines []line) string {
	var b strings.Builder
	for _, l := range lines {
		b.WriteString(l.text)
		b.WriteByte('\n')
	}
	return b.String()
}

// isOneLine reports whether text is meant as a one-line form, even a faulty one.
func isOneLine(text string) bool {
	if _, _, _, ok := cutHex(text); ok || isMatrixLine(text) || idLike.MatchString(text) || isSparse6(text) {
		return true
	}
	_, err := named.Lookup(text)
	return !errors.As(err, new(*named.UnknownError)) || isGraph6(text)
}

// isTitle reports whether the first line is prose above data of another kind.
func isTitle(lines []line) bool {
	if len(lines) < 2 {
		return false
	}
	first, rest := lines[0].text, lines[1:]
	_, _, _, hex := cutHex(first)
	switch {
	case hex || isMatrixLine(first) || idLike.MatchString(first) || isGraph6(first) || isSparse6(first) || isRankLine(first),
		strings.ContainsAny(first[:1], `[{("`) || strings.ContainsAny(first, "[{=") || macekLine.MatchString(first),
		heading.MatchString(first) || declaration.MatchString(first) || arrowEdge.MatchString(first):
		return false
	case isOneLine(rest[0].text):
		return !isOneLine(first) && (strings.Contains(first, " ") || strings.ContainsAny(rest[0].text, "_:"))
	case isOneLine(first):
		return !hasLetters(rest) // a name above its numbers
	}
	body := joined(rest)
	return strings.HasSuffix(first, ":") || longWord.MatchString(first) &&
		(!longWord.MatchString(body) || heading.MatchString(rest[0].text) || declaration.MatchString(body) ||
			strings.ContainsAny(body[:1], "[{(@") || isRankLine(rest[0].text) || isMacek(rest) ||
			capitalised.MatchString(first) && body == strings.ToLower(body))
}

func isMacek(lines []line) bool {
	return slices.ContainsFunc(lines, func(l line) bool { return macekLine.MatchString(l.text) })
}

func hasLetters(lines []line) bool {
	return !every(lines, func(s string) bool { return !strings.ContainsFunc(s, unicode.IsLetter) })
}

// detect returns the format, Hex standing for all the one-line forms, and
// consumes a title line.
func (o *Options) detect(s *source, macekComment bool) (Format, error) {
	lines := s.peek(64)
	for titles := 0; titles < 3 && isTitle(lines) && !o.couldBeData(lines); titles++ {
		o.note("line %d is taken as a title: %s", lines[0].number, abridge(lines[0].text))
		s.next()
		lines = s.peek(64)
	}
	first, text := lines[0].text, joined(lines)
	name := strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(o.FileName), ".gz"), ".xz")
	oneLine := isOneLine(first) && (len(lines) == 1 || !isGraph6(first) || isOneLine(lines[1].text))
	hasField := o.Field != nil || o.Rational
	switch {
	case o.From == Matrix && isMatrixLine(first):
		return Hex, nil
	case o.From != "":
		return o.From, nil
	case jsonStart.MatchString(text):
		return Polymake, nil
	case macekComment || filepath.Ext(name) == ".mck" || isMacek(lines):
		return Macek, nil
	case mostly(lines, isGraph6) && (len(lines) > 1 || filepath.Ext(name) == ".g6" || strings.HasPrefix(first, ">>")):
		return Graph6, nil
	case oneLine:
		return Hex, nil
	case heading.MatchString(first):
		return Bases, nil // the headings say which
	case strings.Contains(first, "*") && strings.Count(first, "*")+strings.Count(first, "0") >= len(first)-len(first)/8:
		return Revlex, nil
	case declaration.MatchString(text) || o.Reduced || (hasField && !o.FieldIsTarget):
		return Matrix, nil
	case mostly(lines, isRankLine):
		return Ranks, nil
	case every(lines, arrowEdge.MatchString) || filepath.Ext(name) == ".edges" || filepath.Ext(name) == ".edgelist":
		return Edges, nil
	case !strings.ContainsAny(first, " \t,;0123456789[{(") && (len(lines) == 1 || isOneLine(lines[1].text)):
		return Hex, nil // a mistyped name
	}
	if _, err := new(setList).parse(lines); err != nil || strings.ContainsAny(text, "/^+*") || floating.MatchString(text) || negative.MatchString(text) {
		return Matrix, nil // no list of sets looks like this
	}
	return "", errors.New("this could be a list of sets, a graph or a matrix: say which with --from bases, " +
		"--from nonbases, --from circuits, --from edges, or --from matrix and --field")
}

// mostly lets a damaged line be reported as a line of its neighbours' format.
func mostly(lines []line, test func(string) bool) bool {
	passed := 0
	for _, l := range lines {
		if test(l.text) {
			passed++
		}
	}
	return passed == len(lines) || (passed >= 3 && passed == len(lines)-1)
}

// isRowOfNumbers reports whether most cells of a line are numbers.
func isRowOfNumbers(text string) bool {
	cells, numbers := cellsOf(text), 0
	for _, cell := range cells {
		if !strings.ContainsFunc(cell, unicode.IsLetter) {
			numbers++
		}
	}
	return 2*numbers > len(cells)
}

// couldBeData reports whether a line like a title might be a row with a faulty entry,
// or a set or an edge of named elements, because one of its words comes again below.
func (o *Options) couldBeData(lines []line) bool {
	if first, second := lines[0].text, lines[1].text; !slices.Contains([]Format{Bases, NonBases, Circuits, Edges}, o.From) {
		return isRowOfNumbers(first) && isRowOfNumbers(second) && len(cellsOf(second)) > 1
	}
	words, below := labelsIn(lines[0].text), labelsIn(joined(lines[1:]))
	if o.From == Edges {
		return len(words) == len(labelsIn(lines[1].text)) &&
			slices.ContainsFunc(words, func(w string) bool { return slices.Contains(below, w) })
	}
	letters := strings.Join(below, "")
	return !slices.ContainsFunc(words, func(w string) bool {
		return !slices.Contains(below, w) && (!isCompact(w) || capitalised.MatchString(w) || !strings.ContainsAny(letters, w))
	})
}
