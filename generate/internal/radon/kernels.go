package radon

import "math/bits"

// Each kernel has a form for every processor, here, and one in AVX2.

// step returns what the hyperplane adds to the lanes of each of its points.
func (s *Scorer) step(h Heavy, first int) (v lanes) {
	step, has := &s.steps[bits.OnesCount32(h.Elements)&31], h.Elements>>first|1<<PlaneSize
	for i := range v {
		v[i] = step[i] & -int16(has>>i&1)
	}
	return v
}

// scatter sets each point's lanes to base plus the steps of its hyperplanes.
func (s *Scorer) scatter(acc []lanes, heavy []Heavy, base *lanes, first int) {
	if g := s.g; useAVX2 && g.perHyperplane > 0 && len(heavy) > 0 {
		fillAVX2(&acc[0], len(acc), base)
		scatterAVX2(&acc[0], &heavy[0], len(heavy), &s.steps[0], first, &g.zeros[0], &g.firstZero[0], g.perHyperplane)
		return
	}
	s.scatterGo(acc, heavy, base, first)
}

func (s *Scorer) scatterGo(acc []lanes, heavy []Heavy, base *lanes, first int) {
	for p := range acc {
		acc[p] = *base
	}
	for _, h := range heavy {
		v := s.step(h, first)
		for _, zero := range s.g.zeros[s.g.firstZero[h.Index]:][:s.g.perHyperplane] {
			sum := &acc[zero/32-h.Index]
			for i := range sum {
				sum[i] += v[i]
			}
		}
	}
}

// walsh is scatter over GF(2), with acc indexed by coordinates. The sum over
// the hyperplanes through p is half the Walsh-Hadamard transform at p, plus
// half the total. The steps are halved already, and what stands at index 0
// is added to every result.
func (s *Scorer) walsh(acc []lanes, heavy []Heavy, base *lanes, first int) {
	if useAVX2 && len(acc) >= 4 && len(heavy) > 0 {
		clear(acc)
		placeAVX2(&acc[0], &heavy[0], len(heavy), &s.steps[0], first, &s.g.normals.codes[0], base)
		walshAVX2(&acc[0], len(acc))
		return
	}
	s.walshGo(acc, heavy, base, first)
}

func (s *Scorer) walshGo(acc []lanes, heavy []Heavy, base *lanes, first int) {
	clear(acc)
	acc[0] = *base
	for _, h := range heavy {
		v := s.step(h, first)
		acc[s.g.normals.codes[h.Index]] = v
		for i := range v {
			acc[0][i] += v[i]
		}
	}
	for gap := 1; gap < len(acc); gap *= 2 {
		for at := 0; at < len(acc); at = (at + 1 + gap) &^ gap {
			a, b := &acc[at], &acc[at+gap]
			for i := range a {
				a[i], b[i] = a[i]+b[i], a[i]-b[i]
			}
		}
	}
}

// choose writes the places in acc at which no compared lane beats the last,
// and returns how many there are. out needs room for one more than all.
func choose(acc []lanes, compared uint32, out []Candidate) int {
	if useAVX2 {
		return chooseAVX2(&acc[0], len(acc), compared, &out[0])
	}
	return chooseGo(acc, compared, out)
}

func chooseGo(acc []lanes, compared uint32, out []Candidate) int {
	count := 0
points:
	for p := range acc {
		v, ties := &acc[p], uint32(0)
		for rest := compared; rest != 0; rest &= rest - 1 {
			if e := bits.TrailingZeros32(rest) & 15; v[e] > v[PlaneSize] {
				continue points
			} else if v[e] == v[PlaneSize] {
				ties |= 1 << e
			}
		}
		out[count] = Candidate{int32(p), ties}
		count++
	}
	return count
}
