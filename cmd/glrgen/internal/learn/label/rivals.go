package label

import (
	"context"
	"slices"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/runtime"
)

const (
	// maxRivals keeps a choice to one digit.
	maxRivals = 9
	// maxParses ends the search where many parses have few values between them.
	maxParses = 300
)

// Rivals returns the cheapest parse for each of the best values of a record's text or, if it has
// none, of its hypotheses. The error says why there is no parse.
func Rivals(ctx context.Context, parser *runtime.Parser, r corpus.Record, options []runtime.Option) (rivals []*runtime.Result, err error) {
	options = r.Options(options)
	var best *runtime.Result
	if r.Untranscribed {
		list := make([]runtime.Hypothesis, len(r.NBest))
		for i, h := range r.NBest {
			list[i] = runtime.Hypothesis(h)
		}
		best, err = parser.ParseNBest(ctx, list, options...)
	} else {
		best, err = parser.Parse(ctx, r.Text, options...)
	}
	if best == nil {
		return nil, err
	}
	read := 0
	for res := range best.Parses(ctx) { //nolint:errcheck // a doubtful parse is a rival too
		read++
		if res == nil || read > maxParses || len(rivals) == maxRivals {
			break // if the budget ran out, those found so far are still the best
		}
		if value := res.Value(); !slices.ContainsFunc(rivals, func(o *runtime.Result) bool { return o.Value().Equal(value) }) {
			rivals = append(rivals, res)
		}
	}
	return rivals, nil
}
