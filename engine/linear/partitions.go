package linear

import (
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
)

// blocks labels states so that two have the same label until a column weighs
// them differently.
type blocks[W any] struct {
	label []int32
	sizes []int32       // by label
	parts *catalogue[W] // during a split: old labels, each with a weight
}

func newBlocks[W any](k semiring.Semiring[W], size int32) *blocks[W] {
	return &blocks[W]{label: make([]int32, size), sizes: []int32{size}, parts: newCatalogue(k)}
}

// blocksOf starts from a partition, which it takes over.
func blocksOf[W any](k semiring.Semiring[W], p automaton.Partition) *blocks[W] {
	b := &blocks[W]{label: p.Class, sizes: make([]int32, p.Len()), parts: newCatalogue(k)}
	for _, class := range p.Class {
		b.sizes[class]++
	}
	return b
}

func (b *blocks[W]) split(column vector[W]) {
	column = slices.DeleteFunc(slices.Clone(column), func(e entry[W]) bool { return b.sizes[b.label[e.State]] == 1 })
	first := int32(len(b.sizes))
	for i, e := range column {
		column[i].State = b.label[e.State]
		part, isNew := b.parts.number(column[i : i+1])
		if isNew {
			b.sizes = append(b.sizes, 0)
		}
		b.sizes[b.label[e.State]]--
		b.label[e.State] = first + part
		b.sizes[first+part]++
	}
	b.parts = newCatalogue(b.parts.k)
}

func (b *blocks[W]) partition() automaton.Partition {
	return automaton.NewPartition(slices.Clone(b.label))
}

// partitionByValue groups the positions that hold equal vectors.
func partitionByValue[W any](k semiring.Semiring[W], vectors []vector[W]) automaton.Partition {
	seen, labels := newCatalogue(k), make([]int32, len(vectors))
	for i, v := range vectors {
		labels[i], _ = seen.number(v)
	}
	return automaton.NewPartition(labels)
}

// forest is disjoint sets of numbers: each refers to a smaller one of its set,
// except the smallest.
type forest []int32

func (f forest) root(i int32) int32 {
	for f[i] != i {
		f[i] = f[f[i]]
		i = f[i]
	}
	return i
}

func (f forest) unite(i, j int32) {
	i, j = f.root(i), f.root(j)
	f[max(i, j)] = min(i, j)
}

func (f forest) partition() automaton.Partition {
	labels := make([]int32, len(f))
	for i := range labels {
		labels[i] = f.root(int32(i))
	}
	return automaton.NewPartition(labels)
}
