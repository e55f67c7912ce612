package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/generate/random"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/format"
)

func randomCommand() command {
	return command{
		name: "random", args: "[M]", summary: "build matroids by Knuth's construction, at random or as told", uses: "db jobs format",
		details: "The distribution is not uniform. With M, it starts from M's flats up to the rank --above,\n" +
			"and completes them freely unless told to coarsen or truncate.",
		examples: []string{"random --size 10 --coarsen 6,0,0 --seed 1 --trials 3", "random --size 10 --enlarge 2:134,159,256,358,379,238",
			"random --size 10 --coarsen 5,2,0 --seed 1 --trials 300 --stats", "random F7- --above 2", "random R10 --truncate 3"},
		flags: slices.Concat([]cli.Flag{
			numberFlag("size", "the number `N` of elements, at most 20", "that of M"),
			textFlag("coarsen", "how many random enlargements to make at ranks 2, 3 and so on, as a `LIST`"),
			listFlag("enlarge", "`RANK:SETS` to put within flats of that rank; an element is a digit or a to j, or join numbers with +; may be repeated"),
			numberFlag("above", "complete M freely above rank `K`", "M's rank"),
			numberFlag("truncate", "stop at rank `K`", "none"),
			&cli.Uint64Flag{Name: "seed", Usage: "the `SEED`", Base: 10, DefaultText: "random, and reported"},
			numberFlag("trials", "build `N` matroids", "1"),
			switchFlag("stats", "print the means of Knuth's Table 2, with standard errors"),
			switchFlag("store", "add them to the catalogue, where they never count as coverage"),
			printFlag("print"),
		}, inputFlags("size")),
		action: randomMatroids,
	}
}

func randomMatroids(c *call) error {
	if err := cmp.Or(c.arguments(0, 1), c.exclusive("stats", "store", "print")); err != nil {
		return err
	}
	recipe, labels, err := c.recipe()
	if err != nil {
		return err
	}
	seed, trials := c.Uint64("seed"), *cmp.Or(c.optional("trials"), new(1))
	if trials == 0 {
		return errors.New("--trials must be at least 1")
	}
	if !c.IsSet("seed") && recipe.Coarsen != nil {
		seed = uint64(rand.Uint32())
		c.note("using --seed %d", seed)
	}
	each := func(visit func(*matroid.Matroid) error) error {
		return recipe.Each(c.ctx, seed, trials, c.Int("jobs"), visit)
	}
	switch {
	case c.Bool("stats"):
		return c.randomStats(each)
	case c.Bool("store"):
		return c.store(func(yield func(*format.Item, error) bool) {
			err := each(func(m *matroid.Matroid) error {
				return map[bool]error{false: errNo}[yield(&format.Item{Matroid: m}, nil)]
			})
			if err != nil && !errors.Is(err, errNo) {
				yield(nil, err)
			}
		})
	}
	p, err := c.printer("print")
	if err != nil {
		return err
	}
	if c.format == "table" || c.IsSet("print") {
		err = each(func(m *matroid.Matroid) error { return p.print(&format.Item{Matroid: m, Labels: labels}) })
		return cmp.Or(p.Flush(), err)
	}
	t := c.table("size", "rank", "matroid")
	err = each(func(m *matroid.Matroid) error { return t.add(m.Size(), m.Rank(), string(format.AppendHex(nil, m))) })
	if err != nil {
		return err
	}
	return t.end()
}

func (c *call) recipe() (r random.Recipe, labels []string, err error) {
	r = random.Recipe{Size: c.Int("size"), Enlarge: map[int][]matroid.Set{}}
	switch {
	case c.NArg() == 1:
		it, err := c.item(c.Args().First())
		if err != nil {
			return r, nil, err
		}
		m, err := matroid.Tabulate(it.Matroid)
		if err != nil {
			return r, nil, err
		}
		if c.IsSet("size") && m.Size() != r.Size {
			return r, nil, fmt.Errorf("the matroid has %d elements, not --size %d", m.Size(), r.Size)
		}
		r, labels = random.Completion(m, *cmp.Or(c.optional("above"), new(m.Rank()))), it.Labels
	case c.IsSet("above"):
		return r, nil, errors.New("--above needs a matroid to complete")
	case !c.IsSet("size"):
		return r, nil, errors.New("give --size, or a matroid to start from")
	}
	r.Truncate = c.optional("truncate")
	for _, w := range words(strings.Trim(c.String("coarsen"), "()")) {
		n, err := strconv.Atoi(w)
		if r.Coarsen = append(r.Coarsen, n); err != nil {
			return r, nil, fmt.Errorf("--coarsen: %q is not a number", w)
		}
	}
	for _, text := range c.StringSlice("enlarge") {
		if err := addEnlargements(r.Enlarge, text); err != nil {
			return r, nil, fmt.Errorf("--enlarge %s: %w", text, err)
		}
	}
	return r, labels, nil
}

// addEnlargements reads 2:134,159 or 2:1+3+14.
func addEnlargements(byRank map[int][]matroid.Set, text string) error {
	head, sets, _ := strings.Cut(text, ":")
	rank, err := strconv.Atoi(head)
	if err != nil || words(sets) == nil {
		return errors.New("write a rank, a colon and sets, such as 2:134,159")
	}
	for _, w := range words(sets) {
		elements, base := strings.Split(w, ""), random.MaxSize
		if strings.Contains(w, "+") {
			elements, base = strings.Split(w, "+"), 10
		}
		var set matroid.Set
		for _, name := range elements {
			e, err := strconv.ParseUint(name, base, 5)
			if err != nil || set.Has(int(e)) {
				return fmt.Errorf("in %s, %q is no element, or is there twice", w, name)
			}
			set = set.With(int(e))
		}
		byRank[rank] = append(byRank[rank], set)
	}
	return nil
}

func (c *call) randomStats(each func(func(*matroid.Matroid) error) error) error {
	var stats random.Stats
	err := each(func(m *matroid.Matroid) error {
		stats.Add(m)
		return nil
	})
	t := c.table("rank", "trials", "quantity", "mean", "deviation", "error")
	round := func(x float64) any {
		if math.IsNaN(x) {
			return nil
		}
		return math.Round(1000*x) / 1000
	}
	for _, m := range stats.Means() {
		var rank any = m.Rank
		if m.Rank == random.AllRanks {
			rank = "all"
		}
		if err == nil {
			err = t.add(rank, m.Trials, m.Quantity, round(m.Mean), round(m.Deviation), round(m.Error))
		}
	}
	if err != nil {
		return err
	}
	return t.end()
}
