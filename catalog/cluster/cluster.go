// Package cluster runs a generation as a Slurm job array, one shard a task.
// Slurm does all scheduling: this package writes the script, calls sbatch and
// squeue, and reads the files that the tasks leave.
package cluster

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/matcat/matcat/catalog"
	"github.com/matcat/matcat/generate"
)

// ErrNoRun says that nothing has been submitted from a folder.
var ErrNoRun = errors.New("no run has been submitted")

// A Run is one sharded generation, with its files in one folder.
type Run struct {
	Settings generate.Settings
	Shards   int
	// Counting says that the tasks keep tallies, and store no matroids.
	Counting bool
	// Binary is the matcat that the tasks run, which the nodes must be able to reach.
	Binary string
	// Options are passed to sbatch, each as one argument.
	Options []string
	// Submitted counts the first shards, which have been submitted at least once.
	Submitted int

	dir string
}

const recordName = "run.json"

// New returns a run in a folder, which it does not create yet. If the folder has
// a run already, that must be the same one.
func New(dir string, settings generate.Settings, shards int, counting bool) (*Run, error) {
	if shards < 1 || shards > generate.MaxShards {
		return nil, fmt.Errorf("the number of shards must lie between 1 and %d", generate.MaxShards)
	}
	r, err := Open(dir)
	switch {
	case errors.Is(err, ErrNoRun):
		dir, err = resolve(dir)
		return &Run{Settings: settings, Shards: shards, Counting: counting, dir: dir}, err
	case err == nil && (r.Settings != settings || r.Shards != shards || r.Counting != counting):
		return nil, fmt.Errorf("%s holds another run, `%s` in %d shards: choose a new folder", dir, strings.Join(r.args(), " "), r.Shards)
	}
	return r, err
}

// resolve returns the one path of a folder, which need not exist yet.
func resolve(dir string) (string, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil || dir == filepath.Dir(dir) {
		return resolved, err
	}
	parent, err := resolve(filepath.Dir(dir))
	return filepath.Join(parent, filepath.Base(dir)), err
}

// Open returns the run that was submitted from a folder.
func Open(dir string) (*Run, error) {
	path := filepath.Join(dir, recordName)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w from %s: start one with `matcat cluster submit`, or name its folder with --dir", ErrNoRun, dir)
	} else if err != nil {
		return nil, err
	}
	r := new(Run)
	if err := json.Unmarshal(text, r); err != nil || r.Shards < 1 || r.Shards > generate.MaxShards {
		return nil, errors.Join(fmt.Errorf("%s is not the record of a run", path), err)
	}
	r.dir, err = resolve(dir)
	return r, err
}

func (r *Run) save() error {
	text, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	path := filepath.Join(r.dir, recordName)
	if err := os.WriteFile(path+".new", append(text, '\n'), 0o666); err != nil {
		return err
	}
	return os.Rename(path+".new", path)
}

func (r *Run) args() []string {
	if r.Counting {
		return append(r.Settings.Args(), "--count")
	}
	return r.Settings.Args()
}

// fileParts returns the flag that names a task's file, and the file's extension.
func (r *Run) fileParts() (flag, extension string) {
	if r.Counting {
		return "--checkpoint", ".json"
	}
	return "--db", ".db"
}

// File returns the path of a shard's catalogue or tally.
func (r *Run) File(shard int) string {
	_, extension := r.fileParts()
	return filepath.Join(r.dir, fmt.Sprint("shard-", shard, extension))
}

// jobName starts the names of the run's arrays, which is how squeue's list is read.
func (r *Run) jobName() string { return fmt.Sprintf("matcat-%.5x-", sha256.Sum256([]byte(r.dir))) }

// quote makes one word for the shell, whatever the text.
func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

// Script returns the batch script. Its argument is the shard of the array's task 0.
func (r *Run) Script() string {
	words := []string{quote(r.Binary)}
	for _, arg := range r.args() {
		words = append(words, quote(arg))
	}
	flag, extension := r.fileParts()
	return fmt.Sprintf(`#!/bin/sh
# Options for sbatch: %[6]s
set -eu
shard=$((${1:-0} + SLURM_ARRAY_TASK_ID))
echo "shard $shard of %[1]d"
cd %[2]s
exec %[3]s \
    --shard "$shard/%[1]d" --jobs "${SLURM_CPUS_PER_TASK:-1}" %[4]s "shard-$shard%[5]s"
`, r.Shards, quote(r.dir), strings.Join(words, " "), flag, extension, fmt.Sprintf("%q", r.Options))
}

// Collect merges the shards into the target, or sums up their tallies. It
// merges nothing unless all are done, and then its result names those missing.
func (r *Run) Collect(ctx context.Context, target string, o catalog.Options) (*catalog.Merged, error) {
	var files []string
	var missing []int
	for shard := range r.Shards {
		done, err := r.done(ctx, shard)
		if err != nil {
			return nil, err
		}
		if files = append(files, r.File(shard)); !done {
			missing = append(missing, shard)
		}
	}
	if missing != nil {
		return &catalog.Merged{Runs: []catalog.ShardedRun{{Settings: r.Settings, Rule: generate.SplitRule,
			Shards: r.Shards, Counting: r.Counting, Missing: missing}}}, nil
	}
	return catalog.Merge(ctx, target, files, o)
}

func (r *Run) done(ctx context.Context, shard int) (bool, error) {
	return catalog.ShardDone(ctx, r.File(shard), r.Settings, generate.Shard{Index: shard, Count: r.Shards})
}
