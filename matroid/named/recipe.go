package named

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/linear"
)

// follow builds a matroid from a definition of data/named.tsv. The tests build
// them all, so it trusts their form.
func follow(recipe []string) (matroid.Oracle, error) {
	number := func(i int) int {
		n, _ := strconv.Atoi(recipe[i])
		return n
	}
	switch recipe[0] {
	case "is":
		return member(simplify(recipe[1]))
	case "columns", "reduced":
		rows, identity := strings.Split(recipe[2], "/"), 0
		if recipe[0] == "reduced" {
			identity = len(rows)
		}
		a := linear.New(field.MustGF(number(1)), len(rows), identity+len(rows[0]))
		for i, row := range rows {
			if identity > 0 {
				a.Set(i, i, 1)
			}
			for j, x := range digits(row) {
				a.Set(i, identity+j, field.Element(x))
			}
		}
		return a, nil
	case "paving":
		var nonBases []matroid.Set
		for _, hyperplane := range recipe[3:] {
			for s := range matroid.Subsets(len(hyperplane), number(1)) {
				nonBases = append(nonBases, s.Map(digits(hyperplane)))
			}
		}
		return matroid.FromNonBases(number(2), number(1), nonBases)
	case "relax":
		m := Must(recipe[1])
		bases := slices.Collect(m.Bases())
		for _, hyperplane := range recipe[2:] {
			bases = append(bases, matroid.SetOf(digits(hyperplane)...))
		}
		return matroid.FromBases(m.Size(), bases)
	}
	return nil, fmt.Errorf("unknown kind of definition %q", recipe[0])
}

func digits(word string) []int {
	values := make([]int, len(word))
	for i := range word {
		values[i] = strings.IndexByte("0123456789abcdefghijklmnopqrstuvwxyz", word[i])
	}
	return values
}
