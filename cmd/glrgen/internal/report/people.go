package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/runtime"
)

// A Style is how edits and verdicts stand out.
type Style struct {
	skipped, added, good, doubtful, faint [2]string // what goes before and after
}

// Plain marks edits as git's word diff does.
func Plain() Style { return Style{skipped: [2]string{"[-", "-]"}, added: [2]string{"{+", "+}"}} }

// Coloured adds a terminal's colours to the marks.
func Coloured() Style {
	const red, green, yellow, faint, reset = "\x1b[31m", "\x1b[32m", "\x1b[33m", "\x1b[2m", "\x1b[0m"
	return Style{
		skipped: [2]string{red + "[-", "-]" + reset}, added: [2]string{green + "{+", "+}" + reset},
		good: [2]string{green, reset}, doubtful: [2]string{yellow, reset}, faint: [2]string{faint, reset},
	}
}

func wrap(marks [2]string, text string) string { return marks[0] + printable(text) + marks[1] }

// printable keeps input from sending commands to a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && !unicode.IsSpace(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// AppendText appends the parses for people. It appends nothing if there are none.
func (r *Report) AppendText(b []byte, style Style) []byte {
	field := func(name, text string) {
		b = fmt.Appendf(b, "  %s %s\n", wrap(style.faint, fmt.Sprintf("%-8s", name)), text)
	}
	for i, res := range r.Parses {
		if i > 0 {
			b = append(b, wrap(style.faint, "or: ")...)
		}
		b = append(append(b, strings.TrimRight(marked(res, style), "\r\n")...), '\n')
		for _, repair := range res.SpeechRepairs() {
			field("not", fmt.Sprintf("%q but %q", repair.TakenBack.Text, repair.Replacement.Text))
		}
		field("tree", res.String())
		field("value", res.Value().String())
		if program := res.Program(); program != "" {
			field("repair", program)
		}
		for _, chunk := range res.LeftOut() {
			field("left out", fmt.Sprintf("%q %v", stretch(chunk).Text, chunk.Value()))
		}
		if r.Repaired {
			field("repaired", printable(res.Repaired()))
		}
		field("cost", verdict(res, i == 0, style))
		if r.NBest {
			field("heard", fmt.Sprint("hypothesis ", res.Hypothesis()))
		}
		if i == 0 && r.Trees != "" {
			field("trees", r.Trees)
		}
		if i == 0 && r.Lead != nil {
			field("margin", r.Lead.String())
		}
	}
	return b
}

// marked returns the input with its edits in place.
func marked(res *runtime.Result, style Style) string {
	changes := slices.Concat(res.Inserted(), res.Substituted(), res.Skipped())
	slices.SortStableFunc(changes, func(a, b runtime.Change) int { return a.Start - b.Start })
	var b strings.Builder
	input, at := res.Input(), 0
	for _, c := range changes {
		b.WriteString(printable(input[at:max(at, c.Start)]))
		at = max(at, c.End)
		if c.Text != "" {
			b.WriteString(wrap(style.skipped, c.Text))
		}
		if c.As != "" {
			b.WriteString(wrap(style.added, c.As))
		}
	}
	return b.String() + printable(input[at:])
}

func verdict(res *runtime.Result, best bool, style Style) string {
	text := res.Cost().String()
	if list := causes(res.Costs()); len(list) > 1 {
		parts := make([]string, len(list))
		for i, c := range list {
			parts[i] = c.name + " " + c.cost.String()
		}
		text += " (" + strings.Join(parts, ", ") + ")"
	}
	if best && res.Optimal() {
		text += ", optimal"
	} else if best {
		text += ", not proved optimal"
	}
	if confidence, ok := res.Confidence(); ok {
		text += fmt.Sprint(", confidence ", confidence)
	}
	if err := res.Err(); err != nil {
		return text + ", " + wrap(style.doubtful, err.Error())
	}
	return text + ", " + wrap(style.good, "good")
}
