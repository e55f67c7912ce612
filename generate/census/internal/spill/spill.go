// Package spill counts distinct hashes among more than memory holds, by
// dealing them into files.
package spill

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"sync"

	"golang.org/x/sync/errgroup"
)

// A Record is a uniformly distributed hash with a small tag.
type Record struct {
	Hash [12]byte
	Tag  uint8
}

// A record takes 12 bytes, since its bucket tells the first byte of the hash.
const (
	buckets    = 256
	recordSize = 12
)

// A Store takes records from many goroutines.
type Store struct {
	mu      sync.Mutex
	parent  string
	dir     string // made on first need
	limit   int    // the bytes that a bucket keeps in memory
	pending [buckets][]byte
}

// New returns a Store that spills into a new folder in dir, or in the system's temporary one.
func New(dir string) *Store { return &Store{parent: dir, limit: 1 << 19} }

// Close removes the files.
func (s *Store) Close() error { return os.RemoveAll(s.dir) }

func (s *Store) path(bucket int) string { return filepath.Join(s.dir, strconv.Itoa(bucket)) }

// Add stores records.
func (s *Store) Add(records []Record) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := range records {
		r := &records[i]
		b := &s.pending[r.Hash[0]]
		if *b = append(append(*b, r.Hash[1:]...), r.Tag); len(*b) >= s.limit {
			if err := s.write(int(r.Hash[0])); err != nil {
				return fmt.Errorf("spilling ids to disk (set TMPDIR to use another folder): %w", err)
			}
		}
	}
	return nil
}

func (s *Store) write(bucket int) (err error) {
	if s.dir == "" {
		if s.dir, err = os.MkdirTemp(s.parent, "matcat-census-"); err != nil {
			return err
		}
	}
	f, err := os.OpenFile(s.path(bucket), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_, err = f.Write(s.pending[bucket])
	s.pending[bucket] = s.pending[bucket][:0]
	return errors.Join(err, f.Close())
}

// A Count is of the hashes whose least tag is one tag.
type Count struct {
	Distinct int64
	// Records counts their records with that tag.
	Records int64
}

// CountByLeastTag returns a Count for each tag below tags. It fails unless it
// reads back as many records as were added.
func (s *Store) CountByLeastTag(ctx context.Context, tags int, added int64, jobs int) ([]Count, error) {
	counts, read := make([]Count, tags), int64(0)
	group, ctx := errgroup.WithContext(ctx)
	// A bucket in hand takes 28 bytes a record. Together they keep within 4 GB while one fits.
	group.SetLimit(max(1, min(cmp.Or(max(jobs, 0), runtime.GOMAXPROCS(0)), int(4e9/(28*added/buckets+1)))))
	for bucket := range buckets {
		group.Go(func() error {
			keys, err := s.sorted(bucket)
			s.mu.Lock()
			defer s.mu.Unlock()
			for first, i := 0, 0; i < len(keys); i++ {
				if keys[i].high != keys[first].high || keys[i].low>>8 != keys[first].low>>8 {
					first = i
				}
				if count := &counts[keys[i].low&255]; i == first {
					count.Distinct++
					count.Records++
				} else if keys[i] == keys[first] {
					count.Records++
				}
			}
			read += int64(len(keys))
			return cmp.Or(err, ctx.Err())
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if read != added {
		return nil, fmt.Errorf("%d ids were spilled to disk, but %d came back", added, read)
	}
	return counts, nil
}

type key struct {
	high uint64
	low  uint32
}

func (s *Store) sorted(bucket int) ([]key, error) {
	var spilled []byte
	if s.dir != "" {
		var err error
		if spilled, err = os.ReadFile(s.path(bucket)); err != nil && !errors.Is(err, os.ErrNotExist) {
			return nil, err
		}
	}
	keys := make([]key, 0, (len(spilled)+len(s.pending[bucket]))/recordSize)
	for _, data := range [][]byte{spilled, s.pending[bucket]} {
		for ; len(data) >= recordSize; data = data[recordSize:] {
			keys = append(keys, key{binary.BigEndian.Uint64(data), binary.BigEndian.Uint32(data[8:])})
		}
	}
	slices.SortFunc(keys, func(a, b key) int {
		if a.high != b.high {
			return cmp.Compare(a.high, b.high)
		}
		return cmp.Compare(a.low, b.low)
	})
	return keys, nil
}
