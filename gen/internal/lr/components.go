package lr

import "math"

// components returns the strongly connected components of a graph, each after all that it leads to,
// and the index of each node's component. The method is from Tarjan, "Depth-first search and linear
// graph algorithms".
func components[N ~int32](edges [][]N) (all [][]N, componentOf []int) {
	const finished = math.MaxInt
	componentOf = make([]int, len(edges))
	low := make([]int, len(edges)) // the least depth in the stack that a node reaches; 0 before its visit
	var stack []N
	var visit func(N)
	visit = func(n N) {
		stack = append(stack, n)
		depth := len(stack)
		low[n] = depth
		for _, next := range edges[n] {
			if low[next] == 0 {
				visit(next)
			}
			low[n] = min(low[n], low[next])
		}
		if low[n] < depth {
			return
		}
		for _, member := range stack[depth-1:] {
			low[member], componentOf[member] = finished, len(all)
		}
		all, stack = append(all, append([]N(nil), stack[depth-1:]...)), stack[:depth-1]
	}
	for n := range edges {
		if low[n] == 0 {
			visit(N(n))
		}
	}
	return all, componentOf
}
