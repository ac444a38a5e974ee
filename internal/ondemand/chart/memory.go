package chart

import "github.com/glrgen/glrgen/internal/work"

// The sizes of records on a 64-bit machine, each with its share of the lists and maps that hold it.
const (
	bytesPerNode    = 32 + 16
	bytesPerAlt     = 20
	bytesPerPlace   = 80
	bytesPerRecent  = 96 // a node that ends at the present position
	bytesPerShift   = 32
	bytesPerRun     = 80
	bytesPerAnswer  = 48
	bytesPerGoals   = 16
	bytesPerVersion = 80
	bytesPerUse     = 12
)

// Usage implements work.Meter.
func (j *job) Usage() work.Usage {
	u := j.space.Usage()
	u.Done = min(1, float64(j.here+1)/float64(j.Last+1))
	u.Search += bytesPerNode*int64(j.nodes.Len()) + bytesPerAlt*int64(j.alts.entries.Len()) +
		bytesPerPlace*int64(len(j.waiting)) + bytesPerRecent*int64(len(j.known)) +
		bytesPerAnswer*int64(len(j.answers)) + bytesPerGoals*int64(len(j.predicted)) + j.unifier.Used()
	for _, b := range j.builders {
		u.Search += b.Used() + bytesPerVersion*int64(len(b.version)) + bytesPerUse*int64(b.uses.entries.Len())
	}
	return u
}
