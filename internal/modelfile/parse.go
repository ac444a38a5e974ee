package modelfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// An Error is a fault in a model's text.
type Error struct {
	Offset  int // of the line
	Message string
}

func (e *Error) Error() string { return e.Message }

// Parse reads a model.
func Parse(text string) (*File, *Error) {
	r := reader{File: newFile()}
	offset, ended := 0, false
	for line := range strings.Lines(text) {
		fields, problem := splitFields(strings.TrimRight(line, " \r\n"))
		switch {
		case offset == 0:
			problem = checkHeader(fields)
		case !ended && !strings.HasSuffix(line, "\n") && !slices.Equal(fields, []string{"end"}):
			problem = "" // it is cut short, which is said below
		case problem != "" || strings.TrimSpace(line) == "":
		case ended:
			problem = `there is more after the line "end"`
		case slices.Equal(fields, []string{"end"}):
			ended = true
		default:
			problem = r.line(fields)
		}
		if problem != "" {
			return nil, &Error{offset, problem + "; run glrgen train to write the model again"}
		}
		offset += len(line)
	}
	if !ended {
		return nil, &Error{len(text), `the model is cut short: its last line should be "end"; run glrgen train to write it again`}
	}
	return r.File, nil
}

func splitFields(line string) (fields []string, problem string) {
	fields = strings.Split(line, "\t")
	for i, field := range fields {
		if strings.HasPrefix(field, `"`) {
			var err error
			fields[i], err = strconv.Unquote(field)
			if err != nil {
				return nil, "a quoted field is not closed or has a bad escape"
			}
		}
	}
	return fields, ""
}

func checkHeader(fields []string) string {
	if len(fields) != 2 || fields[0] != Magic {
		return "this is not a glrgen model"
	}
	if fields[1] != "1" && fields[1] != strconv.Itoa(Version) {
		return fmt.Sprintf("the model has version %.20q, and this glrgen reads versions 1 and %d", fields[1], Version)
	}
	return ""
}

type reader struct {
	*File
	actions map[string]table.Cost // of the state being read, or nil
	weights map[Cue]table.Cost    // of the head being read, or nil
}

const noSuchLine = "a model has no such line"

// maxWeight keeps the sums over an input within 32 bits.
const maxWeight = 10_000

func (r *reader) line(fields []string) (problem string) {
	switch fields[0] {
	case "fitness":
		return r.Repair.readFitness(fields[1:])
	case cueNames[table.Classed], cueNames[table.Listed]:
		if len(fields) < 3 || len(fields) > 4 {
			return noSuchLine
		}
		r.Gazetteer = append(r.Gazetteer, NewCue(table.CueKind(slices.Index(cueNames[:], fields[0])), fields[1:]...))
		return ""
	case "threshold":
		return r.readThreshold(fields[1:])
	case "signal":
		return r.readSignal(fields[1:])
	case "wording":
		return r.readWording(fields[1:])
	}
	if len(fields) == 2 {
		switch name := fields[1]; fields[0] {
		case "grammar":
			r.Grammar = name
		case "shortlist":
			n, err := strconv.Atoi(name)
			if err != nil || n < 0 || n > table.MaxShortlist {
				return fmt.Sprintf("%.20q is not a whole number between 0 and %d", name, table.MaxShortlist)
			}
			r.Shortlist = int32(n)
		case "word":
			r.Words = append(r.Words, name)
		case "state":
			r.actions, r.weights = map[string]table.Cost{}, nil
			r.States[name] = r.actions
		case "head":
			r.actions, r.weights = nil, map[Cue]table.Cost{}
			r.Heads[name] = r.weights
		default:
			return noSuchLine
		}
		return ""
	}
	if len(fields) < 3 {
		return noSuchLine
	}
	cost, problem := readNumber(fields[1])
	if problem != "" {
		return problem
	}
	return r.fact(fields[0], cost, fields[2:])
}

func readNumber(field string) (_ table.Cost, problem string) {
	n, err := strconv.ParseFloat(field, 64)
	if err != nil || !(-maxWeight <= n && n <= maxWeight) {
		return 0, fmt.Sprintf("%.20q is not a number between %d and %d", field, -maxWeight, maxWeight)
	}
	return Round(n), ""
}

// Round returns the cost of so many default skips.
func Round(skips float64) table.Cost { return table.Cost(math.Round(skips * float64(table.Unit))) }

func (r *reader) fact(keyword string, cost table.Cost, rest []string) (problem string) {
	setting, at := Setting(slices.Index(settingNames[:], rest[0])), slices.Index(rest, arrow)
	kind := slices.Index(cueNames[:], rest[0])
	isCue := kind >= 0 && len(rest) <= 4
	switch {
	case keyword == "setting" && setting >= 0 && (cost >= 0 || setting == SkipWeight || setting == SubstitutionWeight || setting == FragmentWeight):
		r.Settings[setting] = cost
	case keyword == "affinity" && len(rest) == 3:
		r.Repair.Affinities = append(r.Repair.Affinities, Affinity{rest[0], rest[1], rest[2], cost})
	case keyword == "saliency":
		r.Saliency[rest[0]] = cost
	case keyword == "boundary" && isCue:
		r.Boundaries[NewCue(table.CueKind(kind), rest[1:]...)] = cost
	case keyword == "confusion" && at > 0 && at < len(rest)-1 && cost >= 0:
		r.Confusions = append(r.Confusions, table.Ngram{Role: table.Confusion, Words: rest[:at], Replacement: rest[at+1:], Cost: cost})
	case keyword == "" && r.actions != nil && cost >= 0:
		r.actions[rest[0]] = cost
	case keyword == "" && r.weights != nil && isCue:
		r.weights[NewCue(table.CueKind(kind), rest[1:]...)] = cost
	default:
		return noSuchLine
	}
	return ""
}
