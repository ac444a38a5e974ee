package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"

	"golang.org/x/term"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/ordered"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/report"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

type parseCommand struct {
	Grammar string   `arg:"" help:"The grammar."`
	Files   []string `arg:"" optional:"" name:"file" help:"What to parse. None, or -, is standard input."`

	Input    inputKind `enum:",lines,whole,corpus,nbest" default:"" placeholder:"lines|whole|corpus|nbest" help:"What one input is. The default is lines, or whole for a grammar in text mode."`
	MaxInput int       `default:"268435456" placeholder:"BYTES" help:"The longest input (256 MB)."`
	searchFlags

	Best     int     `default:"1" placeholder:"N" help:"Show the N best parses."`
	Count    bool    `help:"Count the trees of least edit cost."`
	Margin   float64 `placeholder:"C" help:"Show how much dearer the best parse with another value is, looking as far as C."`
	Repaired bool    `help:"Show the input with the edits made."`
	JSON     bool    `name:"json" help:"Print one JSON object a line, for every input, in order."`

	textMode bool
	records  corpus.RecordParser
}

func (*parseCommand) Help() string {
	return `It reads its input as it arrives, uses every core, and keeps the order. A blank line has its object
in JSON output, but among other lines it is no failure. In a corpus, --max-input limits each record.

Example:

	echo "um turn the uh kitchen lights off" | glrgen parse home.glr`
}

func (p *parseCommand) Validate() error {
	if p.Best < 1 || p.MaxInput < 1 || !(p.Margin >= 0) {
		return errors.New("--best and --max-input must be at least 1, and --margin at least 0")
	}
	return p.searchFlags.Validate()
}

// An outcome is what to print for one input.
type outcome struct {
	out       []byte
	complaint string
	status    status
	blank     bool // the input is a blank line
}

func (p *parseCommand) Run(c *console) error {
	compiled, err := c.compile(p.Grammar)
	if err != nil {
		return err
	}
	parser := compiled.Parser()
	options, err := p.options(c, parser)
	if err != nil {
		return err
	}
	p.textMode = compiled.Internal().Mode == table.Text
	if p.Input == "" {
		p.Input = eachLine
		if p.textMode {
			p.Input = wholeFile
		}
	}
	style := report.Plain()
	if f, ok := c.out.(*os.File); ok && term.IsTerminal(int(f.Fd())) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" {
		style = report.Coloured()
	}

	out := bufio.NewWriterSize(c.out, 64<<10)
	worst := status(0)
	var blank *outcome // a blank line that has no parse is a failure only if there is nothing else
	onlyBlank := true
	inputs := readInputs(c, p.Files, p.Input, min(p.MaxInput, corpus.MaxLimit))
	for o, idle := range ordered.Map(inputs, func(in input) outcome { return p.parse(parser, options, in, style) }) {
		onlyBlank = onlyBlank && o.blank
		if o.blank && o.status != 0 {
			blank = &outcome{complaint: o.complaint, status: o.status}
			o = outcome{out: o.out}
		}
		_, err := out.Write(o.out)
		if err == nil && (idle || o.complaint != "") {
			err = out.Flush()
		}
		if err != nil {
			return err
		}
		worst = max(worst, o.status)
		if o.complaint != "" {
			c.complain("%s", o.complaint)
		}
	}
	if onlyBlank && blank != nil {
		worst = blank.status
		if blank.complaint != "" {
			c.complain("%s", blank.complaint)
		}
	}
	if err := out.Flush(); err != nil || worst == 0 {
		return err
	}
	return worst
}

func (p *parseCommand) parse(parser *runtime.Parser, options []runtime.Option, in input, style report.Style) outcome {
	if in.unreadable {
		return outcome{complaint: "glrgen: " + in.err.Error(), status: badUsage}
	}
	ctx := context.Background()
	record, err := in.record(p.Input, &p.records)
	options = record.Options(options)
	var best *runtime.Result
	switch {
	case err != nil:
	case p.Input == recordNBest:
		best, err = parser.ParseNBest(ctx, hypotheses(record), options...)
	default:
		best, err = parser.Parse(ctx, record.Text, options...)
	}
	r := report.New(ctx, record.ID, best, err, report.Options{
		Best: p.Best, Count: p.Count, Margin: runtime.Cost(p.Margin), NBest: p.Input == recordNBest, Repaired: p.Repaired,
		Mistakes: p.textMode,
	})

	o := outcome{blank: p.Input == eachLine && in.err == nil && corpus.IsBlank(in.text)}
	if p.JSON {
		o.out = r.AppendJSON(nil)
	} else {
		o.out = r.AppendText(nil, style)
	}
	if !r.Good() {
		o.status = failed
	}
	// The JSON says why a text has no parse, and a corpus may hold thousands such.
	if _, noParse := errors.AsType[*runtime.SyntaxError](r.Err); r.Err != nil && (!noParse || !p.JSON) {
		o.complaint = in.locate(r.Err, p.Input)
	} else if r.Unfinished != nil {
		o.complaint = in.locate(fmt.Errorf("the report is not complete: %w", r.Unfinished), p.Input)
	} else if err := corpus.CheckEncoding(record.Text); err != nil && !r.Good() {
		o.complaint = in.locate(err, p.Input) // in text mode such bytes are only tokens that match nothing
	}
	if r.Errors != nil && !p.JSON && !r.Good() && p.Input.isText() {
		quoted := r.Quote(in.file, max(0, in.line-1), record.Text)
		if r.Err == nil && o.complaint != "" {
			quoted += "\n" + o.complaint
		}
		o.complaint = quoted
	}
	return o
}

// hypotheses returns those of a record. One with none has its text as the only one.
func hypotheses(r corpus.Record) []runtime.Hypothesis {
	list := make([]runtime.Hypothesis, len(r.NBest))
	for i, h := range r.NBest {
		list[i] = runtime.Hypothesis(h)
	}
	if len(list) == 0 {
		return []runtime.Hypothesis{{Text: r.Text}}
	}
	return list
}
