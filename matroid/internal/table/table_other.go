//go:build !amd64 || purego

package table

const useAVX2 = false

func ranksAVX2(*uint8, int, int) { panic("table: no AVX2") }

func classifyAVX2(*uint8, int, *uint64, *uint64) { panic("table: no AVX2") }
