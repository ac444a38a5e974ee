package report

import (
	"errors"
	"strconv"

	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/runtime"
)

// AppendJSON appends the report as one line. It does not use encoding/json, which refuses values
// more than 10,000 deep.
func (r *Report) AppendJSON(b []byte) []byte {
	b = append(append(b, `{"id":`...), r.ID...)
	b = strconv.AppendBool(append(b, `,"optimal":`...), len(r.Parses) > 0 && r.Parses[0].Optimal())
	if r.Trees != "" {
		b = value.AppendQuoted(append(b, `,"count":`...), r.Trees)
	}
	if r.Lead != nil {
		b = append(append(b, `,"margin":`...), r.Lead.String()...)
	}
	if r.Err != nil {
		b = value.AppendQuoted(append(b, `,"error":`...), r.Err.Error())
	} else {
		b = r.appendHypothesis(b, r.Parses[0])
	}
	if r.Errors != nil {
		b = appendList(append(b, `,"errors":`...), r.Errors, appendMistake)
	}
	return append(appendList(append(b, `,"parses":`...), r.Parses, r.appendParse), "}\n"...)
}

func (r *Report) appendHypothesis(b []byte, res *runtime.Result) []byte {
	if !r.NBest {
		return b
	}
	return strconv.AppendInt(append(b, `,"hypothesis":`...), int64(res.Hypothesis()), 10)
}

func (r *Report) appendParse(b []byte, res *runtime.Result) []byte {
	b = append(append(b, `{"cost":`...), res.Cost().String()...)
	b = strconv.AppendBool(append(b, `,"good":`...), res.Good())
	if doubt, ok := errors.AsType[*runtime.DoubtError](res.Err()); ok {
		b = value.AppendQuoted(append(b, `,"doubt":`...), string(doubt.Doubt))
		if doubt.Doubt == runtime.LostSlot {
			b = value.AppendQuoted(append(b, `,"lost":{"word":`...), doubt.Word)
			b = append(value.AppendQuoted(append(b, `,"slot":`...), doubt.Slot), '}')
		}
	}
	if confidence, ok := res.Confidence(); ok {
		b = strconv.AppendFloat(append(b, `,"confidence":`...), confidence, 'f', -1, 64)
	}
	b = r.appendHypothesis(b, res)
	b = appendList(append(b, `,"kept":`...), res.Kept(), func(b []byte, t runtime.Token) []byte {
		return value.AppendQuoted(b, t.Text)
	})
	b = appendList(append(b, `,"skipped":`...), res.Skipped(), appendChange)
	b = appendList(append(b, `,"inserted":`...), res.Inserted(), appendChange)
	b = appendList(append(b, `,"substituted":`...), res.Substituted(), appendChange)
	if repairs := res.SpeechRepairs(); repairs != nil {
		b = appendList(append(b, `,"speech_repairs":`...), repairs, appendSpeechRepair)
	}
	b = value.AppendQuoted(append(b, `,"tree":`...), res.String())
	b = append(append(b, `,"value":`...), res.Value().String()...)
	if r.Repaired {
		b = value.AppendQuoted(append(b, `,"repaired":`...), res.Repaired())
	}
	if parts := res.Parts(); parts != nil {
		b = appendList(append(b, `,"parts":`...), parts, appendPart)
	}
	if program := res.Program(); program != "" {
		b = value.AppendQuoted(append(b, `,"repair":{"program":`...), program)
		b = append(appendList(append(b, `,"left_out":`...), res.LeftOut(), appendPart), '}')
	}
	b = append(b, `,"costs":{`...)
	for i, c := range causes(res.Costs()) {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(append(value.AppendQuoted(b, c.name), ':'), c.cost.String()...)
	}
	return append(b, "}}"...)
}

func appendSpeechRepair(b []byte, r runtime.SpeechRepair) []byte {
	b = appendChange(append(b, `{"taken_back":`...), runtime.Change{Token: r.TakenBack})
	b = appendChange(append(b, `,"replacement":`...), runtime.Change{Token: r.Replacement})
	return append(b, '}')
}

func appendPart(b []byte, part *runtime.Result) []byte {
	b = appendChange(b, runtime.Change{Token: stretch(part)})
	return append(append(append(b[:len(b)-1], `,"value":`...), part.Value().String()...), '}')
}

func appendChange(b []byte, c runtime.Change) []byte {
	b = value.AppendQuoted(append(b, `{"text":`...), c.Text)
	b = strconv.AppendInt(append(b, `,"start":`...), int64(c.Start), 10)
	b = strconv.AppendInt(append(b, `,"end":`...), int64(c.End), 10)
	if c.As != "" {
		b = value.AppendQuoted(append(b, `,"as":`...), c.As)
	}
	return append(b, '}')
}

func appendList[T any](b []byte, list []T, appendOne func([]byte, T) []byte) []byte {
	b = append(b, '[')
	for i, x := range list {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendOne(b, x)
	}
	return append(b, ']')
}
