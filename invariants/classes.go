package invariants

import (
	"context"
	"sync"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/named"
)

// StandardMinors is a set of the minors that a Profile records. Catalogues
// store these bits.
type StandardMinors uint16

// The standard minors.
const (
	F7 StandardMinors = 1 << iota
	F7Dual
	NonFano
	K33Dual
	K4
	K5Dual
	U24
	U25
	U35
)

var standardNames = [...]string{"F7", "F7*", "F7-", "K33*", "K4", "K5*", "U24", "U25", "U35"}

// Names returns the names of the minors in s, in the order of the constants.
func (s StandardMinors) Names() []string {
	names := []string{}
	for i := range matroid.Set(s).All() {
		names = append(names, standardNames[i])
	}
	return names
}

var standardMatroids = sync.OnceValue(func() (all [len(standardNames)]*matroid.Matroid) {
	for i, name := range standardNames {
		all[i] = named.Must(name)
	}
	return all
})

// minorsAmong returns those of the wanted minors that m has. It keeps m's string in a.bases.
func (a *Analyser) minorsAmong(ctx context.Context, m *matroid.Matroid, wanted StandardMinors) (StandardMinors, error) {
	var found StandardMinors
	for i := range matroid.Set(wanted).All() {
		if a.standard[i] == nil {
			a.standard[i] = NewMinorFinder(standardMatroids()[i])
		}
		has, err := a.standard[i].in(ctx, m, &a.bases)
		if err != nil {
			return 0, err
		}
		if has {
			found |= 1 << i
		}
	}
	return found, nil
}

// excludedBy returns standard minors that are not representable over f.
func excludedBy(f *field.Field) StandardMinors {
	switch {
	case f == nil:
		return 0
	case f == field.Regular:
		return U24 | U25 | U35 | NonFano | F7 | F7Dual
	case f.Order() == 2:
		return U24 | U25 | U35 | NonFano
	case f.Order() == 3:
		return U25 | U35 | F7 | F7Dual
	case f.Characteristic() == 2:
		return NonFano
	}
	return F7 | F7Dual
}

// classify finds the standard minors, and from them the classes, by the
// excluded-minor theorems of Tutte and of Bixby and Seymour.
func (a *Analyser) classify(ctx context.Context, m *matroid.Matroid, over *field.Field) error {
	p, possible := &a.profile, ^excludedBy(over)
	a.bases.forget()
	first, err := a.minorsAmong(ctx, m, (U24|K4)&possible)
	if err != nil {
		return err
	}
	if first&U24 == 0 {
		possible &^= U25 | U35 | NonFano
	}
	if first&K4 == 0 {
		possible &^= F7 | F7Dual | NonFano | K5Dual | K33Dual
	}
	rest, err := a.minorsAmong(ctx, m, (U25|U35|F7|F7Dual|NonFano|K5Dual|K33Dual)&possible)
	if err != nil {
		return err
	}
	p.Minors = first | rest
	p.Binary = p.Minors&U24 == 0
	p.Ternary = p.Minors&(U25|U35|F7|F7Dual) == 0
	p.Regular = p.Binary && p.Ternary
	p.Graphic = p.Regular && p.Minors&(K5Dual|K33Dual) == 0
	if p.Regular {
		a.bases.forget()
		inDual, err := a.minorsAmong(ctx, a.dual.Dual(m), (K5Dual|K33Dual)&possible)
		if err != nil {
			return err
		}
		p.Cographic = inDual == 0
	}
	gf4 := field.MustGF(4)
	if p.Quaternary = p.Binary || over == gf4; !p.Quaternary && p.Minors&NonFano == 0 {
		p.Quaternary, err = a.Representable(ctx, m, gf4)
	}
	return err
}
