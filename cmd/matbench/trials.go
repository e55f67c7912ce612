package main

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/matcat/matcat/invariants/list"
	"github.com/matcat/matcat/matroid/format"
)

// A trial is one piece of work for matcat and, if it names a peer, for that too.
type trial struct {
	name    string
	prepare func(*bench) error
	ours    func(b *bench, jobs string) (sample, error)
	// credited, which prepare fills, has the work and the answer where ours prints others.
	credited *sample
	// threads asks for a second run, on two threads.
	threads bool
	peer    string
	theirs  func(*bench) (sample, error)
}

const (
	sageMath = "SageMath"
	macek    = "MACEK"
	gmou3    = "gmou3"

	// scratch is a catalogue that is removed before each run.
	scratch = "scratch.db"
)

func trials() []trial {
	return []trial{
		own("count GF3 13", "generate --field GF3 --size 13 --rank 0:6 --count"),
		own("count GF5 11", "generate --field GF5 --size 11 --rank 0:5 --count"),
		own("count GF2 16", "generate --field GF2 --size 16 --rank 0:8 --count"),
		census("U25", "GF5", 9),
		census("Whirl3", "GF3", 10),
		extension("U25", "GF5"),
		extension("Whirl3", "GF3"),
		abstract(4, 9),
		abstract(3, 11),
		own("store GF5 10", "generate --field GF5 --size 10 --db "+scratch),
		own("store rank 4 on 9", "generate --abstract --size 9 --rank 4 --db "+scratch),
		importing(),
		acrossCatalogue("store GF4 10", "invariants", "bases + circuits + flats + three_connected",
			"generate", "--field", "GF4", "--size", "10", "--db", scratch),
		acrossCatalogue("has_minor GF4 10", "minor", "has_minor(matroid, 'P7')",
			"query", "has_minor(matroid, 'P7')", "--represented", "--count", "--db", quaternary),
		listing("bases K9", "bases", "K9"),
		listing("bases 12×24", "bases", randomBinary(12, 24)),
		listing("flats K10", "flats", "K10"),
	}
}

func own(name, command string) trial {
	return trial{name: name, threads: true, ours: asking(strings.Fields(command))}
}

// asking runs a command of matcat on a number of threads.
func asking(command []string) func(b *bench, jobs string) (sample, error) {
	return func(b *bench, jobs string) (sample, error) {
		return b.ask(slices.Concat(command, []string{"--jobs", jobs})...)
	}
}

var generated = regexp.MustCompile(`Generated (\d+) non-equiv`)

// inMACEK extends a seed by four elements.
func inMACEK(seed, field string) func(*bench) (sample, error) {
	return func(b *bench) (sample, error) {
		if s, ok := b.extended[seed]; ok {
			return s, nil
		}
		if err := b.save("seed", "convert", seed, "--to", "macek", "--field", field); err != nil {
			return sample{}, err
		}
		s, err := b.execute(b.macek, "-p"+field, "-g-2", "!extend bbbb ((S))", "seed")
		for _, found := range generated.FindAllStringSubmatch(s.output, -1) {
			n, _ := strconv.ParseInt(found[1], 10, 64)
			s.items, s.answer = s.items+n, s.answer+n
		}
		if err == nil {
			b.extended[seed] = s
		}
		return s, err
	}
}

func extendCommand(seed, field string) string {
	return fmt.Sprintf("extend %s --field %s --steps 4 --chains-only --count", seed, field)
}

func extension(seed, field string) trial {
	t := own(fmt.Sprintf("extend %s %s by 4", seed, field), extendCommand(seed, field))
	t.peer, t.theirs = macek, inMACEK(seed, field)
	return t
}

// census times all 3-connected matroids up to a size. MACEK can only reach those that extend
// a seed, so the work and the answer are the number of those.
func census(seed, field string, size int) trial {
	var reached sample
	t := own(fmt.Sprintf("count %s to %d", field, size), fmt.Sprintf("generate --field %s --size 4:%d --count", field, size))
	t.prepare = func(b *bench) (err error) {
		reached, err = b.ask(strings.Fields(extendCommand(seed, field))...)
		return err
	}
	t.credited, t.threads, t.peer, t.theirs = &reached, false, macek, inMACEK(seed, field)
	return t
}

func abstract(rank, size int) trial {
	t := own(fmt.Sprintf("count rank %d on %d", rank, size), fmt.Sprintf("generate --abstract --size %d --rank %d --count", size, rank))
	t.peer, t.theirs = gmou3, func(b *bench) (sample, error) {
		var lines lineCount
		s, err := b.stream(&lines, b.gmou3, strconv.Itoa(rank), strconv.Itoa(size), "1")
		s.items, s.answer = int64(lines), int64(lines)
		return s, err
	}
	return t
}

func importing() trial {
	const written = "n09r04.txt"
	return trial{name: "import rank 4 on 9", threads: true,
		prepare: func(b *bench) error {
			return b.save(written, "generate", "--abstract", "--size", "9", "--rank", "4", "--print", "revlex")
		},
		ours: func(b *bench, jobs string) (sample, error) {
			return b.ask("import", cmp.Or(b.revlex, written), "--db", scratch, "--jobs", jobs)
		}}
}

//go:embed peer.py
var sageScript string

const sageInput = "given.sage"

// inSage times the work alone, without SageMath's start or the reading of its input.
func inSage(task string) func(*bench) (sample, error) {
	return func(b *bench) (sample, error) {
		if err := os.WriteFile(filepath.Join(b.dir, "peer.py"), []byte(sageScript), 0o600); err != nil {
			return sample{}, err
		}
		s, err := b.execute(b.sage, "-python", "peer.py", task, sageInput)
		if err == nil {
			_, err = fmt.Sscan(s.output, &s.answer, &s.items, &s.seconds)
		}
		return s, err
	}
}

const quaternary = "quaternary.db"

// acrossCatalogue runs a command on the quaternary matroids on 10 elements. SageMath
// gets a few of them, on which its answer must be the sum of the expression.
func acrossCatalogue(name, task, expression string, command ...string) trial {
	few := []string{"query", "id GLOB '*0[0-3]'", "--represented", "--db", quaternary}
	var credited sample
	return trial{name: name, ours: asking(command), credited: &credited, threads: true, peer: sageMath, theirs: inSage(task),
		prepare: func(b *bench) error {
			all, err := b.ask("generate", "--field", "GF4", "--size", "10", "--db", quaternary)
			if err != nil {
				return err
			}
			values, err := b.execute(b.matcat, slices.Concat(few, []string{"--columns", "0 + (" + expression + ") AS value", "--format", "csv"})...)
			for _, word := range strings.Fields(values.output) {
				value, _ := strconv.ParseInt(word, 10, 64) // the heading adds nothing
				credited.answer += value
			}
			credited.items = all.items
			return cmp.Or(err, b.save(sageInput, slices.Concat(few, []string{"--print", "sage"})...))
		}}
}

// listing gives SageMath a binary matrix, with which it is far faster than with a graph. The
// work is shorter than the start of a process, so it is timed in the library, as SageMath's is.
func listing(name string, kind list.Kind, matroid string) trial {
	t := own(name, fmt.Sprintf("list %s %s --count", kind, matroid))
	t.prepare = func(b *bench) error { return b.save(sageInput, "convert", matroid, "--to", "sage", "--field", "GF2") }
	t.threads, t.peer, t.theirs = false, sageMath, inSage(string(kind))
	command := t.ours
	t.ours = func(b *bench, jobs string) (sample, error) {
		s, err := command(b, jobs)
		given, errParse := format.ParseLine(matroid, format.Options{})
		if err := cmp.Or(err, errParse); err != nil {
			return s, err
		}
		start := time.Now()
		count, err := list.Count(context.Background(), given.Matroid, kind, list.Filter{})
		if s.seconds = time.Since(start).Seconds(); err == nil && count != s.answer {
			err = fmt.Errorf("the binary finds %d, and the library finds %d", s.answer, count)
		}
		return s, err
	}
	return t
}

func randomBinary(rows, columns int) string {
	random, lines := rand.New(rand.NewPCG(1, 1)), make([]string, rows)
	for i := range lines {
		lines[i] = fmt.Sprintf("%0*b", columns, random.IntN(1<<columns))
	}
	return "GF2:" + strings.Join(lines, "/")
}
