package runtime_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

// english reads a rule of the library after its name. It tolerates any skip, so that only atomic rules refuse.
var english = sync.OnceValue(func() *runtime.Parser {
	p, diagnostics := testkit.Try("english.glr", `include "glrgen:english" ; tolerance 0 plus 100 ; filler "um" "you know" ;
		S = "Number" v:Number -> v | "Count" v:Whole -> v | "Ordinal" v:Ordinal -> v | "Time" v:Time -> v
		  | "Date" v:Date -> v | "Duration" v:Duration -> v ;`)
	if len(diagnostics) > 0 {
		panic(diagnostics.String())
	}
	return p
})

const refused = "refused"

// readEnglish returns the value of text, with a time as 7:05, or else refused.
func readEnglish(t *testing.T, rule, text string, opts ...runtime.Option) string {
	res, err := english().Parse(t.Context(), rule+" "+text, opts...)
	if err != nil {
		return refused
	}
	var clock struct{ Hour, Minute int }
	if rule == "Time" && json.Unmarshal([]byte(res.Value().String()), &clock) == nil {
		return fmt.Sprintf("%d:%02d", clock.Hour, clock.Minute)
	}
	return res.Value().String()
}

// englishForms gives, by rule and value, texts between bars.
var englishForms = map[string]map[string]string{
	"Number": {
		"-5":      "negative 5|neg 5|minus five|'-5'|**-5**|«-5»|–5|－５|温度-5|\x1b[31m-5\x1b[0m|_-5_",
		"1500":    "15 hundred|1.5k|one and a half thousand|1,500|1'500|1 thousand 500|15e2",
		"22.75":   "twenty two point seventy five|22 point 75|twenty two and three quarters|22 3/4|22¾",
		"2500000": "two million and a half|two and a half million|25 lakh|2 500 000",
		"4100000": "4.1 million|four point one million",
		"0.5":     "1/2|half|a half|point five|one over two|１／２",
		"0.625":   "five eighths", "1000": "1 000", "6": "half a dozen", "30": "<30>|=>30|_30_|３０",
		"25": "twenty um five|twenty-five|a twenty five|and 25|25 and|25 a|at 25, please|twenty you know five",
		refused: "8-10|8 - 10|8–10|5 or 6|five six|five um six|twenty or five|20,5|5'10|1/0|1/2/3|2^3|-12e-1|- 5|-$5|1.2.3|3x4|" +
			"-½|⁻5|<5|>5|±5|√9|one hundred thirty fifths|twenty. Five|double five",
	},
	"Count":   {"5": "five|a five", "2000": "2k", refused: "negative five|five point five|five and a half|1/2|- 5|minus 5|triple seven"},
	"Ordinal": {"1000002": "one million and second", "125": "one hundred twenty-fifth", refused: "1st-3rd|first second|second to last|second last|minus first"},
	"Duration": {
		"1800":  "a half hour|1/2 hour|half an hour|30m|30-minutes|0.5 hrs|a thirty minute",
		"5400":  "one hour thirty|one point five hours|1h 30m|1h30m|1h30|1 1/2 hours|an hour and half|90 mins",
		"2700":  "three quarters of an hour",
		refused: "more than an hour|an hour and a bit|5-10 minutes|five to ten minutes|five or ten minutes|minus five minutes|two half hours|5 minutes 10 minutes|1:30 hours|twice five minutes",
	},
	"Time": {
		"1:00": "one tonight", "0:00": "twelve tonight|12 midnight|12 am", "1:30": "half past one at night",
		"21:30": "tonight at 9:30|9.30 pm|930pm|9:30p|21h30|21.30|９：３０ｐｍ|nine thirty pm tonight|evening 9:30|9:30:15 p. m.",
		"14:05": "14:05:59", "11:50": "ten to twelve pm|ten to twelve in the morning|ten to noon",
		"23:50": "ten to twelve at night|ten to twelve am|ten to midnight", "12:45": "quarter to one",
		"7:00":  "at 7, please|a seven|seven and|- 7",
		refused: "8-10 pm|8, 10 pm|8 to 10 pm|25:10|6:75|7:5|seven sixty|half seven|13:00 am|seven or eleven|8/10",
	},
	"Date": {
		`{"day":5,"month":3,"year":2027}`:  "2027-03-05|2027/03/05|March 5, 2027|5-Mar-2027",
		`{"day":29,"month":2,"year":2028}`: "february 29 2028|february twenty ninth twenty twenty eight",
		`{"day":31,"month":5}`:             "may thirty first|the 31st of may",
		refused: "february 30|thirtieth of february|april thirty one|32 december 2027|thirty two december|22-23 february|february 22-23|" +
			"a week from tomorrow|two days before friday|monday week|friday after next|end of may|middle of next march|" +
			"the second tuesday of may|february 29, 2027|february twenty ninth twenty twenty seven|2027-02-30|2027-02-29|2027-13-05",
	},
}

func TestEnglishForms(t *testing.T) {
	for rule, forms := range englishForms {
		for want, texts := range forms {
			for text := range strings.SplitSeq(texts, "|") {
				if got := readEnglish(t, rule, text); got != want {
					t.Errorf("%s %q: got %s, want %s", rule, text, got, want)
				}
				for _, s := range []runtime.Strategy{runtime.Strict, runtime.Islands} {
					if got := readEnglish(t, rule, text, runtime.WithStrategy(s)); got != want && got != refused {
						t.Errorf("%s %q under %s: got %s, want %s", rule, text, s, got, want)
					}
				}
			}
		}
	}
}

// inWords spells a number below a million.
func inWords(n int, and string) string {
	small := strings.Fields("zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen")
	tens := strings.Fields("- - twenty thirty forty fifty sixty seventy eighty ninety")
	var head string
	switch {
	case n < 20:
		return small[n]
	case n < 100:
		head, n = tens[n/10], n%10
	case n < 1000:
		head, n = small[n/100]+" hundred"+strings.Repeat(and, min(1, n%100)), n%100
	default:
		head, n = inWords(n/1000, and)+" thousand", n%1000
	}
	if n == 0 {
		return head
	}
	return head + " " + inWords(n, and)
}

func randomEnglish(random *rand.Rand) (rule, text, want string) {
	pick := func(list ...string) string { return list[random.IntN(len(list))] }
	say := func(n int) string { return pick(fmt.Sprint(n), inWords(n, ""), inWords(n, " and")) }
	n, h, m := 1+random.IntN(1<<(1+random.IntN(19))), 1+random.IntN(11), 13+random.IntN(47)
	forms := [][3]string{
		{"Number", say(n), fmt.Sprint(n)},
		{"Number", pick("minus ", "negative ") + say(n), fmt.Sprint(-n)},
		{"Number", fmt.Sprint(-n), fmt.Sprint(-n)},
		{"Number", say(n) + " point " + say(m), strings.TrimSuffix(fmt.Sprintf("%d.%d", n, m), "0")},
		{"Number", say(m) + pick(" million and a half", " and a half million"), fmt.Sprint(m*1000000 + 500000)},
		{"Number", fmt.Sprint(h) + pick("-", " - ", " to ", " or ") + fmt.Sprint(m), refused},
		{"Time", pick(say(h)+" "+say(m), fmt.Sprintf("%d:%d", h, m), say(m)+" past "+say(h)) + pick(" pm", " in the afternoon"), fmt.Sprintf("%d:%d", h+12, m)},
		{"Time", say(m) + pick(" to ", " minutes to ") + say(h+1) + " in the morning", fmt.Sprintf("%d:%02d", h, 60-m)},
		{"Time", fmt.Sprintf("%d:%d", h+24, m), refused},
		{"Time", fmt.Sprintf("%d:%d", h, m+47), refused},
		{"Duration", say(h) + pick(" hours ", " hrs and ") + say(m) + " minutes", fmt.Sprint(h*3600 + m*60)},
		{"Duration", pick(fmt.Sprintf("%dh%dm", h, m), say(h)+" hours "+say(m)), fmt.Sprint(h*3600 + m*60)},
		{"Duration", say(h) + pick(" and a half hours", " hours and a half", " point five hours"), fmt.Sprint(h*3600 + 1800)},
	}
	form := forms[random.IntN(len(forms))]
	return form[0], form[1], form[2]
}

func TestEnglishAmongNoiseIsRightOrRefused(t *testing.T) {
	const trials = 1500
	random := rand.New(rand.NewPCG(1, 2))
	noise := []string{"um", "you know", "banana", "please", "the", ",", "of", "at", "and"}
	read := 0
	for range trials {
		rule, text, want := randomEnglish(random)
		if got := readEnglish(t, rule, text); got != want {
			t.Errorf("%s %q: got %s, want %s", rule, text, got, want)
		}
		words := strings.Fields(text)
		for range 1 + random.IntN(2) {
			at := random.IntN(len(words) + 1)
			words = append(words[:at:at], append([]string{noise[random.IntN(len(noise))]}, words[at:]...)...)
		}
		switch got := readEnglish(t, rule, strings.Join(words, " ")); got {
		case refused:
		case want:
			read++
		default:
			t.Errorf("%s %q: got %s, want %s or a refusal", rule, strings.Join(words, " "), got, want)
		}
	}
	if read < trials/3 {
		t.Errorf("only %d of %d were read", read, trials)
	}
}

func TestEnglishOnPublicData(t *testing.T) {
	parsers := map[string]*runtime.Parser{}
	var all, right, wrong int
	for line := range strings.Lines(testkit.Read(t, testkit.Data(t, "english.jsonl"))) {
		var record struct {
			Rule, Text string
			Value      any
		}
		if err := json.Unmarshal([]byte(line), &record); err != nil {
			t.Fatal(err)
		}
		if parsers[record.Rule] == nil {
			parsers[record.Rule] = testkit.Parser(t, `include "glrgen:english" ; start `+record.Rule+` ;`)
		}
		all++
		res, err := parsers[record.Rule].Parse(t.Context(), record.Text)
		if err != nil {
			t.Logf("refused: %q", record.Text)
			continue
		}
		var got any
		if err := json.Unmarshal([]byte(res.Value().String()), &got); err != nil {
			t.Fatal(err)
		}
		x, isNumber := got.(float64)
		y, _ := record.Value.(float64)
		if isNumber && math.Abs(x-y) <= 1e-9*math.Abs(y) || fmt.Sprint(got) == fmt.Sprint(record.Value) {
			right++
		} else {
			wrong++
			t.Logf("wrong: %q gives %v, not %v", record.Text, got, record.Value)
		}
	}
	t.Logf("of %d, %d are right and %d are wrong and good", all, right, wrong)
	if right*100 < all*80 || wrong > 0 {
		t.Error("want 80% right, and none wrong")
	}
}
