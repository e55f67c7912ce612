package catalog_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/matcat/matcat/catalog"
	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/named"
)

func shardFiles(t *testing.T, s generate.Spec, count int) (files []string) {
	t.Helper()
	for i := range count {
		s.Shard = generate.Shard{Index: i, Count: count}
		files = append(files, fresh(t, s))
	}
	return files
}

func TestMergedShardsEqualAnUnshardedRun(t *testing.T) {
	for _, c := range []struct {
		spec   generate.Spec
		shards int
	}{
		{spec(3, generate.ThreeConnected, 4, 10), 1}, {spec(4, generate.All, 0, 8), 3}, {spec(0, generate.All, 7, 8), 5},
		{spec(2, generate.ThreeConnected, 7, 7), 25}, // more shards than subtrees
		{generate.Extensions(named.Must("U25"), field.MustGF(4), 3), 4}, {mixed[7], 2},
	} {
		files, target, want := shardFiles(t, c.spec, c.shards), filepath.Join(t.TempDir(), "out.db"), content(t, fresh(t, c.spec))
		for range 2 {
			if merged := must(catalog.Merge(t.Context(), target, files, catalog.Options{})); merged.Runs[0].Missing != nil || content(t, target) != want {
				t.Errorf("%v differs", merged.Runs[0])
			}
		}
	}
}

func TestAFamilyIsCoveredOnlyWithItsLastShard(t *testing.T) {
	s := spec(5, generate.ThreeConnected, 8, 8)
	files, target := shardFiles(t, s, 4), filepath.Join(t.TempDir(), "out.db")
	merged := must(catalog.Merge(t.Context(), target, []string{files[0], files[3]}, catalog.Options{}))
	if got := merged.Runs[0].MissingShards(); got != "1:2" || must(open(t, target).Coverage(t.Context())) != nil || must(open(t, files[0]).Coverage(t.Context())) != nil {
		t.Errorf("missing %s, and something is covered", got)
	}
	if must(catalog.Merge(t.Context(), target, files[1:3], catalog.Options{})); content(t, target) != content(t, fresh(t, s)) {
		t.Error("two merges differ from one run")
	}
}

func TestFaultyShardsLeaveTheTargetUnchanged(t *testing.T) {
	s, dir := spec(4, generate.ThreeConnected, 9, 9), t.TempDir()
	files := shardFiles(t, s, 2)
	copyOf := func(name string, change func([]byte) []byte) string {
		path := filepath.Join(dir, name)
		must(0, os.WriteFile(path, change(must(os.ReadFile(files[1]))), 0o600))
		return path
	}
	edited := func(name, statement string) string {
		path := copyOf(name, bytes.Clone)
		direct(path, statement)
		return path
	}
	target := fresh(t, spec(0, generate.All, 0, 3))
	before := content(t, target)
	for second, want := range map[string]string{
		copyOf("half", func(b []byte) []byte { return b[:len(b)/2] }):                                                   "damaged or cut short",
		copyOf("nearly", func(b []byte) []byte { return b[:len(b)-100] }):                                               "damaged or cut short",
		copyOf("foreign", func([]byte) []byte { return []byte(`{"a": 1}`) }):                                            "not a matcat catalogue",
		copyOf("empty", func([]byte) []byte { return nil }):                                                             "missing or empty",
		edited("rule", "UPDATE run_rows SET state = json_set(state, '$.Rule', (state ->> '$.Rule') + 1)"):               fmt.Sprint("splitting rule ", generate.SplitRule+1),
		edited("short", "DELETE FROM representation_rows WHERE matrix = (SELECT max(matrix) FROM representation_rows)"): "do not add up",
		files[0]:               "shard 0/2 is doubled",
		shardFiles(t, s, 3)[1]: "in 3 shards",
		shardFiles(t, spec(3, generate.ThreeConnected, 9, 9), 2)[1]: "--field GF3",
	} {
		for _, into := range []string{target, filepath.Join(dir, "new.db")} {
			if _, err := catalog.Merge(t.Context(), into, []string{files[0], second}, catalog.Options{}); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %s", second, err, want)
			}
		}
		if _, err := os.Stat(filepath.Join(dir, "new.db")); content(t, target) != before || err == nil {
			t.Errorf("%s changed a target", second)
		}
	}
}

func TestTalliesAddUp(t *testing.T) {
	s, dir := spec(5, generate.ThreeConnected, 4, 9), t.TempDir()
	var files []string
	for i := range 3 {
		s.Shard, files = generate.Shard{Index: i, Count: 3}, append(files, filepath.Join(dir, fmt.Sprint(i)))
		must(catalog.CountWithTally(t.Context(), must(generate.NewPlan(t.Context(), s)), files[i], generate.Options{}))
	}
	if run := must(catalog.Merge(t.Context(), filepath.Join(dir, "out"), files, catalog.Options{})).Runs[0]; run.Totals.Count() != 9724 || len(must(os.ReadDir(dir))) != 3 {
		t.Errorf("got %d", run.Totals.Count())
	}
	if _, err := catalog.CountWithTally(t.Context(), must(generate.NewPlan(t.Context(), s)), files[0], generate.Options{}); err == nil || !strings.Contains(err.Error(), "another run") {
		t.Errorf("another shard's tally: got %v", err)
	}
	text := must(os.ReadFile(files[0]))
	must(0, os.WriteFile(files[0], regexp.MustCompile(`"Mass":([1-9])`).ReplaceAll(text, []byte(`"Mass":1$1`)), 0o600))
	if _, err := catalog.Merge(t.Context(), "", files, catalog.Options{}); !errors.As(err, new(*generate.MassError)) {
		t.Errorf("a wrong tally: got %v", err)
	}
	must(0, os.WriteFile(files[0], text[:len(text)/2], 0o600))
	if _, err := catalog.Merge(t.Context(), "", files, catalog.Options{}); err == nil || !strings.Contains(err.Error(), "not a whole tally") {
		t.Errorf("half a tally: got %v", err)
	}
}
