package chart

import "slices"

// maxRivals is how many edges a new one is compared with. Packing only saves work, and features
// that grow without end would make comparing with all of them the larger part of it.
const maxRivals = 48

// pack gives an analysis to an edge that subsumes it, or else to a new edge, which takes in those
// that it subsumes.
func (c *chart) pack(edge key, a alt) {
	if id, ok := c.known[edge]; ok && c.nodes.At(id).state != absorbed {
		c.addAlt(id, a)
		return
	}
	group := edge
	group.readings = 0
	rivals := c.rivals[group]
	for _, id := range rivals {
		if c.subsumes(c.nodes.At(id).readings, edge.readings) {
			c.known[edge] = id
			c.addAlt(id, a)
			return
		}
	}
	delete(c.known, edge)
	general := c.add(edge, a)
	rivals = slices.DeleteFunc(rivals, func(id nodeID) bool {
		if c.nodes.At(id).state != onAgenda || !c.subsumes(edge.readings, c.nodes.At(id).readings) {
			return false
		}
		c.nodes.At(id).state = absorbed
		for a := range c.alts.all(id) {
			c.addAlt(general, a)
		}
		return true
	})
	if len(rivals) < maxRivals {
		rivals = append(rivals, general)
	}
	c.rivals[group] = rivals
}
