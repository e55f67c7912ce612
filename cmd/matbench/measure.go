package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

type bench struct {
	programs
	revlex string
	repeat int
	// dir is the folder in which all programs run.
	dir string
	// extended keeps MACEK's runs, which take minutes and serve two trials each.
	extended map[string]sample
}

// locate makes the paths hold in another folder.
func (b *bench) locate() (err error) {
	for _, path := range []*string{&b.matcat, &b.sage, &b.macek, &b.gmou3} {
		if *path == "" {
			continue
		}
		if *path, err = exec.LookPath(*path); err != nil {
			return err
		}
		if *path, err = filepath.Abs(*path); err != nil {
			return err
		}
	}
	if b.revlex != "" {
		b.revlex, err = filepath.Abs(b.revlex)
	}
	return err
}

// A sample is one run of one program.
type sample struct {
	output             string
	seconds, megabytes float64
	// items is the amount of work, and answer the number that the programs must agree on.
	items, answer int64
}

func (s sample) rate() float64 { return float64(s.items) / s.seconds }

type result struct{ ours, twoThreads, peer sample }

// stream times a whole process, its start included. Long output must not stay in memory:
// Linux reports a child's peak as no less than its parent's.
func (b *bench) stream(stdout io.Writer, binary string, args ...string) (sample, error) {
	var stderr bytes.Buffer
	cmd := exec.Command(binary, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = b.dir, stdout, &stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return sample{}, fmt.Errorf("%s: %w: %s", filepath.Base(binary), err, stderr.String())
	}
	return sample{seconds: time.Since(start).Seconds(), megabytes: peakBytes(cmd.ProcessState) / 1e6}, nil
}

// execute is stream for a program with little output.
func (b *bench) execute(binary string, args ...string) (sample, error) {
	var stdout strings.Builder
	s, err := b.stream(&stdout, binary, args...)
	s.output = stdout.String()
	return s, err
}

type lineCount int64

func (n *lineCount) Write(text []byte) (int, error) {
	*n += lineCount(bytes.Count(text, []byte("\n")))
	return len(text), nil
}

// ask runs matcat for the first number that it prints.
func (b *bench) ask(args ...string) (sample, error) {
	s, err := b.execute(b.matcat, append(args, "--format", "table")...)
	if err != nil {
		return s, err
	}
	for _, word := range strings.Fields(s.output) {
		if s.items, err = strconv.ParseInt(word, 10, 64); err == nil {
			s.answer = s.items
			return s, nil
		}
	}
	return s, fmt.Errorf("matcat printed no number: %q", s.output)
}

// fastest repeats a run, since other work on the machine can only slow it.
func (b *bench) fastest(once func() (sample, error)) (sample, error) {
	best, err := once()
	for i := 1; i < b.repeat && best.seconds < 15 && err == nil; i++ {
		var next sample
		if next, err = once(); next.seconds < best.seconds {
			best = next
		}
	}
	return best, err
}

func (b *bench) measure(t trial) (r result, err error) {
	if t.prepare != nil {
		if err := t.prepare(b); err != nil {
			return r, err
		}
	}
	ours := func(jobs string) (sample, error) {
		return b.fastest(func() (sample, error) {
			if err := os.RemoveAll(filepath.Join(b.dir, scratch)); err != nil {
				return sample{}, err
			}
			return t.ours(b, jobs)
		})
	}
	if r.ours, err = ours("1"); err != nil {
		return r, err
	}
	if t.threads {
		if r.twoThreads, err = ours("2"); err == nil && r.twoThreads.answer != r.ours.answer {
			err = fmt.Errorf("one thread finds %d, and two find %d", r.ours.answer, r.twoThreads.answer)
		}
	}
	if t.credited != nil {
		r.ours.items, r.ours.answer = t.credited.items, t.credited.answer
	}
	binary := map[string]string{sageMath: b.sage, macek: b.macek, gmou3: b.gmou3}[t.peer]
	if binary == "" || err != nil {
		return r, err
	}
	if r.peer, err = b.fastest(func() (sample, error) { return t.theirs(b) }); err == nil && r.peer.answer != r.ours.answer {
		err = fmt.Errorf("matcat finds %d, and %s finds %d", r.ours.answer, t.peer, r.peer.answer)
	}
	return r, err
}

// save writes matcat's output to a file in the folder.
func (b *bench) save(name string, args ...string) error {
	file, err := os.Create(filepath.Join(b.dir, name))
	if err != nil {
		return err
	}
	_, err = b.stream(file, b.matcat, args...)
	return errors.Join(err, file.Close())
}
