package store

import "slices"

// dominators gives each node of a graph a range of numbers that holds those of the nodes that it dominates.
type dominators struct{ first, size []int }

func (d dominators) dominates(a, b int) bool {
	return d.first[a] <= d.first[b] && d.first[b] < d.first[a]+d.size[a]
}

// unreached returns a node that node 0 does not lead to, or -1.
func (d dominators) unreached() int { return slices.Index(d.size, 0) }

// dominatorsOf is the simple form of Lengauer and Tarjan's algorithm.
func dominatorsOf(successors [][]int) dominators {
	type node struct { // by depth-first number, from 1
		index, parent, semi, dominator, ancestor, best int
		predecessors, bucket                           []int
	}
	numbers, nodes := make([]int, len(successors)), make([]node, 1, len(successors)+1)
	var visit func(index, parent int)
	visit = func(index, parent int) {
		n := len(nodes)
		numbers[index], nodes = n, append(nodes, node{index: index, parent: parent, semi: n, best: n})
		for _, next := range successors[index] {
			if numbers[next] == 0 {
				visit(next, n)
			}
			to := &nodes[numbers[next]]
			to.predecessors = append(to.predecessors, n)
		}
	}
	visit(0, 0)
	var eval func(n int) int
	eval = func(n int) int {
		v := &nodes[n]
		if v.ancestor != 0 && nodes[v.ancestor].ancestor != 0 {
			if above := eval(v.ancestor); nodes[above].semi < nodes[v.best].semi {
				v.best = above
			}
			v.ancestor = nodes[v.ancestor].ancestor
		}
		return v.best
	}
	for n := len(nodes) - 1; n > 1; n-- {
		v := &nodes[n]
		for _, from := range v.predecessors {
			v.semi = min(v.semi, nodes[eval(from)].semi)
		}
		nodes[v.semi].bucket, v.ancestor = append(nodes[v.semi].bucket, n), v.parent
		for _, waiting := range nodes[v.parent].bucket {
			if nodes[waiting].dominator = eval(waiting); nodes[nodes[waiting].dominator].semi >= nodes[waiting].semi {
				nodes[waiting].dominator = v.parent
			}
		}
		nodes[v.parent].bucket = nil
	}
	for n := 2; n < len(nodes); n++ {
		if v := &nodes[n]; v.dominator != v.semi {
			v.dominator = nodes[v.dominator].dominator
		}
	}

	d, taken := dominators{make([]int, len(numbers)), make([]int, len(numbers))}, make([]int, len(numbers))
	for n, v := range slices.Backward(nodes[1:]) {
		if d.size[v.index]++; n > 0 {
			d.size[nodes[v.dominator].index] += d.size[v.index]
		}
	}
	for _, v := range nodes[2:] {
		above := nodes[v.dominator].index
		d.first[v.index] = d.first[above] + 1 + taken[above]
		taken[above] += d.size[v.index]
	}
	return d
}
