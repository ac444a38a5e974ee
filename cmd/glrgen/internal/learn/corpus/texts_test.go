package corpus

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"
)

func readTexts(t *testing.T, content string) ([]string, error) {
	path := filepath.Join(t.TempDir(), "talk")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return ReadTexts(path)
}

func TestReadTexts(t *testing.T) {
	for content, want := range map[string]string{
		"\uFEFFplay jazz\r\n\r\n[noise] {hm}":                `["play jazz" "[noise] {hm}"]`,
		"\n{\"text\":\"hi\",\"value\":1}\n{\"text\":\"\"}\n": `["hi"]`,
		"{\"text\":\"hi\"}\nplay jazz\n":                     "talk:2:1: the line is not JSON",
		"[\n{\"text\":\"hi\"}\n]\n":                          `["hi"]`,
		"hi\ncaf\xE9\n":                                      "talk:2:1: the text is not UTF-8",
		" \n":                                                "talk has no texts",
	} {
		texts, err := readTexts(t, content)
		if got := fmt.Sprintf("%q %v", texts, err); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", content, got, want)
		}
	}
}

func FuzzReadTexts(f *testing.F) {
	f.Add("play jazz\n")
	f.Add(`{"text":"hi"}`)
	f.Fuzz(func(t *testing.T, content string) {
		texts, err := readTexts(t, content)
		if (err == nil) != (len(texts) > 0) || !utf8.ValidString(strings.Join(texts, "")) {
			t.Errorf("got %q, %v", texts, err)
		}
	})
}
