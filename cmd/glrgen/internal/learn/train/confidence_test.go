package train_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/train"
	"github.com/glrgen/glrgen/runtime"
)

// judged returns the confidence of a parse, and its doubt if it has one.
func judged(t *testing.T, res *runtime.Result, err error) (float64, runtime.Doubt) {
	t.Helper()
	if res == nil {
		t.Fatal(err)
	}
	confidence, ok := res.Confidence()
	if !ok || confidence < 0 || confidence > 1 {
		t.Fatalf("%q has the confidence %v, %v", res.Input(), confidence, ok)
	}
	if doubt, ok := errors.AsType[*runtime.DoubtError](err); ok {
		return confidence, doubt.Doubt
	}
	return confidence, ""
}

func judge(t *testing.T, p *runtime.Parser, text string) (float64, runtime.Doubt) {
	t.Helper()
	res, err := p.Parse(t.Context(), text)
	return judged(t, res, err)
}

const otherTalk = "my aunt thinks oslo has better museums than rome ever had"

func TestTwentyRecordsGiveAUsableConfidence(t *testing.T) {
	p := trained(t, tripGrammar, trips(20), train.Options{})
	unseen := trips(60)[20:]
	mean := 0.0
	for _, r := range unseen {
		confidence, doubt := judge(t, p, r.Text)
		mean += confidence / float64(len(unseen))
		if doubt != "" {
			t.Errorf("%s: %v %s", r.Text, confidence, doubt)
		}
	}
	if right := 1 - float64(wrong(t, p, unseen))/float64(len(unseen)); math.Abs(mean-right) > 0.1 {
		t.Errorf("%v are right, and the mean confidence is %v", right, mean)
	}
	if confidence, doubt := judge(t, p, "could we fly from oslo to rome"); doubt != "" {
		t.Errorf("with two new words: %v %s", confidence, doubt)
	}
	if confidence, doubt := judge(t, p, otherTalk); confidence > 0.2 || doubt != runtime.Unrelated {
		t.Errorf("other talk: %v %s", confidence, doubt)
	}
}

func TestConfidenceIsTheShareThatIsRight(t *testing.T) {
	forth, back := labelled("oslo rome", `{"from":"oslo","to":"rome"}`), labelled("oslo rome", `{"from":"rome","to":"oslo"}`)
	p := trained(t, tripGrammar, slices.Concat(trips(90), times(20, forth, back)), train.Options{})
	if confidence, _ := judge(t, p, "fly from lima to bern"); confidence < 0.9 {
		t.Errorf("a clear request has %v", confidence)
	}
	best, _ := p.Parse(t.Context(), forth.Text)
	byValue := map[string]float64{}
	for res, err := range best.Parses(t.Context()) {
		byValue[res.Value().String()], _ = judged(t, res, err)
	}
	sum := 0.0
	for value, confidence := range byValue {
		sum += confidence
		if value == best.Value().String() && math.Abs(confidence-0.5) > 0.2 {
			t.Errorf("a toss-up has %v", confidence)
		}
	}
	if len(byValue) < 2 || sum > 1.0001 {
		t.Errorf("the values have %v", byValue)
	}
}

func TestUnrelatedRequestsOfAnotherKindAreRefused(t *testing.T) {
	var unrelated []string
	for i := range 40 {
		unrelated = append(unrelated, fmt.Sprintf("send parcel%d to my office", i), fmt.Sprintf("play song%d from the radio", i))
	}
	p := trained(t, tripGrammar, trips(90), train.Options{Unrelated: unrelated})
	for _, text := range []string{otherTalk, "translate this letter from oslo to rome", "how warm are lima and bern"} {
		if confidence, doubt := judge(t, p, text); doubt != runtime.Unrelated {
			t.Errorf("%s: %v %s", text, confidence, doubt)
		}
	}
	if n := wrong(t, p, trips(130)[90:]); n > 0 {
		t.Errorf("%d requests are refused or wrong", n)
	}
}

func TestNamesInNoListAreNotOtherTalk(t *testing.T) {
	const grammar = `
Trip = "from" from:City "to" to:City ;
City = "oslo" | "rome" | "lima" | name ;
wildcard name unknown cost 1 ;
tolerance 5 ;`
	var unrelated []string
	for i := range 80 {
		unrelated = append(unrelated, fmt.Sprintf("move%d from box%d to shelf%d", i, i, i))
	}
	records := times(45, labelled("fly from oslo to rome", `{"from":"oslo","to":"rome"}`), labelled("fly from lima to oslo", `{"from":"lima","to":"oslo"}`))
	p := trained(t, grammar, records, train.Options{Unrelated: unrelated})
	for text, want := range map[string]runtime.Doubt{"fly from bangor to sioux falls": "", "transfer money from checking to savings": runtime.Unrelated} {
		if confidence, doubt := judge(t, p, text); doubt != want {
			t.Errorf("%s: %v %q", text, confidence, doubt)
		}
	}
}

func TestFillersAndFalseStartsKeepTheConfidence(t *testing.T) {
	p := trained(t, tripGrammar+`include "glrgen:spoken" ;`, trips(40), train.Options{})
	fluent, _ := judge(t, p, "fly from oslo to rome")
	for _, text := range []string{"well um fly from oslo to uh rome please", "fly from lima no wait from oslo to rome", "fly from os- oslo to rome"} {
		if confidence, doubt := judge(t, p, text); confidence < fluent-0.05 || doubt != "" {
			t.Errorf("%s: %v %s, against %v", text, confidence, doubt, fluent)
		}
	}
}

func TestNothingWasSaidCompetesWithHypotheses(t *testing.T) {
	const grammar = `Order = item:("tea" | "cake") ; tolerance 5 ;`
	said := heard(labelled("tea", `{"item":"tea"}`), "tea", "a tea", "the tea")
	noise := heard(labelled("cough", `null`), "", "a", "tea")
	p := trained(t, grammar, times(20, said, noise), train.Options{})
	for r, want := range map[*corpus.Record]string{&said: "item=tea", &noise: ""} {
		if got := understand(t, p, *r); got != want {
			t.Errorf("%s: got %q", r.Text, got)
		}
	}
}

func TestNoConfidenceWithoutValuesOrWhenLeftOut(t *testing.T) {
	for _, p := range []*runtime.Parser{
		trained(t, tripGrammar, heardTrips(20), train.Options{}),
		trained(t, tripGrammar, trips(20), train.Options{Without: []train.Part{train.Confidence}}),
	} {
		res, err := p.Parse(t.Context(), "fly from oslo to rome")
		if err != nil {
			t.Fatal(err)
		}
		if confidence, ok := res.Confidence(); ok {
			t.Errorf("got %v", confidence)
		}
	}
}

func TestEveryWayToParseGivesAConfidence(t *testing.T) {
	p := trained(t, tripGrammar, trips(40), train.Options{})
	const text = "fly from oslo to rome"
	want, _ := judge(t, p, text)
	res, err := p.ParseTokens(t.Context(), strings.Fields(text))
	if got, _ := judged(t, res, err); got != want {
		t.Errorf("tokens have %v, and the text %v", got, want)
	}
	res, err = p.ParseLattice(t.Context(), []runtime.Arc{{From: 0, To: 1, Text: text}, {From: 0, To: 1, Text: "fly from oslo to riga"}})
	if got, _ := judged(t, res, err); got >= want {
		t.Errorf("a lattice of two equal readings has %v, and the text %v", got, want)
	}
}
