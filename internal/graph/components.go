// Package graph finds the strongly connected components of a directed graph.
package graph

// Components returns the strongly connected components of all that roots
// reach, each after every component that it reaches. It calls successors once
// for each node. This is Tarjan's algorithm.
func Components[N comparable](roots []N, successors func(N) []N) [][]N {
	const finished = int(^uint(0) >> 1)
	var (
		components [][]N
		open       []N
		depth      = map[N]int{}
		visit      func(N) int
	)
	visit = func(n N) int {
		if at, seen := depth[n]; seen {
			return at
		}
		at := len(open)
		depth[n] = at
		open = append(open, n)
		lowest := at
		for _, next := range successors(n) {
			lowest = min(lowest, visit(next))
		}
		if lowest < at {
			return lowest
		}
		components = append(components, append([]N(nil), open[at:]...))
		for _, member := range open[at:] {
			depth[member] = finished
		}
		open = open[:at]
		return finished
	}
	for _, root := range roots {
		visit(root)
	}
	return components
}
