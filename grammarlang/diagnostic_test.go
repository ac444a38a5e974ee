package grammarlang

import (
	"strings"
	"testing"
)

func TestDiagnosticString(t *testing.T) {
	x, space := strings.Repeat("x", 100), strings.Repeat(" ", 103)
	for text, want := range map[string]string{
		"a\nb ‸c\nd":                      "g:2:3: m\nb c\n  ^",
		"\té灯\t‸c":                        "g:1:5: m\n\té灯\tc\n\t   \t^",
		"a‸\nb":                           "g:1:2: m\na\n ^",
		"a\n‸":                            "g:2:1: m",
		"\x1b‸a":                          "g:1:2: m\n\uFFFDa\n ^",
		x + x + "‸" + x + x:               "g:1:201: m\n..." + x + x + "...\n" + space + "^",
		strings.Repeat("é\n", 999) + "é‸": "g:1000:2: m\né\n ^",
	} {
		before, after, _ := strings.Cut(text, "‸")
		d := Diagnostic{Pos: Pos{&Source{Name: "g", Text: before + after}, len(before)}, Message: "m"}
		if got := d.String(); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestSort(t *testing.T) {
	a, b := &Source{Name: "a", Text: "\n"}, &Source{Name: "b"}
	var ds Diagnostics
	ds.Warnf(b.at(0), "4")
	ds.Errorf(a.at(1), "3")
	ds.Errorf(a.at(1), "2")
	ds.Errorf(a.at(1), "3")
	ds.Errorf(a.at(0), "1")
	ds.Errorf(Pos{}, "0")
	ds.Sort()
	if got, want := ds.String(), "0\na:1:1: 1\na:2:1: 3\na:2:1: 2\nb:1:1: warning: 4\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

// One long line is the worst case for finding a column.
func BenchmarkManyDiagnostics(b *testing.B) {
	text := strings.Repeat("é ", 1<<20)
	for b.Loop() {
		src := &Source{Name: "g", Text: text}
		var ds Diagnostics
		for offset := len(text); offset > 0; offset -= 300 {
			ds.Errorf(src.at(offset), "m")
		}
		ds.Sort()
		_ = ds.String()
	}
}
