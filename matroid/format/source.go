package format

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/ulikunitz/xz"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// A line of input, without its comment and outer blanks, and not empty.
type line struct {
	number int
	text   string
}

func (l line) wrap(err error) error { return fmt.Errorf("line %d: %w", l.number, err) }

// A source is the one place where bytes become lines: it decompresses, decodes
// and drops what carries no meaning.
type source struct {
	scanner *bufio.Scanner
	number  int
	ahead   []line
	err     error
	// comment, if set, sees each whole-line comment.
	comment func(text string)
}

func newSource(r io.Reader) (*source, error) {
	r, err := decompress(bufio.NewReader(r))
	if err != nil {
		return nil, fmt.Errorf("the compressed file is damaged: %w", err)
	}
	scanner := bufio.NewScanner(decode(bufio.NewReaderSize(r, 1<<16)))
	scanner.Buffer(make([]byte, 1<<16), MaxLine)
	scanner.Split(new(lineSplitter).split)
	return &source{scanner: scanner}, nil
}

func decompress(r *bufio.Reader) (io.Reader, error) {
	var inner io.Reader
	var err error
	switch magic, _ := r.Peek(2); string(magic) { // an error comes again at the next read
	case "\x1f\x8b":
		inner, err = gzip.NewReader(r)
	case "\xfd7":
		inner, err = xz.NewReader(r)
	default:
		return r, nil
	}
	return &expansion{inner, MaxDecompressed}, err
}

// An expansion fails, where io.LimitReader would end silently.
type expansion struct {
	r    io.Reader
	left int64
}

func (e *expansion) Read(p []byte) (int, error) {
	n, err := e.r.Read(p)
	if e.left -= int64(n); e.left < 0 {
		return 0, fmt.Errorf("the file expands to more than the limit of %d GiB", MaxDecompressed>>30)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("the compressed file is damaged or cut short: %w", err)
	}
	return n, err
}

func decode(r *bufio.Reader) io.Reader {
	head, _ := r.Peek(2)
	switch {
	case len(head) < 2:
		return r
	case string(head) == "\xff\xfe" || (head[0] != 0 && head[1] == 0):
		return transform.NewReader(r, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder())
	case string(head) == "\xfe\xff" || (head[0] == 0 && head[1] != 0):
		return transform.NewReader(r, unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder())
	}
	return r
}

// A lineSplitter remembers how much of a long line it has searched, so that it is read in linear time.
type lineSplitter struct{ searched int }

// split ends a line at LF, CRLF or CR.
func (l *lineSplitter) split(data []byte, atEOF bool) (int, []byte, error) {
	i := bytes.IndexAny(data[l.searched:], "\r\n")
	if i >= 0 {
		i += l.searched
	}
	l.searched = 0
	switch {
	case i < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case i < 0 || (data[i] == '\r' && i+1 == len(data) && !atEOF):
		l.searched = max(len(data)-1, 0)
		return 0, nil, nil
	case bytes.HasPrefix(data[i:], []byte("\r\r\n")):
		return i + 3, data[:i], nil
	case bytes.HasPrefix(data[i:], []byte("\r\n")):
		return i + 2, data[:i], nil
	}
	return i + 1, data[:i], nil
}

var typography = strings.NewReplacer("\ufeff", "", "\u200b", "", "\x1a", "", "\u2212", "-", "\u2013", "-", "\u2010", "-",
	"\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u3000", " ", "‘", "'", "’", "'", "“", `"`, "”", `"`, "∅", "{}")

// plain replaces typographic characters by those that they stand for.
func plain(s string) string {
	for i := range len(s) {
		if s[i] >= 0x80 || s[i] == 0x1a {
			return typography.Replace(s)
		}
	}
	return s
}

// cellError matches what would pass for a comment, and hide the rest of a row.
var cellError = regexp.MustCompile(`^\s*(#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!))`)

// uncomment cuts a line at a # that is outside quotes.
func uncomment(text string) string {
	if !strings.Contains(text, "#") {
		return text
	}
	quoted := false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && quoted:
			i++
		case c == '"':
			quoted = !quoted
		case c == '#' && !quoted:
			return text[:i]
		}
	}
	return text
}

// read appends one line to those ahead, and reports whether there was one.
func (s *source) read() bool {
	skipped := 0
	for s.err == nil && s.scanner.Scan() {
		s.number++
		whole := strings.TrimSpace(plain(s.scanner.Text()))
		text := strings.TrimSpace(uncomment(whole))
		var faulty []string
		if len(text) < len(whole) {
			faulty = cellError.FindStringSubmatch(whole[len(text):])
		}
		switch {
		case s.scanner.Err() != nil: // the line is cut short
		case strings.IndexByte(whole, 0) >= 0:
			s.err = fmt.Errorf("line %d: this is not a text file", s.number)
		case faulty != nil:
			s.err = fmt.Errorf("line %d: a cell holds a spreadsheet's error, %s", s.number, faulty[1])
		case strings.Trim(text, ",;\t ") != "" && !strings.HasPrefix(text, "%") && !strings.HasPrefix(text, "```") &&
			!strings.HasPrefix(text, "//") && !strings.HasPrefix(text, "-- "):
			s.ahead = append(s.ahead, line{s.number, text})
			return true
		case whole != "" && s.comment != nil:
			s.comment(whole)
		}
		if skipped += len(s.scanner.Bytes()) + 1; skipped > MaxLine {
			s.err = fmt.Errorf("line %d: blank lines and comments go on for more than the limit of %d MiB", s.number, MaxLine>>20)
		}
	}
	if err := s.scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
		s.err = fmt.Errorf("line %d is longer than the limit of %d MiB", s.number+1, MaxLine>>20)
	} else if err != nil {
		s.err = err
	}
	return false
}

// peek returns up to n lines without consuming them.
func (s *source) peek(n int) []line {
	for size := 0; len(s.ahead) < n && (size < 1<<20 || len(s.ahead) < 2) && s.read(); {
		size += len(s.ahead[len(s.ahead)-1].text)
	}
	return s.ahead[:min(n, len(s.ahead))]
}

func (s *source) next() (line, bool) {
	if len(s.ahead) == 0 && !s.read() {
		return line{}, false
	}
	l := s.ahead[0]
	s.ahead = s.ahead[1:]
	return l, true
}

// until consumes at least one line, and stops before one for which stop is true.
func (s *source) until(stop func(text string) bool) ([]line, error) {
	var lines []line
	for size := 0; len(s.peek(1)) > 0 && (lines == nil || !stop(s.ahead[0].text)); {
		l, _ := s.next()
		if size += len(l.text) + 16; size > MaxLine {
			return nil, l.wrap(fmt.Errorf("one matroid takes more than the limit of %d MiB", MaxLine>>20))
		}
		lines = append(lines, l)
	}
	return lines, s.err
}

func (s *source) rest() ([]line, error) { return s.until(func(string) bool { return false }) }
