package generate

import (
	"context"
	"slices"
)

// A splitter cuts a stage into subtrees, in a way that depends on the settings
// and the number of shards alone, and numbers those of one shard.
//
// The cut is at the first level with enough nodes. Only the level above it is
// kept, so memory stays small however wide the cut is. Each node of that crown
// is dealt to a few shards, which part its children, and the others never open it.
type splitter struct {
	worker *worker
	// shard has a Count of 1 for a whole run.
	shard Shard
	// crown holds the nodes whose children, or which themselves, are subtrees.
	crown []crownNode
	// dealt is the shard that the next node of the crown goes to first.
	dealt int
	// taken counts the nodes of the crown that have been opened, into ready.
	taken int
	ready []subtree
	// next is the number of the first subtree that is not yet in ready.
	next int64
}

type subtree struct {
	loops  int
	node   []byte
	number int64
}

type crownNode struct {
	subtree
	// above marks a node that stands for its children.
	above bool
	// It belongs to as many shards as it has hands, from first on and cyclically.
	first, hands int
}

// handsPerShard is enough for the very uneven sizes of subtrees to average out.
const handsPerShard = 500

// wanted returns how many subtrees a tree should have at least: enough to
// balance the shards, and to keep each far shorter than a minute.
func (p *Plan) wanted(st *stage) int {
	threads := 1024.0
	if st.expected > 0 {
		threads = min(threads, max(8, st.expected/200))
	}
	return int(min(max(threads, 100*float64(p.spec.Shard.Count), st.expected/50_000), 1<<20))
}

func (p *Plan) newSplitter(ctx context.Context, st *stage) (*splitter, error) {
	w, err := p.newWorker(ctx, st, nil)
	s := &splitter{worker: w, shard: Shard{Index: p.spec.Shard.Index, Count: max(p.spec.Shard.Count, 1)}}
	for i := 0; i < len(st.loops) && err == nil; i++ {
		err = s.addTree(ctx, st.loops[i], p.wanted(st))
	}
	return s, err
}

func (s *splitter) addTree(ctx context.Context, loops, wanted int) error {
	t, shards := s.worker.treeWith(loops), s.shard.Count
	nodes, err := t.Roots(ctx)
	height := 0
	for _, node := range nodes {
		height = max(height, t.Height(node))
	}
	for ; height >= 2 && err == nil; height-- {
		var below [][]byte
		for i := 0; i < len(nodes) && len(below) < wanted && err == nil; i++ {
			if t.Height(nodes[i]) < height { // a later root
				below = append(below, nodes[i])
				continue
			}
			err = t.Children(ctx, nodes[i], func(child []byte) { below = append(below, slices.Clone(child)) })
		}
		if len(below) >= wanted {
			break
		}
		nodes = below
	}
	for _, node := range nodes {
		top := crownNode{subtree{loops: loops, node: node}, height >= 2 && t.Height(node) == height, s.dealt, 1}
		if top.above {
			top.hands = min(shards, handsPerShard*shards/len(nodes)+1)
		}
		s.crown, s.dealt = append(s.crown, top), (s.dealt+top.hands)%shards
	}
	return err
}

// open calls each for the subtrees that a node of the crown stands for.
func (s *splitter) open(ctx context.Context, top crownNode, each func(node []byte)) error {
	if !top.above {
		each(top.node)
		return nil
	}
	return s.worker.treeWith(top.loops).Children(ctx, top.node, each)
}

// take returns up to most of the shard's next subtrees, skipping those numbered below from.
func (s *splitter) take(ctx context.Context, from int64, most int) ([]subtree, error) {
	for ; len(s.ready) < most && s.taken < len(s.crown); s.taken++ {
		top := s.crown[s.taken]
		hand := (s.shard.Index - top.first + s.shard.Count) % s.shard.Count
		if hand >= top.hands {
			continue
		}
		// The deal starts at a scattered hand, since first children tend to be large.
		turn := int(uint64(s.taken) * 0x9e3779b97f4a7c15 >> 40)
		err := s.open(ctx, top, func(node []byte) {
			if turn++; turn%top.hands != hand {
				return
			}
			if s.next >= from {
				s.ready = append(s.ready, subtree{top.loops, slices.Clone(node), s.next})
			}
			s.next++
		})
		if err != nil {
			return nil, err
		}
	}
	if s.taken == len(s.crown) {
		most = min(most, len(s.ready)/16+1) // small last helpings end the workers together
	}
	batch := s.ready[:min(most, len(s.ready))]
	s.ready = s.ready[len(batch):]
	return batch, nil
}

// fraction estimates how much of the stage lies before the given subtree.
func (s *splitter) fraction(number int64) float64 {
	return float64(s.taken) / float64(max(len(s.crown), 1)) * float64(number) / float64(max(s.next, 1))
}
