package scan

import (
	"strings"
	"testing"

	"github.com/glrgen/glrgen/internal/table"
)

func TestSplit(t *testing.T) {
	long := strings.Repeat("é", 3000)
	for input, want := range map[string]string{
		"Turn off the lights, please.":        "turn off the lights , please .",
		"_not_ __Don't__ a_b _":               "not dont a_b _",
		"what's what’s whats don´t don`t":     "whats whats whats dont dont",
		"Café Cafe\u0301 CAFÉ":                "café café café",
		"7:30pm 3.5 twenty-one a.m. b12":      "7 : 30 pm 3.5 twenty - one am . b12",
		"U.S.A. lights.Thanks note:this":      "usa . lights . thanks note : this",
		"Straße \u212Aelvin İ":                "strasse kelvin i\u0307",
		"打开灯 テレビライトをつけて":                      "打 开 灯 テ レ ビ ラ イ ト を つ け て",
		"テレヒ\u3099":                           "テ レ ビ",
		"\uFEFFa\tb\r\nc\u00A0d \u200B e ":    "a b c d e",
		"no\u00ADt ‘x’":                       "not ' x '",
		"-5 (\u22120.5) .5 5-10 a-1 - 2 ...3": "-5 ( -0.5 ) .5 5 - 10 a - 1 - 2 . . . 3",
		"$5 + 10%":                            "$ 5 + 10 %",
		"":                                    "",
		long + " x":                           long + " x",
	} {
		if got := strings.Join(NewLexicon(&table.Grammar{}).Split(input), " "); got != want {
			t.Errorf("Split(%.40q) = %.80q, want %.80q", input, got, want)
		}
	}
}

func TestSpacesMatchExactly(t *testing.T) {
	if got := strings.Join(NewLexicon(&table.Grammar{Mode: table.Spaces}).Split(" I 'd\ta.m.  x,y "), "|"); got != "I|'d|a.m.|x,y" {
		t.Errorf("got %q", got)
	}
}

func TestOffsetsPointIntoTheOriginal(t *testing.T) {
	const input = "İİ ßß \u212A, x"
	s := NewLexicon(&table.Grammar{}).Scan(input)
	tokens := s.Fill(make([]Token, 100))
	tokens = tokens[:len(tokens)-1]
	var got []string
	for _, tok := range tokens {
		got = append(got, input[tok.Start:tok.End])
	}
	if want := "İİ|ßß|\u212A|,|x"; strings.Join(got, "|") != want || tokens[3].Class != Free {
		t.Errorf("got %q, %v; want %q with free punctuation", got, tokens, want)
	}
}
