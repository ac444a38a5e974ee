package eval

import (
	"cmp"
	"math"
	"slices"
)

// Calibration says how far confidence can be believed, over the labelled records whose parses have one.
type Calibration struct {
	// Error is the mean distance between confidence and the share that is exact, over ten bins of equal width.
	Error float64      `json:"error"`
	Curve []CurvePoint `json:"curve"`
}

// A CurvePoint describes the most confident parses, good or not.
type CurvePoint struct {
	Coverage   int     `json:"coverage"`   // how many of all the parses they are, in per cent
	Confidence float64 `json:"confidence"` // the least among them
	Exact      Share   `json:"exact"`
}

const bins = 10

func (o *outcome) exact() bool { return slices.Equal(o.want, o.got) }

// calibration returns nil if no labelled record has a confidence.
func calibration(outcomes []outcome) *Calibration {
	outcomes = slices.DeleteFunc(slices.Clone(outcomes), func(o outcome) bool { return !o.estimated || !o.labelled() })
	if len(outcomes) == 0 {
		return nil
	}
	slices.SortStableFunc(outcomes, func(a, b outcome) int { return cmp.Compare(b.confidence, a.confidence) })
	c := &Calibration{Error: calibrationError(outcomes)}
	var exact Share
	for step := 1; step <= bins; step++ {
		for exact.Whole*bins < step*len(outcomes) {
			exact.add(outcomes[exact.Whole].exact())
		}
		c.Curve = append(c.Curve, CurvePoint{100 * step / bins, outcomes[exact.Whole-1].confidence, exact})
	}
	return c
}

func calibrationError(outcomes []outcome) float64 {
	var excess [bins]float64
	for _, o := range outcomes {
		bin := min(int(o.confidence*bins), bins-1)
		excess[bin] += o.confidence
		if o.exact() {
			excess[bin]--
		}
	}
	var sum float64
	for _, x := range excess {
		sum += math.Abs(x)
	}
	const places = 1e4
	return math.Round(places*sum/float64(len(outcomes))) / places
}
