package eval

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
)

// A Report is how one setting did.
type Report struct {
	Setting  string `json:"setting"`
	Records  int    `json:"records"`
	Coverage Share  `json:"coverage"` // of the records, those that have a parse
	Good     Share  `json:"good"`     // and those whose parse is good
	*Scores
	Calibration *Calibration `json:"calibration,omitempty"`
	WordErrors  *WordErrors  `json:"word_error_rate,omitempty"`
	Latency     Latency      `json:"latency_us"`
	Misses      []Miss       `json:"misses,omitempty"`
	Skipped     []WordCount  `json:"skipped,omitempty"`
}

// Scores are over the labelled records. A parse that is not good gives no value.
type Scores struct {
	Labelled    int   `json:"labelled"`
	Precision   Share `json:"precision"`
	Recall      Share `json:"recall"`
	F1          Share `json:"f1"`
	Intent      Share `json:"intent"`
	Exact       Share `json:"exact"`
	FalseAccept Share `json:"false_accept"` // of the records that mean nothing, those given a value
	GoodRight   Share `json:"good_right"`   // of the good parses, those whose value is exact
	BadRight    Share `json:"bad_right"`    // of the other parses, those that were rightly refused
	HasIntent   bool  `json:"-"`
}

// WordErrors are those of a hypothesis of each list, as a share of the words in the transcripts.
type WordErrors struct {
	Chosen Share `json:"chosen"` // the first, if nothing parses
	First  Share `json:"first"`  // the recogniser's own choice
	Oracle Share `json:"oracle"` // the nearest in the list
}

// Latency is the time to parse one record and make its value, in microseconds.
type Latency struct {
	Median float64 `json:"median"`
	P99    float64 `json:"p99"`
}

// A Miss is a record whose value was not given exactly.
type Miss struct {
	Line    int             `json:"line"`
	ID      json.RawMessage `json:"id,omitempty"`
	Text    string          `json:"text"`
	Read    string          `json:"read"` // the text, or the hypothesis chosen
	Parsed  bool            `json:"parsed"`
	Good    bool            `json:"good"`
	Missing []string        `json:"missing,omitempty"`
	Extra   []string        `json:"extra,omitempty"`
}

// A WordCount says how often a word was skipped.
type WordCount struct {
	Word  string `json:"word"`
	Count int    `json:"count"`
}

// A Share is a part of a whole.
type Share struct{ Part, Whole int }

func (s *Share) add(holds bool) {
	s.Whole++
	if holds {
		s.Part++
	}
}

// String returns a percentage, or a dash for a share of nothing.
func (s Share) String() string {
	if s.Whole == 0 {
		return "-"
	}
	return strconv.FormatFloat(score.Percent(s.Part, s.Whole), 'f', 2, 64)
}

// MarshalJSON returns a percentage, which is 0 for a share of nothing.
func (s Share) MarshalJSON() ([]byte, error) {
	return strconv.AppendFloat(nil, score.Percent(s.Part, s.Whole), 'f', 2, 64), nil
}

func (o *Options) summarise(name string, outcomes []outcome) Report {
	r := Report{
		Setting: name, Records: len(outcomes), Scores: scores(outcomes), Calibration: calibration(outcomes), Latency: latency(outcomes),
		Misses: worstMisses(outcomes, o.Misses), Skipped: mostSkipped(outcomes, o.Skipped),
	}
	for _, out := range outcomes {
		r.Coverage.add(out.parsed)
		r.Good.add(out.good)
	}
	if o.NBest {
		r.WordErrors = wordErrors(outcomes)
	}
	return r
}

func scores(outcomes []outcome) *Scores {
	var t score.Tally
	var s Scores
	for _, o := range outcomes {
		if !o.labelled() {
			continue
		}
		t.Add(o.want, o.given())
		s.HasIntent = s.HasIntent || len(o.want.Only([]string{"intent"})) > 0
		if exact := slices.Equal(o.want, o.got); o.good {
			s.GoodRight.add(exact)
		} else if o.parsed {
			s.BadRight.add(!exact || len(o.want) == 0)
		}
	}
	s.Labelled = t.Records
	if t.Records == 0 {
		return nil
	}
	s.Precision = Share{t.Right, t.Given}
	s.Recall = Share{t.Right, t.Wanted}
	s.F1 = Share{2 * t.Right, t.Given + t.Wanted}
	s.Intent = Share{t.Intents, t.Records}
	s.Exact = Share{t.Exact, t.Records}
	s.FalseAccept = Share{t.FalseAccepts, t.Empty}
	return &s
}

// wordErrors cuts at white space, not as the grammar does, so that rates compare between grammars.
func wordErrors(outcomes []outcome) *WordErrors {
	words := func(text string) []string { return strings.Fields(strings.ToLower(text)) }
	var chosen, first, oracle, total int
	for _, o := range outcomes {
		if len(o.record.NBest) == 0 || o.record.Untranscribed {
			continue
		}
		said := words(o.record.Text)
		least := score.WordErrors(words(o.read), said)
		chosen += least
		first += score.WordErrors(words(likeliest(o.record.NBest)), said)
		for _, h := range o.record.NBest {
			least = min(least, score.WordErrors(words(h.Text), said))
		}
		oracle += least
		total += len(said)
	}
	if total == 0 {
		return nil
	}
	return &WordErrors{Share{chosen, total}, Share{first, total}, Share{oracle, total}}
}

func latency(outcomes []outcome) Latency {
	if len(outcomes) == 0 {
		return Latency{}
	}
	times := make([]time.Duration, len(outcomes))
	for i, o := range outcomes {
		times[i] = o.took
	}
	slices.Sort(times)
	percentile := func(p int) float64 { // by nearest rank
		return float64(times[(p*len(times)+99)/100-1].Round(100*time.Nanosecond)) / float64(time.Microsecond)
	}
	return Latency{percentile(50), percentile(99)}
}

// worstMisses ranks by the leaves that are wrong, and then puts a wrong value before an abstention.
func worstMisses(outcomes []outcome, n int) []Miss {
	var misses []Miss
	for _, o := range outcomes {
		if got := o.given(); n > 0 && o.labelled() && !slices.Equal(o.want, got) {
			misses = append(misses, Miss{
				Line: o.record.Line, ID: o.record.ID, Text: o.record.Text, Read: o.read, Parsed: o.parsed, Good: o.good,
				Missing: spell(o.want.Without(got)), Extra: spell(got.Without(o.want)),
			})
		}
	}
	slices.SortStableFunc(misses, func(a, b Miss) int {
		return cmp.Or(len(b.Missing)+len(b.Extra)-len(a.Missing)-len(a.Extra), len(b.Extra)-len(a.Extra))
	})
	return misses[:min(n, len(misses))]
}

func spell(leaves score.Leaves) (texts []string) {
	for i := range leaves {
		texts = append(texts, leaves[i:i+1].String())
	}
	return texts
}

func mostSkipped(outcomes []outcome, n int) []WordCount {
	counts := map[string]int{}
	for _, o := range outcomes {
		for _, word := range o.skipped {
			counts[word]++
		}
	}
	var list []WordCount
	for _, word := range slices.Sorted(maps.Keys(counts)) {
		list = append(list, WordCount{word, counts[word]})
	}
	slices.SortStableFunc(list, func(a, b WordCount) int { return b.Count - a.Count })
	return list[:min(n, len(list))]
}
