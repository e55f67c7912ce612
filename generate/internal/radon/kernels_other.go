//go:build !amd64 || purego

package radon

const useAVX2 = false

func gatherAVX2(*lanes, int, *lanes, *lanes, *int32, *origin, int)       { panic("radon: no AVX2") }
func scatterAVX2(*lanes, *Heavy, int, *lanes, int, *int32, *origin, int) { panic("radon: no AVX2") }
func placeAVX2(*lanes, *Heavy, int, *lanes, int, *int32, *lanes)         { panic("radon: no AVX2") }
func walshAVX2(*lanes, int)                                              { panic("radon: no AVX2") }
func chooseAVX2(*lanes, int, uint32, *Candidate) int                     { panic("radon: no AVX2") }
