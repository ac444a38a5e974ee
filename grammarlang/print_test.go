package grammarlang

import (
	"os"
	"slices"
	"testing"
)

// checkRoundTrip prints f and reads it back: the tree and the comments must be the same, and the
// text must be a fixed point.
func checkRoundTrip(t *testing.T, f *File) {
	t.Helper()
	text := Print(f)
	again, ds := Parse("printed.glr", text)
	if len(ds) > 0 {
		t.Fatalf("printed text has errors:\n%.2000s\n%.2000s", text, ds)
	}
	if got, want := dump(again), dump(f); got != want {
		t.Fatalf("printing changed the tree:\n got %.2000s\nwant %.2000s", got, want)
	}
	if !slices.EqualFunc(f.Comments, again.Comments, func(a, b Comment) bool { return a.Text == b.Text }) {
		t.Fatalf("printing changed the comments:\n%.2000s", text)
	}
	if second := Print(again); f.Format == GLR && string(second) != string(text) {
		t.Fatalf("printing is not idempotent:\n%.2000s\nthen\n%.2000s", text, second)
	}
}

func TestCanonicalLayout(t *testing.T) {
	want, err := os.ReadFile("testdata/layout.glr")
	if err != nil {
		t.Fatal(err)
	}
	f, ds := Parse("layout.glr", want)
	if got := Print(f); string(got) != f.Source.Text || len(ds) > 0 {
		t.Errorf("got\n%s%s", got, ds)
	}
}

func TestPrint(t *testing.T) {
	for _, c := range []struct{ name, input, want string }{
		{"g.glr", "", ""},
		{"g.glr", "\n\ngrammar g;A=a\n\n|b;Bc=;\n\n\n\nslope;", "grammar g\n\nA  = a | b ;\nBc = ;\n\nslope ;\n"},
		{"g.glr", "A = `a` \"\\x41\" [prec p][cost .50]->((x));", "A = a \"A\" [cost 0.5] [prec p] -> x ;\n"},
		{"g.glr", "A = a // c  \n;//d", "A = a  // c\n  ;    //d\n"},
		{"g.glr", "`test` ; test \"a\" -> `tree` ;", "`test` ;\ntest \"a\" -> `tree` ;\n"},
		{"g.cfg", "# Licence\n\nS -> A/B 'x'\n# About\nA/B ->\nS -> '\"'",
			"// Licence\n\nmode spaces ;\nstart S ;\n\nS     = `A/B` \"x\" | \"\\\"\" ;\n// About\n`A/B` = ;\n"},
	} {
		f, ds := Parse(c.name, []byte(c.input))
		if got := string(Print(f)); got != c.want || len(ds) > 0 {
			t.Errorf("%q\n got %q\nwant %q\n%s", c.input, got, c.want, ds)
		}
	}
}

func TestPrintWithoutPositions(t *testing.T) {
	value := &Object{Fields: []Field{{Name{Text: "a b"}, &List{Items: []Value{&Number{Value: 1e6}, &Null{}}}}}}
	if got, want := PrintValue(value), `{ "a b": [1000000, null] }`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	test := &Test{Input: &Literal{Text: "x"}, Value: value, HasSkips: true}
	if got, want := PrintDecl(test), `test "x" -> { "a b": [1000000, null] } skips ;`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPrintPublishedGrammars(t *testing.T) {
	for _, name := range []string{
		"grammars/atis.cfg", "grammars/commandtalk.cfg", "grammars/spanish1.pcfg",
		"grammars/feat0.fcfg", "grammars/feat1.fcfg", "grammars/alvey.fcfg",
		"jsgf/goforward.gram", "jsgf/polite.gram", "jsgf/test.gram", "jsgf/weights.gram",
	} {
		g, ds := Load(dataPath(t, name))
		if len(ds) > 0 {
			t.Fatal(ds)
		}
		checkRoundTrip(t, g.Files[0])
	}
}
