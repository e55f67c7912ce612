package main

import (
	"cmp"
	"fmt"

	"github.com/matcat/matcat/catalog"
)

func verifyCommand() command {
	return command{
		name: "verify", summary: "compare the stored rows with the mass formula and the published tables", uses: "db jobs format",
		details:  "It exits 1 on a mismatch. A cell whose families are not all stored is not covered, and is no pass.",
		examples: []string{"verify", "verify --format csv"},
		action: func(c *call) error {
			if err := c.arguments(0, 0); err != nil {
				return err
			}
			return c.verify(false)
		},
	}
}

// verify prints all comparisons or, if brief, a count of each verdict and any mismatches.
func (c *call) verify(brief bool) error {
	cat, err := c.open()
	if err != nil {
		return err
	}
	comparisons, err := cat.Verify(c.ctx)
	if err != nil {
		return err
	}
	t, verdicts := c.table("source", "subject", "expected", "found", "verdict", "note"), map[catalog.Verdict]int{}
	for _, x := range comparisons {
		if verdicts[x.Verdict]++; brief && x.Verdict != catalog.Mismatch {
			continue
		}
		if err := t.add(x.Source, x.Subject, x.Expected, x.Found, string(x.Verdict), x.Note); err != nil {
			return err
		}
	}
	agree, mismatches, open := verdicts[catalog.OK]+verdicts[catalog.Erratum], verdicts[catalog.Mismatch], verdicts[catalog.NotCovered]
	summary := fmt.Sprintf("%s verified: %d comparisons agree, and %d known counts lie beyond it", c.path(), agree, open)
	switch {
	case mismatches > 0:
		err = cmp.Or(t.end(), errNo)
		c.note("%s is NOT sound: %d comparisons fail, and %d agree", c.path(), mismatches, agree)
	case !brief:
		err = t.end()
		c.note("%s", summary)
	case c.format == "table":
		c.printf("%s\n", summary)
	default:
		err = c.record([]string{"agree", "fail", "not_covered"}, agree, 0, open)
	}
	return err
}
