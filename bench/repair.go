package main

import (
	stdjson "encoding/json"
	"errors"
	"fmt"
	"reflect"

	peer "github.com/kaptinlin/jsonrepair"

	"github.com/glrgen/glrgen/bench/internal/input"
	"github.com/glrgen/glrgen/bench/internal/measure"
	"github.com/glrgen/glrgen/examples/json"
	"github.com/glrgen/glrgen/examples/jsonrepair"
	"github.com/glrgen/glrgen/golden/testkit/replies"
)

func repairText(text string) (string, error) {
	repaired, _, err := jsonrepair.Repair(text)
	return repaired, err
}

// repairPeers times replies of 20 KB with five faults. The peer stops early at a fault that it cannot
// mend, so they are those that it gets right, and have no prose around them.
func repairPeers(b *bench) ([]entry, error) {
	const size, faults, mostSeeds = 20_000, 5, 1000
	var entries []entry
	for seed, found := 0, 0; found < b.size(9, 1); seed++ {
		if seed == mostSeeds {
			return nil, errors.New("the peer repairs too few of the replies")
		}
		r := replies.New(seed, size, faults)
		if repaired, err := peer.Repair(r.Document); err != nil || checkValue(repaired, r.Meant) != nil {
			continue
		}
		found++
		timed := func(name string, repair func(string) (string, error)) entry {
			return measure.Call(name, func() (string, error) { return repair(r.Document) }, func(repaired string) (string, error) {
				return fmt.Sprint("seed ", seed), checkValue(repaired, r.Meant)
			}).Over(r.Document)
		}
		entries = append(entries, timed("glrgen", repairText), timed("kaptinlin/jsonrepair", peer.Repair))
	}
	return entries, nil
}

func repairValid(b *bench) ([]entry, error) {
	doc := input.NewJSON(b.jsonSize())
	parse := func() (string, error) {
		_, err := json.Parse(doc.Text)
		return doc.Text, err
	}
	unchanged := func(text string) (string, error) {
		if text != doc.Text {
			return "", errors.New("it changed valid JSON")
		}
		return "", nil
	}
	return []entry{
		measure.Call("examples/json", parse, unchanged).Over(doc.Text),
		measure.Call("examples/jsonrepair", func() (string, error) { return repairText(doc.Text) }, unchanged).Over(doc.Text),
	}, nil
}

func checkValue(repaired, meant string) error {
	var got, want any
	if err := errors.Join(stdjson.Unmarshal([]byte(repaired), &got), stdjson.Unmarshal([]byte(meant), &want)); err != nil {
		return err
	}
	if !reflect.DeepEqual(got, want) {
		return errors.New("the value is not what was meant")
	}
	return nil
}
