// Package schema embeds the catalogue's SQL migrations. A released migration is
// never edited: a change of format is a new file with the next number.
package schema

import (
	"embed"
	"io/fs"
)

// ApplicationID marks an SQLite file as a catalogue. It spells "mcat".
const ApplicationID = 0x6d636174

//go:embed *.sql
var files embed.FS

// Migrations returns the scripts in order. The one at index i turns format
// version i into version i+1, and version 0 is an empty file.
func Migrations() []string {
	// The files are compiled in and the pattern is valid, so nothing can fail.
	names, _ := fs.Glob(files, "*.sql")
	scripts := make([]string, len(names))
	for i, name := range names {
		script, _ := files.ReadFile(name)
		scripts[i] = string(script)
	}
	return scripts
}
