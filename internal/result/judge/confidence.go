package judge

import (
	"strconv"

	"github.com/glrgen/glrgen/internal/result"
)

// The doubts that come of a model's confidence.
const (
	Unrelated     result.Doubt = "unrelated"
	LowConfidence result.Doubt = "low_confidence"
)

// minNothing keeps a long request, which is surely one but seldom wholly right, from being called unrelated.
const minNothing = result.Certain / 4

// Trust returns the verdict on a confidence alone. The answer that nothing was meant competes with the value.
func (s *Standard) Trust(c result.Confidence) result.Verdict {
	switch {
	case !c.Known:
	case c.Nothing > max(c.Right, minNothing):
		return doubt(Unrelated, "it is likelier that the input is noise, or about something else")
	case c.Right < s.MinConfidence:
		return doubt(LowConfidence, "its confidence is "+chance(c.Right)+", and the threshold is "+chance(s.MinConfidence))
	}
	return result.Verdict{}
}

func chance(c result.Chance) string { return strconv.FormatFloat(c.Float(), 'f', -1, 64) }
