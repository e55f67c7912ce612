package named_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/named"
)

func rows(t *testing.T, path string) (all [][]string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if words := strings.Fields(line); words[0] != "#" && words[0] != "name" {
			all = append(all, words)
		}
	}
	if len(all) < 25 {
		t.Fatalf("%s has %d rows", path, len(all))
	}
	return all
}

func TestInvariantsAgreeWithSageMath(t *testing.T) {
	for _, row := range rows(t, "testdata/named.tsv") {
		c := new(invariants.Analyser).Counts(named.Must(row[0]))
		if got := fmt.Sprint([]any{row[0], c.Size, c.Rank, c.Bases, c.Circuits, c.Flats}); got != fmt.Sprint(row) {
			t.Errorf("got %s, want %s", got, row)
		}
	}
}

// Counts cannot tell R8 from F8, or Q6 from R6.
func TestIsomorphicToSageMaths(t *testing.T) {
	for _, row := range rows(t, "testdata/bases.tsv") {
		if m, err := new(format.Parser).Matroid(row[1]); err != nil || canon.IDOf(m) != canon.IDOf(named.Must(row[0])) {
			t.Errorf("%s differs: %v", row[0], err)
		}
	}
}

func TestSpellingsAndCoincidences(t *testing.T) {
	for _, same := range []string{"F7 fano FANO F_7 PG(2,2) pg22 Z3 F7** M(F7)", "F7* FanoDual F_7^* fano*", "F7- non-Fano F_7^- F7−",
		"K4 W3 wheel(3) M(K_4) Theta3 Dowling(3,1) K4*", "U24 U(2,4) U_{2,4} whirl2 W^2 Dowling(2,2)", "K33* M*(K_{3,3}) K(3,3)* K33dual",
		"U36 TiplessSpike3", "Dowling(3,2) TernaryDowling3", "U210 U(2,10) PG(1,9)", "K5 Dowling(4,1)", "U36 Swirl3", "U00 U(0,0)*"} {
		names := strings.Fields(same)
		for _, name := range names[1:] {
			if canon.IDOf(named.Must(name)) != canon.IDOf(named.Must(names[0])) {
				t.Errorf("%s is not %s", name, names[0])
			}
		}
	}
}

// The numbers of bases are SageMath's for the spike, and follow from the definitions for the others.
func TestFamilies(t *testing.T) {
	for name, want := range map[string]int{"Spike8": 4864, "K7": 16807, "K(3,4)": 432, "Wheel6": 320, "Whirl6": 321, "Swirl4": 66} {
		if got := new(invariants.Analyser).Counts(named.Must(name)).Bases; got != want {
			t.Errorf("%s has %d bases, want %d", name, got, want)
		}
	}
	// Dowling showed the characteristic polynomial to be the product of x − 1 − ik.
	if got := invariants.Characteristic(named.Must("Dowling(4,3)")).At(12, 0).Int64(); got != 11*8*5*2 {
		t.Errorf("the Dowling geometry gives %d", got)
	}
	if spike := named.Must("Z4"); canon.IDOf(spike.Delete(1<<8)) != canon.IDOf(named.Must("AG32")) || canon.IDOf(spike.Delete(1)) != canon.IDOf(named.Must("S8")) {
		t.Error("the deletions of Z4 are wrong")
	}
}

func TestEveryNameLeadsBackToItself(t *testing.T) {
	for _, entry := range named.All() {
		for i := 0; i < len(entry.Names) && !entry.Family; i++ {
			id := canon.IDOf(named.Must(entry.Names[i]))
			if names := named.Names(id); !slices.Contains(names, entry.Names[i]) || names[0] != entry.Names[0] {
				t.Errorf("%s is called %v", entry.Names[i], names)
			}
			for _, name := range named.Names(canon.IDOf(named.Must(entry.Names[i] + "*"))) {
				if canon.IDOf(named.Must(name).Dual()) != id {
					t.Errorf("%s is not the dual of %s", name, entry.Names[i])
				}
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for name, want := range map[string]string{"Fanno": "did you mean Fano?", "Vamoss*": "did you mean Vamos*?", "weel5": "Wheel5", "K44": "K(4,4)",
		"U52": "rank exceeds", "U(3,1025)": "1024", "PG(2,6)": "prime power", "PG(999999999,2)": "1024", "Wheel1": "at least 2", "": "no matroid"} {
		if _, err := named.Lookup(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", name, err, want)
		}
	}
}

func Example() {
	fmt.Println(named.Names(canon.IDOf(named.Must("wheel3"))))
	// Output: [K4 Wheel3 Theta3]
}
