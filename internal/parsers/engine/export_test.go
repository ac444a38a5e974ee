package engine

// SweepEvery sets how many nodes are made between sweeps.
func (e *Engine) SweepEvery(nodes int) { e.sweepInterval = nodes }
