package census_test

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/matcat/matcat/generate/census"
	"github.com/matcat/matcat/generate/census/chart"
)

func compute(t *testing.T, name string, o census.Options) map[census.Status]int {
	t.Helper()
	table, err := census.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	results, err := table.Compute(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	statuses := map[census.Status]int{}
	for _, r := range results {
		if statuses[r.Status]++; r.Status == census.Mismatch {
			t.Errorf("%s, %s, size %d: got %d", name, r.Row, r.Size, *r.Computed)
		}
	}
	return statuses
}

func TestHlinenysTablesWhole(t *testing.T) {
	got := fmt.Sprint(compute(t, "hlineny-1", census.Options{}), compute(t, "hlineny-2", census.Options{}))
	if got != "map[ok:56] map[ok:83 open:17]" {
		t.Error(got)
	}
}

// Without the rows of abstract matroids, the rows to GF(4) are counted by subtraction.
func TestSubtractionAndOpenCells(t *testing.T) {
	got := fmt.Sprint(compute(t, "hlineny-2", census.Options{Rows: []string{"GF4"}, MaxSize: new(10)}),
		compute(t, "hlineny-2", census.Options{Rows: []string{"gf5-iso"}, MaxSize: new(10), Open: true}))
	if got != "map[ok:7] map[new:1 ok:6]" {
		t.Error(got)
	}
}

func TestSequences(t *testing.T) {
	for _, table := range census.Tables()[2:] {
		got := compute(t, table.Name, census.Options{MaxSize: new(table.DefaultMaxSize - 2*min(table.DefaultMaxSize/10, 1))})
		if got[census.Agrees] == 0 && table.Name != "A058693" && table.Name != "A058731" || (got[census.Erratum] > 0) != (table.Name == "A076892") {
			t.Errorf("%s: %v", table.Name, got)
		}
	}
	if got := compute(t, "A058693", census.Options{})[census.Agrees] + compute(t, "A058731", census.Options{MaxSize: new(11)})[census.Agrees]; got != 4 {
		t.Errorf("%d counts of rank 3 agree", got)
	}
}

func TestAWrongValueIsAMismatch(t *testing.T) {
	table, _ := census.Lookup("A076834")
	table.Cells[5].Published = new(*table.Cells[5].Published + 1)
	results, err := table.Compute(t.Context(), census.Options{MaxSize: new(6)})
	if err != nil || results[5].Status != census.Mismatch || results[4].Status != census.Agrees {
		t.Errorf("got %v, %v", results, err)
	}
	var image bytes.Buffer
	if err := chart.Write(&image, "svg", table, results); err != nil || !strings.Contains(image.String(), "simple binary matroids") {
		t.Errorf("the plot lacks its legend: %v", err)
	}
}

func Example() {
	table, _ := census.Lookup("hlineny-2")
	results, _ := table.Compute(context.Background(), census.Options{Rows: []string{"GF3"}, MaxSize: new(8)})
	fmt.Println(*results[4].Computed, results[4].Status)
	// Output: 23 ok
}
