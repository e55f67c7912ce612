package cluster

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A State is where a shard stands.
type State string

// The states. A Failed shard was submitted, has left the queue, and is not done.
const (
	Done        State = "done"
	Running     State = "running"
	Pending     State = "pending"
	Failed      State = "failed"
	Unsubmitted State = "unsubmitted"
)

func slurm(ctx context.Context, name string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stderr = &stderr
	// These would filter or reshape the listing that Status reads.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "SQUEUE_") })
	out, err := cmd.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("%s is not on the PATH: run this on a Slurm login node", name)
	} else if err != nil {
		return "", fmt.Errorf("%s failed: %w: %s", name, err, strings.TrimSpace(stderr.String()))
	}
	return string(out), nil
}

// Status returns the state of each shard. A shard whose file is damaged has
// failed, and problems says what is wrong with it.
func (r *Run) Status(ctx context.Context) (states []State, problems []error, err error) {
	// The queue comes first: a task that leaves it afterwards has written its file.
	queue, err := slurm(ctx, "squeue", "--noheader", "--array", "--all", "--format=%j %K %T")
	if err != nil {
		return nil, nil, err
	}
	states = make([]State, r.Shards)
	for line := range strings.Lines(queue) {
		var first, task int
		var state string
		if n, _ := fmt.Sscanf(line, r.jobName()+"%d %d %s", &first, &task, &state); n == 3 && first+task >= 0 && first+task < r.Shards {
			if states[first+task] = Running; state == "PENDING" {
				states[first+task] = Pending
			}
		}
	}
	for shard := range states {
		if states[shard] != "" {
			continue
		}
		done, err := r.done(ctx, shard)
		if err != nil {
			problems = append(problems, err)
		}
		switch {
		case done:
			states[shard] = Done
		case shard < r.Submitted || err != nil:
			states[shard] = Failed
		default:
			states[shard] = Unsubmitted
		}
	}
	return states, problems, ctx.Err()
}

var arrayLimits = regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*(\d+)|max_array_tasks=(\d+)`)

// arrayLimit returns how many tasks an array may have, with indices below that number.
func arrayLimit(ctx context.Context) (int, error) {
	config, err := slurm(ctx, "scontrol", "show", "config")
	if err != nil {
		return 0, err
	}
	limit := -1
	for _, parts := range arrayLimits.FindAllStringSubmatch(config, -1) {
		if n, _ := strconv.Atoi(parts[1] + parts[2]); limit < 0 || n < limit {
			limit = n
		}
	}
	if limit < 1 {
		return 0, errors.New("this cluster allows no job arrays: its MaxArraySize is 0 or unknown")
	}
	return limit, nil
}

// Submit hands Slurm the shards that are neither done nor in its queue, in as
// many arrays as its limit needs, and returns their number. A failed shard goes
// on from its file.
func (r *Run) Submit(ctx context.Context) (int, error) {
	limit, err := arrayLimit(ctx)
	if err != nil {
		return 0, err
	}
	states, problems, err := r.Status(ctx)
	if err != nil {
		return 0, err
	}
	if problems != nil {
		return 0, fmt.Errorf("remove the damaged files, and submit again: %w", errors.Join(problems...))
	}
	script := filepath.Join(r.dir, "task.sh")
	if err := os.MkdirAll(r.dir, 0o777); err != nil {
		return 0, err
	}
	if err := errors.Join(os.WriteFile(script, []byte(r.Script()), 0o777), r.save()); err != nil {
		return 0, err
	}
	submitted := 0
	for first := 0; first < r.Shards; first += limit {
		tasks, count := Select(states[first:min(first+limit, r.Shards)], Failed, Unsubmitted)
		if count == 0 {
			continue
		}
		if _, err := slurm(ctx, "sbatch", r.sbatchArgs(tasks, first, script)...); err != nil {
			return submitted, fmt.Errorf("%w (%d shards were submitted; submitting again adds the others)", err, submitted)
		}
		submitted, r.Submitted = submitted+count, max(r.Submitted, min(first+limit, r.Shards))
		if err := r.save(); err != nil {
			return submitted, err
		}
	}
	return submitted, nil
}

// Select returns the places that have one of the wanted states, as 0-3,7, and their number.
func Select(states []State, wanted ...State) (tasks string, count int) {
	needed := func(i int) bool { return i < len(states) && slices.Contains(wanted, states[i]) }
	var parts []string
	for i := 0; i < len(states); i++ {
		if !needed(i) {
			continue
		}
		first := i
		for needed(i + 1) {
			i++
		}
		parts, count = append(parts, strings.TrimSuffix(fmt.Sprintf("%d-%d", first, i), "-"+strconv.Itoa(first))), count+i-first+1
	}
	return strings.Join(parts, ","), count
}

// sbatchArgs puts the user's options after our defaults, and before what the run depends on.
func (r *Run) sbatchArgs(tasks string, first int, script string) []string {
	log := "--output=slurm-%A_%a.out"
	if strings.ContainsAny(r.dir, `%\`) {
		log = "--output=" + os.DevNull // Slurm would read the folder's name as a pattern
	}
	return slices.Concat([]string{"--parsable", "--chdir=" + r.dir, log}, r.Options,
		[]string{"--array=" + tasks, "--job-name=" + r.jobName() + strconv.Itoa(first), script, strconv.Itoa(first)})
}
