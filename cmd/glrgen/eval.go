package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/eval"
	"github.com/glrgen/glrgen/runtime"
)

type evalCommand struct {
	Grammar string `arg:"" help:"The grammar."`
	Corpus  string `arg:"" help:"Texts with their right values: JSON Lines, Rasa's YAML or Markdown, or BIO tags."`

	Input  inputKind `enum:"corpus,nbest" default:"corpus" placeholder:"corpus|nbest" help:"Parse each record's text (the default), or its hypotheses."`
	Keys   []string  `placeholder:"KEY" help:"Score only these keys of the value."`
	Except []string  `placeholder:"KEY" help:"Score all but these keys."`

	Strategy []string  `placeholder:"NAME[:C]" help:"Compare these strategies. edit:3 is edit with --max-cost 3."`
	Beam     []int     `placeholder:"N" help:"Compare these beam widths. 0 is plain GLR."`
	MaxCost  []float64 `placeholder:"C" help:"Compare these limits on the cost of the edits."`
	commonSearchFlags

	Misses  int  `placeholder:"N" help:"List the N worst misses."`
	Skipped int  `placeholder:"N" help:"List the N words most often skipped."`
	JSON    bool `name:"json" help:"Print one JSON object a line, for each row of the table."`
}

func (*evalCommand) Help() string {
	return `Example:

	glrgen eval flights.glr dev.jsonl --misses 10 --skipped 10
	glrgen eval flights.glr dev.jsonl --strategy strict,skip,edit:1,edit:3,islands`
}

func (e *evalCommand) Validate() error {
	if e.Misses < 0 || e.Skipped < 0 {
		return errors.New("--misses and --skipped cannot be negative")
	}
	_, err := e.rows()
	return err
}

// rows returns every combination of the strategies, limits and beams.
func (e *evalCommand) rows() (rows []searchFlags, _ error) {
	strategies := e.Strategy
	if len(strategies) == 0 {
		strategies = []string{""}
	}
	for _, strategy := range strategies {
		costs := e.MaxCost
		name, limit, limited := strings.Cut(strategy, ":")
		if limited {
			cost, err := strconv.ParseFloat(limit, 64)
			if err != nil {
				return nil, fmt.Errorf("--strategy %s: after the colon comes a cost, as in edit:3", strategy)
			}
			costs = []float64{cost}
		}
		for _, cost := range eachOrUnset(costs) {
			for _, beam := range eachOrUnset(e.Beam) {
				row := searchFlags{Strategy: name, Beam: beam, MaxCost: cost, commonSearchFlags: e.commonSearchFlags}
				if err := row.Validate(); err != nil {
					return nil, err
				}
				rows = append(rows, row)
			}
		}
	}
	return rows, nil
}

func eachOrUnset[T any](values []T) []*T {
	pointers := make([]*T, max(1, len(values)))
	for i := range values {
		pointers[i] = &values[i]
	}
	return pointers
}

func (e *evalCommand) settings(c *console, parser *runtime.Parser) ([]eval.Setting, error) {
	rows, err := e.rows()
	if err != nil {
		return nil, err
	}
	settings := make([]eval.Setting, len(rows))
	for i, row := range rows {
		name := row.Strategy
		if row.MaxCost != nil {
			name += fmt.Sprint(" max-cost=", *row.MaxCost)
		}
		if row.Beam != nil {
			name += fmt.Sprint(" beam=", *row.Beam)
		}
		settings[i].Name = cmp.Or(strings.TrimSpace(name), "default")
		settings[i].Options, err = row.options(c, parser)
		if err != nil {
			return nil, err
		}
	}
	return settings, nil
}

func (e *evalCommand) Run(c *console) error {
	compiled, err := c.compile(e.Grammar)
	if err != nil {
		return err
	}
	parser := compiled.Parser()
	settings, err := e.settings(c, parser)
	if err != nil {
		return err
	}
	records, err := readCorpora(c, []string{e.Corpus})
	if err != nil {
		return err
	}
	o := eval.Options{NBest: e.Input == recordNBest, Keys: e.Keys, Except: e.Except, Misses: e.Misses, Skipped: e.Skipped}
	if len(records) == 0 {
		return fmt.Errorf("%s has no records", e.Corpus)
	}
	if o.NBest && !slices.ContainsFunc(records, func(r corpus.Record) bool { return len(r.NBest) > 0 }) {
		return fmt.Errorf(`no record of %s has an "nbest"; leave out --input nbest`, e.Corpus)
	}
	for _, key := range eval.Unused(records, slices.Concat(e.Keys, e.Except)) {
		c.complain("warning: no value in %s has the key %q", e.Corpus, key)
	}
	reports := make([]eval.Report, len(settings))
	for i, s := range settings {
		reports[i], err = eval.Run(context.Background(), parser, records, s, o)
		if err != nil {
			return fmt.Errorf("%s: %w", e.Corpus, err)
		}
	}
	var out bytes.Buffer
	if e.JSON {
		for _, r := range reports {
			err = errors.Join(err, json.NewEncoder(&out).Encode(r))
		}
	} else {
		err = writeTable(&out, reports)
		for _, r := range reports {
			writeCalibration(&out, r)
			e.writeLists(&out, r)
		}
	}
	if err == nil {
		_, err = out.WriteTo(c.out)
	}
	return err
}

// cells returns the headings and the figures of one row, without those that the corpus cannot give.
func cells(r eval.Report) (headings, figures []string) {
	add := func(heading string, figure any) {
		headings = append(headings, heading)
		figures = append(figures, fmt.Sprint(figure))
	}
	add("setting", r.Setting)
	add("coverage", r.Coverage)
	add("good", r.Good)
	if r.Scores != nil {
		add("precision", r.Precision)
		add("recall", r.Recall)
		add("F1", r.F1)
		if r.HasIntent {
			add("intent", r.Intent)
		}
		add("exact", r.Exact)
		add("false-accept", r.FalseAccept)
		add("good-right", r.GoodRight)
		add("bad-right", r.BadRight)
	}
	if r.WordErrors != nil {
		add("WER", r.WordErrors.Chosen)
	}
	add("median", fmt.Sprintf("%.0fµs", r.Latency.Median))
	add("p99", fmt.Sprintf("%.0fµs", r.Latency.P99))
	return headings, figures
}

func writeTable(out *bytes.Buffer, reports []eval.Report) error {
	first, labelled := reports[0], 0
	if first.Scores != nil {
		labelled = first.Labelled
	}
	fmt.Fprintf(out, "records: %d, labelled: %d\n", first.Records, labelled)
	if w := first.WordErrors; w != nil {
		fmt.Fprintf(out, "WER of the first hypothesis: %v, of the nearest: %v\n", w.First, w.Oracle)
	}
	headings, _ := cells(first)
	lines := []string{"", strings.Join(headings, "\t")}
	for _, r := range reports {
		_, figures := cells(r)
		lines = append(lines, strings.Join(figures, "\t"))
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	_, err := fmt.Fprintln(table, strings.Join(lines, "\n"))
	return errors.Join(err, table.Flush())
}

func writeCalibration(out *bytes.Buffer, r eval.Report) {
	if r.Calibration == nil {
		return
	}
	fmt.Fprintf(out, "\ncalibration error (%s): %.3f\n", r.Setting, r.Calibration.Error)
	out.WriteString("coverage  confidence  exact\n")
	for _, p := range r.Calibration.Curve {
		fmt.Fprintf(out, "%-8d  %-10.3f  %v\n", p.Coverage, p.Confidence, p.Exact)
	}
}

func (e *evalCommand) writeLists(out *bytes.Buffer, r eval.Report) {
	if len(r.Misses) > 0 {
		fmt.Fprintf(out, "\nworst misses (%s):\n", r.Setting)
	}
	for _, m := range r.Misses {
		fmt.Fprintf(out, "%s:%d: %q", e.Corpus, m.Line, m.Text)
		if m.Read != m.Text {
			fmt.Fprintf(out, " read as %q", m.Read)
		}
		if !m.Parsed {
			out.WriteString(" (no parse)")
		} else if !m.Good {
			out.WriteString(" (not good)")
		}
		out.WriteByte('\n')
		if len(m.Missing) > 0 {
			fmt.Fprintf(out, "\tmissing: %s\n", strings.Join(m.Missing, ", "))
		}
		if len(m.Extra) > 0 {
			fmt.Fprintf(out, "\textra: %s\n", strings.Join(m.Extra, ", "))
		}
	}
	if len(r.Skipped) > 0 {
		fmt.Fprintf(out, "\nmost often skipped (%s):\n", r.Setting)
	}
	for _, w := range r.Skipped {
		fmt.Fprintf(out, "%6d  %s\n", w.Count, w.Word)
	}
}
