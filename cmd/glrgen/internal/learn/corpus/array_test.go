package corpus

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestRecords(t *testing.T) {
	const limit = 40
	for text, want := range map[string]string{
		"{\"text\":\"a\"}\n\n{}\n":                  `1/0 {"text":"a"}; 3/0 {}; `,
		`[{"text":"a,]\"}"},{"v":[1,{}]}]`:          `1/1 {"text":"a,]\"}"}; 1/2 {"v":[1,{}]}; `,
		"\uFEFF\r\n[\r\n {},\r\n\r\n {\n}\r\n]\r\n": "3/1 {}; 5/2 {\n}; ",
		"[\x00{\x00}\x00]\x00":                      "1/1 {}; ",
		"[ ]":                                       "",
		"[1]\n{}":                                   "1/0 [1]; 2/0 {}; ",
		"[{},\n{":                                   `1/1 {}; 2: the file ends before the "]" of its array of records`,
		"[{}]\n[{}]":                                "1/1 {}; 2: there is more after the array; a corpus is one array, or one record a line",
		"[{\"a\":" + strings.Repeat("[", limit) + "}]": "1: " + (&TooLongError{limit}).Error(),
	} {
		got := ""
		for line, err := range Records(strings.NewReader(text), limit) {
			if err != nil {
				got += fmt.Sprintf("%d: %v", line.Number, err)
			} else {
				got += fmt.Sprintf("%d/%d %s; ", line.Number, line.Element, line.Text)
			}
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

// FuzzRecords checks that an array is cut where package json cuts it.
func FuzzRecords(f *testing.F) {
	f.Add(`[{"text": "a\\"}, {"nbest": [{"text": "]"}]}, 3]`)
	f.Add(`[{"text": "a"`)
	f.Fuzz(func(t *testing.T, text string) {
		var got []string
		var failed error
		for line, err := range Records(strings.NewReader(text), MaxLimit) {
			got, failed = append(got, line.Text), errors.Join(failed, err)
		}
		var want []json.RawMessage
		if !strings.HasPrefix(text, "[{") || json.Unmarshal([]byte(text), &want) != nil {
			return
		}
		if failed != nil || fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}
