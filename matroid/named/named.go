// Package named constructs matroids from their names, and finds the names of a matroid.
package named

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/agnivade/levenshtein"

	"github.com/matcat/matcat/data"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
)

// An UnknownError says that no matroid has the name.
type UnknownError struct {
	Name string
	// Nearest is a real name that is close to it, or empty.
	Nearest string
}

func (e *UnknownError) Error() string {
	if e.Nearest != "" {
		return fmt.Sprintf("no matroid is named %q: did you mean %s?", e.Name, e.Nearest)
	}
	return fmt.Sprintf("no matroid is named %q: `matcat names` lists the names", e.Name)
}

var (
	decoration = strings.NewReplacer(" ", "", "_", "", "{", "", "}", "", "^*", "*", "^-", "-", "^=", "=",
		"non-", "non", "′", "'", "″", "''", "−", "-", "∗", "*")
	cycleMatroid = regexp.MustCompile(`^m(\*?)\((.+)\)$`)

	definitions = sync.OnceValue(data.Definitions)
)

// simplify removes what does not matter in a name: letter case and TeX's marks.
func simplify(name string) string { return decoration.Replace(strings.ToLower(name)) }

// Lookup returns the matroid with the given name, in any letter case. A
// trailing * takes the dual. It returns an *UnknownError if there is none.
func Lookup(name string) (matroid.Oracle, error) {
	key, stars := strings.CutSuffix(simplify(name), "*")
	if !stars {
		key, stars = strings.CutSuffix(key, "dual")
	}
	if parts := cycleMatroid.FindStringSubmatch(key); parts != nil {
		key, stars = parts[2], stars != (parts[1] != "")
	}
	for ; strings.HasSuffix(key, "*"); stars = !stars {
		key = key[:len(key)-1]
	}
	o, err := construct(key)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	case o == nil:
		return nil, &UnknownError{name, nearest(key, stars)}
	case stars:
		return matroid.DualOf(o), nil
	}
	return o, nil
}

// construct returns nil if key is no name.
func construct(key string) (matroid.Oracle, error) {
	for _, d := range definitions() {
		named := slices.ContainsFunc(d.Names, func(name string) bool { return simplify(name) == key })
		if named && (d.Recipe[0] != "is" || simplify(d.Recipe[1]) != key) {
			return follow(d.Recipe)
		}
	}
	return member(key)
}

// Must returns the matroid of a constant name. It panics if there is none.
func Must(name string) *matroid.Matroid {
	o, err := Lookup(name)
	if err != nil {
		panic(err)
	}
	m, err := matroid.Tabulate(o)
	if err != nil {
		panic(err)
	}
	return m
}

var parameters = regexp.MustCompile(`[\d(].*`)

func nearest(key string, dual bool) string {
	if len(key) > 40 {
		return ""
	}
	var candidates []string
	for _, d := range definitions() {
		candidates = append(candidates, d.Names...)
	}
	for _, f := range families {
		if given := parameters.FindString(key); given != "" && len(f.prefix) > 2 {
			candidates = append(candidates, f.prefix+given)
		}
	}
	best, least := "", min(3, len(key)/2+1)
	for _, name := range candidates {
		if d := levenshtein.ComputeDistance(key, simplify(name)); 0 < d && d < least {
			best, least = name, d
		}
	}
	if best != "" && dual {
		return best + "*"
	}
	return best
}

// An Entry is a named matroid or a family of them.
type Entry struct {
	// Names has the usual name first. A family's show its parameters.
	Names       []string
	Description string
	Family      bool
}

// All returns the single matroids and then the families.
func All() []Entry {
	var all []Entry
	for _, d := range definitions() {
		all = append(all, Entry{slices.Clone(d.Names), d.Description, false})
	}
	for _, f := range families {
		all = append(all, Entry{strings.Fields(f.usage), f.description, true})
	}
	return all
}

// index holds, for each size and rank, the names of each id, found on first use.
var index [matroid.MaxSize + 1][matroid.MaxSize + 1]struct {
	once  sync.Once
	names map[canon.ID][]string
}

// Names returns the names of the matroid with the given id, the usual one
// first. The caller must not change them.
func Names(id canon.ID) []string {
	size, rank := int(id.Size), int(id.Rank)
	if size > matroid.MaxSize || rank > size {
		return nil
	}
	slot := &index[size][rank]
	slot.once.Do(func() { slot.names = namesOfShape(size, rank) })
	return slot.names[id]
}

func namesOfShape(size, rank int) map[canon.ID][]string {
	var groups [][]string
	for _, d := range definitions() {
		groups = append(groups, d.Names)
	}
	groups = append(groups, []string{uniformName(rank, size)})
	for _, name := range smallMembers(size) {
		groups = append(groups, []string{name})
	}
	names, duals := map[canon.ID][]string{}, map[canon.ID][]string{}
	for _, group := range groups {
		o, err := Lookup(group[0])
		if err != nil || o.Size() != size {
			continue
		}
		r := matroid.RankOf(o)
		if r != rank && r != size-rank {
			continue
		}
		m := Must(group[0])
		id := canon.IDOf(m)
		for _, name := range group {
			if r == rank && !slices.Contains(names[id], name) {
				names[id] = append(names[id], name)
			}
		}
		if dual := canon.IDOf(m.Dual()); r == size-rank && dual != id && !slices.Contains(duals[dual], group[0]+"*") {
			duals[dual] = append(duals[dual], group[0]+"*")
		}
	}
	for id, starred := range duals {
		names[id] = append(names[id], starred...)
	}
	return names
}
