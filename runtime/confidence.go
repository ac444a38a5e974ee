package runtime

// Confidence returns the chance, from 0 to 1, that the value is wholly right. Unlike a cost, it can be
// compared between inputs. It reports false unless the parser has a model that gives one.
func (r *Result) Confidence() (chance float64, ok bool) {
	return r.parse.Confidence.Right.Float(), r.parse.Confidence.Known
}
