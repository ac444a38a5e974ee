package grammarlang

import (
	"os"
	"strings"
	"testing"
)

// fuzzReader checks that any bytes give either diagnostics inside the text or a tree that survives
// printing.
func fuzzReader(f *testing.F, name string, seeds []readCase) {
	for _, c := range seeds {
		f.Add([]byte(c.input))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, ds := Parse(name, data)
		for _, d := range ds {
			if d.Pos.Source != file.Source || d.Pos.Offset != d.Pos.clamped() {
				t.Fatalf("offset %d is outside the file: %s", d.Pos.Offset, d)
			}
			_ = d.String()
		}
		if !ds.HasErrors() {
			checkRoundTrip(t, file)
		}
	})
}

func FuzzGLR(f *testing.F)  { fuzzReader(f, "g.glr", glrCases) }
func FuzzCFG(f *testing.F)  { fuzzReader(f, "g.cfg", cfgCases) }
func FuzzPCFG(f *testing.F) { fuzzReader(f, "g.pcfg", pcfgCases) }
func FuzzFCFG(f *testing.F) { fuzzReader(f, "g.fcfg", fcfgCases) }
func FuzzJSGF(f *testing.F) { fuzzReader(f, "g.gram", jsgfCases) }

// FuzzPrint puts comments and line ends between the tokens of a valid grammar, which mutating its
// bytes would seldom do.
func FuzzPrint(f *testing.F) {
	data, err := os.ReadFile("testdata/layout.glr")
	if err != nil {
		f.Fatal(err)
	}
	sample, _ := Parse("g.glr", data)
	text := sample.Source.Text + "A = a -> ((a) + (b * c)) ; test \"a\" -> [1,] skips ;"
	var tokens []string
	l := glrLexer{file: &File{Source: &Source{Text: text}}, text: text, ds: new(Diagnostics)}
	for t := l.next(); !t.EOF(); t = l.next() {
		tokens = append(tokens, t.Value)
	}
	gaps := []string{" ", "\n", "\n\n", " // c\n", " /* c */ ", "\n// c\n", "\n\n/* c\n\n*/", "/* c */ /* d */ // e\n\n"}
	for i := range gaps {
		f.Add([]byte{byte(i)})
		f.Add([]byte{0, 0, byte(i), 4, 1, 3, 0})
	}
	f.Fuzz(func(t *testing.T, choices []byte) {
		if len(choices) == 0 {
			return
		}
		var b strings.Builder
		for i, token := range tokens {
			b.WriteString(gaps[int(choices[i%len(choices)])%len(gaps)] + token)
		}
		file, ds := Parse("g.glr", []byte(b.String()))
		if len(ds) > 0 {
			t.Fatal(ds)
		}
		checkRoundTrip(t, file)
	})
}
