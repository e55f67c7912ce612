package main

import (
	"fmt"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/matcat/matcat/generate"
)

const barSteps = 10000

// A progressBar appears on a terminal, once a command has taken a moment.
type progressBar struct {
	*progressbar.ProgressBar
	start    time.Time
	fraction float64
	// The rate counts from when the bar appeared.
	shown       time.Time
	foundBefore int64
}

// progress moves the bar. It starts a new one when the fraction falls.
func (c *call) progress(what string, fraction float64, found int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	b := &c.bar
	if f, ok := c.messages.(*os.File); !ok || time.Since(b.start) < 400*time.Millisecond || (b.ProgressBar == nil && !term.IsTerminal(int(f.Fd()))) {
		return
	}
	if b.ProgressBar == nil || fraction < b.fraction-0.2 || found < b.foundBefore {
		b.ProgressBar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(c.messages), progressbar.OptionSetWidth(20),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetPredictTime(true))
		b.shown, b.foundBefore = time.Now(), found
	}
	if found > b.foundBefore {
		what = fmt.Sprintf("%s: %d, %.0f/s", what, found, float64(found-b.foundBefore)/time.Since(b.shown).Seconds())
	}
	b.fraction = fraction
	b.Describe(what)
	_ = b.Set(min(int(fraction*barSteps), barSteps-1)) // a bar that cannot be drawn is no reason to stop
}

func (c *call) generationProgress(what string) func(generate.Progress) {
	return func(p generate.Progress) { c.progress(fmt.Sprintf("%s, size %d", what, p.Size), p.Fraction, p.Found) }
}

// endProgress clears the bar, which stays away for a moment after.
func (c *call) endProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bar.ProgressBar != nil {
		_ = c.bar.Clear()
		c.bar = progressBar{start: time.Now()}
	}
}
