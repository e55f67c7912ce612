// Package chart draws the growth of a census table.
package chart

import (
	"errors"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"

	"github.com/matcat/matcat/generate/census"
)

// Write draws each row's computed counts against the size, on a logarithmic
// scale, summing over ranks. The kind of image is svg, png, pdf or eps.
func Write(w io.Writer, kind string, table census.Table, results []census.Result) error {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = table.Name+": "+table.Title, "elements", "count"
	p.Legend.Top, p.Legend.Left = true, true
	p.Add(plotter.NewGrid())
	var series []any
	for _, row := range table.Rows() {
		sums := map[int]float64{}
		for _, r := range results {
			if r.Row == row && r.Computed != nil && *r.Computed > 0 {
				sums[r.Size] += float64(*r.Computed)
			}
		}
		var points plotter.XYs
		for _, size := range slices.Sorted(maps.Keys(sums)) {
			points = append(points, plotter.XY{X: float64(size), Y: math.Log10(sums[size])})
		}
		if points != nil {
			series = append(series, row, points)
		}
	}
	if series == nil {
		return errors.New("there is no positive count to plot")
	}
	if err := plotutil.AddLinePoints(p, series...); err != nil {
		return err
	}
	p.Y.Min, p.Y.Max = 0, math.Floor(p.Y.Max)+1
	// The margins leave room for a viewer that substitutes a wider font.
	p.X.Max, p.Y.Tick.Length, p.Y.Tick.Label.XAlign = p.X.Max+0.4, 0, -1.2
	p.Title.Padding, p.Legend.XOffs, p.Legend.YOffs = 2*vg.Millimeter, 4*vg.Millimeter, -2*vg.Millimeter
	p.X.Tick.Marker = wholeNumbers(strconv.Itoa)
	p.Y.Tick.Marker = wholeNumbers(func(n int) string { return strconv.FormatFloat(math.Pow10(n), 'f', 0, 64) })
	image, err := p.WriterTo(20*vg.Centimeter, 14*vg.Centimeter, kind)
	if err != nil {
		return err
	}
	_, err = image.WriteTo(w)
	return err
}

func wholeNumbers(label func(int) string) plot.Ticker {
	return plot.TickerFunc(func(low, high float64) (ticks []plot.Tick) {
		for n := math.Ceil(low); n <= high; n++ {
			ticks = append(ticks, plot.Tick{Value: n, Label: label(int(n))})
		}
		return ticks
	})
}

// Check reports whether Write knows a kind of image, before a long computation.
func Check(kind string) error {
	if !slices.Contains([]string{"svg", "png", "pdf", "eps"}, kind) {
		return errors.New("a plot can be an svg, png, pdf or eps file, not " + strconv.Quote(kind))
	}
	return nil
}
