package speech_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

const assistant = `
include "glrgen:spoken" ;
include "glrgen:english" ;
Command = "turn" action:Power Lights | "turn" Lights action:Power
        | "fly" ("from" from:City)? "to" to:City
        | "add" items:Food+ % "and"
        | "buy" items:Food+
        | "set a timer for" seconds:Duration
        | "wake me at" at:Time
        | "volume" volume:Number "percent"
        | "remind me to" task:task
        | "pin" digits:Whole+
        | "play" song:@songs
        | "start the pump" -> {pump: true} | "stop the pump" -> {pump: false} ;
Lights = "the" room:Room? "lights" ("in the" floor:("attic" | "cellar"))? ;
Power  = "on" | "off" ;
Room   = "kitchen" | "hall" | "living room" ;
City   = "phoenix" | "charlotte" | "reno" | "toronto" | "new york" ;
Food   = "milk" | "eggs" | "bread" ;
wildcard task ;`

var songs = runtime.WithList("songs", runtime.NewList("yesterday", "help", "er indoors"))

// outcome is the value of a good parse, the doubt of another, or "none".
func outcome(res *runtime.Result, err error) string {
	if doubt, ok := errors.AsType[*runtime.DoubtError](err); ok {
		return strings.TrimSpace(strings.Join([]string{string(doubt.Doubt), doubt.Word, doubt.Slot}, " "))
	}
	if res == nil {
		return "none"
	}
	return strings.ReplaceAll(res.Value().String(), `"`, "")
}

func check(t *testing.T, grammar string, cases [][2]string, options ...runtime.Option) {
	t.Helper()
	p := testkit.Parser(t, grammar)
	for _, c := range cases {
		if got := outcome(p.Parse(t.Context(), c[0], options...)); got != c[1] {
			t.Errorf("%q: got %s, want %s", c[0], got, c[1])
		}
	}
}

func TestRepairs(t *testing.T) {
	check(t, assistant, [][2]string{
		{"turn the uh turn off the kitchen lights", "{action:off,room:kitchen}"},
		{"turn the you know turn off the lights", "{action:off}"},
		{"start the uh stop the pump", "{pump:false}"},
		{"fly from charlotte um charlotte to reno", "{from:charlotte,to:reno}"},
		{"turn the lig- lights off", "{action:off}"},
		{"turn the lig lights off", "{action:off}"},
		{"turn on the kit- hall lights", "{action:on,room:hall}"},
		{"fly to toronto", "{to:toronto}"},
		{"fly from phoenix no from charlotte to reno", "{from:charlotte,to:reno}"},
		{"fly from phoenix uh from charlotte to reno", "{from:charlotte,to:reno}"},
		{"fly from phoenix uh to reno", "{from:phoenix,to:reno}"},
		{"fly to new york or no make that reno", "{to:reno}"},
		{"turn on the kitchen actually hall lights", "{action:on,room:hall}"},
		{"turn on the conservatory no wait the kitchen lights", "{action:on,room:kitchen}"},
		{"turn on the hall no kitchen no living room lights", "{action:on,room:living room}"},
		{"turn on no off the lights", "{action:off}"},
		{"start no stop the pump", "{pump:false}"},
		{"play yesterday no help", "{song:help}"},
		{"play er indoors", "{song:er indoors}"},
		{"never mind turn on the lights", "{action:on}"},
		{"turn on the lights sorry", "{action:on}"},
		{"turn on the lights never mind", "abandoned"},
		{"remind me to buy milk never mind", "abandoned"},
		{"turn on no lights", "none"},
		{"no turn on the lights", "none"},
		{"do not turn uh turn on the lights", "none"},
	}, songs)
}

func TestTwoPlausibleReadingsAreDoubted(t *testing.T) {
	check(t, assistant, [][2]string{
		{"buy milk eggs", "{items:[milk,eggs]}"},
		{"buy milk uh eggs", "unclear_repair"},
		{"add milk uh and eggs", "{items:[milk,eggs]}"},
		{"add milk and eggs no bread", "unclear_repair"},
		{"add milk uh milk and eggs no bread", "unclear_repair"},
		{"turn on the hall lights no wait turn off the lights", "unclear_repair"},
		{"turn on the hall lights uh turn off the kitchen lights", "unclear_repair"},
	})
}

func TestNumbersAreTakenBackWhole(t *testing.T) {
	check(t, assistant, [][2]string{
		{"wake me at seven thirty no wait eleven", "{at:{hour:11,minute:0}}"},
		{"volume fifty five sorry five percent", "{volume:5}"},
		{"set a timer for five no ten minutes", "{seconds:600}"},
		{"set a timer for twenty uh five minutes", "{seconds:1500}"},
		{"wake me at seven oh five", "{at:{hour:7,minute:5}}"},
		{"pin one two one two", "{digits:[1,2,1,2]}"},
	})
}

func TestFreeText(t *testing.T) {
	check(t, assistant, [][2]string{
		{"remind me to buy two eggs no wait two apples", "{task:buy two apples}"},
		{"remind me to buy milk and two no wait three eggs", "unclear_repair"},
		{"remind me to buy uh buy milk", "{task:buy milk}"},
		{"remind me to please buy um milk", "{task:please buy um milk}"},
		{"remind me to wait for the bus", "{task:wait for the bus}"},
	})
	check(t, `S = "remind me to" task:task | "call" who:task ; wildcard task ; correction "no wait" ;`, [][2]string{
		{"remind me to buy milk and two no wait three eggs", "unclear_repair"},
		{"remind me to buy milk no wait buy eggs", "{task:buy eggs}"},
		{"call bob no wait alice", "{who:alice}"},
	})
}

const cafe = `
include "glrgen:spoken" ;
include "glrgen:english" ;
Order = "give me" ("a" | count:Whole) drink:Drink ("with" extra:Extra)? ("for table" table:Whole)?
      | "send" amount:Whole "dollars to" who:name ;
Drink = "tea" | "coffee" | "green tea" ;
Extra = "milk" | "sugar" | "oat milk" ;
wildcard name ;`

func TestMarkersThatReplaceNothing(t *testing.T) {
	check(t, cafe, [][2]string{
		{"give me a tea instead a coffee", "{drink:coffee}"},
		{"give me a tea instead of a coffee", "none"},
		{"give me a tea rather than a coffee", "none"},
		{"give me a tea nah", "none"},
		{"give me a tea scrap that", "abandoned"},
		{"give me a tea with oat sorry soy milk", "unclear_repair"},
		{"give me a tea for table five no wait with milk", "unclear_repair"},
		{"send five dollars to bob no wait ten dollars", "unclear_repair"},
		{"send five dollars to bob no wait alice jones", "{amount:5,who:alice jones}"},
	})
}

func TestAWordToKeepIsNotDroppedOnWeakGround(t *testing.T) {
	check(t, `
include "glrgen:spoken" ;
Request = "i want"? "flights to" (to:City | other:name) meal:Meal? | "i want"? meal:Meal ;
City    = "reno" | "boston" ;
Meal    = "breakfast" | "dinner" ;
wildcard name unknown ;
skip "having" cost 0.5 ;`, [][2]string{
		{"flights to reno with no breakfast", "none"},
		{"flights to reno with uh no breakfast", "none"},
		{"flights to reno no smoking", "none"},
		{"i want no breakfast", "none"},
		{"having no breakfast", "none"},
		{"flights to reno no boston", "{to:boston}"},
		{"flights to no i want breakfast", "{meal:breakfast}"},
		{"flights to reno brunch sorry breakfast", "{meal:breakfast,to:reno}"},
	})
}

func TestAnAbandonedStartIsNoSentence(t *testing.T) {
	check(t, `
include "glrgen:spoken" ;
Command = action:"dim" ("the" "lights")? | action:"raise" "the" "lights"
        | "turn" action:("on" | "off") "the" "lights" | "turn" "the" "lights" action:("on" | "off") ;`, [][2]string{
		{"dim the uh turn off the lights", "{action:off}"},
		{"raise the uh turn the lights off", "{action:off}"},
		{"dim the lights uh turn off the lights", "lost_slot dim action"},
	})
}

// Rules that take in unknown words or lists must not hide a repair by taking in what was taken back.
func TestRepairsInALenientGrammar(t *testing.T) {
	check(t, `
include "glrgen:spoken" ;
Command = "turn" "the"? Place? "lights" action:("on" | "off") | "dim" ("the" Place? "lights")? ;
Place   = room:Room fixture:name? | other:name | other:(Room Room) [cost 0.02]
        | other:(word "room") [cost 0.05] | "room" ;
Room    = "kitchen" | "hall" ;
token word = /\pL+/ ;
wildcard name unknown cost 0.02 ;`, [][2]string{
		{"turn the kitchen uh hall lights on", "{action:on,room:hall}"},
		{"turn the kitchen sorry snug lights on", "{action:on,other:snug}"},
		{"turn the uh turn room lights off", "{action:off}"},
		{"dim the uh turn the hall lights off", "{action:off,room:hall}"},
		{"can you or rather turn the lights off", "{action:off}"},
	})
}

func TestARuleForAMarkerMayKeepMore(t *testing.T) {
	check(t, `
include "glrgen:spoken" ;
Command = "dim the" room:("kitchen" | "hall")? Light ("no wait" "the" Light)? ;
Light   = "lights" | "lamps" ;`, [][2]string{{"dim the hall lights no wait the lamps", "{room:hall}"}})
}

func TestAMarkerThatTheRulesReadBetterIsNone(t *testing.T) {
	check(t, `
include "glrgen:disfluencies" ;
Answer = ("there's no way" -> {can: false})? "i can come" day:"monday" ;`, [][2]string{
		{"there's no way i can come monday", "{can:false,day:monday}"},
	})
}

func TestLostSlot(t *testing.T) {
	check(t, assistant, [][2]string{
		{"turn on the bathroom lights", "lost_slot bathroom room"},
		{"turn on the lights in the conservatory", "lost_slot conservatory floor"},
		{"turn on the kitchen sorry conservatory lights", "lost_slot conservatory room"},
		{"turn on the bath- lights", "lost_slot bath room"},
		{"turn on the lights kitchen", "lost_slot kitchen room"},
		{"fly from timbuktu to reno", "lost_slot timbuktu from"},
		{"turn on the non-kitchen lights", "lost_slot non room"},
		{"turn on the neighbour's hall lights", "lost_slot neighbour's room"},
		{"turn on the neighbours’ hall lights", "lost_slot neighbours room"},
		{"there's turn on the hall lights", "{action:on,room:hall}"},
		{"turn on the lights upstairs", "too_many_edits"},
		{"dude turn on the lights", "{action:on}"},
		{"turn on the bloody kitchen lights", "{action:on,room:kitchen}"},
	})
	check(t, assistant+"guard_slots off ;", [][2]string{{"turn on the bathroom lights", "{action:on}"}})
}

func TestOtherInputs(t *testing.T) {
	p := testkit.Parser(t, assistant)
	const repaired, want = "fly to phoenix no reno", "{to:reno}"
	if got := outcome(p.ParseTokens(t.Context(), strings.Fields(repaired))); got != want {
		t.Errorf("tokens: got %s", got)
	}
	if got := outcome(p.ParseNBest(t.Context(), []runtime.Hypothesis{{Text: repaired}, {Text: "fly to phoenix", Score: -1}})); got != want {
		t.Errorf("hypotheses: got %s", got)
	}
}

// Whatever a speaker does to a sentence, a good parse has its value and accounts for every word.
func TestRandomStumbles(t *testing.T) {
	p := testkit.Parser(t, assistant)
	random := rand.New(rand.NewPCG(1, 1))
	pick := func(texts ...string) []string { return strings.Fields(texts[random.IntN(len(texts))]) }
	city := func() []string { return pick("phoenix", "charlotte", "new york", "toronto") }
	const tries = 300
	understood := 0
	for range tries {
		before, from := pick("fly from", "could you fly from"), city()
		words := slices.Concat(before, from, pick("to"), city())
		want := outcome(p.Parse(t.Context(), strings.Join(words, " ")))
		if random.IntN(2) == 0 {
			words = slices.Concat(before, city(), pick("no", "uh", "i mean", "or rather", "um no sorry"), words[len(before)-random.IntN(3):])
		}
		to := 1 + random.IntN(len(words))
		words = slices.Concat(words[:to], pick("uh", "um", ""), words[max(0, to-random.IntN(3)):])
		res, err := p.Parse(t.Context(), strings.Join(words, " "))
		if err != nil {
			continue
		}
		understood++
		if got := outcome(res, nil); got != want || len(res.Kept())+len(res.Skipped()) != len(words) {
			t.Errorf("%q: got %s, want %s; it keeps %v and skips %v", words, got, want, res.Kept(), res.Skipped())
		}
	}
	if understood < tries*85/100 {
		t.Errorf("only %d of %d were understood", understood, tries)
	}
}
