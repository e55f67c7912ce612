package data

import "strconv"

// AllRanks is the Rank of a count that is a sum over the ranks.
const AllRanks = -1

// A Count is one cell of a table.
type Count struct {
	// Table is hlineny-1, hlineny-2 or an A-number of the OEIS.
	Table, Row string
	Size, Rank int
	// Value is nil where the source prints a question mark.
	Value *int64
	// Correction is the right value where the printed one is wrong, and Note says why.
	Correction *int64
	// Note is, for a count of matcat's own, the command that regenerates it.
	Note string
}

// Published returns the counts that others have printed.
func Published() []Count {
	var all []Count
	for _, row := range rows("published.tsv") {
		c := countOf(row)
		if len(row) > 5 {
			c.Correction, c.Note = number(row[5]), row[6]
		}
		all = append(all, c)
	}
	return all
}

// Computed returns matcat's own counts, for cells that the sources lack or leave open.
func Computed() []Count {
	var all []Count
	for _, row := range rows("computed.tsv") {
		c := countOf(row)
		c.Note = row[5]
		all = append(all, c)
	}
	return all
}

func countOf(row []string) Count {
	c := Count{Table: row[0], Row: row[1], Size: int(*number(row[2])), Rank: AllRanks, Value: number(row[4])}
	if rank := number(row[3]); rank != nil {
		c.Rank = int(*rank)
	}
	return c
}

func number(text string) *int64 {
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return nil
	}
	return &n
}
