package main

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/label"
	"github.com/glrgen/glrgen/runtime"
)

const answerHelp = "Answer with a number, a value in JSON, n for no meaning, s to skip or q to quit."

// interact is train --interactive. Unlike training it uses the grammar's model, to put the likeliest value first.
func (t *trainCommand) interact(c *console) (err error) {
	compiled, err := c.compile(t.Grammar)
	if err != nil {
		return err
	}
	parser := compiled.Parser()
	options, err := t.options(c, parser)
	if err != nil {
		return err
	}
	records, err := readSentences(c, t.Corpora)
	if err != nil {
		return err
	}
	output := cmp.Or(t.Output, strings.TrimSuffix(t.Corpora[0], filepath.Ext(t.Corpora[0]))+".labelled.jsonl")
	labelled, err := label.Open(output)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, labelled.Close()) }()

	pending := labelled.Pending(records)
	added := 0
	answers := bufio.NewReader(c.in)
	for i, r := range pending {
		rivals, why := label.Rivals(context.Background(), parser, r, options)
		question := describeRivals(fmt.Sprintf("[%d/%d]", i+1, len(pending)), r, rivals, why)
		if i == 0 {
			question = answerHelp + "\n" + question
		}
		value, err := ask(c, answers, question, rivals)
		if errors.Is(err, io.EOF) {
			break
		}
		if value != nil {
			added++
			err = labelled.Add(r, value)
		}
		if err != nil {
			return err
		}
	}
	c.complain("added %d to %s; %d left to label", added, output, len(pending)-added)
	return nil
}

// readSentences reads corpora, and .txt files of a sentence a line.
func readSentences(c *console, paths []string) (records []corpus.Record, _ error) {
	for _, path := range paths {
		if filepath.Ext(path) != ".txt" {
			more, err := readCorpora(c, []string{path})
			if err != nil {
				return nil, err
			}
			records = append(records, more...)
			continue
		}
		for in := range readInputs(c, []string{path}, eachSentence, corpus.MaxLimit) {
			if err := cmp.Or(in.err, corpus.CheckEncoding(in.text)); errors.As(err, new(*os.PathError)) {
				return nil, err
			} else if err != nil {
				return nil, errors.New(in.locate(err, eachSentence))
			}
			records = append(records, corpus.Record{Text: in.text})
		}
	}
	return records, nil
}

func describeRivals(place string, r corpus.Record, rivals []*runtime.Result, noParse error) string {
	var b strings.Builder
	fmt.Fprintf(&b, "\n%s %q", place, r.Text)
	if len(r.Context) > 0 {
		fmt.Fprintf(&b, " after %q", r.Context)
	}
	b.WriteByte('\n')
	if noParse != nil {
		fmt.Fprintf(&b, "  %v\n", noParse)
	}
	for i, res := range rivals {
		fmt.Fprintf(&b, "  %d  %v  cost %v", i+1, res.Value(), res.Cost())
		if res.Input() != r.Text {
			fmt.Fprintf(&b, ", from %q", res.Input())
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// ask returns the value chosen, nil to skip the record, or io.EOF to quit.
func ask(c *console, answers *bufio.Reader, question string, rivals []*runtime.Result) (json.RawMessage, error) {
	for {
		if _, err := io.WriteString(c.out, question+"> "); err != nil {
			return nil, err
		}
		line, err := answers.ReadString('\n')
		if line == "" && err != nil {
			return nil, err
		}
		answer := strings.TrimSpace(line)
		switch n, notNumber := strconv.Atoi(answer); {
		case answer == "q":
			return nil, io.EOF
		case answer == "s":
			return nil, nil
		case answer == "n":
			return json.RawMessage("null"), nil
		case notNumber == nil && 1 <= n && n <= len(rivals):
			return rivals[n-1].Value().MarshalJSON()
		case notNumber == nil:
			question = fmt.Sprintf("There is no choice %d.\n", n)
		case json.Valid([]byte(answer)) && corpus.CheckEncoding(answer) == nil:
			return json.RawMessage(answer), nil
		case strings.HasPrefix(answer, "{"):
			question = "That is not JSON: keys and texts need double quotes.\n"
		default:
			question = answerHelp + "\n"
		}
	}
}
