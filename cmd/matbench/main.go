// Matbench times a matcat binary beside its peers, and checks that their counts
// agree. See docs/benchmarks.md.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
)

// programs holds the paths of the binaries. A peer without one is left out.
type programs struct{ matcat, sage, macek, gmou3 string }

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "matbench:", err)
		os.Exit(2)
	}
}

func run(args []string, out io.Writer) (err error) {
	b := &bench{extended: map[string]sample{}}
	flags := flag.NewFlagSet("matbench", flag.ContinueOnError)
	flags.StringVar(&b.matcat, "matcat", "matcat", "the matcat `binary`")
	flags.StringVar(&b.sage, "sage", "", "SageMath's `binary`")
	flags.StringVar(&b.macek, "macek", "", "MACEK's `binary`")
	flags.StringVar(&b.gmou3, "gmou3", "", "the `binary` of gmou3/matroid-generator")
	flags.StringVar(&b.revlex, "import", "", "a `file` of all matroids of rank 4 on 9 elements, named n09r04 (default: one that matcat writes)")
	flags.IntVar(&b.repeat, "repeat", 3, "keep the fastest of `n` runs, for programs that take under 15 s")
	pattern := flags.String("run", "", "run only the trials whose name matches `regexp`")
	if err := flags.Parse(args); err != nil {
		return err
	}
	chosen, err := regexp.Compile(*pattern)
	if err := errors.Join(err, b.locate()); err != nil {
		return err
	}
	if b.dir, err = os.MkdirTemp("", "matbench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.dir)) }()
	_, err = fmt.Fprintln(out, "| Trial | Count | Seconds | Per second | Peak MB | 2 threads | Peer | Per second | Peak MB | Ratio |\n|---|--:|--:|--:|--:|--:|---|--:|--:|--:|")
	for _, t := range trials() {
		if chosen.MatchString(t.name) {
			err = errors.Join(err, b.report(out, t))
		}
	}
	return err
}

// report prints a trial's row, or fails if two counts differ.
func (b *bench) report(out io.Writer, t trial) error {
	r, err := b.measure(t)
	if err != nil {
		return fmt.Errorf("%s: %w", t.name, err)
	}
	gain, peer := "", " | | |"
	if r.twoThreads.seconds > 0 {
		gain = fmt.Sprintf("%.2f×", r.ours.seconds/r.twoThreads.seconds)
	}
	if r.peer.seconds > 0 {
		peer = fmt.Sprintf("%s | %.0f | %.0f | %.0f×", t.peer, r.peer.rate(), r.peer.megabytes, r.ours.rate()/r.peer.rate())
	}
	_, err = fmt.Fprintf(out, "| %s | %d | %.3f | %.0f | %.0f | %s | %s |\n", t.name, r.ours.items, r.ours.seconds, r.ours.rate(),
		max(r.ours.megabytes, r.twoThreads.megabytes), gain, peer)
	return err
}
