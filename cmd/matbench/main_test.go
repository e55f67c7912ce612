package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Two scripts stand in for matcat and for a peer that prints one matroid a line.
func TestCountsMustAgree(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it needs a POSIX shell")
	}
	script := func(body string) string {
		path := filepath.Join(t.TempDir(), "program")
		if err := os.WriteFile(path, []byte("#!/bin/sh\n"+body), 0o700); err != nil {
			t.Fatal(err)
		}
		return path
	}
	for ours, want := range map[string]string{"2": "| count rank 4 on 9 | 2 |", "3": "matcat finds 3, and gmou3 finds 2"} {
		var out strings.Builder
		if err := run([]string{"-matcat", script("echo " + ours), "-gmou3", script("echo a; echo b"), "-run", "count rank 4"}, &out); err != nil {
			out.WriteString(err.Error())
		}
		if !strings.Contains(out.String(), want) {
			t.Errorf("got %s, want %s", &out, want)
		}
	}
}
