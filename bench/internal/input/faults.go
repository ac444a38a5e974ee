package input

import (
	"slices"
	"strings"
)

// faults are the ordinary slips of a language model. Each returns a token as it is if it does not apply.
var faults = []func(token, next string) string{
	func(token, next string) string { // single quotes
		if token[0] != '"' || strings.ContainsAny(token, `'\`) {
			return token
		}
		return strings.ReplaceAll(token, `"`, "'")
	},
	func(token, next string) string { // a key with no quotes
		if next != ":" {
			return token
		}
		return strings.Trim(token, `"`)
	},
	func(token, next string) string { // a trailing comma
		if next != "}" || token == "{" {
			return token
		}
		return token + ","
	},
	func(token, next string) string { // a missing comma
		if token != "," || next != "{" {
			return token
		}
		return ""
	},
	func(token, _ string) string { return strings.ReplaceAll(token, `\"`, `"`) },
}

// WithFaults returns the text in a code fence, with one fault of each of five kinds.
func (d *JSON) WithFaults(seed int) string {
	r := seeded(seed)
	var pieces []string // each is a token and the space after it
	for i, start := range d.starts {
		end := len(d.Text)
		if i+1 < len(d.starts) {
			end = d.starts[i+1]
		}
		pieces = append(pieces, d.Text[start:end])
	}
	written := slices.Clone(pieces)
	for _, fault := range faults {
		for _, i := range r.Perm(len(pieces) - 1) {
			token := strings.TrimSpace(pieces[i])
			if wrong := fault(token, strings.TrimSpace(pieces[i+1])); wrong != token && written[i] == pieces[i] {
				written[i] = wrong + pieces[i][len(token):]
				break
			}
		}
	}
	return "```json\n" + strings.Join(written, "") + "\n```"
}
