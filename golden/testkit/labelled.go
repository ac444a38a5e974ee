package testkit

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/runtime"
)

// CheckTrained parses each record of a small corpus, from its hypotheses if it has any. A record whose value
// is null must be refused. Any other must get just that value, with a confidence. The grammar alone must
// fail on some, so that the corpus tests the model.
func CheckTrained(t *testing.T, p *runtime.Parser, corpus string) {
	t.Helper()
	needsModel := false
	for line := range strings.Lines(Read(t, corpus)) {
		var r record
		if err := json.Unmarshal([]byte(line), &r); err != nil {
			t.Fatal(err)
		}
		res, got := r.parse(t, p)
		if !reflect.DeepEqual(got, r.Value) {
			t.Errorf("%q gives %v, want %v", r.Text, got, r.Value)
		}
		if res != nil {
			if _, ok := res.Confidence(); !ok {
				t.Fatalf("%q has no confidence: the model is missing", r.Text)
			}
		}
		_, untrained := r.parse(t, p, runtime.NoModel())
		needsModel = needsModel || !reflect.DeepEqual(untrained, r.Value)
	}
	if !needsModel {
		t.Errorf("no record of %s needs the model", corpus)
	}
}

type record struct {
	Text    string
	Context []string
	NBest   []runtime.Hypothesis
	Value   any
}

// parse returns a good parse and its value, or nil for both.
func (r *record) parse(t *testing.T, p *runtime.Parser, options ...runtime.Option) (res *runtime.Result, value any) {
	options = append(options, runtime.Context(r.Context...))
	var err error
	if r.NBest != nil {
		res, err = p.ParseNBest(t.Context(), r.NBest, options...)
	} else {
		res, err = p.Parse(t.Context(), r.Text, options...)
	}
	if err != nil {
		return nil, nil
	}
	if err := json.Unmarshal([]byte(res.Value().String()), &value); err != nil {
		t.Fatal(err)
	}
	return res, value
}
