package catalog

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/invariants/list"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
	"github.com/matcat/matcat/matroid/named"
)

// A Describer computes, with no catalogue, what one would say of a matroid: the
// columns of matroids, and the SQL functions of one matroid. Each goroutine needs its own.
type Describer struct {
	fields []string
	// Patience, if positive, bounds the time for each costly field.
	Patience time.Duration

	analyser invariants.Analyser
	labeller canon.Labeller
}

// NewDescriber returns a Describer of the given fields, or of all if there are none.
func NewDescriber(fields []string) (*Describer, error) {
	all := Columns(false)
	for _, p := range properties {
		all = append(all, p.name)
	}
	d := new(Describer)
	for _, name := range fields {
		if d.fields = append(d.fields, strings.ToLower(name)); !slices.Contains(all, strings.ToLower(name)) {
			return nil, fmt.Errorf("no such column: %s; did you mean %s?", name, nearest(name, all))
		}
	}
	if d.fields == nil {
		d.fields = all
	}
	return d, nil
}

// Fields returns the names of the values that Describe gives.
func (d *Describer) Fields() []string { return slices.Clone(d.fields) }

// Describe returns a value for each field, typed as for a Result or as Sets,
// Permutations, a *big.Int or a slice. A field that is out of reach is nil, and
// skipped says why.
func (d *Describer) Describe(ctx context.Context, o matroid.Oracle) (values []any, skipped []string, err error) {
	known := map[string]any{}
	if o.Size() > matroid.MaxSize {
		outline(o, known)
		skipped = []string{fmt.Sprintf("the id and the other empty fields need the ranks of all 2^%d subsets, "+
			"which is limited to %d elements", o.Size(), matroid.MaxSize)}
	} else if skipped, err = d.describe(ctx, o, known); err != nil {
		return nil, nil, err
	}
	for _, name := range d.fields {
		values = append(values, known[name])
	}
	return values, skipped, nil
}

// outline has what an oracle tells in polynomial time.
func outline(o matroid.Oracle, known map[string]any) {
	s := list.Outline(o)
	for name, n := range map[string]int{"size": o.Size(), "rank": s.Rank, "loops": s.Loops, "coloops": s.Coloops, "components": s.Components} {
		known[name] = int64(n)
	}
	known["simple"], known["cosimple"], known["connected"] = s.Simple, s.Cosimple, s.Components <= 1
}

func (d *Describer) wants(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return slices.Contains(d.fields, name) })
}

func (d *Describer) describe(ctx context.Context, o matroid.Oracle, known map[string]any) (skipped []string, err error) {
	m, err := matroid.Tabulate(o)
	if err != nil {
		return nil, err
	}
	attempt := func(what string, compute func(context.Context) error) error {
		limited := ctx
		if d.Patience > 0 {
			var cancel context.CancelFunc
			limited, cancel = context.WithTimeout(ctx, d.Patience)
			defer cancel()
		}
		err := compute(limited)
		if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
			skipped = append(skipped, fmt.Sprintf("%s took more than %v", what, d.Patience))
			return nil
		}
		return err
	}
	d.counts(m, known)
	if d.wants("matroid", "binary", "ternary", "quaternary", "regular", "graphic", "cographic", "minors") {
		if err := attempt("the search for minors and representations", func(ctx context.Context) error { return d.classes(ctx, o, m, known) }); err != nil {
			return nil, err
		}
	}
	for _, p := range properties {
		if !d.wants(p.name) {
			continue
		}
		err := attempt(p.name, func(ctx context.Context) error {
			value, err := p.compute(ctx, &d.labeller, m)
			if err == nil {
				known[p.name] = value
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return skipped, nil
}

func (d *Describer) counts(m *matroid.Matroid, known map[string]any) {
	id := d.labeller.ID(m)
	known["id"], known["automorphisms"] = id.String(), d.labeller.Labelling().Automorphisms()
	if d.wants("name") && named.Names(id) != nil {
		known["name"] = named.Names(id)[0]
	}
	p := d.analyser.Counts(m)
	for name, n := range map[string]int{"size": p.Size, "rank": p.Rank, "bases": p.Bases, "circuits": p.Circuits,
		"cocircuits": p.Cocircuits, "flats": p.Flats, "hyperplanes": p.Cocircuits, "cyclic_flats": p.CyclicFlats,
		"independent_sets": p.IndependentSets, "loops": p.Loops, "coloops": p.Coloops, "components": p.Components} {
		known[name] = int64(n)
	}
	for name, value := range map[string]any{"flats_by_rank": slices.Clone(p.FlatsByRank), "tutte": Terms{slices.Clone(p.Tutte)},
		"beta": p.Beta, "connectivity": Unbounded(p.Connectivity), "girth": Unbounded(p.Girth), "cogirth": Unbounded(p.Cogirth),
		"simple": p.Simple(), "cosimple": p.Cosimple(), "connected": p.Connected(), "three_connected": p.ThreeConnected(),
		"paving": p.Paving(), "sparse_paving": p.SparsePaving(), "self_dual": p.SelfDual} {
		known[name] = value
	}
}

func (d *Describer) classes(ctx context.Context, o matroid.Oracle, m *matroid.Matroid, known map[string]any) error {
	var over *field.Field
	a, _ := o.(*linear.Matrix)
	if _, isGraph := o.(*matroid.Graph); isGraph {
		over = field.Regular
	} else if a != nil {
		over = a.Field
	}
	p, err := d.analyser.Profile(ctx, m, over)
	if err != nil {
		return err
	}
	known["binary"], known["ternary"], known["quaternary"] = p.Binary, p.Ternary, p.Quaternary
	known["regular"], known["graphic"], known["cographic"], known["minors"] = p.Regular, p.Graphic, p.Cographic, p.Minors.Names()
	if a, err = definingMatrix(ctx, m, a, p); err != nil {
		return err
	}
	order := d.labeller.Abstract(m).Order
	if a == nil {
		known["matroid"] = string(format.AppendHex(nil, m.Relabel(order)))
		return nil
	}
	a = a.Columns(order)
	linear.Normalise(a, nil)
	text, err := format.AppendMatrix(nil, a)
	known["matroid"] = string(text)
	return err
}
