package automaton

import (
	"slices"

	"wabi/engine/internal/naming"
)

// Partition divides states into classes, which are numbered in the order of
// their first members.
type Partition struct {
	Class []int32 // by state
	First []int32 // by class: its first member
}

// NewPartition groups the states that have the same label. Labels are not
// negative. It takes over the slice.
func NewPartition(labels []int32) Partition {
	p := Partition{Class: labels}
	if len(labels) == 0 {
		return p
	}
	numbered := make([]int32, slices.Max(labels)+1) // one more than the label's class
	var classes int32
	for x, label := range labels {
		if numbered[label] == 0 {
			classes++
			numbered[label] = classes
		}
		labels[x] = numbered[label] - 1
	}
	p.First = numbered[:classes:classes]
	for x, class := range slices.Backward(labels) {
		p.First[class] = int32(x)
	}
	return p
}

// Len returns the number of classes.
func (p Partition) Len() int { return len(p.First) }

// Members returns the states of each class, in order.
func (p Partition) Members() [][]int32 {
	return Group(p, func(x int32) int32 { return x })
}

// Group is like [Partition.Members], with each state replaced by its value.
func Group[T any](p Partition, value func(x int32) T) [][]T {
	next := make([]int32, p.Len()+1)
	for _, class := range p.Class {
		next[class+1]++
	}
	all, groups := make([]T, len(p.Class)), make([][]T, p.Len())
	for class := range groups {
		next[class+1] += next[class]
		groups[class] = all[next[class]:next[class+1]:next[class+1]]
	}
	for x, class := range p.Class {
		all[next[class]] = value(int32(x))
		next[class]++
	}
	return groups
}

// Image returns v with each state replaced by its class.
func (a *Automaton[W]) Image(p Partition, v Vector[W]) Vector[W] {
	entries := make([]Entry[W], len(v))
	for i, entry := range v {
		entries[i] = Entry[W]{p.Class[entry.State], entry.Weight}
	}
	return Sum(a.K, entries)
}

// Quotient returns the automaton whose state i is class i. Each class takes
// the output and arrows of its first member, redirected to classes. That keeps
// every state's language whenever members of a class have the same language.
//
// A class is named after its members: x0, {x1,x2}, or {x1,x2,…} if it is long.
// Where nothing is merged, the result is a itself.
func (a *Automaton[W]) Quotient(p Partition) *Automaton[W] {
	if p.Len() == len(a.States) {
		return a
	}
	names := make(chan []string, 1)
	go func() { names <- naming.Classes(p.Class, p.First, func(x int32) string { return a.States[x] }) }()
	q := &Automaton[W]{
		K: a.K, Letters: a.Letters, Initial: a.Image(p, a.Initial), Output: make([]W, p.Len()),
		first: make([]int32, p.Len()+1), weights: slices.Clip(a.weights),
	}
	for class, x := range p.First {
		q.Output[class] = a.Output[x]
		q.first[class+1] = q.first[class] + int32(len(a.Arrows(x)))
	}
	q.arrows = make([]Arrow, 0, q.first[p.Len()])
	for _, x := range p.First {
		for _, arrow := range a.Arrows(x) {
			q.arrows = append(q.arrows, Arrow{arrow.Letter, p.Class[arrow.To], arrow.Weight})
		}
	}
	q.normalise()
	q.States = <-names
	return q
}
