//go:build !purego

package radon

import "golang.org/x/sys/cpu"

var useAVX2 = cpu.X86.HasAVX2

//go:noescape
func gatherAVX2(acc *lanes, n int, middle, base *lanes, offsets *int32, origins *origin, length int)

//go:noescape
func scatterAVX2(acc *lanes, heavy *Heavy, n int, steps *lanes, first int, offsets *int32, origins *origin, length int)

//go:noescape
func placeAVX2(acc *lanes, heavy *Heavy, n int, steps *lanes, first int, codes *int32, base *lanes)

//go:noescape
func walshAVX2(acc *lanes, n int)

//go:noescape
func chooseAVX2(acc *lanes, n int, compared uint32, out *Candidate) int
