package catalog_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/matcat/matcat/catalog"
	"github.com/matcat/matcat/generate"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
	"github.com/matcat/matcat/matroid/named"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func spec(q int, class generate.Class, minSize, maxSize int) generate.Spec {
	s := generate.Spec{Class: class, Sizes: generate.Range{Min: minSize, Max: maxSize}}
	if q > 0 {
		s.Field = field.MustGF(q)
	}
	return s
}

// store runs specs into the catalogue at path, and returns what the last one brought.
func store(t testing.TB, path string, jobs int, specs ...generate.Spec) (stored catalog.Stored) {
	t.Helper()
	w := must(catalog.OpenWriter(t.Context(), path, catalog.Options{Jobs: jobs, Shared: len(specs) > 0 && specs[0].Shard.Count > 0}))
	for _, s := range specs {
		stored = must(w.Generate(t.Context(), must(generate.NewPlan(t.Context(), s)), nil))
	}
	must(0, w.Close())
	return stored
}

func fresh(t testing.TB, specs ...generate.Spec) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a b?#%é.db")
	store(t, path, 2, specs...)
	return path
}

func open(t testing.TB, path string) *catalog.Catalog {
	t.Helper()
	c := must(catalog.Open(t.Context(), path, catalog.Options{}))
	t.Cleanup(func() { must(0, c.Close()) })
	return c
}

// rows is a catalog.Result.
type rows [][]any

func (*rows) Header([]string) error { return nil }

func (r *rows) Row(values []any) error {
	*r = append(*r, values)
	return nil
}

func ask(t testing.TB, path string, q catalog.Query) (r rows) {
	t.Helper()
	c := must(catalog.Open(t.Context(), path, catalog.Options{}))
	must(0, errors.Join(c.Query(t.Context(), q, &r), c.Close()))
	return r
}

func direct(path, statement string) {
	db := must(sql.Open("sqlite", "file:"+strings.NewReplacer("%", "%25", "?", "%3f", "#", "%23").Replace(filepath.ToSlash(path))))
	must(db.Exec(statement))
	must(0, db.Close())
}

// content is all that a user can see of a catalogue.
func content(t *testing.T, path string) string {
	t.Helper()
	c := must(catalog.Open(t.Context(), path, catalog.Options{}))
	defer func() { must(0, c.Close()) }()
	return string(must(json.Marshal([]any{ask(t, path, catalog.Query{}), ask(t, path, catalog.Query{Represented: true, Columns: "id, matrix"}), must(c.Coverage(t.Context()))})))
}

func verdicts(t *testing.T, path string) map[catalog.Verdict]int {
	t.Helper()
	counts := map[catalog.Verdict]int{}
	for _, c := range must(open(t, path).Verify(t.Context())) {
		counts[c.Verdict]++
	}
	return counts
}

var mixed = []generate.Spec{spec(0, generate.All, 0, 7), spec(2, generate.ThreeConnected, 4, 13), spec(3, generate.All, 0, 7), spec(7, generate.Simple, 0, 6),
	spec(25, generate.Connected, 0, 5), {Field: field.Dyadic, Class: generate.All, Sizes: generate.Range{Max: 6}},
	{Field: field.MustGF(3), Class: generate.Simple, Sizes: generate.Range{Min: 13, Max: 13}, Ranks: &generate.Range{Min: 3, Max: 3}},
	{Field: field.MustGF(3), Class: generate.ThreeConnected, Sizes: generate.Range{Min: 6, Max: 9}, Forbid: []*matroid.Matroid{named.Must("U24")}}}

func TestThreadsOrderAndRepeatsChangeNothing(t *testing.T) {
	first, second := fresh(t, mixed...), filepath.Join(t.TempDir(), "second.db")
	backward := slices.Clone(mixed)
	slices.Reverse(backward)
	store(t, second, 1, backward...)
	want := content(t, first)
	if again := store(t, second, 1, mixed[1]); content(t, second) != want || again.NewMatroids+again.NewRepresentations > 0 || again.Listed != 2652 {
		t.Errorf("the catalogues differ, or a repeat added rows: %+v", again)
	}
	if overlap := store(t, first, 2, spec(3, generate.Connected, 0, 7)); overlap.NewMatroids+overlap.NewRepresentations > 0 || overlap.Listed == 0 {
		t.Errorf("an overlapping family added rows: %+v", overlap)
	}
	if got := fmt.Sprint(ask(t, first, catalog.Query{Where: "name = 'K4' AND field IN ('GF2', 'GF3')", Columns: "count(DISTINCT id), count(*)", Represented: true})); got != "[[1 2]]" {
		t.Errorf("K4 has these numbers of ids and matrices: %s", got)
	}
	if v := verdicts(t, first); v[catalog.Mismatch] > 0 || v[catalog.OK] < 400 || v[catalog.NotCovered] == 0 {
		t.Error(v)
	}
	if files := must(os.ReadDir(filepath.Dir(second))); len(files) != 1 {
		t.Errorf("the catalogue is not one file: %v", files)
	}
}

// The views unpack in SQL what Describe computes directly.
func TestViewsAgreeWithDescribe(t *testing.T) {
	path, d := fresh(t, mixed...), must(catalog.NewDescriber(catalog.Columns(false)))
	for _, row := range ask(t, path, catalog.Query{}) {
		want, _, err := d.Describe(t.Context(), must(format.ParseLine(row[2].(string), format.Options{})).Matroid)
		if got := must(json.Marshal(row)); !bytes.Equal(got, must(json.Marshal(must(want, err)))) {
			t.Fatalf("stored %s, computed %s", got, must(json.Marshal(want)))
		}
	}
	for _, row := range ask(t, path, catalog.Query{Represented: true, Columns: "matroid, matrix"}) {
		a := must(format.ParseLine(row[1].(string), format.Options{})).Matroid.(*linear.Matrix)
		if !must(matroid.FromMatrix(a)).Equal(must(new(format.Parser).Matroid(row[0].(string)))) || string(must(format.AppendMatrix(nil, must(canon.Form(a))))) != row[1] {
			t.Fatalf("%v is not the canonical matrix of its matroid", row)
		}
	}
}

func TestVerifyFailsAfterOneRowIsDeleted(t *testing.T) {
	whole := must(os.ReadFile(fresh(t, spec(0, generate.All, 6, 6), spec(8, generate.ThreeConnected, 7, 7), mixed[5])))
	for _, damage := range []string{
		"DELETE FROM matroid_rows WHERE id = (SELECT min(id) FROM matroid_rows WHERE size = 6 AND classes = 0)",
		"DELETE FROM matroid_rows WHERE id = (SELECT max(id) FROM matroid_rows)",
		"DELETE FROM representation_rows WHERE matrix = (SELECT max(matrix) FROM representation_rows WHERE field = 'GF8')",
		"DELETE FROM representation_rows WHERE matrix = (SELECT max(matrix) FROM representation_rows WHERE field = 'dyadic')",
		"DELETE FROM profile_rows WHERE profile = (SELECT max(profile) FROM profile_rows)",
		"UPDATE representation_rows SET automorphisms = 0 WHERE matrix = (SELECT max(matrix) FROM representation_rows WHERE field = 'GF8')",
	} {
		path := filepath.Join(t.TempDir(), "damaged.db")
		must(0, os.WriteFile(path, whole, 0o600))
		if direct(path, damage); verdicts(t, path)[catalog.Mismatch] == 0 {
			t.Errorf("unnoticed: %s", damage)
		}
		if strings.HasPrefix(damage, "DELETE") {
			if store(t, path, 2, spec(0, generate.All, 6, 6), spec(8, generate.ThreeConnected, 7, 7), mixed[5]); verdicts(t, path)[catalog.Mismatch] > 0 {
				t.Errorf("generating again does not mend: %s", damage)
			}
		}
	}
}

func TestAPartOfACellIsNotCoveredAndTheErratumShows(t *testing.T) {
	part := spec(2, generate.ThreeConnected, 9, 9)
	part.Ranks = &generate.Range{Max: 4}
	got := map[string]catalog.Comparison{}
	for _, c := range must(open(t, fresh(t, part, spec(3, generate.All, 10, 10))).Verify(t.Context())) {
		got[c.Source+": "+c.Subject] = c
	}
	if c := got["Hliněný, Table 2: GF2, size 9"]; c.Verdict != catalog.NotCovered || c.Found != nil {
		t.Errorf("%+v", c)
	}
	if c := got["OEIS A076892: ternary matroids, size 10"]; c.Verdict != catalog.Erratum || c.Found.Int64() != 11011 || !strings.Contains(c.Note, "9665") {
		t.Errorf("%+v", c)
	}
}

func TestOtherFilesAreRefusedAndLeftUntouched(t *testing.T) {
	dir := t.TempDir()
	text, foreign, newer := filepath.Join(dir, "text"), filepath.Join(dir, "foreign"), fresh(t)
	must(0, os.WriteFile(text, []byte("my thesis"), 0o600))
	direct(foreign, "PRAGMA journal_mode = WAL; CREATE TABLE matroids (id)")
	direct(newer, "PRAGMA user_version = 99")
	for path, want := range map[string]error{text: catalog.ErrNotCatalogue, foreign: catalog.ErrNotCatalogue, newer: catalog.ErrNewer} {
		before := must(os.ReadFile(path))
		_, errRead := catalog.Open(t.Context(), path, catalog.Options{})
		_, errWrite := catalog.OpenWriter(t.Context(), path, catalog.Options{})
		if !errors.Is(errRead, want) || !errors.Is(errWrite, want) || !bytes.Equal(before, must(os.ReadFile(path))) {
			t.Errorf("%s: got %v and %v", path, errRead, errWrite)
		}
	}
	if _, err := catalog.Open(t.Context(), filepath.Join(dir, "none"), catalog.Options{}); !errors.Is(err, catalog.ErrMissing) || len(must(os.ReadDir(dir))) != 2 {
		t.Errorf("got %v, and the files %v", err, must(os.ReadDir(dir)))
	}
}

// The fixture is in the first released format, and neither file may ever be made again.
func TestTheFirstFormatOpensWhole(t *testing.T) {
	path := filepath.Join(t.TempDir(), "old.db")
	must(0, os.WriteFile(path, must(os.ReadFile("testdata/format1.db")), 0o600))
	want := string(must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(must(os.ReadFile("testdata/format1.json.gz"))))))))
	var got []any
	for _, represented := range []bool{false, true} {
		columns := "id name matroid size rank bases circuits cocircuits flats hyperplanes cyclic_flats independent_sets flats_by_rank tutte beta loops " +
			"coloops components connectivity girth cogirth automorphisms simple cosimple connected three_connected paving sparse_paving self_dual " +
			"binary ternary quaternary regular graphic cographic minors"
		if represented {
			columns = "id field matrix"
		}
		got = append(got, ask(t, path, catalog.Query{Represented: represented, Columns: strings.ReplaceAll(columns, " ", ",")}))
	}
	got = append(got, must(open(t, path).Coverage(t.Context())).String())
	if text := string(must(json.Marshal(got))); text != want {
		t.Error("the rows have changed")
	}
	if v := verdicts(t, path); v[catalog.Mismatch] > 0 || len(ask(t, path, catalog.Query{Where: "matroid_id(matroid) != id"})) > 0 {
		t.Errorf("it does not verify, or an id has changed: %v", v)
	}
	// Importing its own matrices must find them all there.
	w := must(catalog.OpenWriter(t.Context(), path, catalog.Options{}))
	var lines []string
	for _, row := range got[1].(rows) {
		lines = append(lines, row[2].(string))
	}
	if s := must(w.Import(t.Context(), format.Read(strings.NewReader(strings.Join(lines, "\n")), format.Options{}))); s.NewMatroids+s.NewRepresentations > 0 || s.Listed < 100 {
		t.Errorf("%+v", s)
	}
	must(0, w.Close())
}

func TestImportIsAllOrNothing(t *testing.T) {
	path := fresh(t, spec(0, generate.All, 0, 4))
	before := content(t, path)
	good := strings.Repeat("U24\nF7\nGF3:1011/0112\n", 30000)
	for text, want := range map[string]string{good + "r2n4_31\n": "line 90001: not a matroid", good + "U(2,21)": "at most 20", good: "{90000 1 1}"} {
		w := must(catalog.OpenWriter(t.Context(), path, catalog.Options{}))
		stored, err := w.Import(t.Context(), format.Read(strings.NewReader(text), format.Options{}))
		if must(0, w.Close()); !strings.Contains(fmt.Sprint(stored, err), want) || (content(t, path) == before) != (err != nil) {
			t.Errorf("got %v, %v; want %s", stored, err, want)
		}
		before = content(t, path)
	}
}

func TestReadersWorkAndWritersWaitDuringAWrite(t *testing.T) {
	path := fresh(t, spec(0, generate.All, 0, 3))
	writing, waiting := make(chan struct{}), make(chan struct{})
	var others sync.WaitGroup
	others.Go(func() {
		w := must(catalog.OpenWriter(t.Context(), path, catalog.Options{}))
		must(w.Import(t.Context(), func(yield func(*format.Item, error) bool) {
			yield(&format.Item{Matroid: named.Must("F7")}, nil)
			close(writing)
			<-waiting
		}))
		must(0, w.Close())
	})
	if <-writing; len(ask(t, path, catalog.Query{})) != 15 {
		t.Error("a reader sees uncommitted rows")
	}
	w := must(catalog.OpenWriter(t.Context(), path, catalog.Options{Note: func(string) { close(waiting) }}))
	must(w.Generate(t.Context(), must(generate.NewPlan(t.Context(), spec(0, generate.All, 4, 4))), nil))
	must(0, w.Close())
	if others.Wait(); len(ask(t, path, catalog.Query{})) != 15+1+17 {
		t.Error("a writer's rows were lost")
	}
}

func Example() {
	ctx, dir := context.Background(), must(os.MkdirTemp("", "example"))
	defer os.RemoveAll(dir) //nolint:errcheck // it is a temporary folder
	path := filepath.Join(dir, "matcat.db")

	w := must(catalog.OpenWriter(ctx, path, catalog.Options{}))
	plan := must(generate.NewPlan(ctx, generate.Spec{Class: generate.All, Sizes: generate.Range{Max: 7}}))
	must(w.Generate(ctx, plan, nil))
	must(0, w.Close())

	c := must(catalog.Open(ctx, path, catalog.Options{}))
	fmt.Println(must(c.Count(ctx, catalog.Query{Where: "size = 7 AND regular"})), "among", must(c.Coverage(ctx)))
	must(0, c.Close())
	// Output: 146 among abstract all, size 0:7
}
