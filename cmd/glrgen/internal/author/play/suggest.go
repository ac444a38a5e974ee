package play

import (
	"context"
	"slices"

	"github.com/glrgen/glrgen/runtime"
)

// maxSuggestions is how many fit in a few rows under the sentence.
const maxSuggestions = 40

// A suggestion is something that can come next, and the sentence that choosing it gives.
// A pattern, a list or a wildcard cannot be chosen, and has no sentence.
type suggestion struct {
	Label    string `json:"label"`
	Sentence string `json:"sentence,omitempty"`
}

func (p *parser) suggest(ctx context.Context, q question) []suggestion {
	list := []suggestion{}
	c, err := p.public.Complete(ctx, q.Text, slices.Concat(p.options, q.options())...)
	if err != nil {
		return list // the parse reports the same error
	}
	for _, next := range c.Next[:min(len(c.Next), maxSuggestions)] {
		switch {
		case next.Text != "":
			list = append(list, suggestion{next.Text, q.Text[:c.Start] + next.Text + " "})
		case next.Kind == runtime.ListToken:
			list = append(list, suggestion{Label: "@" + next.Name})
		default:
			list = append(list, suggestion{Label: next.Name})
		}
	}
	return list
}
