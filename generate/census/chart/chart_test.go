package chart_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/matcat/matcat/generate/census"
	"github.com/matcat/matcat/generate/census/chart"
)

func ExampleWrite() {
	table, _ := census.Lookup("hlineny-2")
	results, _ := table.Compute(context.Background(), census.Options{Rows: []string{"GF3"}, MaxSize: new(8)})
	var svg strings.Builder
	err := chart.Write(&svg, "svg", table, results)
	fmt.Println(err, strings.Contains(svg.String(), ">GF3</text>"))
	// Output: <nil> true
}
