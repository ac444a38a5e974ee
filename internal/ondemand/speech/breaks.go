package speech

import "slices"

const (
	// maxTakenBack is the most words that one repair takes back, unless the speaker starts again.
	maxTakenBack = 10
	// maxUnmarked is the same where nothing at all marks the break.
	maxUnmarked = 6
	// copySlack is how many words a rough copy may add, as "the red lamp" does to "the lamp".
	copySlack = 2
)

// Evidence is what shows that a speaker broke off, weakest first.
type evidence uint8

const (
	onlyACopy  evidence = iota
	hesitated           // or cut a word off with a hyphen
	marked              // by a marker that has another use too
	markedSure          // by one that has none
)

// A breakPoint is where a speaker may have broken off. The words from..to are its hesitations and
// markers, of which there may be none.
type breakPoint struct {
	from, to place
	evidence evidence
}

// findBreaks returns the breaks in order.
func findBreaks(words []word) (breaks []breakPoint) {
	for at := place(0); int(at) < len(words); at++ {
		b := breakPoint{from: at, to: at}
		for ; int(b.to) < len(words) && (words[b.to].hesitation || words[b.to].marker); b.to++ {
			b.evidence = max(b.evidence, evidenceOf(&words[b.to]))
		}
		if b.to == at && at > 0 && words[at-1].hyphen {
			b.evidence = hesitated
		}
		if b.evidence > onlyACopy || endsACopy(words, at) {
			breaks = append(breaks, b)
		}
		at = b.to
	}
	return breaks
}

func evidenceOf(w *word) evidence {
	switch {
	case w.sure:
		return markedSure
	case w.marker:
		return marked
	}
	return hesitated
}

// endsACopy reports whether the words from a place on say again some that come just before it.
func endsACopy(words []word, at place) bool {
	for start := at - 1; start >= max(0, at-maxUnmarked); start-- {
		if copyLength(words[start:at], words[at:]) > 0 {
			return true
		}
	}
	return false
}

// copyLength returns how many of the words after a break are a rough copy of those before it, or 0.
// A rough copy begins as they do and has them all in order, but for fillers at their end. The last
// of them may be cut off.
func copyLength(before, after []word) int {
	matches := func(i, j int) bool {
		return before[i].text == after[j].text || i == len(before)-1 && before[i].begins(&after[j])
	}
	if len(after) == 0 || !matches(0, 0) {
		return 0
	}
	i, length := 1, 1
	for j := 1; i < len(before) && j < min(len(after), len(before)+copySlack); j++ {
		if matches(i, j) {
			i++
			length = j + 1
		}
	}
	onlyFillersLeft := !slices.ContainsFunc(before[i:], func(w word) bool { return !w.filler || w.spelled })
	if !onlyFillersLeft || i < len(before) && before[0].filler {
		return 0
	}
	return length
}

// distance counts the words that must be added, dropped or changed to make one run of the other.
func distance(a, b []word) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i].text != b[j].text {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
