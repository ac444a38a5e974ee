package cldr

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestSpell(t *testing.T) {
	for _, c := range []struct {
		code string
		n    float64
		want string
	}{
		{"en", -21, "minus twenty-one"}, {"de", 1, "einer"}, {"de", 20.5, "zwanzig Komma fünf"}, {"fr", 71, "soixante-et-onze"},
		{"fr", 80, "quatre-vingts"}, {"ru", 2, "две"}, {"ru", 2000, "две тысячи"}, {"ru", 2.5, "две целых пять десятых"},
		{"pl", 2.5, "dwa przecinek pięć"}, {"fi", 5, "viiteen"}, {"ko", 3, "세"}, {"ko", 25, "이십오"}, {"ja", 100, "百"},
		{"he", 2, "שתי"}, {"ar", 5, "خمسة"}, {"th", 21, "ยี่สิบเอ็ด"}, {"hi", 50, "पचास"}, {"vi", 15, "mười lăm"},
		{"pt-BR", 16, "dezesseis"}, {"pt-PT", 16, "dezasseis"}, {"zh-TW", 10000, "一萬"}, {"sr-Latn", 5, "pet"}, {"nb", 5, "fem"},
		{"ca", 22, "vint-i-dues"}, {"el", 3, "τρεις"},
	} {
		l, _ := Find(c.code)
		if got := l.Spell(c.n); !slices.Contains(got, c.want) {
			t.Errorf("%s spells %v as %q, and not as %q", c.code, c.n, got, c.want)
		}
	}
}

func TestEveryLanguageSpellsEachNumberItsOwnWay(t *testing.T) {
	for _, match := range regexp.MustCompile(`\n@(.*)`).FindAllStringSubmatch(spellout, -1) {
		l, _ := Find(match[1])
		seen := map[string]float64{}
		for n := 0.0; n <= 100; n++ {
			ways := l.Spell(n)
			if len(ways) == 0 {
				t.Errorf("%s cannot spell %v", match[1], n)
			}
			for _, way := range ways {
				if other, ok := seen[way]; ok || strings.ContainsAny(way, "<>=[]%$#") {
					t.Errorf("%s spells %v as %q (and %v: %v)", match[1], n, way, other, ok)
				}
				seen[way] = n
			}
		}
	}
}

func TestDecimalComma(t *testing.T) {
	for code, want := range map[string]bool{"en": false, "de": true, "de-CH": false, "pt-BR": true, "ja": false, "tr": true} {
		if l, _ := Find(code); l.DecimalComma() != want {
			t.Errorf("%s: want %v", code, want)
		}
	}
}
