package format

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/matcat/matcat/matroid"
)

// This file reads the formats with one character for each subset.

var (
	sizeThenRank = regexp.MustCompile(`(?i)n(\d\d?)[_-]?r(\d\d?)`)
	rankThenSize = regexp.MustCompile(`(?i)r(\d\d?)[_-]?n(\d\d?)`)
	basesLine    = regexp.MustCompile(`^\d+\s+(\d)\s+(\d)\s+(\d{1,3})((?:\s+'\d*')+)$`)
)

// shape returns the size and rank from the options, or else from the file's name.
func (o *Options) shape() (size, rank int, err error) {
	if o.Size == nil || o.Rank == nil {
		var texts [2]string
		name := filepath.Base(o.FileName)
		if parts := sizeThenRank.FindStringSubmatch(name); parts != nil {
			texts = [2]string{parts[1], parts[2]}
		} else if parts := rankThenSize.FindStringSubmatch(name); parts != nil {
			texts = [2]string{parts[2], parts[1]}
		} else {
			return 0, 0, errors.New("a revlex string does not say its size and rank: give --size and --rank, " +
				"or name the file like n07r03.txt")
		}
		for i, known := range []**int{&o.Size, &o.Rank} {
			if n, _ := strconv.Atoi(texts[i]); *known == nil {
				*known = &n
			}
		}
	}
	return *o.Size, *o.Rank, nil
}

func (o *Options) revlex(text string) (matroid.Oracle, error) {
	size, rank, err := o.shape()
	if err != nil {
		return nil, err
	}
	count, err := subsetCount(size, rank)
	if err != nil {
		return nil, err
	}
	if rest := strings.TrimLeft(text, "*0"); rest != "" {
		return nil, fmt.Errorf("a revlex string has only * and 0, not %q", []rune(rest)[0])
	}
	if len(text) != count {
		return nil, fmt.Errorf("rank %d on %d elements takes %d characters, but there are %d", rank, size, count, len(text))
	}
	bases := make([]matroid.Set, 0, count)
	for s := range matroid.Subsets(size, rank) {
		if text[0] == '*' {
			bases = append(bases, s)
		}
		text = text[1:]
	}
	return matroid.ListedBases(size, bases)
}

func isRankLine(text string) bool {
	if text == "NULL" || basesLine.MatchString(text) {
		return true
	}
	if len(text) < 2 || len(text)&(len(text)-1) != 0 || text[0] != '0' {
		return false
	}
	for s := 1; s < len(text); s++ {
		if text[s]-text[s&(s-1)] > 1 {
			return false
		}
	}
	return true
}

// rankLine reads a line of either of Mayhew and Royle's files.
func rankLine(text string) (matroid.Oracle, error) {
	if parts := basesLine.FindStringSubmatch(text); parts != nil {
		var bases []matroid.Set
		for _, word := range strings.Fields(parts[4]) {
			var basis matroid.Set
			for _, c := range strings.Trim(word, "'") {
				basis = basis.With(int(c - '0'))
			}
			bases = append(bases, basis)
		}
		if strconv.Itoa(len(bases)) != parts[3] || strconv.Itoa(bases[0].Len()) != parts[2] {
			return nil, fmt.Errorf("the line does not list %s bases of rank %s, as it says", parts[3], parts[2])
		}
		return matroid.FromBases(int(parts[1][0]-'0'), bases)
	}
	if text == "NULL" {
		text = "0"
	}
	ranks := []uint8(text)
	for i := range ranks {
		if ranks[i] -= '0'; ranks[i] > 9 {
			return nil, fmt.Errorf("a rank line has only digits, not %q", []rune(text[i:])[0])
		}
	}
	return matroid.FromRanks(ranks)
}
