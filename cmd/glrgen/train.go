package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/eval"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/train"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/wholefile"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/search"
)

type trainCommand struct {
	Grammar string   `arg:"" help:"The grammar."`
	Corpora []string `arg:"" name:"corpus" help:"Texts with their right values, a recogniser's hypotheses, or both: JSON Lines, Rasa's YAML or Markdown, or BIO tags."`

	Output      string       `short:"o" placeholder:"FILE" help:"Where to write. The default is the model that the grammar names, or NAME.model beside it."`
	Dev         []string     `placeholder:"CORPUS" sep:"none" help:"Tune on this corpus. The default is to hold out every tenth record."`
	Unrelated   []string     `placeholder:"FILE" sep:"none" help:"Learn to refuse these requests about other things: a corpus, whose values are ignored, or a request a line."`
	General     string       `placeholder:"FILE" help:"General text, to learn which words are salient in the corpus."`
	Precision   float64      `placeholder:"PERCENT" help:"Set the threshold of confidence so that this share of good parses is wholly right. By default it gives the fewest wrong leaves of values."`
	Keys        []string     `placeholder:"KEY" help:"The corpus labels only these keys of the value."`
	Epochs      *int         `placeholder:"N" help:"How many passes to make over the corpus (10, or fewer for a large corpus and a drafted grammar)."`
	Without     []train.Part `enum:"actions,saliency,boundaries,confusions,cues,context,names,pooling,repair,confidence,letters,gazetteer,shortlist" placeholder:"PART" help:"Leave out actions, saliency, boundaries, confusions, cues, context, names, pooling, repair, confidence, letters, gazetteer or shortlist."`
	Unreached   bool         `xor:"task" help:"Write no model. List the records whose right values the grammar cannot give."`
	Interactive bool         `xor:"task" help:"Write no model. Ask for the value of each unlabelled record, or each line of a .txt file, and add it to -o or CORPUS.labelled.jsonl."`
	Quiet       bool         `short:"q" help:"Show no progress."`
	searchFlags
}

func (*trainCommand) Help() string {
	return `Example:

	glrgen train flights.glr train.jsonl --dev dev.jsonl --unrelated chat.txt
	glrgen train flights.glr said.txt --interactive -o train.jsonl`
}

func (t *trainCommand) Validate() error {
	if t.Epochs != nil && *t.Epochs < 1 || !(0 <= t.Precision && t.Precision <= 100) {
		return errors.New("--epochs must be at least 1, and --precision between 0 and 100")
	}
	if slices.Contains(t.Without, train.Confidence) && (t.Precision > 0 || len(t.Unrelated) > 0) {
		return errors.New("--precision and --unrelated work by confidence, so it cannot be left out")
	}
	if 0 < t.Precision && t.Precision <= 1 {
		t.Precision *= 100 // nobody wants one parse in a hundred right
	}
	return t.searchFlags.Validate()
}

func (t *trainCommand) Run(c *console) error {
	if t.Interactive {
		return t.interact(c)
	}
	parser, config, output, err := t.load(c)
	if err != nil {
		return err
	}
	records, err := readCorpora(c, t.Corpora)
	if err != nil {
		return err
	}
	if unused := eval.Unused(records, t.Keys); len(unused) > 0 {
		return fmt.Errorf("--keys: no value in the corpus has the key %q", unused[0])
	}
	if t.Unreached {
		return t.listUnreached(c, parser, config, records)
	}
	if t.Output != "" && !mayHoldModel(t.Output) {
		return fmt.Errorf("%s exists and is not a model; give -o another file, or add --interactive to label a corpus", t.Output)
	}
	o := train.Options{Without: t.Without, Keys: t.Keys, Precision: t.Precision, Progress: c.complain}
	if t.Epochs != nil {
		o.Epochs = *t.Epochs
	}
	if t.Quiet {
		o.Progress = func(format string, args ...any) {
			if strings.HasPrefix(format, "warning") {
				c.complain(format, args...)
			}
		}
	}
	o.Dev, err = readCorpora(c, t.Dev)
	if err != nil {
		return err
	}
	for _, path := range t.Unrelated {
		texts, err := corpus.ReadTexts(path)
		if err != nil {
			return err
		}
		o.Unrelated = append(o.Unrelated, texts...)
	}
	if t.General != "" {
		o.General, err = countWords(parser, t.General)
		if err != nil {
			return err
		}
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	model, err := train.Train(ctx, parser, config, records, o)
	if model == nil && ctx.Err() != nil {
		c.complain("interrupted before the first pass ended; %s is as it was", output)
		return failed
	} else if model == nil {
		return err
	}
	if err := wholefile.Write(output, model.Bytes()); err != nil {
		return err
	}
	if err != nil {
		c.complain("interrupted; wrote the best model so far to %s. It may give no confidence, and so refuse less than a finished one", output)
		return failed
	}
	o.Progress("wrote %s", output)
	return nil
}

// mayHoldModel keeps a slip in -o from overwriting a corpus or a grammar. A damaged model is known by its name.
func mayHoldModel(path string) bool {
	if filepath.Ext(path) == ".model" {
		return true
	}
	data, err := wholefile.Existing(path)
	return err != nil || len(data) == 0 || bytes.HasPrefix(data, []byte(modelfile.Magic))
}

// load compiles the grammar without its old model, which may be stale or damaged, and says where the new one goes.
func (t *trainCommand) load(c *console) (_ *search.Parser, _ search.Config, output string, _ error) {
	grammar, diagnostics := grammarlang.Load(t.Grammar)
	diagnostics = slices.DeleteFunc(diagnostics, func(d grammarlang.Diagnostic) bool {
		return grammar.ModelPath != "" && (d.Pos == grammar.ModelAt || d.Pos.Source != nil && d.Pos.Source.Name == grammar.ModelPath)
	})
	grammar.Model = nil
	compiled, diagnostics := compileLoaded(grammar, diagnostics)
	if err := c.diagnose(diagnostics); err != nil {
		return nil, search.Config{}, "", err
	}
	output = cmp.Or(t.Output, grammar.ModelPath)
	if output == "" {
		output = strings.TrimSuffix(t.Grammar, filepath.Ext(t.Grammar)) + ".model"
		if !t.Unreached {
			c.complain("to use the model, add this line to %s: model %q ;", t.Grammar, filepath.Base(output))
		}
	}
	parser := compiled.Parser()
	options, err := t.options(c, parser)
	if err != nil {
		return nil, search.Config{}, "", err
	}
	core, config, err := parser.Internal(options...)
	return core, config, output, err
}

func (t *trainCommand) listUnreached(c *console, parser *search.Parser, config search.Config, records []corpus.Record) error {
	misses, err := train.Unreached(context.Background(), parser, config, records, t.Keys)
	if err != nil {
		return err
	}
	for _, m := range misses {
		if _, err := fmt.Fprintf(c.out, "%d: %q\n\tmissing: %v\n\textra: %v\n", m.Line, m.Text, m.Missing, m.Extra); err != nil {
			return err
		}
	}
	c.complain("the grammar cannot give the right value for %d of %d records", len(misses), len(records))
	return nil
}

func readCorpora(c *console, paths []string) (records []corpus.Record, _ error) {
	for _, path := range paths {
		more, err := corpus.ReadFile(path)
		if _, unreadable := errors.AsType[*os.PathError](err); unreadable {
			return nil, err
		} else if err != nil {
			c.complain("%v", err)
			return nil, badUsage
		}
		records = append(records, more...)
	}
	return records, nil
}

func countWords(parser *search.Parser, path string) (map[string]int, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	counts := map[string]int{}
	for line, err := range corpus.Lines(file, corpus.MaxLimit) {
		if err == nil {
			err = corpus.CheckEncoding(line.Text)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, line.Number, err)
		}
		for _, word := range parser.Words(line.Text) {
			counts[word]++
		}
	}
	return counts, nil
}
