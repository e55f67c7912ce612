//go:build !purego

package table

import "golang.org/x/sys/cpu"

var useAVX2 = cpu.X86.HasAVX2

//go:noescape
func ranksAVX2(t *uint8, n, rank int)

//go:noescape
func classifyAVX2(t *uint8, n int, flats, cyclic *uint64)
