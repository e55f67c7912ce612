package data_test

import (
	"fmt"

	"github.com/matcat/matcat/data"
)

func ExamplePublished() {
	for _, c := range data.Published() {
		if c.Table == "hlineny-2" && c.Row == "GF3" && c.Size == 7 {
			fmt.Println(*c.Value)
		}
	}
	// Output: 6
}
