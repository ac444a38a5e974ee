package eval

import (
	"encoding/json"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
)

func TestCalibration(t *testing.T) {
	labelled := &corpus.Record{Value: json.RawMessage("null")}
	right := func(c float64) outcome { return outcome{record: labelled, estimated: true, confidence: c} }
	wrong := func(c float64) outcome {
		o := right(c)
		o.got = score.Leaves{{Atom: "extra"}}
		return o
	}
	ignored := []outcome{{record: labelled}, {record: &corpus.Record{}, estimated: true}}
	if c := calibration(ignored); c != nil {
		t.Errorf("with no confidence or no label: %v", c)
	}
	// The top bin is 0.1 short of its two right parses, and the other is 0.5 short of its one.
	c := calibration(append(ignored, wrong(0.25), right(1), right(0.25), right(0.9)))
	if c.Error != 0.15 || c.Curve[4] != (CurvePoint{50, 0.9, Share{2, 2}}) || c.Curve[9] != (CurvePoint{100, 0.25, Share{3, 4}}) {
		t.Errorf("got %+v", c)
	}
}
