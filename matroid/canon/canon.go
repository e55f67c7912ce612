// Package canon computes canonical forms, automorphism groups and ids, of
// abstract and of represented matroids.
//
// The results are a stored format: papers cite ids, and catalogues hold
// canonical matrices. docs/ids.md specifies them and golden tests pin them, so
// a change here may alter speed but never a result.
package canon

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"regexp"
	"strconv"

	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/linear"
)

// An ID names an isomorphism class of matroids.
type ID struct {
	Size, Rank uint8
	Hash       [12]byte
}

// String writes the id as n7r3- and 24 hexadecimal digits.
func (id ID) String() string {
	b := append(make([]byte, 0, 32), 'n')
	b = append(strconv.AppendUint(b, uint64(id.Size), 10), 'r')
	b = append(strconv.AppendUint(b, uint64(id.Rank), 10), '-')
	return string(hex.AppendEncode(b, id.Hash[:]))
}

var idPattern = regexp.MustCompile(`^(?i)n(\d\d?)r(\d\d?)-([0-9a-f]{24})$`)

// ParseID reads what ID.String writes, in any letter case.
func ParseID(s string) (id ID, ok bool) {
	parts := idPattern.FindStringSubmatch(s)
	if parts == nil {
		return ID{}, false
	}
	// The pattern has made sure that all three parse.
	size, _ := strconv.Atoi(parts[1])
	rank, _ := strconv.Atoi(parts[2])
	hash, _ := hex.DecodeString(parts[3])
	return ID{uint8(size), uint8(rank), [12]byte(hash)}, true
}

// IDOf returns the id of m.
func IDOf(m *matroid.Matroid) ID {
	var l Labeller
	return l.ID(m)
}

// Abstract labels m canonically: m.Relabel(Order) is the same for all matroids
// isomorphic to m.
func (l *Labeller) Abstract(m *matroid.Matroid) *Labelling {
	l.Refine(Structure{Size: m.Size(), Blocks: l.cyclicFlats(m)})
	return l.Search()
}

// ID returns the id of m. Afterwards Labelling returns what Abstract would.
func (l *Labeller) ID(m *matroid.Matroid) ID {
	order := l.Abstract(m).Order
	l.text = append(l.text[:0], uint8(m.Size()), uint8(m.Rank()))
	l.key = l.blockKey(l.key, order)
	for _, word := range l.key {
		l.text = binary.BigEndian.AppendUint32(l.text, word)
	}
	sum := sha256.Sum256(l.text)
	return ID{uint8(m.Size()), uint8(m.Rank()), [12]byte(sum[:])}
}

func (l *Labeller) cyclicFlats(m *matroid.Matroid) []Block {
	l.blocks = l.blocks[:0]
	for flat := range m.CyclicFlats() {
		l.blocks = append(l.blocks, Block{flat, uint8(m.RankOf(flat))})
	}
	return l.blocks
}

// Represented labels the represented matroid of a, whose matroid must be m.
// The normal form of a.Columns(Order) is the same for all matrices that differ
// from a by row operations, column scaling and column permutation, and its
// matroid is the canonical form of m. The group is that of the permutations of
// the columns that row operations and scaling can undo.
func (l *Labeller) Represented(a *linear.Matrix, m *matroid.Matroid) *Labelling {
	if a.Field.Order() <= 3 {
		return l.Abstract(m) // over these fields a matroid has one representation
	}
	blocks := l.cyclicFlats(m)
	l.Refine(Structure{Size: m.Size(), Blocks: blocks})
	if l.root().isDiscrete(m.Size()) {
		return l.Search()
	}
	l.Refine(Structure{Size: m.Size(), Blocks: blocks, Matrix: a})
	result := l.Search()

	// Continue from this labelling, which depends on a's class alone, to the
	// one in which the matroid too is canonical.
	var first [matroid.MaxSize]int
	var position [matroid.MaxSize]int
	for i, e := range result.Order {
		first[i], position[e] = e, i
	}
	for i := range blocks {
		blocks[i].Set = blocks[i].Set.Map(position[:])
	}
	if l.second == nil {
		l.second = new(Labeller)
	}
	l.second.Refine(Structure{Size: m.Size(), Blocks: blocks})
	for i, e := range l.second.Search().Order {
		result.Order[i] = first[e]
	}
	return result
}

// Form returns the canonical matrix of a's represented matroid.
func Form(a *linear.Matrix) (*linear.Matrix, error) {
	m, err := matroid.FromMatrix(a)
	if err != nil {
		return nil, err
	}
	form := a.Columns(new(Labeller).Represented(a, m).Order)
	linear.Normalise(form, nil)
	return form, nil
}
