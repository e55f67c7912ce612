package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/matcat/matcat/invariants"
	"github.com/matcat/matcat/matroid"
	"github.com/matcat/matcat/matroid/canon"
	"github.com/matcat/matcat/matroid/field"
	"github.com/matcat/matcat/matroid/format"
	"github.com/matcat/matcat/matroid/linear"
)

// idFormat prints each matroid's id.
const idFormat format.Format = "id"

func writable() []format.Format { return append(format.Writable(), idFormat) }

func printFlag(name string) cli.Flag {
	return textFlag(name, "write each matroid in `FORMAT`, one of "+formatNames(writable()))
}

// A printer writes matroids in one format. It is a generate.Sink, and each
// goroutine needs its own copy.
type printer struct {
	*call
	to format.Format
	// over, if set, is the field for a matroid that needs a matrix and has none.
	over *field.Field
	lock *sync.Mutex

	builder  matroid.Builder
	labeller canon.Labeller
	text     []byte
}

// printer returns one for the format that a flag names, or for hex.
func (c *call) printer(flag string) (*printer, error) {
	p := &printer{call: c, to: format.Hex, lock: new(sync.Mutex)}
	var err error
	if c.IsSet(flag) {
		if p.to, err = format.Named(c.String(flag), writable()); err != nil {
			return nil, fmt.Errorf("--%s: %w", flag, err)
		}
	}
	return p, nil
}

func (p *printer) copy() *printer {
	return &printer{call: p.call, to: p.to, over: p.over, lock: p.lock}
}

func (p *printer) needsMatrix() bool { return p.to == format.Matrix || p.to == format.Macek }

func (p *printer) takesMatrix() bool {
	return p.needsMatrix() || p.to == format.Sage || p.to == format.LaTeX
}

func (p *printer) Put(o matroid.Oracle) error { return p.print(&format.Item{Matroid: o}) }

func (p *printer) print(it *format.Item) error {
	text, err := p.append(it)
	if err != nil {
		return err
	}
	if p.text = text; len(text) < 1<<15 {
		return nil
	}
	return p.Flush()
}

func (p *printer) append(it *format.Item) (_ []byte, err error) {
	o := it.Matroid
	if a, ok := o.(*linear.Matrix); ok && a.Cols <= matroid.MaxSize && (p.to == format.Hex || p.to == format.Revlex || p.to == idFormat) {
		if o, err = p.builder.FromMatrix(a); err != nil {
			return nil, err
		}
	}
	switch a, _ := o.(*linear.Matrix); {
	case p.to == idFormat:
		m, err := matroid.Tabulate(o)
		if err != nil {
			return nil, err
		}
		return append(append(p.text, p.labeller.ID(m).String()...), '\n'), nil
	case p.over != nil && p.takesMatrix() && (a == nil || a.Field != p.over): // it needs another matrix
	default:
		text, err := format.Append(p.text, &format.Item{Matroid: o, Labels: it.Labels, Abstract: it.Abstract}, p.to)
		if !errors.Is(err, format.ErrNeedsMatrix) {
			return text, err
		}
	}
	a, err := someMatrix(p.ctx, o, p.over)
	if err != nil {
		return nil, err
	}
	return format.Append(p.text, &format.Item{Matroid: a, Labels: it.Labels}, p.to)
}

// someMatrix represents a matroid over a field or, if that is nil, over the smallest up to GF(9) that will do.
func someMatrix(ctx context.Context, o matroid.Oracle, over *field.Field) (*linear.Matrix, error) {
	names := strings.Fields("GF2 GF3 GF4 GF5 GF7 GF8 GF9")
	if over != nil {
		names = []string{over.String()}
	}
	for _, name := range names {
		f, _ := field.Parse(name)
		if a, err := invariants.RepresentOracle(ctx, o, f); a != nil || err != nil {
			return a, err
		}
	}
	return nil, fmt.Errorf("this format needs a matrix, and the matroid has none over %s: choose another format or --field", strings.Join(names, ", "))
}

func (p *printer) Flush() error {
	if len(p.text) == 0 {
		return nil
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	p.endProgress()
	_, err := p.out.Write(p.text)
	if p.text = p.text[:0]; err != nil {
		return err
	}
	return p.out.Flush()
}
