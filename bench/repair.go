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
)

var errOtherValue = errors.New("the value is not what was meant")

func repairText(text string) (string, error) {
	repaired, _, err := jsonrepair.Repair(text)
	return repaired, err
}

// repairPeers times replies of 20 KB with five ordinary faults. The peer need only give valid JSON.
func repairPeers(b *bench) ([]entry, error) {
	doc := input.NewJSON(20_000)
	var entries []entry
	for seed := range b.size(7, 1) {
		text := doc.WithFaults(seed)
		timed := func(name string, repair func(string) (string, error)) entry {
			return measure.Call(name, func() (string, error) { return repair(text) }, func(repaired string) (string, error) {
				note, err := fmt.Sprint("seed ", seed), checkValue(repaired, doc.Text)
				if errors.Is(err, errOtherValue) && name != "glrgen" {
					return note + ": " + err.Error(), nil
				}
				return note, err
			}).Over(text)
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
		return errOtherValue
	}
	return nil
}
