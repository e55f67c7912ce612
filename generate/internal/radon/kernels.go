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

// transform sets each point's lanes to base plus the steps of its hyperplanes.
func (s *Scorer) transform(acc []lanes, heavy []Heavy, base *lanes, first int) {
	if s.middle == nil {
		for p := range acc {
			acc[p] = *base
		}
		s.scatter(acc, heavy, first)
		return
	}
	clear(s.middle)
	s.scatter(s.middle, heavy, first)
	s.gather(acc, base)
}

// scatter adds each hyperplane's step along its route.
func (s *Scorer) scatter(table []lanes, heavy []Heavy, first int) {
	if rt := &s.g.scatter; useAVX2 && rt.length > 0 && len(heavy) > 0 {
		scatterAVX2(&table[0], &heavy[0], len(heavy), &s.steps[0], first, &rt.offsets[0], &rt.origins[0], rt.length)
		return
	}
	s.scatterGo(table, heavy, first)
}

func (s *Scorer) scatterGo(table []lanes, heavy []Heavy, first int) {
	rt := &s.g.scatter
	for _, h := range heavy {
		v, from := s.step(h, first), rt.origins[h.Index]
		for _, offset := range rt.offsets[from.run:][:rt.length] {
			table[(from.base+offset)/laneBytes].add(&v)
		}
	}
}

func (v *lanes) add(w *lanes) {
	for i := range v {
		v[i] += w[i]
	}
}

// gather sets each point's lanes to base plus the middle table along its route.
func (s *Scorer) gather(acc []lanes, base *lanes) {
	if rt := &s.g.gather; useAVX2 {
		gatherAVX2(&acc[0], len(acc), &s.middle[0], base, &rt.offsets[0], &rt.origins[0], rt.length)
		return
	}
	s.gatherGo(acc, base)
}

func (s *Scorer) gatherGo(acc []lanes, base *lanes) {
	rt := &s.g.gather
	for p, from := range rt.origins {
		acc[p] = *base
		for _, offset := range rt.offsets[from.run:][:rt.length] {
			acc[p].add(&s.middle[(from.base+offset)/laneBytes])
		}
	}
}

// walsh is transform over GF(2), with acc indexed by coordinates. The sum over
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
		acc[0].add(&v)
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
