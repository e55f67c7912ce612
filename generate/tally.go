package generate

import "math/big"

// A role says which parts of a Total a matroid adds to.
type role uint8

const (
	counted role = 1 << iota // Count and Labelled
	weighed                  // Mass
	both    = counted | weighed
)

// A tally counts a worker's matroids by kind, and leaves big numbers for later.
type tally struct {
	// plain counts, by rank, the connected ones with few automorphisms.
	plain  [MaxSize + 1][16]int64
	others map[kind]int64
}

type kind struct {
	automorphisms    int64
	rank, components uint8
	role             role
}

func (t *tally) add(rank int, automorphisms int64, components int, r role) {
	if automorphisms < 16 && components == 1 && r == both {
		t.plain[rank][automorphisms&15]++
		return
	}
	if t.others == nil {
		t.others = map[kind]int64{}
	}
	t.others[kind{automorphisms, uint8(rank), uint8(components), r}]++
}

// drain empties the tally into totals, with the duals that the stage lists.
func (t *tally) drain(s Settings, st *stage) Totals {
	var totals Totals
	add := func(k kind, count int64) {
		family, _ := s.Family(st.size, int(k.rank))
		total := family.Weigh(count, k.automorphisms, int(k.components))
		if k.role&counted == 0 {
			total.Count, total.Labelled = 0, new(big.Int)
		}
		if k.role&weighed == 0 {
			total.Mass = new(big.Int)
		}
		if st.primal {
			totals = totals.Plus(Totals{total})
		}
		if total.Rank = st.size - total.Rank; st.dual {
			totals = totals.Plus(Totals{total})
		}
	}
	for rank := range t.plain {
		for automorphisms, count := range t.plain[rank] {
			if count > 0 {
				add(kind{int64(automorphisms), uint8(rank), 1, both}, count)
			}
		}
	}
	for k, count := range t.others {
		add(k, count)
	}
	*t = tally{}
	return totals
}
